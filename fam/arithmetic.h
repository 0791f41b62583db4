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

#endif
