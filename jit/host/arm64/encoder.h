// Encodes the instructions of arm64's base set, A64.
//
// An opcode is an instruction with its operand fields zero, so variants and operands are added
// with `|`. Operands are 32 bits wide unless it has ARM_WIDE. A 32-bit result clears the upper half
// of its register.
#ifndef JIT_HOST_ARM64_ENCODER_H
#define JIT_HOST_ARM64_ENCODER_H

#include "jit/host/layout.h"

typedef unsigned ArmRegister;

enum {
    ARM_TEMPORARY = 17, // for a constant that does not fit its instruction
    ARM_LINK = 30,
    ARM_ZERO = 31, // but the stack pointer as an address, or beside a constant or an extension
    ARM_INSTRUCTION_SIZE = 4,
};

// clang-format off
// Each is next to its inverse. NEVER is ours: the processor would take it for ALWAYS.
typedef enum {
    IF_EQUAL, IF_NOT_EQUAL, IF_CARRY, IF_NO_CARRY, IF_MINUS, IF_NOT_MINUS, IF_OVERFLOW,
    IF_NO_OVERFLOW, IF_HIGHER, IF_NOT_HIGHER, IF_NOT_LESS, IF_LESS, IF_GREATER, IF_NOT_GREATER,
    ALWAYS, NEVER,
} ArmCondition;
// clang-format on

// How an instruction of the first group below may shift its right operand.
typedef enum { ARM_LSL, ARM_LSR, ARM_ASR, ARM_ROR } ArmShift;

typedef enum {
    ARM_WIDE = 0x80000000,
    ARM_SETS_FLAGS = 0x20000000, // for ADD, SUB, ADC and SBC
    ARM_SIGN_EXTENDS = 0x20C000, // for a wide ADD or SUB: the right operand is a signed 32 bits

    // to = left op right, where `right` may be shifted or a constant
    ARM_ADD = 0x0B000000,
    ARM_SUB = 0x4B000000,
    ARM_AND = 0x0A000000,
    ARM_BIC = 0x0A200000,
    ARM_ORR = 0x2A000000,
    ARM_ORN = 0x2A200000,
    ARM_EOR = 0x4A000000,
    ARM_COMPARE = ARM_SUB | ARM_SETS_FLAGS,

    // to = left op right
    ARM_ADC = 0x1A000000,
    ARM_SBC = 0x5A000000,
    ARM_SDIV = 0x1AC00C00,
    ARM_LSLV = 0x1AC02000, // by a count modulo the width
    ARM_ASRV = 0x1AC02800,
    ARM_SMULH = 0x9B407C00,

    // to = addend + left * right, or minus. SMADDL's factors are signed 32 bits.
    ARM_MADD = 0x1B000000,
    ARM_MSUB = 0x1B008000,
    ARM_SMADDL = 0x9B200000,

    // On doubles. Those of one operand have it on the left, and FCMP has no `to`.
    ARM_FADD = 0x1E602800,
    ARM_FSUB = 0x1E603800,
    ARM_FMUL = 0x1E600800,
    ARM_FDIV = 0x1E601800,
    ARM_FMOV = 0x1E604000,
    ARM_FABS = 0x1E60C000,
    ARM_FNEG = 0x1E614000,
    ARM_FSQRT = 0x1E61C000,
    ARM_SCVTF = 0x1E620000,
    ARM_FCMP = 0x1E602000,

    // Loads and stores. The top two bits are the logarithm of the size.
    ARM_LOAD_BYTE = 0x38400000,
    ARM_LOAD_HALF = 0x78400000,
    ARM_LOAD = 0xB8400000,
    ARM_LOAD_WIDE = 0xF8400000,
    ARM_LOAD_DOUBLE = 0xFC400000,
    ARM_STORE_BYTE = 0x38000000,
    ARM_STORE = 0xB8000000,
    ARM_STORE_DOUBLE = 0xFC000000,
    ARM_LOAD_PAIR = 0x29400000,
    ARM_STORE_PAIR = 0x29000000,
    ARM_STORE_DOUBLE_PAIR = 0x6D000000,

    // These name a label.
    ARM_B = 0x14000000,
    ARM_BL = 0x94000000,
    ARM_B_IF = 0x54000000, // | a condition
    ARM_CBZ = 0x34000000,  // | a register
    ARM_TBZ = 0x36000000,  // | a register, and a bit's number << 19
    ARM_ADR = 0x10000000,  // | a register

    // These have one register, on the left.
    ARM_BR = 0xD61F0000,
    ARM_BLR = 0xD63F0000,
    ARM_RET = 0xD65F0000,

    ARM_SET_NZCV = 0xD51B4200, // | a register
    ARM_NOP = 0xD503201F,
    ARM_UDF = 0,
} ArmOpcode;

// A branch, whole but for its target.
typedef uint32_t ArmBranch;

static inline ArmCondition arm_inverse(ArmCondition condition) {
    return condition ^ 1;
}

static inline uint32_t arm_shifted(ArmShift shift, unsigned count) {
    return shift << 22 | count << 10;
}

static inline ArmBranch arm_if_bit_clear(ArmRegister tested, unsigned bit) {
    return ARM_TBZ | bit << 19 | tested;
}

void arm_put(Text *code, uint32_t instruction);
void arm_emit(Layout *code, uint32_t instruction);
void arm_op(Layout *code, uint32_t opcode, ArmRegister to, ArmRegister left, ArmRegister right);
// For 32 bits. `left` is not ARM_ZERO, nor is `to` unless the flags are set.
void arm_op_constant(Layout *code, uint32_t opcode, ArmRegister to, ArmRegister left,
                     uint32_t right);
void arm_multiply(Layout *code, uint32_t opcode, ArmRegister to, ArmRegister left,
                  ArmRegister right, ArmRegister addend);
// `size` is zero or ARM_WIDE. Only 32 bits may be rotated.
void arm_shift(Layout *code, uint32_t size, ArmShift shift, ArmRegister to, ArmRegister from,
               unsigned count);
// Sign-extends 32 bits to 64, and shifts them left by up to 32.
void arm_extend(Layout *code, ArmRegister to, ArmRegister from, unsigned count);
// A field of one bit or more, zero-extended.
void arm_extract(Layout *code, ArmRegister to, ArmRegister from, unsigned position, unsigned width);
// Puts the low 32 bits of `from` in the upper half of `to`.
void arm_insert_high(Layout *code, ArmRegister to, ArmRegister from);
// Omitted if both are the same register.
void arm_move(Layout *code, ArmRegister to, ArmRegister from);
void arm_load_constant(Layout *code, ArmRegister to, uint64_t number);
// Gives all 64 bits of `to` those of `otherwise`, unless the condition holds.
void arm_keep_if(Layout *code, ArmCondition condition, ArmRegister to, ArmRegister otherwise);
// One if the condition holds, or else zero.
void arm_set_if(Layout *code, ArmRegister to, ArmCondition condition);
// Compares with a constant below 32 if the condition holds, or else clears every flag.
void arm_compare_if(Layout *code, ArmCondition condition, ArmRegister left, unsigned right);

// Whether one load or store can have this offset.
bool arm_offset_fits(uint32_t opcode, int64_t offset);
void arm_access(Layout *code, uint32_t opcode, ArmRegister data, ArmRegister base, int32_t offset);
// At a 64-bit base plus an unsigned 32-bit index, which may count in units of the size.
void arm_access_indexed(Layout *code, uint32_t opcode, ArmRegister data, ArmRegister base,
                        ArmRegister index, bool scaled);
void arm_access_pair(Layout *code, uint32_t opcode, ArmRegister first, ArmRegister second,
                     ArmRegister base, size_t offset);

// branches.c
// For B_IF, CBZ and TBZ: the branch that is taken exactly when this one is not.
ArmBranch arm_opposite(ArmBranch branch);
// A branch or an ADR, which becomes two instructions if the label is beyond its reach.
void arm_refer(Layout *code, ArmBranch instruction, HostLabel label);

#endif
