// VAX operands as x86 operands.
#include "jit/host/x86/translator.h"

#include "jit/vax/cpu.h"

X86Register host_register(unsigned vax_register) {
    // The busiest need no REX prefix.
    static const uint8_t registers[VAX_SP + 1] = {
        RCX, RSI, RDI, RBP, R8, R9, R10, R11, R12, R13, R14, R15, NO_REGISTER, NO_REGISTER, RBX,
    };
    return registers[vax_register];
}

static void settle(Translator *translator, unsigned number) {
    if (translator->owed[number] != 0) {
        X86Register host = host_register(number);
        X86Operand sum = x86_memory(host, (int32_t)translator->owed[number]);
        x86_load_address(&translator->x86, 0, host, sum);
        translator->owed[number] = 0;
    }
}

void settle_registers(Translator *translator) {
    for (unsigned number = 0; number <= VAX_SP; number++) {
        settle(translator, number);
    }
}

static X86Operand resolve_memory(Translator *translator, VaxOperand operand, unsigned size) {
    X86Operand memory = {X86_ARENA, NO_REGISTER, NO_REGISTER, 1, 0};
    uint32_t displacement = (uint32_t)operand.value;
    if (operand.mode != VAX_MODE_ABSOLUTE && operand.mode != VAX_MODE_LABEL) {
        uint32_t *owed = &translator->owed[operand.base];
        *owed -= operand.mode == VAX_MODE_AUTODECREMENT ? size : 0;
        displacement += *owed;
        *owed += operand.mode == VAX_MODE_AUTOINCREMENT ? size : 0;
        memory.base = host_register(operand.base);
    }
    if (operand.indexed) {
        displacement += translator->owed[operand.index] * size;
        memory.index = host_register(operand.index);
        memory.scale = (uint8_t)size;
    }
    memory.value = (int32_t)displacement;
    return memory;
}

X86Operand resolve_operand(Translator *translator, VaxOperand operand, VaxOperandType type) {
    if (vax_is_memory(operand)) {
        return resolve_memory(translator, operand, vax_operand_size(type));
    }
    if (operand.mode == VAX_MODE_REGISTER) {
        return x86_register(host_register(operand.base));
    }
    if (operand.mode != VAX_MODE_REAL) {
        return x86_immediate(operand.value);
    }
    if (operand.base < XMM_REALS) {
        return x86_register(operand.base);
    }
    // translate_real() points RDX at the CPU.
    return x86_memory(RDX, (int32_t)(offsetof(VaxCpu, reals) + operand.base * sizeof(double)));
}

void resolve_operands(Translator *translator, const VaxInstruction *instruction) {
    const uint8_t *types = vax_opcodes[instruction->opcode].types;
    for (unsigned i = 0; i < VAX_MAX_OPERANDS; i++) {
        VaxOperand operand = instruction->operands[i];
        if (operand.mode == VAX_MODE_REGISTER && types[i] != VAX_WL && types[i] != VAX_WQ) {
            settle(translator, operand.base);
            settle(translator, operand.base + (types[i] == VAX_RQ));
        }
    }
    for (unsigned i = 0; i < VAX_MAX_OPERANDS; i++) {
        translator->operands[i] = resolve_operand(translator, instruction->operands[i], types[i]);
    }
}

void forget_overwritten(Translator *translator, const VaxInstruction *instruction) {
    const uint8_t *types = vax_opcodes[instruction->opcode].types;
    for (unsigned i = 0; i < VAX_MAX_OPERANDS; i++) {
        VaxOperand operand = instruction->operands[i];
        if (operand.mode == VAX_MODE_REGISTER && (types[i] == VAX_WL || types[i] == VAX_WQ)) {
            translator->owed[operand.base] = 0;
            translator->owed[operand.base + (types[i] == VAX_WQ)] = 0;
        }
    }
}

X86Operand working_register(X86Operand destination) {
    return x86_is_register(destination) ? destination : EAX;
}

X86Operand without_immediate(Translator *translator, X86Operand operand) {
    if (!x86_is_immediate(operand)) {
        return operand;
    }
    x86_move(&translator->x86, 0, EAX, operand);
    return EAX;
}
