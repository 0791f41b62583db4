// What the parsers of build files share. Comments and strings are Standard ML's. All else is a
// mark, which is a TOKEN_RESERVED of one character, or a word, which is a TOKEN_NAME.
#ifndef FRONTEND_PROJECTS_WORDS_H
#define FRONTEND_PROJECTS_WORDS_H

#include "frontend/syntax/parser.h"

// For a lexer's `scan`. `$(NAME)` is part of a word, whatever the marks.
bool scan_word_or_mark(Lexer *lexer, Token *token, const char *marks);
// Makes a token of the next `length` bytes, and gives true.
bool take_token(Lexer *lexer, Token *token, TokenKind kind, size_t length);
// From the next token on. Nothing must have been looked at beyond that one.
void use_scanner(Parser *parser, bool (*scan)(Lexer *lexer, Token *token));

// A word or a string. `what` completes "I was expecting ".
Name parse_path(Parser *parser, const char *what);
// The space of the `structure`, `signature` or `functor` that the token is; or SPACE_COUNT.
NameSpace module_space(const Token *token);
const char *module_keyword(NameSpace space);
bool is_identifier(const Token *token);
Name parse_identifier(Parser *parser, const char *kind);

#endif
