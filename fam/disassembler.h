// Bytecode as text, for --dump=fam and the JIT's listings.
#ifndef FAM_DISASSEMBLER_H
#define FAM_DISASSEMBLER_H

#include "fam/unit.h"
#include "lib/base/text.h"

// Appends the literals, functions and exports. The unit need not be valid.
void disassemble_unit(Text *text, const Unit *unit);

void disassemble_function(Text *text, const Unit *unit, uint32_t index);

// Appends the name and operands, such as `Call 2 (fib)`, with no newline.
void disassemble_instruction(Text *text, const Unit *unit, const Instruction *instruction);

#endif
