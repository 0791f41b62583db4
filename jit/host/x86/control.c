// Branches, calls, returns and services.
//
// Return addresses live on the VAX stack alone. Yet JSB is a host `call` and RSB a host `ret`, so
// that the processor predicts returns: JSB first pops the word that its call will push, and RSB
// pushes the true destination just before its ret. The host stack never grows.
#include "jit/host/x86/translator.h"

#include "jit/vax/decoder.h"

void jump_to(Translator *translator, X86Condition condition, Address target) {
    HostLabel label;
    if (walk_find_label(&translator->walk, target, &label)) {
        x86_jump(&translator->x86, condition, label);
    } else {
        x86_long_jump(&translator->x86, condition);
        walk_link(&translator->walk, LINK_BRANCH, target);
    }
}

X86Operand table_slot(X86 *x86, const Runtime *runtime, unsigned address) {
    x86_load_constant(x86, RDX, runtime->table);
    return x86_indexed(RDX, address, sizeof(uintptr_t));
}

static X86Condition inverse(X86Condition condition) {
    return condition ^ 1;
}

// Branches if either of two conditions holds, or if `neither` does.
static void jump_on_two(Translator *translator, X86Condition first, X86Condition second,
                        bool neither) {
    Address target = translator->walk.step->target;
    if (neither) {
        HostLabel skip = layout_new_label(&translator->x86.layout);
        x86_jump(&translator->x86, first, skip);
        jump_to(translator, inverse(second), target);
        layout_bind(&translator->x86.layout, skip);
    } else {
        jump_to(translator, first, target);
        jump_to(translator, second, target);
    }
}

// The one condition that says whether any of these codes is set.
static X86Condition any_set(FlagsForm form, unsigned codes) {
    switch (codes) {
    case VAX_N:
        return form == FLAGS_REAL ? IF_ABOVE : form == FLAGS_COMPARED ? IF_LESS : IF_SIGN;
    case VAX_N | VAX_Z:
        return form == FLAGS_REAL ? IF_NOT_BELOW : IF_NOT_GREATER;
    case VAX_Z:
        return IF_EQUAL;
    case VAX_V:
        return IF_OVERFLOW;
    case VAX_C:
        return IF_BELOW;
    default:
        return IF_NOT_ABOVE;
    }
}

static void branch_on_codes(Translator *translator, VaxOpcode opcode) {
    Address target = translator->walk.step->target;
    unsigned codes = vax_opcodes[opcode].reads;
    bool if_set = vax_branches_if_set(opcode);
    unsigned hidden = translator->flags == FLAGS_REAL ? VAX_V | VAX_C : VAX_V;
    make_flags_exact(translator, flow_live_at(translator->walk.flow, target) | (codes & hidden));
    if (translator->flags == FLAGS_EXACT && codes == (VAX_N | VAX_Z)) {
        jump_on_two(translator, IF_SIGN, IF_EQUAL, !if_set);
    } else if (translator->flags == FLAGS_REAL && codes == VAX_Z) {
        jump_on_two(translator, IF_PARITY, IF_NOT_EQUAL, if_set);
    } else {
        X86Condition condition = any_set(translator->flags, codes);
        jump_to(translator, if_set ? condition : inverse(condition), target);
    }
}

static void branch_on_low_bit(Translator *translator, X86Condition condition) {
    X86 *x86 = &translator->x86;
    const VaxStep *step = translator->walk.step;
    if (step->live_out == 0) {
        x86_test(x86, without_immediate(translator, translator->operands[0]), x86_immediate(1));
        walk_settle(&translator->walk);
        jump_to(translator, condition, step->target);
        return;
    }
    // Someone reads condition codes from before this branch, which its test must not disturb.
    make_flags_exact(translator, step->live_out);
    x86_move(x86, 0, EDX, translator->operands[0]);
    walk_settle(&translator->walk);
    save_flags(translator);
    x86_test(x86, EDX, x86_immediate(1));
    HostLabel skip = layout_new_label(&x86->layout);
    x86_jump(x86, inverse(condition), skip);
    restore_flags(translator);
    jump_to(translator, ALWAYS, step->target);
    layout_bind(&x86->layout, skip);
    restore_flags(translator);
}

// Puts the address that a JMP or JSB goes to in a register that settling leaves alone.
static unsigned computed_target(Translator *translator) {
    X86Operand target = translator->operands[0];
    const VaxOperand *operand = &translator->walk.step->instruction.operands[0];
    if (operand->mode == VAX_MODE_DISPLACEMENT && operand->base != VAX_SP && !operand->indexed &&
        operand->value == 0) {
        return target.base;
    }
    x86_load_address(&translator->x86, 0, RAX, target);
    return RAX;
}

static void jump(Translator *translator) {
    X86 *x86 = &translator->x86;
    if (translator->walk.step->target != 0) {
        walk_settle(&translator->walk);
        walk_to_target(&translator->walk);
        return;
    }
    unsigned target = computed_target(translator);
    walk_settle(&translator->walk);
    x86_unary(x86, X86_JMP, table_slot(x86, translator->walk.runtime, target));
    translator->walk.falls_in = false;
}

static void call(Translator *translator) {
    X86 *x86 = &translator->x86;
    const VaxStep *step = translator->walk.step;
    unsigned target = step->target == 0 ? computed_target(translator) : NO_REGISTER;
    X86Operand top = resolve_operand(translator, vax_decrement(VAX_SP), VAX_WL);
    x86_move(x86, 0, top, x86_immediate((int32_t)step->next));
    walk_settle(&translator->walk);
    x86_fixed(x86, X86_POP_RDX);
    if (step->target == 0) {
        x86_unary(x86, X86_CALL, table_slot(x86, translator->walk.runtime, target));
        return;
    }
    x86_fixed(x86, X86_CALL_RELATIVE);
    HostLabel callee;
    if (walk_find_label(&translator->walk, step->target, &callee)) {
        x86_relative(x86, callee);
    } else {
        x86_number(x86, 0, 4);
        walk_link(&translator->walk, LINK_BRANCH, step->target);
    }
}

static void return_from_call(Translator *translator) {
    X86 *x86 = &translator->x86;
    x86_move(x86, 0, EAX, resolve_operand(translator, vax_increment(VAX_SP), VAX_RL));
    walk_settle(&translator->walk);
    x86_unary(x86, X86_PUSH, table_slot(x86, translator->walk.runtime, RAX));
    x86_fixed(x86, X86_RET);
    translator->walk.falls_in = false;
}

static void jump_through_table(Translator *translator, X86Operand index, uint32_t count) {
    X86 *x86 = &translator->x86;
    x86_alu(x86, X86_CMP, 0, index, x86_immediate((int32_t)count));
    jump_to(translator, IF_NOT_BELOW, translator->walk.step->target);
    x86_fixed(x86, X86_LEA_RDX_RELATIVE);
    x86_relative(x86, walk_case_table(&translator->walk));
    x86_unary(x86, X86_JMP, x86_indexed(RDX, index.base, sizeof(uintptr_t)));
    translator->walk.falls_in = false;
}

static void select_case(Translator *translator) {
    X86 *x86 = &translator->x86;
    const VaxStep *step = translator->walk.step;
    const Address *targets = walk_cases(&translator->walk);
    uint32_t count = vax_case_count(&step->instruction);
    X86Operand index = translator->operands[0];
    X86Operand base = translator->operands[1];
    if (!x86_is_register(index) || base.value != 0) {
        x86_move(x86, 0, EAX, index);
        index = EAX;
    }
    if (base.value != 0) {
        x86_alu(x86, X86_SUB, 0, index, base);
    }
    walk_settle(&translator->walk);
    if (count > MAX_COMPARED_CASES) {
        jump_through_table(translator, index, count);
        return;
    }
    for (uint32_t i = 0; i < count; i++) {
        x86_alu(x86, X86_CMP, 0, index, x86_immediate((int32_t)i));
        jump_to(translator, IF_EQUAL, targets[i]);
    }
    walk_to_target(&translator->walk);
}

// The stop routine finds the service's number in the VAX code, just before this address.
static void stop(Translator *translator) {
    walk_settle(&translator->walk);
    x86_load_constant(&translator->x86, RAX, translator->walk.step->next);
    x86_jump(&translator->x86, ALWAYS, translator->walk.stop);
    translator->walk.falls_in = false;
}

bool translate_control(Translator *translator, VaxOpcode opcode) {
    // clang-format off
    switch (opcode) {
    case VAX_BLBS:    branch_on_low_bit(translator, IF_NOT_EQUAL); return true;
    case VAX_BLBC:    branch_on_low_bit(translator, IF_EQUAL); return true;
    case VAX_JMP:     jump(translator); return true;
    case VAX_JSB:     call(translator); return true;
    case VAX_RSB:     return_from_call(translator); return true;
    case VAX_CASEL:   select_case(translator); return true;
    case VAX_SERVICE: stop(translator); return true;
    default:          break;
    }
    // clang-format on
    if (!vax_is_conditional(opcode)) {
        return false;
    }
    walk_settle(&translator->walk);
    branch_on_codes(translator, opcode);
    return true;
}
