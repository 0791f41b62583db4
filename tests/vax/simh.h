// Runs VAX code on SIMH's `vax`, the outside judge of our simulator and translator.
// Both functions explain any failure on stderr, and return false.
#ifndef TESTS_VAX_SIMH_H
#define TESTS_VAX_SIMH_H

#include "jit/vax/cpu.h"
#include "lib/base/text.h"

// The part of an arena that SIMH is given, at the same addresses: above 64 KiB, below 500 MiB, and
// a whole number of longwords.
typedef struct {
    Base base;
    Address start;
    size_t size;
} SimhMemory;

// Runs each CPU in turn up to its first XFC, and updates it and the memory. After a SERVICE, a CPU
// is as vax_simulate() leaves it; at any other XFC, its pc is that instruction's.
bool simh_run(SimhMemory memory, VaxCpu *cpus, size_t count);

// SIMH 3.8 negates signed integers in C, which goes wrong for -2^31: MNEGL of it leaves N clear,
// and EDIV by it or with it as the quotient reports an overflow, or crashes. Keep these from SIMH.
static inline bool simh_can_negate(uint32_t number) {
    return number != 1U << 31;
}

static inline bool simh_can_divide(int64_t dividend, int32_t divisor) {
    return divisor != INT32_MIN && dividend != INT64_MIN && dividend / divisor != INT32_MIN;
}

// Appends SIMH's disassembly of the instruction at each address, one to a line.
bool simh_disassemble(SimhMemory memory, const Address *addresses, size_t count, Text *lines);

#endif
