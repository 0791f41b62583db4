#include "fam/profiler.h"

#include "fam/calls.h"

#include <inttypes.h>

enum { MAX_SAMPLED_CALLS = 256, MAX_ROWS = 20 };

void profiler_start(Machine *machine) {
    machine->profiler = NEW(Profiler);
}

static void free_tallies(Tallies *tallies) {
    table_free(&tallies->numbers);
    VECTOR_FREE(&tallies->all);
}

void profiler_destroy(Profiler *profiler) {
    if (profiler != NULL) {
        free_tallies(&profiler->functions);
        free_tallies(&profiler->lines);
        free_tallies(&profiler->stacks);
        arena_free(&profiler->names);
        free(profiler);
    }
}

void profiler_tick(Machine *machine, unsigned count) {
    if (machine->nesting == 0) {
        machine->profiler->outside += count;
    } else {
        machine->profiler->pending += count;
        heap_trip_limit(&machine->heap);
    }
}

// ---- Sampling

typedef struct {
    const Machine *machine;
    Locations locations; // innermost first
} Sample;

static bool add_call(void *context, const Step *step) {
    Sample *sample = context;
    add_locations(sample->machine, step, &sample->locations);
    return sample->locations.count < MAX_SAMPLED_CALLS;
}

// Empties `name`. A recursion counts once in a total.
static void charge(Profiler *profiler, Tallies *tallies, Text *name, uint64_t ticks, bool is_own) {
    TableEntry *entry = table_insert(&tallies->numbers, hash_bytes(name->bytes, name->length) | 1);
    if (entry->number == 0) {
        VECTOR_PUSH(&tallies->all,
                    (Tally){.name = arena_string(&profiler->names, name->bytes, name->length)});
        entry->number = tallies->all.count;
    }
    Tally *tally = &tallies->all.items[entry->number - 1];
    tally->own += is_own ? ticks : 0;
    tally->total += tally->last_sample != profiler->samples ? ticks : 0;
    tally->last_sample = profiler->samples;
    text_truncate(name, 0);
}

static void format_function(Text *text, Location location) {
    text_format(text, "%s (%s)", location.function != NULL ? location.function : "top level",
                location.file);
}

static void charge_all(Profiler *profiler, const Locations *locations, uint64_t ticks) {
    Text name = {0}, stack = {0};
    profiler->samples++;
    profiler->ticks += ticks;
    text_append(&stack, locations->count >= MAX_SAMPLED_CALLS ? "...;" : "");
    for (size_t i = locations->count; i-- > 0;) {
        format_function(&name, locations->items[i]);
        text_format(&stack, "%s%s", name.bytes, i > 0 ? ";" : "");
        charge(profiler, &profiler->functions, &name, ticks, i == 0);
        format_location(&name, locations->items[i]);
        charge(profiler, &profiler->lines, &name, ticks, i == 0);
    }
    charge(profiler, &profiler->stacks, &stack, ticks, true);
    text_free(&name);
    text_free(&stack);
}

void take_sample(Machine *machine, const Step *step, Value *word) {
    Sample sample = {.machine = machine};
    walk_calls(machine, step, word, add_call, &sample);
    if (sample.locations.count > 0) {
        charge_all(machine->profiler, &sample.locations,
                   atomic_exchange(&machine->profiler->pending, 0));
    }
    VECTOR_FREE(&sample.locations);
    heap_publish_limit(&machine->heap);
}

// ---- Reports

static int compare_tallies(const void *first, const void *second) {
    const Tally *left = first, *right = second;
    if (left->own != right->own) {
        return left->own < right->own ? 1 : -1;
    }
    if (left->total != right->total) {
        return left->total < right->total ? 1 : -1;
    }
    return strcmp(left->name, right->name);
}

static void report_table(const Profiler *profiler, const Tallies *tallies, const char *heading,
                         Text *text) {
    size_t count = tallies->all.count;
    Tally *sorted = NEW_ARRAY(Tally, count);
    memcpy(sorted, tallies->all.items, count * sizeof(Tally));
    qsort(sorted, count, sizeof(Tally), compare_tallies);
    text_format(text, "\n%8s %7s %7s  %s\n", "seconds", "own", "total", heading);
    double percent = 100.0 / (double)profiler->ticks;
    for (const Tally *row = sorted; row < sorted + MIN(count, MAX_ROWS); row++) {
        text_format(text, "%8.3f %6.1f%% %6.1f%%  %s\n", (double)row->own / TICKS_PER_SECOND,
                    (double)row->own * percent, (double)row->total * percent, row->name);
    }
    free(sorted);
}

void profiler_report(const Profiler *profiler, Text *text) {
    text_format(text,
                "Profile: %.3f s running, in %" PRIu64 " samples; %.3f s reading and compiling\n",
                (double)profiler->ticks / TICKS_PER_SECOND, profiler->samples,
                (double)profiler->outside / TICKS_PER_SECOND);
    if (profiler->ticks > 0) {
        report_table(profiler, &profiler->functions, "function", text);
        report_table(profiler, &profiler->lines, "line", text);
    }
}

void profiler_fold_stacks(const Profiler *profiler, Text *text) {
    VECTOR_EACH(stack, &profiler->stacks.all) {
        text_format(text, "%s %" PRIu64 "\n", stack->name, stack->own);
    }
}
