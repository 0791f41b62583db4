// Token constants, token lists, and the keywords of 1977.
#include "frontend/dialects/lcf/parser.h"

#include <ctype.h>

static const char LIST_QUOTE[] = "``";
enum { LIST_QUOTE_LENGTH = sizeof LIST_QUOTE - 1 };

static void append_escape(Text *text, int character) {
    static const char letters[] = "SRLTF", meanings[] = " \r\n\t\f";
    const char *letter = character > 0 ? strchr(letters, character) : NULL;
    if (isdigit(character)) {
        text_format(text, "%*s", character == '0' ? 10 : character - '0', "");
    } else {
        text_append_char(text, (char)(letter ? meanings[letter - letters] : character));
    }
}

const char *lcf_read_escape(Lexer *lexer) {
    int character = lexer_take(lexer);
    lexer_note_escape(lexer, character);
    append_escape(&lexer->scratch, character);
    return NULL;
}

// ---- Two backquotes, which are also the empty token

static bool usually_opens_list(const char *after) {
    if (!isspace((uint8_t)*after)) {
        return strchr(")];,.", *after) == NULL;
    }
    static const char *const sequels[] = {" then ", " else ", " => ", " | "};
    for (size_t i = 0; i < COUNT_OF(sequels); i++) {
        if (strncmp(after, sequels[i], strlen(sequels[i])) == 0) {
            return false;
        }
    }
    const char *next_quote = after + strcspn(after, "`\n");
    return strncmp(next_quote, LIST_QUOTE, LIST_QUOTE_LENGTH) == 0;
}

static size_t word_length(const char *text) {
    size_t length = 0;
    while (isalnum((uint8_t)text[length]) || text[length] == '_' || text[length] == '\'') {
        length++;
    }
    return length;
}

// They do if they touch an operand.
static bool must_open_list(Lexer *lexer) {
    const char *after = lexer_text(lexer);
    size_t length = word_length(after);
    return length > 0 ? !symbol_intern(lexer->symbols, after, length)->reserved
                      : *after == '`' || *after == '\\';
}

// Reads no further than a line that could end the phrase, since the next may not have been typed.
static bool list_closes_in_phrase(Lexer *lexer) {
    uint32_t position = lexer->position, line = lexer->line;
    bool closes = false, has_terminator = false;
    for (int byte; !closes && (byte = lexer_take(lexer)) != EOF;) {
        if (byte == '\n' && has_terminator) {
            break;
        }
        has_terminator |= byte == ';' && *lexer_text(lexer) == ';';
        closes = byte == '`' && *lexer_text(lexer) == '`';
        if (byte == '\\') {
            lexer_take(lexer);
        }
    }
    lexer->position = position;
    lexer->line = line;
    return closes;
}

static void read_list(Lexer *lexer, Token *token) {
    lexer_read_string(lexer, token, LIST_QUOTE);
    token->kind = token->kind == TOKEN_ERROR ? TOKEN_ERROR : TOKEN_SPECIAL;
}

// A list that runs on past the end of a phrase is a last resort, not worth waiting for.
static void read_runaway_list(Lexer *lexer, Token *token) {
    Prompt prompt = lexer->prompt;
    lexer->prompt = PROMPT_NONE;
    read_list(lexer, token);
    lexer->prompt = prompt;
    lexer->readings.is_far_fetched = true;
}

// After them.
static void read_list_or_empty_token(Lexer *lexer, Token *token) {
    if (must_open_list(lexer)) {
        read_list(lexer, token);
        lexer_warn_of_string(lexer, token);
        return;
    }
    bool looks_like_list = usually_opens_list(lexer_text(lexer));
    bool departs = readings_depart(&lexer->readings, token->span.start);
    bool closes = (looks_like_list || departs) && list_closes_in_phrase(lexer);
    if (closes && looks_like_list != departs) {
        read_list(lexer, token);
    } else if (!closes && looks_like_list && departs) {
        read_runaway_list(lexer, token);
    } else {
        token->kind = TOKEN_CONSTANT;
        token->constant = (Constant){CONSTANT_STRING, .bytes = ""};
    }
}

// ---- Words

// The book leaves these free for variables, so that is how they are usually read.
static bool scan_old_keyword(Lexer *lexer, Token *token) {
    static const struct {
        const char *old, *current;
    } keywords[] = {{"deftype", "lettype"}, {"test", "if"}};
    const char *text = lexer_text(lexer);
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        size_t length = strlen(keywords[i].old);
        if (strncmp(text, keywords[i].old, length) == 0 && word_length(text) == length &&
            readings_depart(&lexer->readings, lexer->position)) {
            token->kind = TOKEN_RESERVED;
            token->symbol = symbol_named(lexer->symbols, keywords[i].current);
            lexer->position += (uint32_t)length;
            return true;
        }
    }
    return false;
}

bool lcf_scan(Lexer *lexer, Token *token) {
    const char *text = lexer_text(lexer);
    if (*text == '"') {
        lexer_take(lexer);
        token->kind = TOKEN_ERROR;
        token->problem = "There are no PPLAMBDA quotations: a token goes between backquotes";
        return true;
    }
    if (strncmp(text, LIST_QUOTE, LIST_QUOTE_LENGTH) != 0) {
        return scan_old_keyword(lexer, token);
    }
    lexer->position += LIST_QUOTE_LENGTH;
    read_list_or_empty_token(lexer, token);
    return true;
}

// The source text is split, not the string made of it, since an escaped blank separates nothing.
Expression *lcf_token_list(Parser *parser) {
    Arena *arena = parser->arena;
    Span span = parser_take(parser).span;
    const char *source = parser->lexer.source->text.bytes;
    const char *end = source + span.end - LIST_QUOTE_LENGTH;
    Expression *list = new_expression(arena, EXPRESSION_LIST, span);
    Text word = {0};
    for (const char *at = source + span.start + LIST_QUOTE_LENGTH; at <= end; at++) {
        if (*at == '\\') {
            append_escape(&word, (uint8_t) * ++at);
        } else if (at < end && !isspace((uint8_t)*at)) {
            text_append_char(&word, *at);
        } else if (word.length > 0) {
            Expression *item =
                build_string(arena, arena_string(arena, word.bytes, word.length), span);
            item->constant.length = (uint32_t)word.length;
            VECTOR_PUSH_IN(arena, &list->items, item);
            text_truncate(&word, 0);
        }
    }
    text_free(&word);
    if (list->items.count > 0) {
        return list;
    }
    return build_apply(arena, lcf_hidden(parser, "tokens", span), list, span);
}
