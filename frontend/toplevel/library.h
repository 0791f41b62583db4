// Loading a dialect's library. It is compiled afresh at each start, as one unit, which takes less
// time than the kernel needs to start the process.
#ifndef FRONTEND_TOPLEVEL_LIBRARY_H
#define FRONTEND_TOPLEVEL_LIBRARY_H

#include "frontend/toplevel/session.h"

// Leaves the session in its dialect's own syntax. False after a message.
bool load_library(Session *session);

#endif
