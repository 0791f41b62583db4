// The integer primitives against GMP's own integers, and reals to and from text.
#include "fam/prims/numbers.h"
#include "tests/unit/check.h"

#include <float.h>
#include <gmp.h>
#include <math.h>

enum { ROUNDS = 4000, OPERANDS = 4 };

typedef struct {
    Machine *machine;
    gmp_randstate_t random;
    mpz_t numbers[OPERANDS];
    Value values[OPERANDS];
} Trial;

static char *decimal(const mpz_t number) {
    return mpz_get_str(allocate(mpz_sizeinbase(number, 10) + 2), 10, number);
}

// Mostly near the sizes at which the representation or the method changes.
static void choose(Trial *trial, int index) {
    static const unsigned widths[] = {0,  1,  15,  29,  30,  31,  32,  62,  63,   64,
                                      65, 96, 125, 126, 127, 128, 129, 192, 1000, 20000};
    mpz_ptr number = trial->numbers[index];
    unsigned width = widths[gmp_urandomm_ui(trial->random, COUNT_OF(widths))];
    mpz_rrandomb(number, trial->random, width);
    if (gmp_urandomm_ui(trial->random, 3) == 0) {
        mpz_ui_pow_ui(number, 2, width);
        mpz_sub_ui(number, number, gmp_urandomm_ui(trial->random, 2));
    }
    if (gmp_urandomm_ui(trial->random, 2) == 0) {
        mpz_neg(number, number);
    }
    char *digits = decimal(number);
    trial->values[index] = integer_from_decimal(trial->machine, digits, strlen(digits));
    free(digits);
}

static void check_result(Trial *trial, PrimitiveId id, const mpz_t expected) {
    Value result = primitive_info[id].function(trial->machine, trial->values);
    Text text = {0};
    char *digits = decimal(expected);
    CHECK(format_integer(&text, trial->machine->base, result, '-'));
    check_string(__FILE__, __LINE__, primitive_info[id].name, text_string(&text), digits);
    CHECK_EQUAL(is_small(result), mpz_fits_slong_p(expected) && fits_small(mpz_get_si(expected)));
    free(digits);
    text_free(&text);
}

static void check_division(Trial *trial, PrimitiveId quotient_id, PrimitiveId remainder_id,
                           const mpz_t dividend, const mpz_t divisor) {
    if (mpz_sgn(divisor) == 0) {
        CHECK(primitive_info[quotient_id].function(trial->machine, trial->values) == NO_VALUE);
        CHECK(primitive_info[remainder_id].function(trial->machine, trial->values) == NO_VALUE);
        CHECK_STRING(string_bytes(trial->machine->base, trial->machine->exception.identity), "div");
        return;
    }
    mpz_t quotient;
    mpz_t remainder;
    mpz_inits(quotient, remainder, NULL);
    mpz_tdiv_qr(quotient, remainder, dividend, divisor);
    check_result(trial, quotient_id, quotient);
    check_result(trial, remainder_id, remainder);
    mpz_clears(quotient, remainder, NULL);
}

// strtod rounds correctly, and every finite real that comes from an integer is whole.
static void check_real(Trial *trial, mpz_t scratch) {
    char *digits = decimal(trial->numbers[0]);
    double expected = strtod(digits, NULL);
    free(digits);
    trial->values[0] = primitive_real_of_int(trial->machine, trial->values);
    CHECK(real_number(trial->machine->base, trial->values[0]) == expected);
    if (isfinite(expected)) {
        mpz_set_d(scratch, expected);
        check_result(trial, PRIMITIVE_real_floor, scratch);
    }
}

static void check_operations(Trial *trial) {
    mpz_t *numbers = trial->numbers;
    mpz_t expected;
    mpz_init(expected);
    mpz_add(expected, numbers[0], numbers[1]);
    check_result(trial, PRIMITIVE_add, expected);
    mpz_sub(expected, numbers[0], numbers[1]);
    check_result(trial, PRIMITIVE_subtract, expected);
    CHECK_EQUAL(primitive_equal(trial->machine, trial->values), boolean_value(!mpz_sgn(expected)));
    mpz_set_si(expected, mpz_sgn(expected));
    check_result(trial, PRIMITIVE_compare, expected);
    mpz_mul(expected, numbers[0], numbers[1]);
    check_result(trial, PRIMITIVE_multiply, expected);
    mpz_add(expected, expected, numbers[2]);
    check_division(trial, PRIMITIVE_multiply_add_divide, PRIMITIVE_multiply_add_modulo, expected,
                   numbers[3]);
    check_division(trial, PRIMITIVE_divide, PRIMITIVE_modulo, numbers[0], numbers[1]);
    trial->values[0] = primitive_string_of_int(trial->machine, trial->values);
    check_result(trial, PRIMITIVE_int_of_string, numbers[0]);
    trial->values[0] = primitive_int_of_string(trial->machine, trial->values);
    check_real(trial, expected);
    mpz_clear(expected);
}

static void test_integers(bool stress) {
    Trial trial = {.machine = machine_create(&(MachineOptions){.heap.stress = stress})};
    gmp_randinit_default(trial.random);
    gmp_randseed_ui(trial.random, stress);
    for (int i = 0; i < OPERANDS; i++) {
        mpz_init(trial.numbers[i]);
    }
    heap_protect(&trial.machine->heap, trial.values, OPERANDS);
    for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < OPERANDS; i++) {
            choose(&trial, i);
        }
        check_operations(&trial);
    }
    for (int i = 0; i < OPERANDS; i++) {
        mpz_clear(trial.numbers[i]);
    }
    gmp_randclear(trial.random);
    machine_destroy(trial.machine);
}

static void test_real_text(void) {
    static const struct {
        double number;
        const char *text;
    } cases[] = {
        {0.0, "0.0"},
        {-0.0, "~0.0"},
        {1, "1.0"},
        {100, "100.0"},
        {-2.5, "~2.5"},
        {0.1, "0.1"},
        {0.000125, "0.000125"},
        {1.5e-7, "1.5E~7"},
        {1e15, "1000000000000000.0"},
        {1e16, "1E16"},
        {0.1 + 0.2, "0.30000000000000004"},
        {DBL_MAX, "1.7976931348623157E308"},
        {DBL_TRUE_MIN, "5E~324"},
        {-INFINITY, "~inf"},
        {-NAN, "nan"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Text text = {0};
        format_real(&text, cases[i].number, 0, '~');
        CHECK_STRING(text_string(&text), cases[i].text);
        text_free(&text);
    }
}

int main(void) {
    test_integers(false);
    test_integers(true);
    test_real_text();
    return check_status();
}
