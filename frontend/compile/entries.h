// The code through which an escaping function is applied to one argument at a time: a chain of
// unary functions that gather the arguments, the last of which unpacks them for the worker. Each
// link also has a shape, so a partial application can take all its other arguments in one call.
#ifndef FRONTEND_COMPILE_ENTRIES_H
#define FRONTEND_COMPILE_ENTRIES_H

#include "frontend/compile/bytecode.h"

// Fills in the function numbered `function->entry`, and adds the rest of its chain.
void generate_entry(Bytecode *bytecode, const Function *function);

#endif
