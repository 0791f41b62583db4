// Noticing that a source is written in another dialect: one that can parse all of it, and finds no
// fault as far as the place where this one did.
#ifndef FRONTEND_SESSION_GUESS_H
#define FRONTEND_SESSION_GUESS_H

#include "frontend/session/session.h"

// Adds a line to the reporter's syntax error, if that is the session's first.
void suggest_dialect(Session *session);
// The same for any other error, if it is at a name that the other dialect has as a keyword.
void suggest_dialect_of_keyword(Session *session);
// A line of its own, for piped text, which cannot be judged until it has ended.
void suggest_dialect_afterwards(Session *session);

#endif
