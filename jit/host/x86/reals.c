// The IEEE extension, in SSE2. Only FCMP touches the flags.
#include "jit/host/x86/translator.h"

static X86Operand working_real(X86Operand destination) {
    return x86_is_register(destination) ? destination : x86_register(XMM_SCRATCH);
}

static void move(X86 *x86, X86Operand from, X86Operand to) {
    if (x86_same(from, to)) {
        return;
    }
    if (x86_is_register(to)) {
        x86_op(x86, x86_is_register(from) ? X86_MOVAPS : X86_LOADSD, to.base, from);
        return;
    }
    X86Operand work = working_real(from);
    move(x86, from, work);
    x86_op(x86, X86_STORESD, work.base, to);
}

static void binary(X86 *x86, unsigned opcode, X86Operand left, X86Operand right, X86Operand to) {
    X86Operand work = working_real(to);
    if (x86_same(right, work) && !x86_same(left, work)) {
        if (opcode == X86_ADDSD || opcode == X86_MULSD) {
            x86_op(x86, opcode, work.base, left);
            return;
        }
        work = x86_register(XMM_SCRATCH);
    }
    move(x86, left, work);
    x86_op(x86, opcode, work.base, right);
    move(x86, work, to);
}

// XORPS flips the sign, and ANDPS clears it.
static void change_sign(X86 *x86, unsigned opcode, X86Operand from, X86Operand to) {
    x86_load_constant(x86, RAX, opcode == X86_XORPS ? (uint64_t)1 << 63 : INT64_MAX);
    x86_op(x86, X86_MOVQ, XMM_SIGN, EAX);
    binary(x86, opcode, from, x86_register(XMM_SIGN), to);
}

// This and the next write all of their register first, so as not to wait for its old value.
static void square_root(X86 *x86, X86Operand from, X86Operand to) {
    X86Operand work = working_real(to);
    move(x86, from, work);
    x86_op(x86, X86_SQRTSD, work.base, work);
    move(x86, work, to);
}

static void convert(Translator *translator, X86Operand from, X86Operand to) {
    X86 *x86 = &translator->x86;
    X86Operand work = working_real(to);
    x86_op(x86, X86_XORPS, work.base, work);
    x86_op(x86, X86_CVTSI2SD, work.base, without_immediate(translator, from));
    move(x86, work, to);
}

// Reversed, so that "above" and "not below" are the tests that a NaN fails.
static void compare(Translator *translator, X86Operand left, X86Operand right) {
    X86Operand work = working_real(right);
    move(&translator->x86, right, work);
    x86_op(&translator->x86, X86_UCOMISD, work.base, left);
    translator->flags = FLAGS_REAL;
}

static void find_cpu_if_needed(Translator *translator) {
    for (unsigned i = 0; i < VAX_MAX_OPERANDS; i++) {
        if (translator->operands[i].kind == X86_MEMORY) {
            x86_move(&translator->x86, X86_WIDE, EDX, frame_slot(FRAME_CPU));
            return;
        }
    }
}

bool translate_real(Translator *translator, VaxOpcode opcode) {
    if (!vax_is_real(opcode)) {
        return false;
    }
    X86 *x86 = &translator->x86;
    X86Operand first = translator->operands[0];
    X86Operand second = translator->operands[1];
    X86Operand third = translator->operands[2];
    translator->walk.runtime->uses_reals = true;
    find_cpu_if_needed(translator);
    // clang-format off
    switch (opcode) {
    case VAX_FLOAD:
    case VAX_FSTORE:
    case VAX_FMOVE: move(x86, first, second); break;
    case VAX_FADD:  binary(x86, X86_ADDSD, second, first, third); break;
    case VAX_FSUB:  binary(x86, X86_SUBSD, second, first, third); break;
    case VAX_FMUL:  binary(x86, X86_MULSD, second, first, third); break;
    case VAX_FDIV:  binary(x86, X86_DIVSD, second, first, third); break;
    case VAX_FNEG:  change_sign(x86, X86_XORPS, first, second); break;
    case VAX_FABS:  change_sign(x86, X86_ANDPS, first, second); break;
    case VAX_FSQRT: square_root(x86, first, second); break;
    case VAX_FCVTL: convert(translator, first, second); break;
    case VAX_FCMP:  compare(translator, first, second); break;
    default:        return false;
    }
    // clang-format on
    return true;
}
