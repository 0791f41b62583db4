// Arithmetic on raw words and on pairs of them, which wraps and never exits.
//
// Constants fold, and each node knows how many of its top bits are zero. So an operation written
// for 64 bits costs only 32 when that is all there are, and a mask that changes nothing is dropped.
#include "jit/ir/builder.h"

Node *raw_constant(Builder *builder, uint32_t bits) {
    TableEntry *entry = table_insert(&builder->constants, (uint64_t)UINT32_MAX << 32 | bits);
    if (entry->pointer == NULL) {
        Node *node = entry->pointer = graph_add_node(builder->graph, IR_Constant, 0, NULL);
        node->number = (int32_t)bits;
        node->leading_zeros = bits == 0 ? RAW_BITS : __builtin_clz(bits);
    }
    return entry->pointer;
}

static bool is_raw(const Node *node, uint32_t bits) {
    return node->operation == IR_Constant && (uint32_t)node->number == bits;
}

static Node *compute_raw(Builder *builder, Operation operation, Node *left, Node *right,
                         int32_t number, int zeros) {
    int32_t first_new = (int32_t)builder->graph->nodes.count;
    Node *result = compute(builder, operation, left, right, number);
    if (result->id >= first_new) {
        result->leading_zeros = MAX(zeros, 0);
    }
    return result;
}

// ---- Words

Node *raw_shift_left(Builder *builder, Node *word, int bits) {
    if (bits >= RAW_BITS || word->operation == IR_Constant) {
        return raw_constant(builder, bits < RAW_BITS ? (uint32_t)word->number << bits : 0);
    }
    return bits == 0 ? word
                     : compute_raw(builder, IR_RawShiftLeft, word, NULL, bits,
                                   word->leading_zeros - bits);
}

Node *raw_shift_right(Builder *builder, Node *word, int bits, bool is_signed) {
    int zeros = word->leading_zeros + bits;
    if (is_signed && word->leading_zeros == 0) {
        bits = MIN(bits, RAW_BITS - 1);
        if (word->operation == IR_Constant) {
            return raw_constant(builder, (uint32_t)(word->number >> bits));
        }
        return bits == 0 ? word : compute(builder, IR_RawShift, word, NULL, bits);
    }
    if (zeros >= RAW_BITS || word->operation == IR_Constant) {
        return raw_constant(builder, zeros < RAW_BITS ? (uint32_t)word->number >> bits : 0);
    }
    return bits == 0 ? word : compute_raw(builder, IR_RawShiftUnsigned, word, NULL, bits, zeros);
}

Node *raw_sign(Builder *builder, Node *word) {
    return raw_shift_right(builder, word, RAW_BITS - 1, true);
}

Node *untag(Builder *builder, Node *small) {
    Range range;
    known_small(builder->path, small, &range);
    if (range.low == range.high) {
        return raw_constant(builder, (uint32_t)range.low);
    }
    int zeros = range.low >= 0 ? __builtin_clz((uint32_t)range.high | 1) : 0;
    return compute_raw(builder, IR_RawShift, small, NULL, 1, zeros);
}

static bool completes_rotation(const Node *up, const Node *down) {
    return up->operation == IR_RawShiftLeft && down->operation == IR_RawShiftUnsigned &&
           up->inputs[0] == down->inputs[0] && up->number + down->number == RAW_BITS;
}

// The result if no instruction of its own is needed for it, or NULL. A constant is on the right.
static Node *simplified(Builder *builder, WordOperation operation, Node *left, Node *right) {
    if (is_raw(right, 0)) {
        return operation == WORD_MULTIPLY || operation == WORD_AND ? right : left;
    }
    if (operation == WORD_MULTIPLY && is_raw(right, 1)) {
        return left;
    }
    if (operation == WORD_AND && right->operation == IR_Constant &&
        (~(uint32_t)right->number & (uint64_t)UINT32_MAX >> left->leading_zeros) == 0) {
        return left;
    }
    if (operation != WORD_OR && operation != WORD_XOR) {
        return NULL;
    }
    const Node *up = completes_rotation(left, right)   ? left
                     : completes_rotation(right, left) ? right
                                                       : NULL;
    return up != NULL ? compute(builder, IR_RawRotate, up->inputs[0], NULL, up->number) : NULL;
}

static int result_zeros(WordOperation operation, int left, int right) {
    // clang-format off
    switch (operation) {
    case WORD_ADD:      return MIN(left, right) - 1;
    case WORD_SUBTRACT: return 0;
    case WORD_MULTIPLY: return left + right - RAW_BITS;
    case WORD_AND:      return MAX(left, right);
    default:            return MIN(left, right);
    }
    // clang-format on
}

Node *raw_combine(Builder *builder, WordOperation operation, Node *left, Node *right) {
    static const Operation operations[] = {
        [WORD_ADD] = IR_RawAdd,
        [WORD_SUBTRACT] = IR_RawSubtract,
        [WORD_MULTIPLY] = IR_RawMultiply,
        [WORD_AND] = IR_RawAnd,
        [WORD_OR] = IR_RawOr,
        [WORD_XOR] = IR_RawXor,
    };
    if (left->operation == IR_Constant && right->operation == IR_Constant) {
        return raw_constant(builder, (uint32_t)word_result(operation, (uint32_t)left->number,
                                                           (uint32_t)right->number));
    }
    if (left->operation == IR_Constant && operation != WORD_SUBTRACT) {
        return raw_combine(builder, operation, right, left);
    }
    Node *result = simplified(builder, operation, left, right);
    return result != NULL
               ? result
               : compute_raw(builder, operations[operation], left, right, 0,
                             result_zeros(operation, left->leading_zeros, right->leading_zeros));
}

// ---- Pairs

WideValue wide_constant(Builder *builder, uint64_t bits) {
    return (WideValue){raw_constant(builder, (uint32_t)bits),
                       raw_constant(builder, (uint32_t)(bits >> RAW_BITS))};
}

bool is_wide_constant(WideValue wide, uint64_t *bits) {
    *bits = (uint64_t)(uint32_t)wide.high->number << RAW_BITS | (uint32_t)wide.low->number;
    return wide.low->operation == IR_Constant && wide.high->operation == IR_Constant;
}

WideValue sign_extended(Builder *builder, Node *low) {
    return (WideValue){low, raw_sign(builder, low)};
}

WideValue zero_extended(Builder *builder, Node *low) {
    return (WideValue){low, raw_constant(builder, 0)};
}

WideValue with_high(Builder *builder, Node *low) {
    if (low->high == NULL) {
        low->high = append(builder, IR_High, INPUTS(low));
    }
    return (WideValue){low, low->high};
}

WideValue wide_shift_left(Builder *builder, WideValue wide, int bits) {
    if (bits >= RAW_BITS) {
        return (WideValue){raw_constant(builder, 0),
                           raw_shift_left(builder, wide.low, bits - RAW_BITS)};
    }
    Node *carried = raw_shift_right(builder, wide.low, RAW_BITS - bits, false);
    Node *high = raw_combine(builder, WORD_OR, raw_shift_left(builder, wide.high, bits), carried);
    return (WideValue){raw_shift_left(builder, wide.low, bits), high};
}

WideValue wide_shift_right(Builder *builder, WideValue wide, int bits, bool is_signed) {
    if (bits >= RAW_BITS) {
        Node *low = raw_shift_right(builder, wide.high, bits - RAW_BITS, is_signed);
        return is_signed ? sign_extended(builder, low) : zero_extended(builder, low);
    }
    Node *carried = raw_shift_left(builder, wide.high, RAW_BITS - bits);
    Node *low =
        raw_combine(builder, WORD_OR, raw_shift_right(builder, wide.low, bits, false), carried);
    return (WideValue){low, raw_shift_right(builder, wide.high, bits, is_signed)};
}

// EMUL takes the low halves as signed. This is the high half that makes up for that.
static Node *adjusted_high(Builder *builder, WideValue wide) {
    Node *sign = raw_sign(builder, wide.low);
    return sign == wide.high ? raw_constant(builder, 0)
                             : raw_combine(builder, WORD_SUBTRACT, wide.high, sign);
}

static WideValue wrapping_product(Builder *builder, WideValue left, WideValue right) {
    Node *first = raw_combine(builder, WORD_MULTIPLY, adjusted_high(builder, left), right.low);
    Node *second = raw_combine(builder, WORD_MULTIPLY, adjusted_high(builder, right), left.low);
    Node *crossed = raw_combine(builder, WORD_ADD, first, second);
    WideValue product =
        with_high(builder, append(builder, IR_WideMultiply, INPUTS(left.low, right.low)));
    return (WideValue){product.low, raw_combine(builder, WORD_ADD, product.high, crossed)};
}

WideValue wide_combine(Builder *builder, WordOperation operation, WideValue left, WideValue right) {
    if (operation == WORD_MULTIPLY) {
        return wrapping_product(builder, left, right);
    }
    if (operation == WORD_ADD || operation == WORD_SUBTRACT) {
        return with_high(builder,
                         append(builder, operation == WORD_ADD ? IR_WideAdd : IR_WideSubtract,
                                INPUTS(left.low, left.high, right.low, right.high)));
    }
    Node *low = raw_combine(builder, operation, left.low, right.low);
    return (WideValue){low, raw_combine(builder, operation, left.high, right.high)};
}

WideValue wide_wrap(Builder *builder, WideValue wide, int width) {
    return wide_combine(builder, WORD_AND, wide,
                        wide_constant(builder, wrap_bits(UINT64_MAX, width)));
}

WideValue wide_extend_sign(Builder *builder, WideValue wide, int width) {
    Node *top = width <= RAW_BITS ? wide.low : wide.high;
    int spare = (MAX_WIDTH - width) % RAW_BITS;
    if (top->leading_zeros <= spare) {
        top = raw_shift_right(builder, raw_shift_left(builder, top, spare), spare, true);
    }
    return width <= RAW_BITS ? sign_extended(builder, top) : (WideValue){wide.low, top};
}
