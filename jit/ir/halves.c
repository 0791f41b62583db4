// Between integers as values and as two raw halves.
//
// An integer that may not be small is virtual, and becomes a small one or a bignum only where it
// escapes. Its halves are two's complement, unless it is marked as natural: then it may reach
// 2^64 - 1.
#include "jit/ir/builder.h"

Node *box_wide(Builder *builder, WideValue wide, bool is_natural) {
    Node *boxed = graph_add_node(builder->graph, IR_VirtualInteger, INPUTS(wide.low, wide.high));
    boxed->number = is_natural || wide.high->leading_zeros > 0;
    boxed->tree_size = 3;
    return boxed;
}

bool is_word(WideValue wide) {
    uint64_t bits;
    if (is_wide_constant(wide, &bits)) {
        return fits_width((int64_t)bits, RAW_BITS);
    }
    return wide.high->leading_zeros == RAW_BITS
               ? wide.low->leading_zeros > 0
               : wide.high->operation == IR_RawShift && wide.high->number == RAW_BITS - 1 &&
                     wide.high->inputs[0] == wide.low;
}

// What can be told of a raw word as a signed number.
static WideRange raw_range(const Node *word) {
    if (word->operation == IR_Constant) {
        return (WideRange){word->number, word->number};
    }
    if (word->leading_zeros > 0) {
        return (WideRange){0, (int64_t)UINT32_MAX >> word->leading_zeros};
    }
    int bits = word->operation == IR_RawShift ? word->number : 0;
    return (WideRange){INT32_MIN >> bits, INT32_MAX >> bits};
}

// Exits unless the word fits.
static Node *retag(Builder *builder, Node *word) {
    WideRange range = raw_range(word);
    if (range.low == range.high && range_is_small(range)) {
        return constant(builder, small_value(word->number));
    }
    Node *small = compute(builder, IR_Retag, word, NULL, 0);
    if (!small->is_small) {
        set_range(small, MIN(range.low, SMALL_MAX), MAX(range.high, SMALL_MIN));
        if (range_is_small(range)) {
            remember(builder, IR_RawShift, small, NULL, 1, word);
        } else {
            exiting(builder, small, EXIT_SPECULATION);
        }
    }
    return small;
}

Node *wide_result(Builder *builder, WideValue wide, bool is_natural) {
    bool is_small = is_word(wide) && range_is_small(raw_range(wide.low)) &&
                    (!is_natural || wide.high->leading_zeros > 0);
    return is_small ? retag(builder, wide.low) : box_wide(builder, wide, is_natural);
}

static bool is_known_bignum(const Builder *builder, const Node *value) {
    return value->known != NO_VALUE && object_kind(builder->base, value->known) == KIND_BIGNUM;
}

bool is_plainly_wide(const Builder *builder, const Path *path, const Node *value) {
    if (value->operation == IR_VirtualInteger) {
        return !value->number || value->inputs[1]->leading_zeros > 0;
    }
    return is_known_bignum(builder, value) ? read_int64(builder->base, value->known, &(int64_t){0})
                                           : known_small(path, value, NULL);
}

bool is_plainly_natural(const Builder *builder, const Path *path, const Node *value) {
    if (value->operation == IR_VirtualInteger) {
        return value->number;
    }
    Range range;
    return is_known_bignum(builder, value) ? is_uint64(builder->base, value->known)
                                           : known_small(path, value, &range) && range.low >= 0;
}

// False if only memory can tell.
static bool find_halves(Builder *builder, Node *value, WideValue *wide) {
    if (value->operation == IR_VirtualInteger) {
        *wide = (WideValue){value->inputs[0], value->inputs[1]};
    } else if (is_known_bignum(builder, value)) {
        *wide = wide_constant(builder, low_bits(builder->base, value->known));
    } else if (known_small(builder->path, value, NULL)) {
        *wide = sign_extended(builder, untag(builder, value));
    } else {
        return false;
    }
    return true;
}

void insist_natural(Builder *builder, Node *word, ExitReason reason) {
    insist(builder, test_not(test_of(TEST_RawLess, word, raw_constant(builder, 0))), reason);
}

WideValue unbox_integer(Builder *builder, Node *value, Unboxing how, ExitReason reason) {
    bool suits =
        how == UNBOX_WRAPPED ||
        (how == UNBOX_SIGNED ? is_plainly_wide : is_plainly_natural)(builder, builder->path, value);
    WideValue wide;
    if ((suits || !is_known_bignum(builder, value)) && find_halves(builder, value, &wide)) {
        if (!suits) {
            insist_natural(builder, wide.high, reason); // the two forms agree on such numbers
        }
        return wide;
    }
    Node *low = compute(builder, IR_UnboxInteger, value, NULL, how);
    return with_high(builder, low->high == NULL && !suits ? exiting(builder, low, reason) : low);
}

WideValue unbox_word(Builder *builder, Node *value, int width) {
    WideValue wide;
    if (!find_halves(builder, value, &wide)) {
        wide = with_high(builder, compute(builder, IR_UnboxWord, value, NULL, width));
        wide.low->leading_zeros = MAX(RAW_BITS - width, 0);
        wide.high->leading_zeros = MIN(MAX_WIDTH - width, RAW_BITS);
    }
    bool is_short = width <= RAW_BITS || known_small(builder->path, value, NULL);
    return is_short ? zero_extended(builder, wide.low) : wide;
}

Node *require_word(Builder *builder, WideValue wide) {
    if (!is_word(wide)) {
        insist(builder, test_of(TEST_RawSame, raw_sign(builder, wide.low), wide.high),
               EXIT_SPECULATION);
    }
    return wide.low;
}

Node *require_small(Builder *builder, Node *value) {
    if (value->operation != IR_VirtualInteger || builder->is_cautious) {
        value = value->operation == IR_VirtualInteger ? materialise(builder, value) : value;
        return require(builder, is_small_test(value)) ? value : NULL;
    }
    WideValue wide = unbox_integer(builder, value, UNBOX_SIGNED, EXIT_SPECULATION);
    return retag(builder, require_word(builder, wide));
}
