// What evaluating a term may do, and so whether it can be dropped or moved. These give up on a
// large term, and so take constant time.
#ifndef FRONTEND_COMPILE_EFFECTS_H
#define FRONTEND_COMPILE_EFFECTS_H

#include "frontend/compile/lambda.h"

// Evaluating it changes nothing and cannot fail, so it can be left out.
bool is_removable(const Term *term);
// It also gives the same result whenever it is evaluated, so it can be moved.
bool is_pure(const Term *term);
// Where the term uses the variable before it has evaluated anything impure; or NULL.
Term **find_early_use(Term **term, const Local *local);

#endif
