// Moves, comparisons, and integer arithmetic short of division.
#include "jit/host/arm64/translator.h"

static void deliver(Translator *translator, ArmRegister result, VaxOperand to) {
    store_result(translator, result, to);
    test_result(translator, result);
}

static void move(Translator *translator, VaxOperand from, VaxOperand to) {
    deliver(translator, value_or_zero(translator, from, result_register(to)), to);
}

static void extract(Translator *translator, int position, int width, VaxOperand from,
                    VaxOperand to) {
    if (width == 0) {
        move(translator, vax_constant(0), to);
        return;
    }
    ArmRegister result = result_register(to);
    arm_extract(translator->code, result, value_in(translator, from, result), (unsigned)position,
                (unsigned)width);
    deliver(translator, result, to);
}

static void move_extended(Translator *translator, uint32_t load, VaxOperand from, VaxOperand to) {
    if (vax_is_memory(from)) {
        access_memory(translator, load, result_register(to), from);
        deliver(translator, result_register(to), to);
    } else {
        extract(translator, 0, load == ARM_LOAD_BYTE ? 8 : 16, from, to);
    }
}

static void move_byte(Translator *translator, VaxOperand from, VaxOperand to) {
    ArmRegister byte = byte_in(translator, from, LEFT);
    access_memory(translator, ARM_STORE_BYTE, byte, to);
    if (translator->walk.wanted != 0) {
        arm_shift(translator->code, 0, ARM_LSL, LEFT, byte, 24);
        test_result(translator, LEFT);
    }
}

static void move_address(Translator *translator, VaxOperand memory, VaxOperand to) {
    deliver(translator, address_in(translator, memory, 1, result_register(to)), to);
}

// Puts a constant on the right, where it may be part of the instruction.
static void commute(VaxOperand *left, VaxOperand *right) {
    if (is_constant(*left)) {
        VaxOperand constant = *left;
        *left = *right;
        *right = constant;
    }
}

static void operate(Translator *translator, uint32_t opcode, ArmRegister result, VaxOperand left,
                    VaxOperand right) {
    if (is_constant(right)) {
        arm_op_constant(translator->code, opcode, result, value_in(translator, left, LEFT),
                        (uint32_t)right.value);
    } else {
        ArmRegister first = value_or_zero(translator, left, LEFT);
        arm_op(translator->code, opcode, result, first, value_in(translator, right, RIGHT));
    }
}

static void add_or_subtract(Translator *translator, uint32_t opcode, VaxOperand left,
                            VaxOperand right, VaxOperand to) {
    if (opcode == ARM_ADD) {
        commute(&left, &right);
    }
    uint32_t sets_flags = translator->walk.wanted != 0 ? ARM_SETS_FLAGS : 0;
    operate(translator, opcode | sets_flags, result_register(to), left, right);
    store_result(translator, result_register(to), to);
    note_flags(translator, opcode == ARM_ADD ? addition_flags : exact_flags);
}

static void with_carry(Translator *translator, uint32_t opcode, VaxOperand right, VaxOperand to) {
    load_carry(translator, opcode == ARM_SBC);
    ArmRegister result = value_in(translator, to, LEFT);
    ArmRegister second = value_or_zero(translator, right, RIGHT);
    arm_op(translator->code, opcode | ARM_SETS_FLAGS, result, result, second);
    store_result(translator, result, to);
    note_flags(translator, opcode == ARM_ADC ? addition_flags : exact_flags);
}

static void logical(Translator *translator, uint32_t opcode, VaxOperand left, VaxOperand right,
                    VaxOperand to) {
    if (opcode == ARM_ORR || opcode == ARM_EOR) {
        commute(&left, &right);
    }
    operate(translator, opcode, result_register(to), left, right);
    deliver(translator, result_register(to), to);
}

static void shift(Translator *translator, ArmShift kind, unsigned count, VaxOperand from,
                  VaxOperand to) {
    ArmRegister result = result_register(to);
    arm_shift(translator->code, 0, kind, result, value_in(translator, from, LEFT), count);
    deliver(translator, result, to);
}

void compare_with_low_half(Layout *code, ArmRegister quadword) {
    arm_op(code, ARM_WIDE | ARM_COMPARE | ARM_SIGN_EXTENDS, ARM_ZERO, quadword, quadword);
}

// LEFT holds all 64 bits of a result.
static void deliver_checked(Translator *translator, VaxOperand to) {
    compare_with_low_half(translator->code, LEFT);
    store_result(translator, LEFT, to);
    test_result_with_overflow(translator, LEFT, IF_NOT_EQUAL);
}

// By up to 32 places.
static void shift_left(Translator *translator, unsigned count, VaxOperand from, VaxOperand to) {
    Layout *code = translator->code;
    if (!(translator->walk.wanted & VAX_V)) {
        shift(translator, ARM_LSL, count % 32, count < 32 ? from : vax_constant(0), to);
    } else if (count == 1) {
        ArmRegister half = value_in(translator, from, LEFT);
        arm_op(code, ARM_ADD | ARM_SETS_FLAGS, result_register(to), half, half);
        store_result(translator, result_register(to), to);
        test_result_with_overflow(translator, result_register(to), IF_OVERFLOW);
    } else {
        arm_extend(code, LEFT, value_in(translator, from, LEFT), count);
        deliver_checked(translator, to);
    }
}

static void shift_arithmetic(Translator *translator, int count, VaxOperand from, VaxOperand to) {
    if (count <= 0) {
        shift(translator, ARM_ASR, (unsigned)MIN(-count, 31), from, to);
    } else {
        shift_left(translator, (unsigned)MIN(count, 32), from, to);
    }
}

// The power of two that a constant is, less the excess; or zero if it is none.
static unsigned exponent_of(VaxOperand operand, int32_t excess) {
    bool is_power = is_constant(operand) && operand.value > excess &&
                    __builtin_popcount((uint32_t)(operand.value - excess)) == 1;
    return is_power ? (unsigned)__builtin_ctz((uint32_t)(operand.value - excess)) : 0;
}

static void multiply(Translator *translator, VaxOperand left, VaxOperand right, VaxOperand to) {
    Layout *code = translator->code;
    commute(&left, &right);
    if (exponent_of(right, 0) != 0) {
        shift_left(translator, exponent_of(right, 0), left, to);
        return;
    }
    ArmRegister result = result_register(to);
    ArmRegister first = value_in(translator, left, LEFT);
    if (translator->walk.wanted & VAX_V) {
        arm_multiply(code, ARM_SMADDL, LEFT, first, value_in(translator, right, RIGHT), ARM_ZERO);
        deliver_checked(translator, to);
        return;
    }
    if (exponent_of(right, 1) != 0) {
        arm_op(code, ARM_ADD | arm_shifted(ARM_LSL, exponent_of(right, 1)), result, first, first);
    } else {
        arm_multiply(code, ARM_MADD, result, first, value_in(translator, right, RIGHT), ARM_ZERO);
    }
    deliver(translator, result, to);
}

static void compare(Translator *translator, VaxOperand left, VaxOperand right) {
    if (vax_same_operand(right, vax_constant(0))) {
        test_result(translator, value_in(translator, left, LEFT));
    } else {
        operate(translator, ARM_COMPARE, ARM_ZERO, left, right);
        note_flags(translator, comparison_flags);
    }
}

static void test_common_bits(Translator *translator, VaxOperand left, VaxOperand right) {
    commute(&left, &right);
    if (is_constant(right)) {
        test_bits(translator, value_in(translator, left, LEFT), (uint32_t)right.value);
    } else {
        operate(translator, ARM_AND, LEFT, left, right);
        test_result(translator, LEFT);
    }
}

bool translate_arithmetic(Translator *translator, VaxOpcode opcode) {
    VaxOperand first = translator->operands[0];
    VaxOperand second = translator->operands[1];
    VaxOperand third = translator->operands[2];
    VaxOperand last = translator->operands[MAX(vax_operand_count(opcode), 1) - 1];
    VaxOperand zero = vax_constant(0);
    // clang-format off
    switch (opcode) {
    case VAX_MOVL:   move(translator, first, last); break;
    case VAX_MOVB:   move_byte(translator, first, last); break;
    case VAX_CLRL:   move(translator, zero, last); break;
    case VAX_MOVZBL: move_extended(translator, ARM_LOAD_BYTE, first, last); break;
    case VAX_MOVZWL: move_extended(translator, ARM_LOAD_HALF, first, last); break;
    case VAX_MOVAB:  move_address(translator, first, last); break;
    case VAX_MNEGL:  add_or_subtract(translator, ARM_SUB, zero, first, last); break;
    case VAX_ADDL2:
    case VAX_ADDL3:  add_or_subtract(translator, ARM_ADD, second, first, last); break;
    case VAX_SUBL2:
    case VAX_SUBL3:  add_or_subtract(translator, ARM_SUB, second, first, last); break;
    case VAX_ADWC:   with_carry(translator, ARM_ADC, first, last); break;
    case VAX_SBWC:   with_carry(translator, ARM_SBC, first, last); break;
    case VAX_MULL2:
    case VAX_MULL3:  multiply(translator, second, first, last); break;
    case VAX_BICL2:
    case VAX_BICL3:  logical(translator, ARM_BIC, second, first, last); break;
    case VAX_BISL2:
    case VAX_BISL3:  logical(translator, ARM_ORR, second, first, last); break;
    case VAX_XORL2:
    case VAX_XORL3:  logical(translator, ARM_EOR, second, first, last); break;
    case VAX_MCOML:  logical(translator, ARM_ORN, zero, first, last); break;
    case VAX_EXTZV:  extract(translator, first.value, second.value, third, last); break;
    case VAX_ASHQ:   shift_quadword(translator, first, second, last); break;
    case VAX_ASHL:   shift_arithmetic(translator, first.value, second, last); break;
    case VAX_ROTL:   shift(translator, ARM_ROR, -first.value & 31, second, last); break;
    case VAX_CMPL:   compare(translator, first, second); break;
    case VAX_TSTL:   compare(translator, first, zero); break;
    case VAX_BITL:   test_common_bits(translator, first, second); break;
    default:         return false;
    }
    // clang-format on
    return true;
}
