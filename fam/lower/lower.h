// Turns a function's stack instructions into threaded steps (see fam/step.h).
#ifndef FAM_LOWER_LOWER_H
#define FAM_LOWER_LOWER_H

#include "fam/loader.h"

// The function must be reachable, as this may collect. Fails with "collect" if there is no room.
bool lower_function(Machine *machine, Function *function);

#endif
