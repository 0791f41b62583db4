// Encodes x86-64 instructions. A zeroed X86 is empty and ready for use.
#ifndef JIT_HOST_X86_ENCODER_H
#define JIT_HOST_X86_ENCODER_H

#include "jit/host/layout.h"

// clang-format off
typedef enum {
    RAX, RCX, RDX, RBX, RSP, RBP, RSI, RDI, R8, R9, R10, R11, R12, R13, R14, R15, NO_REGISTER,
} X86Register;

// Each is next to its inverse.
typedef enum {
    IF_OVERFLOW, IF_NO_OVERFLOW, IF_BELOW, IF_NOT_BELOW, IF_EQUAL, IF_NOT_EQUAL, IF_NOT_ABOVE,
    IF_ABOVE, IF_SIGN, IF_NO_SIGN, IF_PARITY, IF_NO_PARITY, IF_LESS, IF_NOT_LESS, IF_NOT_GREATER,
    IF_GREATER, ALWAYS,
} X86Condition;
// clang-format on

typedef enum { X86_ADD, X86_OR, X86_ADC, X86_SBB, X86_AND, X86_SUB, X86_XOR, X86_CMP } X86Alu;
typedef enum { X86_ROL = 0, X86_SHL = 4, X86_SHR = 5, X86_SAR = 7 } X86Shift;

// An opcode byte, with what surrounds it. Operands are 32 bits wide unless it says otherwise.
typedef enum {
    X86_0F = 1 << 8,
    X86_66 = 1 << 9,
    X86_F2 = 1 << 10,
    X86_F3 = 1 << 11,
    X86_WIDE = 1 << 12,
    X86_BYTE = 1 << 13,
    X86_DIGIT = 1 << 16, // the unit of an opcode extension, which takes the register's place

    X86_STORE = 0x89,
    X86_LOAD = 0x8B,
    X86_LEA = 0x8D,
    X86_TEST = 0x85,
    X86_MOVSXD = X86_WIDE | 0x63,
    X86_MOVZX_BYTE = X86_BYTE | X86_0F | 0xB6,
    X86_MOVZX_WORD = X86_0F | 0xB7,
    X86_MOVSX_BYTE = X86_BYTE | X86_0F | 0xBE,
    X86_SHIFT_BY_CL = 0xD3, // with an X86Shift for its register
    X86_IMUL = X86_0F | 0xAF,
    X86_CMOV = X86_0F | 0x40,           // plus a condition
    X86_SET = X86_BYTE | X86_0F | 0x90, // likewise
    X86_NOT = 0xF7 | 2 * X86_DIGIT,
    X86_NEG = 0xF7 | 3 * X86_DIGIT,
    X86_IMUL_LONG = 0xF7 | 5 * X86_DIGIT,
    X86_IDIV = 0xF7 | 7 * X86_DIGIT,
    X86_CALL = 0xFF | 2 * X86_DIGIT,
    X86_JMP = 0xFF | 4 * X86_DIGIT,
    X86_PUSH = 0xFF | 6 * X86_DIGIT,
    X86_WRGSBASE = X86_F3 | X86_WIDE | X86_0F | 0xAE | 3 * X86_DIGIT,

    X86_MOVAPS = X86_0F | 0x28,
    X86_ANDPS = X86_0F | 0x54,
    X86_XORPS = X86_0F | 0x57,
    X86_MOVQ = X86_66 | X86_WIDE | X86_0F | 0x6E,
    X86_UCOMISD = X86_66 | X86_0F | 0x2E,
    X86_LOADSD = X86_F2 | X86_0F | 0x10,
    X86_STORESD = X86_F2 | X86_0F | 0x11,
    X86_CVTSI2SD = X86_F2 | X86_0F | 0x2A,
    X86_SQRTSD = X86_F2 | X86_0F | 0x51,
    X86_ADDSD = X86_F2 | X86_0F | 0x58,
    X86_MULSD = X86_F2 | X86_0F | 0x59,
    X86_SUBSD = X86_F2 | X86_0F | 0x5C,
    X86_DIVSD = X86_F2 | X86_0F | 0x5E,
} X86Opcode;

// Instructions whose bytes never vary, for x86_fixed().
#define X86_CALL_RELATIVE "\xE8"
#define X86_CDQ "\x99"
#define X86_CDQE "\x48\x98"
#define X86_CQO "\x48\x99"
#define X86_LAHF "\x9F"
#define X86_LEA_RDX_RELATIVE "\x48\x8D\x15"
#define X86_POP_RDX "\x5A"
#define X86_RET "\xC3"
#define X86_SAHF "\x9E"
#define X86_SYSCALL "\x0F\x05"
#define X86_UD2 "\x0F\x0B"

typedef enum {
    X86_IMMEDIATE,
    X86_REGISTER, // general or xmm, as the opcode says
    X86_MEMORY,
    X86_ARENA, // memory at a VAX address, which wraps at 32 bits and may need the arena's base
} X86OperandKind;

typedef struct {
    uint8_t kind;  // X86OperandKind
    uint8_t base;  // or the register itself
    uint8_t index; // X86Register
    uint8_t scale; // 1, 2, 4 or 8
    int32_t value;
} X86Operand;

typedef struct {
    bool segmented; // the arena is at GS, not at zero
    Layout layout;
} X86;

static inline X86Operand x86_immediate(int32_t value) {
    return (X86Operand){X86_IMMEDIATE, NO_REGISTER, NO_REGISTER, 1, value};
}

static inline X86Operand x86_register(unsigned number) {
    return (X86Operand){X86_REGISTER, (uint8_t)number, NO_REGISTER, 1, 0};
}

static inline X86Operand x86_indexed(unsigned base, unsigned index, unsigned scale) {
    return (X86Operand){X86_MEMORY, (uint8_t)base, (uint8_t)index, (uint8_t)scale, 0};
}

static inline X86Operand x86_memory(unsigned base, int32_t displacement) {
    return (X86Operand){X86_MEMORY, (uint8_t)base, NO_REGISTER, 1, displacement};
}

static inline bool x86_is_immediate(X86Operand operand) {
    return operand.kind == X86_IMMEDIATE;
}

static inline bool x86_is_register(X86Operand operand) {
    return operand.kind == X86_REGISTER;
}

static inline bool x86_is_memory(X86Operand operand) {
    return operand.kind >= X86_MEMORY;
}

static inline bool x86_same(X86Operand a, X86Operand b) {
    return a.kind == b.kind && a.base == b.base && a.index == b.index && a.scale == b.scale &&
           a.value == b.value;
}

static inline bool x86_uses(X86Operand operand, unsigned number) {
    return operand.base == number || operand.index == number;
}

// Any instruction with a ModRM byte. `opcode` is an X86Opcode, perhaps with more of its bits.
void x86_op(X86 *x86, unsigned opcode, unsigned number, X86Operand operand);
void x86_unary(X86 *x86, unsigned opcode, X86Operand operand);
void x86_fixed(X86 *x86, const char *bytes);
void x86_number(X86 *x86, uint64_t number, unsigned size);

// In these, `size` is zero, X86_WIDE or X86_BYTE. Between two memory operands they go through RAX.
// A move leaves the flags alone, and is omitted if it would change nothing.
void x86_move(X86 *x86, unsigned size, X86Operand to, X86Operand from);
void x86_alu(X86 *x86, X86Alu operation, unsigned size, X86Operand to, X86Operand from);
void x86_test(X86 *x86, X86Operand left, X86Operand right);
void x86_shift(X86 *x86, X86Shift shift, unsigned size, X86Operand operand, unsigned count);
void x86_multiply(X86 *x86, unsigned size, unsigned to, X86Operand from, int32_t factor);
void x86_load_constant(X86 *x86, unsigned to, uint64_t number);
void x86_load_address(X86 *x86, unsigned size, unsigned to, X86Operand memory);
// Sign-extends 32 bits to 64.
void x86_load_signed(X86 *x86, unsigned to, X86Operand from);

void x86_jump(X86 *x86, X86Condition condition, HostLabel label);
// A jump with a 32-bit displacement of zero, to be patched.
void x86_long_jump(X86 *x86, X86Condition condition);
// The four bytes that end a call or a RIP-relative operand.
void x86_relative(X86 *x86, HostLabel label);

#endif
