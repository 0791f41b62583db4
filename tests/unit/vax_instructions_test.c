// Every instruction of the table, with every combination of addressing modes that the assembler
// accepts, on every engine. A row added to the table is tested from then on.
#include "tests/unit/check.h"
#include "tests/vax/batch.h"

#include <math.h>

enum { WINDOW_SIZE = 32, MAX_ATTEMPTS = 10000, MAX_TESTED_CASES = 7 };

// An addressing mode, told apart by its encoding.
typedef struct {
    VaxMode mode;
    int width; // bytes of constant or displacement; for a label, 1 if it is near
    bool indexed;
} Form;

static const Form forms[] = {
    {VAX_MODE_NONE, 0, false},          {VAX_MODE_CONSTANT, 0, false},
    {VAX_MODE_CONSTANT, 4, false},      {VAX_MODE_REGISTER, 0, false},
    {VAX_MODE_REAL, 0, false},          {VAX_MODE_AUTOINCREMENT, 0, false},
    {VAX_MODE_AUTODECREMENT, 0, false}, {VAX_MODE_DISPLACEMENT, 0, false},
    {VAX_MODE_DISPLACEMENT, 1, false},  {VAX_MODE_DISPLACEMENT, 2, false},
    {VAX_MODE_DISPLACEMENT, 4, false},  {VAX_MODE_ABSOLUTE, 4, false},
    {VAX_MODE_LABEL, 1, false},         {VAX_MODE_LABEL, 4, false},
    {VAX_MODE_DISPLACEMENT, 0, true},   {VAX_MODE_DISPLACEMENT, 1, true},
    {VAX_MODE_DISPLACEMENT, 2, true},   {VAX_MODE_DISPLACEMENT, 4, true},
    {VAX_MODE_ABSOLUTE, 4, true},
};

// An attempt at giving an instruction operands that lie in its case's window.
typedef struct {
    Batch *batch;
    Case *test;
    VaxInstruction instruction;
    unsigned pool[3]; // registers are often drawn from these, so that operands share them
    bool is_fixed[VAX_SP + 1];
    uint32_t stepped[VAX_SP + 1];
    Address addresses[VAX_MAX_OPERANDS];
} Attempt;

static unsigned any_register(Batch *batch) {
    unsigned number = random_below(batch, VAX_GENERAL_REGISTERS + 1);
    return number == VAX_GENERAL_REGISTERS ? VAX_SP : number;
}

static unsigned pick_register(Attempt *attempt) {
    return attempt->pool[random_below(attempt->batch, COUNT_OF(attempt->pool))];
}

// The register's value by now: `wish`, unless an earlier operand has fixed it.
static uint32_t claim(Attempt *attempt, unsigned number, uint32_t wish) {
    uint32_t *value = &attempt->test->cpu.registers[number];
    if (!attempt->is_fixed[number]) {
        attempt->is_fixed[number] = true;
        *value = wish;
    }
    return *value + attempt->stepped[number];
}

static int32_t pick_number(Batch *batch, int width) {
    uint32_t number = random_longword(batch);
    return width == 0   ? 0
           : width == 1 ? (int8_t)number
           : width == 2 ? (int16_t)number
                        : (int32_t)number;
}

static int32_t pick_constant(Batch *batch, VaxOperandType type, int width) {
    if (width == 0) {
        return (int32_t)random_below(batch, random_below(batch, 2) ? 10 : VAX_MAX_LITERAL + 1);
    }
    uint32_t number = random_longword(batch);
    if (type == VAX_CB) {
        return random_below(batch, 4) ? -(int32_t)random_below(batch, 34) : (int8_t)number;
    }
    return (int32_t)(number & UINT32_MAX >> (32 - 8 * vax_operand_size(type)));
}

static bool is_jump(VaxOpcode opcode) {
    return opcode == VAX_JMP || opcode == VAX_JSB;
}

static bool is_branch_target(VaxOperandType type) {
    return type == VAX_BB || type == VAX_BW;
}

static Address pick_address(Attempt *attempt, VaxOperandType type) {
    Batch *batch = attempt->batch;
    if (attempt->instruction.opcode == VAX_JSB && random_below(batch, 2)) {
        return batch->origin + BATCH_RSB;
    }
    if (is_jump(attempt->instruction.opcode) || is_branch_target(type)) {
        return batch->origin + BATCH_SERVICE;
    }
    uint32_t unit = MIN(vax_operand_size(type), WORD_SIZE);
    return attempt->test->window + unit * random_below(batch, (WINDOW_SIZE - 8) / unit + 1);
}

// Sets the registers of a memory operand, and returns the address that it then has.
static Address locate(Attempt *attempt, VaxOperand *operand, Address wish, uint32_t size) {
    uint32_t offset = (uint32_t)operand->value;
    if (operand->indexed) {
        offset += size * claim(attempt, operand->index, random_longword(attempt->batch));
    }
    if (operand->mode == VAX_MODE_ABSOLUTE) {
        operand->value = (int32_t)((uint32_t)operand->value + wish - offset);
        return wish;
    }
    offset -= operand->mode == VAX_MODE_AUTODECREMENT ? size : 0;
    Address address = claim(attempt, operand->base, wish - offset) + offset;
    attempt->stepped[operand->base] += operand->mode == VAX_MODE_AUTOINCREMENT   ? size
                                       : operand->mode == VAX_MODE_AUTODECREMENT ? -size
                                                                                 : 0;
    return address;
}

static bool is_in_window(const Attempt *attempt, Address address, uint32_t size) {
    return address - attempt->test->window <= WINDOW_SIZE - size;
}

static bool try_operand(Attempt *attempt, unsigned position, Form form) {
    Batch *batch = attempt->batch;
    VaxOperandType type = vax_opcodes[attempt->instruction.opcode].types[position];
    VaxOperand *operand = &attempt->instruction.operands[position];
    *operand = (VaxOperand){.mode = form.mode};
    if (form.mode == VAX_MODE_CONSTANT) {
        operand->value = pick_constant(batch, type, form.width);
    } else if (form.mode == VAX_MODE_REAL) {
        operand->base = (uint8_t)(attempt->pool[0] % 2 * 49 + pick_register(attempt));
    } else if (form.mode >= VAX_MODE_REGISTER && form.mode <= VAX_MODE_DISPLACEMENT) {
        operand->base = (uint8_t)pick_register(attempt);
        operand->value = pick_number(batch, form.width);
    }
    if (form.indexed) {
        *operand = vax_indexed(*operand, pick_register(attempt));
    }
    if (!vax_is_memory(*operand) || form.mode == VAX_MODE_LABEL) {
        return true;
    }
    uint32_t size = vax_operand_size(type);
    Address wish = pick_address(attempt, type);
    Address address = attempt->addresses[position] = locate(attempt, operand, wish, size);
    return address == wish ||
           (is_in_window(attempt, wish, size) && is_in_window(attempt, address, size));
}

// The value of the first operand. At a label it is a SERVICE's first bytes, for which 1 will do.
static uint32_t first_value(const Attempt *attempt) {
    VaxOperand operand = attempt->instruction.operands[0];
    uint32_t value = operand.mode == VAX_MODE_LABEL ? 1 : (uint32_t)operand.value;
    if (operand.mode == VAX_MODE_REGISTER) {
        value = attempt->test->cpu.registers[operand.base];
    } else if (attempt->addresses[0] != 0) {
        memcpy(&value, pointer_at(attempt->batch->base, attempt->addresses[0]), sizeof value);
    }
    return value;
}

static bool divides_by_zero(const Attempt *attempt) {
    return vax_divides(attempt->instruction.opcode) && first_value(attempt) == 0;
}

static bool trips_simh(const Attempt *attempt) {
    if (attempt->instruction.opcode != VAX_EDIV) {
        return attempt->instruction.opcode == VAX_MNEGL && !simh_can_negate(first_value(attempt));
    }
    int64_t dividend;
    memcpy(&dividend, &attempt->test->cpu.registers[attempt->instruction.operands[1].base],
           sizeof dividend);
    return !simh_can_divide(dividend, (int32_t)first_value(attempt));
}

static bool try_stack(Attempt *attempt) {
    VaxOpcode opcode = attempt->instruction.opcode;
    if (opcode != VAX_PUSHL && opcode != VAX_PUSHAB && opcode != VAX_JSB && opcode != VAX_RSB) {
        return true;
    }
    Address top = claim(attempt, VAX_SP, attempt->test->window + WINDOW_SIZE / 2);
    if (opcode == VAX_RSB) {
        *word_at(attempt->batch->base, top) = attempt->batch->origin + BATCH_SERVICE;
    }
    return is_in_window(attempt, top - WORD_SIZE, WORD_SIZE);
}

static Attempt choose_operands(Batch *batch, Case *test, VaxOpcode opcode, const Form *chosen) {
    for (int tries = 0; tries < MAX_ATTEMPTS; tries++) {
        Attempt attempt = {.batch = batch, .test = test, .instruction.opcode = opcode};
        for (size_t i = 0; i < COUNT_OF(attempt.pool); i++) {
            attempt.pool[i] = any_register(batch);
            test->cpu.registers[attempt.pool[i]] = random_longword(batch);
        }
        bool fits = true;
        for (unsigned i = 0; i < VAX_MAX_OPERANDS; i++) {
            fits = fits && try_operand(&attempt, i, chosen[i]);
        }
        if (fits && vax_in_subset(&attempt.instruction) && try_stack(&attempt) &&
            !divides_by_zero(&attempt)) {
            return attempt;
        }
        *word_at(batch->base, test->window + tries % 8 * WORD_SIZE) = random_longword(batch);
    }
    panic("found no operands for %s", vax_opcodes[opcode].name);
}

static double pick_real(Batch *batch) {
    static const double special[] = {0, -0.0, 1, -1, INFINITY, -INFINITY, NAN, 5e-324, 1.7e308};
    uint32_t choice = random_below(batch, 2 * COUNT_OF(special));
    return choice < COUNT_OF(special) ? special[choice] : (int32_t)random_longword(batch) / 7.0;
}

// Extension registers do not survive entry, so the case loads those it names.
static void load_reals(Batch *batch, Case *test, const VaxInstruction *instruction) {
    for (unsigned i = 0; i < VAX_MAX_OPERANDS; i++) {
        VaxOperand operand = instruction->operands[i];
        if (operand.mode == VAX_MODE_REAL) {
            double real = pick_real(batch);
            Address address = test->window + i * sizeof real;
            memcpy(pointer_at(batch->base, address), &real, sizeof real);
            VAX_EMIT(&batch->assembler, FLOAD, vax_absolute(address), operand);
            test->defined_reals |= (uint64_t)1 << operand.base;
        }
    }
}

// Some registers reach their values by an addition, which the translator may put off. Then the
// condition codes are set.
static void emit_prelude(Attempt *attempt) {
    Batch *batch = attempt->batch;
    for (size_t i = 0; i < COUNT_OF(attempt->pool); i++) {
        if (random_below(batch, 4) == 0) {
            uint32_t addend = random_longword(batch);
            attempt->test->cpu.registers[attempt->pool[i]] -= addend;
            VAX_EMIT(&batch->assembler, ADDL2, vax_constant(addend),
                     vax_register(attempt->pool[i]));
        }
    }
    load_reals(batch, attempt->test, &attempt->instruction);
    VaxOperand left = vax_constant(random_longword(batch));
    VAX_EMIT(&batch->assembler, CMPL, left, vax_constant(random_longword(batch)));
}

static void emit_case_table(Batch *batch, Case *test, VaxOperand selector, int32_t base) {
    VaxLabel targets[MAX_TESTED_CASES];
    uint32_t count = 1 + random_below(batch, MAX_TESTED_CASES);
    for (uint32_t i = 0; i < count; i++) {
        targets[i] = batch_far_label(batch);
    }
    for (uint32_t offset = 0; offset < WINDOW_SIZE; offset += WORD_SIZE) {
        *word_at(batch->base, test->window + offset) = (uint32_t)base + offset / WORD_SIZE - 1;
    }
    vax_emit_case(&batch->assembler, selector, base, targets, count);
}

static void add_case(Batch *batch, VaxOpcode opcode, const Form *chosen) {
    Case *test = batch_begin_case(batch, WINDOW_SIZE);
    Attempt attempt = choose_operands(batch, test, opcode, chosen);
    test->trips_simh = trips_simh(&attempt);
    VaxOperand *operands = attempt.instruction.operands;
    for (unsigned i = 0; i < VAX_MAX_OPERANDS; i++) {
        if (chosen[i].mode == VAX_MODE_LABEL) {
            operands[i] =
                vax_label(chosen[i].width == 1 ? batch_near_label(batch) : batch_far_label(batch));
        }
    }
    vax_bind(&batch->assembler, test->start);
    emit_prelude(&attempt);
    if (opcode != VAX_SERVICE) {
        test->subject = vax_new_label(&batch->assembler);
        vax_bind(&batch->assembler, test->subject);
    }
    if (opcode == VAX_CASEL) {
        emit_case_table(batch, test, operands[0], operands[1].value);
    } else {
        vax_emit(&batch->assembler, attempt.instruction);
    }
    if (opcode == VAX_CASEL || opcode == VAX_JSB) {
        batch_stop(batch);
    } else {
        batch_observe(batch);
    }
}

// An example of the form, whose register no other position uses.
static VaxOperand example_of(Form form, unsigned position) {
    return (VaxOperand){.mode = form.mode, .base = 2 * position, .indexed = form.indexed};
}

// Adds cases for each way to give forms to the operands from `position` on. Those with the fewest
// operands in memory, which are the common ones, get the most cases.
static size_t add_forms(Batch *batch, VaxOpcode opcode, Form *chosen, unsigned position,
                        unsigned effort) {
    if (position < VAX_MAX_OPERANDS) {
        size_t combinations = 0;
        bool is_used = position < vax_operand_count(opcode);
        for (size_t i = 0; i < (is_used ? COUNT_OF(forms) : 1); i++) {
            chosen[position] = forms[i];
            bool in_memory = vax_is_memory(example_of(forms[i], position));
            unsigned share = effort / (in_memory ? 12 : 1);
            combinations += add_forms(batch, opcode, chosen, position + 1, share);
        }
        return combinations;
    }
    VaxInstruction example = {.opcode = opcode};
    for (unsigned i = 0; i < VAX_MAX_OPERANDS; i++) {
        example.operands[i] = example_of(chosen[i], i);
    }
    if (!vax_in_subset(&example)) {
        return 0;
    }
    for (unsigned i = 0; i < MAX(effort, 1); i++) {
        add_case(batch, opcode, chosen);
    }
    return 1;
}

static void check_opcodes(Address origin, bool reals, unsigned effort) {
    Batch batch;
    batch_open(&batch, origin, origin + reals);
    batch.uses_reals = reals;
    for (VaxOpcode opcode = 0; opcode < VAX_OPCODE_COUNT; opcode++) {
        Form chosen[VAX_MAX_OPERANDS];
        if (vax_is_real(opcode) == reals) {
            CHECK(add_forms(&batch, opcode, chosen, 0, effort) > 0);
        }
    }
    CHECK(batch_close(&batch));
}

// A mode that the assembler accepts but `forms` lacks would go untested.
static void check_forms_are_complete(void) {
    for (unsigned mode = 0; mode <= UINT8_MAX; mode++) {
        for (int indexed = 0; indexed <= 1; indexed++) {
            bool is_listed = false;
            for (size_t i = 0; i < COUNT_OF(forms); i++) {
                is_listed |= forms[i].mode == mode && forms[i].indexed == indexed;
            }
            VaxOperand operand = {.mode = mode, .indexed = indexed};
            bool is_accepted = vax_in_subset(&(VaxInstruction){VAX_TSTL, {operand}}) ||
                               vax_in_subset(&(VaxInstruction){VAX_JMP, {operand}});
            CHECK(is_listed || !is_accepted);
        }
    }
}

int main(void) {
    check_forms_are_complete();
    check_opcodes(BATCH_LOW, false, 200 / THINNING);
    check_opcodes(BATCH_LOW, true, 1000 / THINNING);
    if (THINNING == 1) { // the sanitizer keeps the high addresses for itself
        check_opcodes(BATCH_HIGH, false, 12);
    }
    return check_status();
}
