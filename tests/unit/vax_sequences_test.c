// What the translator does across instructions: deferred additions, flags that outlive other
// instructions or meet at labels, fused EMUL and EDIV, division by constants, and masks.
#include "tests/unit/check.h"
#include "tests/vax/batch.h"

enum { LENGTH = 10, DATA_REGISTERS = 4, HEAP = 11, WINDOW_SIZE = 256 };

static VaxOperand pick_pointer(Batch *batch) {
    return vax_register(random_below(batch, 2) ? VAX_SP : HEAP);
}

// The pointers drift by a few longwords, from the middle of a window with room to spare.
static VaxOperand pick_operand(Batch *batch) {
    unsigned pointer = pick_pointer(batch).base;
    switch (random_below(batch, 10)) {
    case 0:
        return vax_increment(pointer);
    case 1:
        return vax_decrement(pointer);
    case 2:
        return vax_at(pointer, WORD_SIZE * ((int32_t)random_below(batch, 3) - 1));
    case 3:
        return vax_constant(random_longword(batch));
    case 4:
        return vax_constant((int32_t)random_below(batch, 20) - 10);
    default:
        return vax_register(random_below(batch, DATA_REGISTERS));
    }
}

static VaxInstruction pick_operands(Batch *batch, VaxOpcode opcode, VaxLabel target) {
    for (;;) {
        VaxInstruction instruction = {.opcode = opcode};
        for (unsigned i = 0; i < vax_operand_count(opcode); i++) {
            VaxOperandType type = vax_opcodes[opcode].types[i];
            bool is_target = type == VAX_BB || type == VAX_BW;
            instruction.operands[i] = is_target ? vax_label(target) : pick_operand(batch);
        }
        VaxOperand first = instruction.operands[0];
        if (vax_in_subset(&instruction) &&
            (!vax_divides(opcode) || (first.mode == VAX_MODE_CONSTANT && first.value != 0))) {
            return instruction;
        }
    }
}

static void emit_random(Batch *batch, Case *test, VaxLabel later) {
    VaxAssembler *assembler = &batch->assembler;
    uint32_t choice = random_below(batch, 12);
    if (choice == 0) {
        VaxOperand amount = vax_constant(WORD_SIZE * random_below(batch, 3));
        VaxOpcode opcode = random_below(batch, 2) ? VAX_ADDL2 : VAX_SUBL2;
        vax_emit(assembler, (VaxInstruction){opcode, {amount, pick_pointer(batch)}});
    } else if (choice == 1) {
        VaxInstruction product = pick_operands(batch, VAX_EMUL, later);
        VaxInstruction division = pick_operands(batch, VAX_EDIV, later);
        division.operands[1] = product.operands[3];
        vax_emit(assembler, product);
        vax_emit(assembler, division);
        test->trips_simh = true;
    } else if (choice == 2) {
        VaxLabel skip = vax_new_label(assembler);
        vax_emit(assembler, pick_operands(batch, random_branch(batch), skip));
        VAX_EMIT(assembler, BRB, vax_label(later));
        vax_bind(assembler, skip);
    } else {
        VaxOpcode opcode = random_below(batch, VAX_JMP);
        vax_emit(assembler, pick_operands(batch, opcode, later));
        test->trips_simh |= opcode == VAX_MNEGL || opcode == VAX_EDIV;
    }
}

static void add_sequence(Batch *batch) {
    Case *test = batch_begin_case(batch, WINDOW_SIZE);
    test->cpu.registers[VAX_SP] = test->cpu.registers[HEAP] = test->window + WINDOW_SIZE / 2;
    VaxLabel labels[LENGTH];
    for (size_t i = 0; i < LENGTH; i++) {
        labels[i] = vax_new_label(&batch->assembler);
    }
    vax_bind(&batch->assembler, test->start);
    vax_emit(&batch->assembler, pick_operands(batch, VAX_CMPL, 0));
    for (uint32_t i = 0; i < LENGTH; i++) {
        emit_random(batch, test, labels[i + random_below(batch, MIN(3, LENGTH - i))]);
        vax_bind(&batch->assembler, labels[i]);
    }
    batch_observe(batch);
}

// A dividend at or beside a multiple of the divisor, where a poor reciprocal would show.
static int64_t pick_dividend(Batch *batch, int32_t divisor, bool wide) {
    int64_t near = (int32_t)random_longword(batch);
    int64_t multiple = wide ? near * divisor : near - near % divisor;
    uint32_t choice = random_below(batch, 8);
    if (wide && choice == 0) {
        return (int64_t)((uint64_t)near << 32 | random_longword(batch));
    }
    return multiple + (choice < 4 ? 0 : divisor) + random_below(batch, 3) - 1;
}

static void add_division(Batch *batch, int32_t divisor, bool wide) {
    Case *test = batch_begin_case(batch, 32);
    int64_t dividend = pick_dividend(batch, divisor, wide);
    test->cpu.registers[0] = (uint32_t)dividend;
    test->cpu.registers[1] = (uint32_t)(dividend >> 32);
    test->cpu.registers[4] = (uint32_t)divisor;
    test->trips_simh = wide && !simh_can_divide(dividend, divisor);
    VaxOperand by = random_below(batch, 6) ? vax_constant(divisor) : vax_register(4);
    vax_bind(&batch->assembler, test->start);
    if (wide) {
        VAX_EMIT(&batch->assembler, EDIV, by, vax_register(0), vax_register(2), vax_register(3));
    } else {
        VAX_EMIT(&batch->assembler, DIVL3, by, vax_register(0), vax_register(2));
    }
    batch_observe(batch);
}

// The divisor and the results are in every position relative to the product.
static void add_product_division(Batch *batch) {
    Case *test = batch_begin_case(batch, 32);
    test->trips_simh = true;
    VaxOperand registers[4];
    for (size_t i = 0; i < COUNT_OF(registers); i++) {
        test->cpu.registers[i] |= 1;
        registers[i] = vax_register(random_below(batch, 3));
    }
    // The product of odd numbers is odd, so its low half can be the divisor.
    VaxOperand divisor = random_below(batch, 2) ? vax_constant(random_longword(batch) | 1)
                                                : vax_register(2 * random_below(batch, 2));
    vax_bind(&batch->assembler, test->start);
    VAX_EMIT(&batch->assembler, EMUL, registers[0], registers[1], vax_constant(0), vax_register(0));
    VAX_EMIT(&batch->assembler, EDIV, divisor, vax_register(0), registers[2], registers[3]);
    batch_observe(batch);
}

// A host may have a short form for a run of ones that is rotated within a repeating element.
static void add_masks(Batch *batch, unsigned element_size) {
    for (unsigned ones = 1; ones < element_size; ones++) {
        uint32_t mask = UINT32_MAX / (UINT32_MAX >> (32 - element_size)) * ((1U << ones) - 1);
        for (unsigned i = 0; i < element_size; i++, mask = mask << 1 | mask >> 31) {
            vax_bind(&batch->assembler, batch_begin_case(batch, 32)->start);
            VAX_EMIT(&batch->assembler, MOVL, vax_constant(mask), vax_register(0));
            VAX_EMIT(&batch->assembler, BISL2, vax_constant(mask), vax_register(1));
            VAX_EMIT(&batch->assembler, BICL2, vax_constant(mask), vax_register(2));
            VAX_EMIT(&batch->assembler, BITL, vax_constant(mask), vax_register(3));
            batch_observe(batch);
        }
    }
}

int main(void) {
    Batch batch;
    batch_open(&batch, BATCH_LOW, 1);
    for (int i = 0; i < 12000 / THINNING; i++) {
        add_sequence(&batch);
    }
    for (int32_t i = 0; i < 30000 / THINNING; i++) {
        int32_t divisor = i < 6000 ? i / 20 - 150 : (int32_t)random_longword(&batch);
        if (divisor != 0) {
            add_division(&batch, divisor, i % 2);
        }
    }
    for (int i = 0; i < 3000 / THINNING; i++) {
        add_product_division(&batch);
    }
    for (unsigned size = 2; size <= 32; size *= 2) {
        add_masks(&batch, size);
    }
    CHECK(batch_close(&batch));
    return check_status();
}
