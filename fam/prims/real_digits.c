// Reals to and from bare decimal digits, which ML lays out. libc does the arithmetic, in the
// current rounding mode. No decimal point is written or looked for, so the locale does not matter.
#include "fam/prims/real_formats.h"
#include "fam/prims/support.h"

#include <fenv.h>
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum {
    MOST_PLACES = DBL_MANT_DIG - DBL_MIN_EXP, // after these, every double has only zeros
    PUNCTUATION_SIZE = 32,                    // a sign, any locale's point, and an exponent
    TEXT_SIZE = DBL_MAX_10_EXP + MOST_PLACES + PUNCTUATION_SIZE,
};

// No string has enough digits to make up for an exponent of this size.
static const int64_t hopeless_exponent = 2 * (int64_t)SMALL_MAX;

// 0.digits times ten to the exponent. The digits neither start nor end with 0.
typedef struct {
    char digits[TEXT_SIZE];
    size_t count;
    int exponent;
} Decimal;

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

// Rounds to so many places after the point, or else after the first digit.
static void to_decimal(Decimal *decimal, double number, int places, bool is_fixed) {
    char text[TEXT_SIZE];
    snprintf(text, sizeof text, is_fixed ? "%.*f" : "%.*e", places, number);
    const char *at = text + (text[0] == '-');
    decimal->count = 0;
    decimal->exponent = (int)strspn(at, "0123456789");
    for (; *at != '\0' && *at != 'e'; at++) {
        if (*at == '0' && decimal->count == 0) {
            decimal->exponent--;
        } else if (is_digit(*at)) {
            decimal->digits[decimal->count++] = *at;
        }
    }
    decimal->exponent += *at == 'e' ? (int)strtol(at + 1, NULL, 10) : 0;
    while (decimal->count > 0 && decimal->digits[decimal->count - 1] == '0') {
        decimal->count--;
    }
    decimal->exponent = decimal->count > 0 ? decimal->exponent : 0;
}

// `text` has room for the digits and PUNCTUATION_SIZE more.
static double from_digits(char *text, bool is_single, bool is_negative, const char *digits,
                          size_t count, int64_t exponent) {
    char *end = mempcpy(stpcpy(text, is_negative ? "-0" : "0"), digits, count);
    snprintf(end, PUNCTUATION_SIZE - strlen("-0"), "e%" PRId64, exponent - (int64_t)count);
    return is_single ? strtof(text, NULL) : strtod(text, NULL);
}

static Value decimal_value(Machine *machine, const Decimal *decimal) {
    Value digits = machine_new_string(machine, decimal->digits, decimal->count);
    if (digits == NO_VALUE) {
        return NO_VALUE;
    }
    heap_protect(&machine->heap, &digits, 1);
    Value pair = machine_new_object(machine, KIND_BLOCK, 2, 0);
    heap_unprotect(&machine->heap);
    if (pair != NO_VALUE) {
        object_fields(machine->base, pair)[0] = digits;
        object_fields(machine->base, pair)[1] = small_value(decimal->exponent);
    }
    return pair;
}

static Value rounded_digits(Machine *machine, const Value *arguments, bool is_fixed) {
    int places =
        is_count(arguments[1]) ? MIN(small_number(arguments[1]), MOST_PLACES) : MOST_PLACES;
    Decimal decimal;
    to_decimal(&decimal, real_number(machine->base, arguments[0]), places, is_fixed);
    return decimal_value(machine, &decimal);
}

Value primitive_real_fixed_digits(Machine *machine, Value *arguments) {
    return rounded_digits(machine, arguments, true);
}

Value primitive_real_leading_digits(Machine *machine, Value *arguments) {
    return rounded_digits(machine, arguments, false);
}

// Whether `count` digits, rounded in this mode, read back as the number. Leaves the mode nearest.
static bool try_digits(Decimal *decimal, double number, bool is_single, int count, int mode) {
    char text[DBL_DECIMAL_DIG + PUNCTUATION_SIZE];
    fesetround(mode);
    to_decimal(decimal, number, count - 1, false);
    fesetround(FE_TONEAREST);
    return from_digits(text, is_single, false, decimal->digits, decimal->count,
                       decimal->exponent) == number;
}

Value primitive_real_shortest_digits(Machine *machine, Value *arguments) {
    bool is_single = is_single_format(arguments[0]);
    double number = fabs(real_number(machine->base, arguments[1]));
    int mode = fegetround();
    // A normal number that needs fewer digits than always survive shows them, then zeros.
    int least = is_single ? (number >= FLT_MIN ? FLT_DIG : 1) : (number >= DBL_MIN ? DBL_DIG : 1);
    Decimal decimal;
    // Above a power of two the gaps are wider, so the further decimal may do and the nearer not.
    for (int count = least; count <= DBL_DECIMAL_DIG; count++) {
        if (try_digits(&decimal, number, is_single, count, FE_TONEAREST) ||
            try_digits(&decimal, number, is_single, count, FE_UPWARD)) {
            break;
        }
    }
    fesetround(mode);
    return decimal_value(machine, &decimal);
}

Value primitive_real_of_digits(Machine *machine, Value *arguments) {
    Base base = machine->base;
    int64_t exponent;
    if (!read_int64(base, arguments[3], &exponent) || imaxabs(exponent) > hopeless_exponent) {
        exponent = bignum_is_negative(base, arguments[3]) ? -hopeless_exponent : hopeless_exponent;
    }
    size_t count = object_length(base, arguments[2]);
    char *text = malloc(count + PUNCTUATION_SIZE);
    if (text == NULL) {
        return machine_fail(machine, "collect");
    }
    double number = from_digits(text, is_single_format(arguments[0]), arguments[1] == VALUE_TRUE,
                                string_bytes(base, arguments[2]), count, exponent);
    free(text);
    return machine_new_real(machine, number);
}
