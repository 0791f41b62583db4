// What the walk asks of arm64.
#include "jit/host/arm64/translator.h"

void backend_step(Walk *walk, const VaxInstruction *instruction) {
    Translator *translator = (Translator *)walk;
    VaxOpcode opcode = instruction->opcode;
    // An instruction whose codes are not wanted leaves the host's flags alone.
    if (walk->wanted != 0 && (walk->step->live_out & ~walk->wanted & VAX_C)) {
        save_carry(translator);
    }
    for (unsigned i = 0; i < VAX_MAX_OPERANDS; i++) {
        translator->operands[i] =
            resolve_operand(translator, instruction->operands[i], vax_opcodes[opcode].types[i]);
    }
    if (!translate_arithmetic(translator, opcode) && !translate_control(translator, opcode) &&
        !translate_division(translator, opcode) && !translate_real(translator, opcode)) {
        panic("no translation for %s", vax_opcodes[opcode].name);
    }
}

void backend_add(Walk *walk, unsigned vax_register, uint32_t constant) {
    ArmRegister host = host_register(vax_register);
    arm_op_constant(walk->layout, ARM_ADD, host, host, constant);
}

void backend_jump(Walk *walk, Address target) {
    branch_to((Translator *)walk, ARM_B, target);
}

void backend_make_exact(Walk *walk, unsigned codes) {
    make_flags_exact((Translator *)walk, codes);
}

void backend_join(Walk *walk) {
    ((Translator *)walk)->flags = exact_flags;
}

void backend_translate(Runtime *runtime, const VaxFlow *flow, uintptr_t origin,
                       Translation *result) {
    Layout code = {0};
    Translator translator = {
        .walk = {.runtime = runtime, .flow = flow, .result = result, .layout = &code},
        .code = &code};
    walk_translate(&translator.walk, origin);
}
