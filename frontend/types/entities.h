// What names resolve to: variables, constructors and intrinsics, with their run-time
// representation. Unlike syntax trees, these last as long as the session.
#ifndef FRONTEND_TYPES_ENTITIES_H
#define FRONTEND_TYPES_ENTITIES_H

#include "fam/opcodes.h"
#include "frontend/syntax/span.h"
#include "frontend/syntax/symbol.h"

typedef struct Type Type;
typedef struct TypeConstructor TypeConstructor;

typedef enum {
    INTRINSIC_INSTRUCTION, // `code` is an Opcode that acts like a function
    INTRINSIC_PRIMITIVE,   // `code` is a PrimitiveId
    INTRINSIC_AND,         // of two booleans, both evaluated
    INTRINSIC_OR,
    INTRINSIC_IDENTITY, // gives its operand
} IntrinsicKind;

// A function that compiles in line. Its argument is its one operand, or a tuple of its operands,
// or is ignored if it has none. The checker has already chosen between Same, Equal and RealEqual,
// and between integer and real arithmetic.
typedef struct {
    IntrinsicKind kind;
    int32_t code;
    uint8_t arity;
    bool nested;   // three or more operands come as pairs nested to the right: (a, (b, c))
    bool negated;  // Not is applied to the result
    uint8_t width; // the operand of an instruction that takes one
} Intrinsic;

// Work on the library that waits until a program needs its result: see frontend/types/deferred.c.
// Doing it clears the pointers to it.
typedef struct Deferred {
    void (*force)(struct Deferred *deferred);
} Deferred;

static inline void force(Deferred *deferred) {
    if (deferred != NULL) {
        deferred->force(deferred);
    }
}

enum { NO_GLOBAL = -1 };

// One binding occurrence. Variables never change: the checker turns an assignable one into a
// variable that holds a Ref, with the instructions Ref, Deref and Assign at its uses.
typedef struct Variable {
    Symbol *name; // NULL for one that the checker made
    // The machine's global, for a variable that outlives its phrase; otherwise NO_GLOBAL.
    int32_t global;
    void *compiled; // the compiler's own; starts as NULL
    // Another whose value this has, perhaps at another type. Expressions name only that one.
    struct Variable *same_as;
    uint32_t holders;  // the session's count of the bindings that can reach it
    bool is_permanent; // the library's

    // The rest is the checker's.
    Type *type; // NULL while it is deferred
    Deferred *deferred;
    Place place;                           // where a program binds it
    const struct Constructor *constructor; // that a signature has made a plain value of
    bool is_assignable;
    bool is_restricted;              // a function that only the value restriction keeps to one type
    bool is_generative;              // an exception whose identity is equal only to itself
    uint32_t function_depth;         // how many functions enclose its binding
    const struct Operation *inlined; // for a library name that stands for an intrinsic
    struct RowIndices *indices;      // the field positions it takes first, if it is row-polymorphic
    const struct Members *members;   // of a library's record, whose fields then compile in line
} Variable;

static inline Variable *original_variable(Variable *variable) {
    while (variable->same_as != NULL) {
        variable = variable->same_as;
    }
    return variable;
}

typedef enum {
    REPRESENT_CONSTANT, // the small integer `tag`
    // A block of tag `tag`. With a width of 1 its field is the argument. Otherwise the argument is
    // a tuple of that width, whose fields are the block's own.
    REPRESENT_BLOCK,
    REPRESENT_TRANSPARENT, // the argument itself: the only constructor of its type
    REPRESENT_REF,         // a new Ref; as a pattern, matches its contents
    // The rest are of types that have any number of constructors.
    REPRESENT_PACKET, // a pair of an exception's identity and its argument, or unit
    REPRESENT_VECTOR, // only as a pattern: `tag` elements, as a tuple
} Representation;

// The constants of a type are numbered from 0, and so, separately, are its blocks. So false and
// nil are 0, true is 1, and :: is a block of tag 0 and width 2.
typedef struct Constructor {
    Symbol *name;
    Representation representation;
    uint32_t tag;
    uint32_t width;
    uint32_t constant_count,
        block_count; // in its type; both 0 but for the first two representations
    TypeConstructor *owner;
    Type *argument; // NULL for a constant
    Type *type;     // of the constructor as a value
    // Of a packet, whose `tag` is shared only by its other names. NULL if it is one of the
    // machine's plain failures, whose identity is the string `failure`.
    Variable *identity;
    const char *failure;
} Constructor;

static inline bool is_open_ended(const Constructor *constructor) {
    return constructor->representation >= REPRESENT_PACKET;
}

#endif
