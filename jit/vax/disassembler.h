// VAX code as text. The notation is SIMH's, so numbers are hexadecimal.
#ifndef JIT_VAX_DISASSEMBLER_H
#define JIT_VAX_DISASSEMBLER_H

#include "jit/vax/instruction.h"
#include "lib/base/text.h"

// Appends one instruction, such as "MOVL 0B(R2)[R3],R0", with no newline.
void vax_format(Text *text, const VaxInstruction *instruction);

// Appends a line of address, bytes and assembly for each instruction and CASEL table entry.
void vax_disassemble(Text *text, Base base, Address address, size_t length);

#endif
