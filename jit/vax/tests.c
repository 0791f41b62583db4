// Instructions for the tests of guards and branches.
#include "jit/vax/generator.h"

// A conditional branch without its target.
typedef struct {
    VaxOpcode opcode;
    VaxOperand subject; // for BLBC and BLBS
} Condition;

static Condition compare(Generator *generator, VaxOperand left, VaxOperand right, VaxOpcode holds) {
    if (right.mode == VAX_MODE_CONSTANT && right.value == 0 && holds != VAX_BLSSU) {
        EMIT(generator, TSTL, left);
    } else {
        EMIT(generator, CMPL, left, right);
    }
    return (Condition){.opcode = holds};
}

// `fails` is where to go at once if the test does, or NULL if there must be one branch only.
static Condition test_bounds(Generator *generator, const Node *node, const VaxOperand *fails) {
    Node *array = node->inputs[0];
    const Value *known =
        array->known != NO_VALUE && object_kind(generator->graph->base, array->known) == KIND_ARRAY
            ? object_fields(generator->graph->base, array->known)
            : NULL;
    VaxOperand offset = array_offset(generator, array, node->inputs[1]);
    if (known != NULL && is_small(known[ARRAY_ORIGIN])) {
        return compare(generator, offset, vax_constant(known[LENGTH_FIELD]), VAX_BLSSU);
    }
    VaxOperand length = object_word(generator, array, field_offset(LENGTH_FIELD));
    if (fails != NULL) {
        EMIT(generator, BLBS, offset, *fails);
    } else {
        VaxLabel is_even = fresh_label(generator);
        EMIT(generator, BLBC, offset, vax_label(is_even));
        EMIT(generator, MOVL, vax_constant(-1), offset);
        emit_label(generator, is_even);
    }
    return compare(generator, offset, length, VAX_BLSSU);
}

static Condition test_fits(Generator *generator, const Node *node) {
    VaxOperand left = use(generator, node->inputs[0]);
    VaxOperand right = use(generator, node->inputs[1]);
    if (node->test == TEST_MultiplyFits) {
        EMIT(generator, MULL3, untagged(generator, right), left, SCRATCH);
    } else {
        emit(generator, (VaxInstruction){node->test == TEST_AddFits ? VAX_ADDL3 : VAX_SUBL3,
                                         {right, left, SCRATCH}});
    }
    return (Condition){.opcode = VAX_BVC};
}

static Condition test_object(Generator *generator, const Node *node) {
    Node *object = node->inputs[0];
    if (node->test == TEST_HasTag) {
        EMIT(generator, MOVZWL, object_word(generator, object, TAG_OFFSET), SCRATCH);
        return compare(generator, SCRATCH, vax_constant(node->number), VAX_BEQL);
    }
    if (node->test == TEST_HasShape) {
        EMIT(generator, MOVL, object_word(generator, object, field_offset(CLOSURE_FUNCTION)),
             SCRATCH);
        return compare(generator, FUNCTION_MEMBER(shape), vax_constant(node->number), VAX_BEQL);
    }
    VaxOperand word = object_word(generator, object, field_offset(node->number));
    Node *other = node->inputs[1];
    return compare(generator, word,
                   node->test == TEST_HasWord
                       ? use(generator, other)
                       : object_word(generator, other, field_offset(node->number)),
                   VAX_BEQL);
}

static Condition test_words(Generator *generator, const Node *node, VaxOpcode holds,
                            VaxOpcode swapped) {
    VaxOperand left = use(generator, node->inputs[0]);
    VaxOperand right = use(generator, node->inputs[1]);
    return left.mode == VAX_MODE_CONSTANT ? compare(generator, right, left, swapped)
                                          : compare(generator, left, right, holds);
}

static Condition test_reals(Generator *generator, const Node *node, VaxOpcode holds) {
    EMIT(generator, FCMP, locate(generator, node->inputs[0]), locate(generator, node->inputs[1]));
    return (Condition){.opcode = holds};
}

// The branch that is taken if the test holds, whether or not the node negates it.
static Condition emit_test(Generator *generator, const Node *node) {
    switch (node->test) {
    case TEST_Less:
    case TEST_RawLess:
        return test_words(generator, node, VAX_BLSS, VAX_BGTR);
    case TEST_Below:
    case TEST_RawBelow:
        return test_words(generator, node, VAX_BLSSU, VAX_BGTRU);
    case TEST_Same:
    case TEST_RawSame:
        return test_words(generator, node, VAX_BEQL, VAX_BEQL);
    case TEST_IsSmall:
        return (Condition){VAX_BLBC, vax_register(use_register(generator, node->inputs[0]))};
    case TEST_InBounds:
        return test_bounds(generator, node, NULL);
    case TEST_AddFits:
    case TEST_SubtractFits:
    case TEST_MultiplyFits:
        return test_fits(generator, node);
    case TEST_RealEqual:
        return test_reals(generator, node, VAX_BEQL);
    case TEST_RealLess:
        return test_reals(generator, node, VAX_BLSS);
    case TEST_RealLessEqual:
        return test_reals(generator, node, VAX_BLEQ);
    case TEST_HeapHasRoom:
        return compare(generator, vax_register(HEAP_REGISTER), MACHINE_REGISTER(heap_limit),
                       VAX_BLEQU);
    case TEST_StackHasRoom:
        return compare(generator, STACK_POINTER, MACHINE_REGISTER(stack_limit), VAX_BGEQU);
    default:
        return test_object(generator, node);
    }
}

static void generate_bounds_guard(Generator *generator, const Node *guard) {
    Node *array = guard->inputs[0];
    // Nothing may move between the two branches to the exit.
    use(generator, guard->inputs[1]);
    use_register(generator, array);
    VaxOperand exit = exit_label(generator, guard, NULL);
    test_bounds(generator, guard, &exit);
    EMIT(generator, BGEQU, exit);
    generator->indexed[0] = array;
    generator->indexed[1] = guard->inputs[1];
}

void generate_guard(Generator *generator, const Node *guard) {
    if (guard->test == TEST_InBounds && !node_is_placeless(guard->inputs[0])) {
        generate_bounds_guard(generator, guard);
        return;
    }
    Condition holds = emit_test(generator, guard);
    VaxOpcode fails = guard->negated ? holds.opcode : vax_inverse(holds.opcode);
    emit(generator, branch_instruction(fails, holds.subject, exit_label(generator, guard, NULL)));
}

void generate_branch(Generator *generator, const Node *branch) {
    BlockCode *code = code_of(generator, generator->block);
    if (branch->operation == IR_Branch) {
        Condition holds = emit_test(generator, branch);
        code->branch = branch->negated ? vax_inverse(holds.opcode) : holds.opcode;
        code->subject = holds.subject;
    } else if (branch->operation == IR_SwitchTag) {
        EMIT(generator, MOVZWL, object_word(generator, branch->inputs[0], TAG_OFFSET), SCRATCH);
    } else {
        // Rotating sends an object's tag bit to the top, beyond any case.
        EMIT(generator, ROTL, vax_constant(-1), use(generator, branch->inputs[0]), SCRATCH);
    }
}
