#include "frontend/syntax/standard_tokens.h"

#include "lib/base/escapes.h"

#include <ctype.h>
#include <gmp.h>

enum { CONTROL_MASK = 0x1F };

// ---- Strings

static int digit_value(char digit) {
    return isdigit((uint8_t)digit) ? digit - '0' : tolower((uint8_t)digit) - 'a' + DECIMAL;
}

static const char *read_code(Lexer *lexer, int digits, int radix) {
    int code = 0;
    for (int i = 0; i < digits; i++) {
        char digit = *lexer_text(lexer);
        if (!isxdigit((uint8_t)digit) || digit_value(digit) >= radix) {
            return "This string has a code that is neither \\ddd nor \\uxxxx";
        }
        code = code * radix + digit_value((char)lexer_take(lexer));
    }
    text_append_char(&lexer->scratch, (char)code);
    return code > UINT8_MAX ? "This string has a character code above 255" : NULL;
}

static const char *skip_gap(Lexer *lexer) {
    int character;
    do {
        character = lexer_take(lexer);
    } while (isspace(character));
    if (character == '"') {
        lexer->position--;
    }
    return character == '\\' ? NULL : "This string has a gap that does not end with \\";
}

const char *read_standard_escape(Lexer *lexer) {
    if (isdigit((uint8_t)*lexer_text(lexer))) {
        return read_code(lexer, 3, DECIMAL);
    }
    int character = lexer_take(lexer);
    if (escaped_byte(character) != 0) {
        text_append_char(&lexer->scratch, escaped_byte(character));
        return NULL;
    }
    if (character == '^' && *lexer_text(lexer) >= '@' && *lexer_text(lexer) <= '_') {
        text_append_char(&lexer->scratch, (char)(lexer_take(lexer) & CONTROL_MASK));
        return NULL;
    }
    if (character == 'u') {
        return read_code(lexer, 4, HEXADECIMAL);
    }
    return isspace(character) ? skip_gap(lexer) : "This string has an unknown escape";
}

bool refuse_token(Lexer *lexer, Token *token, size_t length, const char *problem) {
    lexer->position += (uint32_t)length;
    token->kind = TOKEN_ERROR;
    token->problem = problem;
    return true;
}

bool scan_unclosed_string(Lexer *lexer, Token *token) {
    const char *text = lexer_text(lexer);
    size_t length = 1;
    while (text[length] != '\n' && text[length] != '\0') {
        if (text[length] == '"' || (text[length] == '\\' && isspace((uint8_t)text[length + 1]))) {
            return false;
        }
        bool escapes = text[length] == '\\' && text[length + 1] != '\0';
        length += escapes ? 2 + (strncmp(text + length + 1, "^\\", 2) == 0) : 1;
    }
    return refuse_token(lexer, token, length, "This string is not closed on its line");
}

// ---- Numbers

// A bignum constant is held in decimal.
static Constant big_constant(Lexer *lexer, const char *digits, size_t count, int radix,
                             bool is_negative) {
    mpz_t number;
    mpz_init_set_str(number, arena_string(lexer->arena, digits, count), radix);
    if (is_negative) {
        mpz_neg(number, number);
    }
    char *decimal = arena_allocate(lexer->arena, mpz_sizeinbase(number, DECIMAL) + sizeof "-");
    mpz_get_str(decimal, DECIMAL, number);
    mpz_clear(number);
    return (Constant){CONSTANT_BIGNUM, (uint32_t)strlen(decimal), .bytes = decimal};
}

void scan_digits(Lexer *lexer, Token *token, size_t prefix, int radix) {
    bool is_negative = *lexer_text(lexer) == '~';
    const char *digits = lexer_text(lexer) + prefix;
    digits += strspn(digits, "0");
    size_t count = strspn(digits, radix == BINARY    ? "01"
                                  : radix == DECIMAL ? "0123456789"
                                                     : "0123456789abcdefABCDEF");
    int64_t value = 0;
    for (size_t i = 0; i < count && value <= UINT32_MAX; i++) {
        value = value * radix + digit_value(digits[i]);
    }
    value = is_negative ? -value : value;
    token->kind = TOKEN_CONSTANT;
    token->constant = fits_small(value) ? (Constant){CONSTANT_SMALL, .small = (int32_t)value}
                                        : big_constant(lexer, digits, count, radix, is_negative);
    lexer->position += (uint32_t)(digits + count - lexer_text(lexer));
}

bool scan_hexadecimal(Lexer *lexer, Token *token) {
    size_t sign = *lexer_text(lexer) == '~';
    const char *text = lexer_text(lexer) + sign;
    if (strncmp(text, "0x", 2) != 0 || !isxdigit((uint8_t)text[2])) {
        return false;
    }
    scan_digits(lexer, token, sign + strlen("0x"), HEXADECIMAL);
    return true;
}
