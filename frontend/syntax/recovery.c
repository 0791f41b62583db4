// Finding the end of a phrase that has a syntax error.
#include "frontend/syntax/parser.h"

enum { MAX_MISSING_BRACKETS = 16 };

void parser_track_brackets(Parser *parser, OpenBrackets *open, const Token *token) {
    for (const Bracket *bracket = parser->lexicon->syntax->brackets; bracket->opening; bracket++) {
        if (token_is(token, bracket->opening)) {
            VECTOR_PUSH_IN(parser->arena, open, bracket);
            return;
        }
    }
    for (size_t i = open->count; i > 0 && open->count - i < MAX_MISSING_BRACKETS; i--) {
        if (token_is(token, open->items[i - 1]->closing)) {
            open->count = i - 1;
            return;
        }
    }
}

long parser_indentation(const Parser *parser, Span span) {
    const char *text = parser->lexer.source->text.bytes;
    uint32_t start = span.start;
    while (start > 0 && (text[start - 1] == ' ' || text[start - 1] == '\t')) {
        start--;
    }
    return start == 0 || text[start - 1] == '\n' ? (long)(span.start - start) : -1;
}

long margin_at(const Source *source, uint32_t offset) {
    const char *text = source->text.bytes, *newline = memrchr(text, '\n', offset);
    return (long)strspn(newline != NULL ? newline + 1 : text, " \t");
}

// Whether the layout shows that a token after a terminator starts a phrase, though a bracket is
// still open.
static bool seems_to_start_phrase(const Parser *parser, const OpenBrackets *open,
                                  const Token *token, long margin) {
    long indented = parser_indentation(parser, token->span);
    if (indented < 0 || indented > margin) {
        return false;
    }
    if (open->items[0]->holds_phrases && token->kind == TOKEN_RESERVED) {
        return token_is(token, open->items[0]->opening);
    }
    return !token_is(token, VECTOR_LAST(open)->closing) && !token_is(token, "in");
}

// An unclosed string runs to the end of its line, and so takes in the terminator.
static bool ends_with_terminator(const Parser *parser, const Token *token) {
    const char *terminator = parser->lexicon->syntax->terminator;
    const char *end = parser->lexer.source->text.bytes + token->span.end;
    size_t length = strlen(terminator);
    return token_is(token, terminator) ||
           (token->kind == TOKEN_ERROR && token->span.end - token->span.start > length &&
            memcmp(end - length, terminator, length) == 0);
}

// Reads the phrase again from its start, to learn which brackets are open at the error. It ends at
// the next terminator outside them all.
void parser_recover(Parser *parser) {
    uint32_t error = parser->reporter->span.start;
    long margin = MAX(parser_indentation(parser, parser->phrase_start), 0);
    parser_rewind(parser, parser->phrase_start);
    parser->lexer.prompt = PROMPT_NONE;
    OpenBrackets open = {0};
    for (bool after_terminator = false;;) {
        Token token = lexer_next(&parser->lexer);
        if (token.kind == TOKEN_END) {
            return;
        }
        bool reached_error = token.span.end > error;
        if (after_terminator && reached_error && open.count > 0 &&
            seems_to_start_phrase(parser, &open, &token, margin)) {
            parser_rewind(parser, token.span);
            return;
        }
        parser_track_brackets(parser, &open, &token);
        after_terminator = ends_with_terminator(parser, &token);
        if (after_terminator && reached_error && open.count == 0) {
            return;
        }
    }
}
