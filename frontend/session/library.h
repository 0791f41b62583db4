// Loading a dialect's library. An early dialect's is compiled afresh at each start, as one unit,
// which takes less time than the kernel needs to start the process.
#ifndef FRONTEND_SESSION_LIBRARY_H
#define FRONTEND_SESSION_LIBRARY_H

#include "frontend/session/session.h"

// Leaves the session in its dialect's own syntax. False after a message.
bool load_library(Session *session);

// Compiles and runs, or keeps, what has been reached of a library that is read on demand. False
// if an exception escapes.
bool run_reached_library(Session *session);

// The name by which a compiled module knows one of the library's globals. The context is the
// session.
const char *library_value_name(void *context, uint32_t global, Arena *arena);
// The reverse, for LibraryHooks.
bool link_library_value(void *context, LibraryValue *value);

#endif
