// VAX operands, brought to registers and back.
#include "jit/host/arm64/translator.h"

VaxOperand resolve_operand(Translator *translator, VaxOperand operand, VaxOperandType type) {
    if (vax_is_memory(operand)) {
        operand.value = walk_displacement(&translator->walk, operand, vax_operand_size(type));
        operand.mode = vax_has_base(operand) ? VAX_MODE_DISPLACEMENT : VAX_MODE_ABSOLUTE;
    }
    return operand;
}

ArmRegister address_in(Translator *translator, VaxOperand memory, unsigned size,
                       ArmRegister scratch) {
    Layout *code = translator->code;
    uint32_t displacement = (uint32_t)memory.value;
    if (!vax_has_base(memory) && !memory.indexed) {
        arm_load_constant(code, scratch, displacement);
        return scratch;
    }
    ArmRegister sum = vax_has_base(memory) ? host_register(memory.base) : ARM_ZERO;
    if (memory.indexed) {
        uint32_t scale = arm_shifted(ARM_LSL, (unsigned)__builtin_ctz(size));
        arm_op(code, ARM_ADD | scale, scratch, sum, host_register(memory.index));
        sum = scratch;
    }
    if (displacement == 0) {
        return sum;
    }
    arm_op_constant(code, ARM_ADD, scratch, sum, displacement);
    return scratch;
}

// The host adds an offset in 64 bits. That differs from the VAX only if the sum wraps, and with an
// offset this small such a sum is in the arena's unmapped first or last 64 KiB.
void access_memory(Translator *translator, uint32_t opcode, ArmRegister data, VaxOperand memory) {
    Layout *code = translator->code;
    unsigned size = 1U << (opcode >> 30);
    bool is_fixed = !vax_has_base(memory) && !memory.indexed;
    int64_t above_lowest = (int64_t)(Address)memory.value - LOWEST_DATA;
    if (is_fixed && arm_offset_fits(opcode, above_lowest)) {
        arm_access(code, opcode, data, LOW_DATA, (int32_t)above_lowest);
    } else if (translator->walk.runtime->base != 0) {
        ArmRegister address = address_in(translator, memory, size, PLACE);
        arm_access_indexed(code, opcode, data, ARENA, address, false);
    } else {
        // Of a fixed address, the lower half may do as the offset.
        int32_t offset = is_fixed ? (uint16_t)memory.value : memory.value;
        offset = arm_offset_fits(opcode, offset) ? offset : 0;
        memory.value -= offset;
        arm_access(code, opcode, data, address_in(translator, memory, size, PLACE), offset);
    }
}

ArmRegister value_in(Translator *translator, VaxOperand operand, ArmRegister scratch) {
    if (operand.mode == VAX_MODE_REGISTER) {
        return host_register(operand.base);
    }
    if (is_constant(operand)) {
        arm_load_constant(translator->code, scratch, (uint32_t)operand.value);
    } else {
        access_memory(translator, ARM_LOAD, scratch, operand);
    }
    return scratch;
}

ArmRegister value_or_zero(Translator *translator, VaxOperand operand, ArmRegister scratch) {
    bool is_zero = is_constant(operand) && operand.value == 0;
    return is_zero ? ARM_ZERO : value_in(translator, operand, scratch);
}

ArmRegister byte_in(Translator *translator, VaxOperand operand, ArmRegister scratch) {
    if (!vax_is_memory(operand)) {
        return value_or_zero(translator, operand, scratch);
    }
    access_memory(translator, ARM_LOAD_BYTE, scratch, operand);
    return scratch;
}

ArmRegister result_register(VaxOperand destination) {
    return destination.mode == VAX_MODE_REGISTER ? host_register(destination.base) : LEFT;
}

void store_result(Translator *translator, ArmRegister result, VaxOperand destination) {
    if (destination.mode == VAX_MODE_REGISTER) {
        arm_move(translator->code, host_register(destination.base), result);
    } else {
        access_memory(translator, ARM_STORE, result, destination);
    }
}
