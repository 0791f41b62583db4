// The IEEE extension. Each operation is one instruction, rounded by itself: none is fused with the
// next. Only FCMP touches the flags.
#include "jit/host/arm64/translator.h"

#include "jit/vax/cpu.h"

static bool is_in_register(VaxOperand operand) {
    return operand.mode == VAX_MODE_REAL && operand.base < HOST_REALS;
}

static void access_real(Translator *translator, uint32_t opcode, ArmRegister data,
                        VaxOperand operand) {
    if (operand.mode == VAX_MODE_REAL) {
        size_t offset = offsetof(VaxCpu, reals) + operand.base * sizeof(double);
        arm_access(translator->code, opcode, data, CPU, (int32_t)offset);
    } else {
        access_memory(translator, opcode, data, operand);
    }
}

// A register that holds the double: its own, or `scratch`.
static ArmRegister real_in(Translator *translator, VaxOperand operand, ArmRegister scratch) {
    if (is_in_register(operand)) {
        return host_real(operand.base);
    }
    access_real(translator, ARM_LOAD_DOUBLE, scratch, operand);
    return scratch;
}

static ArmRegister result_real(VaxOperand destination) {
    return is_in_register(destination) ? host_real(destination.base) : LEFT_REAL;
}

static void store_real(Translator *translator, ArmRegister result, VaxOperand destination) {
    if (!is_in_register(destination)) {
        access_real(translator, ARM_STORE_DOUBLE, result, destination);
    } else if (result != result_real(destination)) {
        arm_op(translator->code, ARM_FMOV, result_real(destination), result, 0);
    }
}

static void operate(Translator *translator, uint32_t opcode, ArmRegister left, ArmRegister right,
                    VaxOperand to) {
    arm_op(translator->code, opcode, result_real(to), left, right);
    store_real(translator, result_real(to), to);
}

static void move(Translator *translator, VaxOperand from, VaxOperand to) {
    store_real(translator, real_in(translator, from, result_real(to)), to);
}

static void unary(Translator *translator, uint32_t opcode, VaxOperand from, VaxOperand to) {
    operate(translator, opcode, real_in(translator, from, LEFT_REAL), 0, to);
}

static void binary(Translator *translator, uint32_t opcode) {
    const VaxOperand *operands = translator->operands;
    ArmRegister left = real_in(translator, operands[1], LEFT_REAL);
    operate(translator, opcode, left, real_in(translator, operands[0], RIGHT_REAL), operands[2]);
}

static void convert(Translator *translator, VaxOperand from, VaxOperand to) {
    operate(translator, ARM_SCVTF, value_in(translator, from, LEFT), 0, to);
}

static void compare(Translator *translator, VaxOperand left, VaxOperand right) {
    ArmRegister first = real_in(translator, left, LEFT_REAL);
    arm_op(translator->code, ARM_FCMP, 0, first, real_in(translator, right, RIGHT_REAL));
    note_flags(translator, real_comparison_flags);
}

bool translate_real(Translator *translator, VaxOpcode opcode) {
    VaxOperand first = translator->operands[0];
    VaxOperand second = translator->operands[1];
    // clang-format off
    switch (opcode) {
    case VAX_FLOAD:
    case VAX_FSTORE:
    case VAX_FMOVE: move(translator, first, second); break;
    case VAX_FADD:  binary(translator, ARM_FADD); break;
    case VAX_FSUB:  binary(translator, ARM_FSUB); break;
    case VAX_FMUL:  binary(translator, ARM_FMUL); break;
    case VAX_FDIV:  binary(translator, ARM_FDIV); break;
    case VAX_FNEG:  unary(translator, ARM_FNEG, first, second); break;
    case VAX_FABS:  unary(translator, ARM_FABS, first, second); break;
    case VAX_FSQRT: unary(translator, ARM_FSQRT, first, second); break;
    case VAX_FCVTL: convert(translator, first, second); break;
    case VAX_FCMP:  compare(translator, first, second); break;
    default:        return false;
    }
    // clang-format on
    translator->walk.runtime->uses_reals = true;
    return true;
}
