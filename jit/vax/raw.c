// Instructions for the operations on one word that cannot exit, tagged or raw.
#include "jit/vax/generator.h"

static void generate_binary(Generator *generator, Node *node, VaxOpcode opcode) {
    VaxOperand left = use(generator, node->inputs[0]);
    VaxOperand right = use(generator, node->inputs[1]);
    // The VAX has no "and": it clears the bits of the complement.
    if (opcode == VAX_BICL3 && right.mode == VAX_MODE_CONSTANT) {
        right.value = ~right.value;
    } else if (opcode == VAX_BICL3) {
        EMIT(generator, MCOML, right, SCRATCH);
        right = SCRATCH;
    }
    emit(generator, (VaxInstruction){opcode, {right, left, define(generator, node, true)}});
}

static VaxOperand generate_shift(Generator *generator, Node *node, VaxOpcode opcode, int count) {
    VaxOperand word = use(generator, node->inputs[0]);
    VaxOperand result = define(generator, node, true);
    emit(generator, (VaxInstruction){opcode, {vax_constant(count), word, result}});
    return result;
}

static void generate_extraction(Generator *generator, Node *node) {
    VaxOperand word = vax_register(use_register(generator, node->inputs[0]));
    EMIT(generator, EXTZV, vax_constant(node->number), vax_constant(RAW_BITS - node->number), word,
         define(generator, node, true));
}

void generate_raw(Generator *generator, Node *node) {
    // clang-format off
    switch (node->operation) {
    case IR_RawAdd:              generate_binary(generator, node, VAX_ADDL3); break;
    case IR_RawSubtract:         generate_binary(generator, node, VAX_SUBL3); break;
    case IR_RawMultiply:         generate_binary(generator, node, VAX_MULL3); break;
    case IR_RawAnd: case IR_And: generate_binary(generator, node, VAX_BICL3); break;
    case IR_RawOr:  case IR_Or:  generate_binary(generator, node, VAX_BISL3); break;
    case IR_RawXor: case IR_Xor: generate_binary(generator, node, VAX_XORL3); break;
    case IR_RawShift:            generate_shift(generator, node, VAX_ASHL, -node->number); break;
    case IR_RawShiftLeft:        generate_shift(generator, node, VAX_ASHL, node->number); break;
    case IR_RawRotate:           generate_shift(generator, node, VAX_ROTL, node->number); break;
    case IR_RawShiftUnsigned:    generate_extraction(generator, node); break;
    // clang-format on
    default: {
        VaxOperand result = generate_shift(generator, node, VAX_ASHL, -node->number);
        EMIT(generator, BICL2, vax_constant(1), result); // the tag
    }
    }
}
