// The line of help for each name in a library, from lib/ml/help/, whose README has the format.
#ifndef FRONTEND_REPL_HELP_LINES_H
#define FRONTEND_REPL_HELP_LINES_H

#include "frontend/repl/names.h"

// NULL if there is none. A program's own structure has those of its signature, if that is the
// library's.
const char *help_line(Session *session, const Member *member, Arena *arena);

#endif
