// Moves, comparisons, and integer arithmetic short of division.
#include "jit/host/x86/translator.h"

static void swap(X86Operand *a, X86Operand *b) {
    X86Operand first = *a;
    *a = *b;
    *b = first;
}

static void move(Translator *translator, X86Operand from, X86Operand to) {
    bool may_change_carry = !(translator->walk.step->live_out & VAX_C);
    if (x86_same(from, x86_immediate(0)) && x86_is_register(to) && may_change_carry) {
        x86_alu(&translator->x86, X86_XOR, 0, to, to);
        translator->flags = FLAGS_TESTED;
        return;
    }
    x86_move(&translator->x86, 0, to, from);
    test_result(translator, x86_is_register(from) ? from : to);
}

// Stores a result that is in a working register.
static void deliver(Translator *translator, X86Operand work, X86Operand to) {
    x86_move(&translator->x86, 0, to, work);
    test_result(translator, work);
}

static void move_extended(Translator *translator, unsigned opcode, X86Operand from, X86Operand to) {
    if (x86_is_immediate(from)) {
        move(translator, from, to);
        return;
    }
    X86Operand work = working_register(to);
    x86_op(&translator->x86, opcode, work.base, from);
    deliver(translator, work, to);
}

static void move_byte(Translator *translator, X86Operand from, X86Operand to) {
    load_signed_byte(&translator->x86, RAX, from);
    x86_move(&translator->x86, X86_BYTE, to, EAX);
    test_result(translator, EAX);
}

static void move_address(Translator *translator, X86Operand memory, X86Operand to) {
    if (memory.base == NO_REGISTER && memory.index == NO_REGISTER) {
        move(translator, x86_immediate(memory.value), to);
        return;
    }
    X86Operand work = working_register(to);
    x86_load_address(&translator->x86, 0, work.base, memory);
    deliver(translator, work, to);
}

// Where to compute `to = left op right`, with `left` loaded there.
static X86Operand start_with(Translator *translator, X86Operand left, X86Operand right,
                             X86Operand to) {
    bool spoils_right = x86_is_register(to) && !x86_same(left, to) && x86_uses(right, to.base);
    X86Operand work = spoils_right ? EAX : working_register(to);
    x86_move(&translator->x86, 0, work, left);
    return work;
}

// Puts the operands of a commutative operation in the order that needs the fewest moves.
static void commute(X86Operand *left, X86Operand *right, X86Operand to) {
    if (x86_same(*right, to) || x86_is_immediate(*left)) {
        swap(left, right);
    }
}

static void binary(Translator *translator, X86Alu operation, X86Operand left, X86Operand right,
                   X86Operand to) {
    X86Operand work = x86_same(left, to) ? to : start_with(translator, left, right, to);
    x86_alu(&translator->x86, operation, 0, work, right);
    x86_move(&translator->x86, 0, to, work);
    translator->flags = operation == X86_AND || operation == X86_OR || operation == X86_XOR
                            ? FLAGS_TESTED
                            : FLAGS_EXACT;
}

static void add(Translator *translator, X86Operand left, X86Operand right, X86Operand to) {
    commute(&left, &right, to);
    if (translator->walk.wanted != 0 || !x86_is_register(left) || x86_is_memory(right) ||
        x86_same(left, to)) {
        binary(translator, X86_ADD, left, right, to);
    } else if (x86_is_immediate(right)) {
        move_address(translator, x86_memory(left.base, right.value), to);
    } else {
        move_address(translator, x86_indexed(left.base, right.base, 1), to);
    }
}

static void subtract(Translator *translator, X86Operand left, X86Operand right, X86Operand to) {
    if (translator->walk.wanted == 0 && x86_is_immediate(right)) {
        add(translator, left, x86_immediate((int32_t)(0U - (uint32_t)right.value)), to);
    } else {
        binary(translator, X86_SUB, left, right, to);
    }
}

static void negate(Translator *translator, X86Operand from, X86Operand to) {
    X86Operand work = working_register(to);
    x86_move(&translator->x86, 0, work, from);
    x86_unary(&translator->x86, X86_NEG, work);
    x86_move(&translator->x86, 0, to, work);
    translator->flags = FLAGS_EXACT;
}

static void complement(Translator *translator, X86Operand from, X86Operand to) {
    X86Operand work = working_register(to);
    x86_move(&translator->x86, 0, work, from);
    x86_unary(&translator->x86, X86_NOT, work);
    deliver(translator, work, to);
}

static void clear_bits(Translator *translator, X86Operand from, X86Operand mask, X86Operand to) {
    if (x86_is_immediate(mask)) {
        mask.value = ~mask.value;
    } else {
        x86_move(&translator->x86, 0, EDX, mask);
        x86_unary(&translator->x86, X86_NOT, EDX);
        mask = EDX;
    }
    binary(translator, X86_AND, from, mask, to);
}

static void shift(Translator *translator, X86Shift kind, unsigned count, X86Operand from,
                  X86Operand to) {
    X86Operand work = working_register(to);
    x86_move(&translator->x86, 0, work, from);
    x86_shift(&translator->x86, kind, 0, work, count);
    deliver(translator, work, to);
}

static void extract_field(Translator *translator, int position, int size, X86Operand from,
                          X86Operand to) {
    X86Operand work = working_register(to);
    x86_move(&translator->x86, 0, work, from);
    x86_shift(&translator->x86, X86_SHR, 0, work, (unsigned)position);
    if (position + size < 32) {
        x86_alu(&translator->x86, X86_AND, 0, work, x86_immediate((int32_t)((1U << size) - 1)));
    }
    deliver(translator, work, to);
}

static void multiply_by_constant(Translator *translator, X86Operand from, int32_t factor,
                                 X86Operand to) {
    bool is_checked = translator->walk.wanted & VAX_V;
    bool suits_lea = factor == 2 || factor == 3 || factor == 5 || factor == 9;
    X86Operand work = working_register(to);
    if (!is_checked && suits_lea && x86_is_register(from)) {
        move_address(translator, x86_indexed(from.base, from.base, (unsigned)factor - 1), to);
    } else if (!is_checked && __builtin_popcount((uint32_t)factor) == 1) {
        shift(translator, X86_SHL, (unsigned)__builtin_ctz((uint32_t)factor), from, to);
    } else {
        if (factor == 2) {
            x86_move(&translator->x86, 0, work, from);
            x86_alu(&translator->x86, X86_ADD, 0, work, work);
        } else {
            from = without_immediate(translator, from);
            x86_multiply(&translator->x86, 0, work.base, from, factor);
        }
        x86_move(&translator->x86, 0, to, work);
        test_result_keeping_overflow(translator, work);
    }
}

static void multiply(Translator *translator, X86Operand left, X86Operand right, X86Operand to) {
    commute(&left, &right, to);
    if (x86_is_immediate(right)) {
        multiply_by_constant(translator, left, right.value, to);
        return;
    }
    X86Operand work = start_with(translator, left, right, to);
    x86_op(&translator->x86, X86_IMUL, work.base, right);
    x86_move(&translator->x86, 0, to, work);
    test_result_keeping_overflow(translator, work);
}

static void shift_arithmetic(Translator *translator, int count, X86Operand from, X86Operand to) {
    X86 *x86 = &translator->x86;
    if (count <= 0) {
        shift(translator, X86_SAR, (unsigned)MIN(-count, 31), from, to);
    } else if (count == 31 && !(translator->walk.wanted & VAX_V)) {
        shift(translator, X86_SHL, 31, from, to);
    } else if (count < 31) {
        multiply_by_constant(translator, from, 1 << count, to);
    } else {
        // Scaled by 2^32, the product overflows 64 bits just when the result overflows 32.
        x86_load_signed(x86, RAX, from);
        x86_shift(x86, X86_SHL, X86_WIDE, EAX, 32);
        x86_load_constant(x86, RDX, (uint64_t)1 << MIN(count, 32));
        x86_op(x86, X86_WIDE | X86_IMUL, RAX, EDX);
        x86_move(x86, X86_WIDE, frame_slot(FRAME_DIVIDEND), EAX);
        x86_move(x86, 0, to, frame_slot(FRAME_DIVIDEND + 4));
        test_result_keeping_overflow(translator, to);
    }
}

static void compare(Translator *translator, X86Operand left, X86Operand right) {
    left = without_immediate(translator, left);
    if (x86_same(right, x86_immediate(0))) {
        test_result(translator, left);
    } else {
        x86_alu(&translator->x86, X86_CMP, 0, left, right);
        translator->flags = FLAGS_COMPARED;
    }
}

static void test_bits(Translator *translator, X86Operand left, X86Operand right) {
    if (x86_is_immediate(left)) {
        swap(&left, &right);
    }
    x86_test(&translator->x86, without_immediate(translator, left), right);
    translator->flags = FLAGS_TESTED;
}

static void combine_bits(Translator *translator, X86Alu operation, X86Operand left,
                         X86Operand right, X86Operand to) {
    commute(&left, &right, to);
    binary(translator, operation, left, right, to);
}

bool translate_arithmetic(Translator *translator, VaxOpcode opcode) {
    X86Operand first = translator->operands[0];
    X86Operand second = translator->operands[1];
    X86Operand last = translator->operands[MAX(vax_operand_count(opcode), 1) - 1];
    // clang-format off
    switch (opcode) {
    case VAX_MOVL:   move(translator, first, last); break;
    case VAX_MOVB:   move_byte(translator, first, last); break;
    case VAX_CLRL:   move(translator, x86_immediate(0), last); break;
    case VAX_MOVZBL: move_extended(translator, X86_MOVZX_BYTE, first, last); break;
    case VAX_MOVZWL: move_extended(translator, X86_MOVZX_WORD, first, last); break;
    case VAX_MOVAB:  move_address(translator, first, last); break;
    case VAX_MNEGL:  negate(translator, first, last); break;
    case VAX_ADDL2:
    case VAX_ADDL3:  add(translator, second, first, last); break;
    case VAX_SUBL2:
    case VAX_SUBL3:  subtract(translator, second, first, last); break;
    case VAX_ADWC:   binary(translator, X86_ADC, second, first, last); break;
    case VAX_SBWC:   binary(translator, X86_SBB, second, first, last); break;
    case VAX_MULL2:
    case VAX_MULL3:  multiply(translator, second, first, last); break;
    case VAX_BICL2:
    case VAX_BICL3:  clear_bits(translator, second, first, last); break;
    case VAX_BISL2:
    case VAX_BISL3:  combine_bits(translator, X86_OR, second, first, last); break;
    case VAX_XORL2:
    case VAX_XORL3:  combine_bits(translator, X86_XOR, second, first, last); break;
    case VAX_MCOML:  complement(translator, first, last); break;
    case VAX_ASHQ:   shift_quadword(translator); break;
    case VAX_EXTZV:  extract_field(translator, first.value, second.value, translator->operands[2],
                                   last); break;
    case VAX_ASHL:   shift_arithmetic(translator, first.value, second, last); break;
    case VAX_ROTL:   shift(translator, X86_ROL, first.value & 31, second, last); break;
    case VAX_CMPL:   compare(translator, first, second); break;
    case VAX_TSTL:   compare(translator, first, x86_immediate(0)); break;
    case VAX_BITL:   test_bits(translator, first, second); break;
    default:         return false;
    }
    // clang-format on
    return true;
}
