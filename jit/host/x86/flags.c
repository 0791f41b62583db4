// Condition codes as x86 flags. Most uses need at most a `test`; the sequences here that edit the
// flags through AH keep the rare ones exact.
#include "jit/host/x86/translator.h"

// Without a REX prefix, byte register 4 is AH.
enum { AH = 4, OR_BYTE = 0x0A, XOR_BYTE = 0x32, CARRY_IN_EAX = 1 << 8, SIGN_BIT = 7 };

// Sets OF if the byte register holds 1, clears it if 0, and takes the other flags from AH.
static void restore_from(X86 *x86, X86Operand overflow) {
    x86_alu(x86, X86_ADD, X86_BYTE, overflow, x86_immediate(INT8_MAX));
    x86_fixed(x86, X86_SAHF);
}

void save_flags(Translator *translator) {
    x86_fixed(&translator->x86, X86_LAHF);
    x86_unary(&translator->x86, X86_SET | IF_OVERFLOW, EAX);
}

void restore_flags(Translator *translator) {
    restore_from(&translator->x86, EAX);
}

void test_result(Translator *translator, X86Operand result) {
    if (translator->walk.wanted == 0) {
        return;
    }
    if (x86_is_register(result)) {
        x86_test(&translator->x86, result, result);
    } else {
        x86_alu(&translator->x86, X86_CMP, 0, result, x86_immediate(0));
    }
    translator->flags = FLAGS_TESTED;
}

void take_overflow_from_dl(Translator *translator) {
    x86_fixed(&translator->x86, X86_LAHF);
    restore_from(&translator->x86, EDX);
    translator->flags = FLAGS_EXACT;
}

void test_result_keeping_overflow(Translator *translator, X86Operand result) {
    X86 *x86 = &translator->x86;
    if (!(translator->walk.wanted & VAX_V)) {
        test_result(translator, result);
        return;
    }
    if (translator->walk.wanted != VAX_V) {
        x86_unary(x86, X86_SET | IF_OVERFLOW, EDX);
        test_result(translator, result);
        take_overflow_from_dl(translator);
    }
    translator->flags = FLAGS_EXACT;
}

void make_flags_exact(Translator *translator, unsigned codes) {
    X86 *x86 = &translator->x86;
    if (translator->flags == FLAGS_COMPARED && (codes & (VAX_N | VAX_V))) {
        // SF ^= OF, by an operation that also clears OF.
        x86_fixed(x86, X86_LAHF);
        x86_unary(x86, X86_SET | IF_OVERFLOW, EDX);
        x86_shift(x86, X86_SHL, 0, EDX, SIGN_BIT);
        x86_op(x86, XOR_BYTE, AH, EDX);
        x86_fixed(x86, X86_SAHF);
        translator->flags = FLAGS_TESTED;
    } else if (translator->flags == FLAGS_REAL && codes != 0) {
        // -1 if less, 0 if equal, and 1 if greater or unordered.
        x86_unary(x86, X86_SET | IF_ABOVE, EAX);
        x86_unary(x86, X86_SET | IF_BELOW, EDX);
        x86_alu(x86, X86_SUB, X86_BYTE, EDX, EAX);
        x86_alu(x86, X86_OR, X86_BYTE, EDX, EDX);
        translator->flags = FLAGS_TESTED;
    }
}

void save_carry(Translator *translator) {
    x86_unary(&translator->x86, X86_SET | IF_BELOW, frame_slot(FRAME_CARRY));
}

void restore_carry(Translator *translator) {
    X86 *x86 = &translator->x86;
    x86_fixed(x86, X86_LAHF);
    x86_alu(x86, X86_AND, 0, EAX, x86_immediate(~CARRY_IN_EAX));
    x86_op(x86, OR_BYTE, AH, frame_slot(FRAME_CARRY));
    x86_fixed(x86, X86_SAHF);
    translator->flags = FLAGS_TESTED;
}
