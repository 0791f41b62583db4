// Register pairs as one host register, and shifts of them.
#include "jit/host/x86/translator.h"

enum { QUADWORD_BITS = 64 };

static X86Operand pair_register(const Translator *translator, unsigned operand, unsigned half) {
    return x86_register(
        host_register(translator->walk.step->instruction.operands[operand].base + half));
}

void load_pair(Translator *translator, unsigned operand) {
    X86 *x86 = &translator->x86;
    x86_move(x86, 0, EAX, pair_register(translator, operand, 1));
    x86_shift(x86, X86_SHL, X86_WIDE, EAX, 32);
    x86_alu(x86, X86_OR, X86_WIDE, EAX, pair_register(translator, operand, 0));
}

void store_pair(Translator *translator, unsigned operand) {
    X86 *x86 = &translator->x86;
    X86Operand high = pair_register(translator, operand, 1);
    x86_move(x86, 0, pair_register(translator, operand, 0), EAX);
    x86_move(x86, X86_WIDE, high, EAX);
    x86_shift(x86, X86_SHR, X86_WIDE, high, 32);
}

// These two shift RAX by ECX, which may be more than the host would take. If V is wanted, they
// leave it in DL.
static void shift_left(Translator *translator, X86Operand count) {
    X86 *x86 = &translator->x86;
    X86Operand original = frame_slot(FRAME_DIVIDEND);
    if (translator->walk.wanted & VAX_V) {
        x86_move(x86, X86_WIDE, original, EAX);
    }
    x86_op(x86, X86_WIDE | X86_SHIFT_BY_CL, X86_SHL, EAX);
    x86_alu(x86, X86_CMP, 0, count, x86_immediate(QUADWORD_BITS));
    x86_alu(x86, X86_SBB, X86_WIDE, EDX, EDX);
    x86_alu(x86, X86_AND, X86_WIDE, EAX, EDX);
    if (translator->walk.wanted & VAX_V) {
        x86_move(x86, X86_WIDE, EDX, EAX);
        x86_op(x86, X86_WIDE | X86_SHIFT_BY_CL, X86_SAR, EDX);
        x86_alu(x86, X86_CMP, X86_WIDE, EDX, original);
        x86_unary(x86, X86_SET | IF_NOT_EQUAL, EDX);
    }
}

static void shift_right(X86 *x86, X86Operand count) {
    x86_unary(x86, X86_NEG, count);
    x86_move(x86, 0, EDX, x86_immediate(QUADWORD_BITS - 1));
    x86_alu(x86, X86_CMP, 0, count, EDX);
    x86_op(x86, X86_CMOV | IF_ABOVE, count.base, EDX);
    x86_op(x86, X86_WIDE | X86_SHIFT_BY_CL, X86_SAR, EAX);
    x86_alu(x86, X86_XOR, 0, EDX, EDX);
}

void shift_quadword(Translator *translator) {
    X86 *x86 = &translator->x86;
    X86Operand count = x86_register(RCX), saved = frame_slot(FRAME_DIVISOR);
    HostLabel right = layout_new_label(&x86->layout), done = layout_new_label(&x86->layout);
    load_pair(translator, 1);
    x86_move(x86, X86_WIDE, saved, count);
    load_signed_byte(x86, RCX, translator->operands[0]);
    x86_test(x86, count, count);
    x86_jump(x86, IF_SIGN, right);
    shift_left(translator, count);
    x86_jump(x86, ALWAYS, done);
    layout_bind(&x86->layout, right);
    shift_right(x86, count);
    layout_bind(&x86->layout, done);
    x86_move(x86, X86_WIDE, count, saved);
    store_pair(translator, 2);
    if (translator->walk.wanted != 0) {
        x86_op(x86, X86_WIDE | X86_TEST, RAX, EAX);
        translator->flags = FLAGS_TESTED;
    }
    if (translator->walk.wanted & VAX_V) {
        take_overflow_from_dl(translator);
    }
}
