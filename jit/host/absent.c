// Stands in for the translator in a build that has none. No Host is ever made.
#include "jit/host/host.h"

#include "lib/base/memory.h"

#define UNUSED __attribute__((unused))

static _Noreturn void no_host(void) {
    panic("this build has no translator");
}

Host *host_create(UNUSED Base base, UNUSED Address code_start, UNUSED size_t code_size,
                  UNUSED size_t cache_size) {
    return NULL;
}

void host_destroy(UNUSED Host *host) {}

HostResult host_replace(UNUSED Host *host, UNUSED Address replaced, UNUSED Address address,
                        UNUSED size_t length, UNUSED const Address *entries,
                        UNUSED size_t entry_count) {
    no_host();
}

#if !HAS_TRANSLATOR // the linter reads this file in any build
void host_enter(UNUSED uintptr_t routine, UNUSED VaxCpu *cpu) {
    no_host();
}
#endif

HostResult host_redirect(UNUSED Host *host, UNUSED Address from, UNUSED Address to) {
    no_host();
}

void host_reset(UNUSED Host *host) {
    no_host();
}

HostCode host_code(UNUSED const Host *host, UNUSED Address address, UNUSED size_t length) {
    no_host();
}
