#include "fam/prims/numbers.h"

#include "fam/prims/bignums.h"
#include "fam/prims/integers.h"
#include "fam/prims/support.h"
#include "lib/base/rounding.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum {
    SMALL_TEXT_SIZE = 12,
    WIDE_DIGITS = 37,
    // Reals whose first digit has an exponent in this range are written without one.
    LEAST_PLAIN_EXPONENT = -6,
    GREATEST_PLAIN_EXPONENT = 15,
};

static const char decimal_digits[] = "0123456789";

// Writes backwards from `end`, and returns where the text starts.
static char *write_small(char *end, int32_t number, char minus) {
    uint32_t magnitude = (uint32_t)abs(number);
    do {
        *--end = decimal_digits[magnitude % 10];
        magnitude /= 10;
    } while (magnitude != 0);
    if (number < 0) {
        *--end = minus;
    }
    return end;
}

bool format_integer(Text *text, Base base, Value integer, char minus) {
    if (is_small(integer)) {
        char buffer[SMALL_TEXT_SIZE] = {0};
        text_append(text, write_small(buffer + sizeof buffer - 1, small_number(integer), minus));
        return true;
    }
    size_t length;
    char *digits = bignum_to_decimal(base, integer, &length);
    if (digits == NULL) {
        return false;
    }
    text_append_bytes(text, &minus, bignum_is_negative(base, integer));
    text_append_bytes(text, digits, length);
    free(digits);
    return true;
}

Value primitive_string_of_int(Machine *machine, Value *arguments) {
    if (is_small(arguments[0])) {
        char buffer[SMALL_TEXT_SIZE];
        char *end = buffer + sizeof buffer;
        char *start = write_small(end, small_number(arguments[0]), '-');
        return machine_new_string(machine, start, (size_t)(end - start));
    }
    size_t length;
    char *digits = bignum_to_decimal(machine->base, arguments[0], &length);
    if (digits == NULL) {
        return machine_fail(machine, "collect");
    }
    size_t sign = bignum_is_negative(machine->base, arguments[0]);
    Value string = machine_new_sized(machine, KIND_STRING, sign + length, 0);
    if (string != NO_VALUE) {
        string_bytes(machine->base, string)[0] = '-';
        memcpy(string_bytes(machine->base, string) + sign, digits, length);
    }
    free(digits);
    return string;
}

static size_t minus_length(const char *text) {
    return text[0] == '-' || text[0] == '~';
}

// Reads every digit before it allocates, so the primitive may pass a string in the heap.
Value integer_from_decimal(Machine *machine, const char *digits, size_t length) {
    size_t sign = minus_length(digits);
    size_t first = sign;
    while (first < length && digits[first] == '0') {
        first++;
    }
    if (length - first > WIDE_DIGITS) {
        return bignum_from_decimal(machine, digits + first, length - first, sign);
    }
    Wide magnitude = 0;
    for (size_t i = first; i < length; i++) {
        magnitude = 10 * magnitude + (digits[i] - '0');
    }
    return integer_from_wide(machine, sign ? -magnitude : magnitude);
}

// Moves past an optional minus sign and one digit or more. NULL if there is no digit.
static const char *skip_integer(const char *text, bool may_be_negative) {
    text += may_be_negative ? minus_length(text) : 0;
    size_t digits = strspn(text, decimal_digits);
    return digits > 0 ? text + digits : NULL;
}

Value primitive_int_of_string(Machine *machine, Value *arguments) {
    const char *text = string_bytes(machine->base, arguments[0]);
    size_t length = object_length(machine->base, arguments[0]);
    return skip_integer(text, true) == text + length ? integer_from_decimal(machine, text, length)
                                                     : machine_fail(machine, "intofstring");
}

// The significant digits of a finite number that is not negative, and the exponent of the first.
static int significant_digits(double number, int most, char digits[static DBL_DECIMAL_DIG + 1]) {
    char buffer[2 * DBL_DECIMAL_DIG];
    // A normal number that needs under DBL_DIG digits shows them at that precision, then zeros.
    int precision = most < DBL_DIG ? most : isnormal(number) ? DBL_DIG : 1;
    int mode = round_to_nearest();
    do {
        snprintf(buffer, sizeof buffer, "%.*e", precision - 1, number);
    } while (strtod(buffer, NULL) != number && ++precision <= most);
    fesetround(mode);
    const char *exponent = strchr(buffer, 'e');
    int count = 0;
    for (const char *at = buffer; at < exponent; at++) {
        if (*at >= '0' && *at <= '9') {
            digits[count++] = *at;
        }
    }
    while (count > 1 && digits[count - 1] == '0') {
        count--;
    }
    digits[count] = '\0';
    return (int)strtol(exponent + 1, NULL, 10);
}

void format_word(Text *text, Base base, Value word) {
    text_format(text, "0wx%llX",
                is_small(word) ? (unsigned long long)small_number(word)
                               : bignum_limb(base, word, 0));
}

void format_real(Text *text, double number, int most_digits, char minus) {
    int most = most_digits > 0 ? MIN(most_digits, DBL_DECIMAL_DIG) : DBL_DECIMAL_DIG;
    text_append_bytes(text, &minus, signbit(number) && !isnan(number));
    if (!isfinite(number)) {
        text_append(text, isnan(number) ? "nan" : "inf");
        return;
    }
    char digits[DBL_DECIMAL_DIG + 1];
    int exponent = significant_digits(fabs(number), most, digits);
    int count = (int)strlen(digits);
    if (exponent < LEAST_PLAIN_EXPONENT || exponent > MIN(GREATEST_PLAIN_EXPONENT, most - 1)) {
        text_format(text, "%c%s%sE%.*s%d", digits[0], count > 1 ? "." : "", digits + 1,
                    exponent < 0, &minus, abs(exponent));
        return;
    }
    for (int place = MAX(exponent, 0); place >= MIN(exponent - count + 1, -1); place--) {
        int index = exponent - place;
        text_append_bytes(text, index >= 0 && index < count ? &digits[index] : "0", 1);
        text_append(text, place == 0 ? "." : "");
    }
}

static Value string_of_real(Machine *machine, Value real, int most_digits) {
    Text text = {0};
    format_real(&text, real_number(machine->base, real), most_digits, '-');
    Value string = machine_new_string(machine, text.bytes, text.length);
    text_free(&text);
    return string;
}

Value primitive_string_of_real(Machine *machine, Value *arguments) {
    return string_of_real(machine, arguments[0], 0);
}

Value primitive_rounded_string_of_real(Machine *machine, Value *arguments) {
    return string_of_real(machine, arguments[0], small_number(arguments[1]));
}

static bool is_real_text(const char *text) {
    if (strcmp(text + minus_length(text), "inf") == 0 || strcmp(text, "nan") == 0) {
        return true;
    }
    text = skip_integer(text, true);
    if (text != NULL && text[0] == '.') {
        text = skip_integer(text + 1, false);
    }
    if (text != NULL && (text[0] == 'E' || text[0] == 'e')) {
        text = text[1] == '+' ? skip_integer(text + 2, false) : skip_integer(text + 1, true);
    }
    return text != NULL && text[0] == '\0';
}

Value primitive_real_of_string(Machine *machine, Value *arguments) {
    const char *text = c_string(machine->base, arguments[0]);
    if (text == NULL || !is_real_text(text)) {
        return machine_fail(machine, "realofstring");
    }
    char *copy = strdup(text);
    if (copy == NULL) {
        return machine_fail(machine, "collect");
    }
    for (char *tilde = copy; (tilde = strchr(tilde, '~')) != NULL;) {
        *tilde = '-';
    }
    double number = strtod(copy, NULL);
    free(copy);
    return machine_new_real(machine, number);
}
