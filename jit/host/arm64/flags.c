// Condition codes as arm64's flags. Each instruction leaves them however suits it, and says how, so
// a branch only has to pick its condition. Codes that must be exact and are not, which is rare, are
// gathered in a register and written to the flags from there.
#include "jit/host/arm64/translator.h"

const Flags exact_flags = {IF_MINUS, IF_EQUAL, IF_OVERFLOW, IF_NO_CARRY, NEVER};
const Flags addition_flags = {IF_MINUS, IF_EQUAL, IF_OVERFLOW, IF_CARRY, NEVER};
const Flags comparison_flags = {IF_LESS, IF_EQUAL, NEVER, IF_NO_CARRY, IF_NOT_GREATER};
const Flags real_comparison_flags = {IF_MINUS, IF_EQUAL, NEVER, NEVER, IF_NOT_HIGHER};
const Flags result_flags = {IF_MINUS, IF_EQUAL, IF_OVERFLOW, IF_NO_CARRY, IF_NOT_GREATER};

// Where the flags are in the NZCV register.
enum { OVERFLOW_BIT = 28, CARRY_BIT, ZERO_BIT, NEGATIVE_BIT, SIGN_BIT = 31 };

bool find_condition(Flags flags, unsigned codes, ArmCondition *condition) {
    if (codes == (VAX_N | VAX_Z)) {
        *condition = flags.negative_or_zero;
        return *condition != NEVER;
    }
    if (codes == (VAX_C | VAX_Z)) {
        *condition = IF_NOT_HIGHER;
        return flags.carry == IF_NO_CARRY;
    }
    *condition = codes == VAX_N   ? flags.negative
                 : codes == VAX_Z ? flags.zero
                 : codes == VAX_V ? flags.overflow
                                  : flags.carry;
    return true;
}

static void add_bit(Layout *code, ArmRegister bits, ArmCondition condition, unsigned position) {
    if (condition != NEVER) {
        arm_set_if(code, ARM_TEMPORARY, condition);
        arm_op(code, ARM_ORR | arm_shifted(ARM_LSL, position), bits, bits, ARM_TEMPORARY);
    }
}

// Starts PLACE with one flag.
static void start_gathering(Layout *code, ArmCondition condition, unsigned position) {
    arm_set_if(code, PLACE, condition);
    arm_shift(code, 0, ARM_LSL, PLACE, PLACE, position);
}

// Adds N, Z and C to the V that is in PLACE, and makes them the host's flags.
static void finish_gathering(Translator *translator, Flags flags) {
    Layout *code = translator->code;
    add_bit(code, PLACE, flags.negative, NEGATIVE_BIT);
    add_bit(code, PLACE, flags.zero, ZERO_BIT);
    if (translator->keeps_carry) {
        arm_op(code, ARM_ORR | arm_shifted(ARM_LSL, CARRY_BIT), PLACE, PLACE, SAVED_CARRY);
    } else {
        add_bit(code, PLACE, arm_inverse(flags.carry), CARRY_BIT);
    }
    arm_emit(code, ARM_SET_NZCV | PLACE);
    translator->keeps_carry = false;
    translator->flags = exact_flags;
}

static void gather(Translator *translator, Flags flags) {
    start_gathering(translator->code, flags.overflow, OVERFLOW_BIT);
    finish_gathering(translator, flags);
}

void make_flags_exact(Translator *translator, unsigned codes) {
    Flags flags = translator->flags;
    if (((codes & VAX_N) && flags.negative != exact_flags.negative) ||
        ((codes & VAX_V) && flags.overflow != exact_flags.overflow) ||
        ((codes & VAX_C) && flags.carry != exact_flags.carry)) {
        gather(translator, flags);
    }
}

void save_carry(Translator *translator) {
    arm_set_if(translator->code, SAVED_CARRY, arm_inverse(translator->flags.carry));
    translator->keeps_carry = true;
}

void load_carry(Translator *translator, bool opposite) {
    ArmCondition wish = opposite ? arm_inverse(translator->flags.carry) : translator->flags.carry;
    if (wish != IF_CARRY) {
        arm_set_if(translator->code, PLACE, wish);
        arm_op_constant(translator->code, ARM_COMPARE, ARM_ZERO, PLACE, 1);
    }
}

void note_flags(Translator *translator, Flags flags) {
    translator->flags = flags;
    if (translator->keeps_carry) {
        gather(translator, flags);
    }
}

// Whether the next instruction is a branch that alone reads this code, and nothing else is wanted.
// It would find a register changed if this instruction has stepped it.
static bool can_fuse(const Translator *translator, unsigned code, ArmRegister tested) {
    const Walk *walk = &translator->walk;
    const VaxStep *next = flow_sole_successor(walk->flow, walk->step);
    bool is_stepped = false;
    for (unsigned number = 0; number <= VAX_SP; number++) {
        is_stepped |= walk->owed[number] != 0 && host_register(number) == tested;
    }
    return next != NULL && vax_opcodes[next->instruction.opcode].reads == code &&
           next->live_out == 0 && !is_stepped;
}

// `size` is zero or ARM_WIDE.
static void set_codes(Translator *translator, uint32_t size, ArmRegister result,
                      ArmCondition overflow) {
    unsigned wanted = translator->walk.wanted;
    uint32_t comparison = size | ARM_COMPARE;
    if (wanted == 0) {
        return;
    }
    if (wanted == VAX_V) {
        note_flags(translator, (Flags){NEVER, NEVER, overflow, NEVER, NEVER});
    } else if ((wanted & VAX_V) && overflow != NEVER) {
        start_gathering(translator->code, overflow, OVERFLOW_BIT);
        arm_op(translator->code, comparison, ARM_ZERO, result, ARM_ZERO);
        finish_gathering(translator, result_flags);
    } else {
        arm_op(translator->code, comparison, ARM_ZERO, result, ARM_ZERO);
        note_flags(translator, result_flags);
    }
}

void test_result(Translator *translator, ArmRegister result) {
    if (translator->walk.wanted == 0) {
        return;
    }
    if (can_fuse(translator, VAX_Z, result)) {
        translator->fused_test = ARM_CBZ | result;
    } else if (can_fuse(translator, VAX_N, result)) {
        translator->fused_test = arm_opposite(arm_if_bit_clear(result, SIGN_BIT));
    } else {
        set_codes(translator, 0, result, NEVER);
    }
}

void test_result_with_overflow(Translator *translator, ArmRegister result, ArmCondition overflow) {
    if (translator->walk.wanted & VAX_V) {
        set_codes(translator, 0, result, overflow);
    } else {
        test_result(translator, result);
    }
}

void test_quadword(Translator *translator, ArmCondition overflow) {
    set_codes(translator, ARM_WIDE, QUADWORD, overflow);
}

void test_bits(Translator *translator, ArmRegister tested, uint32_t mask) {
    if (__builtin_popcount(mask) == 1 && can_fuse(translator, VAX_Z, tested)) {
        translator->fused_test = arm_if_bit_clear(tested, (unsigned)__builtin_ctz(mask));
    } else {
        arm_op_constant(translator->code, ARM_AND, LEFT, tested, mask);
        test_result(translator, LEFT);
    }
}
