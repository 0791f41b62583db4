// Integers of a fixed width, and operations on bits. A word is the natural number that it denotes.
#include "fam/prims/bignums.h"
#include "fam/prims/integers.h"

static Value give_word(Machine *machine, uint64_t bits, Value width) {
    return integer_from_wide(machine, wrap_bits(bits, small_number(width)));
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

static Value on_words(Machine *machine, const Value *arguments, WordOperation operation) {
    uint64_t left = low_bits(machine->base, arguments[0]);
    uint64_t right = low_bits(machine->base, arguments[1]);
    return give_word(machine, word_result(operation, left, right), arguments[2]);
}

Value primitive_word_add(Machine *machine, Value *arguments) {
    return on_words(machine, arguments, WORD_ADD);
}

Value primitive_word_subtract(Machine *machine, Value *arguments) {
    return on_words(machine, arguments, WORD_SUBTRACT);
}

Value primitive_word_multiply(Machine *machine, Value *arguments) {
    return on_words(machine, arguments, WORD_MULTIPLY);
}

Value primitive_shift_left(Machine *machine, Value *arguments) {
    return on_words(machine, arguments, WORD_SHIFT_LEFT);
}

Value primitive_shift_right(Machine *machine, Value *arguments) {
    // No integer has as many bits as the largest count.
    uint64_t count =
        is_uint64(machine->base, arguments[1]) ? low_bits(machine->base, arguments[1]) : UINT64_MAX;
    Wide number;
    return integer_to_wide(machine->base, arguments[0], &number)
               ? integer_from_wide(machine, number >> MIN(count, WIDE_BITS))
               : bignum_shift_right(machine, arguments, count);
}

static inline Value combine_bits(Machine *machine, const Value *arguments,
                                 WordOperation operation) {
    Wide left;
    Wide right;
    if (!wide_pair(machine, arguments, &left, &right)) {
        return bignum_combine_bits(machine, arguments, operation);
    }
    return integer_from_wide(machine, operation == WORD_AND  ? left & right
                                      : operation == WORD_OR ? left | right
                                                             : left ^ right);
}

Value primitive_bit_and(Machine *machine, Value *arguments) {
    return combine_bits(machine, arguments, WORD_AND);
}

Value primitive_bit_or(Machine *machine, Value *arguments) {
    return combine_bits(machine, arguments, WORD_OR);
}

Value primitive_bit_xor(Machine *machine, Value *arguments) {
    return combine_bits(machine, arguments, WORD_XOR);
}
