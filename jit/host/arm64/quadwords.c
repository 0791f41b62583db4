// Register pairs as one host register, and shifts of them.
#include "jit/host/arm64/translator.h"

enum { LONGEST_SHIFT = 63, BYTE_SIGN_BIT = 7 };

void load_pair(Layout *code, VaxOperand pair) {
    arm_move(code, QUADWORD, host_register(pair.base));
    arm_insert_high(code, QUADWORD, host_register(pair.base + 1));
}

void store_pair(Layout *code, VaxOperand pair) {
    arm_move(code, host_register(pair.base), QUADWORD);
    arm_shift(code, ARM_WIDE, ARM_LSR, host_register(pair.base + 1), QUADWORD, 32);
}

// These two shift QUADWORD by a byte, which may be more than the host would take. If they are
// checked, IF_NOT_EQUAL then means overflow.
static void shift_left(Layout *code, ArmRegister count, bool is_checked) {
    if (is_checked) {
        arm_op(code, ARM_WIDE | ARM_ORR, LEFT, ARM_ZERO, QUADWORD);
    }
    arm_extract(code, RIGHT, count, 0, 8);
    arm_op(code, ARM_WIDE | ARM_LSLV, QUADWORD, QUADWORD, RIGHT);
    arm_op_constant(code, ARM_COMPARE, ARM_ZERO, RIGHT, LONGEST_SHIFT);
    arm_keep_if(code, IF_NOT_HIGHER, QUADWORD, ARM_ZERO);
    if (is_checked) {
        arm_op(code, ARM_WIDE | ARM_ASRV, EXTRA, QUADWORD, RIGHT);
        arm_op(code, ARM_WIDE | ARM_COMPARE, ARM_ZERO, EXTRA, LEFT);
    }
}

static void shift_right(Layout *code, ArmRegister negated_count, bool is_checked) {
    arm_op(code, ARM_SUB, RIGHT, ARM_ZERO, negated_count);
    arm_extract(code, RIGHT, RIGHT, 0, 8);
    arm_load_constant(code, EXTRA, LONGEST_SHIFT);
    arm_op(code, ARM_COMPARE, ARM_ZERO, RIGHT, EXTRA);
    arm_keep_if(code, IF_NOT_HIGHER, RIGHT, EXTRA);
    arm_op(code, ARM_WIDE | ARM_ASRV, QUADWORD, QUADWORD, RIGHT);
    if (is_checked) {
        arm_op(code, ARM_COMPARE, ARM_ZERO, ARM_ZERO, ARM_ZERO);
    }
}

void shift_quadword(Translator *translator, VaxOperand count, VaxOperand from, VaxOperand to) {
    Layout *code = translator->code;
    bool is_checked = translator->walk.wanted & VAX_V;
    HostLabel left = layout_new_label(code);
    HostLabel done = layout_new_label(code);
    load_pair(code, from);
    ArmRegister byte = byte_in(translator, count, RIGHT);
    arm_refer(code, arm_if_bit_clear(byte, BYTE_SIGN_BIT), left);
    shift_right(code, byte, is_checked);
    arm_refer(code, ARM_B, done);
    layout_bind(code, left);
    shift_left(code, byte, is_checked);
    layout_bind(code, done);
    store_pair(code, to);
    test_quadword(translator, IF_NOT_EQUAL);
}
