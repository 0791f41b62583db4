// Conversions between reals and integers, and the functions of libm.
#include "fam/prims/integers.h"

#include <float.h>
#include <math.h>

static double real_argument(const Machine *machine, const Value *arguments, int index) {
    return real_number(machine->base, arguments[index]);
}

static double nearest_real(Base base, Value integer) {
    Wide number;
    if (integer_to_wide(base, integer, &number)) {
        return (double)number;
    }
    // The top two limbs decide the rounding, given one bit for whether anything follows them.
    size_t rest = bignum_size(base, integer) - 2;
    Magnitude top = (Magnitude)bignum_limb(base, integer, rest + 1) << LIMB_BITS |
                    bignum_limb(base, integer, rest);
    for (size_t i = 0; i < rest; i++) {
        top |= bignum_limb(base, integer, i) != 0;
    }
    double magnitude = scalbln((double)top, (long)rest * LIMB_BITS);
    return bignum_is_negative(base, integer) ? -magnitude : magnitude;
}

Value primitive_real_of_int(Machine *machine, Value *arguments) {
    return machine_new_real(machine, nearest_real(machine->base, arguments[0]));
}

static Value integer_from_real(Machine *machine, double whole, const char *failure) {
    if (!isfinite(whole)) {
        return machine_fail(machine, failure);
    }
    if (fabs(whole) < (double)INT64_MAX) {
        return integer_from_wide(machine, (int64_t)whole);
    }
    int exponent;
    Limb mantissa = (Limb)ldexp(frexp(fabs(whole), &exponent), DBL_MANT_DIG);
    int shift = exponent - DBL_MANT_DIG;
    Magnitude shifted = (Magnitude)mantissa << shift % LIMB_BITS;
    Limb limbs[DBL_MAX_EXP / LIMB_BITS + 1] = {0};
    limbs[shift / LIMB_BITS] = (Limb)shifted;
    limbs[shift / LIMB_BITS + 1] = (Limb)(shifted >> LIMB_BITS);
    return integer_from_limbs(machine, limbs, COUNT_OF(limbs), whole < 0);
}

#define ROUNDING(name, function)                                                                  \
    Value primitive_real_##name(Machine *machine, Value *arguments) {                             \
        return integer_from_real(machine, function(real_argument(machine, arguments, 0)), #name); \
    }

#define UNARY(name, function)                                                             \
    Value primitive_real_##name(Machine *machine, Value *arguments) {                     \
        return machine_new_real(machine, function(real_argument(machine, arguments, 0))); \
    }

#define BINARY(name, function)                                                            \
    Value primitive_real_##name(Machine *machine, Value *arguments) {                     \
        return machine_new_real(machine, function(real_argument(machine, arguments, 0),   \
                                                  real_argument(machine, arguments, 1))); \
    }

ROUNDING(floor, floor)
ROUNDING(ceiling, ceil)
ROUNDING(round, roundeven)
ROUNDING(truncate, trunc)
UNARY(to_single, (float))
UNARY(sin, sin)
UNARY(cos, cos)
UNARY(tan, tan)
UNARY(asin, asin)
UNARY(acos, acos)
UNARY(atan, atan)
UNARY(sinh, sinh)
UNARY(cosh, cosh)
UNARY(tanh, tanh)
UNARY(log10, log10)
UNARY(exp, exp)
UNARY(ln, log)
BINARY(arctan, atan2)
BINARY(remainder, fmod)
BINARY(copy_sign, copysign)
BINARY(power, pow)
