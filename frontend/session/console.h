// What a session needs of whoever is using it. It knows no terminal: frontend/repl/ supplies this.
#ifndef FRONTEND_SESSION_CONSOLE_H
#define FRONTEND_SESSION_CONSOLE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct Session Session;
typedef struct Console Console;

struct Console {
    bool has_colour;       // on standard error
    bool is_in_emacs;      // in a buffer of its own, which does the editing
    bool is_attended;      // phrases are being typed at a keyboard
    double waited_seconds; // for input

    // Of the window that answers go to; zero if they go to none.
    size_t (*width)(void);
    // A phrase of standard input has been parsed, and `rest` is what is left of its line.
    void (*end_phrase)(Console *console, const char *rest);
    // Forgets the lines that have been entered and not yet read.
    void (*discard)(Console *console);
    // The monitor's questions.
    void (*run_menu)(Session *session);
    bool (*confirm_execution)(Session *session);
};

#endif
