// Leaves are functions such as `hd` that call nothing, and are so small that a copy costs little
// more than a call. They are inlined wherever they are called, in later phrases too.
#ifndef FRONTEND_COMPILE_LEAVES_H
#define FRONTEND_COMPILE_LEAVES_H

#include "frontend/compile/lambda.h"

// These take constant time.
bool is_leaf(const Function *function);
// Copies the parameters and body, with new variables, and counts the uses in the copy.
Function *copy_leaf(Program *program, const Function *leaf);

// Remembers for later phrases what the value of an exported global is known to be.
// Closure conversion must have run.
void remember_global(Program *program, uint32_t global, const Term *value);

#endif
