// What the top level says about the names that a phrase binds.
#ifndef FRONTEND_SESSION_ANSWERS_H
#define FRONTEND_SESSION_ANSWERS_H

#include "frontend/session/session.h"

// The bindings since the mark, if this session gives answers. Ends the answer.
void answer_bindings(Session *session, size_t mark, bool is_expression);
// Appends the answer line of every visible binding.
void list_environment(Session *session, Text *listing);

// Lists the types of the variables bound since the mark.
void dump_types(Session *session, size_t mark);

#endif
