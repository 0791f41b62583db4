// Instructions for 64-bit integers. A node that gives both halves leaves the high one in the
// scratch register, for the High node that follows it.
#include "jit/vax/generator.h"

static void emit_negation(Generator *generator, VaxOperand low, VaxOperand high, VaxOperand to_low,
                          VaxOperand to_high) {
    EMIT(generator, CLRL, to_high);
    EMIT(generator, SUBL3, low, vax_constant(0), to_low);
    EMIT(generator, SBWC, high, to_high);
}

static VaxOperand limb_half(VaxOperand bignum, int half) {
    return vax_at(bignum.base, field_offset(BYTES_FIELD + half));
}

static void generate_unbox(Generator *generator, Node *node) {
    VaxOperand value = vax_register(use_register(generator, node->inputs[0]));
    VaxOperand result = define(generator, node, false);
    Unboxing how = (Unboxing)node->number;
    VaxOperand exit = how != UNBOX_WRAPPED ? exit_label(generator, node, NULL) : (VaxOperand){0};
    VaxLabel done = fresh_label(generator);
    EMIT(generator, ASHL, vax_constant(-1), value, result);
    EMIT(generator, ASHL, vax_constant(-31), value, SCRATCH);
    if (how == UNBOX_NATURAL) {
        VaxLabel big = fresh_label(generator);
        EMIT(generator, BLBS, value, vax_label(big));
        EMIT(generator, BLBC, SCRATCH, vax_label(done));
        EMIT(generator, BRB, exit);
        emit_label(generator, big);
    } else {
        EMIT(generator, BLBC, value, vax_label(done));
    }
    if (how != UNBOX_WRAPPED) {
        EMIT(generator, CMPL, vax_at(value.base, field_offset(LENGTH_FIELD)),
             vax_constant(short_bignum_length()));
        EMIT(generator, BNEQ, exit);
    }
    EMIT(generator, MOVL, limb_half(value, 0), result);
    EMIT(generator, MOVL, limb_half(value, 1), SCRATCH);
    if (how == UNBOX_SIGNED) {
        EMIT(generator, BLSS, exit);
    }
    EMIT(generator, CMPL, vax_at(value.base, HEADER_OFFSET), vax_constant(bignum_header(false)));
    if (how == UNBOX_NATURAL) {
        EMIT(generator, BNEQ, exit);
    } else {
        EMIT(generator, BEQL, vax_label(done));
        emit_negation(generator, limb_half(value, 0), limb_half(value, 1), result, SCRATCH);
    }
    emit_label(generator, done);
}

static void generate_unbox_word(Generator *generator, Node *node) {
    VaxOperand value = vax_register(use_register(generator, node->inputs[0]));
    VaxOperand result = define(generator, node, false);
    VaxLabel done = fresh_label(generator);
    EMIT(generator, ASHL, vax_constant(-1), value, result);
    if (node->high->is_needed) {
        EMIT(generator, CLRL, SCRATCH);
    }
    EMIT(generator, BLBC, value, vax_label(done));
    EMIT(generator, MOVL, limb_half(value, 0), result);
    if (node->high->is_needed) {
        EMIT(generator, MOVL, limb_half(value, 1), SCRATCH);
    }
    emit_label(generator, done);
}

// Goes to `done` with the result, if the integer is small.
static void box_small(Generator *generator, const Node *node, const VaxOperand *halves,
                      VaxOperand result, VaxLabel done) {
    VaxOperand low = halves[0], high = halves[1];
    if (node->number) {
        EMIT(generator, ADDL3, low, low, result);
        EMIT(generator, BICL3, vax_constant(SMALL_MAX), low, SCRATCH);
        if (node->inputs[1]->leading_zeros < RAW_BITS) {
            EMIT(generator, BISL2, high, SCRATCH);
        }
        EMIT(generator, BEQL, vax_label(done));
        return;
    }
    VaxLabel big = fresh_label(generator);
    EMIT(generator, ASHL, vax_constant(-31), low, SCRATCH);
    EMIT(generator, CMPL, SCRATCH, high);
    EMIT(generator, BNEQ, vax_label(big));
    EMIT(generator, ADDL3, low, low, result);
    EMIT(generator, BVC, vax_label(done));
    emit_label(generator, big);
}

static void generate_box(Generator *generator, Node *node) {
    VaxOperand halves[2];
    use_inputs(generator, node, halves);
    VaxOperand result = define(generator, node, false);
    VaxOperand header = vax_at(HEAP_REGISTER, 0);
    VaxOperand limb[] = {new_field(BYTES_FIELD), new_field(BYTES_FIELD + 1)};
    VaxLabel done = fresh_label(generator);
    box_small(generator, node, halves, result, done);
    EMIT(generator, MOVL, vax_constant(bignum_header(false)), header);
    EMIT(generator, MOVL, vax_constant(short_bignum_length()), new_field(LENGTH_FIELD));
    EMIT(generator, MOVL, halves[0], limb[0]);
    EMIT(generator, MOVL, halves[1], limb[1]);
    if (!node->number) {
        VaxLabel filled = fresh_label(generator);
        EMIT(generator, BGEQ, vax_label(filled));
        EMIT(generator, MOVL, vax_constant(bignum_header(true)), header);
        emit_negation(generator, halves[0], halves[1], limb[0], limb[1]);
        emit_label(generator, filled);
    }
    EMIT(generator, MOVAB, vax_at(HEAP_REGISTER, (int32_t)object_at(0)), result);
    EMIT(generator, ADDL2, vax_constant(SHORT_BIGNUM_SIZE), vax_register(HEAP_REGISTER));
    emit_label(generator, done);
}

static void generate_sum(Generator *generator, Node *node) {
    VaxOperand parts[4];
    bool adds = node->operation == IR_WideAdd;
    use_inputs(generator, node, parts);
    VaxOperand result = define(generator, node, false);
    EMIT(generator, MOVL, parts[1], SCRATCH);
    emit(generator, (VaxInstruction){adds ? VAX_ADDL3 : VAX_SUBL3, {parts[2], parts[0], result}});
    emit(generator, (VaxInstruction){adds ? VAX_ADWC : VAX_SBWC, {parts[3], SCRATCH}});
    exit_on_overflow(generator, node, NULL);
}

// EMUL takes the low half as signed, which the high half makes up for.
static void generate_product(Generator *generator, Node *node) {
    VaxOperand parts[3];
    VaxOperand pair = claim_pair(generator);
    use_inputs(generator, node, parts);
    VaxOperand result = define(generator, node, false);
    if (node->input_count == 2) {
        EMIT(generator, EMUL, parts[0], parts[1], vax_constant(0), pair);
    } else {
        VaxOperand exit = exit_label(generator, node, NULL);
        EMIT(generator, ASHL, vax_constant(-31), parts[0], result);
        EMIT(generator, SUBL3, result, parts[2], result);
        EMIT(generator, BVS, exit);
        EMIT(generator, MULL2, parts[1], result);
        EMIT(generator, BVS, exit);
        EMIT(generator, EMUL, parts[0], parts[1], vax_constant(0), pair);
        EMIT(generator, ADDL2, result, SCRATCH);
        EMIT(generator, BVS, exit);
    }
    EMIT(generator, MOVL, pair, result);
}

// The node's first two inputs go in the pair, and its third is the instruction's first operand.
static void generate_on_pair(Generator *generator, Node *node) {
    VaxOperand parts[3];
    VaxOperand pair = claim_pair(generator);
    use_inputs(generator, node, parts);
    VaxOperand result = define(generator, node, false);
    EMIT(generator, MOVL, parts[0], pair);
    EMIT(generator, MOVL, parts[1], SCRATCH);
    if (node->operation == IR_WideShift) {
        if (parts[2].mode == VAX_MODE_CONSTANT) {
            parts[2].value &= UINT8_MAX;
        }
        EMIT(generator, ASHQ, parts[2], pair, pair);
        EMIT(generator, MOVL, pair, result);
        return;
    }
    bool wants_quotient = node->operation == IR_WideQuotient;
    EMIT(generator, EDIV, parts[2], pair, wants_quotient ? result : pair,
         wants_quotient ? pair : result);
    exit_on_overflow(generator, node, NULL);
}

static void generate_retag(Generator *generator, Node *node) {
    VaxOperand word = use(generator, node->inputs[0]);
    EMIT(generator, ADDL3, word, word, define(generator, node, true));
    exit_on_overflow(generator, node, NULL);
}

void generate_wide(Generator *generator, Node *node) {
    // clang-format off
    switch (node->operation) {
    case IR_UnboxInteger:                        generate_unbox(generator, node); break;
    case IR_NewInteger:                          generate_box(generator, node); break;
    case IR_WideAdd:      case IR_WideSubtract:  generate_sum(generator, node); break;
    case IR_WideMultiply:                        generate_product(generator, node); break;
    case IR_UnboxWord:                           generate_unbox_word(generator, node); break;
    case IR_Retag:                               generate_retag(generator, node); break;
    case IR_High: EMIT(generator, MOVL, SCRATCH, define(generator, node, true)); break;
    default:                                     generate_on_pair(generator, node);
    }
    // clang-format on
}
