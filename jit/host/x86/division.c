// Division, and the quadword products that feed it.
#include "jit/host/x86/translator.h"

#include "jit/host/division.h"

static bool is_known_divisor(X86Operand divisor) {
    return x86_is_immediate(divisor) && divisor.value != 0 && divisor.value != -1;
}

// Divides RAX by the divisor's magnitude.
static void divide_by_shifting(X86 *x86, unsigned size, int32_t divisor) {
    x86_load_address(x86, size, RDX, x86_memory(RAX, (int32_t)(divisor_magnitude(divisor) - 1)));
    x86_op(x86, size | X86_TEST, RAX, EAX);
    x86_op(x86, size | X86_CMOV | IF_SIGN, RAX, EDX);
    x86_shift(x86, X86_SAR, size, EAX, (unsigned)__builtin_ctz(divisor_magnitude(divisor)));
}

static void divide_by_constant(Translator *translator, int32_t divisor, X86Operand dividend,
                               X86Operand to) {
    X86 *x86 = &translator->x86;
    if (divides_by_shifting(divisor)) {
        x86_move(x86, 0, EAX, dividend);
        divide_by_shifting(x86, 0, divisor);
    } else {
        Reciprocal reciprocal = longword_reciprocal(divisor);
        x86_load_signed(x86, RDX, dividend);
        x86_load_constant(x86, RAX, reciprocal.factor);
        x86_op(x86, X86_WIDE | X86_IMUL, RAX, EDX);
        x86_shift(x86, X86_SAR, X86_WIDE, EAX, reciprocal.shift);
        x86_shift(x86, X86_SHR, 0, EDX, 31);
        x86_alu(x86, X86_ADD, 0, EAX, EDX);
    }
    if (divisor < 0) {
        x86_unary(x86, X86_NEG, EAX);
    }
    x86_move(x86, 0, to, EAX);
    test_result(translator, EAX);
}

// Divides RAX, leaving the remainder in RDX. The one quotient that idiv would trap on comes out as
// the dividend; if V is wanted, OF says so.
static void divide_by_variable(Translator *translator, unsigned size, X86Operand divisor) {
    X86 *x86 = &translator->x86;
    HostLabel negate = layout_new_label(&x86->layout);
    x86_alu(x86, X86_CMP, size, divisor, x86_immediate(-1));
    x86_jump(x86, IF_EQUAL, negate);
    x86_fixed(x86, size == X86_WIDE ? X86_CQO : X86_CDQ);
    x86_unary(x86, size | X86_IDIV, divisor);
    if (translator->walk.wanted & VAX_V) {
        x86_test(x86, EAX, EAX);
    }
    HostLabel done = layout_here(&x86->layout);

    x86->layout.cold = true;
    layout_bind(&x86->layout, negate);
    x86_alu(x86, X86_XOR, 0, EDX, EDX);
    x86_unary(x86, size | X86_NEG, EAX);
    x86_jump(x86, ALWAYS, done);
    x86->layout.cold = false;
}

static void divide(Translator *translator, X86Operand divisor, X86Operand dividend, X86Operand to) {
    X86 *x86 = &translator->x86;
    if (is_known_divisor(divisor)) {
        divide_by_constant(translator, divisor.value, dividend, to);
        return;
    }
    if (x86_is_immediate(divisor)) {
        x86_move(x86, 0, frame_slot(FRAME_DIVISOR), divisor);
        divisor = frame_slot(FRAME_DIVISOR);
    }
    x86_move(x86, 0, EAX, dividend);
    divide_by_variable(translator, 0, divisor);
    x86_move(x86, 0, to, EAX);
    test_result_keeping_overflow(translator, EAX);
}

static void multiply_wide(X86 *x86, X86Operand left, X86Operand right) {
    if (x86_is_immediate(left) && !x86_is_immediate(right)) {
        multiply_wide(x86, right, left);
        return;
    }
    x86_load_signed(x86, RAX, left);
    if (!x86_is_immediate(right)) {
        x86_load_signed(x86, RDX, right);
        x86_op(x86, X86_WIDE | X86_IMUL, RAX, EDX);
    } else if (right.value != 1) {
        x86_multiply(x86, X86_WIDE, RAX, EAX, right.value);
    }
}

static void extended_multiply(Translator *translator) {
    X86 *x86 = &translator->x86;
    X86Operand addend = translator->operands[2];
    multiply_wide(x86, translator->operands[0], translator->operands[1]);
    if (!x86_is_immediate(addend)) {
        x86_load_signed(x86, RDX, addend);
        x86_alu(x86, X86_ADD, X86_WIDE, EAX, EDX);
    } else if (addend.value != 0) {
        x86_alu(x86, X86_ADD, X86_WIDE, EAX, addend);
    }
    const VaxInstruction *division =
        following_division(translator->walk.flow, translator->walk.step);
    translator->product_in_rax = division != NULL;
    if (division == NULL || !replaces_dividend(division)) {
        store_pair(translator, 3);
    }
    if (translator->walk.wanted != 0) {
        x86_op(x86, X86_WIDE | X86_TEST, RAX, EAX);
        translator->flags = FLAGS_TESTED;
    }
}

// These two divide RAX, a copy of which they leave in `dividend`. They jump to `overflow`, or put
// the quotient in EAX and the remainder in EDX.
static void divide_wide_by_constant(X86 *x86, int32_t divisor, X86Operand dividend,
                                    HostLabel overflow) {
    x86_move(x86, X86_WIDE, dividend, EAX);
    if (divides_by_shifting(divisor)) {
        divide_by_shifting(x86, X86_WIDE, divisor);
    } else {
        Reciprocal reciprocal = quadword_reciprocal(divisor);
        x86_load_constant(x86, RDX, reciprocal.factor);
        x86_unary(x86, X86_WIDE | X86_IMUL_LONG, EDX);
        x86_shift(x86, X86_SAR, X86_WIDE, EDX, reciprocal.shift - 64);
        x86_move(x86, X86_WIDE, EAX, dividend);
        x86_shift(x86, X86_SHR, X86_WIDE, EAX, 63);
        x86_alu(x86, X86_ADD, X86_WIDE, EAX, EDX);
    }
    if (divisor < 0) {
        x86_unary(x86, X86_WIDE | X86_NEG, EAX);
    }
    x86_load_signed(x86, RDX, EAX);
    x86_alu(x86, X86_CMP, X86_WIDE, EDX, EAX);
    x86_jump(x86, IF_NOT_EQUAL, overflow);
    x86_multiply(x86, 0, RDX, EAX, (int32_t)(0U - (uint32_t)divisor));
    x86_alu(x86, X86_ADD, 0, EDX, dividend);
}

static void divide_wide_by_variable(Translator *translator, X86Operand divisor, X86Operand dividend,
                                    HostLabel overflow) {
    X86 *x86 = &translator->x86;
    X86Operand slot = frame_slot(FRAME_DIVISOR);
    x86_load_signed(x86, RDX, divisor);
    x86_move(x86, X86_WIDE, slot, EDX);
    x86_move(x86, X86_WIDE, dividend, EAX);
    divide_by_variable(translator, X86_WIDE, slot);
    x86_move(x86, X86_WIDE, slot, EAX);
    x86_fixed(x86, X86_CDQE);
    x86_alu(x86, X86_CMP, X86_WIDE, EAX, slot);
    x86_jump(x86, IF_NOT_EQUAL, overflow);
}

// The architecture's answer to overflow: the dividend's low half, no remainder, and V set.
static void give_overflow(Translator *translator, X86Operand dividend) {
    X86 *x86 = &translator->x86;
    x86_move(x86, 0, EAX, dividend);
    x86_move(x86, 0, EDX, x86_immediate(INT32_MIN));
    x86_unary(x86, X86_NEG, EDX);
    test_result_keeping_overflow(translator, EAX);
    x86_move(x86, 0, EAX, dividend);
    x86_move(x86, 0, EDX, x86_immediate(0));
}

static void extended_divide(Translator *translator) {
    X86 *x86 = &translator->x86;
    X86Operand divisor = translator->operands[0];
    X86Operand quotient = translator->operands[2];
    X86Operand remainder = translator->operands[3];
    if (!translator->product_in_rax) {
        load_pair(translator, 1);
    }
    translator->product_in_rax = false;

    bool locates_remainder =
        x86_is_register(quotient) && x86_is_memory(remainder) && x86_uses(remainder, quotient.base);
    X86Operand dividend =
        x86_is_register(quotient) && !locates_remainder ? quotient : frame_slot(FRAME_DIVIDEND);
    HostLabel overflow = layout_new_label(&x86->layout);
    if (is_known_divisor(divisor)) {
        divide_wide_by_constant(x86, divisor.value, dividend, overflow);
    } else {
        divide_wide_by_variable(translator, divisor, dividend, overflow);
    }
    test_result(translator, EAX);
    HostLabel done = layout_here(&x86->layout);
    x86_move(x86, 0, locates_remainder ? remainder : quotient, locates_remainder ? EDX : EAX);
    x86_move(x86, 0, locates_remainder ? quotient : remainder, locates_remainder ? EAX : EDX);

    x86->layout.cold = true;
    layout_bind(&x86->layout, overflow);
    give_overflow(translator, dividend);
    x86_jump(x86, ALWAYS, done);
    x86->layout.cold = false;
}

bool translate_division(Translator *translator, VaxOpcode opcode) {
    const X86Operand *operands = translator->operands;
    switch (opcode) {
    case VAX_DIVL2:
    case VAX_DIVL3:
        divide(translator, operands[0], operands[1], operands[vax_operand_count(opcode) - 1]);
        return true;
    case VAX_EMUL:
        extended_multiply(translator);
        return true;
    case VAX_EDIV:
        extended_divide(translator);
        return true;
    default:
        return false;
    }
}
