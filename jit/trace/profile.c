#include "jit/trace/profile.h"

#include "fam/interpreter/interpreter.h"
#include "jit/trace/flow.h"

enum {
    MAX_STEPS = 20000,
    MAX_SLOTS = 1024,
    // Probes count until they have had this many hits between them, and then remove themselves.
    LEAST_PROBE_BUDGET = 1000,
    PROBE_BUDGET_PER_STEP = 20,
};

Profile *profile_of(Recorder *recorder, Function *function) {
    if (function->profile == NULL) {
        function->profile = NEW(Profile);
        function->profile->function = function;
        VECTOR_PUSH(&recorder->profiles, function->profile);
    }
    return function->profile;
}

// The graph builder takes exceptions, like jumps, to go forwards.
static bool handlers_follow_bodies(Base base, const Function *function) {
    for (uint32_t i = 0; i < function->step_count; i++) {
        const Step *trap = trap_in_force(base, function, i);
        if (trap != NULL && label_index(function, trap->a) <= i) {
            return false;
        }
    }
    return true;
}

bool start_tracing(Recorder *recorder, Profile *profile) {
    const Function *function = profile->function;
    if (profile->sites != NULL) {
        return true;
    }
    if (function->is_vast || function->step_count > MAX_STEPS || function->slot_count > MAX_SLOTS ||
        !handlers_follow_bodies(recorder->base, function)) {
        return false;
    }
    profile->sites = ARENA_ARRAY(&profile->arena, Site, function->step_count);
    profile->probe_budget = LEAST_PROBE_BUDGET + PROBE_BUDGET_PER_STEP * function->step_count;
    Step *steps = function_steps(recorder->base, function);
    for (size_t i = 0; i < function->step_count; i++) {
        profile->sites[i].profile = profile;
        plant_probe(&steps[i]);
    }
    return true;
}

Slot closure_slot(const Step *step) {
    switch (step->kind) {
    case STEP_IfShape:
    case STEP_Apply:
        return step->b;
    case STEP_ApplyWorker:
        return step->d;
    case STEP_TailApply:
        return step->a;
    case STEP_TailApplyWorker:
        return -step->b;
    default:
        return 0;
    }
}

static void follow_call(Recorder *recorder, Function *callee) {
    if (callee->steps != 0) {
        start_tracing(recorder, profile_of(recorder, callee));
    }
}

void record_callee(Recorder *recorder, Site *site, Cursor cursor) {
    Slot slot = closure_slot(cursor.step);
    if (slot == 0) {
        return;
    }
    Function *function = closure_function(recorder->base, cursor.frame[slot]);
    Profile *profile = profile_of(recorder, function);
    follow_call(recorder, function);
    if (function->worker != 0) {
        follow_call(recorder, function_at(recorder->base, function->worker));
    }
    for (Callee *callee = site->callees; callee < site->callees + MAX_CALLEES; callee++) {
        if (callee->profile == NULL || callee->profile->function == NULL) {
            *callee = (Callee){profile, 0};
        }
        if (callee->profile == profile) {
            callee->count++;
            return;
        }
    }
    site->other_calls++;
}

// Takes the probes from the steps that have run, and lets those be fused again.
static void remove_probes(Base base, const Profile *profile) {
    const Function *function = profile->function;
    Step *steps = function_steps(base, function);
    for (uint32_t start = 0, end = 0; end <= function->step_count; end++) {
        if (end == function->step_count || profile->sites[end].count == 0) {
            thread_steps(steps + start, end - start, !function->unit->machine->plain_steps);
            start = end + 1;
        }
    }
}

void record_step(Recorder *recorder, Cursor cursor) {
    Step *step = cursor.step;
    const Function *function = function_of_step(recorder->machine, step);
    Profile *profile = function->profile;
    Site *site = &profile->sites[step - function_steps(recorder->base, function)];
    recorder->probe_hits++;
    profile->recorded_steps += site->count++ == 0;
    if (called_function(step) != 0) {
        follow_call(recorder, function_at(recorder->base, called_function(step)));
    } else {
        record_callee(recorder, site, cursor);
    }
    if (profile->probe_budget == 0) {
        thread_steps(step, 1, false);
    } else if (--profile->probe_budget == 0) {
        remove_probes(recorder->base, profile);
    }
}

// Other profiles may still name this one as a callee, so its shell stays.
void forget_profile(Profile *profile) {
    arena_free(&profile->arena);
    VECTOR_FREE(&profile->dependents);
    *profile = (Profile){0};
}

void recorder_free(Recorder *recorder) {
    VECTOR_EACH(profile, &recorder->profiles) {
        forget_profile(*profile);
        free(*profile);
    }
    VECTOR_FREE(&recorder->profiles);
}
