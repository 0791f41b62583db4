// Branches, calls, returns and services.
//
// Return addresses live on the VAX stack alone. Yet JSB is a host BL and RSB a host RET, so that
// the processor predicts returns. What BL leaves in the link register is never read.
#include "jit/host/arm64/translator.h"

#include "jit/vax/decoder.h"

static void link_to(Translator *translator, ArmBranch jump_or_call, Address entry) {
    arm_emit(translator->code, jump_or_call);
    walk_link(&translator->walk, LINK_BRANCH, entry);
}

void branch_to(Translator *translator, ArmBranch branch, Address target) {
    Layout *code = translator->code;
    HostLabel label;
    if (walk_find_label(&translator->walk, target, &label)) {
        arm_refer(code, branch, label);
    } else if (branch == ARM_B || branch == ARM_BL) {
        link_to(translator, branch, target);
    } else {
        // An entry may move anywhere in the cache, and only B reaches so far.
        code->cold = true;
        label = layout_here(code);
        link_to(translator, ARM_B, target);
        code->cold = false;
        arm_refer(code, branch, label);
    }
}

static void branch_if(Translator *translator, ArmCondition condition, Address target) {
    if (condition != NEVER) {
        branch_to(translator, condition == ALWAYS ? ARM_B : ARM_B_IF | condition, target);
    }
}

void go_through_table(Layout *code, uint32_t opcode, ArmRegister address) {
    arm_access_indexed(code, ARM_LOAD_WIDE, ARM_LINK, TABLE, address, true);
    arm_op(code, opcode, 0, ARM_LINK, 0);
}

static void branch_on_codes(Translator *translator, unsigned codes, bool if_set) {
    Address target = translator->walk.step->target;
    make_flags_exact(translator, flow_live_at(translator->walk.flow, target));
    ArmCondition condition;
    HostLabel skip = layout_new_label(translator->code);
    if (!find_condition(translator->flags, codes, &condition)) {
        // Z is one of the two, and is dealt with first.
        if (if_set) {
            branch_if(translator, translator->flags.zero, target);
        } else {
            arm_refer(translator->code, ARM_B_IF | translator->flags.zero, skip);
        }
        find_condition(translator->flags, codes & ~VAX_Z, &condition);
    }
    branch_if(translator, if_set ? condition : arm_inverse(condition), target);
    layout_bind(translator->code, skip);
}

// Goes to the step's target if a CBZ or TBZ would, or if it would not.
static void branch_on_test(Translator *translator, ArmBranch test, bool if_taken) {
    Address target = translator->walk.step->target;
    make_flags_exact(translator, flow_live_at(translator->walk.flow, target));
    branch_to(translator, if_taken ? test : arm_opposite(test), target);
}

static void branch(Translator *translator, VaxOpcode opcode) {
    bool if_set = vax_branches_if_set(opcode);
    if (translator->fused_test != 0) {
        branch_on_test(translator, translator->fused_test, if_set);
        translator->fused_test = 0;
    } else {
        branch_on_codes(translator, vax_opcodes[opcode].reads, if_set);
    }
}

static void branch_on_low_bit(Translator *translator, bool if_clear) {
    ArmRegister tested = value_in(translator, translator->operands[0], LEFT);
    walk_settle(&translator->walk);
    branch_on_test(translator, arm_if_bit_clear(tested, 0), if_clear);
}

// Puts the address that a JMP or JSB goes to in a register that settling leaves alone.
static ArmRegister computed_target(Translator *translator) {
    VaxOperand target = translator->operands[0];
    ArmRegister address = address_in(translator, target, 1, RIGHT);
    if (target.base == VAX_SP || translator->walk.owed[target.base] != 0) {
        arm_move(translator->code, RIGHT, address);
        return RIGHT;
    }
    return address;
}

static void jump(Translator *translator) {
    Walk *walk = &translator->walk;
    if (walk->step->target != 0) {
        walk_settle(walk);
        walk_to_target(walk);
        return;
    }
    ArmRegister target = computed_target(translator);
    walk_settle(walk);
    go_through_table(translator->code, ARM_BR, target);
    walk->falls_in = false;
}

static void call(Translator *translator) {
    const VaxStep *step = translator->walk.step;
    ArmRegister target = step->target == 0 ? computed_target(translator) : ARM_ZERO;
    arm_load_constant(translator->code, LEFT, step->next);
    store_result(translator, LEFT, resolve_operand(translator, vax_decrement(VAX_SP), VAX_WL));
    walk_settle(&translator->walk);
    if (step->target == 0) {
        go_through_table(translator->code, ARM_BLR, target);
    } else {
        branch_to(translator, ARM_BL, step->target);
    }
}

static void return_from_call(Translator *translator) {
    value_in(translator, resolve_operand(translator, vax_increment(VAX_SP), VAX_RL), LEFT);
    walk_settle(&translator->walk);
    go_through_table(translator->code, ARM_RET, LEFT);
    translator->walk.falls_in = false;
}

static void jump_through_table(Translator *translator, ArmRegister index, uint32_t count) {
    Layout *code = translator->code;
    arm_op_constant(code, ARM_COMPARE, ARM_ZERO, index, count);
    branch_if(translator, IF_CARRY, translator->walk.step->target);
    arm_refer(code, ARM_ADR | PLACE, walk_case_table(&translator->walk));
    arm_access_indexed(code, ARM_LOAD_WIDE, PLACE, PLACE, index, true);
    arm_op(code, ARM_BR, 0, PLACE, 0);
    translator->walk.falls_in = false;
}

static void select_case(Translator *translator) {
    Walk *walk = &translator->walk;
    uint32_t count = vax_case_count(&walk->step->instruction);
    uint32_t base = (uint32_t)translator->operands[1].value;
    ArmRegister index = value_in(translator, translator->operands[0], LEFT);
    if (base != 0) {
        arm_op_constant(translator->code, ARM_SUB, LEFT, index, base);
        index = LEFT;
    }
    walk_settle(walk);
    if (count > MAX_COMPARED_CASES) {
        jump_through_table(translator, index, count);
        return;
    }
    branch_to(translator, ARM_CBZ | index, walk_cases(walk)[0]);
    for (uint32_t i = 1; i < count; i++) {
        arm_op_constant(translator->code, ARM_COMPARE, ARM_ZERO, index, i);
        branch_if(translator, IF_EQUAL, walk_cases(walk)[i]);
    }
    walk_to_target(walk);
}

// The stop routine finds the service's number in the VAX code, just before this address.
static void stop(Translator *translator) {
    walk_settle(&translator->walk);
    arm_load_constant(translator->code, LEFT, translator->walk.step->next);
    arm_refer(translator->code, ARM_B, translator->walk.stop);
    translator->walk.falls_in = false;
}

bool translate_control(Translator *translator, VaxOpcode opcode) {
    // clang-format off
    switch (opcode) {
    case VAX_BLBS:    branch_on_low_bit(translator, false); return true;
    case VAX_BLBC:    branch_on_low_bit(translator, true); return true;
    case VAX_JMP:     jump(translator); return true;
    case VAX_JSB:     call(translator); return true;
    case VAX_RSB:     return_from_call(translator); return true;
    case VAX_CASEL:   select_case(translator); return true;
    case VAX_SERVICE: stop(translator); return true;
    default:          break;
    }
    // clang-format on
    if (vax_is_conditional(opcode)) {
        branch(translator, opcode);
    }
    return vax_is_conditional(opcode);
}
