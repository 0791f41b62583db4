// The fast cases of arithmetic: see fam/interpreter/fast.h.
#ifndef FAM_INTERPRETER_FAST_NUMBERS_H
#define FAM_INTERPRETER_FAST_NUMBERS_H

#include "fam/interpreter/core.h"

#include <math.h>

// Integers. A constant is known to be small, so `tags` need only have the bits of the variables.

INLINE Outcome add(Core *core, Value left, Value right, Value tags) {
    int32_t sum;
    if (UNLIKELY(!is_small(tags) || __builtin_add_overflow((int32_t)left, (int32_t)right, &sum))) {
        return GO_GENERAL;
    }
    return give(core, (Value)sum);
}

INLINE Outcome subtract(Core *core, Value left, Value right, Value tags) {
    int32_t difference;
    if (UNLIKELY(!is_small(tags) ||
                 __builtin_sub_overflow((int32_t)left, (int32_t)right, &difference))) {
        return GO_GENERAL;
    }
    return give(core, (Value)difference);
}

INLINE Outcome multiply(Core *core, Value left, Value right, Value tags) {
    int32_t product;
    if (UNLIKELY(!is_small(tags) ||
                 __builtin_mul_overflow((int32_t)left, small_number(right), &product))) {
        return GO_GENERAL;
    }
    return give(core, (Value)product);
}

// Whether a division that has truncated, and left this remainder, should have gone one lower.
INLINE bool must_floor(const Core *core, int32_t remainder, Value divisor) {
    return step_floors(core->step) && UNLIKELY((remainder ^ (int32_t)divisor) < 0) &&
           remainder != 0;
}

INLINE Outcome give_remainder(Core *core, int32_t remainder, Value divisor) {
    return give(core, (Value)remainder + (must_floor(core, remainder, divisor) ? divisor : 0));
}

// A tagged divisor is never -1, so C's division cannot overflow.
INLINE Outcome divide(Core *core, Value left, Value right, Value tags) {
    if (UNLIKELY(!is_small(tags) || right == 0 || left == small_value(SMALL_MIN))) {
        return GO_GENERAL;
    }
    int32_t quotient = (int32_t)left / (int32_t)right;
    return give(core,
                small_value(quotient - must_floor(core, (int32_t)left % (int32_t)right, right)));
}

INLINE Outcome modulo(Core *core, Value left, Value right, Value tags) {
    if (UNLIKELY(!is_small(tags) || right == 0)) {
        return GO_GENERAL;
    }
    return give_remainder(core, (int32_t)left % (int32_t)right, right);
}

FAST(Add) {
    return add(core, SLOT(b), SLOT(c), SLOT(b) | SLOT(c));
}
FAST(AddConstant) {
    return add(core, SLOT(b), OPERAND(c), SLOT(b));
}
FAST(Subtract) {
    return subtract(core, SLOT(b), SLOT(c), SLOT(b) | SLOT(c));
}
FAST(SubtractFrom) {
    return subtract(core, OPERAND(b), SLOT(c), SLOT(c));
}
FAST(Multiply) {
    return multiply(core, SLOT(b), SLOT(c), SLOT(b) | SLOT(c));
}
FAST(MultiplyConstant) {
    return multiply(core, SLOT(b), OPERAND(c), SLOT(b));
}
FAST(Divide) {
    return divide(core, SLOT(b), SLOT(c), SLOT(b) | SLOT(c));
}
FAST(DivideConstant) {
    return divide(core, SLOT(b), OPERAND(c), SLOT(b));
}
FAST(Modulo) {
    return modulo(core, SLOT(b), SLOT(c), SLOT(b) | SLOT(c));
}
FAST(ModuloConstant) {
    return modulo(core, SLOT(b), OPERAND(c), SLOT(b));
}

INLINE Outcome multiply_add(Core *core, bool wants_quotient) {
    Value left = EITHER(b), right = EITHER(c), addend = EITHER(d), divisor = EITHER(e);
    if (UNLIKELY(!is_small(left | right | addend | divisor) || divisor == 0)) {
        return GO_GENERAL;
    }
    int64_t sum = (int64_t)(int32_t)left * small_number(right) + (int32_t)addend;
    int32_t remainder = (int32_t)(sum % (int32_t)divisor);
    if (!wants_quotient) {
        return give_remainder(core, remainder, divisor);
    }
    int64_t quotient = sum / (int32_t)divisor - must_floor(core, remainder, divisor);
    return fits_small(quotient) ? give(core, small_value((int32_t)quotient)) : GO_GENERAL;
}

FAST(MultiplyAddDivide) {
    return multiply_add(core, true);
}
FAST(MultiplyAddModulo) {
    return multiply_add(core, false);
}

// Words. Most of the wider ones are bignums, so those are part of the fast case.

INLINE Outcome give_word(Core *core, uint64_t word, Value tags) {
    if (word <= SMALL_MAX) {
        if (!is_small(tags)) {
            note_need(core->step, NEEDS_64_BITS);
        }
        return give(core, small_value((int32_t)word));
    }
    if (heap_is_full(core)) {
        return GO_GENERAL;
    }
    note_need(core->step, NEEDS_64_BITS);
    Address address = core->heap_next;
    core->heap_next += SHORT_BIGNUM_SIZE;
    return give(core, place_short_bignum(core->base, address, word, false));
}

INLINE uint64_t word_bits(const Core *core, Value word) {
    return is_small(word) ? word >> 1 : bignum_limb(core->base, word, 0);
}

INLINE Outcome on_words(Core *core, WordOperation operation, Value left, Value right) {
    uint64_t bits = word_result(operation, word_bits(core, left), word_bits(core, right));
    return give_word(core, wrap_bits(bits, small_number(OPERAND(d))), left | right);
}

// For the steps that may have no width.
INLINE Outcome on_bits(Core *core, WordOperation operation) {
    Value left = EITHER(b), right = EITHER(c);
    if (!is_small(left | right)) {
        return OPERAND(d) != 0 ? on_words(core, operation, left, right) : GO_GENERAL;
    }
    return give(core, operation == WORD_SHIFT_RIGHT
                          ? small_value(small_number(left) >> MIN(right >> 1, 31))
                          : (Value)word_result(operation, left, right));
}

FAST(WordAdd) {
    return on_words(core, WORD_ADD, EITHER(b), EITHER(c));
}
FAST(WordSubtract) {
    return on_words(core, WORD_SUBTRACT, EITHER(b), EITHER(c));
}
FAST(WordMultiply) {
    return on_words(core, WORD_MULTIPLY, EITHER(b), EITHER(c));
}
FAST(ShiftLeft) {
    return on_words(core, WORD_SHIFT_LEFT, EITHER(b), EITHER(c));
}
FAST(ShiftRight) {
    return on_bits(core, WORD_SHIFT_RIGHT);
}
FAST(BitAnd) {
    return on_bits(core, WORD_AND);
}
FAST(BitOr) {
    return on_bits(core, WORD_OR);
}
FAST(BitXor) {
    return on_bits(core, WORD_XOR);
}

FAST(Wrap) {
    Value integer = EITHER(b);
    uint64_t word = wrap_bits(low_bits(core->base, integer), small_number(OPERAND(c)));
    return give_word(core, word, integer);
}

// An integer that fits the width is its own result.
INLINE Outcome keep_signed(Core *core) {
    Value integer = EITHER(b);
    int64_t number;
    if (!read_int64(core->base, integer, &number) ||
        !fits_width(number, small_number(OPERAND(c)))) {
        return GO_GENERAL;
    }
    if (!is_small(integer)) {
        note_need(core->step, NEEDS_64_BITS);
    }
    return give(core, integer);
}

FAST(Narrow) {
    return keep_signed(core);
}
FAST(SignExtend) {
    return keep_signed(core);
}

// Reals

#define REAL(operand) real_number(core->base, SLOT(operand))

INLINE Outcome give_real(Core *core, double number) {
    if (heap_is_full(core)) {
        return GO_GENERAL;
    }
    Address address = core->heap_next;
    Value *words = word_at(core->base, address);
    words[0] = real_header();
    memcpy(words + 1, &number, sizeof number);
    core->heap_next += WORD_SIZE + sizeof number;
    return give(core, object_at(address));
}

FAST(RealAdd) {
    return give_real(core, REAL(b) + REAL(c));
}
FAST(RealSubtract) {
    return give_real(core, REAL(b) - REAL(c));
}
FAST(RealMultiply) {
    return give_real(core, REAL(b) * REAL(c));
}
FAST(RealDivide) {
    return give_real(core, REAL(b) / REAL(c));
}
FAST(RealNegate) {
    return give_real(core, -REAL(b));
}
FAST(RealSqrt) {
    return give_real(core, sqrt(REAL(b)));
}
FAST(RealAbsolute) {
    return give_real(core, fabs(REAL(b)));
}
FAST(RealOfInt) {
    return is_small(SLOT(b)) ? give_real(core, small_number(SLOT(b))) : GO_GENERAL;
}

#endif
