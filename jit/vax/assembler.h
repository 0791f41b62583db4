// Collects VAX instructions with symbolic labels, then encodes them for an address.
//
// Branches reach any distance. BRB and BRW mean the same here, and become the shortest of BRB,
// BRW and JMP; a conditional branch that is out of range becomes its inverse over one of those.
// A branch's target is vax_label() or, for code outside this assembly, vax_absolute().
// A form outside the subset is a panic. A zeroed VaxAssembler is empty and ready for use.
#ifndef JIT_VAX_ASSEMBLER_H
#define JIT_VAX_ASSEMBLER_H

#include "jit/vax/instruction.h"
#include "lib/base/text.h"
#include "lib/base/vector.h"

typedef struct VaxItem VaxItem;

typedef struct {
    Text fixed;              // the instructions that name no label, already encoded
    VECTOR(VaxItem) items;   // the other instructions, and the labels, in order
    VECTOR(uint32_t) labels; // each label's item
    VECTOR(VaxLabel) case_targets;
    Text code; // the result of vax_assemble()
    Address address;
} VaxAssembler;

// VAX_EMIT(assembler, ADDL2, vax_constant(4), vax_register(VAX_SP)); VAX_EMIT(assembler, RSB, {0})
#define VAX_EMIT(assembler, name, ...) \
    vax_emit(assembler, (VaxInstruction){VAX_##name, {__VA_ARGS__}})

void vax_emit(VaxAssembler *assembler, VaxInstruction instruction);
// CASEL: goes to targets[selector - base], or on to the next instruction if there is no such one.
void vax_emit_case(VaxAssembler *assembler, VaxOperand selector, int32_t base,
                   const VaxLabel *targets, size_t count);

VaxLabel vax_new_label(VaxAssembler *assembler);
// Makes the label name the next instruction.
void vax_bind(VaxAssembler *assembler, VaxLabel label);

// Encodes everything into `code`, to run at this address, and returns its length in bytes. The
// length does not depend on the address, and the call may be repeated.
size_t vax_assemble(VaxAssembler *assembler, Address address);
// Where the last vax_assemble() put a label.
Address vax_label_address(const VaxAssembler *assembler, VaxLabel label);
// Frees everything, and leaves the assembler empty.
void vax_assembler_free(VaxAssembler *assembler);

// Overwrites the VAX_JUMP_SIZE bytes at `from` with JMP @#to.
void vax_patch_jump(Base base, Address from, Address to);

#endif
