// The state of a stopped VAX, shared by the simulator and by translated code.
//
// Both run from `pc` until a SERVICE instruction. The caller may then change anything, and resume
// at a declared entry or just after a SERVICE. Meanwhile it may run other VaxCpus.
#ifndef JIT_VAX_CPU_H
#define JIT_VAX_CPU_H

#include "jit/vax/instruction.h"

typedef struct {
    uint32_t registers[VAX_SP + 1];
    Address pc;               // after a stop, the address that follows the SERVICE
    uint32_t service;         // that instruction's number
    uint32_t condition_codes; // kept by the simulator only
    // Valid after a stop, but lost on resuming.
    double reals[VAX_REAL_REGISTERS];
} VaxCpu;

#endif
