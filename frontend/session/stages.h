// The stages that a parsed phrase goes through, with their listings.
#ifndef FRONTEND_SESSION_STAGES_H
#define FRONTEND_SESSION_STAGES_H

#include "frontend/session/session.h"

// What a PHRASE_DECLARATION declares, or a PHRASE_EXPRESSION as the declaration of `it`.
Declaration *session_declaration(Session *session, const Phrase *phrase);
// These three fail through the reporter.
Definitions session_check(Session *session, Declaration *declaration, Span span);
// `result` is as in CheckedPhrase.
Unit *session_compile_unit(Session *session, Definitions definitions, const Expression *result,
                           Span span);
// Holds what has been bound since the mark, and compiles their definitions.
Unit *session_compile(Session *session, Definitions definitions, size_t mark, Span span);
// Runs the unit, or keeps it. False, after saying so, if an exception escapes.
bool session_execute(Session *session, Unit *unit);

#endif
