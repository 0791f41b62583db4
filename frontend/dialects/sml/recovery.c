// Going on after a syntax error in a declaration, for `ml --check`.
#include "frontend/dialects/sml/parser.h"

typedef struct {
    Parser *parser;
    Level level;
    Declaration *declaration;
} Attempt;

bool sml_starts_declaration(const Token *token) {
    static const char *const keywords[] = {
        "val",   "fun",    "type",   "datatype",  "abstype",   "exception", "local", "open",
        "infix", "infixr", "nonfix", "structure", "signature", "functor",   NULL};
    return token->kind == TOKEN_RESERVED && token_is_among(token, keywords);
}

static void attempt_declaration(void *context) {
    static const char *const closers[] = {";", "end", "in", ")", NULL};
    Attempt *attempt = context;
    attempt->declaration = sml_declaration(attempt->parser, attempt->level);
    const Token *next = parser_peek(attempt->parser);
    if (attempt->declaration != NULL && next->kind != TOKEN_END && !sml_starts_declaration(next) &&
        !token_is_among(next, closers)) {
        parser_expected(attempt->parser, "another declaration");
    }
}

// The next declaration is taken to start on a line that is indented no further than this one.
static void skip_declaration(Parser *parser, Span start) {
    long margin = parser_indentation(parser, start);
    uint32_t error = parser->reporter->span.start;
    parser_rewind(parser, start);
    parser->lexer.prompt = PROMPT_NONE;
    for (Token token;;) {
        token = lexer_next(&parser->lexer);
        long indented = parser_indentation(parser, token.span);
        bool is_next =
            indented >= 0 &&
            (indented < margin || (indented <= MAX(margin, 0) && sml_starts_declaration(&token)));
        if (token.kind == TOKEN_END || (is_next && token.span.start >= MAX(error, start.end))) {
            parser_rewind(parser, token.kind == TOKEN_END ? (Span){parser->lexer.position, 0,
                                                                   .line = parser->lexer.line}
                                                          : token.span);
            return;
        }
    }
}

Declaration *sml_declaration_or_error(Parser *parser, Level level) {
    const Parser before = *parser;
    Span start = parser_here(parser);
    size_t fixities = parser->lexicon->changes.count;
    Attempt attempt = {parser, .level = level};
    if (try_reporting(parser->reporter, attempt_declaration, &attempt)) {
        return attempt.declaration;
    }
    lexicon_close_scope(parser->lexicon, fixities);
    parser->depth = before.depth;
    parser->type_variables = before.type_variables;
    skip_declaration(parser, start);
    return new_declaration(parser->arena, DECLARE_UNREADABLE, start);
}
