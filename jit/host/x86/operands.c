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

static X86Operand resolve_memory(Translator *translator, VaxOperand operand, unsigned size) {
    return (X86Operand){.kind = X86_ARENA,
                        .base = vax_has_base(operand) ? host_register(operand.base) : NO_REGISTER,
                        .index = operand.indexed ? host_register(operand.index) : NO_REGISTER,
                        .scale = (uint8_t)(operand.indexed ? size : 1),
                        .value = walk_displacement(&translator->walk, operand, size)};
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

void load_signed_byte(X86 *x86, unsigned to, X86Operand from) {
    if (x86_is_immediate(from)) {
        x86_move(x86, 0, x86_register(to), x86_immediate((int8_t)from.value));
    } else {
        x86_op(x86, X86_MOVSX_BYTE, to, from);
    }
}
