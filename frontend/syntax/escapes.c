// String escapes as Cardelli and Milner had them.
#include "frontend/syntax/grammar.h"

enum { CONTROL_MASK = 0x1F };

static const char LETTERS[] = "LTBEND";
static const char MEANINGS[] = {'\n', '\t', '\b', '\033', '\0', '\177'};

const char *read_classic_escape(Lexer *lexer, int character, char carriage_return) {
    const char *letter = character > 0 ? strchr(LETTERS, character) : NULL;
    if (character >= '0' && character <= '9') {
        text_format(&lexer->scratch, "%*s", character == '0' ? 10 : character - '0', "");
        return NULL;
    }
    lexer_note_escape(lexer, character);
    if (letter != NULL) {
        character = (uint8_t)MEANINGS[letter - LETTERS];
    } else if (character == carriage_return) {
        character = '\r';
    } else if (character == '^') {
        int control = lexer_take(lexer);
        if (control < '?' || control > '~') {
            return "This string has \\^ before a character that has no control code";
        }
        character = control == '?' ? '\177' : control & CONTROL_MASK;
    }
    text_append_char(&lexer->scratch, (char)character);
    return NULL;
}

void write_classic_escape(Text *text, uint8_t code, char carriage_return) {
    text_append(text, code > INT8_MAX ? "\\#" : "");
    char byte = (char)(code & INT8_MAX);
    const char *meaning = memchr(MEANINGS, byte, sizeof MEANINGS);
    if (meaning != NULL || byte == '\r') {
        text_format(text, "\\%c", meaning ? LETTERS[meaning - MEANINGS] : carriage_return);
    } else if (byte < ' ') {
        text_format(text, "\\^%c", byte + '@');
    } else {
        text_append(text, byte == '"' || byte == '\\' ? "\\" : "");
        text_append_char(text, byte);
    }
}
