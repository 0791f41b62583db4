// What the walk asks of x86-64.
#include "jit/host/x86/translator.h"

// Whether the host code will disturb a carry that the VAX instruction passes on. A move does so
// only when it tests its result.
static bool endangers_carry(const Translator *translator, VaxOpcode opcode) {
    bool is_move = vax_is_move(opcode);
    return vax_opcodes[opcode].writes == VAX_NZV && (translator->walk.step->live_out & VAX_C) &&
           (!is_move || translator->walk.wanted != 0);
}

void backend_step(Walk *walk, const VaxInstruction *instruction) {
    Translator *translator = (Translator *)walk;
    VaxOpcode opcode = instruction->opcode;
    if (vax_opcodes[opcode].writes != 0) {
        make_flags_exact(translator, walk->step->live_in);
    }
    bool saves_carry = endangers_carry(translator, opcode);
    if (saves_carry) {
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
    if (saves_carry) {
        restore_carry(translator);
    }
}

void backend_add(Walk *walk, unsigned vax_register, uint32_t constant) {
    X86Register host = host_register(vax_register);
    x86_load_address(&((Translator *)walk)->x86, 0, host, x86_memory(host, (int32_t)constant));
}

void backend_jump(Walk *walk, Address target) {
    jump_to((Translator *)walk, ALWAYS, target);
}

void backend_make_exact(Walk *walk, unsigned codes) {
    make_flags_exact((Translator *)walk, codes);
}

void backend_join(Walk *walk) {
    ((Translator *)walk)->flags = FLAGS_EXACT;
}

void backend_translate(Runtime *runtime, const VaxFlow *flow, uintptr_t origin,
                       Translation *result) {
    Translator translator = {.walk = {.runtime = runtime, .flow = flow, .result = result},
                             .x86.segmented = runtime->base != 0};
    translator.walk.layout = &translator.x86.layout;
    walk_translate(&translator.walk, origin);
}
