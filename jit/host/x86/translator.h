// The translator's conventions and state, shared by the files of this folder.
//
// The thirteen VAX registers live in host registers, zero-extended; RAX and RDX are scratch. RSP
// points at one fixed frame, however deep the VAX's calls go.
#ifndef JIT_HOST_X86_TRANSLATOR_H
#define JIT_HOST_X86_TRANSLATOR_H

#include "jit/host/walk.h"
#include "jit/host/x86/encoder.h"

// Offsets in the frame.
enum {
    FRAME_RETURN = 0, // where a host call leaves its address, which is never read
    FRAME_CPU = 8,
    FRAME_CONTINUATION = 16, // where host_run() goes on
    FRAME_SAVED_RBP = 24,
    FRAME_SAVED_RBX = 32,
    FRAME_DIVIDEND = 40,
    FRAME_DIVISOR = 48,
    FRAME_CARRY = 56,
    FRAME_SIZE = 64 + 128, // host_run() is inline, so its caller's red zone is in use
};

// F0 to F13 live in xmm registers, and the others in the VaxCpu.
enum { XMM_REALS = 14, XMM_SIGN = 14, XMM_SCRATCH = 15 };

// How the host's flags stand for the live condition codes. At a join they are always exact.
typedef enum {
    FLAGS_EXACT,    // N, Z, V and C are SF, ZF, OF and CF
    FLAGS_TESTED,   // the same, and V is known to be clear
    FLAGS_COMPARED, // after cmp: N is "less", and V is clear whatever OF says
    FLAGS_REAL,     // after ucomisd of the second operand with the first
} FlagsForm;

typedef struct {
    Walk walk;
    X86 x86;
    FlagsForm flags;
    bool product_in_rax; // an EMUL has left its result there for the EDIV that follows
    X86Operand operands[VAX_MAX_OPERANDS]; // of the instruction being translated
} Translator;

#define EAX x86_register(RAX)
#define EDX x86_register(RDX)

static inline X86Operand frame_slot(int32_t offset) {
    return x86_memory(RSP, offset);
}

// operands.c
X86Register host_register(unsigned vax_register);
X86Operand resolve_operand(Translator *translator, VaxOperand operand, VaxOperandType type);
// The register in which to compute a result: its destination if that is one, or else RAX.
X86Operand working_register(X86Operand destination);
// The operand itself, or RAX loaded with it if it is a constant.
X86Operand without_immediate(Translator *translator, X86Operand operand);
void load_signed_byte(X86 *x86, unsigned to, X86Operand from);

// quadwords.c
// Between RAX and the register pair that is the instruction's operand of this number.
void load_pair(Translator *translator, unsigned operand);
void store_pair(Translator *translator, unsigned operand);
void shift_quadword(Translator *translator);

// flags.c
// Sets the wanted codes from a result, with V and C clear.
void test_result(Translator *translator, X86Operand result);
// The same, but V is the OF that the last instruction left. Overwrites RAX and RDX.
void test_result_keeping_overflow(Translator *translator, X86Operand result);
// Sets V if DL is 1 and clears it if DL is 0, keeping the other codes. Overwrites RAX and RDX.
void take_overflow_from_dl(Translator *translator);
// Makes these codes exact. Overwrites RAX and RDX.
void make_flags_exact(Translator *translator, unsigned codes);
// These go around an instruction that must leave C alone, but whose translation would not.
void save_carry(Translator *translator);
void restore_carry(Translator *translator);
// Saves all the flags in RAX, and restores them.
void save_flags(Translator *translator);
void restore_flags(Translator *translator);

// Each of these returns false if the instruction is not of its kind.
bool translate_arithmetic(Translator *translator, VaxOpcode opcode);
bool translate_division(Translator *translator, VaxOpcode opcode);
bool translate_real(Translator *translator, VaxOpcode opcode);
bool translate_control(Translator *translator, VaxOpcode opcode);

// control.c
void jump_to(Translator *translator, X86Condition condition, Address target);
// The table's slot for the VAX address in a register. Overwrites RDX.
X86Operand table_slot(X86 *x86, const Runtime *runtime, unsigned address);

#endif
