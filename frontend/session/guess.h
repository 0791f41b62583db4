// Noticing that a source is written in another dialect: one that can parse all of it, and finds no
// fault as far as the place where this one did.
#ifndef FRONTEND_SESSION_GUESS_H
#define FRONTEND_SESSION_GUESS_H

#include "frontend/session/session.h"

// The extensions of Standard ML once meant the default dialect, whose programs must still run. This
// says whether the reporter's error shows that the program is one, and if so drops the error. What
// has run so far is valid in both, and they have no way of output in common.
bool turns_out_default(Session *session);

// Adds a line to the reporter's syntax error, if that is the session's first.
void suggest_dialect(Session *session);
// The same for any other error, if it is at a name that the other dialect has as a keyword.
void suggest_dialect_of_keyword(Session *session);
// A line of its own, for piped text, which cannot be judged until it has ended.
void suggest_dialect_afterwards(Session *session);

#endif
