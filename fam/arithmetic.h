// What the instructions on integers mean, for numbers that fit 64 bits. The engines, the primitives
// and the compiler's folding all use these.
#ifndef FAM_ARITHMETIC_H
#define FAM_ARITHMETIC_H

#include <stdbool.h>
#include <stdint.h>

enum {
    INT_BITS = 63, // of IntAdd and its kin
    MAX_WIDTH = 64,
};

// The first two round the quotient towards zero, and the others down.
typedef enum { QUOTIENT, REMAINDER, FLOOR_QUOTIENT, FLOOR_REMAINDER } Division;

static inline bool gives_quotient(Division part) {
    return part == QUOTIENT || part == FLOOR_QUOTIENT;
}

static inline bool floors(Division part) {
    return part >= FLOOR_QUOTIENT;
}

static inline uint64_t wrap_bits(uint64_t bits, int width) {
    return bits & UINT64_MAX >> (MAX_WIDTH - width);
}

static inline int64_t extend_sign(uint64_t bits, int width) {
    return (int64_t)(bits << (MAX_WIDTH - width)) >> (MAX_WIDTH - width);
}

static inline bool fits_width(int64_t number, int width) {
    return number == extend_sign((uint64_t)number, width);
}

// The divisor must not be zero, nor the dividend INT64_MIN.
static inline int64_t divide_64(int64_t dividend, int64_t divisor, Division part) {
    int64_t quotient = dividend / divisor, remainder = dividend % divisor;
    if (floors(part) && remainder != 0 && (remainder ^ divisor) < 0) {
        return gives_quotient(part) ? quotient - 1 : remainder + divisor;
    }
    return gives_quotient(part) ? quotient : remainder;
}

// In the order of their instructions, and of their steps.
typedef enum {
    WORD_ADD,
    WORD_SUBTRACT,
    WORD_MULTIPLY,
    WORD_SHIFT_LEFT,
    WORD_SHIFT_RIGHT,
    WORD_AND,
    WORD_OR,
    WORD_XOR,
} WordOperation;

// Modulo 2^64.
static inline uint64_t word_result(WordOperation operation, uint64_t left, uint64_t right) {
    // clang-format off
    switch (operation) {
    case WORD_ADD:         return left + right;
    case WORD_SUBTRACT:    return left - right;
    case WORD_MULTIPLY:    return left * right;
    case WORD_SHIFT_LEFT:  return right < MAX_WIDTH ? left << right : 0;
    case WORD_SHIFT_RIGHT: return right < MAX_WIDTH ? left >> right : 0;
    case WORD_AND:         return left & right;
    case WORD_OR:          return left | right;
    default:               return left ^ right;
    }
    // clang-format on
}

#endif
