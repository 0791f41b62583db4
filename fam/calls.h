// The calls in progress as the source has them, whatever either compiler has inlined.
#ifndef FAM_CALLS_H
#define FAM_CALLS_H

#include "fam/loader.h"

// False to stop.
typedef bool CallVisitor(void *context, const Step *step);

// Visits `step`, unless it is NULL, and then the calls that the return address at `word` leads to,
// as far as the innermost machine_apply. The visitor must not allocate in the heap.
void walk_calls(Machine *machine, const Step *step, Value *word, CallVisitor *visitor,
                void *context);

// Its strings last as long as the step's unit.
typedef struct {
    const char *function; // NULL outside any
    const char *file;
    uint32_t line;
} Location;

typedef VECTOR(Location) Locations;

// Where the step is in the source, without regard to inlining.
Location step_location(const Machine *machine, const Step *step);
// Appends that, and then each call that the bytecode compiler has inlined it through.
void add_locations(const Machine *machine, const Step *step, Locations *locations);
// Appends FILE:LINE, and the function's name.
void format_location(Text *text, Location location);

#endif
