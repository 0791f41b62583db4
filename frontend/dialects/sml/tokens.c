// The tokens of Standard ML that the shared lexer does not know (sections 2.2 to 2.5).
#include "frontend/dialects/sml/parser.h"

#include "frontend/syntax/standard_tokens.h"

#include <ctype.h>

static bool is_alphanumeric(char c) {
    return isalnum((uint8_t)c) || c == '_' || c == '\'';
}

static bool take_reserved(Lexer *lexer, Token *token, const char *word) {
    token->kind = TOKEN_RESERVED;
    token->symbol = symbol_named(lexer->symbols, word);
    lexer->position += (uint32_t)strlen(word);
    return true;
}

static size_t name_length(const Lexer *lexer, const char *text) {
    if (!isalpha((uint8_t)*text)) {
        return strspn(text, lexer->rules->symbols);
    }
    size_t length = 1;
    while (is_alphanumeric(text[length])) {
        length++;
    }
    return length;
}

static bool scan_name(Lexer *lexer, Token *token) {
    enum { MAX_QUALIFIERS = 1000 };
    const char *start = lexer_text(lexer), *text = start;
    Symbol *name = NULL;
    bool has_keyword = false;
    for (int count = 0;; count++) {
        size_t length = name_length(lexer, text);
        Symbol *part = symbol_intern(lexer->symbols, text, length);
        has_keyword |= part->reserved && strcmp(part->text, "=") != 0;
        name = name ? symbol_qualified(lexer->symbols, name, part) : part;
        bool goes_on = isalpha((uint8_t)*text) && text[length] == '.' &&
                       name_length(lexer, text + length + 1) > 0;
        text += length + goes_on;
        if (!goes_on) {
            break;
        }
        if (count == MAX_QUALIFIERS) {
            return refuse_token(lexer, token, (size_t)(text - start),
                                "This name has over 1000 qualifiers");
        }
    }
    if (has_keyword && name->qualifier != NULL) {
        return refuse_token(lexer, token, (size_t)(text - start),
                            "A reserved word cannot be part of a qualified name");
    }
    token->kind = name->reserved ? TOKEN_RESERVED : TOKEN_NAME;
    token->symbol = name;
    lexer->position += (uint32_t)(text - start);
    return true;
}

// Outside its gaps, which are the only way to another line.
static bool has_unprintable(const char *text, const char *end) {
    for (bool in_gap = false; text < end; text++) {
        if (*text == '\\') {
            text += in_gap ? 0 : 1 + (strncmp(text + 1, "^\\", 2) == 0);
            in_gap = !in_gap && isspace((uint8_t)*text);
        } else if (!in_gap && (*text < ' ' || *text > '~')) {
            return true;
        }
    }
    return false;
}

static bool scan_string(Lexer *lexer, Token *token) {
    if (scan_unclosed_string(lexer, token)) {
        return true;
    }
    uint32_t start = ++lexer->position;
    lexer_read_string(lexer, token, "\"");
    lexer_warn_of_string(lexer, token);
    if (lexer->is_strict && !(lexer->allowed & EXTENSION_TEXT) && token->kind != TOKEN_ERROR &&
        has_unprintable(lexer->source->text.bytes + start, lexer_text(lexer))) {
        refuse_token(lexer, token, 0,
                     "Under --strict, a string holds only printable ASCII: use an escape");
    }
    return true;
}

static bool scan_character(Lexer *lexer, Token *token) {
    lexer->position++;
    scan_string(lexer, token);
    if (token->kind == TOKEN_ERROR) {
        return true;
    }
    if (token->constant.length != 1) {
        return refuse_token(lexer, token, 0, "A character constant must hold exactly one byte");
    }
    token->constant = (Constant){CONSTANT_SMALL, .small = (uint8_t)token->constant.bytes[0],
                                 .form = WRITTEN_AS_CHARACTER};
    return true;
}

static bool scan_word(Lexer *lexer, Token *token) {
    const char *text = lexer_text(lexer);
    bool is_hexadecimal = text[2] == 'x';
    size_t prefix = strlen("0w") + is_hexadecimal;
    if (!(is_hexadecimal ? isxdigit((uint8_t)text[prefix]) : isdigit((uint8_t)text[prefix]))) {
        return false;
    }
    scan_digits(lexer, token, prefix, is_hexadecimal ? HEXADECIMAL : DECIMAL);
    token->constant.form = WRITTEN_AS_WORD;
    return true;
}

static bool scan_binary(Lexer *lexer, Token *token) {
    const char *text = lexer_text(lexer);
    bool is_word = strncmp(text, "0wb", strlen("0wb")) == 0;
    size_t prefix = (*text == '~') + is_word + strlen("0b");
    if ((!is_word && strncmp(text + (*text == '~'), "0b", strlen("0b")) != 0) ||
        strspn(text + prefix, "01") == 0) {
        return false;
    }
    scan_digits(lexer, token, prefix, BINARY);
    token->constant.form = is_word ? WRITTEN_AS_WORD : WRITTEN_PLAINLY;
    return true;
}

// Reads a copy that lacks the underscores between its digits. False if there are none.
static bool scan_spaced_number(Lexer *lexer, Token *token) {
    const char *text = lexer_text(lexer);
    size_t length = strspn(text, "0123456789abcdefABCDEFwx_.~");
    if (memchr(text, '_', length) == NULL || lexer->source->name == NULL) { // as in the copy
        return false;
    }
    char *copy = arena_allocate(lexer->arena, length + 1);
    uint32_t *ends = ARENA_ARRAY(lexer->arena, uint32_t, length + 1), count = 0;
    for (size_t i = 0; i < length; i++) {
        size_t gap = strspn(text + i, "_");
        i +=
            gap > 0 && isxdigit((uint8_t)text[i - 1]) && isxdigit((uint8_t)text[i + gap]) ? gap : 0;
        copy[count++] = text[i];
        ends[count] = (uint32_t)i + 1;
    }
    Source plain = {.text = {.bytes = copy, .length = count}};
    Lexer inner = {lexer->rules, &plain, .symbols = lexer->symbols, .allowed = lexer->allowed,
                   .arena = lexer->arena};
    Token number = lexer_next(&inner);
    text_free(&inner.scratch);
    number.span = token->span;
    *token = number;
    lexer->position += ends[inner.position];
    return true;
}

static const char *explain_stray_dot(const Lexer *lexer) {
    const char *text = lexer_text(lexer);
    char before = lexer->position > 0 ? text[-1] : ' ';
    if (isdigit((uint8_t)before) || isdigit((uint8_t)text[1])) {
        return "A real number needs digits on both sides of its point, as in 1.0 and 0.5";
    }
    return strchr("+-*/", before) != NULL ? "The operators on reals have no dot: write + - * /"
                                          : "A dot comes only after the name of a structure\nA "
                                            "field is selected as in #name r";
}

bool sml_scan(Lexer *lexer, Token *token) {
    const char *text = lexer_text(lexer);
    if ((lexer->allowed & EXTENSION_NUMBERS) && isdigit((uint8_t)text[*text == '~']) &&
        (scan_spaced_number(lexer, token) || scan_binary(lexer, token))) {
        return true;
    }
    switch (*text) {
    case '_':
        return take_reserved(lexer, token, "_");
    case '.':
        return strncmp(text, "...", 3) != 0 &&
               refuse_token(lexer, token, 1, explain_stray_dot(lexer));
    case '"':
        return scan_string(lexer, token);
    case '#':
        return text[1] == '"' ? scan_character(lexer, token)
                              : text[1] == '[' && take_reserved(lexer, token, "#[");
    case '0':
    case '~':
        return strncmp(text, "0w", 2) == 0 ? scan_word(lexer, token)
                                           : scan_hexadecimal(lexer, token);
    default:
        return isalpha((uint8_t)*text) && scan_name(lexer, token);
    }
}
