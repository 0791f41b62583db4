// Recognises the language that MLPolyR later became, so that its programs get more than a syntax
// error. Its keywords are plain names here, so each sign is a run of tokens that is rare or
// impossible in the language of 2005.
#include "frontend/dialects/mlpolyr/mlpolyr.h"

enum { LONGEST_SIGN = 3 };

static const char ANY_NAME[] = "a name";

static const struct {
    const char *words[LONGEST_SIGN];
    const char *form;
} signs[] = {
    {{"let", "val", ANY_NAME}, "let val ... end"},
    {{"let", "val", "("}, "let val ... end"},
    {{"let", "val", "{"}, "let val ... end"},
    {{"let", "val", "_"}, "let val ... end"},
    {{"let", "fun"}, "let fun ... end"},
    {{"val", ANY_NAME, "="}, "val declarations"},
    {{"cases", "`"}, "cases"},
    {{"nocases"}, "cases"},
    {{"with", ANY_NAME}, "match ... with"},
    {{"`", ANY_NAME}, "variants"},
    {{"fn", ANY_NAME, "=>"}, "fn"},
    {{"fn", "_", "=>"}, "fn"},
    {{"{", "|"}, "{| ... |}"},
    {{".", ".", "."}, "... in a record"},
    {{"fun", ANY_NAME, "{"}, "record patterns"},
};

// By its text, since a backquote is no token.
static bool is_word(const Source *source, const Token *token, const char *word) {
    if (word == ANY_NAME) {
        return token->kind == TOKEN_NAME;
    }
    size_t length = strlen(word);
    return token->span.end - token->span.start == length &&
           memcmp(source->text.bytes + token->span.start, word, length) == 0;
}

// NULL if no sign starts at the first of the tokens.
static const char *form_at(const Source *source, const Token *tokens) {
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        size_t matched = 0;
        while (matched < LONGEST_SIGN &&
               (signs[i].words[matched] == NULL ||
                is_word(source, &tokens[matched], signs[i].words[matched]))) {
            matched++;
        }
        if (matched == LONGEST_SIGN) {
            return signs[i].form;
        }
    }
    return NULL;
}

// In a script, anywhere; otherwise as far as the line of the error.
static const char *find_later_form(const Parser *parser, Lexer *lexer) {
    Token window[LONGEST_SIGN];
    for (size_t i = 0; i < LONGEST_SIGN; i++) {
        window[i] = lexer_next(lexer);
    }
    while (window[0].kind != TOKEN_END &&
           (parser->is_script || window[0].span.line <= parser->lexer.line)) {
        const char *form = form_at(lexer->source, window);
        if (form != NULL) {
            return form;
        }
        memmove(window, window + 1, (LONGEST_SIGN - 1) * sizeof(Token));
        window[LONGEST_SIGN - 1] = lexer_next(lexer);
    }
    return NULL;
}

void mlpolyr_explain_later_syntax(Parser *parser) {
    Source source = *parser->lexer.source;
    source.reader = NULL;
    Lexer lexer = {.rules = parser->lexer.rules,
                   .source = &source,
                   .symbols = parser->lexer.symbols,
                   .arena = parser->arena,
                   .position = parser->phrase_start.start,
                   .line = parser->phrase_start.line,
                   .prompt = PROMPT_NONE};
    const char *form = find_later_form(parser, &lexer);
    text_free(&lexer.scratch);
    if (form != NULL) {
        text_format(&parser->reporter->message,
                    "\nThis looks like a later MLPolyR: Fam ML implements the language of 2005, "
                    "which has no %s",
                    form);
    }
}
