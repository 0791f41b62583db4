// Growable arrays of any element type. A zeroed vector is empty. The macros evaluate their vector
// argument more than once, and growing moves the items.
#ifndef LIB_BASE_VECTOR_H
#define LIB_BASE_VECTOR_H

#include "lib/base/arena.h"

#include <stdlib.h>

#define VECTOR(Type)     \
    struct {             \
        Type *items;     \
        size_t count;    \
        size_t capacity; \
    }

// Appends to a vector that lives in an arena, and is freed with it. The item is evaluated first,
// so computing it may itself grow the vector.
#define VECTOR_PUSH_IN(arena, vector, ...)                                             \
    do {                                                                               \
        __typeof__(*(vector)->items) pushed_item = (__VA_ARGS__);                      \
        if ((vector)->count == (vector)->capacity) {                                   \
            (vector)->items = vector_grow(arena, (vector)->items, &(vector)->capacity, \
                                          sizeof(__typeof__(pushed_item)));            \
        }                                                                              \
        (vector)->items[(vector)->count++] = pushed_item;                              \
    } while (0)

// Appends to a vector on the C heap, which VECTOR_FREE releases.
#define VECTOR_PUSH(vector, ...) VECTOR_PUSH_IN(NULL, vector, __VA_ARGS__)
#define VECTOR_FREE(vector) \
    (free((vector)->items), (vector)->items = NULL, (vector)->count = (vector)->capacity = 0)

#define VECTOR_POP(vector) ((vector)->items[--(vector)->count])
#define VECTOR_LAST(vector) ((vector)->items[(vector)->count - 1])

// Loops with `item` pointing at each element. The body must not grow the vector.
#define VECTOR_EACH(item, vector)                              \
    for (__typeof__(*(vector)->items) *item = (vector)->items; \
         item != NULL && item < (vector)->items + (vector)->count; item++)

void *vector_grow(Arena *arena, void *items, size_t *capacity, size_t item_size)
    __attribute__((returns_nonnull));

#endif
