#include "lib/base/memory.h"

#include "lib/base/quota.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// The innermost `attempt`. It belongs to the C heap, which has no context struct to hold it.
static _Thread_local jmp_buf *way_out;

jmp_buf *catch_out_of_memory(jmp_buf *place) {
    jmp_buf *outer = way_out;
    way_out = place;
    return outer;
}

bool attempt(void (*job)(void *context), void *context) {
    jmp_buf here, *outer = way_out;
    way_out = &here;
    if (setjmp(here) != 0) {
        way_out = outer;
        return false;
    }
    job(context);
    way_out = outer;
    return true;
}

void out_of_memory(void) {
    if (way_out != NULL) {
        longjmp(*way_out, JUMP_OUT_OF_MEMORY);
    }
    fputs("error: out of memory\n", stderr);
    exit(1);
}

static void *checked(void *memory) {
    if (memory == NULL) {
        out_of_memory();
    }
    return memory;
}

// With no way out, we may as well leave it to the kernel; but asking may still make room.
static void check_quota(size_t size) {
    if (!quota_allows(size) && way_out != NULL) {
        out_of_memory();
    }
}

void *allocate(size_t size) {
    check_quota(size);
    return checked(calloc(MAX(size, 1), 1));
}

void *reallocate(void *memory, size_t size) {
    check_quota(size);
    return checked(realloc(memory, MAX(size, 1)));
}

char *copy_bytes(const void *bytes, size_t length) {
    char *copy = allocate(length + 1);
    if (length > 0) {
        memcpy(copy, bytes, length);
    }
    return copy;
}

char *copy_string(const char *string) {
    return copy_bytes(string, strlen(string));
}

void panic(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("internal error: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    abort();
}
