// The translator's conventions and state, shared by the files of this folder.
//
// The thirteen VAX registers live in w0 to w12, zero-extended. There are host registers enough for
// all else that translated code needs, so it never touches the C stack. enter.h lists them again
// for the C compiler, to which x18, x19 and x29 belong.
#ifndef JIT_HOST_ARM64_TRANSLATOR_H
#define JIT_HOST_ARM64_TRANSLATOR_H

#include "jit/host/arm64/encoder.h"
#include "jit/host/walk.h"

enum {
    // Scratch, within one VAX instruction. A result that is bound for memory is made in LEFT.
    LEFT = 13,
    RIGHT = 14,
    EXTRA = 15,
    PLACE = 16, // a memory operand's address

    CPU = 20,
    CONTINUATION = 21, // where host_run() goes on
    TABLE = 22,        // Runtime.table
    ARENA = 23,        // Runtime.base
    LOW_DATA = 24,     // the host's address for LOWEST_DATA
    SAVED_CARRY = 25,
    QUADWORD = 26, // a pair of VAX registers as one number
};

// F0 to F21 live in the d registers that C does not preserve, and the others in the VaxCpu.
enum { HOST_REALS = 22, LEFT_REAL = 30, RIGHT_REAL = 31 };

// How the host's flags stand for the live condition codes: for each, when it is set.
typedef struct {
    ArmCondition negative, zero, overflow, carry;
    ArmCondition negative_or_zero; // NEVER if no one condition says so
} Flags;

typedef struct {
    Walk walk;
    Layout *code;
    Flags flags;
    // Nonzero if an instruction has left its test to the branch that follows: the CBZ or TBZ that
    // is taken if the code which that branch reads is set.
    ArmBranch fused_test;
    bool keeps_carry; // C, which this instruction must pass on, is in SAVED_CARRY
    bool has_product; // an EMUL has left its result in QUADWORD for the EDIV that follows
    // Those of the instruction being translated. What a memory operand's registers are owed or
    // stepped by is in its value, and its mode is a displacement or absolute.
    VaxOperand operands[VAX_MAX_OPERANDS];
} Translator;

static inline ArmRegister host_register(unsigned vax_register) {
    return MIN(vax_register, VAX_GENERAL_REGISTERS);
}

static inline ArmRegister host_real(unsigned number) {
    return number < 8 ? number : number + 8;
}

static inline bool is_constant(VaxOperand operand) {
    return operand.mode == VAX_MODE_CONSTANT;
}

// operands.c. None of these changes the flags.
VaxOperand resolve_operand(Translator *translator, VaxOperand operand, VaxOperandType type);
// A register that holds the address: the operand's own base, or `scratch`.
ArmRegister address_in(Translator *translator, VaxOperand memory, unsigned size,
                       ArmRegister scratch);
void access_memory(Translator *translator, uint32_t opcode, ArmRegister data, VaxOperand memory);
// A register that holds the longword: its own, or `scratch`.
ArmRegister value_in(Translator *translator, VaxOperand operand, ArmRegister scratch);
// The same, but ARM_ZERO for a constant zero.
ArmRegister value_or_zero(Translator *translator, VaxOperand operand, ArmRegister scratch);
// The same for a byte, above which the register may hold anything.
ArmRegister byte_in(Translator *translator, VaxOperand operand, ArmRegister scratch);
// The register in which to compute a result: its destination if that is one, or else LEFT.
ArmRegister result_register(VaxOperand destination);
void store_result(Translator *translator, ArmRegister result, VaxOperand destination);

// flags.c
// The host's N, Z and V are the VAX's, and its C is the opposite, as after a subtraction. They are
// so wherever paths meet.
extern const Flags exact_flags;
extern const Flags addition_flags;
extern const Flags comparison_flags;
extern const Flags real_comparison_flags;
extern const Flags result_flags; // after a comparison with zero
// The condition that says whether any of these codes is set, or false if there is none.
bool find_condition(Flags flags, unsigned codes, ArmCondition *condition);
// Goes before an instruction that sets codes, but must leave C alone.
void save_carry(Translator *translator);
// The host's flags have just been set, and stand so for the instruction's codes.
void note_flags(Translator *translator, Flags flags);
// Sets the wanted codes from a result, with V clear.
void test_result(Translator *translator, ArmRegister result);
// The same, but V is set if the condition now holds.
void test_result_with_overflow(Translator *translator, ArmRegister result, ArmCondition overflow);
// The same for a result in QUADWORD.
void test_quadword(Translator *translator, ArmCondition overflow);
// Sets the wanted codes from the bits of a register that a mask selects.
void test_bits(Translator *translator, ArmRegister tested, uint32_t mask);
// Makes the host's carry the VAX's C, or its opposite.
void load_carry(Translator *translator, bool opposite);
void make_flags_exact(Translator *translator, unsigned codes);

// Each of these returns false if the instruction is not of its kind.
bool translate_arithmetic(Translator *translator, VaxOpcode opcode);
bool translate_division(Translator *translator, VaxOpcode opcode);
bool translate_real(Translator *translator, VaxOpcode opcode);
bool translate_control(Translator *translator, VaxOpcode opcode);

// arithmetic.c
// Whether the 64 bits in a register are a signed longword: IF_NOT_EQUAL if they are not.
void compare_with_low_half(Layout *code, ArmRegister quadword);

// quadwords.c
// Between QUADWORD and a pair of VAX registers.
void load_pair(Layout *code, VaxOperand pair);
void store_pair(Layout *code, VaxOperand pair);
void shift_quadword(Translator *translator, VaxOperand count, VaxOperand from, VaxOperand to);

// control.c
// `branch` may be ARM_B or ARM_BL too.
void branch_to(Translator *translator, ArmBranch branch, Address target);
// BR, BLR or RET to the code for the VAX address in a register.
void go_through_table(Layout *code, uint32_t opcode, ArmRegister address);

#endif
