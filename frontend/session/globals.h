// The machine's globals, which hold the values that later phrases can name. A value may have many
// names, in structures and in what functors have captured, so each counts its holders, and its
// global is cleared when the last one is hidden.
#ifndef FRONTEND_SESSION_GLOBALS_H
#define FRONTEND_SESSION_GLOBALS_H

#include "frontend/session/session.h"

// Gives a global to each variable that the binding reaches, if it has none.
void hold_binding(Session *session, Binding *binding);
// Does nothing unless the binding is held.
void release_binding(Session *session, Binding *binding);
// For code that has yet to run: adds one plus each global to the set, and does not clear it.
void release_binding_later(Session *session, Binding *binding, Table *globals);
// Releases what the bindings since the mark have hidden.
void release_hidden(Session *session, size_t mark);

#endif
