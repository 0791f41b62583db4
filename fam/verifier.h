// Checks that a unit keeps the structural rules of fam/opcodes.h, on which the loader and the JIT
// rely. It does not check types: a unit is trusted like any executable.
#ifndef FAM_VERIFIER_H
#define FAM_VERIFIER_H

#include "fam/unit.h"
#include "lib/base/text.h"

enum { MAX_GLOBALS = 1 << 24 };

// On failure, appends the reason to `problem`.
bool verify_unit(const Unit *unit, Text *problem);

enum { UNREACHABLE_DEPTH = -1, NO_TRAP = -1 };

// The machine's state before an instruction.
typedef struct {
    int32_t depth; // values in the frame, closure included; or UNREACHABLE_DEPTH
    int32_t trap;  // the index of the innermost Trap instruction in force, or NO_TRAP
} StackState;

// The state before each instruction of a function of a verified unit. The caller frees it.
StackState *stack_states(const Unit *unit, const FunctionCode *function);

#endif
