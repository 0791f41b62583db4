// The commands of the top level, such as `:help`. Each takes the rest of its line.
#ifndef FRONTEND_REPL_COMMANDS_H
#define FRONTEND_REPL_COMMANDS_H

#include "frontend/session/session.h"

// For the Console.
Outcome obey_command(Session *session, Parser *parser, Span line);
// Offers their names, without the colon.
void list_commands(void (*offer)(void *, const char *), void *context);

// Advice for someone who has typed this word, if it is `help`, `quit` or `exit` and is unbound;
// otherwise NULL.
const char *command_meant_by(Session *session, const char *word, size_t length);
// Adds that to the error in the reporter, if it is about such a word.
void suggest_command(Session *session);

#endif
