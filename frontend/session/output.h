// What a session writes besides its answers, in order with what the program writes.
#ifndef FRONTEND_SESSION_OUTPUT_H
#define FRONTEND_SESSION_OUTPUT_H

#include "frontend/session/session.h"

// Zero unless answers go to a window.
size_t answer_width(const Session *session);
// Prints a listing on standard error, and frees it.
void session_dump(Session *session, Text *listing);

// The machine's uncaught exception: an answer at the top level, otherwise on standard error.
void answer_exception(Session *session);
// The same for an exception that the front end raises. It takes the place of any pending error.
void answer_failure(Session *session, const char *reason);
void end_answer(const Session *session);
// In a window, ends a line that the program has left unfinished.
void start_fresh_line(const Session *session);

// Whether the machine's last exception was this plain failure.
bool exception_is(const Session *session, const char *reason);

#endif
