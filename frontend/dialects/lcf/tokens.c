// Token constants and token lists.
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
    append_escape(&lexer->scratch, lexer_take(lexer));
    return NULL;
}

// Two backquotes are also the empty token. What follows them on the line decides.
static bool opens_list(const char *after) {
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

bool lcf_scan(Lexer *lexer, Token *token) {
    const char *text = lexer_text(lexer);
    if (*text == '"') {
        lexer_take(lexer);
        token->kind = TOKEN_ERROR;
        token->problem = "There are no PPLAMBDA quotations: a token goes between backquotes";
        return true;
    }
    if (strncmp(text, LIST_QUOTE, LIST_QUOTE_LENGTH) != 0 ||
        !opens_list(text + LIST_QUOTE_LENGTH)) {
        return false;
    }
    lexer->position += LIST_QUOTE_LENGTH;
    lexer_read_string(lexer, token, LIST_QUOTE);
    token->kind = token->kind == TOKEN_ERROR ? TOKEN_ERROR : TOKEN_SPECIAL;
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
