// What the top level says about a phrase.
#ifndef FRONTEND_TOPLEVEL_ANSWERS_H
#define FRONTEND_TOPLEVEL_ANSWERS_H

#include "frontend/toplevel/session.h"

// The bindings since the mark, if this session gives answers. Ends the answer.
void answer_bindings(Session *session, size_t mark, bool is_expression);
// In a script whose dialect answers, compiles code that does so, and runs or keeps it. Fails
// through the reporter; false if an exception escapes.
bool answer_in_script(Session *session, size_t mark, Span span);
// The machine's uncaught exception: an answer at the top level, otherwise on standard error.
void answer_exception(Session *session);
// The same for an exception that the front end raises. It takes the place of any pending error.
void answer_failure(Session *session, const char *reason);
void end_answer(const Session *session);
// On a terminal, ends a line that the program has left unfinished.
void start_fresh_line(const Session *session);

// Appends the answer line of every visible binding.
void list_environment(Session *session, Text *listing);

// Whether the machine's last exception was this plain failure.
bool exception_is(const Session *session, const char *reason);

// Lists the types of the variables bound since the mark.
void dump_types(Session *session, size_t mark);

#endif
