#include "lib/base/vector.h"

#include "lib/base/memory.h"

#include <string.h>

void *vector_grow(Arena *arena, void *items, size_t *capacity, size_t item_size) {
    size_t old_size = *capacity * item_size;
    *capacity = MAX(2 * *capacity, 4);
    if (arena == NULL) {
        return reallocate(items, *capacity * item_size);
    }
    void *grown = arena_allocate(arena, *capacity * item_size);
    return old_size > 0 ? memcpy(grown, items, old_size) : grown;
}
