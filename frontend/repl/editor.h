// Editing, by GNU readline. A whole phrase is one of readline's lines, with newlines in it. keys.c
// decides when it is finished, and screen.c draws it, since readline has neither colours nor a
// prompt for further lines. A dumb terminal gets one line at a time, which readline draws.
#ifndef FRONTEND_REPL_EDITOR_H
#define FRONTEND_REPL_EDITOR_H

#include "frontend/repl/completion.h"
#include "frontend/repl/history.h"
#include "frontend/repl/screen.h"

enum { NO_FAULT = -1 };

typedef struct {
    Session *session;
    History history;
    bool has_screen, has_colour;
    Screen screen;
    char quote[2];
    char margin[8]; // the prompt of further lines
    int fault;      // where the latest entry has an error, if it has just been rejected
    bool is_leaving;
    // The line being read.
    const char *prompt;
    bool is_phrase;
    int interrupt_key; // or NO_KEY
    bool is_entered;
    char *line; // NULL at the end of input
    Words matches;
    Arena match_arena;
} Editor;

// NULL if readline is not installed. A process has at most one editor at a time.
Editor *editor_open(Session *session);
void editor_close(Editor *editor);

// Appends what the user enters, and a newline. If a phrase is to start there, that is as many lines
// as finish it. The cursor is left at the start of a line.
ReadResult editor_read(Editor *editor, const char *prompt, bool is_phrase, Text *lines);
// Adds an entry to the history.
void editor_remember(Editor *editor, const char *entry);

#endif
