// Runs VAX code at native speed by translating it to the host's instructions.
//
// The translator sees only VAX bytes and their entry points. What it asks of that code:
//   - Condition codes are dead at entries, and across JSB, RSB, CASEL, SERVICE and any jump that
//     is indirect or leaves its translation.
//   - RSB, JMP (Rn) and JSB (Rn) go only to declared entries, to the instruction after a JSB or a
//     SERVICE, or to a label whose address a MOVAB or PUSHAB of the same translation takes.
//   - A direct jump to another translation goes to one of its entries. That translation may be
//     made later, so long as the jump does not run first.
//   - No data lies in the first or last 64 KiB of the address space, and no divisor is zero.
#ifndef JIT_HOST_HOST_H
#define JIT_HOST_HOST_H

#include "jit/vax/cpu.h"
#include "lib/base/memory.h"

#if !HAS_TRANSLATOR
_Noreturn void host_enter(uintptr_t routine, VaxCpu *cpu);
#elif defined(__aarch64__)
#include "jit/host/arm64/enter.h"
#else
#include "jit/host/x86/enter.h"
#endif

typedef struct Host Host;

typedef enum {
    HOST_OK,
    HOST_CACHE_FULL,           // nothing has changed; host_reset() makes room
    HOST_NO_EXECUTABLE_MEMORY, // the system refused; no translated code may run any more
} HostResult;

typedef struct {
    const uint8_t *start;
    size_t size;
} HostCode;

// For VAX code within [code_start, code_start + code_size), and at most `cache_size` bytes of host
// code (allow four for each VAX byte). Reserves 8 * code_size + cache_size bytes of address space.
// NULL if this build has no translator, or the system gives no executable memory.
Host *host_create(Base base, Address code_start, size_t code_size, size_t cache_size);
void host_destroy(Host *host);

// Translates `length` bytes of whole instructions. Unless `replaced` is zero, also redirects that
// entry to their start, which is cheaper than doing so afterwards.
HostResult host_replace(Host *host, Address replaced, Address address, size_t length,
                        const Address *entries, size_t entry_count);

static inline HostResult host_translate(Host *host, Address address, size_t length,
                                        const Address *entries, size_t entry_count) {
    return host_replace(host, 0, address, length, entries, entry_count);
}

// Runs from cpu->pc to the next SERVICE. The other functions may be called while CPUs are stopped.
// This jumps in and out, where a call would upset the processor's prediction of returns: for
// speed, keep it in the same function as the loop that serves the CPU.
INLINE void host_run(Host *host, VaxCpu *cpu) {
    host_enter(*(const uintptr_t *)host, cpu);
}

// The entry `from` has been overwritten with JMP @#to, where `to` is an entry too. Everything that
// led to the first now leads straight to the second. An entry may be redirected many times.
HostResult host_redirect(Host *host, Address from, Address to);

// Forgets every translation.
void host_reset(Host *host);

// The host code made from the VAX instructions in [address, address + length), which lie in one
// translation. Empty if there is none.
HostCode host_code(const Host *host, Address address, size_t length);

#endif
