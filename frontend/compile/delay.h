// The simplifier moves no read of a field past a call, as that would keep the whole block alive.
// But often the block outlives the call in any case. The read then does move to its only use, which
// spares the other paths a load and the frame a slot.
#ifndef FRONTEND_COMPILE_DELAY_H
#define FRONTEND_COMPILE_DELAY_H

#include "frontend/compile/lambda.h"

// This comes after the simplifier, which could remove the uses that it relies on.
void delay_reads(Program *program);

#endif
