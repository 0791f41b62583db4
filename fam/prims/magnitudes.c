// What depends only on the bits of an integer's magnitude: its length, its digits in a radix that
// is a power of two, and its multiples by such powers.
#include "fam/prims/integers.h"

#include <gmp.h>
#include <stdlib.h>

static const uint64_t most_bits = (uint64_t)SMALL_MAX / sizeof(Limb) * LIMB_BITS;

static size_t limb_count(Base base, Value integer) {
    return is_small(integer) ? 1 : bignum_size(base, integer);
}

// Zero past the last.
static Limb limb_at(Base base, Value integer, size_t index) {
    return index >= limb_count(base, integer) ? 0
           : is_small(integer)                ? (Limb)wide_magnitude(small_number(integer))
                                              : bignum_limb(base, integer, index);
}

static uint64_t bit_length(Base base, Value integer) {
    size_t count = limb_count(base, integer);
    Limb top = limb_at(base, integer, count - 1);
    return top == 0 ? 0 : count * LIMB_BITS - (uint64_t)__builtin_clzll(top);
}

Value primitive_integer_bit_length(Machine *machine, Value *arguments) {
    return integer_from_wide(machine, bit_length(machine->base, arguments[0]));
}

Value primitive_integer_digits(Machine *machine, Value *arguments) {
    static const char digits[] = "0123456789ABCDEF";
    Base base = machine->base;
    unsigned bits = (unsigned)MIN(MAX(small_number(arguments[1]), 1), 4);
    size_t count = (bit_length(base, arguments[0]) + bits - 1) / bits;
    if (count <= 1) {
        return machine_character(machine, (uint8_t)digits[limb_at(base, arguments[0], 0)]);
    }
    Value string = machine_new_sized(machine, KIND_STRING, count, 0);
    for (size_t i = 0; string != NO_VALUE && i < count; i++) {
        size_t limb = i * bits / LIMB_BITS;
        Magnitude window = (Magnitude)limb_at(base, arguments[0], limb + 1) << LIMB_BITS |
                           limb_at(base, arguments[0], limb);
        size_t digit = (size_t)(window >> i * bits % LIMB_BITS) & ((1U << bits) - 1);
        string_bytes(base, string)[count - 1 - i] = digits[digit];
    }
    return string;
}

Value primitive_integer_shift_left(Machine *machine, Value *arguments) {
    Base base = machine->base;
    Value integer = arguments[0];
    uint64_t length = bit_length(base, integer);
    int64_t shift;
    if (length == 0) {
        return integer;
    }
    if (!read_int64(base, arguments[1], &shift) || (uint64_t)shift > most_bits - length) {
        return machine_fail(machine, "collect");
    }
    Wide number;
    if (length + (uint64_t)shift <= WIDE_BITS && integer_to_wide(base, integer, &number)) {
        return integer_from_wide(machine, number * ((Wide)1 << shift));
    }
    size_t zeros = (size_t)shift / LIMB_BITS, count = limb_count(base, integer);
    Limb *limbs = calloc(zeros + count + 1, sizeof(Limb));
    if (limbs == NULL) {
        return machine_fail(machine, "collect");
    }
    Limb *moved = limbs + zeros;
    for (size_t i = 0; i < count; i++) {
        moved[i] = limb_at(base, integer, i);
    }
    if (shift % LIMB_BITS != 0) {
        moved[count] = mpn_lshift(moved, moved, (mp_size_t)count, (unsigned)(shift % LIMB_BITS));
    }
    bool negative =
        is_small(integer) ? small_number(integer) < 0 : bignum_is_negative(base, integer);
    Value result = integer_from_limbs(machine, limbs, zeros + count + 1, negative);
    free(limbs);
    return result;
}
