// The keys whose meaning differs from readline's own.
#ifndef FRONTEND_REPL_KEYS_H
#define FRONTEND_REPL_KEYS_H

#include "frontend/repl/editor.h"

// Readline's callbacks take no context.
extern Editor *active_editor;

void bind_keys(Editor *editor);
// How many bytes have been typed or pasted, and not yet read.
int keys_waiting(void);

#endif
