#include "frontend/repl/screen.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <wchar.h>

enum { USUAL_COLUMNS = 80, USUAL_ROWS = 24, TAB_WIDTH = 8, DEL = 127 };

// Only the eight basic colours, which follow the terminal's theme.
static const char *const ink_codes[] = {
    [INK_PLAIN] = "\33[0m",   [INK_KEYWORD] = "\33[35m",       [INK_STRING] = "\33[32m",
    [INK_NUMBER] = "\33[36m", [INK_TYPE_VARIABLE] = "\33[33m", [INK_QUALIFIER] = "\33[34m",
    [INK_FAINT] = "\33[2m",   [INK_COMMAND] = "\33[1m",        [INK_ERROR] = "\33[4;31m",
};

bool terminal_has_cursor(void) {
    const char *terminal = getenv("TERM");
    return terminal != NULL && *terminal != '\0' && strcmp(terminal, "dumb") != 0;
}

bool terminal_wants_colour(void) {
    const char *refusal = getenv("NO_COLOR"), *terminal = getenv("TERM");
    return (refusal == NULL || *refusal == '\0') && (!terminal || strcmp(terminal, "dumb") != 0);
}

// ---- From a picture to rows

typedef struct {
    Rows rows;
    size_t width; // that a row may have
    Ink ink;
    size_t cursor_row, cursor_column;
    bool is_cut;
} Layout;

static void change_ink(Layout *layout, Ink ink) {
    if (ink != layout->ink) {
        text_format(&VECTOR_LAST(&layout->rows).text, "%s%s",
                    layout->ink != INK_PLAIN ? ink_codes[INK_PLAIN] : "",
                    ink != INK_PLAIN ? ink_codes[ink] : "");
        layout->ink = ink;
    }
}

static void start_row(Layout *layout) {
    change_ink(layout, INK_PLAIN);
    VECTOR_PUSH(&layout->rows, (Row){0});
}

// Returns how many bytes the character has. One that cannot be shown becomes ^X or \377.
static size_t put_character(Layout *layout, const char *text, Ink ink, bool has_cursor) {
    char glyph[16];
    uint8_t byte = (uint8_t)*text;
    wchar_t wide = 0;
    size_t length = mbrtowc(&wide, text, MB_CUR_MAX, &(mbstate_t){0});
    int width = length <= MB_CUR_MAX ? wcwidth(wide) : -1;
    if (width >= 0) {
        snprintf(glyph, sizeof glyph, "%.*s", (int)length, text);
    } else {
        int to_tab_stop = TAB_WIDTH - (int)(VECTOR_LAST(&layout->rows).width % TAB_WIDTH);
        length = 1;
        width = byte == '\t'  ? snprintf(glyph, sizeof glyph, "%*s", to_tab_stop, "")
                : byte <= DEL ? snprintf(glyph, sizeof glyph, "^%c", byte ^ '@')
                              : snprintf(glyph, sizeof glyph, "\\%o", byte);
    }
    if (VECTOR_LAST(&layout->rows).width + (size_t)width > layout->width) {
        start_row(layout);
        layout->is_cut = true;
    }
    Row *row = &VECTOR_LAST(&layout->rows);
    if (has_cursor) {
        layout->cursor_row = layout->rows.count - 1;
        layout->cursor_column = row->width;
    }
    change_ink(layout, ink);
    text_append(&row->text, glyph);
    row->width += (size_t)width;
    return length;
}

static void put_prompt(Layout *layout, const char *prompt, Ink ink) {
    while (*prompt != '\0') {
        prompt += put_character(layout, prompt, ink, false);
    }
}

static Layout lay_out(const Picture *picture, size_t width) {
    Layout layout = {.width = width};
    start_row(&layout);
    put_prompt(&layout, picture->prompt, INK_PLAIN);
    for (size_t i = 0;;) {
        const char *next = picture->text + i;
        if (*next != '\n' && *next != '\0') {
            i += put_character(&layout, next, picture->inks[i], i == picture->cursor);
            continue;
        }
        if (i++ == picture->cursor) {
            layout.cursor_row = layout.rows.count - 1;
            layout.cursor_column = VECTOR_LAST(&layout.rows).width;
        }
        if (*next == '\0') {
            change_ink(&layout, INK_PLAIN);
            return layout;
        }
        start_row(&layout);
        put_prompt(&layout, picture->margin, picture->margin_ink);
    }
}

static void free_rows(Rows *rows) {
    VECTOR_EACH(row, rows) {
        text_free(&row->text);
    }
    VECTOR_FREE(rows);
}

// Keeps the rows that fit the window, scrolling no further than the cursor needs.
static void crop(Layout *layout, size_t height, size_t *first) {
    size_t count = MIN(layout->rows.count, height), cursor = layout->cursor_row;
    *first = MIN(MIN(*first, cursor), layout->rows.count - count);
    *first = cursor >= *first + count ? cursor + 1 - count : *first;
    Rows kept = {0};
    for (size_t i = *first; i < *first + count; i++) {
        VECTOR_PUSH(&kept, layout->rows.items[i]);
        layout->rows.items[i] = (Row){0};
    }
    layout->is_cut |= count < layout->rows.count;
    layout->cursor_row -= *first;
    free_rows(&layout->rows);
    layout->rows = kept;
}

// ---- From rows to the terminal

static void move_to(Screen *screen, Text *out, size_t row, size_t column) {
    if (row != screen->row) {
        bool is_up = row < screen->row;
        text_format(out, "\33[%zu%c", is_up ? screen->row - row : row - screen->row,
                    is_up ? 'A' : 'B');
    }
    if (column != screen->column) {
        text_format(out, "\33[%zuG", column + 1);
    }
    screen->row = row;
    screen->column = column;
}

// A window that has become narrower has broken the rows that no longer fit.
static void erase(Screen *screen, Text *out, size_t width) {
    size_t above = screen->column / width;
    for (size_t i = 0; i < screen->row; i++) {
        above += (MAX(screen->rows.items[i].width, 1) - 1) / width + 1;
    }
    screen->row = above;
    move_to(screen, out, 0, 0);
    text_append(out, "\33[J");
    free_rows(&screen->rows);
}

static bool is_same_row(const Row *first, const Row *second) {
    return strcmp(text_string(&first->text), text_string(&second->text)) == 0;
}

// A row that has only grown, as it does at most keys, gets just its new end.
static void write_row(Screen *screen, Text *out, size_t index, const Row *row) {
    const Row *old = index < screen->rows.count ? &screen->rows.items[index] : &(Row){0};
    const char *text = text_string(&row->text);
    bool has_grown = strncmp(text, text_string(&old->text), old->text.length) == 0;
    if (index > 0 && index >= screen->rows.count) {
        move_to(screen, out, index - 1, screen->column);
        text_append(out, "\n");
        screen->row++;
        screen->column = 0;
    }
    move_to(screen, out, index, has_grown ? old->width : 0);
    text_format(out, "%s%s", text + (has_grown ? old->text.length : 0),
                row->width < old->width ? "\33[K" : "");
    screen->column = row->width;
}

// Takes the layout's rows.
static void show(Screen *screen, Text *out, const Layout *layout) {
    const Rows *rows = &layout->rows;
    for (size_t i = 0; i < rows->count; i++) {
        if (i >= screen->rows.count || !is_same_row(&rows->items[i], &screen->rows.items[i])) {
            write_row(screen, out, i, &rows->items[i]);
        }
    }
    if (screen->rows.count > rows->count) {
        move_to(screen, out, rows->count - 1, VECTOR_LAST(rows).width);
        text_append(out, "\33[J");
    }
    move_to(screen, out, layout->cursor_row, layout->cursor_column);
    free_rows(&screen->rows);
    screen->rows = *rows;
    screen->is_cut = layout->is_cut;
    fputs(text_string(out), stdout);
    fflush(stdout);
    text_free(out);
}

static struct winsize window_size(void) {
    struct winsize size = {0};
    ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
    size.ws_col = size.ws_col > 0 ? size.ws_col : USUAL_COLUMNS;
    size.ws_row = size.ws_row > 0 ? size.ws_row : USUAL_ROWS;
    return size;
}

// The last column is left empty, since terminals differ on where the cursor goes after it.
void screen_draw(Screen *screen, const Picture *picture) {
    struct winsize size = window_size();
    Text out = {0};
    if (screen->rows.count > 0 &&
        (screen->width != size.ws_col || screen->rows.count > size.ws_row)) {
        erase(screen, &out, size.ws_col);
    }
    screen->width = size.ws_col;
    Layout layout = lay_out(picture, screen->width - 1);
    crop(&layout, size.ws_row, &screen->first_row);
    show(screen, &out, &layout);
}

// The terminal breaks the long lines now, so that each can be copied as one.
void screen_finish(Screen *screen, const Picture *picture) {
    size_t width = window_size().ws_col;
    Layout layout = lay_out(picture, SIZE_MAX);
    bool starts_again = screen->is_cut;
    VECTOR_EACH(row, &layout.rows) {
        starts_again |= row->width >= width;
    }
    Text out = {0};
    if (starts_again) {
        erase(screen, &out, width);
    }
    show(screen, &out, &layout);
    screen_forget(screen);
}

void screen_forget(Screen *screen) {
    free_rows(&screen->rows);
    *screen = (Screen){0};
}
