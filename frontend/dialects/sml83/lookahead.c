#include "frontend/dialects/sml83/parser.h"

bool sml83_starts_declaration(const Token *token) {
    static const char *const openers[] = {"val",   "type",   "abstype", "exception", "local",
                                          "infix", "infixr", "nonfix",  NULL};
    return token->kind == TOKEN_RESERVED && token_is_among(token, openers);
}

bool sml83_at_declaration(Parser *parser) {
    if (!parser_at(parser, "(")) {
        return sml83_starts_declaration(parser_peek(parser));
    }
    Bookmark start = parser_bookmark(parser);
    while (parser_at(parser, "(")) {
        parser_take(parser);
    }
    bool found = sml83_starts_declaration(parser_peek(parser));
    parser_go_back(parser, start);
    return found;
}

// Takes all that could be part of a varstruct or a type, up to a bracket that it has not opened.
static void skip_varstructs(Parser *parser) {
    static const char *const inner_words[] = {",", ":", "_", "as", "op", NULL};
    for (uint32_t parentheses = 0, lists = 0;; parser_take(parser)) {
        const Token *token = parser_peek(parser);
        if (token_is(token, "(")) {
            check_nesting(parser->reporter, parser->depth + ++parentheses, token->span, "phrase");
        } else if (token_is(token, "[")) {
            lists++;
        } else if (token_is(token, ")") && parentheses > 0) {
            parentheses--;
        } else if (token_is(token, "]") && lists > 0) {
            lists--;
        } else if (token->kind == TOKEN_END ||
                   (token->kind == TOKEN_RESERVED && !token_is_among(token, inner_words) &&
                    !(token_is(token, ";") && lists > 0))) {
            return;
        }
    }
}

// Whether `opening` is next, and then varstructs, and then one of the words.
static bool leads_to(Parser *parser, const char *opening, const char *const *words) {
    if (!parser_at(parser, opening)) {
        return false;
    }
    Bookmark start = parser_bookmark(parser);
    parser_take(parser);
    skip_varstructs(parser);
    bool found = token_is_among(parser_peek(parser), words);
    parser_go_back(parser, start);
    return found;
}

bool sml83_at_enclosed_match(Parser *parser) {
    return leads_to(parser, "(", (const char *[]){".", NULL});
}

bool sml83_at_enclosed_bindings(Parser *parser) {
    return leads_to(parser, "(", (const char *[]){"=", "rec", NULL});
}

bool sml83_at_clause(Parser *parser) {
    return leads_to(parser, "|", (const char *[]){"=", NULL});
}

// A type would go on after the ")" with a name: that of a type constructor, `*` or `->`.
bool sml83_at_enclosed_components(Parser *parser) {
    if (!parser_at(parser, "(")) {
        return false;
    }
    Bookmark start = parser_bookmark(parser);
    parser_take(parser);
    skip_varstructs(parser);
    bool goes_on = parser_accept(parser, ")") && parser_peek(parser)->kind == TOKEN_NAME;
    parser_go_back(parser, start);
    return !goes_on;
}
