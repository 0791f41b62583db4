// A portable simulator of the VAX subset. It keeps nothing between runs, so code may be
// overwritten whenever the CPU is stopped.
#ifndef JIT_VAX_SIMULATOR_H
#define JIT_VAX_SIMULATOR_H

#include "jit/vax/cpu.h"

// Runs from cpu->pc to the next SERVICE.
void vax_simulate(Base base, VaxCpu *cpu);
// The same, but before each instruction it overwrites the words below SP, as an interrupt may.
void vax_simulate_interrupted(Base base, VaxCpu *cpu);
// Runs one instruction. False if that was a SERVICE.
bool vax_step(Base base, VaxCpu *cpu);

#endif
