// Steps on words, on bits, and between widths.
//
// While a step has met only small integers, most are done on them as they are, tagged. Otherwise
// they are done on raw halves, and the result stays there until it escapes. A step's width is a
// promise about its operands, so unboxing those needs no check.
#include "jit/ir/builder.h"

// A natural number of up to this many bits is small.
enum { SMALL_BITS = 30 };

static WordOperation operation_of(const Step *step) {
    return (WordOperation)(step->kind - STEP_WordAdd);
}

static bool shifts(const Step *step) {
    return step->kind == STEP_ShiftLeft || step->kind == STEP_ShiftRight;
}

// Zero if the operand may be any integer.
static int operand_width(const Step *step, int index) {
    return step_converts(step) || (shifts(step) && index == 2) ? 0 : step_width(step);
}

// NULL if the path has ended.
static Node *small_operand(Builder *builder, const Step *step, int index) {
    Node *value = operand_node(builder, step, index);
    int width = operand_width(step, index);
    if (width == 0 || width > SMALL_BITS || node_is_placeless(value)) {
        value = require_small(builder, value);
    }
    if (value != NULL && width != 0) {
        assume_range(builder, value, 0, (int32_t)wrap_bits(SMALL_MAX, width));
    }
    return value;
}

// ---- On halves

// The count is raw, and at most MAX_WIDTH. If it is negative the shift is to the right, and signed.
static WideValue shift_pair(Builder *builder, WideValue wide, Node *count) {
    return with_high(builder, append(builder, IR_WideShift, INPUTS(wide.low, wide.high, count)));
}

static WideValue shift_halves(Builder *builder, const Step *step, WideValue wide, Node *count) {
    bool goes_left = step->kind == STEP_ShiftLeft;
    Range range = range_of(builder, count);
    if (range.low == range.high) {
        int bits = (int)MIN((uint32_t)range.low, MAX_WIDTH);
        return goes_left ? wide_shift_left(builder, wide, bits)
                         : wide_shift_right(builder, wide, bits, step_width(step) == 0);
    }
    insist(builder, test_of(TEST_Below, count, number_node(builder, MAX_WIDTH + 1)),
           EXIT_SPECULATION);
    count = untag(builder, count);
    if (goes_left) {
        return shift_pair(builder, wide, count);
    }
    WideValue result = shift_pair(
        builder, wide, raw_combine(builder, WORD_SUBTRACT, raw_constant(builder, 0), count));
    if (step_width(step) < MAX_WIDTH) {
        return result;
    }
    // The top bit was taken for a sign. Adding it again, just above where it went, clears the rest.
    WideValue top = wide_shift_right(builder, wide, MAX_WIDTH - 1, false);
    Node *above = raw_combine(builder, WORD_SUBTRACT, raw_constant(builder, MAX_WIDTH), count);
    return wide_combine(builder, WORD_ADD, result, shift_pair(builder, top, above));
}

static Node *convert_halves(Builder *builder, const Step *step) {
    Unboxing how = step->kind == STEP_Narrow ? UNBOX_SIGNED : UNBOX_WRAPPED;
    WideValue wide = unbox_integer(builder, operand_node(builder, step, 1), how, EXIT_SPECULATION);
    if (step->kind == STEP_Wrap) {
        return wide_result(builder, wide_wrap(builder, wide, step_width(step)), true);
    }
    WideValue result = wide_extend_sign(builder, wide, step_width(step));
    if (step->kind == STEP_Narrow) {
        insist(builder, test_of(TEST_RawSame, result.low, wide.low), EXIT_SPECULATION);
        insist(builder, test_of(TEST_RawSame, result.high, wide.high), EXIT_SPECULATION);
    }
    return wide_result(builder, result, false);
}

static WideValue halves_operand(Builder *builder, const Step *step, int index) {
    Node *value = operand_node(builder, step, index);
    return step_width(step) != 0 ? unbox_word(builder, value, step_width(step))
                                 : unbox_integer(builder, value, UNBOX_SIGNED, EXIT_SPECULATION);
}

// NULL if the path has ended.
static Node *build_on_halves(Builder *builder, const Step *step) {
    if (step_converts(step)) {
        return convert_halves(builder, step);
    }
    int width = step_width(step);
    WideValue result = halves_operand(builder, step, 1);
    if (shifts(step)) {
        Node *count = small_operand(builder, step, 2);
        if (count == NULL) {
            return NULL;
        }
        result = shift_halves(builder, step, result, count);
    } else if (width != 0 && width <= RAW_BITS) {
        Node *right = halves_operand(builder, step, 2).low;
        result.low = raw_combine(builder, operation_of(step), result.low, right);
    } else {
        result =
            wide_combine(builder, operation_of(step), result, halves_operand(builder, step, 2));
    }
    if (step->kind <= STEP_ShiftLeft) {
        result = wide_wrap(builder, result, width);
    } else if (width != 0 && width <= RAW_BITS) {
        result = zero_extended(builder, result.low);
    }
    return wide_result(builder, result, width != 0);
}

// ---- On small integers. These give NULL if they have no way, or if the path has ended.

// The least range of whole bits, with or without a sign, that holds this one.
static Range whole_bits(Range range) {
    int32_t high = INT32_MAX >> (__builtin_clz((uint32_t)MAX(~range.low, range.high) | 1) - 1);
    return (Range){range.low < 0 ? ~high : 0, high};
}

static Node *combine_bits(Builder *builder, const Step *step, Node *left, Node *right) {
    if (left->operation == IR_Constant && right->operation != IR_Constant) {
        return combine_bits(builder, step, right, left);
    }
    Range a = range_of(builder, left), b = range_of(builder, right);
    if (a.low == a.high && b.low == b.high) {
        return number_node(builder,
                           (int64_t)word_result(operation_of(step), (uint64_t)(int64_t)a.low,
                                                (uint64_t)(int64_t)b.low));
    }
    Range range = whole_bits((Range){MIN(a.low, b.low), MAX(a.high, b.high)});
    if (step->kind == STEP_BitAnd && (a.low >= 0 || b.low >= 0)) {
        range = (Range){0, MIN(a.low >= 0 ? a.high : SMALL_MAX, b.low >= 0 ? b.high : SMALL_MAX)};
    }
    Operation operation = (Operation)(IR_And + (step->kind - STEP_BitAnd));
    return compute_small(builder, operation, left, right, 0, (WideRange){range.low, range.high});
}

static Node *natural_or_null(Builder *builder, Node *number) {
    return number != NULL && require(builder, is_natural_test(builder, number)) ? number : NULL;
}

static Node *convert_small(Builder *builder, const Step *step, Node *number) {
    int width = step_width(step);
    if (step->kind == STEP_Wrap) {
        return width > SMALL_BITS ? natural_or_null(builder, number)
                                  : low_bits_of(builder, number, width);
    }
    Range range = range_of(builder, number);
    if (fits_width(range.low, width) && fits_width(range.high, width)) {
        return number;
    }
    int32_t bound = 1 << (width - 1);
    bool fits =
        step->kind == STEP_Narrow &&
        require(builder, test_of(TEST_Less, number, number_node(builder, bound))) &&
        require(builder, test_not(test_of(TEST_Less, number, number_node(builder, -bound))));
    return fits ? number : NULL;
}

static Node *combine_small(Builder *builder, const Step *step, Node *left, Node *right) {
    Range count = range_of(builder, right);
    bool is_known_shift = count.low == count.high && count.low >= 0 && count.low < SMALL_BITS;
    if (step->kind >= STEP_BitAnd) {
        return combine_bits(builder, step, left, right);
    }
    if (step->kind == STEP_ShiftRight) {
        return is_known_shift ? shifted_right(builder, left, count.low) : NULL;
    }
    // A narrow word is expected to wrap. For a wide one, that is to stop being small.
    if (step_width(step) <= SMALL_BITS) {
        return NULL;
    }
    if (step->kind == STEP_ShiftLeft) {
        return is_known_shift
                   ? build_checked(builder, IR_Multiply, left, number_node(builder, 1 << count.low))
                   : NULL;
    }
    Operation operation = (Operation)(IR_Add + (step->kind - STEP_WordAdd));
    return natural_or_null(builder, build_checked(builder, operation, left, right));
}

static Node *build_small_case(Builder *builder, const Step *step) {
    Node *left = small_operand(builder, step, 1);
    Node *right = left != NULL && !step_converts(step) ? small_operand(builder, step, 2) : NULL;
    Node *result = builder->path == NULL ? NULL
                   : right != NULL       ? combine_small(builder, step, left, right)
                                         : convert_small(builder, step, left);
    if (result == NULL && builder->path != NULL) {
        result = build_on_halves(builder, step);
    }
    return result != NULL ? require_small(builder, result) : NULL;
}

void build_word_step(Builder *builder, const Step *step) {
    Generality generality = current_generality(builder);
    bool is_signed = step_width(step) == 0 || step->kind == STEP_Narrow;
    bool is_general = generality >= (is_signed ? NEEDS_UNSIGNED : NEEDS_GENERAL_CASE);
    begin_fast_case(builder, is_general);
    Node *result = NULL;
    if (is_general) {
        skip_fast_case(builder);
    } else {
        result =
            (generality == NEEDS_FAST_CASE ? build_small_case : build_on_halves)(builder, step);
    }
    finish_both_cases(builder, step, result);
}

SlotUse word_operand_use(const Step *step, Generality generality, int index) {
    if (generality == NEEDS_GENERAL_CASE) {
        return HOLDS_ANYTHING;
    }
    if (generality == NEEDS_FAST_CASE || (shifts(step) && index == 2)) {
        return HOLDS_SMALL;
    }
    int width =
        index == 0 && step->kind == STEP_Wrap ? step_width(step) : operand_width(step, index);
    if (width == 0) {
        bool may_be_word = step->kind == STEP_Wrap || (step->kind == STEP_SignExtend && index == 1);
        return may_be_word || generality == NEEDS_UNSIGNED ? HOLDS_ANYTHING : HOLDS_WIDE;
    }
    return width <= SMALL_BITS ? HOLDS_SMALL : width <= RAW_BITS ? HOLDS_32_BITS : HOLDS_NATURAL;
}
