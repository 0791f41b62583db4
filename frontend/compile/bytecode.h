// Builds a unit: its literals, and the instructions of one function at a time. It tracks the depth
// of the stack, so that a jump can drop whatever its label does not expect.
#ifndef FRONTEND_COMPILE_BYTECODE_H
#define FRONTEND_COMPILE_BYTECODE_H

#include "frontend/compile/lambda.h"
#include "lib/base/table.h"

typedef uint32_t CodeLabel;

enum { NOT_PLACED = -1 };

typedef struct {
    int32_t depth;
    int32_t position; // or NOT_PLACED
    bool is_reached;
    // Jumps from a deeper stack go to labels of their own, which are placed just before this one
    // and pop their way down to it. This lists them, and ends with zero.
    CodeLabel deeper;
} LabelState;

typedef struct {
    Program *program;
    Unit *unit;
    Table shared_literals; // from a hash to a literal's index plus one
    Table shared_origins;  // likewise
    Position last_placed;  // whose origin is at hand
    uint32_t last_origin;

    VECTOR(Instruction) code;
    VECTOR(LabelState) labels;
    size_t block_start; // where the last label was placed
    uint32_t function;
    int32_t depth;
    Position position;
    bool is_reachable; // otherwise instructions are dropped
} Bytecode;

void bytecode_free(Bytecode *bytecode);

uint32_t bytecode_literal(Bytecode *bytecode, Datum *datum);
uint32_t bytecode_variable(Bytecode *bytecode);

// Gives a function its number. Its code may come later.
uint32_t bytecode_declare(Bytecode *bytecode, const char *name, uint32_t arity,
                          uint32_t capture_count);
void bytecode_begin(Bytecode *bytecode, uint32_t function, Position position);
void bytecode_end(Bytecode *bytecode);

void bytecode_append(Bytecode *bytecode, Instruction instruction);
// The operand is zero if the instruction has none.
void bytecode_emit(Bytecode *bytecode, Opcode opcode, int64_t operand);

CodeLabel bytecode_label(Bytecode *bytecode, int32_t depth);
// Only the head of a loop may be fallen into.
void bytecode_place(Bytecode *bytecode, CodeLabel label);
// Each of these also pops the stack down to the label's depth.
void bytecode_jump(Bytecode *bytecode, CodeLabel label);
void bytecode_jump_with_top(Bytecode *bytecode, CodeLabel label);
void bytecode_branch(Bytecode *bytecode, CodeLabel if_true, CodeLabel if_false);
// Pops a value and goes to one of `count` labels, or the one after them, all at the depth it
// leaves.
void bytecode_case(Bytecode *bytecode, const CodeLabel *labels, uint32_t count);

#endif
