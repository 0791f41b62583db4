// Integers of any size, as C sees them.
//
// Sums and hashes just past the 31 bits of a small integer are common, so anything under 2^126 is
// worked on as a Wide, where one addition cannot overflow. The rest goes to GMP: see bignums.h.
#ifndef FAM_PRIMS_INTEGERS_H
#define FAM_PRIMS_INTEGERS_H

#include "fam/arithmetic.h"
#include "fam/machine.h"

typedef __int128 Wide;
typedef unsigned __int128 Magnitude;

enum { LIMB_BITS = 64, WIDE_BITS = 126 };

static inline Magnitude wide_magnitude(Wide number) {
    return number < 0 ? -(Magnitude)number : (Magnitude)number;
}

// False if the integer has more than WIDE_BITS bits.
static inline bool integer_to_wide(Base base, Value integer, Wide *number) {
    if (is_small(integer)) {
        *number = small_number(integer);
        return true;
    }
    size_t size = bignum_size(base, integer);
    Magnitude magnitude = bignum_limb(base, integer, 0);
    if (size > 1) {
        magnitude |= (Magnitude)bignum_limb(base, integer, 1) << LIMB_BITS;
        if (size > 2 || magnitude >> WIDE_BITS != 0) {
            return false;
        }
    }
    *number = bignum_is_negative(base, integer) ? -(Wide)magnitude : (Wide)magnitude;
    return true;
}

static inline bool wide_pair(const Machine *machine, const Value *pair, Wide *left, Wide *right) {
    return integer_to_wide(machine->base, pair[0], left) &&
           integer_to_wide(machine->base, pair[1], right);
}

// These may collect, and return NO_VALUE after failing with "collect".
Value integer_from_wide(Machine *machine, Wide number);
// `limbs` must not point into the heap. The last ones may be zero.
Value integer_from_limbs(Machine *machine, const Limb *limbs, size_t size, bool negative);

#endif
