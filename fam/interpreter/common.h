// The commonest reasons for a fast case to fail: integers of up to 64 bits, and comparisons of
// strings. These cannot collect, so they are settled here, without suspending the frame. They are
// too long to paste into every handler.
#ifndef FAM_INTERPRETER_COMMON_H
#define FAM_INTERPRETER_COMMON_H

#include "fam/step.h"

// Runs the step and returns the next; or does nothing and returns NULL.
Step *run_common_case(Base base, Step *step, Value *frame);

#endif
