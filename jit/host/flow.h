// What any host needs to know about a run of VAX code: where control goes, and which condition
// codes are read. Branches are simplified on the way, undoing the detours that the VAX's short
// displacements force.
#ifndef JIT_HOST_FLOW_H
#define JIT_HOST_FLOW_H

#include "jit/vax/instruction.h"
#include "lib/base/vector.h"

typedef struct {
    VaxInstruction instruction;
    Address address;
    Address next;
    Address target;      // of a direct branch, jump or call, or a CASEL's default; else zero
    uint32_t first_case; // in case_targets
    uint8_t live_in;     // the condition codes that may yet be read
    uint8_t live_out;
    bool is_entry;   // declared, so it may be redirected
    bool is_landing; // an entry, or any other place that a call, return or resumption may reach
    bool is_branched_to;
    bool is_loop_head;
    bool is_reachable;
    bool is_absorbed; // a jump that the branch before it now makes
} VaxStep;

typedef struct {
    VECTOR(VaxStep) steps;
    VECTOR(Address) case_targets;
    Address start;
    Address end;
    uint32_t *step_numbers; // for each byte, one more than the step that starts there
} VaxFlow;

void flow_analyse(VaxFlow *flow, Base base, Address address, size_t length, const Address *entries,
                  size_t entry_count);
void flow_free(VaxFlow *flow);

// NULL if no instruction of this run starts at the address.
VaxStep *flow_step_at(const VaxFlow *flow, Address address);
// The step after this one, unless there is none or control may reach it in another way.
const VaxStep *flow_sole_successor(const VaxFlow *flow, const VaxStep *step);
// The condition codes that a direct branch to this address must deliver.
unsigned flow_live_at(const VaxFlow *flow, Address address);

// Whether control may arrive other than from the step before.
static inline bool step_is_join(const VaxStep *step) {
    return step->is_landing || step->is_branched_to;
}

#endif
