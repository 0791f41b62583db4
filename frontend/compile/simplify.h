// The simplifier. A round takes linear time, since nothing larger than a leaf is ever copied:
//
// - A variable bound to an atom is replaced by it, a pure value that is used once moves to its use
//   unless a call comes between, and an unused one goes.
// - An application of a known function becomes a call with flat arguments.
// - A function that is called from one place is inlined there: as a loop, if it also calls itself
//   in tail position. A leaf is inlined everywhere.
// - Constants are folded, and branches on them are taken.
#ifndef FRONTEND_COMPILE_SIMPLIFY_H
#define FRONTEND_COMPILE_SIMPLIFY_H

#include "frontend/compile/lambda.h"

void simplify_program(Program *program);

#endif
