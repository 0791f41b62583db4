// Primitives are the operations written in C. Images name them, so their order is free.
//
// A primitive's arguments are roots: after an allocation, read them from `arguments` again. It
// returns its result, or NO_VALUE once an exception is pending (see machine_fail).
#ifndef FAM_PRIMITIVES_H
#define FAM_PRIMITIVES_H

#include "gc/value.h"

typedef struct Machine Machine;

enum { MAX_PRIMITIVE_ARITY = 4 };

// X(name, arity)
// clang-format off
#define FAM_PRIMITIVES(X) \
    /* The general cases of instructions, which the engines call when their own fast case fails. */ \
    X(add, 2) \
    X(subtract, 2) \
    X(multiply, 2) \
    X(divide, 2) \
    X(modulo, 2) \
    X(multiply_add_divide, 4) /* (a * b + c) div d */ \
    X(multiply_add_modulo, 4) /* (a * b + c) mod d */ \
    X(compare, 2)             /* integers: -1, 0 or 1 */ \
    X(equal, 2)               /* never allocates in the heap */ \
    X(array_get, 2) \
    X(array_set, 3) \
    X(real_of_int, 1)
// clang-format on

typedef enum {
#define X(name, arity) PRIMITIVE_##name,
    FAM_PRIMITIVES(X)
#undef X
        PRIMITIVE_COUNT
} PrimitiveId;

#define X(name, arity) Value primitive_##name(Machine *machine, Value *arguments);
FAM_PRIMITIVES(X)
#undef X

typedef struct {
    const char *name;
    int arity;
    Value (*function)(Machine *machine, Value *arguments);
} PrimitiveInfo;

extern const PrimitiveInfo primitive_info[PRIMITIVE_COUNT];

// PRIMITIVE_COUNT if there is none of that name.
PrimitiveId primitive_named(const char *name);

#endif
