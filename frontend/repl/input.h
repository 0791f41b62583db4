// Standard input as the top level's line reader: edited at a keyboard, and plain otherwise.
#ifndef FRONTEND_REPL_INPUT_H
#define FRONTEND_REPL_INPUT_H

#include "frontend/repl/editor.h"

typedef struct {
    LineReader reader;
    Session *session; // NULL until it is first wanted
    bool is_terminal; // and so gets prompts
    Editor *editor;   // NULL if lines are read as they come
    // Lines that have been entered and not yet asked for. They are given out one at a time, so that
    // the phrases of a paste are like typed ones.
    Text pending;
    size_t pending_start;
    Text entry;         // the lines of the phrase being typed, for the history
    size_t entry_start; // in the source, of that or else of the latest entry
} StandardInput;

// The console of every session that a command makes.
typedef struct {
    Console console;
    StandardInput input;
} Terminal;

// The session's one reader, made when it is first wanted.
StandardInput *standard_input(Session *session);
void input_close(StandardInput *input);

// The phrase has been parsed, and `rest` is what is left of its line. It goes into the history now,
// since running it may end the process.
void input_end_phrase(StandardInput *input, const char *rest);
// The phrase has an error there, where the cursor goes if it is recalled at once.
void input_note_error(StandardInput *input, Span span);
// Forgets the lines that are pending.
void input_discard(StandardInput *input);

// Asks a question on standard output, and gives the line that answers it, with its newline.
ReadResult input_ask(StandardInput *input, const char *question, Text *answer);
// Puts back a line that was no answer, to be read next.
void input_put_back(StandardInput *input, const Text *line);

#endif
