// The C side of runtime.c.
#ifndef JIT_HOST_X86_ENTER_H
#define JIT_HOST_X86_ENTER_H

#include "jit/vax/cpu.h"
#include "lib/base/memory.h"

INLINE void host_enter(uintptr_t routine, VaxCpu *cpu) {
    __asm__ volatile("lea 1f(%%rip), %%rdx\n\tjmp *%%rax\n1:"
                     : "+a"(routine), "+D"(cpu)
                     :
                     : "rcx", "rdx", "rsi", "r8", "r9", "r10", "r11", "r12", "r13", "r14", "r15",
                       "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", "xmm8",
                       "xmm9", "xmm10", "xmm11", "xmm12", "xmm13", "xmm14", "xmm15", "cc",
                       "memory");
}

#endif
