// What evaluating a term may do, and so whether it can be dropped or moved. These give up on a
// large term, and so take constant time.
#ifndef FRONTEND_COMPILE_EFFECTS_H
#define FRONTEND_COMPILE_EFFECTS_H

#include "frontend/compile/lambda.h"

// Evaluating it changes nothing and cannot fail, so it can be left out.
bool is_removable(const Term *term);
// It also gives the same result whenever it is evaluated, so it can be moved.
bool is_pure(const Term *term);
// It would be removable, if it could not fail with "Overflow". Two such terms may change places.
bool at_most_overflows(const Term *term);
// Whether the term itself, its parts aside, may run for long: a call, a primitive or a loop. No
// value may be kept across one of those unless the program can name it.
bool is_lengthy(const Term *term);
// The same, of the term or any of its parts.
bool may_run_long(const Term *term);
// Where the term uses the variable before it has evaluated anything impure; or NULL.
Term **find_early_use(Term **term, const Local *local);

#endif
