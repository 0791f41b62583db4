// The subset of the VAX that the JIT emits: one table of instructions, and their operands.
//
// Encodings and condition codes are DEC's. The only extension is XFC, which the architecture
// leaves to customers: a function byte after it selects a runtime service or an IEEE operation.
// Operands are in the VAX's order, destination last: `SUBL3 a, b, c` is c = b - a, `DIVL3 a, b, c`
// is c = b / a, and `CMPL a, b; BLSS` branches if a < b. docs/vax.md has the details.
#ifndef JIT_VAX_INSTRUCTION_H
#define JIT_VAX_INSTRUCTION_H

#include "gc/value.h"

// X(name, encoding, operand types, condition codes read, condition codes written)
// clang-format off
#define VAX_INSTRUCTIONS(X)                                                                     \
    X(MOVL,    0xD0,   (VAX_RL, VAX_WL),                 0,             VAX_NZV)                \
    X(MOVB,    0x90,   (VAX_RB, VAX_WB),                 0,             VAX_NZV)                \
    X(MOVZBL,  0x9A,   (VAX_RB, VAX_WL),                 0,             VAX_NZV)                \
    X(MOVZWL,  0x3C,   (VAX_RW, VAX_WL),                 0,             VAX_NZV)                \
    X(MOVAB,   0x9E,   (VAX_AB, VAX_WL),                 0,             VAX_NZV)                \
    X(PUSHL,   0xDD,   (VAX_RL),                         0,             VAX_NZV)                \
    X(PUSHAB,  0x9F,   (VAX_AB),                         0,             VAX_NZV)                \
    X(CLRL,    0xD4,   (VAX_WL),                         0,             VAX_NZV)                \
    X(MNEGL,   0xCE,   (VAX_RL, VAX_WL),                 0,             VAX_NZVC)               \
    X(ADDL2,   0xC0,   (VAX_RL, VAX_ML),                 0,             VAX_NZVC)               \
    X(ADDL3,   0xC1,   (VAX_RL, VAX_RL, VAX_WL),         0,             VAX_NZVC)               \
    X(SUBL2,   0xC2,   (VAX_RL, VAX_ML),                 0,             VAX_NZVC)               \
    X(SUBL3,   0xC3,   (VAX_RL, VAX_RL, VAX_WL),         0,             VAX_NZVC)               \
    X(ADWC,    0xD8,   (VAX_RL, VAX_ML),                 VAX_C,         VAX_NZVC)               \
    X(SBWC,    0xD9,   (VAX_RL, VAX_ML),                 VAX_C,         VAX_NZVC)               \
    X(MULL2,   0xC4,   (VAX_RL, VAX_ML),                 0,             VAX_NZVC)               \
    X(MULL3,   0xC5,   (VAX_RL, VAX_RL, VAX_WL),         0,             VAX_NZVC)               \
    X(DIVL2,   0xC6,   (VAX_RL, VAX_ML),                 0,             VAX_NZVC)               \
    X(DIVL3,   0xC7,   (VAX_RL, VAX_RL, VAX_WL),         0,             VAX_NZVC)               \
    /* factor, factor, addend, product */                                                       \
    X(EMUL,    0x7A,   (VAX_RL, VAX_RL, VAX_RL, VAX_WQ), 0,             VAX_NZVC)               \
    /* divisor, dividend, quotient, remainder */                                                \
    X(EDIV,    0x7B,   (VAX_RL, VAX_RQ, VAX_WL, VAX_WL), 0,             VAX_NZVC)               \
    X(ASHL,    0x78,   (VAX_CB, VAX_RL, VAX_WL),         0,             VAX_NZVC)               \
    X(ASHQ,    0x79,   (VAX_RB, VAX_RQ, VAX_WQ),         0,             VAX_NZVC)               \
    /* position, size, register, result */                                                      \
    X(EXTZV,   0xEF,   (VAX_CL, VAX_CB, VAX_VR, VAX_WL), 0,             VAX_NZV)                \
    X(ROTL,    0x9C,   (VAX_CB, VAX_RL, VAX_WL),         0,             VAX_NZV)                \
    X(BICL2,   0xCA,   (VAX_RL, VAX_ML),                 0,             VAX_NZV)                \
    X(BICL3,   0xCB,   (VAX_RL, VAX_RL, VAX_WL),         0,             VAX_NZV)                \
    X(BISL2,   0xC8,   (VAX_RL, VAX_ML),                 0,             VAX_NZV)                \
    X(BISL3,   0xC9,   (VAX_RL, VAX_RL, VAX_WL),         0,             VAX_NZV)                \
    X(XORL2,   0xCC,   (VAX_RL, VAX_ML),                 0,             VAX_NZV)                \
    X(XORL3,   0xCD,   (VAX_RL, VAX_RL, VAX_WL),         0,             VAX_NZV)                \
    X(MCOML,   0xD2,   (VAX_RL, VAX_WL),                 0,             VAX_NZV)                \
    X(CMPL,    0xD1,   (VAX_RL, VAX_RL),                 0,             VAX_NZVC)               \
    X(TSTL,    0xD5,   (VAX_RL),                         0,             VAX_NZVC)               \
    X(BITL,    0xD3,   (VAX_RL, VAX_RL),                 0,             VAX_NZV)                \
    /* Conditional branches, each next to its inverse. */                                       \
    X(BNEQ,    0x12,   (VAX_BB),                         VAX_Z,         0)                      \
    X(BEQL,    0x13,   (VAX_BB),                         VAX_Z,         0)                      \
    X(BGTR,    0x14,   (VAX_BB),                         VAX_N | VAX_Z, 0)                      \
    X(BLEQ,    0x15,   (VAX_BB),                         VAX_N | VAX_Z, 0)                      \
    X(BGEQ,    0x18,   (VAX_BB),                         VAX_N,         0)                      \
    X(BLSS,    0x19,   (VAX_BB),                         VAX_N,         0)                      \
    X(BGTRU,   0x1A,   (VAX_BB),                         VAX_C | VAX_Z, 0)                      \
    X(BLEQU,   0x1B,   (VAX_BB),                         VAX_C | VAX_Z, 0)                      \
    X(BVC,     0x1C,   (VAX_BB),                         VAX_V,         0)                      \
    X(BVS,     0x1D,   (VAX_BB),                         VAX_V,         0)                      \
    X(BGEQU,   0x1E,   (VAX_BB),                         VAX_C,         0)                      \
    X(BLSSU,   0x1F,   (VAX_BB),                         VAX_C,         0)                      \
    X(BLBS,    0xE8,   (VAX_RL, VAX_BB),                 0,             0)                      \
    X(BLBC,    0xE9,   (VAX_RL, VAX_BB),                 0,             0)                      \
    X(BRB,     0x11,   (VAX_BB),                         0,             0)                      \
    X(BRW,     0x31,   (VAX_BW),                         0,             0)                      \
    X(JMP,     0x17,   (VAX_AB),                         0,             0)                      \
    X(JSB,     0x16,   (VAX_AB),                         0,             0)                      \
    X(RSB,     0x05,   (VAX_UNUSED),                     0,             0)                      \
    /* selector, base, limit; then limit + 1 word displacements */                              \
    X(CASEL,   0xCF,   (VAX_RL, VAX_CL, VAX_CL),         0,             VAX_NZVC)               \
    /* XFC and its function byte. SERVICE stops the CPU; the rest work on IEEE doubles. */      \
    X(SERVICE, 0xFC00, (VAX_NL),                         0,             0)                      \
    X(FLOAD,   0xFC01, (VAX_MD, VAX_FR),                 0,             0)                      \
    X(FSTORE,  0xFC02, (VAX_FR, VAX_MD),                 0,             0)                      \
    X(FMOVE,   0xFC03, (VAX_FR, VAX_FR),                 0,             0)                      \
    X(FADD,    0xFC04, (VAX_FR, VAX_FR, VAX_FR),         0,             0)                      \
    /* As in SUBL3 and DIVL3, the second operand is the one on the left. */                     \
    X(FSUB,    0xFC05, (VAX_FR, VAX_FR, VAX_FR),         0,             0)                      \
    X(FMUL,    0xFC06, (VAX_FR, VAX_FR, VAX_FR),         0,             0)                      \
    X(FDIV,    0xFC07, (VAX_FR, VAX_FR, VAX_FR),         0,             0)                      \
    X(FNEG,    0xFC08, (VAX_FR, VAX_FR),                 0,             0)                      \
    X(FSQRT,   0xFC09, (VAX_FR, VAX_FR),                 0,             0)                      \
    X(FABS,    0xFC0C, (VAX_FR, VAX_FR),                 0,             0)                      \
    X(FCVTL,   0xFC0A, (VAX_RL, VAX_FR),                 0,             0)                      \
    /* N is a < b and Z is a = b. BLSS, BLEQ and BEQL fail on a NaN; their inverses branch. */  \
    X(FCMP,    0xFC0B, (VAX_FR, VAX_FR),                 0,             VAX_NZVC)

typedef enum {
#define X(name, ...) VAX_##name,
    VAX_INSTRUCTIONS(X)
#undef X
    VAX_OPCODE_COUNT
} VaxOpcode;

enum {
#define X(name, encoding, ...) VAX_ENCODING_##name = (encoding),
    VAX_INSTRUCTIONS(X)
#undef X
};
// clang-format on

// Condition codes, as in the processor status longword.
enum { VAX_C = 1, VAX_V = 2, VAX_Z = 4, VAX_N = 8, VAX_NZV = 14, VAX_NZVC = 15 };

enum {
    VAX_GENERAL_REGISTERS = 12, // R0 to R11; AP and FP are outside the subset
    VAX_SP = 14,
    VAX_PC = 15,
    VAX_REAL_REGISTERS = 64,
    VAX_MAX_OPERANDS = 4,
    VAX_MAX_LITERAL = 63,
    VAX_XFC = 0xFC,
    VAX_SERVICE_SIZE = 6, // bytes in a SERVICE
    VAX_JUMP_SIZE = 6,    // bytes in JMP @#address
};

// What an instruction does with an operand, in the notation of DEC's handbook where it has one.
typedef enum {
    VAX_UNUSED,
    VAX_RB, // read a byte
    VAX_RW, // read a word
    VAX_RL, // read a longword
    VAX_WB, // write a byte, in memory
    VAX_WL, // write a longword
    VAX_ML, // modify a longword
    VAX_RQ, // read a register pair: Rn is the low half, Rn+1 the high
    VAX_WQ, // write a register pair
    VAX_VR, // a register that holds all of a field of bits
    VAX_AB, // take the address of a byte
    VAX_CB, // a constant signed byte
    VAX_CL, // a constant longword
    VAX_BB, // a branch target, as a byte displacement
    VAX_BW, // a branch target, as a word displacement
    VAX_NL, // a number, as four bytes with no specifier
    VAX_MD, // a double in memory; an index counts eight bytes
    VAX_FR, // an extension register, as one byte
} VaxOperandType;

typedef struct {
    const char *name;
    uint16_t encoding;
    uint8_t types[VAX_MAX_OPERANDS]; // VaxOperandType
    uint8_t reads;
    uint8_t writes;
} VaxOpcodeInfo;

extern const VaxOpcodeInfo vax_opcodes[VAX_OPCODE_COUNT];

// The assembler picks the shortest encoding of each mode.
typedef enum {
    VAX_MODE_NONE,
    VAX_MODE_CONSTANT,      // #value: short literal or immediate
    VAX_MODE_REGISTER,      // Rn
    VAX_MODE_REAL,          // Fn
    VAX_MODE_AUTOINCREMENT, // (Rn)+
    VAX_MODE_AUTODECREMENT, // -(Rn)
    VAX_MODE_DISPLACEMENT,  // value(Rn), or (Rn) for zero
    VAX_MODE_ABSOLUTE,      // @#value
    VAX_MODE_LABEL,         // PC-relative. `value` is a label, or once decoded an address.
} VaxMode;

// The high four bits of an operand specifier, whose low four name a register. With PC for that
// register, autoincrement is an immediate, its deferred form an absolute address, and a
// displacement is relative.
typedef enum {
    VAX_SPECIFIER_INDEX = 4, // anything lower is a short literal
    VAX_SPECIFIER_REGISTER = 5,
    VAX_SPECIFIER_DEFERRED = 6,
    VAX_SPECIFIER_AUTODECREMENT = 7,
    VAX_SPECIFIER_AUTOINCREMENT = 8,
    VAX_SPECIFIER_AUTOINCREMENT_DEFERRED = 9,
    VAX_SPECIFIER_BYTE_DISPLACEMENT = 10,
    VAX_SPECIFIER_WORD_DISPLACEMENT = 12,
    VAX_SPECIFIER_LONG_DISPLACEMENT = 14,
} VaxSpecifier;

typedef struct {
    uint8_t mode; // VaxMode
    uint8_t base; // the register's number
    bool indexed;
    uint8_t index;
    int32_t value;
} VaxOperand;

typedef struct {
    VaxOpcode opcode;
    VaxOperand operands[VAX_MAX_OPERANDS];
} VaxInstruction;

// Never zero, so that zero can mean none.
typedef uint32_t VaxLabel;

// Takes signed and unsigned 32-bit numbers alike.
static inline VaxOperand vax_constant(int64_t value) {
    return (VaxOperand){.mode = VAX_MODE_CONSTANT, .value = (int32_t)value};
}

static inline VaxOperand vax_register(unsigned number) {
    return (VaxOperand){.mode = VAX_MODE_REGISTER, .base = (uint8_t)number};
}

static inline VaxOperand vax_real(unsigned number) {
    return (VaxOperand){.mode = VAX_MODE_REAL, .base = (uint8_t)number};
}

// displacement(base)
static inline VaxOperand vax_at(unsigned base, int32_t displacement) {
    return (VaxOperand){
        .mode = VAX_MODE_DISPLACEMENT, .base = (uint8_t)base, .value = displacement};
}

static inline VaxOperand vax_increment(unsigned base) {
    return (VaxOperand){.mode = VAX_MODE_AUTOINCREMENT, .base = (uint8_t)base};
}

static inline VaxOperand vax_decrement(unsigned base) {
    return (VaxOperand){.mode = VAX_MODE_AUTODECREMENT, .base = (uint8_t)base};
}

static inline VaxOperand vax_absolute(Address address) {
    return (VaxOperand){.mode = VAX_MODE_ABSOLUTE, .value = (int32_t)address};
}

static inline VaxOperand vax_label(VaxLabel label) {
    return (VaxOperand){.mode = VAX_MODE_LABEL, .value = (int32_t)label};
}

// operand[index], for vax_at() and vax_absolute(). The index counts in units of the operand's size.
static inline VaxOperand vax_indexed(VaxOperand operand, unsigned index) {
    operand.indexed = true;
    operand.index = (uint8_t)index;
    return operand;
}

static inline bool vax_same_operand(VaxOperand a, VaxOperand b) {
    return a.mode == b.mode && a.base == b.base && a.value == b.value && a.indexed == b.indexed &&
           a.index == b.index;
}

static inline bool vax_is_memory(VaxOperand operand) {
    return operand.mode >= VAX_MODE_AUTOINCREMENT;
}

// Whether it is in memory, at an address that its base register is part of.
static inline bool vax_has_base(VaxOperand operand) {
    return operand.mode >= VAX_MODE_AUTOINCREMENT && operand.mode <= VAX_MODE_DISPLACEMENT;
}

static inline bool vax_steps_register(VaxOperand operand) {
    return operand.mode == VAX_MODE_AUTOINCREMENT || operand.mode == VAX_MODE_AUTODECREMENT;
}

// These three name runs of rows in the table.
static inline bool vax_is_move(VaxOpcode opcode) {
    return opcode <= VAX_CLRL;
}

static inline bool vax_is_real(VaxOpcode opcode) {
    return opcode >= VAX_FLOAD;
}

static inline bool vax_is_conditional(VaxOpcode opcode) {
    return opcode >= VAX_BNEQ && opcode <= VAX_BLBC;
}

// For a branch on condition codes: whether it is taken if any that it reads is set, or if none is.
static inline bool vax_branches_if_set(VaxOpcode branch) {
    return vax_opcodes[branch].encoding & 1;
}

// The conditional branch that is taken exactly when this one is not.
static inline VaxOpcode vax_inverse(VaxOpcode branch) {
    return (VaxOpcode)(VAX_BNEQ + ((branch - VAX_BNEQ) ^ 1));
}

unsigned vax_operand_count(VaxOpcode opcode);
// Bytes in an operand of this type: the step of (Rn)+ and the scale of an index.
unsigned vax_operand_size(VaxOperandType type);

// Whether the subset has this instruction. Besides each operand's fitting its type, a register
// that one operand steps may not itself be a later operand, nor be written by an earlier one.
bool vax_in_subset(const VaxInstruction *instruction);

#endif
