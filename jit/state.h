// The JIT's state, shared by the files of this folder.
#ifndef JIT_STATE_H
#define JIT_STATE_H

#include "fam/hooks.h"
#include "jit/host/host.h"
#include "jit/ir/build.h"
#include "jit/jit.h"
#include "jit/vax/generate.h"

// Compiled code for one anchor. A region that has been replaced stays, as frames may return to it.
struct Region {
    Site *anchor; // NULL once it is replaced, or a function in it is freed
    Area code;    // its entry is at the start
    size_t parameter_count;
    const Slot *parameters;
    size_t profile_count;
    Profile **profiles; // the anchor's first
    uint32_t number;    // in order of compilation, from one
    uint64_t entries;   // counted only while saving for SIMH
};

typedef struct {
    uint64_t regions, recompilations, retirements, flushes, refusals, large_functions;
    uint64_t entries, primitive_calls, interpreter_calls;
    uint64_t exits, exits_by_reason[EXIT_REASON_COUNT], inlined_exits, exit_bytes;
    uint64_t vax_bytes, host_bytes;
    double compile_seconds, native_seconds;
} JitStats;

typedef struct {
    JitHooks hooks; // first, so that a hook can find the rest
    JitOptions options;
    Machine *machine;
    Base base;
    Recorder recorder;
    Host *host; // NULL when simulating

    // The code cache.
    Address next_code; // zero until it is first needed
    Arena arena;
    VECTOR(Region *) regions; // in order of address
    VECTOR(Exit) exits;
    Table frames; // CallRecords, by return address
    bool is_full;
    bool is_disabled; // for want of executable memory

    bool is_budgeted, times_native_code;
    double process_seconds, next_reading;
    int running; // how deeply runs of VAX code are nested
    VECTOR(Value) exit_values;
    FILE *perf_map;
    uint32_t saved_entries; // for SIMH
    JitStats stats;
} Jit;

// cache.c
void close_cache(Jit *jit);
// Compiles the anchor's region, or compiles it again. False if it is left as it was.
bool compile_region(Jit *jit, Site *anchor);
// Builds, prunes and generates; false if that cannot be done. Either way the caller frees the
// graph's arena and the assembler.
bool generate_code(Jit *jit, Site *anchor, Coverage coverage, Graph *graph, VaxRegion *code);
void retire_region(Jit *jit, Region *region);
// The region whose code has this address, or NULL.
Region *region_at(const Jit *jit, Address address);

// run.c
void enter_region(Jit *jit, const Region *region, Cursor *cursor);
void resume_native(JitHooks *hooks, Cursor *cursor);
void unwind_native(JitHooks *hooks, Cursor *cursor);

// jit.c
// Called with the interpreter's frames rebuilt. May compile, and so invalidate `exit`.
void learn_from_exit(Jit *jit, Exit *exit, Cursor cursor);

// budget.c
// Whether tracing or compiling may start now.
bool can_afford(Jit *jit);
void note_native_time(Jit *jit, double seconds);

// simh/save.c
// Called as the CPU is about to run. Saves the machine if this entry is one of those chosen.
void offer_to_simh(Jit *jit, const VaxCpu *cpu);
void finish_simh(const Jit *jit);

// report.c
extern const char *const exit_reasons[EXIT_REASON_COUNT];
// Appends the step's function, index, file and line.
void format_site(Text *text, const Site *site);
void format_region(const Jit *jit, Text *text, const Region *region, const Graph *graph,
                   const VaxRegion *code);
// What a SERVICE instruction asks for. `exit` is its exit, if it is one.
void format_service(Text *text, int32_t service, const Exit *exit);
void report_region(Jit *jit, const Region *region, const Graph *graph, const VaxRegion *code);

static inline bool wants_listing(const JitOptions *options) {
    return options->dump_trace || options->dump_ir || options->dump_vax || options->dump_host;
}

static inline const Space *jit_space(const Jit *jit) {
    return &jit->machine->heap.space;
}

#endif
