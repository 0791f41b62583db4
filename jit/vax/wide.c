// Instructions for 64-bit integers. A node that gives both halves leaves the high one in the
// scratch register, for the High node that follows it.
#include "jit/vax/generator.h"

static void emit_negation(Generator *generator, VaxOperand low, VaxOperand high, VaxOperand to_low,
                          VaxOperand to_high) {
    EMIT(generator, CLRL, to_high);
    EMIT(generator, SUBL3, low, vax_constant(0), to_low);
    EMIT(generator, SBWC, high, to_high);
}

static void generate_unbox(Generator *generator, Node *node) {
    unsigned object = use_register(generator, node->inputs[0]);
    VaxOperand value = vax_register(object), result = define(generator, node, false);
    VaxOperand low = vax_at(object, field_offset(BYTES_FIELD)),
               high = vax_at(object, field_offset(BYTES_FIELD + 1));
    VaxOperand exit = exit_label(generator, node, NULL);
    VaxLabel done = fresh_label(generator);
    EMIT(generator, ASHL, vax_constant(-1), value, result);
    EMIT(generator, ASHL, vax_constant(-31), value, SCRATCH);
    EMIT(generator, BLBC, value, vax_label(done));
    EMIT(generator, CMPL, vax_at(object, field_offset(LENGTH_FIELD)),
         vax_constant(short_bignum_length()));
    EMIT(generator, BNEQ, exit);
    EMIT(generator, MOVL, low, result);
    EMIT(generator, MOVL, high, SCRATCH);
    EMIT(generator, BLSS, exit);
    EMIT(generator, CMPL, vax_at(object, HEADER_OFFSET), vax_constant(bignum_header(false)));
    EMIT(generator, BEQL, vax_label(done));
    emit_negation(generator, low, high, result, SCRATCH);
    emit_label(generator, done);
}

static void generate_box(Generator *generator, Node *node) {
    VaxOperand low = use(generator, node->inputs[0]), high = use(generator, node->inputs[1]);
    VaxOperand result = define(generator, node, false);
    VaxOperand header = vax_at(HEAP_REGISTER, 0);
    VaxOperand limb[] = {new_field(BYTES_FIELD), new_field(BYTES_FIELD + 1)};
    VaxLabel big = fresh_label(generator), filled = fresh_label(generator),
             done = fresh_label(generator);
    EMIT(generator, ASHL, vax_constant(-31), low, SCRATCH);
    EMIT(generator, CMPL, SCRATCH, high);
    EMIT(generator, BNEQ, vax_label(big));
    EMIT(generator, ADDL3, low, low, result);
    EMIT(generator, BVC, vax_label(done));
    emit_label(generator, big);
    EMIT(generator, MOVL, vax_constant(bignum_header(false)), header);
    EMIT(generator, MOVL, vax_constant(short_bignum_length()), new_field(LENGTH_FIELD));
    EMIT(generator, MOVL, low, limb[0]);
    EMIT(generator, MOVL, high, limb[1]);
    EMIT(generator, BGEQ, vax_label(filled));
    EMIT(generator, MOVL, vax_constant(bignum_header(true)), header);
    emit_negation(generator, low, high, limb[0], limb[1]);
    emit_label(generator, filled);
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

static void generate_division(Generator *generator, Node *node) {
    VaxOperand parts[3];
    VaxOperand pair = claim_pair(generator);
    use_inputs(generator, node, parts);
    VaxOperand result = define(generator, node, false);
    bool wants_quotient = node->operation == IR_WideQuotient;
    EMIT(generator, MOVL, parts[0], pair);
    EMIT(generator, MOVL, parts[1], SCRATCH);
    EMIT(generator, EDIV, parts[2], pair, wants_quotient ? result : pair,
         wants_quotient ? pair : result);
    exit_on_overflow(generator, node, NULL);
}

static void generate_word(Generator *generator, Node *node) {
    VaxOperand parts[2];
    use_inputs(generator, node, parts);
    if (node->operation == IR_WideShift) {
        // The bits that leave the high word take the place of those that leave the low one.
        VaxOperand mask = vax_constant((INT64_C(1) << node->number) - 1);
        VaxOperand result = define(generator, node, false);
        EMIT(generator, BICL3, mask, parts[0], SCRATCH);
        EMIT(generator, BICL3, vax_constant(~mask.value), parts[1], result);
        EMIT(generator, BISL2, SCRATCH, result);
        EMIT(generator, ROTL, vax_constant(-node->number), result, result);
    } else if (node->operation == IR_RawShift) {
        EMIT(generator, ASHL, vax_constant(-node->number), parts[0], define(generator, node, true));
    } else if (node->operation == IR_RawMask) {
        EMIT(generator, BICL3, vax_constant(-(INT64_C(1) << node->number)), parts[0],
             define(generator, node, true));
    } else {
        EMIT(generator, ADDL3, parts[0], parts[0], define(generator, node, false));
        exit_on_overflow(generator, node, NULL);
    }
}

void generate_wide(Generator *generator, Node *node) {
    // clang-format off
    switch (node->operation) {
    case IR_UnboxInteger:                        generate_unbox(generator, node); break;
    case IR_NewInteger:                          generate_box(generator, node); break;
    case IR_WideAdd:      case IR_WideSubtract:  generate_sum(generator, node); break;
    case IR_WideMultiply:                        generate_product(generator, node); break;
    case IR_WideQuotient: case IR_WideRemainder: generate_division(generator, node); break;
    case IR_High: EMIT(generator, MOVL, SCRATCH, define(generator, node, true)); break;
    default:                                     generate_word(generator, node);
    }
    // clang-format on
}
