// What each kind of top-level phrase does, once it has been parsed.
#ifndef FRONTEND_SESSION_PHRASES_H
#define FRONTEND_SESSION_PHRASES_H

#include "frontend/session/session.h"

typedef enum {
    OUTCOME_DONE,
    OUTCOME_FAILED,
    OUTCOME_STOPPED, // failed, and so do all the files being read
    OUTCOME_MISREAD, // the phrase is to be read again, in another way
    OUTCOME_END,
} Outcome;

// Any but a PHRASE_USE. A compile error leaves through the reporter.
Outcome obey_phrase(Session *session, const Phrase *phrase);

#endif
