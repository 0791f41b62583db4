// Gathers many small cases of VAX code, runs them on SIMH, the simulator and the translator (with
// and without an arena base), and compares registers, memory, condition codes and disassembly.
#ifndef TESTS_VAX_BATCH_H
#define TESTS_VAX_BATCH_H

#include "jit/vax/assembler.h"
#include "tests/vax/simh.h"

enum {
    BATCH_LOW = 8 << 20, // an origin that SIMH can reach
    BATCH_RSB = 0,       // from the origin: an entry in another translation, which returns
    BATCH_SERVICE = 1,   // and one that stops
};
#define BATCH_HIGH 0x90000000U // an origin whose addresses are negative as signed numbers

// The sanitizer build looks for faults in our C, which a fraction of the random cases will show.
#ifdef __SANITIZE_ADDRESS__
enum { THINNING = 8 };
#else
enum { THINNING = 1 };
#endif

typedef struct {
    VaxCpu cpu;
    Address window; // the case's own data
    uint32_t window_size;
    uint64_t defined_reals; // a bit for each that it sets
    bool trips_simh;        // see simh_can_negate()
    VaxLabel start;
    VaxLabel stop;    // the SERVICE that it must reach, if that is known
    VaxLabel subject; // the instruction whose disassembly is compared, if any
} Case;

typedef struct {
    Address origin;
    bool uses_reals; // which SIMH lacks
    uint64_t seed;
    VaxAssembler assembler;
    Base base; // of the memory as it is before each run
    uint32_t data_used;
    VECTOR(Case) cases;
    VECTOR(VaxLabel) far_labels;
    size_t cases_run;
    size_t failures;
} Batch;

void batch_open(Batch *batch, Address origin, uint64_t seed);
// Runs the cases gathered so far. Also happens by itself, when a new one needs the room.
void batch_run(Batch *batch);
// Runs what remains, and returns whether there were cases and every engine agreed on each.
bool batch_close(Batch *batch);

// A case with random registers and data. Bind its `start`; its code must reach a SERVICE.
Case *batch_begin_case(Batch *batch, uint32_t window_size);
// Ends a case with a random tree of branches, which shows the condition codes in where it stops.
void batch_observe(Batch *batch);
void batch_stop(Batch *batch);
// A label on a SERVICE and eight bytes that may be overwritten: here, or after all the cases.
VaxLabel batch_near_label(Batch *batch);
VaxLabel batch_far_label(Batch *batch);

static inline bool vax_divides(VaxOpcode opcode) {
    return opcode == VAX_DIVL2 || opcode == VAX_DIVL3 || opcode == VAX_EDIV;
}

uint32_t random_bits(Batch *batch);
uint32_t random_below(Batch *batch, uint32_t bound);
// Most are at or beside the boundaries where arithmetic changes its behaviour.
uint32_t random_longword(Batch *batch);
VaxOpcode random_branch(Batch *batch);

// Zeroed memory for [start, start + size). With `at_zero` the base is zero, if the system allows.
Base map_arena(Address start, size_t size, bool at_zero);
void unmap_arena(Base base, Address start, size_t size);

#endif
