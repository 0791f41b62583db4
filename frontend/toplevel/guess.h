// Noticing that a source is written in another dialect.
#ifndef FRONTEND_TOPLEVEL_GUESS_H
#define FRONTEND_TOPLEVEL_GUESS_H

#include "frontend/dialects/dialect.h"

// Adds a line to the reporter's syntax error, if other dialects can parse all of its source.
void suggest_dialect(Reporter *reporter, const Dialect *current);
// The same as a line of its own, for piped text, which cannot be judged until it has ended.
void suggest_dialect_afterwards(Reporter *reporter, const Dialect *current);

#endif
