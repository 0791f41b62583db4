#include "jit/trace/flow.h"

typedef struct {
    uint32_t first, count; // the steps that follow in order
    uint32_t label;        // and one more, or UINT32_MAX
} Successors;

static Successors successors(const Function *function, const Step *step, uint32_t index) {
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

static void compute_live(Base base, const Profile *profile, uint32_t index, Bitset live) {
    const Function *function = profile->function;
    const Step *step = &function_steps(base, function)[index];
    Successors next = successors(function, step, index);
    for (uint32_t i = 0; i < next.count; i++) {
        bitset_add_all(live, profile->live[next.first + i]);
    }
    if (next.label != UINT32_MAX) {
        bitset_add_all(live, profile->live[next.label]);
    }
    if (step_first_role(step) == ROLE_RESULT || step_first_role(step) == ROLE_FRAME) {
        bitset_remove(live, (size_t)-step->a);
    }
    const Step *trap = trap_in_force(base, function, index);
    if (trap != NULL) {
        BITSET_EACH(distance, profile->live[label_index(function, trap->a)]) {
            if (distance < -trap->b) {
                bitset_add(live, (size_t)distance);
            }
        }
    }
    step_each_source(step, add_slot, &live);
}

void analyse_flow(Base base, Profile *profile) {
    if (profile->live != NULL) {
        return;
    }
    const Function *function = profile->function;
    const Step *steps = function_steps(base, function);
    profile->live = ARENA_ARRAY(&profile->arena, Bitset, function->step_count);
    profile->loop_ends = ARENA_ARRAY(&profile->arena, uint32_t, function->step_count);
    bool has_loops = false;
    for (uint32_t i = 0; i < function->step_count; i++) {
        profile->live[i] = bitset_create(&profile->arena, function->slot_count);
        if (steps[i].kind == STEP_Loop) {
            profile->loop_ends[label_index(function, steps[i].a)] = i + 1;
            has_loops = true;
        }
    }
    Bitset live = bitset_create(&profile->arena, function->slot_count);
    bool changed;
    do {
        changed = false;
        for (uint32_t i = function->step_count; i-- > 0;) {
            bitset_clear(live);
            compute_live(base, profile, i, live);
            changed |= bitset_add_all(profile->live[i], live);
        }
    } while (changed && has_loops);
}

Bitset loop_body(Arena *arena, Base base, const Profile *profile, uint32_t head) {
    const Function *function = profile->function;
    const Step *steps = function_steps(base, function);
    Bitset body = bitset_create(arena, function->step_count);
    for (uint32_t i = profile->loop_ends[head]; i-- > head;) {
        Successors next = successors(function, &steps[i], i);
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
