#include "frontend/projects/words.h"

#include "frontend/syntax/standard_tokens.h"

#include <ctype.h>

static const char *const KEYWORDS[SPACE_COUNT] = {
    [SPACE_MODULE] = "structure", [SPACE_SIGNATURE] = "signature", [SPACE_FUNCTOR] = "functor"};

bool take_token(Lexer *lexer, Token *token, TokenKind kind, size_t length) {
    token->kind = kind;
    token->symbol = symbol_intern(lexer->symbols, lexer_text(lexer), length);
    lexer->position += (uint32_t)length;
    return true;
}

static bool is_in_word(char c, const char *marks) {
    return (uint8_t)c > ' ' && c != '"' && strchr(marks, c) == NULL;
}

bool scan_word_or_mark(Lexer *lexer, Token *token, const char *marks) {
    const char *text = lexer_text(lexer);
    if (*text == '"') {
        return false;
    }
    size_t length = 0;
    for (bool in_variable = false;; length++) {
        char c = text[length];
        if (c == '(' && length > 0 && text[length - 1] == '$') {
            in_variable = true;
        } else if (c == ')' && in_variable) {
            in_variable = false;
        } else if (!is_in_word(c, marks)) {
            return take_token(lexer, token, length ? TOKEN_NAME : TOKEN_RESERVED, MAX(length, 1));
        }
    }
}

void use_scanner(Parser *parser, bool (*scan)(Lexer *lexer, Token *token)) {
    static const char *const none[] = {NULL};
    LexerRules rules = {.reserved = none,
                        .comment_open = "(*",
                        .comment_close = "*)",
                        .symbols = "",
                        .quote = '"',
                        .escape = read_standard_escape,
                        .scan = scan};
    parser->lexer.rules = arena_copy(parser->arena, &rules, sizeof rules);
    if (parser->ahead_count > 0) {
        parser_rewind(parser, parser_here(parser));
    }
}

Name parse_path(Parser *parser, const char *what) {
    return token_is_string(parser_peek(parser)) ? parser_expect_string_name(parser, what)
                                                : parser_expect_name(parser, what);
}

NameSpace module_space(const Token *token) {
    NameSpace space = SPACE_MODULE;
    while (space < SPACE_COUNT && !token_is(token, KEYWORDS[space])) {
        space++;
    }
    return space;
}

const char *module_keyword(NameSpace space) {
    return KEYWORDS[space];
}

bool is_identifier(const Token *token) {
    if (token->kind != TOKEN_NAME || !isalpha((uint8_t)*token->symbol->text)) {
        return false;
    }
    const char *rest = token->symbol->text;
    while (isalnum((uint8_t)*rest) || *rest == '_' || *rest == '\'') {
        rest++;
    }
    return *rest == '\0';
}

Name parse_identifier(Parser *parser, const char *kind) {
    if (!is_identifier(parser_peek(parser))) {
        parser_expected(parser, arena_format(parser->arena, "the name of a %s", kind));
    }
    return parser_expect_name(parser, kind);
}
