// The peephole pass. The generator ends every piece of code with a jump to what comes next; this
// threads and removes those jumps, drops dead code, and merges what only adjusts the stack.
#ifndef FRONTEND_COMPILE_PEEPHOLE_H
#define FRONTEND_COMPILE_PEEPHOLE_H

#include "fam/unit.h"

// Rewrites a function's instructions in place, and gives their new count.
size_t improve_code(Instruction *code, size_t count);

#endif
