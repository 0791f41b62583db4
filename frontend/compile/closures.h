// Closure conversion: decides where each variable lives, and what each group of functions captures.
//
// A variable that the unit's body binds once, and that a function uses, is static: it lives in a
// literal and is never captured. A function that captures nothing is a constant too. A group that
// does not escape and needs few variables takes them as arguments. A Ref that is only read and
// assigned, by the function that makes it, is a cell in that function's frame.
#ifndef FRONTEND_COMPILE_CLOSURES_H
#define FRONTEND_COMPILE_CLOSURES_H

#include "frontend/compile/lambda.h"

void convert_closures(Program *program);

// How many values the closures of the group hold.
static inline uint32_t closure_size(const Group *group) {
    return group->is_lifted ? 0 : (uint32_t)group->captures.count;
}

// The variable whose closure is passed in calls of the function, if the group has closures.
static inline Local *closure_holder(const Function *function) {
    return function->escapes ? function->local : function->group->carrier->local;
}

#endif
