// Draws the text being edited, in colour and with a prompt on each line, by the control sequences
// of ANSI terminals. It remembers the rows that it has drawn, and rewrites only those that change.
#ifndef FRONTEND_REPL_SCREEN_H
#define FRONTEND_REPL_SCREEN_H

#include "lib/base/text.h"
#include "lib/base/vector.h"

#include <stdbool.h>

typedef enum {
    INK_PLAIN,
    INK_KEYWORD,
    INK_STRING,
    INK_NUMBER,
    INK_TYPE_VARIABLE,
    INK_QUALIFIER,
    INK_FAINT,
    INK_COMMAND,
    INK_ERROR,
} Ink;

typedef struct {
    const char *prompt, *margin; // of the first line, and of the others
    Ink margin_ink;
    const char *text;
    const Ink *inks; // of each of its bytes
    size_t cursor;
} Picture;

typedef struct {
    Text text;
    size_t width;
} Row;

typedef VECTOR(Row) Rows;

// A zeroed one has nothing on it, and the cursor at the start of a line.
typedef struct {
    Rows rows;
    size_t first_row; // of the picture, if that is taller than the window
    size_t row, column;
    size_t width; // of the window
    bool is_cut;  // a line is broken or out of sight
} Screen;

bool terminal_has_cursor(void);
bool terminal_wants_colour(void);

void screen_draw(Screen *screen, const Picture *picture);
// Draws all of a picture whose cursor is at its end, to stay there, and forgets it.
void screen_finish(Screen *screen, const Picture *picture);
// For when something else has been written. Frees what the screen holds.
void screen_forget(Screen *screen);

#endif
