#include "jit/trace/flow.h"

void analyse_flow(Base base, Profile *profile) {
    if (profile->loop_ends != NULL) {
        return;
    }
    Function *function = profile->function;
    const Step *steps = function_steps(base, function);
    analyse_slots(base, function);
    profile->loop_ends = ARENA_ARRAY(&profile->arena, uint32_t, function->step_count);
    for (uint32_t i = 0; i < function->step_count; i++) {
        if (steps[i].kind == STEP_Loop) {
            profile->loop_ends[label_index(function, steps[i].a)] = i + 1;
        }
    }
}

Bitset loop_body(Arena *arena, Base base, const Profile *profile, uint32_t head) {
    const Function *function = profile->function;
    const Step *steps = function_steps(base, function);
    Bitset body = bitset_create(arena, function->step_count);
    for (uint32_t i = profile->loop_ends[head]; i-- > head;) {
        Successors next = step_successors(base, function, i);
        const Step *trap = trap_in_force(base, function, i);
        // An inner loop is taken to lead on to this one's end.
        bool returns = steps[i].kind == STEP_Loop
                           ? next.label >= head
                           : next.label != UINT32_MAX && bitset_has(body, next.label);
        returns |= trap != NULL && bitset_has(body, label_index(function, trap->a));
        for (uint32_t k = 0; k < next.count; k++) {
            returns |= bitset_has(body, next.first + k);
        }
        if (returns) {
            bitset_add(body, i);
        }
    }
    return body;
}
