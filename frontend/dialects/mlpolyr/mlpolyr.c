#include "frontend/dialects/mlpolyr/mlpolyr.h"

#include "frontend/dialects/sml83/sml83.h"
#include "frontend/dialects/unix/unix.h"

#include <ctype.h>

enum { CODE_DIGITS = 3 };

static const char ESCAPE_LETTERS[] = "ntr\"\\";
static const char ESCAPE_MEANINGS[] = "\n\t\r\"\\";

const char *mlpolyr_read_escape(Lexer *lexer) {
    const char *text = lexer_text(lexer);
    const char *letter = *text ? strchr(ESCAPE_LETTERS, *text) : NULL;
    if (letter != NULL) {
        lexer_take(lexer);
        text_append_char(&lexer->scratch, ESCAPE_MEANINGS[letter - ESCAPE_LETTERS]);
        return NULL;
    }
    int code = 0, digits = 0;
    for (; digits < CODE_DIGITS && isdigit((uint8_t)*lexer_text(lexer)); digits++) {
        code = code * 10 + lexer_take(lexer) - '0';
    }
    text_append_char(&lexer->scratch, (char)code);
    return digits == CODE_DIGITS && code <= UINT8_MAX
               ? NULL
               : "This string has an escape other than \\n, \\t, \\r, \\\", \\\\ or \\000 to \\255";
}

static void print_string_byte(Text *text, uint8_t byte) {
    const char *meaning = byte ? strchr(ESCAPE_MEANINGS, byte) : NULL;
    if (meaning != NULL) {
        text_format(text, "\\%c", ESCAPE_LETTERS[meaning - ESCAPE_MEANINGS]);
    } else {
        text_format(text, byte >= ' ' && byte <= '~' ? "%c" : "\\%03d", byte);
    }
}

static const Style style = {
    .types = {" * ", "()", BRACKET_AS_NEEDED, print_primed_variable, false},
    .list_separator = ", ",
    .tuple_separator = ", ",
    .function = "fn",
    .before_bracket = " ",
    .failure = "Exception: ",
    .minus = '-',
    .quote = '"',
    .string_byte = print_string_byte,
    .answer = print_val_answer,
};

static const LibraryFile library[] = {
    {"mlpolyr/operations.ml", &unix_syntax},
    {"mlpolyr/string.mlpr", &mlpolyr_syntax},
    {0},
};

static const Renaming renamings[] = {
    {SPACE_VALUE, "=", "=="},
    {SPACE_VALUE, "nil", NULL},
    {SPACE_VALUE, "ref", NULL},
    {0},
};

const Dialect mlpolyr_dialect = {
    .name = "mlpolyr",
    .title = "MLPolyR",
    .extension = ".mlpr",
    .prompt = "- ",
    .continuation_prompt = "  ",
    .syntax = &mlpolyr_syntax,
    .type_syntax = &sml83_syntax, // its own programs have no way to write one
    .style = &style,
    .policies = {.value_restriction = true, .polymorphic_records = true},
    .match_failure = "match",
    .bind_failure = "match",
    .library = library,
    .renamings = renamings,
};
