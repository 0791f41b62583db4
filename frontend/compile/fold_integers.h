// The part of folding that knows arithmetic. Each function gives the term itself if it cannot help.
#ifndef FRONTEND_COMPILE_FOLD_INTEGERS_H
#define FRONTEND_COMPILE_FOLD_INTEGERS_H

#include "frontend/compile/lambda.h"

// For operations whose operands are all small constants.
Term *compute_unary(Program *program, Term *term);
Term *compute_binary(Program *program, Term *term);

// Makes one instruction of `(a * b + c) div d`, and of its like.
Term *fuse_division(Program *program, Term *term);

#endif
