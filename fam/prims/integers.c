#include "fam/prims/integers.h"

#include "fam/prims/bignums.h"

Value integer_from_wide(Machine *machine, Wide number) {
    if (number >= SMALL_MIN && number <= SMALL_MAX) {
        return small_value((int32_t)number);
    }
    Magnitude magnitude = wide_magnitude(number);
    Limb limbs[2] = {(Limb)magnitude, (Limb)(magnitude >> LIMB_BITS)};
    size_t length = limbs[1] != 0 ? sizeof limbs : sizeof limbs[0];
    Value bignum = machine_new_sized(machine, KIND_BIGNUM, length, number < 0);
    if (bignum == NO_VALUE) {
        return NO_VALUE;
    }
    // Copies of a fixed size are single moves.
    if (limbs[1] != 0) {
        memcpy(bignum_limbs(machine->base, bignum), limbs, sizeof limbs);
    } else {
        memcpy(bignum_limbs(machine->base, bignum), limbs, sizeof limbs[0]);
    }
    return bignum;
}

Value integer_from_limbs(Machine *machine, const Limb *limbs, size_t size, bool negative) {
    while (size > 0 && limbs[size - 1] == 0) {
        size--;
    }
    if (size <= 1) {
        Wide magnitude = size == 0 ? 0 : limbs[0];
        return integer_from_wide(machine, negative ? -magnitude : magnitude);
    }
    Value bignum = machine_new_sized(machine, KIND_BIGNUM, size * sizeof(Limb), negative);
    if (bignum != NO_VALUE) {
        memcpy(bignum_limbs(machine->base, bignum), limbs, size * sizeof(Limb));
    }
    return bignum;
}

// Orders bignums of different signs or sizes, with every small integer at zero.
static int64_t signed_size(Base base, Value integer) {
    if (is_small(integer)) {
        return 0;
    }
    int64_t size = (int64_t)bignum_size(base, integer);
    return bignum_is_negative(base, integer) ? -size : size;
}

// -1, 0 or 1.
static int integer_compare(Base base, Value left, Value right) {
    int64_t left_size = signed_size(base, left);
    int64_t right_size = signed_size(base, right);
    if (left_size != right_size) {
        return left_size < right_size ? -1 : 1;
    }
    if (left_size == 0) {
        return ((int32_t)left > (int32_t)right) - ((int32_t)left < (int32_t)right);
    }
    for (size_t i = bignum_size(base, left); i-- > 0;) {
        Limb left_limb = bignum_limb(base, left, i);
        Limb right_limb = bignum_limb(base, right, i);
        if (left_limb != right_limb) {
            return (left_limb < right_limb) == (left_size > 0) ? -1 : 1;
        }
    }
    return 0;
}

Value primitive_compare(Machine *machine, Value *arguments) {
    return small_value(integer_compare(machine->base, arguments[0], arguments[1]));
}

static inline bool wide_product(const Machine *machine, const Value *factors, Wide *product) {
    Wide left;
    Wide right;
    if (!wide_pair(machine, factors, &left, &right)) {
        return false;
    }
    Magnitude magnitude;
    if (__builtin_mul_overflow(wide_magnitude(left), wide_magnitude(right), &magnitude) ||
        magnitude >> WIDE_BITS != 0) {
        return false;
    }
    *product = (left < 0) != (right < 0) ? -(Wide)magnitude : (Wide)magnitude;
    return true;
}

static inline Value wide_division(Machine *machine, Wide dividend, Wide divisor, Division part) {
    // The processor divides 64 bits itself; 128 take a library call.
    if (((Magnitude)dividend | (Magnitude)divisor) >> LIMB_BITS == 0) {
        Limb top = (Limb)dividend;
        Limb bottom = (Limb)divisor;
        return integer_from_wide(machine, gives_quotient(part) ? top / bottom : top % bottom);
    }
    Wide quotient = dividend / divisor;
    if (floors(part) && (dividend < 0) != (divisor < 0) && quotient * divisor != dividend) {
        quotient--;
    }
    return integer_from_wide(machine,
                             gives_quotient(part) ? quotient : dividend - quotient * divisor);
}

Value primitive_add(Machine *machine, Value *arguments) {
    Wide left;
    Wide right;
    return wide_pair(machine, arguments, &left, &right) ? integer_from_wide(machine, left + right)
                                                        : bignum_add(machine, arguments, false);
}

Value primitive_subtract(Machine *machine, Value *arguments) {
    Wide left;
    Wide right;
    return wide_pair(machine, arguments, &left, &right) ? integer_from_wide(machine, left - right)
                                                        : bignum_add(machine, arguments, true);
}

Value primitive_multiply(Machine *machine, Value *arguments) {
    Wide product;
    return wide_product(machine, arguments, &product) ? integer_from_wide(machine, product)
                                                      : bignum_multiply(machine, arguments);
}

static inline Value divide(Machine *machine, const Value *arguments, Division part,
                           const char *failure) {
    if (arguments[1] == small_value(0)) {
        return machine_fail(machine, failure);
    }
    Wide dividend;
    Wide divisor;
    return wide_pair(machine, arguments, &dividend, &divisor)
               ? wide_division(machine, dividend, divisor, part)
               : bignum_divide(machine, arguments, part);
}

Value primitive_divide(Machine *machine, Value *arguments) {
    return divide(machine, arguments, QUOTIENT, "div");
}

Value primitive_modulo(Machine *machine, Value *arguments) {
    return divide(machine, arguments, REMAINDER, "div");
}

Value primitive_quotient(Machine *machine, Value *arguments) {
    return divide(machine, arguments, QUOTIENT, "Div");
}

Value primitive_remainder(Machine *machine, Value *arguments) {
    return divide(machine, arguments, REMAINDER, "Div");
}

Value primitive_floor_divide(Machine *machine, Value *arguments) {
    return divide(machine, arguments, FLOOR_QUOTIENT, "Div");
}

Value primitive_floor_modulo(Machine *machine, Value *arguments) {
    return divide(machine, arguments, FLOOR_REMAINDER, "Div");
}

static inline Value multiply_add_divide(Machine *machine, const Value *arguments, Division part,
                                        const char *failure) {
    if (arguments[3] == small_value(0)) {
        return machine_fail(machine, failure);
    }
    Wide product;
    Wide addend;
    Wide divisor;
    return wide_product(machine, arguments, &product) &&
                   wide_pair(machine, arguments + 2, &addend, &divisor)
               ? wide_division(machine, product + addend, divisor, part)
               : bignum_multiply_add_divide(machine, arguments, part);
}

Value primitive_multiply_add_divide(Machine *machine, Value *arguments) {
    return multiply_add_divide(machine, arguments, QUOTIENT, "div");
}

Value primitive_multiply_add_modulo(Machine *machine, Value *arguments) {
    return multiply_add_divide(machine, arguments, REMAINDER, "div");
}

Value primitive_floor_multiply_add_divide(Machine *machine, Value *arguments) {
    return multiply_add_divide(machine, arguments, FLOOR_QUOTIENT, "Div");
}

Value primitive_floor_multiply_add_modulo(Machine *machine, Value *arguments) {
    return multiply_add_divide(machine, arguments, FLOOR_REMAINDER, "Div");
}

// ---- Integers of 63 bits

static bool fits_int(Wide number) {
    return number == extend_sign((uint64_t)number, INT_BITS);
}

static Value require_int(Machine *machine, Value result) {
    Wide number;
    return result == NO_VALUE ||
                   (integer_to_wide(machine->base, result, &number) && fits_int(number))
               ? result
               : machine_fail(machine, "Overflow");
}

Value primitive_int_add(Machine *machine, Value *arguments) {
    return require_int(machine, primitive_add(machine, arguments));
}

Value primitive_int_subtract(Machine *machine, Value *arguments) {
    return require_int(machine, primitive_subtract(machine, arguments));
}

Value primitive_int_multiply(Machine *machine, Value *arguments) {
    return require_int(machine, primitive_multiply(machine, arguments));
}

Value primitive_int_divide(Machine *machine, Value *arguments) {
    return require_int(machine, primitive_floor_divide(machine, arguments));
}

// Whether IntMultiply and IntAdd would both succeed. The divisor may be of any size.
static bool multiply_add_fits(const Machine *machine, const Value *arguments) {
    Wide product;
    Wide addend;
    return wide_product(machine, arguments, &product) && fits_int(product) &&
           integer_to_wide(machine->base, arguments[2], &addend) && fits_int(product + addend);
}

Value primitive_int_multiply_add_divide(Machine *machine, Value *arguments) {
    return multiply_add_fits(machine, arguments)
               ? require_int(machine, primitive_floor_multiply_add_divide(machine, arguments))
               : machine_fail(machine, "Overflow");
}

Value primitive_int_multiply_add_modulo(Machine *machine, Value *arguments) {
    return multiply_add_fits(machine, arguments)
               ? primitive_floor_multiply_add_modulo(machine, arguments)
               : machine_fail(machine, "Overflow");
}
