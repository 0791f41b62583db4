// Rewrites of a single term whose parts are already simplified: constant folding, and reading the
// fields of blocks that are in sight.
#ifndef FRONTEND_COMPILE_FOLD_H
#define FRONTEND_COMPILE_FOLD_H

#include "frontend/compile/lambda.h"

// Gives the term or a better one, and keeps the census true.
Term *fold_term(Program *program, Term *term);
// The variable that the term compares with zero or nil, if that is all it does; or NULL.
Local *zero_tested(const Term *term);

#endif
