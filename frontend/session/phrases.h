// What each kind of top-level phrase does, once it has been parsed.
#ifndef FRONTEND_SESSION_PHRASES_H
#define FRONTEND_SESSION_PHRASES_H

#include "frontend/session/session.h"

// Any but a PHRASE_USE or a PHRASE_COMMAND. A compile error leaves through the reporter.
Outcome obey_phrase(Session *session, const Phrase *phrase);

#endif
