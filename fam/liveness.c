#include "fam/liveness.h"

Successors step_successors(Base base, const Function *function, uint32_t index) {
    const Step *step = &function_steps(base, function)[index];
    Flow flow = step_info[step->kind].flow;
    bool jumps = step_first_role(step) == ROLE_LABEL && step->kind != STEP_Trap;
    return (Successors){
        .first = index + 1,
        .count =
            flow == FLOW_CASE ? (uint32_t)step->b + 1 : flow == FLOW_NEXT || flow == FLOW_BRANCH,
        .label = jumps ? label_index(function, step->a) : UINT32_MAX,
    };
}

static void add_slot(void *set, Slot slot) {
    bitset_add(*(Bitset *)set, (size_t)-slot);
}

static void compute_live(Base base, const Function *function, uint32_t index, Bitset live) {
    const Step *step = &function_steps(base, function)[index];
    Successors next = step_successors(base, function, index);
    for (uint32_t i = 0; i < next.count; i++) {
        bitset_add_all(live, live_slots(function, next.first + i));
    }
    if (next.label != UINT32_MAX) {
        bitset_add_all(live, live_slots(function, next.label));
    }
    if (step_first_role(step) == ROLE_RESULT || step_first_role(step) == ROLE_FRAME) {
        bitset_remove(live, (size_t)-step->a);
    }
    const Step *trap = trap_in_force(base, function, index);
    if (trap != NULL) {
        BITSET_EACH(distance, live_slots(function, label_index(function, trap->a))) {
            if (distance < -trap->b) {
                bitset_add(live, (size_t)distance);
            }
        }
    }
    step_each_source(step, add_slot, &live);
}

void analyse_slots(Base base, Function *function) {
    if (function->live_slots != NULL) {
        return;
    }
    // One more set, for working in.
    function->live_slots =
        NEW_ARRAY(uint64_t, (function->step_count + 1) * bitset_words(function->slot_count));
    Bitset live = live_slots(function, function->step_count);
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t i = function->step_count; i-- > 0;) {
            bitset_clear(live);
            compute_live(base, function, i, live);
            changed |= bitset_add_all(live_slots(function, i), live);
        }
    }
}

bool outlives_call(Base base, const Function *function, uint32_t index, uint32_t distance) {
    const Step *trap = trap_in_force(base, function, index);
    return (int32_t)distance < -function_steps(base, function)[index].a &&
           (bitset_has(live_slots(function, index + 1), distance) ||
            (trap != NULL && (int32_t)distance < -trap->b &&
             bitset_has(live_slots(function, label_index(function, trap->a)), distance)));
}
