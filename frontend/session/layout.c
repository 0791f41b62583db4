#include "frontend/session/layout.h"

#include <string.h>

enum { INDENT = 2, SHORT_ITEM = 24, MAX_DEPTH = 60 };

typedef struct {
    Text *out;
    size_t width, column;
    int depth;
} Page;

typedef struct {
    const char *start, *end;
} Piece;

// A line may break at the space before `after` bytes of one.
typedef struct {
    const char *text;
    size_t after;
    bool fills; // short items share lines
} Separator;

static const Separator SEPARATORS[] = {
    {", ", 2, true}, {" : ", 1, false}, {" = ", 3, false}, {" -> ", 1, true}, {" * ", 1, true}};

static size_t columns_of(Piece piece) {
    size_t count = 0;
    for (const char *at = piece.start; at < piece.end; at++) {
        count += (*at & 0xC0) != 0x80;
    }
    return count;
}

static void put(Page *page, Piece piece) {
    text_append_bytes(page->out, piece.start, (size_t)(piece.end - piece.start));
    page->column += columns_of(piece);
}

static void new_line(Page *page, size_t indent) {
    while (page->out->length > 0 && page->out->bytes[page->out->length - 1] == ' ') {
        text_truncate(page->out, page->out->length - 1);
    }
    page->column = MIN(indent, page->width / 2);
    text_format(page->out, "\n%*s", (int)page->column, "");
}

// Past one character, or a whole string or bracketed group.
static const char *skip_atom(const char *at, const char *end) {
    long depth = 0;
    do {
        if (*at == '"') {
            for (at++; at < end - 1 && *at != '"'; at += *at == '\\' ? 2 : 1) {
            }
        } else {
            depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
        }
    } while (++at < end && depth > 0);
    return MIN(at, end);
}

// The end of the first item, which is the end of the piece if it has no such separator.
static const char *end_of_item(Piece piece, const Separator *separator) {
    size_t length = strlen(separator->text);
    for (const char *at = piece.start; at < piece.end; at = skip_atom(at, piece.end)) {
        if (at + length < piece.end && strncmp(at, separator->text, length) == 0) {
            return at + separator->after;
        }
    }
    return piece.end;
}

static void lay_out_piece(Page *page, Piece piece, size_t indent, size_t reserve);

static bool has_short_items(Piece piece, const Separator *separator) {
    for (Piece item = piece; item.start < piece.end; item = (Piece){item.end, piece.end}) {
        item.end = end_of_item(item, separator);
        if (separator->text[0] == ',' && columns_of(item) > SHORT_ITEM) {
            return false;
        }
    }
    return separator->fills;
}

// `reserve` is the room that closing brackets will need.
static void lay_out_items(Page *page, Piece piece, const Separator *separator, size_t indent,
                          size_t reserve) {
    bool fills = has_short_items(piece, separator);
    size_t margin = separator->text[0] == ',' ? indent : indent + INDENT;
    for (Piece item = piece; item.start < piece.end; item = (Piece){item.end, piece.end}) {
        item.end = end_of_item(item, separator);
        size_t after = item.end == piece.end ? reserve : 0;
        bool is_first = item.start == piece.start;
        if (!is_first && (!fills || page->column + columns_of(item) + after > page->width)) {
            new_line(page, margin);
        }
        Piece bare = {item.start +
                          (separator->after == 1 && !is_first ? strlen(separator->text) - 1 : 0),
                      item.end - (item.end == piece.end ? 0 : separator->after)};
        bare.start = MIN(bare.start, bare.end); // in `a * * b`, two separators share a space
        put(page, (Piece){item.start, bare.start});
        lay_out_piece(page, bare, is_first ? indent : page->column,
                      after + (separator->after == 2));
        put(page, (Piece){bare.end, item.end});
    }
}

// The inside of each bracket lines up after it.
static void lay_out_brackets(Page *page, Piece piece, size_t reserve) {
    for (Piece atom = piece; atom.start < piece.end; atom.start = atom.end) {
        atom.end = skip_atom(atom.start, piece.end);
        if (*atom.start == '"' || atom.end - atom.start < 3) {
            put(page, atom);
            continue;
        }
        size_t bar = atom.start[1] == '|';
        put(page, (Piece){atom.start, atom.start + 1 + bar});
        lay_out_piece(page, (Piece){atom.start + 1 + bar, atom.end - 1}, page->column,
                      1 + (atom.end == piece.end ? reserve : 0));
        put(page, (Piece){atom.end - 1, atom.end});
    }
}

static void lay_out_piece(Page *page, Piece piece, size_t indent, size_t reserve) {
    if (page->column + columns_of(piece) + reserve <= page->width || page->depth == MAX_DEPTH) {
        put(page, piece);
        return;
    }
    const Separator *separator = SEPARATORS;
    while (separator < SEPARATORS + COUNT_OF(SEPARATORS) &&
           end_of_item(piece, separator) == piece.end) {
        separator++;
    }
    page->depth++;
    if (separator < SEPARATORS + COUNT_OF(SEPARATORS)) {
        lay_out_items(page, piece, separator, indent, reserve);
    } else {
        lay_out_brackets(page, piece, reserve);
    }
    page->depth--;
}

void lay_out_answer(Text *out, const char *lines, size_t width) {
    while (*lines != '\0') {
        Piece line = {lines, strchrnul(lines, '\n')};
        lay_out_piece(&(Page){out, .width = width}, line, strspn(lines, " "), 0);
        text_append(out, *line.end == '\n' ? "\n" : "");
        lines = line.end + (*line.end == '\n');
    }
}
