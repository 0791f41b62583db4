#include "jit/vax/instruction.h"

#define LIST(...) __VA_ARGS__

const VaxOpcodeInfo vax_opcodes[VAX_OPCODE_COUNT] = {
#define X(name, encoding, types, reads, writes) {#name, encoding, {LIST types}, reads, writes},
    VAX_INSTRUCTIONS(X)
#undef X
};

unsigned vax_operand_count(VaxOpcode opcode) {
    unsigned count = 0;
    while (count < VAX_MAX_OPERANDS && vax_opcodes[opcode].types[count] != VAX_UNUSED) {
        count++;
    }
    return count;
}

unsigned vax_operand_size(VaxOperandType type) {
    switch (type) {
    case VAX_RB:
    case VAX_WB:
    case VAX_AB:
    case VAX_CB:
    case VAX_BB:
    case VAX_FR:
        return 1;
    case VAX_RW:
    case VAX_BW:
        return 2;
    case VAX_RQ:
    case VAX_WQ:
    case VAX_MD:
        return 8;
    default:
        return 4;
    }
}

static bool is_usable(unsigned number) {
    return number < VAX_GENERAL_REGISTERS || number == VAX_SP;
}

static bool is_well_formed(VaxOperand operand) {
    if (operand.indexed) {
        bool indexable = operand.mode == VAX_MODE_DISPLACEMENT || operand.mode == VAX_MODE_ABSOLUTE;
        if (!indexable || !is_usable(operand.index)) {
            return false;
        }
    }
    if (operand.mode == VAX_MODE_REAL) {
        return operand.base < VAX_REAL_REGISTERS;
    }
    return operand.mode <= VAX_MODE_LABEL && is_usable(operand.base);
}

static bool fits_type(VaxOperand operand, VaxOperandType type) {
    bool is_constant = operand.mode == VAX_MODE_CONSTANT;
    bool is_place = operand.mode == VAX_MODE_REGISTER || vax_is_memory(operand);
    switch (type) {
    case VAX_UNUSED:
        return operand.mode == VAX_MODE_NONE;
    case VAX_RB:
        return is_place || (is_constant && operand.value == (uint8_t)operand.value);
    case VAX_RW:
        return is_place || (is_constant && operand.value == (uint16_t)operand.value);
    case VAX_RL:
        return is_place || is_constant;
    case VAX_WL:
    case VAX_ML:
        return is_place;
    case VAX_RQ:
    case VAX_WQ:
        return operand.mode == VAX_MODE_REGISTER && operand.base + 1 < VAX_GENERAL_REGISTERS;
    case VAX_VR:
        return operand.mode == VAX_MODE_REGISTER;
    case VAX_WB:
    case VAX_AB:
    case VAX_MD:
        return vax_is_memory(operand);
    case VAX_CB:
        return is_constant && operand.value == (int8_t)operand.value;
    case VAX_CL:
    case VAX_NL:
        return is_constant;
    case VAX_BB:
    case VAX_BW:
        return operand.mode == VAX_MODE_LABEL ||
               (operand.mode == VAX_MODE_ABSOLUTE && !operand.indexed);
    case VAX_FR:
        return operand.mode == VAX_MODE_REAL;
    }
    return false;
}

// Whether the register that operand `stepping` steps is also an operand, other than one that has
// been read by then.
static bool step_conflicts(const VaxInstruction *instruction, unsigned stepping) {
    unsigned stepped = instruction->operands[stepping].base;
    for (unsigned i = 0; i < VAX_MAX_OPERANDS; i++) {
        VaxOperand operand = instruction->operands[i];
        VaxOperandType type = vax_opcodes[instruction->opcode].types[i];
        unsigned last = operand.base + (type == VAX_RQ || type == VAX_WQ);
        bool names_it =
            operand.mode == VAX_MODE_REGISTER && (operand.base == stepped || last == stepped);
        if (names_it && (i > stepping || type == VAX_WL)) {
            return true;
        }
    }
    return false;
}

static bool field_fits(const VaxOperand *operands) {
    uint32_t position = (uint32_t)operands[0].value, size = (uint32_t)operands[1].value;
    return position < 32 && size <= 32 - position;
}

bool vax_in_subset(const VaxInstruction *instruction) {
    if (instruction->opcode >= VAX_OPCODE_COUNT) {
        return false;
    }
    for (unsigned i = 0; i < VAX_MAX_OPERANDS; i++) {
        VaxOperand operand = instruction->operands[i];
        if (!is_well_formed(operand) ||
            !fits_type(operand, vax_opcodes[instruction->opcode].types[i]) ||
            (vax_steps_register(operand) && step_conflicts(instruction, i))) {
            return false;
        }
    }
    return instruction->opcode != VAX_EXTZV || field_fits(instruction->operands);
}
