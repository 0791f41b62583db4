#include "jit/host/arm64/encoder.h"

// Opcodes that are reached only through the functions here.
enum {
    ADD_CONSTANT = 0x11000000,
    LOGICAL_CONSTANT = 0x12000000,
    MOVN = 0x12800000,
    MOVZ = 0x52800000,
    MOVK = 0x72800000,
    SBFM = 0x13000000,
    BFM = 0x33000000,
    UBFM = 0x53000000,
    EXTR = 0x13800000,
    CSEL = 0x1A800000,
    CSINC = 0x1A800400,
    CCMP_CONSTANT = 0x7A400800,
};

// Fields of opcodes.
enum {
    OPERATION = 3 << 29, // which addition or logical operation
    SUBTRACTS = 1 << 30,
    IS_ARITHMETIC = 1 << 24,
    INVERTS_RIGHT = 1 << 21,
    WIDE_FIELD = 1 << 22,
    SCALED_OFFSET = 1 << 24,
    UNSIGNED_INDEX = 0x204800,
    SCALED_INDEX = 1 << 12,
    IS_DOUBLE = 1 << 26,
};

enum { IMMEDIATE_BITS = 12, IMMEDIATE_MASK = (1 << IMMEDIATE_BITS) - 1 };

void arm_put(Text *code, uint32_t instruction) {
    text_append_bytes(code, &instruction, sizeof instruction);
}

void arm_emit(Layout *code, uint32_t instruction) {
    arm_put(layout_bytes(code), instruction);
}

void arm_op(Layout *code, uint32_t opcode, ArmRegister to, ArmRegister left, ArmRegister right) {
    arm_emit(code, opcode | right << 16 | left << 5 | to);
}

void arm_multiply(Layout *code, uint32_t opcode, ArmRegister to, ArmRegister left,
                  ArmRegister right, ArmRegister addend) {
    arm_op(code, opcode | addend << 10, to, left, right);
}

static uint32_t rotated_left(uint32_t bits, unsigned count) {
    return bits << count | bits >> (-count & 31);
}

// A logical constant is a run of ones, rotated within an element that repeats. False if this is
// none; otherwise gives the fields that describe it.
static bool encode_mask(uint32_t mask, uint32_t *fields) {
    unsigned size = 32;
    while (size > 2 && rotated_left(mask, size / 2) == mask) {
        size /= 2;
    }
    uint32_t element = UINT32_MAX >> (32 - size);
    uint32_t run_starts = mask & ~rotated_left(mask, 1) & element;
    if (__builtin_popcount(run_starts) != 1) {
        return false;
    }
    unsigned rotation = (size - (unsigned)__builtin_ctz(run_starts)) % size;
    unsigned ones = (unsigned)__builtin_popcount(mask & element);
    *fields = rotation << 16 | ((-2 * size & 63) | (ones - 1)) << 10;
    return true;
}

static bool try_logical(Layout *code, uint32_t opcode, ArmRegister to, ArmRegister left,
                        uint32_t right) {
    uint32_t fields;
    if (!encode_mask(opcode & INVERTS_RIGHT ? ~right : right, &fields)) {
        return false;
    }
    arm_op(code, LOGICAL_CONSTANT | (opcode & OPERATION) | fields, to, left, 0);
    return true;
}

// The opposite operation on the negated constant gives the same flags, too.
static bool try_addition(Layout *code, uint32_t opcode, ArmRegister to, ArmRegister left,
                         uint32_t right) {
    opcode = ADD_CONSTANT | (opcode & OPERATION);
    if ((int32_t)right < 0) {
        opcode ^= SUBTRACTS;
        right = 0U - right;
    }
    uint32_t low = right & IMMEDIATE_MASK;
    uint32_t high = right >> IMMEDIATE_BITS;
    if (high > IMMEDIATE_MASK || (high != 0 && low != 0 && (opcode & ARM_SETS_FLAGS))) {
        return false;
    }
    if (high != 0) {
        arm_op(code, opcode | 1 << 22 | high << 10, to, left, 0);
        left = to;
    }
    if (low != 0 || high == 0) {
        arm_op(code, opcode | low << 10, to, left, 0);
    }
    return true;
}

void arm_op_constant(Layout *code, uint32_t opcode, ArmRegister to, ArmRegister left,
                     uint32_t right) {
    if (!(opcode & IS_ARITHMETIC ? try_addition : try_logical)(code, opcode, to, left, right)) {
        arm_load_constant(code, ARM_TEMPORARY, right);
        arm_op(code, opcode, to, left, ARM_TEMPORARY);
    }
}

// Rotates right, and keeps what was bit `last` and those below it.
static void move_field(Layout *code, uint32_t opcode, ArmRegister to, ArmRegister from,
                       unsigned rotation, unsigned last) {
    opcode |= opcode & ARM_WIDE ? WIDE_FIELD : 0;
    arm_op(code, opcode | last << 10, to, from, rotation);
}

void arm_shift(Layout *code, uint32_t size, ArmShift shift, ArmRegister to, ArmRegister from,
               unsigned count) {
    unsigned top = size == ARM_WIDE ? 63 : 31;
    if (shift == ARM_LSL) {
        move_field(code, size | UBFM, to, from, -count & top, top - count);
    } else if (shift == ARM_ROR) {
        arm_op(code, EXTR | count << 10, to, from, from);
    } else {
        move_field(code, size | (shift == ARM_ASR ? SBFM : UBFM), to, from, count, top);
    }
}

void arm_extend(Layout *code, ArmRegister to, ArmRegister from, unsigned count) {
    move_field(code, ARM_WIDE | SBFM, to, from, -count & 63, 31);
}

void arm_extract(Layout *code, ArmRegister to, ArmRegister from, unsigned position,
                 unsigned width) {
    move_field(code, UBFM, to, from, position, position + width - 1);
}

void arm_insert_high(Layout *code, ArmRegister to, ArmRegister from) {
    move_field(code, ARM_WIDE | BFM, to, from, 32, 31);
}

void arm_move(Layout *code, ArmRegister to, ArmRegister from) {
    if (to != from) {
        arm_op(code, ARM_ORR, to, ARM_ZERO, from);
    }
}

// Starts from all zeros or all ones, and sets each 16 bits that differ.
static void load_by_parts(Layout *code, ArmRegister to, uint64_t number, bool from_ones) {
    bool wide = number > UINT32_MAX;
    uint16_t blank = from_ones ? UINT16_MAX : 0;
    unsigned parts = wide ? 4 : 2;
    uint32_t opcode = from_ones ? MOVN : MOVZ;
    for (unsigned i = 0; i < parts; i++) {
        uint16_t part = (uint16_t)(number >> 16 * i);
        if (part != blank || (i == parts - 1 && opcode != MOVK)) {
            uint32_t field = opcode == MOVK ? part : part ^ blank;
            arm_emit(code, (wide ? ARM_WIDE : 0) | opcode | i << 21 | field << 5 | to);
            opcode = MOVK;
        }
    }
}

void arm_load_constant(Layout *code, ArmRegister to, uint64_t number) {
    if (number > UINT32_MAX) {
        load_by_parts(code, to, number, number >> 48 == UINT16_MAX);
    } else if (!try_logical(code, ARM_ORR, to, ARM_ZERO, (uint32_t)number)) {
        load_by_parts(code, to, number, number >> 16 == UINT16_MAX || (uint16_t)~number == 0);
    }
}

void arm_keep_if(Layout *code, ArmCondition condition, ArmRegister to, ArmRegister otherwise) {
    arm_op(code, ARM_WIDE | CSEL | condition << 12, to, to, otherwise);
}

void arm_set_if(Layout *code, ArmRegister to, ArmCondition condition) {
    if (condition >= ALWAYS) {
        arm_load_constant(code, to, condition == ALWAYS);
    } else {
        arm_op(code, CSINC | arm_inverse(condition) << 12, to, ARM_ZERO, ARM_ZERO);
    }
}

void arm_compare_if(Layout *code, ArmCondition condition, ArmRegister left, unsigned right) {
    arm_op(code, CCMP_CONSTANT | condition << 12, 0, left, right);
}

static bool fits_scaled(uint32_t opcode, int64_t offset) {
    int64_t size = 1 << (opcode >> 30);
    return offset >= 0 && offset % size == 0 && offset / size <= IMMEDIATE_MASK;
}

bool arm_offset_fits(uint32_t opcode, int64_t offset) {
    return fits_scaled(opcode, offset) || (offset >= -256 && offset < 256);
}

void arm_access(Layout *code, uint32_t opcode, ArmRegister data, ArmRegister base, int32_t offset) {
    uint32_t field = fits_scaled(opcode, offset)
                         ? SCALED_OFFSET | (uint32_t)offset >> (opcode >> 30) << 10
                         : ((uint32_t)offset & 0x1FF) << 12;
    arm_op(code, opcode | field, data, base, 0);
}

void arm_access_indexed(Layout *code, uint32_t opcode, ArmRegister data, ArmRegister base,
                        ArmRegister index, bool scaled) {
    arm_op(code, opcode | UNSIGNED_INDEX | (scaled ? SCALED_INDEX : 0), data, base, index);
}

void arm_access_pair(Layout *code, uint32_t opcode, ArmRegister first, ArmRegister second,
                     ArmRegister base, size_t offset) {
    size_t size = opcode & IS_DOUBLE ? sizeof(double) : sizeof(uint32_t);
    arm_op(code, opcode | (uint32_t)(offset / size) << 15 | second << 10, first, base, 0);
}
