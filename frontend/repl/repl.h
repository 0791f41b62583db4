// The top level on standard input, and all else that a session leaves to a terminal.
#ifndef FRONTEND_REPL_REPL_H
#define FRONTEND_REPL_REPL_H

#include "frontend/repl/input.h"

Terminal terminal_open(void);
void terminal_close(Terminal *terminal);

// Makes `source` of standard input, and gives the exit status. Mistakes made at a keyboard do not
// count against that. `file`, unless it is NULL, is loaded first.
int run_top_level(Session *session, Source *source, const char *file);

#endif
