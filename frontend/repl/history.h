// The phrases typed in earlier sessions, kept in the XDG state folder with one file for each
// dialect. An entry's first line is marked "- " and its others "  ", so a phrase of several lines
// comes back whole. Entries are appended as they are made, so sessions may run side by side.
#ifndef FRONTEND_REPL_HISTORY_H
#define FRONTEND_REPL_HISTORY_H

#include "lib/base/text.h"

#include <stdbool.h>

typedef struct {
    Text path;   // empty if there is nowhere to keep it
    Text latest; // entry
} History;

// Passes the saved entries to `recall`, oldest first.
void history_open(History *history, const char *dialect, void (*recall)(const char *entry));
// Saves an entry, unless it repeats the latest one. Says whether it was new.
bool history_add(History *history, const char *entry);
void history_close(History *history);

#endif
