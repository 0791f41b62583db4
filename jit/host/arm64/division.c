// Division, and the quadword products that feed it. The host's division never traps: the one
// quotient that it cannot hold comes out as the dividend, as on the VAX.
#include "jit/host/arm64/translator.h"

#include "jit/host/division.h"

static bool is_known_divisor(VaxOperand divisor) {
    return is_constant(divisor) && divisor_magnitude(divisor.value) > 1;
}

// The quotient by the divisor's magnitude. `size` is zero or ARM_WIDE.
static void divide_by_magnitude(Layout *code, uint32_t size, ArmRegister to, ArmRegister dividend,
                                int32_t divisor) {
    unsigned bits = size == ARM_WIDE ? 64 : 32;
    if (divides_by_shifting(divisor)) {
        // A negative dividend is first raised by one less than the divisor.
        unsigned count = (unsigned)__builtin_ctz(divisor_magnitude(divisor));
        ArmRegister signs = count == 1 ? dividend : EXTRA;
        if (count > 1) {
            arm_shift(code, size, ARM_ASR, signs, dividend, bits - 1);
        }
        arm_op(code, size | ARM_ADD | arm_shifted(ARM_LSR, bits - count), EXTRA, dividend, signs);
        arm_shift(code, size, ARM_ASR, to, EXTRA, count);
        return;
    }
    if (size == ARM_WIDE) {
        Reciprocal reciprocal = quadword_reciprocal(divisor);
        arm_load_constant(code, EXTRA, reciprocal.factor);
        arm_op(code, ARM_SMULH, EXTRA, dividend, EXTRA);
        arm_shift(code, ARM_WIDE, ARM_ASR, EXTRA, EXTRA, reciprocal.shift - 64);
    } else {
        Reciprocal reciprocal = longword_reciprocal(divisor);
        arm_load_constant(code, EXTRA, reciprocal.factor);
        arm_extend(code, RIGHT, dividend, 0);
        arm_multiply(code, ARM_WIDE | ARM_MADD, EXTRA, RIGHT, EXTRA, ARM_ZERO);
        arm_shift(code, ARM_WIDE, ARM_ASR, EXTRA, EXTRA, reciprocal.shift);
    }
    arm_op(code, size | ARM_ADD | arm_shifted(ARM_LSR, bits - 1), to, EXTRA, dividend);
}

static void divide_by_constant(Layout *code, uint32_t size, ArmRegister to, ArmRegister dividend,
                               int32_t divisor) {
    divide_by_magnitude(code, size, to, dividend, divisor);
    if (divisor < 0) {
        arm_op(code, size | ARM_SUB, to, ARM_ZERO, to);
    }
}

static void divide(Translator *translator, VaxOperand divisor, VaxOperand dividend, VaxOperand to) {
    Layout *code = translator->code;
    ArmRegister result = result_register(to);
    ArmRegister left = value_in(translator, dividend, LEFT);
    if (is_known_divisor(divisor)) {
        divide_by_constant(code, 0, result, left, divisor.value);
        store_result(translator, result, to);
        test_result(translator, result);
        return;
    }
    ArmRegister right = value_in(translator, divisor, RIGHT);
    if (translator->walk.wanted & VAX_V) {
        // Only -2^31 overflows when one is taken from it.
        arm_op_constant(code, ARM_COMPARE, ARM_ZERO, right, (uint32_t)-1);
        arm_compare_if(code, IF_EQUAL, left, 1);
    }
    arm_op(code, ARM_SDIV, result, left, right);
    store_result(translator, result, to);
    test_result_with_overflow(translator, result, IF_OVERFLOW);
}

static void extended_multiply(Translator *translator) {
    Layout *code = translator->code;
    const VaxOperand *operands = translator->operands;
    ArmRegister left = value_in(translator, operands[0], LEFT);
    ArmRegister right = value_in(translator, operands[1], RIGHT);
    ArmRegister addend = value_or_zero(translator, operands[2], EXTRA);
    if (addend != ARM_ZERO) {
        arm_extend(code, EXTRA, addend, 0);
        addend = EXTRA;
    }
    arm_multiply(code, ARM_SMADDL, QUADWORD, left, right, addend);
    const VaxInstruction *division =
        following_division(translator->walk.flow, translator->walk.step);
    translator->has_product = division != NULL;
    if (division == NULL || !replaces_dividend(division)) {
        store_pair(code, operands[3]);
    }
    test_quadword(translator, NEVER);
}

// Divides QUADWORD into a quotient in LEFT and a remainder in RIGHT. IF_NOT_EQUAL then means
// overflow, to which the architecture's answer is the dividend's low half, and no remainder.
static void divide_quadword(Translator *translator, VaxOperand divisor) {
    Layout *code = translator->code;
    ArmRegister by = value_in(translator, divisor, RIGHT);
    if (is_known_divisor(divisor)) {
        divide_by_constant(code, ARM_WIDE, LEFT, QUADWORD, divisor.value);
    } else {
        arm_extend(code, EXTRA, by, 0);
        arm_op(code, ARM_WIDE | ARM_SDIV, LEFT, QUADWORD, EXTRA);
    }
    arm_multiply(code, ARM_MSUB, RIGHT, LEFT, by, QUADWORD);
    compare_with_low_half(code, LEFT);
    HostLabel overflow = layout_new_label(code);
    arm_refer(code, ARM_B_IF | IF_NOT_EQUAL, overflow);
    HostLabel done = layout_here(code);

    code->cold = true;
    layout_bind(code, overflow);
    arm_move(code, LEFT, QUADWORD);
    arm_move(code, RIGHT, ARM_ZERO);
    arm_refer(code, ARM_B, done);
    code->cold = false;
}

static void extended_divide(Translator *translator) {
    const VaxOperand *operands = translator->operands;
    if (!translator->has_product) {
        load_pair(translator->code, operands[1]);
    }
    translator->has_product = false;
    divide_quadword(translator, operands[0]);
    // The quotient's register may be part of the remainder's address.
    if (!vax_is_memory(operands[2]) && vax_is_memory(operands[3])) {
        store_result(translator, RIGHT, operands[3]);
        store_result(translator, LEFT, operands[2]);
    } else {
        store_result(translator, LEFT, operands[2]);
        store_result(translator, RIGHT, operands[3]);
    }
    test_result_with_overflow(translator, LEFT, IF_NOT_EQUAL);
}

bool translate_division(Translator *translator, VaxOpcode opcode) {
    const VaxOperand *operands = translator->operands;
    // clang-format off
    switch (opcode) {
    case VAX_DIVL2: divide(translator, operands[0], operands[1], operands[1]); break;
    case VAX_DIVL3: divide(translator, operands[0], operands[1], operands[2]); break;
    case VAX_EMUL:  extended_multiply(translator); break;
    case VAX_EDIV:  extended_divide(translator); break;
    default:        return false;
    }
    // clang-format on
    return true;
}
