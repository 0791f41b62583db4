#include "lib/base/arena.h"

#include "lib/base/memory.h"

#include <stdlib.h>
#include <string.h>

enum { ALIGNMENT = 8, FIRST_CHUNK_SIZE = 1024, LARGEST_CHUNK_SIZE = 64 * 1024 };

struct ArenaChunk {
    ArenaChunk *older;
    size_t size;
    char bytes[];
};

static void add_chunk(Arena *arena, size_t needed) {
    size_t size = arena->newest ? 2 * arena->newest->size : FIRST_CHUNK_SIZE;
    size = MAX(MIN(size, LARGEST_CHUNK_SIZE), needed);
    ArenaChunk *chunk = reallocate(NULL, sizeof(ArenaChunk) + size);
    *chunk = (ArenaChunk){.older = arena->newest, .size = size};
    *arena = (Arena){.newest = chunk, .next = chunk->bytes, .remaining = size};
}

void *arena_allocate(Arena *arena, size_t size) {
    size = round_up(size, ALIGNMENT);
    if (arena->newest == NULL || size > arena->remaining) {
        add_chunk(arena, size);
    }
    char *memory = arena->next;
    arena->next += size;
    arena->remaining -= size;
    return memset(memory, 0, size);
}

void *arena_copy(Arena *arena, const void *bytes, size_t size) {
    void *copy = arena_allocate(arena, size);
    return size > 0 ? memcpy(copy, bytes, size) : copy;
}

char *arena_string(Arena *arena, const char *bytes, size_t length) {
    char *copy = arena_allocate(arena, length + 1);
    return length > 0 ? memcpy(copy, bytes, length) : copy;
}

char *arena_format(Arena *arena, const char *format, ...) {
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&text, format, arguments);
    va_end(arguments);
    char *string = arena_string(arena, text_string(&text), text.length);
    text_free(&text);
    return string;
}

void arena_free(Arena *arena) {
    while (arena->newest != NULL) {
        ArenaChunk *chunk = arena->newest;
        arena->newest = chunk->older;
        free(chunk);
    }
    *arena = (Arena){0};
}
