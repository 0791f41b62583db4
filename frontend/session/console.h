// What a session needs of whoever is using it. It knows no terminal: frontend/repl/ supplies this.
#ifndef FRONTEND_SESSION_CONSOLE_H
#define FRONTEND_SESSION_CONSOLE_H

#include "frontend/syntax/parser.h"

typedef struct Session Session;
typedef struct Console Console;

typedef enum {
    OUTCOME_DONE,
    OUTCOME_FAILED,
    OUTCOME_STOPPED, // failed, and so do all the files being read
    OUTCOME_MISREAD, // the phrase is to be read again, in another way
    OUTCOME_END,
} Outcome;

struct Console {
    bool has_colour;       // on standard error
    bool is_in_emacs;      // in a buffer of its own, which does the editing
    bool is_attended;      // phrases are being typed at a keyboard
    double waited_seconds; // for input

    // Of the window that answers go to; zero if they go to none.
    size_t (*width)(void);
    // A phrase of standard input has been parsed, and `rest` is what is left of its line.
    void (*end_phrase)(Console *console, const char *rest);
    // The error in the reporter, which is in a phrase of standard input, is about to be shown.
    void (*note_error)(Session *session);
    // Of a PHRASE_COMMAND. An error leaves through the reporter.
    Outcome (*obey_command)(Session *session, Parser *parser, Span line);
    // Forgets the lines that have been entered and not yet read.
    void (*discard)(Console *console);
    // The monitor's questions.
    void (*run_menu)(Session *session);
    bool (*confirm_execution)(Session *session);
};

#endif
