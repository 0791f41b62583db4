// When to trace, compile and compile again.
#include "jit/state.h"

#include "jit/trace/flow.h"

enum {
    // The last part of the threshold is spent tracing.
    TRACING_SHARE = 10,
    // An exit is hot after a part of the threshold, and later each time its region is recompiled.
    EXIT_SHARE = 10,
    MAX_BACK_OFF = 12,
    // How long to leave an anchor that could not be compiled.
    COLD_AGAIN = 1 << 20,
};

static int32_t tracing_heat(const Jit *jit) {
    return (int32_t)MIN((jit->options.threshold + TRACING_SHARE - 2) / TRACING_SHARE,
                        jit->options.threshold - 1);
}

static void hot(JitHooks *hooks, Function *function, int32_t *heat, Cursor *cursor) {
    Jit *jit = (Jit *)hooks;
    Profile *profile = profile_of(&jit->recorder, function);
    ptrdiff_t index = cursor->step - function_steps(jit->base, function);
    if ((profile->sites == NULL || profile->sites[index].region == NULL) && !can_afford(jit)) {
        *heat = (int32_t)jit->options.threshold;
        return;
    }
    if (jit->is_disabled || !start_tracing(&jit->recorder, profile)) {
        jit->stats.large_functions += !jit->is_disabled;
        *heat = INT32_MAX;
        return;
    }
    Site *anchor = &profile->sites[index];
    if (anchor->region == NULL) {
        // It may have been traced already, as part of a caller.
        bool needs_trace =
            jit->options.threshold > 1 && (int64_t)anchor->count <= tracing_heat(jit);
        if (needs_trace && !anchor->has_waited) {
            anchor->has_waited = true;
            *heat = tracing_heat(jit);
            return;
        }
        if (!compile_region(jit, anchor)) {
            *heat = COLD_AGAIN;
            return;
        }
    }
    *heat = 0;
    enter_region(jit, anchor->region, cursor);
}

void learn_from_exit(Jit *jit, Exit *exit, Cursor cursor) {
    Site *anchor = exit->region->anchor;
    jit->stats.exits++;
    jit->stats.exits_by_reason[exit->reason]++;
    jit->stats.inlined_exits += exit->frame != 0;
    exit->count++;
    if (exit->reason == EXIT_CALLEE) {
        record_callee(&jit->recorder, exit->site, cursor);
    }
    if (anchor == NULL || exit->reason == EXIT_ROUTINE) {
        return;
    }
    uint64_t hot_count = (uint64_t)(2 + jit->options.threshold / EXIT_SHARE)
                         << MIN(anchor->compilations / 2, MAX_BACK_OFF);
    if (exit->count % hot_count != 0 || !can_afford(jit)) {
        return;
    }
    if (exit->reason == EXIT_SPECULATION) {
        // The region may have been built before the step's own record or another exit said as much.
        exit->site->caution =
            (uint8_t)MAX(exit->site->caution, MIN(exit->generality + 1, NEEDS_GENERAL_CASE));
    }
    exit->site->hoisting_failures += exit->reason == EXIT_HOISTED;
    compile_region(jit, anchor);
}

static void probe(JitHooks *hooks, Cursor cursor) {
    record_step(&((Jit *)hooks)->recorder, cursor);
}

static void forget(JitHooks *hooks, Function *function) {
    VECTOR_EACH(region, &function->profile->dependents) {
        retire_region((Jit *)hooks, *region);
    }
    forget_profile(function->profile);
}

static const NativeFrame *describe_frame(JitHooks *hooks, Address return_address,
                                         RootVisitor *visitor, void *context) {
    Jit *jit = (Jit *)hooks;
    const CallRecord *call = table_find(&jit->frames, return_address)->pointer;
    if (visitor != NULL) {
        visit_references_after(jit->machine, call->references, visitor, context);
    }
    return call->frame;
}

static void destroy(JitHooks *hooks) {
    Jit *jit = (Jit *)hooks;
    finish_simh(jit);
    close_cache(jit);
    recorder_free(&jit->recorder);
    VECTOR_FREE(&jit->exit_values);
    if (jit->perf_map != NULL) {
        fclose(jit->perf_map);
    }
    free(jit);
}

void jit_attach(Machine *machine, const JitOptions *options) {
    Jit *jit = NEW(Jit);
    *jit = (Jit){
        .hooks = {0, hot, probe, resume_native, unwind_native, forget, describe_frame, destroy},
        .options = *options,
        .machine = machine,
        .base = machine->base,
        // A listing, a saved entry or a stated threshold should give the same regions every time.
        .is_budgeted =
            options->threshold == 0 && !wants_listing(options) && options->simh.folder == NULL,
        .times_native_code = options->keeps_time || options->threshold == 0,
        .recorder = {.machine = machine, .base = machine->base},
    };
    jit->options.threshold =
        options->threshold != 0 ? MIN(options->threshold, INT32_MAX) : DEFAULT_JIT_THRESHOLD;
    jit->hooks.first_heat = (int32_t)jit->options.threshold - 1 - tracing_heat(jit);
    machine->jit = &jit->hooks;
}
