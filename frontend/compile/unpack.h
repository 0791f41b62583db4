// A function that read a captured variable after a call would keep its closure through that call,
// and with it the captures that it has finished with. So such variables are first copied to the
// frame, where each dies at its last use. That is done as late as the paths allow: at the start of
// the innermost arm that no call comes before.
#ifndef FRONTEND_COMPILE_UNPACK_H
#define FRONTEND_COMPILE_UNPACK_H

#include "frontend/compile/lambda.h"

// Adds TERM_UNPACKs to the group's functions. The captures of every group must be settled.
void unpack_captures(Program *program, Group *group);

#endif
