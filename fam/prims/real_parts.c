// Reals as IEEE 754 sees them: signs, exponents, neighbours, bits and the rounding mode.
#include "fam/prims/integers.h"
#include "fam/prims/real_formats.h"

#include <fenv.h>
#include <limits.h>
#include <math.h>

// ML numbers the modes in this order.
static const struct {
    int mode;
    double (*to_whole)(double);
} roundings[] = {
    {FE_TONEAREST, roundeven},
    {FE_DOWNWARD, floor},
    {FE_UPWARD, ceil},
    {FE_TOWARDZERO, trunc},
};

static size_t rounding_number(Value mode) {
    return (size_t)small_number(mode) % COUNT_OF(roundings);
}

Value primitive_set_rounding_mode(Machine *machine, Value *arguments) {
    (void)machine;
    fesetround(roundings[rounding_number(arguments[0])].mode);
    return VALUE_UNIT;
}

Value primitive_rounding_mode(Machine *machine, Value *arguments) {
    (void)machine, (void)arguments;
    int32_t number = COUNT_OF(roundings) - 1;
    while (number > 0 && roundings[number].mode != fegetround()) {
        number--;
    }
    return small_value(number);
}

Value primitive_real_whole(Machine *machine, Value *arguments) {
    double number = real_number(machine->base, arguments[1]);
    return machine_new_real(machine, roundings[rounding_number(arguments[0])].to_whole(number));
}

Value primitive_real_exponent(Machine *machine, Value *arguments) {
    double number = real_number(machine->base, arguments[0]);
    int exponent = 0;
    if (isfinite(number)) {
        frexp(number, &exponent);
    }
    return small_value(exponent);
}

Value primitive_real_scale(Machine *machine, Value *arguments) {
    Value power = arguments[1];
    int exponent = is_small(power)                            ? small_number(power)
                   : bignum_is_negative(machine->base, power) ? INT_MIN
                                                              : INT_MAX;
    return machine_new_real(machine, ldexp(real_number(machine->base, arguments[0]), exponent));
}

Value primitive_real_next(Machine *machine, Value *arguments) {
    double from = real_number(machine->base, arguments[1]);
    double target = real_number(machine->base, arguments[2]);
    return machine_new_real(machine, is_single_format(arguments[0])
                                         ? nextafterf((float)from, (float)target)
                                         : nextafter(from, target));
}

typedef union {
    float real;
    uint32_t bits;
} Single;

typedef union {
    double real;
    uint64_t bits;
} Double;

Value primitive_real_to_bits(Machine *machine, Value *arguments) {
    double number = real_number(machine->base, arguments[1]);
    return integer_from_wide(machine, is_single_format(arguments[0])
                                          ? (Single){.real = (float)number}.bits
                                          : (Double){.real = number}.bits);
}

Value primitive_real_of_bits(Machine *machine, Value *arguments) {
    Wide bits = 0;
    integer_to_wide(machine->base, arguments[1], &bits);
    return machine_new_real(machine, is_single_format(arguments[0])
                                         ? (Single){.bits = (uint32_t)bits}.real
                                         : (Double){.bits = (uint64_t)bits}.real);
}
