// The JIT, as the commands see it. Once attached, the machine reaches it through fam/hooks.h.
#ifndef JIT_JIT_H
#define JIT_JIT_H

#include "fam/loader.h"

typedef enum {
    ENGINE_JIT,    // VAX code, translated for the host
    ENGINE_VAXSIM, // the same code, simulated
} Engine;

enum { DEFAULT_JIT_THRESHOLD = 1000 };

enum { SIMH_MEMORY = 512 * MIB, MAX_SIMH_ENTRIES = 32 };

// Which entries to compiled code to save as scripts for SIMH's `vax`: see docs/simh.md.
typedef struct {
    const char *folder;                 // NULL for none
    const char *function;               // whose regions; NULL for all
    uint32_t entries[MAX_SIMH_ENTRIES]; // of each region, counted from one
    size_t entry_count;
    uint32_t count; // the most to save
    uint32_t steps; // the most instructions in each
} SimhOptions;

typedef struct {
    Engine engine;
    // Calls of a function, or rounds of a loop, before it is compiled; zero for the default.
    // With 1, all of a function is compiled before it first runs.
    uint32_t threshold;
    bool dump_trace, dump_ir, dump_vax, dump_host; // list each region on standard error
    // Appends a line of source for listings, if it can be had. May be NULL.
    void (*source_line)(void *context, const char *source_name, uint32_t line, Text *text);
    void *source_context;
    bool keeps_time; // for jit_print_stats
    bool writes_perf_map;
    bool scribbles; // below SP between simulated instructions, for tests
    SimhOptions simh;
} JitOptions;

// The machine owns the JIT from now on. ENGINE_JIT leaves everything to the interpreter if the host
// has no translator or no executable memory.
void jit_attach(Machine *machine, const JitOptions *options);

// Makes the folder, and checks that SIMH can hold the machine. If not, appends why to `problem`.
bool jit_prepare_simh(const Machine *machine, const SimhOptions *options, Text *problem);

// Lists the VAX code of each function of a verified unit, with every path compiled, whatever the
// engine. One of the texts may be NULL, and both may be the same. May collect.
void jit_preview(Machine *machine, const Unit *unit, Text *assembly, Text *object);
// The same for those functions of a loaded unit that are wanted, with the values that it now has.
void jit_preview_loaded(LoadedUnit *unit, const bool *is_wanted, Text *assembly);

// The time spent compiling so far.
double jit_compile_seconds(const Machine *machine);

// "key: value" lines for --stats; zeros if the machine has no JIT.
void jit_print_stats(const Machine *machine, FILE *out);

#endif
