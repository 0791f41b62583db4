// Integer arithmetic on up to 64 bits, as two raw halves.
//
// Totals, hashes and random numbers often pass 31 bits and seldom pass 64. At a step where that has
// happened, the result is a virtual integer (see halves.c). Whatever does not fit these operations
// exits. A division then tries the long way, and after that the step is built cautiously.
#include "jit/ir/builder.h"

static WideValue wide_sum(Builder *builder, WordOperation operation, WideValue left,
                          WideValue right) {
    uint64_t bits;
    if (is_wide_constant(right, &bits) && bits == 0) {
        return left;
    }
    WideValue sum = wide_combine(builder, operation, left, right);
    if (!is_word(left) || !is_word(right)) {
        exiting(builder, sum.low, EXIT_SPECULATION);
    }
    return sum;
}

// One factor must fit a word.
static WideValue wide_product(Builder *builder, WideValue left, WideValue right) {
    uint64_t bits;
    bool is_constant = is_wide_constant(right, &bits);
    if (is_constant && bits == 1) {
        return left;
    }
    bool swaps = !is_word(right) && (is_word(left) || is_constant);
    WideValue wide = swaps ? right : left;
    Node *word = require_word(builder, swaps ? left : right);
    return with_high(
        builder,
        is_word(wide)
            ? append(builder, IR_WideMultiply, INPUTS(wide.low, word))
            : exiting(builder, append(builder, IR_WideMultiply, INPUTS(wide.low, word, wide.high)),
                      EXIT_SPECULATION));
}

// The interpreter raises "Overflow".
static WideValue checked(Builder *builder, const Step *step, WideValue wide) {
    bool is_sum_of_words = wide.low->snapshot == NULL && (wide.low->operation == IR_WideAdd ||
                                                          wide.low->operation == IR_WideSubtract);
    if (step->rules == RULES_INT && !is_sum_of_words && !is_word(wide)) {
        insist(builder, test_of(TEST_AddFits, wide.high, wide.high), EXIT_SPECULATION);
    }
    return wide;
}

// ---- Division

static Node *add(Builder *builder, Node *left, Node *right) {
    return raw_combine(builder, WORD_ADD, left, right);
}

static Node *divide_pair(Builder *builder, Operation operation, WideValue dividend, Node *divisor) {
    return append(builder, operation, INPUTS(dividend.low, dividend.high, divisor));
}

static Node *remainder_after(Builder *builder, Node *dividend, Node *quotient, Node *divisor) {
    return raw_combine(builder, WORD_SUBTRACT, dividend,
                       raw_combine(builder, WORD_MULTIPLY, quotient, divisor));
}

// Adds the divisor, which is positive, to a remainder that is negative.
static Node *natural_remainder(Builder *builder, Node *remainder, Node *divisor) {
    Node *fix = raw_combine(builder, WORD_AND, raw_sign(builder, remainder), divisor);
    Node *result = add(builder, remainder, fix);
    result->leading_zeros = MAX(divisor->leading_zeros, 1);
    return result;
}

// The quotient must fit a word.
static WideValue divide_short(Builder *builder, WideValue dividend, Node *divisor, Division part) {
    Operation operation = gives_quotient(part) ? IR_WideQuotient : IR_WideRemainder;
    Node *result =
        exiting(builder, divide_pair(builder, operation, dividend, divisor), EXIT_SPECULATION);
    if (dividend.high->leading_zeros > 0 && (floors(part) || divisor->leading_zeros > 0)) {
        result->leading_zeros = gives_quotient(part) ? 1 : MAX(divisor->leading_zeros, 1);
    } else if (part == FLOOR_REMAINDER) {
        result = natural_remainder(builder, result, divisor);
    } else if (part == FLOOR_QUOTIENT) {
        Node *fix = raw_sign(builder, remainder_after(builder, dividend.low, result, divisor));
        insist(builder, test_of(TEST_AddFits, result, fix), EXIT_SPECULATION);
        result = add(builder, result, fix);
    }
    return sign_extended(builder, result);
}

// Of a natural number by a positive word, a half at a time. EDIV's quotient is signed, so the last
// bit of the dividend is left out of it, and brought down by hand.
static WideValue divide_long(Builder *builder, WideValue dividend, Node *divisor, Division part) {
    Node *one = raw_constant(builder, 1);
    Node *high = exiting(
        builder,
        divide_pair(builder, IR_WideQuotient, zero_extended(builder, dividend.high), divisor),
        EXIT_SPECULATION);
    high->leading_zeros = 1;
    WideValue rest = {dividend.low, remainder_after(builder, dividend.high, high, divisor)};
    WideValue half = wide_shift_right(builder, rest, 1, false);
    Node *doubled =
        raw_shift_left(builder, divide_pair(builder, IR_WideQuotient, half, divisor), 1);
    Node *guess = add(builder, doubled, one); // right, or one too many
    Node *remainder = remainder_after(builder, dividend.low, guess, divisor);
    return gives_quotient(part)
               ? (WideValue){add(builder, guess, raw_sign(builder, remainder)), high}
               : zero_extended(builder, natural_remainder(builder, remainder, divisor));
}

static Node *wide_division(Builder *builder, WideValue left, WideValue right, Division part,
                           bool is_natural) {
    uint64_t bits;
    if (is_wide_constant(right, &bits) && (int64_t)bits > 1 && (bits & (bits - 1)) == 0) {
        if (!floors(part) && !is_natural) {
            insist_natural(builder, left.high, EXIT_SPECULATION);
        }
        int power = __builtin_ctzll(bits);
        return wide_result(builder,
                           gives_quotient(part)
                               ? wide_shift_right(builder, left, power, floors(part) && !is_natural)
                               : wide_wrap(builder, left, power),
                           false);
    }
    Node *divisor = require_word(builder, right), *zero = raw_constant(builder, 0);
    insist(builder,
           floors(part) || is_natural ? test_of(TEST_RawLess, zero, divisor)
                                      : test_not(test_of(TEST_RawSame, divisor, zero)),
           EXIT_SPECULATION);
    return wide_result(
        builder, (is_natural ? divide_long : divide_short)(builder, left, divisor, part), false);
}

// ---- Steps

static WideValue wide_operand(Builder *builder, const Step *step, int index, bool is_natural) {
    return unbox_integer(builder, operand_node(builder, step, index),
                         is_natural ? UNBOX_NATURAL : UNBOX_SIGNED, EXIT_SPECULATION);
}

Node *build_wide_case(Builder *builder, const Step *step) {
    PrimitiveId primitive = plain_primitive(step->kind);
    bool is_natural = current_generality(builder) == NEEDS_UNSIGNED;
    bool only_divides = primitive == PRIMITIVE_divide || primitive == PRIMITIVE_modulo;
    Division part = step_division(step, primitive == PRIMITIVE_divide ||
                                            primitive == PRIMITIVE_multiply_add_divide);
    WideValue left = wide_operand(builder, step, 1, is_natural && only_divides);
    WideValue right = wide_operand(builder, step, 2, is_natural && only_divides);
    if (only_divides) {
        return wide_division(builder, left, right, part, is_natural);
    }
    WideValue result =
        checked(builder, step,
                primitive == PRIMITIVE_add        ? wide_sum(builder, WORD_ADD, left, right)
                : primitive == PRIMITIVE_subtract ? wide_sum(builder, WORD_SUBTRACT, left, right)
                                                  : wide_product(builder, left, right));
    if (!step_divides(step)) {
        return box_wide(builder, result, false);
    }
    result = checked(builder, step,
                     wide_sum(builder, WORD_ADD, result, wide_operand(builder, step, 3, false)));
    if (is_natural) {
        insist_natural(builder, result.high, EXIT_SPECULATION);
    }
    return wide_division(builder, result, wide_operand(builder, step, 4, false), part, is_natural);
}

Test wide_less_test(Builder *builder, WideValue left, WideValue right) {
    WideValue difference = wide_sum(builder, WORD_SUBTRACT, left, right);
    return test_of(TEST_RawLess, difference.high, raw_constant(builder, 0));
}
