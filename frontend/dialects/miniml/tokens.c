// The tokens of Standard ML that the shared lexer does not know.
#include "frontend/dialects/miniml/miniml.h"

#include <ctype.h>
#include <gmp.h>

enum { DECIMAL = 10, HEXADECIMAL = 16, SMALL_HEX_DIGITS = 8, CONTROL_MASK = 0x1F };

static const char LETTERS[] = "abtnvfr\"\\";
static const char MEANINGS[] = "\a\b\t\n\v\f\r\"\\";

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

const char *miniml_read_escape(Lexer *lexer) {
    if (isdigit((uint8_t)*lexer_text(lexer))) {
        return read_code(lexer, 3, DECIMAL);
    }
    int character = lexer_take(lexer);
    const char *letter = character > 0 ? strchr(LETTERS, character) : NULL;
    if (letter != NULL) {
        text_append_char(&lexer->scratch, MEANINGS[letter - LETTERS]);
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

void miniml_write_escape(Text *text, uint8_t byte) {
    const char *meaning = byte != 0 ? strchr(MEANINGS, byte) : NULL;
    if (meaning != NULL) {
        text_format(text, "\\%c", LETTERS[meaning - MEANINGS]);
    } else if (byte < ' ') {
        text_format(text, "\\^%c", byte + '@');
    } else {
        text_format(text, byte > '~' ? "\\%d" : "%c", byte);
    }
}

static bool refuse(Lexer *lexer, Token *token, size_t length, const char *problem) {
    lexer->position += (uint32_t)length;
    token->kind = TOKEN_ERROR;
    token->problem = problem;
    return true;
}

// Only a gap can take a string past the end of its line.
static bool scan_unclosed_string(Lexer *lexer, Token *token) {
    const char *text = lexer_text(lexer);
    size_t length = 1;
    while (text[length] != '\n' && text[length] != '\0') {
        if (text[length] == '"' || (text[length] == '\\' && isspace((uint8_t)text[length + 1]))) {
            return false;
        }
        bool escapes = text[length] == '\\' && text[length + 1] != '\0';
        length += escapes ? 2 + (strncmp(text + length + 1, "^\\", 2) == 0) : 1;
    }
    return refuse(lexer, token, length, "This string is not closed on its line");
}

// ---- Numbers and names

// A bignum constant is held in decimal.
static Constant big_constant(Lexer *lexer, const char *digits, size_t count, bool is_negative) {
    mpz_t number;
    mpz_init_set_str(number, arena_string(lexer->arena, digits, count), HEXADECIMAL);
    if (is_negative) {
        mpz_neg(number, number);
    }
    char *decimal = arena_allocate(lexer->arena, mpz_sizeinbase(number, DECIMAL) + sizeof "-");
    mpz_get_str(decimal, DECIMAL, number);
    mpz_clear(number);
    return (Constant){CONSTANT_BIGNUM, (uint32_t)strlen(decimal), .bytes = decimal};
}

static bool scan_hexadecimal(Lexer *lexer, Token *token) {
    bool is_negative = *lexer_text(lexer) == '~';
    const char *digits = lexer_text(lexer) + is_negative;
    if (strncmp(digits, "0x", 2) != 0 || !isxdigit((uint8_t)digits[2])) {
        return false;
    }
    digits += 2 + strspn(digits + 2, "0");
    size_t count = strspn(digits, "0123456789abcdefABCDEF");
    int64_t value = 0;
    for (size_t i = 0; i < MIN(count, SMALL_HEX_DIGITS + 1); i++) {
        value = value * HEXADECIMAL + digit_value(digits[i]);
    }
    value = is_negative ? -value : value;
    token->kind = TOKEN_CONSTANT;
    token->constant = fits_small(value) ? (Constant){CONSTANT_SMALL, .small = (int32_t)value}
                                        : big_constant(lexer, digits, count, is_negative);
    lexer->position += (uint32_t)(digits + count - lexer_text(lexer));
    return true;
}

// `Int.toString` is one name.
static bool scan_qualified_name(Lexer *lexer, Token *token) {
    const char *text = lexer_text(lexer);
    size_t length = 0;
    while (isalnum((uint8_t)text[length]) || text[length] == '_' || text[length] == '\'' ||
           (text[length] == '.' && isalpha((uint8_t)text[length + 1]))) {
        length++;
    }
    if (memchr(text, '.', length) == NULL) {
        return false;
    }
    token->kind = TOKEN_NAME;
    token->symbol = symbol_intern(lexer->symbols, text, length);
    lexer->position += (uint32_t)length;
    return true;
}

bool miniml_scan(Lexer *lexer, Token *token) {
    const char *text = lexer_text(lexer);
    if (strncmp(text, "#\"", 2) == 0) {
        return refuse(lexer, token, 1,
                      "Mini-ML has no characters: its primitive types are int, real and string");
    }
    if (strncmp(text, "0w", 2) == 0 && (isdigit((uint8_t)text[2]) || text[2] == 'x')) {
        return refuse(lexer, token, 2,
                      "Mini-ML has no words: its primitive types are int, real and string");
    }
    if (*text == '"') {
        return scan_unclosed_string(lexer, token);
    }
    return isalpha((uint8_t)*text) ? scan_qualified_name(lexer, token)
                                   : scan_hexadecimal(lexer, token);
}
