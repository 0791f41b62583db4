// A unit is portable compiled code: what the compiler makes of one phrase or module, and what an
// image stores. It refers to the rest of the program only through numbered globals.
#ifndef FAM_UNIT_H
#define FAM_UNIT_H

#include "fam/opcodes.h"
#include "lib/base/vector.h"

#include <string.h>

enum {
    MAX_ARITY = SHAPE_MAX_ARGUMENTS * SHAPE_MAX_WIDTH,
    MAX_STACK_DEPTH = 1 << 20,
};

typedef struct {
    Opcode opcode;
    int32_t first, second;
    uint32_t line;   // 0 if unknown
    uint32_t origin; // one of the unit's, from 1; or 0 for the function's own code in its source
} Instruction;

// Of code that is from another file, or from a function that has been inlined.
typedef struct {
    const char *file;
    const char *inlined;        // that function's name, or NULL
    uint32_t call_line, caller; // of its call; the caller is an earlier origin, or 0
} CodeOrigin;

// The start of the name of a file that is a part of this system.
#define LIBRARY_FOLDER "<library>/"

static inline bool is_library_file(const char *file) {
    return strncmp(file, LIBRARY_FOLDER, strlen(LIBRARY_FOLDER)) == 0;
}

typedef struct {
    const char *name;
    uint32_t arity;
    uint32_t capture_count;
    // A function in a closure that may be applied takes one argument. If it only gathers and
    // unpacks arguments for another function, it names that worker, which has the same captures and
    // takes the values of `shape`. Otherwise `shape` is zero.
    Shape shape;
    uint32_t worker;
    VECTOR(Instruction) instructions;
} FunctionCode;

typedef enum {
    LITERAL_SMALL,    // number
    LITERAL_BIGNUM,   // bytes: decimal digits, after a '-' if negative
    LITERAL_STRING,   // bytes
    LITERAL_REAL,     // real
    LITERAL_BLOCK,    // number is the tag; fields are earlier literals, none a variable
    LITERAL_GLOBAL,   // the value that global `number` has when the unit is loaded
    LITERAL_VARIABLE, // given its value by Define, before any use
} LiteralKind;

typedef struct {
    LiteralKind kind;
    int32_t number;
    uint32_t length; // of bytes or fields
    union {
        const char *bytes; // with a NUL after them
        const uint32_t *fields;
        double real;
    };
} Literal;

// When the body returns normally, `global` gets the value of `literal`.
typedef struct {
    uint32_t literal;
    uint32_t global;
} Export;

// Function 0 is the body: it has no arguments or captures, and runs once.
typedef struct {
    Arena arena; // holds everything below
    const char *source_name;
    VECTOR(FunctionCode) functions;
    VECTOR(Literal) literals;
    VECTOR(Export) exports;
    VECTOR(CodeOrigin) origins;
    bool forbids_capture; // a continuation could run its Defines again
} Unit;

Unit *unit_create(const char *source_name);
void unit_destroy(Unit *unit);

// The instruction's line; but if it has been inlined, that of the call in its present function.
uint32_t own_line(const Unit *unit, const Instruction *instruction);

// How many values the instruction pops. Its operands must be in range.
int instruction_pops(const Unit *unit, const Instruction *instruction);

#endif
