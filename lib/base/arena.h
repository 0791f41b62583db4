// Memory for many small objects that die together, such as the syntax tree of a phrase.
// A zeroed Arena is empty and ready for use.
#ifndef LIB_BASE_ARENA_H
#define LIB_BASE_ARENA_H

#include "lib/base/text.h"

typedef struct ArenaChunk ArenaChunk;

typedef struct {
    ArenaChunk *newest;
    char *next;
    size_t remaining;
} Arena;

#define ARENA_NEW(arena, Type) ((Type *)arena_allocate(arena, sizeof(Type)))
#define ARENA_ARRAY(arena, Type, count) \
    ((Type *)arena_allocate(arena, sizeof(Type) * (size_t)(count)))

// Zeroed memory, aligned for pointers and doubles.
void *arena_allocate(Arena *arena, size_t size) __attribute__((returns_nonnull));
void *arena_copy(Arena *arena, const void *bytes, size_t size);
// A copy with a NUL after its last byte.
char *arena_string(Arena *arena, const char *bytes, size_t length);
char *arena_format(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
// Frees everything, and leaves the arena empty.
void arena_free(Arena *arena);

#endif
