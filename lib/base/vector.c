#include "lib/base/vector.h"

#include "lib/base/memory.h"

#include <string.h>

void *vector_grow(Arena *arena, void *items, size_t *capacity, size_t item_size) {
    size_t old_size = *capacity * item_size, wanted = MAX(2 * *capacity, 4);
    void *grown =
        arena ? arena_allocate(arena, wanted * item_size) : reallocate(items, wanted * item_size);
    *capacity = wanted;
    return arena != NULL && old_size > 0 ? memcpy(grown, items, old_size) : grown;
}
