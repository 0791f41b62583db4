// The C side of runtime.c. The registers are those of translator.h.
#ifndef JIT_HOST_ARM64_ENTER_H
#define JIT_HOST_ARM64_ENTER_H

#include "jit/vax/cpu.h"
#include "lib/base/memory.h"

// The hint is `bti j`, which lets an indirect jump land in a program built with branch protection.
INLINE void host_enter(uintptr_t routine, VaxCpu *cpu) {
    register uintptr_t target __asm__("x16") = routine;
    register VaxCpu *state __asm__("x20") = cpu;
    __asm__ volatile("adr x21, 1f\n\tbr %0\n1:\thint #36"
                     : "+r"(target)
                     : "r"(state)
                     : "x0", "x1", "x2", "x3", "x4", "x5", "x6", "x7", "x8", "x9", "x10", "x11",
                       "x12", "x13", "x14", "x15", "x17", "x21", "x22", "x23", "x24", "x25", "x26",
                       "x30", "v0", "v1", "v2", "v3", "v4", "v5", "v6", "v7", "v16", "v17", "v18",
                       "v19", "v20", "v21", "v22", "v23", "v24", "v25", "v26", "v27", "v28", "v29",
                       "v30", "v31", "cc", "memory");
}

#endif
