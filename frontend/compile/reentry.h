// Which calls may return twice, because a continuation was captured during them. That copies the
// frame, so a reference cannot stay in it across such a call; and what follows may run again.
#ifndef FRONTEND_COMPILE_REENTRY_H
#define FRONTEND_COMPILE_REENTRY_H

#include "frontend/compile/lambda.h"

bool captures_continuation(const Term *term);
// Of the term itself, apart from its parts. The groups that it calls must have been decided.
bool may_return_twice(const Program *program, const Term *term);
// Of any part too, with the functions that it defines.
bool any_may_return_twice(const Program *program, const Term *term);
bool group_may_return_twice(const Program *program, const Group *group);

#endif
