// What can be told of a traced function from its steps alone: which slots are live, and its loops.
// Sets of slots hold their distances from the frame pointer.
#ifndef JIT_TRACE_FLOW_H
#define JIT_TRACE_FLOW_H

#include "fam/verifier.h"
#include "jit/trace/profile.h"

// Fills in `live`, the slots that may be read at or after each step, and `loop_ends`, which for the
// head of a loop is one more than the index of its last Loop step. Does nothing a second time.
void analyse_flow(Base base, Profile *profile);

// The steps from which a loop's head can be reached again without leaving the loop.
Bitset loop_body(Arena *arena, Base base, const Profile *profile, uint32_t head);

static inline uint32_t label_index(const Function *function, int32_t label) {
    return (uint32_t)(((Address)label - function->steps) / sizeof(Step));
}

// The innermost Trap step in force at a step, or NULL.
static inline const Step *trap_in_force(Base base, const Function *function, uint32_t index) {
    int32_t trap = function->origins[index].trap;
    return trap == NO_TRAP ? NULL : &function_steps(base, function)[trap];
}

static inline const Step *enclosing_trap(Base base, const Function *function, const Step *trap) {
    return trap_in_force(base, function, (uint32_t)(trap - function_steps(base, function)));
}

#endif
