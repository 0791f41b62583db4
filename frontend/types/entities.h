// What names resolve to: variables, constructors and intrinsics, with their run-time
// representation. Unlike syntax trees, these last as long as the session.
#ifndef FRONTEND_TYPES_ENTITIES_H
#define FRONTEND_TYPES_ENTITIES_H

#include "fam/opcodes.h"
#include "frontend/syntax/symbol.h"

typedef struct Type Type;
typedef struct TypeConstructor TypeConstructor;

typedef enum {
    INTRINSIC_INSTRUCTION, // `code` is an Opcode that has no operands and gives one value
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
    bool nested;  // three or more operands come as pairs nested to the right: (a, (b, c))
    bool negated; // Not is applied to the result
} Intrinsic;

enum { NO_GLOBAL = -1 };

// One binding occurrence. Variables never change: the checker turns an assignable one into a
// variable that holds a Ref, with the instructions Ref, Deref and Assign at its uses.
typedef struct Variable {
    Symbol *name; // NULL for one that the checker made
    // The machine's global, for a variable that outlives its phrase; otherwise NO_GLOBAL.
    int32_t global;
    void *compiled; // the compiler's own; starts as NULL

    // The rest is the checker's.
    Type *type;
    bool is_assignable;
    bool is_generative;              // an exception whose identity is equal only to itself
    uint32_t function_depth;         // how many functions enclose its binding
    const struct Operation *inlined; // for a library name that stands for an intrinsic
    struct RowIndices *indices;      // the field positions it takes first, if it is row-polymorphic
    const struct Members *members;   // of a library's record, whose fields then compile in line
} Variable;

typedef enum {
    REPRESENT_CONSTANT, // the small integer `tag`
    // A block of tag `tag`. With a width of 1 its field is the argument. Otherwise the argument is
    // a tuple of that width, whose fields are the block's own.
    REPRESENT_BLOCK,
    REPRESENT_TRANSPARENT, // the argument itself: the only constructor of its type
    REPRESENT_REF,         // a new Ref; as a pattern, matches its contents
} Representation;

// The constants of a type are numbered from 0, and so, separately, are its blocks. So false and
// nil are 0, true is 1, and :: is a block of tag 0 and width 2.
typedef struct Constructor {
    Symbol *name;
    Representation representation;
    uint32_t tag;
    uint32_t width;
    uint32_t constant_count, block_count; // in its type; both 0 for the last two representations
    TypeConstructor *owner;
    Type *argument; // NULL for a constant
    Type *type;     // of the constructor as a value
} Constructor;

#endif
