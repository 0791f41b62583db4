// The tokens of Mini-ML that the shared lexer does not know.
#include "frontend/dialects/miniml/miniml.h"

#include "frontend/syntax/standard_tokens.h"

#include <ctype.h>

// `Int.toString` is one name.
static bool scan_qualified_name(Lexer *lexer, Token *token) {
    const char *text = lexer_text(lexer);
    size_t length = 0;
    while (isalnum((uint8_t)text[length]) || text[length] == '_' || text[length] == '\'' ||
           (text[length] == '.' && isalpha((uint8_t)text[length + 1]))) {
        length++;
    }
    if (memchr(text, '.', length) == NULL) {
        return false;
    }
    token->kind = TOKEN_NAME;
    token->symbol = symbol_intern(lexer->symbols, text, length);
    lexer->position += (uint32_t)length;
    return true;
}

bool miniml_scan(Lexer *lexer, Token *token) {
    const char *text = lexer_text(lexer);
    if (strncmp(text, "#\"", 2) == 0) {
        return refuse_token(
            lexer, token, 1,
            "Mini-ML has no characters: its primitive types are int, real and string");
    }
    if (strncmp(text, "0w", 2) == 0 && (isdigit((uint8_t)text[2]) || text[2] == 'x')) {
        return refuse_token(lexer, token, 2,
                            "Mini-ML has no words: its primitive types are int, real and string");
    }
    if (*text == '"') {
        return scan_unclosed_string(lexer, token);
    }
    return isalpha((uint8_t)*text) ? scan_qualified_name(lexer, token)
                                   : scan_hexadecimal(lexer, token);
}
