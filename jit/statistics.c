// What --stats says of the JIT.
#include "jit/state.h"

#include <inttypes.h>

enum { HOT_EXITS_SHOWN = 8 };

static int by_count(const void *first, const void *second) {
    uint64_t a = (*(const Exit *const *)first)->count;
    uint64_t b = (*(const Exit *const *)second)->count;
    return (a < b) - (a > b);
}

static bool is_intact(const Region *region) {
    for (size_t i = 0; i < region->profile_count; i++) {
        if (region->profiles[i]->function == NULL) {
            return false;
        }
    }
    return true;
}

static void print_hot_exits(const Jit *jit, FILE *out) {
    VECTOR(const Exit *) taken = {0};
    VECTOR_EACH(exit, &jit->exits) {
        if (exit->count > 0 && is_intact(exit->region)) {
            VECTOR_PUSH(&taken, exit);
        }
    }
    if (taken.count > 0) {
        qsort(taken.items, taken.count, sizeof(const Exit *), by_count);
    }
    for (size_t i = 0; i < MIN(taken.count, HOT_EXITS_SHOWN); i++) {
        Text place = {0};
        format_site(&place, taken.items[i]->site);
        fprintf(out, "jit.hot_exit.%zu: %" PRIu64 " at %s, %s\n", i + 1, taken.items[i]->count,
                text_string(&place), exit_reasons[taken.items[i]->reason]);
        text_free(&place);
    }
    VECTOR_FREE(&taken);
}

double jit_compile_seconds(const Machine *machine) {
    return machine->jit != NULL ? ((const Jit *)machine->jit)->stats.compile_seconds : 0;
}

void jit_print_stats(const Machine *machine, FILE *out) {
    const Jit *jit = (const Jit *)machine->jit;
    JitStats stats = jit != NULL ? jit->stats : (JitStats){0};
    double others = stats.compile_seconds + stats.native_seconds + machine->heap.stats.seconds;
    fprintf(out, "time.interpreter: %.6f\n", MAX(machine->run_seconds - others, 0));
    fprintf(out, "time.native: %.6f\n", stats.native_seconds);
    fprintf(out, "time.jit: %.6f\n", stats.compile_seconds);
#define PRINT(name) fprintf(out, "jit." #name ": %" PRIu64 "\n", stats.name)
    PRINT(regions);
    PRINT(recompilations);
    PRINT(retirements);
    PRINT(flushes);
    PRINT(refusals);
    PRINT(large_functions);
    PRINT(vax_bytes);
    PRINT(host_bytes);
    PRINT(entries);
    PRINT(primitive_calls);
    PRINT(interpreter_calls);
    PRINT(exits);
    PRINT(inlined_exits);
    PRINT(exit_bytes);
#undef PRINT
    for (ExitReason reason = 0; reason < EXIT_REASON_COUNT; reason++) {
        fprintf(out, "jit.exits.%s: %" PRIu64 "\n", exit_reasons[reason],
                stats.exits_by_reason[reason]);
    }
    if (jit != NULL) {
        print_hot_exits(jit, out);
    }
}
