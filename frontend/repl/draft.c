#include "frontend/repl/draft.h"

#include <ctype.h>

enum { INDENT = 2 };

typedef struct {
    LineReader reader;
    bool wants_more; // of a phrase that has begun
    Source source;
    Reporter reporter;
    Arena arena;
    Parser parser;
} Draft;

static ReadResult refuse_line(LineReader *reader, Prompt prompt, Text *lines) {
    (void)lines;
    ((Draft *)reader)->wants_more |= prompt == PROMPT_CONTINUATION;
    return READ_END;
}

static void open_draft(Draft *draft, Session *session, const char *text, size_t length) {
    *draft = (Draft){{refuse_line}, .source = source_of_reader("", &draft->reader)};
    text_format(&draft->source.text, "%.*s\n", (int)length, text);
    draft->reporter =
        (Reporter){.source = &draft->source, .max_nesting = session->options.max_nesting};
    draft->parser =
        parser_create(&draft->source, &session->lexicon, &draft->reporter, &draft->arena);
    draft->parser.lexer.prompt = PROMPT_NONE;
}

static void close_draft(Draft *draft) {
    parser_free(&draft->parser);
    text_free(&draft->reporter.message);
    arena_free(&draft->arena);
    source_free(&draft->source);
}

static size_t start_of_line(const char *text, size_t place) {
    while (place > 0 && text[place - 1] != '\n') {
        place--;
    }
    return place;
}

static bool is_blank(const char *text) {
    return text[strspn(text, " \t\n")] == '\0';
}

// ---- Parsing

typedef struct {
    bool wants_more, has_error;
    Span phrase, error;
} Verdict;

static bool parses_to_end(Draft *draft) {
    jmp_buf escape;
    draft->reporter.escape = &escape;
    if (setjmp(escape) != 0) {
        return false;
    }
    while (parse_phrase(&draft->parser).kind != PHRASE_END_OF_INPUT) {
    }
    return true;
}

static Verdict try_parsing(Session *session, const char *text) {
    Draft draft;
    open_draft(&draft, session, text, strlen(text));
    draft.parser.lexer.takes_commands = true;
    size_t fixities = session->lexicon.changes.count;
    bool is_parsed;
    do {
        is_parsed = parses_to_end(&draft);
    } while (!is_parsed && !draft.wants_more && parser_reread(&draft.parser, false));
    lexicon_close_scope(&session->lexicon, fixities);
    Verdict verdict = {draft.wants_more, !is_parsed && !draft.wants_more, draft.parser.phrase_start,
                       draft.reporter.span};
    close_draft(&draft);
    return verdict;
}

// Whether the text ends with a terminator that is outside all brackets, or is itself the error.
static bool looks_finished(Session *session, const char *text, const Verdict *verdict) {
    Draft draft;
    open_draft(&draft, session, text, strlen(text));
    parser_rewind(&draft.parser, verdict->phrase);
    OpenBrackets open = {0};
    Token last = {0};
    for (Token token; (token = lexer_next(&draft.parser.lexer)).kind != TOKEN_END; last = token) {
        parser_track_brackets(&draft.parser, &open, &token);
    }
    bool is_first_line = memchr(text, '\n', last.span.start) == NULL;
    bool is_finished =
        token_is(&last, session->lexicon.syntax->terminator) &&
        (open.count == 0 || is_first_line || last.span.start == verdict->error.start);
    close_draft(&draft);
    return is_finished;
}

bool draft_is_finished(Session *session, const char *text) {
    Verdict verdict = try_parsing(session, text);
    if (!verdict.has_error) {
        return !verdict.wants_more;
    }
    return is_blank(text + start_of_line(text, strlen(text))) ||
           looks_finished(session, text, &verdict);
}

// ---- Colour

static void paint(Ink *inks, size_t start, size_t end, Ink ink) {
    for (size_t i = start; i < end; i++) {
        inks[i] = ink;
    }
}

static Ink ink_of(const Token *token, const char *text, char quote) {
    const char *start = text + token->span.start;
    bool is_quoted = memchr(start, quote, token->span.end - token->span.start) != NULL;
    switch (token->kind) {
    case TOKEN_RESERVED:
        return isalpha((uint8_t)*start) ? INK_KEYWORD : INK_PLAIN;
    case TOKEN_TYPE_VARIABLE:
        return INK_TYPE_VARIABLE;
    case TOKEN_NAME:
        return INK_PLAIN;
    case TOKEN_CONSTANT:
        return is_quoted ? INK_STRING : INK_NUMBER;
    default:
        return is_quoted ? INK_STRING : INK_PLAIN;
    }
}

// What lies between two tokens is a comment.
static void paint_tokens(Draft *draft, const char *text, size_t length, Ink *inks) {
    Lexer *lexer = &draft->parser.lexer;
    for (size_t end = lexer->position; end < length;) {
        Token token = lexer_next(lexer);
        bool is_over = token.kind == TOKEN_END || token.ends == INSIDE_COMMENT;
        size_t start = is_over ? length : token.span.start;
        paint(inks, end + strspn(text + end, " \t\n"), start, INK_FAINT);
        end = is_over || token.ends == INSIDE_STRING ? length : MIN(token.span.end, length);
        if (!is_over) {
            paint(inks, start, end, ink_of(&token, text, lexer->rules->quote));
        }
        if (token.kind == TOKEN_NAME && token.symbol->qualifier != NULL) {
            paint(inks, start, start + token.symbol->qualifier->length, INK_QUALIFIER);
        }
    }
}

// An error in the last line may be only a word that is half typed.
void draft_colour(Session *session, const char *text, Ink *inks) {
    size_t length = strlen(text), last_line = start_of_line(text, length);
    Draft draft;
    open_draft(&draft, session, text, length);
    if (text[0] == ':' && isalpha((uint8_t)text[1])) {
        draft.parser.lexer.position = (uint32_t)strcspn(text, " \t\n");
        paint(inks, 0, draft.parser.lexer.position, INK_COMMAND);
    }
    paint_tokens(&draft, text, length, inks);
    close_draft(&draft);
    Verdict verdict = last_line > 0 ? try_parsing(session, text) : (Verdict){0};
    if (verdict.has_error && verdict.error.end < last_line) {
        paint(inks, verdict.error.start, verdict.error.end, INK_ERROR);
    }
}

// ---- Indentation

static int indentation_at(const char *text, size_t place) {
    return (int)strspn(text + start_of_line(text, place), " ");
}

// A line that ends with one of these has its sequel further in.
static const char *const leading_words[] = {"=", "==", "=>", ".", "then", "else", "of", "do", NULL};
// These divide a bracket, and stand under its opening.
static const char *const dividing_words[] = {"in", "with", "body", NULL};

static bool returns_to_opening(Draft *draft, const Bracket *bracket) {
    Token first = lexer_next(&draft->parser.lexer);
    return token_is(&first, bracket->closing) ||
           (isalpha((uint8_t)*bracket->opening) && token_is_among(&first, dividing_words));
}

int draft_indentation(Session *session, const char *text, size_t line, bool sees_line) {
    Draft draft;
    open_draft(&draft, session, text, line);
    OpenBrackets open = {0};
    VECTOR(uint32_t) openings = {0};
    Token last = {0};
    for (Token token;
         last.ends == INSIDE_NOTHING && (token = lexer_next(&draft.parser.lexer)).kind != TOKEN_END;
         last = token) {
        parser_track_brackets(&draft.parser, &open, &token);
        VECTOR_PUSH_IN(&draft.arena, &openings, token.span.start);
        openings.count = open.count;
    }
    const Bracket *bracket = open.count > 0 ? VECTOR_LAST(&open) : NULL;
    int outer = bracket != NULL ? indentation_at(text, VECTOR_LAST(&openings)) : 0;
    close_draft(&draft);
    if (last.ends != INSIDE_NOTHING) {
        return -1;
    }
    if (sees_line && bracket != NULL) {
        open_draft(&draft, session, text + line, strcspn(text + line, "\n"));
        bool returns = returns_to_opening(&draft, bracket);
        close_draft(&draft);
        if (returns) {
            return outer;
        }
    }
    if (last.kind == TOKEN_END ||
        (bracket == NULL && token_is(&last, session->lexicon.syntax->terminator))) {
        return 0;
    }
    int above = indentation_at(text, last.span.start);
    return MAX(outer, token_is_among(&last, leading_words) ? above : 0) + INDENT;
}
