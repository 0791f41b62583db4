// What hosts have in common when they divide.
//
// A constant divisor d becomes a multiplication by m = floor(2^s / |d|) + 1. Shifted right by s,
// and with one added for a negative dividend, that gives the truncated quotient of any dividend up
// to 2^s / 2^ceil(log2 |d|) in magnitude.
#ifndef JIT_HOST_DIVISION_H
#define JIT_HOST_DIVISION_H

#include "jit/host/flow.h"

typedef struct {
    uint64_t factor;
    unsigned shift;
} Reciprocal;

static inline uint32_t divisor_magnitude(int32_t divisor) {
    return divisor < 0 ? 0U - (uint32_t)divisor : (uint32_t)divisor;
}

static inline bool divides_by_shifting(int32_t divisor) {
    return __builtin_popcount(divisor_magnitude(divisor)) == 1;
}

// These are for the other divisors. The second is exact up to 2^62. Beyond that it may give one too
// far from zero, but the quotient overflows either way.
Reciprocal longword_reciprocal(int32_t divisor);
Reciprocal quadword_reciprocal(int32_t divisor);

// The EDIV that comes straight after this EMUL and divides its product, or NULL.
const VaxInstruction *following_division(const VaxFlow *flow, const VaxStep *multiplication);
// Whether an EDIV puts its results in its dividend's pair, and has no other use for the pair.
bool replaces_dividend(const VaxInstruction *division);

#endif
