#include "frontend/session/wrap.h"

#include <string.h>

// The length of the next piece that must stay on one line; sets the columns it takes.
static size_t next_piece(const char *line, char quote, size_t *columns) {
    size_t length = 0;
    *columns = 0;
    for (bool in_string = false; line[length] != '\0';) {
        char c = line[length++];
        *columns += (c & 0xC0) != 0x80;
        if (in_string && c == '\\' && line[length] != '\0') {
            length++;
            ++*columns;
        }
        in_string ^= c == quote;
        if (!in_string && (c == ' ' || c == ',') && line[length] != ' ') {
            break;
        }
    }
    return length;
}

void wrap_line(Text *out, const char *line, size_t width, char quote) {
    static const char indent[] = "    ";
    for (size_t column = 0, columns; *line != '\0';) {
        size_t length = next_piece(line, quote, &columns);
        if (column > strlen(indent) && column + columns > width) {
            text_truncate(out, out->length - (out->bytes[out->length - 1] == ' '));
            text_format(out, "\n%s", indent);
            column = strlen(indent);
        }
        text_append_bytes(out, line, length);
        line += length;
        column += columns;
    }
}
