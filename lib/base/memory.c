#include "lib/base/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *checked(void *memory) {
    if (memory == NULL) {
        fputs("error: out of memory\n", stderr);
        exit(1);
    }
    return memory;
}

void *allocate(size_t size) {
    return checked(calloc(MAX(size, 1), 1));
}

void *reallocate(void *memory, size_t size) {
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
