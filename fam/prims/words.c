// Integers of a fixed width, and operations on bits. A word is the natural number that it denotes.
#include "fam/prims/bignums.h"
#include "fam/prims/integers.h"

// The integer modulo 2^64.
static uint64_t low_bits(Base base, Value integer) {
    if (is_small(integer)) {
        return (uint64_t)(int64_t)small_number(integer);
    }
    Limb limb = bignum_limb(base, integer, 0);
    return bignum_is_negative(base, integer) ? -limb : limb;
}

static Value give_word(Machine *machine, uint64_t bits, Value width) {
    return integer_from_wide(machine, wrap_bits(bits, small_number(width)));
}

// No integer has as many bits as this gives for a count that is too big, or negative.
static uint64_t shift_count(Base base, Value count) {
    int64_t number;
    return read_int64(base, count, &number) ? (uint64_t)number : UINT64_MAX;
}

Value primitive_narrow(Machine *machine, Value *arguments) {
    Wide number;
    return integer_to_wide(machine->base, arguments[0], &number) &&
                   number == extend_sign((uint64_t)number, small_number(arguments[1]))
               ? arguments[0]
               : machine_fail(machine, "Overflow");
}

Value primitive_wrap(Machine *machine, Value *arguments) {
    return give_word(machine, low_bits(machine->base, arguments[0]), arguments[1]);
}

Value primitive_sign_extend(Machine *machine, Value *arguments) {
    uint64_t bits = low_bits(machine->base, arguments[0]);
    return integer_from_wide(machine, extend_sign(bits, small_number(arguments[1])));
}

Value primitive_word_add(Machine *machine, Value *arguments) {
    Base base = machine->base;
    uint64_t sum = low_bits(base, arguments[0]) + low_bits(base, arguments[1]);
    return give_word(machine, sum, arguments[2]);
}

Value primitive_word_subtract(Machine *machine, Value *arguments) {
    Base base = machine->base;
    uint64_t difference = low_bits(base, arguments[0]) - low_bits(base, arguments[1]);
    return give_word(machine, difference, arguments[2]);
}

Value primitive_word_multiply(Machine *machine, Value *arguments) {
    Base base = machine->base;
    uint64_t product = low_bits(base, arguments[0]) * low_bits(base, arguments[1]);
    return give_word(machine, product, arguments[2]);
}

Value primitive_shift_left(Machine *machine, Value *arguments) {
    uint64_t count = shift_count(machine->base, arguments[1]);
    uint64_t bits = count < LIMB_BITS ? low_bits(machine->base, arguments[0]) << count : 0;
    return give_word(machine, bits, arguments[2]);
}

Value primitive_shift_right(Machine *machine, Value *arguments) {
    uint64_t count = shift_count(machine->base, arguments[1]);
    Wide number;
    return integer_to_wide(machine->base, arguments[0], &number)
               ? integer_from_wide(machine, number >> MIN(count, WIDE_BITS))
               : bignum_shift_right(machine, arguments, count);
}

static inline Value combine_bits(Machine *machine, const Value *arguments, BitOperation operation) {
    Wide left;
    Wide right;
    if (!wide_pair(machine, arguments, &left, &right)) {
        return bignum_combine_bits(machine, arguments, operation);
    }
    return integer_from_wide(machine, operation == BITS_AND  ? left & right
                                      : operation == BITS_OR ? left | right
                                                             : left ^ right);
}

Value primitive_bit_and(Machine *machine, Value *arguments) {
    return combine_bits(machine, arguments, BITS_AND);
}

Value primitive_bit_or(Machine *machine, Value *arguments) {
    return combine_bits(machine, arguments, BITS_OR);
}

Value primitive_bit_xor(Machine *machine, Value *arguments) {
    return combine_bits(machine, arguments, BITS_XOR);
}
