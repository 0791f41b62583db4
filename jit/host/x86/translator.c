// Walks the steps of a flow in order, and looks after what happens between them.
#include "jit/host/x86/translator.h"

#include <string.h>

enum { LOOP_ALIGNMENT = 16, ENTRY_ALIGNMENT = 32 };

// An addition of a constant to a register, whose flags no one reads, only becomes owed.
static bool defer_addition(Translator *translator, const VaxInstruction *instruction) {
    VaxOpcode opcode = instruction->opcode;
    const VaxOperand *operands = instruction->operands;
    bool adds = opcode == VAX_ADDL2 || opcode == VAX_ADDL3;
    bool subtracts = opcode == VAX_SUBL2 || opcode == VAX_SUBL3;
    if (!(adds || subtracts) || translator->wanted != 0 || operands[0].mode != VAX_MODE_CONSTANT ||
        operands[1].mode != VAX_MODE_REGISTER ||
        !vax_same_operand(operands[1], operands[vax_operand_count(opcode) - 1])) {
        return false;
    }
    uint32_t constant = (uint32_t)operands[0].value;
    translator->owed[operands[1].base] += adds ? constant : 0U - constant;
    return true;
}

static VaxInstruction without_push(VaxInstruction instruction) {
    if (instruction.opcode == VAX_PUSHL || instruction.opcode == VAX_PUSHAB) {
        instruction.opcode = instruction.opcode == VAX_PUSHL ? VAX_MOVL : VAX_MOVAB;
        instruction.operands[1] = vax_decrement(VAX_SP);
    }
    return instruction;
}

// Whether the host code will disturb a carry that the VAX instruction passes on. A move does so
// only when it tests its result.
static bool endangers_carry(const Translator *translator, VaxOpcode opcode) {
    bool is_move = vax_is_move(opcode);
    return vax_opcodes[opcode].writes == VAX_NZV && (translator->step->live_out & VAX_C) &&
           (!is_move || translator->wanted != 0);
}

static void translate_step(Translator *translator, const VaxStep *step) {
    VaxInstruction instruction = without_push(step->instruction);
    VaxOpcode opcode = instruction.opcode;
    translator->step = step;
    translator->wanted = step->live_out & vax_opcodes[opcode].writes;
    if (defer_addition(translator, &instruction)) {
        return;
    }
    // A branch is coming. Settling now keeps it next to its test, so the processor fuses them.
    if (translator->wanted != 0 || vax_is_conditional(opcode)) {
        settle_registers(translator);
    }
    if (vax_opcodes[opcode].writes != 0) {
        make_flags_exact(translator, step->live_in);
    }
    bool saves_carry = endangers_carry(translator, opcode);
    if (saves_carry) {
        save_carry(translator);
    }
    resolve_operands(translator, &instruction);
    if (!translate_arithmetic(translator, opcode) && !translate_control(translator, opcode) &&
        !translate_division(translator, opcode) && !translate_real(translator, opcode)) {
        panic("no translation for %s", vax_opcodes[opcode].name);
    }
    forget_overwritten(translator, &instruction);
    if (saves_carry) {
        restore_carry(translator);
    }
}

static void align(Translator *translator, const VaxStep *step) {
    VaxOpcode previous = translator->step != NULL ? translator->step->instruction.opcode : VAX_RSB;
    // A return is predicted to land just after its call; and exit stubs should stay small.
    bool starts_procedure =
        step->is_entry && !step->is_branched_to && step->instruction.opcode != VAX_SERVICE;
    if (previous != VAX_JSB && (step->is_loop_head || starts_procedure)) {
        x86_align(&translator->x86, translator->falls_in ? LOOP_ALIGNMENT : ENTRY_ALIGNMENT);
    }
}

// Leaves the registers and flags as any other way to this address would. `reserved` is the length
// that the code must have reached by then.
static void prepare_join(Translator *translator, Address address, size_t reserved) {
    settle_registers(translator);
    if (translator->falls_in) {
        make_flags_exact(translator, flow_live_at(translator->flow, address));
    }
    translator->flags = FLAGS_EXACT;
    size_t length = translator->x86.sections[false].bytes.length;
    x86_nops(&translator->x86, reserved - MIN(reserved, length));
}

static void translate_steps(Translator *translator) {
    X86 *x86 = &translator->x86;
    size_t reserved = 0; // redirecting an entry may write a jump over its first bytes
    VECTOR_EACH(step, &translator->flow->steps) {
        if (step_is_join(step)) {
            prepare_join(translator, step->address, reserved);
            align(translator, step);
        }
        x86_bind(x86, step_label(translator, step));
        if (step->is_entry && translator->falls_in) {
            add_link(translator, LINK_FALL_IN, step->address);
            reserved = x86->sections[false].bytes.length + X86_JUMP_SIZE;
        }
        if (step->is_reachable && !step->is_absorbed) {
            translator->falls_in = true;
            translate_step(translator, step);
        }
    }
    prepare_join(translator, translator->flow->end, reserved);
    if (translator->falls_in) {
        jump_to(translator, ALWAYS, translator->flow->end);
    }
}

void backend_translate(Runtime *runtime, const VaxFlow *flow, uintptr_t origin,
                       Translation *result) {
    Translator translator = {
        .x86.segmented = runtime->base != 0, .runtime = runtime, .flow = flow, .result = result};
    X86 *x86 = &translator.x86;
    size_t count = flow->steps.count;
    for (size_t i = 0; i < count; i++) {
        x86_new_label(x86);
    }
    translator.stop = x86_label_at(x86, runtime->stop);
    translate_steps(&translator);
    x86_finish(x86, origin, &result->code);

    result->offsets = NEW_ARRAY(uint32_t, count + 1);
    for (size_t i = 0; i < count; i++) {
        result->offsets[i] = (uint32_t)(x86->labels.items[i] - origin);
    }
    result->offsets[count] = (uint32_t)result->code.length;
    VECTOR_EACH(link, &result->links) {
        link->site = x86->labels.items[link->site];
    }
    x86_free(x86);
}

void backend_patch(Link link, uintptr_t destination) {
    if (link.kind == LINK_POINTER) {
        memcpy((void *)link.site, &destination, sizeof destination);
        return;
    }
    if (link.kind == LINK_FALL_IN) {
        if (destination == link.site) {
            return;
        }
        *(uint8_t *)link.site = X86_JUMP_OPCODE;
        link.site += X86_JUMP_SIZE;
    }
    uint32_t displacement = (uint32_t)(destination - link.site);
    memcpy((void *)(link.site - sizeof displacement), &displacement, sizeof displacement);
}
