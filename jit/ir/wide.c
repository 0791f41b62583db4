// Integers of up to 64 bits, as two raw words.
//
// Totals, hashes and random numbers often pass 31 bits and seldom pass 64. At a step where that has
// happened, the result is a virtual integer, which becomes a small one or a bignum only where it
// escapes. Whatever does not fit these operations exits, and the step is then built cautiously.
#include "jit/ir/builder.h"

static Node *raw_constant(Builder *builder, uint32_t bits) {
    Node *node = graph_add_node(builder->graph, IR_Constant, 0, NULL);
    node->number = (int32_t)bits;
    return node;
}

static WideValue wide_constant(Builder *builder, int64_t number) {
    return (WideValue){raw_constant(builder, (uint32_t)number),
                       raw_constant(builder, (uint32_t)(number >> 32))};
}

static bool constant_number(WideValue wide, int64_t *number) {
    *number = (int64_t)((uint64_t)(uint32_t)wide.high->number << 32 | (uint32_t)wide.low->number);
    return wide.low->operation == IR_Constant && wide.high->operation == IR_Constant;
}

static Node *shifted(Builder *builder, Node *word, int32_t bits) {
    return compute(builder, IR_RawShift, word, NULL, bits);
}

static WideValue sign_extended(Builder *builder, Node *low) {
    return (WideValue){low, shifted(builder, low, 31)};
}

static Node *exiting(Builder *builder, Node *node, ExitReason reason) {
    node->snapshot = take_snapshot(builder);
    node->reason = reason;
    return node;
}

static WideValue with_high(Builder *builder, Node *low) {
    if (low->high == NULL) {
        low->high = append(builder, IR_High, INPUTS(low));
    }
    return (WideValue){low, low->high};
}

Node *box_wide(Builder *builder, WideValue wide) {
    Node *boxed = graph_add_node(builder->graph, IR_VirtualInteger, INPUTS(wide.low, wide.high));
    boxed->tree_size = 3;
    return boxed;
}

bool is_plainly_wide(const Path *path, const Node *value) {
    return value->operation == IR_VirtualInteger || known_small(path, value, NULL);
}

WideValue unbox_wide(Builder *builder, Node *value, ExitReason reason) {
    int64_t number;
    if (value->operation == IR_VirtualInteger) {
        return (WideValue){value->inputs[0], value->inputs[1]};
    }
    if (value->operation == IR_Constant && value->is_small) {
        return wide_constant(builder, value->range.low);
    }
    if (value->known != NO_VALUE && read_int64(builder->base, value->known, &number)) {
        return wide_constant(builder, number);
    }
    if (known_small(builder->path, value, NULL)) {
        return sign_extended(builder, shifted(builder, value, 1));
    }
    Node *low = compute(builder, IR_UnboxInteger, value, NULL, 0);
    return with_high(builder, low->high == NULL ? exiting(builder, low, reason) : low);
}

static bool is_word(WideValue wide) {
    int64_t number;
    return constant_number(wide, &number)
               ? number == (int32_t)number
               : wide.high->operation == IR_RawShift && wide.high->number == 31 &&
                     wide.high->inputs[0] == wide.low;
}

static Node *require_word(Builder *builder, WideValue wide) {
    if (!is_word(wide)) {
        guard(builder, test_of(TEST_RawSame, shifted(builder, wide.low, 31), wide.high),
              EXIT_SPECULATION);
    }
    return wide.low;
}

Node *require_small(Builder *builder, Node *value) {
    if (value->operation != IR_VirtualInteger || builder->is_cautious) {
        value = value->operation == IR_VirtualInteger ? materialise(builder, value) : value;
        return require(builder, is_small_test(value)) ? value : NULL;
    }
    Node *word = require_word(builder, unbox_wide(builder, value, EXIT_SPECULATION));
    Node *small = builder->path != NULL ? compute(builder, IR_Retag, word, NULL, 0) : NULL;
    if (small != NULL && !small->is_small) {
        set_range(exiting(builder, small, EXIT_SPECULATION), SMALL_MIN, SMALL_MAX);
    }
    return small;
}

static WideValue wide_sum(Builder *builder, Operation operation, WideValue left, WideValue right) {
    int64_t number;
    if (constant_number(right, &number) && number == 0) {
        return left;
    }
    Node *low = append(builder, operation, INPUTS(left.low, left.high, right.low, right.high));
    return with_high(
        builder, is_word(left) && is_word(right) ? low : exiting(builder, low, EXIT_SPECULATION));
}

// One factor must fit a word. Gives no nodes if the path has ended.
static WideValue wide_product(Builder *builder, WideValue left, WideValue right) {
    int64_t number;
    bool is_constant = constant_number(right, &number);
    if (is_constant && number == 1) {
        return left;
    }
    bool swaps = !is_word(right) && (is_word(left) || is_constant);
    WideValue wide = swaps ? right : left;
    Node *word = require_word(builder, swaps ? left : right);
    if (builder->path == NULL) {
        return (WideValue){0};
    }
    return with_high(
        builder,
        is_word(wide)
            ? append(builder, IR_WideMultiply, INPUTS(wide.low, word))
            : exiting(builder, append(builder, IR_WideMultiply, INPUTS(wide.low, word, wide.high)),
                      EXIT_SPECULATION));
}

static Node *masked(Builder *builder, Node *word, int32_t bits) {
    return compute(builder, IR_RawMask, word, NULL, bits);
}

static Node *divide_by_power(Builder *builder, WideValue left, int32_t bits, bool wants_quotient) {
    Node *zero = raw_constant(builder, 0);
    guard(builder, test_not(test_of(TEST_RawLess, left.high, zero)), EXIT_SPECULATION);
    if (builder->path == NULL) {
        return NULL;
    }
    if (!wants_quotient) {
        return box_wide(builder,
                        bits < 32 ? sign_extended(builder, masked(builder, left.low, bits))
                                  : (WideValue){left.low, masked(builder, left.high, bits - 32)});
    }
    if (bits >= 32) {
        return box_wide(builder, sign_extended(builder, shifted(builder, left.high, bits - 32)));
    }
    return box_wide(builder, (WideValue){compute(builder, IR_WideShift, left.low, left.high, bits),
                                         shifted(builder, left.high, bits)});
}

// The divisor, unless it is a power of two, and the quotient must each fit a word.
static Node *wide_division(Builder *builder, WideValue left, WideValue right, bool wants_quotient) {
    int64_t number;
    if (constant_number(right, &number) && number > 1 && (number & (number - 1)) == 0) {
        return divide_by_power(builder, left, __builtin_ctzll((uint64_t)number), wants_quotient);
    }
    Node *divisor = require_word(builder, right);
    if (builder->path == NULL ||
        !guard(builder, test_not(test_of(TEST_RawSame, divisor, raw_constant(builder, 0))),
               EXIT_SPECULATION)) {
        return NULL;
    }
    Node *part = append(builder, wants_quotient ? IR_WideQuotient : IR_WideRemainder,
                        INPUTS(left.low, left.high, divisor));
    return box_wide(builder, sign_extended(builder, exiting(builder, part, EXIT_SPECULATION)));
}

static WideValue wide_operand(Builder *builder, const Step *step, int index) {
    return unbox_wide(builder, operand_node(builder, step, index), EXIT_SPECULATION);
}

Node *build_wide_case(Builder *builder, const Step *step) {
    PrimitiveId primitive = general_primitive(step->kind);
    WideValue left = wide_operand(builder, step, 1);
    WideValue right = wide_operand(builder, step, 2);
    switch (primitive) {
    case PRIMITIVE_add:
    case PRIMITIVE_subtract:
        return box_wide(builder,
                        wide_sum(builder, primitive == PRIMITIVE_add ? IR_WideAdd : IR_WideSubtract,
                                 left, right));
    case PRIMITIVE_divide:
    case PRIMITIVE_modulo:
        return wide_division(builder, left, right, primitive == PRIMITIVE_divide);
    default:
        left = wide_product(builder, left, right);
    }
    if (builder->path == NULL || primitive == PRIMITIVE_multiply) {
        return builder->path != NULL ? box_wide(builder, left) : NULL;
    }
    left = wide_sum(builder, IR_WideAdd, left, wide_operand(builder, step, 3));
    return wide_division(builder, left, wide_operand(builder, step, 4),
                         primitive == PRIMITIVE_multiply_add_divide);
}

Test wide_less_test(Builder *builder, Node *left, Node *right) {
    WideValue first = unbox_wide(builder, left, EXIT_SPECULATION);
    WideValue difference =
        wide_sum(builder, IR_WideSubtract, first, unbox_wide(builder, right, EXIT_SPECULATION));
    return test_of(TEST_RawLess, difference.high, raw_constant(builder, 0));
}
