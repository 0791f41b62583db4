// Instructions for dividing small integers. The VAX truncates; flooring mends that out of line.
#include "jit/vax/generator.h"

// Runs `fixes` and comes back, if the last result was negative.
static void if_negative(Generator *generator, const VaxInstruction *fixes, size_t count) {
    VaxLabel fix = fresh_label(generator), done = fresh_label(generator);
    EMIT(generator, BLSS, vax_label(fix));
    emit_label(generator, done);

    Items *items = generator->items;
    generator->items = &generator->out_of_line;
    emit_label(generator, fix);
    for (size_t i = 0; i < count; i++) {
        emit(generator, fixes[i]);
    }
    EMIT(generator, BRB, vax_label(done));
    generator->items = items;
}

// Tags cancel in a quotient, and carry through to a remainder.
void generate_division(Generator *generator, Node *node) {
    VaxOperand left = use(generator, node->inputs[0]);
    VaxOperand right = use(generator, node->inputs[1]);
    EMIT(generator, DIVL3, right, left, SCRATCH);
    if (node->operation == IR_Modulo) {
        EMIT(generator, MULL2, right, SCRATCH);
        // Flooring needs the divisor again, so the result must not take its register.
        bool may_reuse = !node->number || right.mode == VAX_MODE_CONSTANT;
        VaxOperand result = define(generator, node, may_reuse);
        EMIT(generator, SUBL3, SCRATCH, left, result);
        if (node->number) {
            if_negative(generator, &(VaxInstruction){VAX_ADDL2, {right, result}}, 1);
        }
        return;
    }
    if (node->number) {
        VaxInstruction complemented[] = {{VAX_MCOML, {left, SCRATCH}},
                                         {VAX_DIVL2, {right, SCRATCH}},
                                         {VAX_MCOML, {SCRATCH, SCRATCH}}};
        EMIT(generator, TSTL, left);
        if_negative(generator, complemented, COUNT_OF(complemented));
    }
    EMIT(generator, ADDL3, SCRATCH, SCRATCH, define(generator, node, true));
}

// EDIV gives up when the quotient passes 32 bits, leaving the pair as it was. Reducing the high
// word by half the divisor, which is even, then keeps the remainder and brings the quotient into
// range. Adding one meanwhile to a negative high word keeps it negative.
static void emit_remainder(Generator *generator, VaxOperand divisor, VaxOperand result) {
    VaxOperand pair = vax_register(PAIR_REGISTER), high = SCRATCH, sign = spare_word(0);
    VaxLabel reduce = fresh_label(generator), done = fresh_label(generator);
    EMIT(generator, EDIV, divisor, pair, pair, result);
    EMIT(generator, BVS, vax_label(reduce));
    emit_label(generator, done);

    Items *items = generator->items;
    generator->items = &generator->out_of_line;
    emit_label(generator, reduce);
    EMIT(generator, ASHL, vax_constant(-31), high, sign);
    EMIT(generator, SUBL2, sign, high);
    VaxOperand half =
        divisor.mode == VAX_MODE_CONSTANT ? vax_constant(divisor.value >> 1) : spare_word(1);
    if (half.mode != VAX_MODE_CONSTANT) {
        EMIT(generator, ASHL, vax_constant(-1), divisor, half);
    }
    EMIT(generator, DIVL3, half, high, result);
    EMIT(generator, MULL2, half, result);
    EMIT(generator, SUBL2, result, high);
    EMIT(generator, ADDL2, sign, high);
    EMIT(generator, EDIV, divisor, pair, pair, result);
    EMIT(generator, BRB, vax_label(done));
    generator->items = items;
}

void generate_multiply_add(Generator *generator, Node *node) {
    VaxOperand pair = claim_pair(generator);
    VaxOperand operands[4];
    use_inputs(generator, node, operands);
    VaxOperand result = define(generator, node, false);
    int constant_factor = operands[0].mode == VAX_MODE_CONSTANT ? 0 : 1;
    EMIT(generator, EMUL, operands[1 - constant_factor],
         untagged(generator, operands[constant_factor]), operands[2], pair);
    if (node->operation == IR_MultiplyAddModulo) {
        emit_remainder(generator, operands[3], result);
        if (node->number) {
            EMIT(generator, TSTL, result);
            if_negative(generator, &(VaxInstruction){VAX_ADDL2, {operands[3], result}}, 1);
        }
    } else {
        VaxOperand exit = exit_label(generator, node, NULL);
        EMIT(generator, EDIV, operands[3], pair, result, pair);
        EMIT(generator, BVS, exit);
        if (node->number) {
            EMIT(generator, ASHL, vax_constant(-31), pair, pair);
            EMIT(generator, ADDL2, pair, result);
            EMIT(generator, BVS, exit);
        }
        EMIT(generator, ADDL2, result, result);
        EMIT(generator, BVS, exit);
    }
}
