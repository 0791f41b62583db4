// How compiled ML uses the VAX.
//
// Arguments go in R0 upwards, the closure after them, and any beyond the registers in
// Registers.extra_arguments. A call is JSB, and its result comes back in R0. The caller saves what
// it needs in its frame, which is the words below its return address. Nothing below SP is
// live, since an interrupt may overwrite it between any two instructions.
//
// A trap frame is the interpreter's: the handler's address, and above it the enclosing trap's. A
// handler starts with SP at the first of these, the exception's identity in R0 and its value in
// R1.
#ifndef JIT_VAX_CONVENTION_H
#define JIT_VAX_CONVENTION_H

#include "fam/hooks.h"

enum {
    ARGUMENT_REGISTERS = 8,
    VALUE_REGISTERS = 10,
    PAIR_REGISTER = 9,     // with the next, holds the quadword of EMUL, EDIV and ASHQ
    SCRATCH_REGISTER = 10, // in a call of an unknown function, that function
    HEAP_REGISTER = 11,    // Registers.heap_next
    SCRATCH_REAL = 0,
};

// What a SERVICE instruction asks for. The numbers below these are primitives, which have their
// arguments on the stack, the first at SP.
enum {
    // With the function in the scratch register, the frame at SP, or the exception in R0 and R1.
    SERVICE_FIRST_STUB = PRIMITIVE_COUNT,
    SERVICE_FIRST_EXIT = SERVICE_FIRST_STUB + STUB_COUNT,
};

// A function's gate is where VAX code calls it: two copies of an instruction that names the
// function, then a jump to STUB_CALL. The first is overwritten with a jump to the function's
// region, or, if that must no longer run, to the second.
enum { GATE_SECOND_COPY = 7 };

static inline Address extra_argument_address(int32_t argument) {
    return REGISTER_ADDRESS(extra_arguments) + (Address)(argument - ARGUMENT_REGISTERS) * WORD_SIZE;
}

#endif
