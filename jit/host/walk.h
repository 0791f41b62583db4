// Takes a host's translator through the steps of a flow, and looks after what happens between
// them: joins, links, and the additions to registers that have been put off.
#ifndef JIT_HOST_WALK_H
#define JIT_HOST_WALK_H

#include "jit/host/backend.h"
#include "jit/host/layout.h"

// Up to this many cases, comparisons beat an indirect jump.
enum { MAX_COMPARED_CASES = 3 };

// The first member of a host's own state. The host sets the first four fields.
typedef struct {
    Runtime *runtime;
    const VaxFlow *flow;
    Translation *result; // until the layout, a link's site is a label
    Layout *layout;
    HostLabel stop;
    bool falls_in; // whether the code so far runs on into what comes next
    // Constants that each VAX register is still owed. Addresses allow for them, so that a run of
    // pushes, autoincrements and adjustments costs one addition at most.
    uint32_t owed[VAX_SP + 1];
    const VaxStep *step; // the one being translated
    unsigned wanted;     // the condition codes that it sets and that are read
} Walk;

// Fills in the result with code that is to be copied to `origin`, and frees the layout.
void walk_translate(Walk *walk, uintptr_t origin);

// Adds what is owed to every register, leaving the flags alone.
void walk_settle(Walk *walk);
// What to add to a memory operand's registers as they now stand. Any step becomes owed.
int32_t walk_displacement(Walk *walk, VaxOperand operand, unsigned size);

// False if the way to this target must be a link.
bool walk_find_label(const Walk *walk, Address target, HostLabel *label);
// A link whose site is here.
void walk_link(Walk *walk, LinkKind kind, Address entry);
// Ends the step by going to its target, which needs no jump if that comes next.
void walk_to_target(Walk *walk);
// The targets of the step, a CASEL, and a table of the host addresses of their code.
const Address *walk_cases(const Walk *walk);
HostLabel walk_case_table(Walk *walk);

// Each host defines the rest.

// Translates walk->step, given with any push as a move. Registers that it reads are settled.
void backend_step(Walk *walk, const VaxInstruction *instruction);
// Leaves the flags alone.
void backend_add(Walk *walk, unsigned vax_register, uint32_t constant);
void backend_jump(Walk *walk, Address target);
// Gives these condition codes the one form that they have wherever paths meet.
void backend_make_exact(Walk *walk, unsigned codes);
// Other paths, which have done the same, arrive here.
void backend_join(Walk *walk);

#endif
