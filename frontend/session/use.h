// Files that a program uses: by a phrase in the early dialects, and by a function in Standard ML.
#ifndef FRONTEND_SESSION_USE_H
#define FRONTEND_SESSION_USE_H

#include "frontend/session/phrases.h"

// Obeys a PHRASE_USE.
Outcome use_file(Session *session, const Phrase *phrase);
// For the machine's UseHook. The context is the session.
bool call_use(void *context, const char *name);
// For the top level's own sake: uses a file as far as its first failure, which is answered.
bool load_file(Session *session, const char *name);
// Where an image is being made, turns a phrase that only calls `use` or `CM.make` on a constant
// into a PHRASE_USE.
void follow_literal_use(Session *session, Phrase *phrase);

#endif
