// Line editing, by GNU readline. The library is loaded only for a user at a keyboard: linking it
// would slow the start of every script.
#ifndef FRONTEND_REPL_EDITOR_H
#define FRONTEND_REPL_EDITOR_H

#include "frontend/session/session.h"

typedef struct Editor Editor;

// NULL if readline is not installed. A process has at most one editor at a time.
Editor *editor_open(const Session *session);
void editor_close(Editor *editor);

// Appends what the user enters, and a newline. A paste or a recalled phrase may be several lines.
// The cursor is left at the start of a line.
ReadResult editor_read(Editor *editor, const char *prompt, Text *lines);
// Adds an entry to the history.
void editor_remember(Editor *editor, const char *entry);

#endif
