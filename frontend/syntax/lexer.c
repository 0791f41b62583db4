#include "frontend/syntax/lexer.h"

#include "lib/base/encoding.h"
#include "lib/base/rounding.h"

#include <math.h>

enum { MAX_SMALL_DIGITS = 10, DEL = 127 };

void reserve_words(const LexerRules *rules, SymbolTable *symbols, bool reserved) {
    for (const char *const *word = rules->reserved; *word != NULL; word++) {
        symbol_named(symbols, *word)->reserved = reserved;
    }
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_letter(char c) {
    return ((c | ' ') >= 'a' && (c | ' ') <= 'z') || c == '_';
}

static bool is_among(char c, const char *set) {
    return c != '\0' && set != NULL && strchr(set, c) != NULL;
}

static bool has_more(Lexer *lexer) {
    if (lexer->command_end != 0) {
        return lexer->position < lexer->command_end;
    }
    return lexer->position < lexer->source->text.length ||
           source_extend(lexer->source, lexer->prompt);
}

int lexer_take(Lexer *lexer) {
    if (!has_more(lexer)) {
        return EOF;
    }
    uint8_t byte = (uint8_t)lexer->source->text.bytes[lexer->position++];
    lexer->line += byte == '\n';
    return byte;
}

static bool is_next(const Lexer *lexer, const char *text) {
    return *lexer_text(lexer) == *text && strncmp(lexer_text(lexer), text, strlen(text)) == 0;
}

static bool take_text(Lexer *lexer, const char *text) {
    if (!is_next(lexer, text)) {
        return false;
    }
    lexer->position += (uint32_t)strlen(text);
    return true;
}

static void set_problem(Token *token, const char *problem) {
    token->kind = TOKEN_ERROR;
    token->problem = problem;
}

static Span span_here(const Lexer *lexer) {
    return (Span){lexer->position, lexer->position + 1, lexer->line, lexer->file};
}

// Not while the rest of a bad phrase is skipped.
static bool is_worth_warning(Lexer *lexer, Span span) {
    if (lexer->prompt == PROMPT_NONE || span.start < lexer->warned_to) {
        return false;
    }
    lexer->warned_to = span.end;
    return true;
}

static bool skip_line_comment(Lexer *lexer) {
    if (!(lexer->allowed & EXTENSION_LINE_COMMENTS) || !is_next(lexer, "(*)")) {
        return false;
    }
    lexer->position += (uint32_t)strcspn(lexer_text(lexer), "\n");
    return true;
}

// After the opening of a comment. False if it is never closed.
static bool skip_comment(Lexer *lexer, const char *opening, const char *closing) {
    Prompt prompt = lexer->prompt;
    lexer->prompt = prompt == PROMPT_PHRASE ? PROMPT_CONTINUATION : prompt;
    size_t depth = 1;
    while (depth > 0 && has_more(lexer)) {
        if (skip_line_comment(lexer)) {
            continue;
        }
        if (take_text(lexer, closing)) {
            depth--;
        } else if (take_text(lexer, opening)) {
            depth++;
        } else {
            lexer_take(lexer);
        }
    }
    lexer->prompt = prompt;
    return depth == 0;
}

// Where one mark both opens and closes, a comment that lacks its own ends at the next one's start.
// That leaves a mark with no partner on the line where it ends.
static void note_if_runaway(Lexer *lexer, Span start) {
    const char *mark = lexer->rules->comment_open;
    if (start.line == lexer->line || lexer->runaway_comment.line != 0 ||
        strcmp(mark, lexer->rules->comment_close) != 0) {
        return;
    }
    bool is_odd = false;
    for (const char *at = lexer_text(lexer); *at != '\n' && *at != '\0'; at++) {
        is_odd ^= strncmp(at, mark, strlen(mark)) == 0;
    }
    if (is_odd) {
        lexer->runaway_comment = start;
    }
}

// False, with the token set, if no token follows.
static bool skip_blanks(Lexer *lexer, Token *token) {
    const LexerRules *rules = lexer->rules;
    while (has_more(lexer)) {
        uint8_t c = (uint8_t)*lexer_text(lexer);
        token->span = span_here(lexer);
        bool is_long = rules->long_comment_open != NULL && is_next(lexer, rules->long_comment_open);
        const char *opening = is_long ? rules->long_comment_open : rules->comment_open;
        if (c == ' ' || (c >= '\t' && c <= '\r')) {
            lexer_take(lexer);
        } else if (c < ' ' || c == DEL) {
            if (is_worth_warning(lexer, token->span)) {
                warn_at(lexer->reporter, token->span, "Illegal character (code %d) ignored", c);
            }
            lexer_take(lexer);
        } else if (skip_line_comment(lexer)) {
            continue;
        } else if (!take_text(lexer, opening)) {
            return true;
        } else if (!skip_comment(lexer, opening,
                                 is_long ? rules->long_comment_close : rules->comment_close)) {
            set_problem(token, "This comment is never closed");
            token->ends = INSIDE_COMMENT;
            return false;
        } else if (!is_long) {
            note_if_runaway(lexer, token->span);
        }
    }
    token->kind = TOKEN_END;
    token->span = (Span){lexer->last_end, lexer->last_end, MAX(lexer->last_line, 1), lexer->file};
    return false;
}

void lexer_read_string(Lexer *lexer, Token *token, const char *closing) {
    const char *problem = NULL;
    uint32_t start = lexer->position, line = lexer->line;
    text_truncate(&lexer->scratch, 0);
    lexer->idle_escape.line = 0;
    for (;;) {
        if (!has_more(lexer)) {
            // Most likely the rest of the text is not part of it.
            lexer->position = start;
            lexer->line = line;
            lexer->position += (uint32_t)strcspn(lexer_text(lexer), "\n");
            set_problem(token, "This string is never closed");
            token->ends = INSIDE_STRING;
            return;
        }
        if (take_text(lexer, closing)) {
            break;
        }
        int byte = lexer_take(lexer);
        if (byte == '\\') {
            const char *bad_escape = lexer->rules->escape(lexer);
            problem = problem ? problem : bad_escape;
        } else {
            text_append_char(&lexer->scratch, (char)byte);
        }
    }
    size_t length = lexer->scratch.length;
    token->kind = TOKEN_CONSTANT;
    token->constant = (Constant){CONSTANT_STRING, (uint32_t)length,
                                 .bytes = arena_string(lexer->arena, lexer->scratch.bytes, length)};
    if (problem != NULL) {
        set_problem(token, problem);
    }
}

// Escapes of C and of later MLs, which in the early ones are only letters.
static const struct {
    char letter;
    const char *meaning;
} later_escapes[] = {{'n', "a new line"}, {'t', "a tab"}, {'r', "a carriage return"}};

void lexer_note_escape(Lexer *lexer, int character) {
    for (size_t i = 0; i < COUNT_OF(later_escapes); i++) {
        if (character == later_escapes[i].letter && lexer->idle_escape.line == 0) {
            lexer->idle_escape =
                (Span){lexer->position - 2, lexer->position, lexer->line, lexer->file};
        }
    }
}

static void warn_of_escape(Lexer *lexer) {
    char letter = lexer->source->text.bytes[lexer->idle_escape.end - 1];
    size_t i = 0;
    while (later_escapes[i].letter != letter) {
        i++;
    }
    warn_at(lexer->reporter, lexer->idle_escape, "\\%c is just the letter %c: for %s, write \\%c",
            letter, letter, later_escapes[i].meaning, lexer->rules->control_letters[i]);
}

void lexer_warn_of_string(Lexer *lexer, const Token *token) {
    Span whole = {token->span.start, lexer->position, token->span.line, lexer->file};
    if (token->kind == TOKEN_ERROR || !is_worth_warning(lexer, whole)) {
        return;
    }
    if (lexer->idle_escape.line != 0) {
        warn_of_escape(lexer);
    }
    if (source_was_recoded(lexer->source, whole.start, whole.end)) {
        warn_at(lexer->reporter, whole,
                "This string has text from a line that is not UTF-8\n"
                "It is read as Latin-1 and holds UTF-8, so its bytes are not those of the file");
    }
}

static const char *skip_digits(const char *text) {
    while (is_digit(*text)) {
        text++;
    }
    return text;
}

static const char *skip_fraction_and_exponent(const char *text) {
    if (text[0] == '.' && is_digit(text[1])) {
        text = skip_digits(text + 1);
    }
    if ((text[0] == 'E' || text[0] == 'e') && is_digit(text[1 + (text[1] == '~')])) {
        text = skip_digits(text + 2);
    }
    return text;
}

static void read_number(Lexer *lexer, Token *token) {
    const char *start = lexer_text(lexer), *digits = start + (*start == '~');
    while (digits[0] == '0' && is_digit(digits[1])) {
        digits++;
    }
    const char *whole_end = skip_digits(digits);
    const char *end =
        lexer->rules->real_literals ? skip_fraction_and_exponent(whole_end) : whole_end;
    lexer->position += (uint32_t)(end - start);

    Text *number = &lexer->scratch;
    text_truncate(number, 0);
    text_append(number, *start == '~' ? "-" : "");
    for (const char *at = digits; at < end; at++) {
        text_append_char(number, *at == '~' ? '-' : *at);
    }
    token->kind = TOKEN_CONSTANT;
    int64_t value = end - digits <= MAX_SMALL_DIGITS ? strtoll(number->bytes, NULL, 10) : INT64_MAX;
    if (end != whole_end) {
        int mode = round_to_nearest();
        token->constant = (Constant){CONSTANT_REAL, .real = strtod(number->bytes, NULL)};
        fesetround(mode);
        if (isinf(token->constant.real)) {
            set_problem(token, "This real number is too large");
        }
    } else if (fits_small(value)) {
        token->constant = (Constant){CONSTANT_SMALL, .small = (int32_t)value};
    } else {
        token->constant =
            (Constant){CONSTANT_BIGNUM, (uint32_t)number->length,
                       .bytes = arena_string(lexer->arena, number->bytes, number->length)};
    }
}

static void take_symbol(Lexer *lexer, Token *token, size_t length) {
    token->symbol = symbol_intern(lexer->symbols, lexer_text(lexer), length);
    token->kind = token->symbol->reserved ? TOKEN_RESERVED : TOKEN_NAME;
    lexer->position += (uint32_t)length;
}

static void read_word(Lexer *lexer, Token *token) {
    const char *text = lexer_text(lexer);
    size_t length = 1;
    while (is_letter(text[length]) || is_digit(text[length]) || text[length] == '\'') {
        length++;
    }
    take_symbol(lexer, token, length);
    if (text[0] == '\'') {
        token->kind = TOKEN_TYPE_VARIABLE;
    }
}

// Names the characters that word processors put in place of plain ones.
static const char *describe_character(Arena *arena, uint32_t code) {
    static const struct {
        uint32_t first, last;
        const char *description;
    } lookalikes[] = {

        {0x2018, 0x201F, "a curly quote: type a straight quote in its place"},
        {0xA0, 0xA0, "a non-breaking space: type a plain space in its place"},
        {0x202F, 0x202F, "a non-breaking space: type a plain space in its place"},
        {0x2000, 0x200A, "a typographic space: type a plain space in its place"},
        {0x200B, 0x200F, "an invisible character: delete it"},
        {0xFEFF, 0xFEFF, "an invisible byte-order mark: delete it"},
        {0x2010, 0x2015, "a typographic dash: type - in its place"},
        {0x2212, 0x2212, "a typographic minus sign: type - in its place"},
        {0xFB00, 0xFB06, "a ligature: type its letters separately"},

        {0, UINT32_MAX,
         "a character that is not ASCII: it may be used only in strings and comments"},
    };
    size_t i = 0;
    while (code < lookalikes[i].first || code > lookalikes[i].last) {
        i++;
    }
    return code < DEL ? arena_format(arena, "The character %c has no meaning here", (char)code)
                      : arena_format(arena, "U+%04X is %s", code, lookalikes[i].description);
}

static void read_mark(Lexer *lexer, Token *token) {
    const char *text = lexer_text(lexer);
    size_t length = is_among(*text, lexer->rules->lone_symbols);
    for (const char *const *word = lexer->rules->reserved; *word != NULL; word++) {
        if (**word == *text && strncmp(text, *word, strlen(*word)) == 0) {
            length = MAX(length, strlen(*word));
        }
    }
    if (length > 0) {
        take_symbol(lexer, token, length);
        return;
    }
    uint32_t code;
    size_t size = utf8_decode(text, lexer->source->text.length - lexer->position, &code);
    set_problem(token, describe_character(lexer->arena, size > 0 ? code : (uint8_t)*text));
    lexer->position += size > 0 ? (uint32_t)size : 1;
}

static void read_token(Lexer *lexer, Token *token) {
    const LexerRules *rules = lexer->rules;
    const char *text = lexer_text(lexer);
    if (is_letter(*text) || *text == '\'') {
        read_word(lexer, token);
    } else if (is_digit(*text) || (*text == '~' && rules->negative_literals && is_digit(text[1]))) {
        read_number(lexer, token);
    } else if (*text == rules->quote) {
        lexer->position++;
        lexer_read_string(lexer, token, (char[]){rules->quote, '\0'});
        lexer_warn_of_string(lexer, token);
    } else if (is_among(*text, rules->symbols)) {
        take_symbol(lexer, token, strspn(text, rules->symbols));
    } else {
        read_mark(lexer, token);
    }
}

// No dialect has a phrase that starts with a colon and a letter.
static bool at_command(const Lexer *lexer) {
    const char *text = lexer_text(lexer);
    return lexer->takes_commands && lexer->prompt == PROMPT_PHRASE && text[0] == ':' &&
           is_letter(text[1]);
}

Token lexer_next(Lexer *lexer) {
    Token token = {0};
    if (!skip_blanks(lexer, &token)) {
        return token;
    }
    bool is_command = at_command(lexer);
    if (lexer->prompt == PROMPT_PHRASE) {
        lexer->prompt = PROMPT_CONTINUATION;
    }
    if (is_command) {
        token.kind = TOKEN_COMMAND;
        lexer->position += (uint32_t)strcspn(lexer_text(lexer), "\n");
    } else if (lexer->rules->scan == NULL || !lexer->rules->scan(lexer, &token)) {
        read_token(lexer, &token);
    }
    token.span.end = lexer->last_end = lexer->position;
    lexer->last_line = lexer->line;
    return token;
}
