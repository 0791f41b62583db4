// What the editor needs to know of text that is still being typed. The dialect's own lexer and
// parser read it, in silence and with no lasting effect.
#ifndef FRONTEND_REPL_DRAFT_H
#define FRONTEND_REPL_DRAFT_H

#include "frontend/repl/screen.h"
#include "frontend/session/session.h"

// Whether Return should enter the text. A phrase with a syntax error is not finished until it looks
// so, or has an empty line, since the lines to come would otherwise each be an error too.
bool draft_is_finished(Session *session, const char *text);

// Sets the ink of each byte that is not plain.
void draft_colour(Session *session, const char *text, Ink *inks);

// Of the line that starts there; or -1 if that is inside a string or a comment. The line's first
// word counts only if `sees_line`.
int draft_indentation(Session *session, const char *text, size_t line, bool sees_line);

#endif
