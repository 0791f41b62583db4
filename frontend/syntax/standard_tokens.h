// Strings and numbers as Standard ML has had them since 1990, for a dialect's own `scan`.
#ifndef FRONTEND_SYNTAX_STANDARD_TOKENS_H
#define FRONTEND_SYNTAX_STANDARD_TOKENS_H

#include "frontend/syntax/lexer.h"

enum { BINARY = 2, DECIMAL = 10, HEXADECIMAL = 16 };

// For LexerRules.escape.
const char *read_standard_escape(Lexer *lexer);

// Makes an error of the next `length` bytes. Always true.
bool refuse_token(Lexer *lexer, Token *token, size_t length, const char *problem);
// Takes the string that is next only if it is not closed on its line, or continued by a gap.
bool scan_unclosed_string(Lexer *lexer, Token *token);
// Takes an integer whose digits come after `prefix` bytes, of which the first may be a `~`.
void scan_digits(Lexer *lexer, Token *token, size_t prefix, int radix);
// False if no `0x` constant is next.
bool scan_hexadecimal(Lexer *lexer, Token *token);

#endif
