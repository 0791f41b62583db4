// What Tab may complete, whatever the line editor.
#ifndef FRONTEND_REPL_COMPLETION_H
#define FRONTEND_REPL_COMPLETION_H

#include "frontend/session/session.h"

typedef VECTOR(const char *) Words;

// Appends the keywords and visible names that start with `prefix`. A word may come twice.
void complete_name(const Session *session, const char *prefix, Words *words);

// Whether `use` comes just before this place in the line, so that a file's name belongs there.
bool follows_use(const char *line, size_t place);

#endif
