// Which slots of a frame matter at each step: those that may yet be read. The collector visits no
// others, and compiled code keeps no others, so the rest may hold anything. Sets of slots hold
// their distances from the frame pointer.
#ifndef FAM_LIVENESS_H
#define FAM_LIVENESS_H

#include "fam/loader.h"
#include "fam/verifier.h"

// A function whose instructions times its slots exceed this is not analysed. It is lowered so that
// every slot in use holds a value.
enum { MAX_ANALYSED_SIZE = 1 << 26 };

// Does nothing a second time. The function must be lowered, and not `is_vast`.
void analyse_slots(Base base, Function *function);

// Before a step runs.
static inline Bitset live_slots(const Function *function, uint32_t index) {
    size_t words = bitset_words(function->slot_count);
    return (Bitset){function->live_slots + index * words, words};
}

// While the function that a step has called runs: what is read after it returns, or by a handler.
bool outlives_call(Base base, const Function *function, uint32_t index, uint32_t distance);

typedef struct {
    uint32_t first, count; // the steps that may follow in order
    uint32_t label;        // and one more, or UINT32_MAX
} Successors;

// Exceptions aside.
Successors step_successors(Base base, const Function *function, uint32_t index);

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
