// Tests exist as steps only in the form of branches. A test that a jump consumes becomes one step;
// any other branches between two constants.
#include "fam/lower/lowering.h"

// A branch step without its label, and the one that jumps in the opposite case.
typedef struct {
    StepKind kind;
    int32_t b, c, d;
} Branch;

typedef struct {
    Branch when_true, when_false;
} Test;

static Test paired_test(StepKind when_true, StepKind when_false, int32_t b, int32_t c) {
    return (Test){{when_true, b, c, 0}, {when_false, b, c, 0}};
}

static Test negated(Test test) {
    return (Test){test.when_false, test.when_true};
}

// Pops two operands if one is a constant that `suits`; `swapped` says that it was the left one.
static bool pop_slot_and_constant(Lowering *lowering, bool (*suits)(const Lowering *, Source),
                                  Slot *slot, int32_t *constant, bool *swapped) {
    Source right = source_from_top(lowering, 0);
    Source left = source_from_top(lowering, 1);
    *swapped = !suits(lowering, right);
    if (*swapped && !suits(lowering, left)) {
        return false;
    }
    *constant = *swapped ? left.where : right.where;
    *slot = pop_variable_operand(lowering, !*swapped);
    return true;
}

// A bound one beyond it must still be a small integer.
static bool is_bound(const Lowering *lowering, Source source) {
    (void)lowering;
    int32_t number = small_number((Value)source.where);
    return is_small_constant(source) && number != SMALL_MIN && number != SMALL_MAX;
}

// Whether only the same word is equal to it.
static bool is_unique(const Lowering *lowering, Source source) {
    return is_small_constant(source) ||
           (source.kind == IN_CONSTANT &&
            is_character(lowering->function->unit->machine, (Value)source.where));
}

// `left < right`, or if `reversed` then `right < left`.
static Test less_test(Lowering *lowering, bool reversed) {
    Slot slot;
    int32_t constant;
    bool swapped;
    int32_t one = (int32_t)small_value(1);
    if (!pop_slot_and_constant(lowering, is_bound, &slot, &constant, &swapped)) {
        Slot right = pop_slot(lowering);
        Slot left = pop_slot(lowering);
        Slot lesser = reversed ? right : left;
        Slot greater = reversed ? left : right;
        return (Test){{STEP_IfLess, lesser, greater, 0}, {STEP_IfLessEqual, greater, lesser, 0}};
    }
    if (swapped == reversed) {
        return (Test){{STEP_IfLessConstant, slot, constant, 0},
                      {STEP_IfGreaterConstant, slot, constant - one, 0}};
    }
    return (Test){{STEP_IfGreaterConstant, slot, constant, 0},
                  {STEP_IfLessConstant, slot, constant + one, 0}};
}

static Test equality_test(Lowering *lowering, StepKind when_true, StepKind when_false) {
    Slot slot;
    int32_t constant;
    bool swapped;
    if (pop_slot_and_constant(lowering, is_unique, &slot, &constant, &swapped)) {
        return paired_test(STEP_IfConstant, STEP_UnlessConstant, slot, constant);
    }
    Slot right = pop_slot(lowering);
    return paired_test(when_true, when_false, pop_slot(lowering), right);
}

static Test real_test(Lowering *lowering, StepKind kind, bool reversed) {
    Slot right = pop_slot(lowering);
    Slot left = pop_slot(lowering);
    Slot b = reversed ? right : left;
    Slot c = reversed ? left : right;
    return (Test){{kind, b, c, true}, {kind, b, c, false}};
}

static Test pop_test(Lowering *lowering, Opcode opcode) {
    switch (opcode) {
    case OP_Less:
    case OP_Greater:
        return less_test(lowering, opcode == OP_Greater);
    case OP_LessEqual:
    case OP_GreaterEqual:
        return negated(less_test(lowering, opcode == OP_LessEqual));
    case OP_Same:
        return equality_test(lowering, STEP_IfSame, STEP_UnlessSame);
    case OP_Equal:
        return equality_test(lowering, STEP_IfEqual, STEP_UnlessEqual);
    case OP_IsSmall:
        return paired_test(STEP_IfSmall, STEP_UnlessSmall, pop_slot(lowering), 0);
    case OP_RealEqual:
        return real_test(lowering, STEP_IfRealEqual, false);
    case OP_RealLess:
    case OP_RealGreater:
        return real_test(lowering, STEP_IfRealLess, opcode == OP_RealGreater);
    case OP_RealLessEqual:
    case OP_RealGreaterEqual:
        return real_test(lowering, STEP_IfRealLessEqual, opcode == OP_RealGreaterEqual);
    case OP_Not:
        return paired_test(STEP_IfConstant, STEP_UnlessConstant, pop_slot(lowering), VALUE_FALSE);
    default:
        return paired_test(STEP_UnlessConstant, STEP_IfConstant, pop_slot(lowering), VALUE_FALSE);
    }
}

// Whether the instruction so far ahead has this opcode, and is reached only from the one before.
static bool followed_by(const Lowering *lowering, size_t distance, Opcode opcode) {
    size_t index = lowering->index + distance;
    return lowering->optimise && index < lowering->instruction_count &&
           lowering->instructions[index].opcode == opcode &&
           !lowering->labels.items[index].is_target;
}

static void emit_branch(Lowering *lowering, Branch branch, int32_t label) {
    emit_step(lowering, branch.kind,
              (int32_t[MAX_STEP_OPERANDS]){label, branch.b, branch.c, branch.d});
}

static bool is_conditional_jump(const Instruction *instruction) {
    return instruction->opcode == OP_JumpIfTrue || instruction->opcode == OP_JumpIfFalse;
}

static void use_test(Lowering *lowering, Test test) {
    const Instruction *instruction = &lowering->instructions[lowering->index];
    while (!is_conditional_jump(instruction) &&
           (followed_by(lowering, 1, OP_Not) || followed_by(lowering, 1, OP_JumpIfTrue) ||
            followed_by(lowering, 1, OP_JumpIfFalse))) {
        instruction = &lowering->instructions[++lowering->index];
        test = instruction->opcode == OP_Not ? negated(test) : test;
    }
    if (is_conditional_jump(instruction)) {
        agree_with_label(lowering, instruction->first);
        emit_branch(lowering,
                    instruction->opcode == OP_JumpIfTrue ? test.when_true : test.when_false,
                    instruction->first);
        return;
    }
    int32_t when_true = new_label(lowering);
    int32_t done = new_label(lowering);
    Slot result = push_result(lowering);
    emit_branch(lowering, test.when_true, when_true);
    EMIT(lowering, Constant, result, VALUE_FALSE);
    EMIT(lowering, Jump, done);
    place_label(lowering, when_true);
    EMIT(lowering, Constant, result, VALUE_TRUE);
    place_label(lowering, done);
}

void lower_test(Lowering *lowering) {
    use_test(lowering, pop_test(lowering, lowering->instructions[lowering->index].opcode));
}

void lower_case(Lowering *lowering, StepKind kind) {
    const Instruction *instruction = &lowering->instructions[lowering->index];
    int32_t count = instruction->first;
    Slot subject = pop_slot(lowering);
    for (int32_t i = 0; i <= count; i++) {
        agree_with_label(lowering, instruction[1 + i].first);
    }
    emit_step(lowering, kind, (int32_t[MAX_STEP_OPERANDS]){subject, count});
    for (int32_t i = 0; i <= count; i++) {
        EMIT(lowering, Jump, instruction[1 + i].first);
    }
    lowering->index += (size_t)count + 1;
    lowering->reachable = false;
}

void lower_tag(Lowering *lowering) {
    if (followed_by(lowering, 1, OP_Case)) {
        lowering->index++;
        lower_case(lowering, STEP_CaseTag);
    } else if (followed_by(lowering, 1, OP_Int) && followed_by(lowering, 2, OP_Same)) {
        int32_t tag = lowering->instructions[lowering->index + 1].first;
        lowering->index += 2;
        use_test(lowering, paired_test(STEP_IfTag, STEP_UnlessTag, pop_slot(lowering), tag));
    } else {
        Slot object = pop_slot(lowering);
        EMIT(lowering, Tag, push_result(lowering), object);
    }
}
