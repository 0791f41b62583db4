#include "lib/base/escapes.h"

#include <string.h>

static const char LETTERS[] = "abtnvfr\"\\";
static const char MEANINGS[] = "\a\b\t\n\v\f\r\"\\";

char escaped_byte(int letter) {
    const char *found = letter > 0 ? strchr(LETTERS, letter) : NULL;
    return found != NULL ? MEANINGS[found - LETTERS] : '\0';
}

void append_escaped(Text *text, uint8_t byte) {
    const char *meaning = byte != 0 ? strchr(MEANINGS, byte) : NULL;
    if (meaning != NULL) {
        text_format(text, "\\%c", LETTERS[meaning - MEANINGS]);
    } else if (byte < ' ') {
        text_format(text, "\\^%c", byte + '@');
    } else {
        text_format(text, byte > '~' ? "\\%d" : "%c", byte);
    }
}
