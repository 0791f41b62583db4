// Reads VAX bytes back into instructions, for the translator and the disassembler.
#ifndef JIT_VAX_DECODER_H
#define JIT_VAX_DECODER_H

#include "jit/vax/instruction.h"

// Decodes the instruction at an address. PC-relative operands and branch targets come out as
// VAX_MODE_LABEL with their address. Returns the length, a CASEL's table included, or zero if the
// bytes before `end` are no instruction of the subset.
size_t vax_decode(Base base, Address address, Address end, VaxInstruction *instruction);

static inline uint32_t vax_case_count(const VaxInstruction *casel) {
    return (uint32_t)casel->operands[2].value + 1;
}

// An entry in the table of a CASEL, given the address just after that table.
Address vax_case_target(Base base, const VaxInstruction *casel, Address next, uint32_t index);

#endif
