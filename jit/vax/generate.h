// Turns a region's graph into VAX instructions.
#ifndef JIT_VAX_GENERATE_H
#define JIT_VAX_GENERATE_H

#include "jit/ir/references.h"
#include "jit/vax/assembler.h"
#include "jit/vax/convention.h"

// Where a value is when code exits.
typedef struct {
    enum {
        FOUND_CONSTANT,
        FOUND_IN_REGISTER,
        FOUND_ON_STACK, // this far below the return address
        FOUND_AT_ADDRESS,
        FOUND_IN_HALVES, // an integer, natural if `number`, whose low and high words come next
        FOUND_UNBOXED,   // in a real register
        FOUND_VIRTUAL,   // an object with this header, whose fields are described next
    } kind;
    int32_t number;
} Whereabouts;

// What it takes to rebuild the interpreter's frames: a snapshot, with places for its values.
typedef struct {
    Region *region;
    Site *site;
    ExitReason reason;
    Generality generality;
    uint64_t count;     // how often it has been taken
    int32_t frame_size; // bytes from SP to the return address
    int32_t frame;
    uint32_t value_count, trap_count;
    const int32_t *distances; // of the values, then of the traps
    const Whereabouts *values;
} Exit;

typedef struct {
    Profile *profile;
    VaxLabel label, second_copy;
} NewGate;

// What the collector must know of a call in progress.
typedef struct {
    const NativeFrame *frame;
    const References *references; // of the block that it ends
} CallRecord;

typedef struct {
    VaxLabel return_address;
    CallRecord *record;
} CallSite;

// The code from here to the next mark is for this step, or out of line if that is NULL.
typedef struct {
    VaxLabel label;
    const Site *site;
} CodeMark;

typedef struct {
    // Given by the caller.
    const Space *space;
    Arena *exit_arena;   // for what exits and call sites point to
    uint32_t first_exit; // the service number of the first one
    Profile *entered;    // a function that needs a gate, even if the region does not call it
    bool wants_marks;

    // Made by the generator, in the graph's arena. The region's entry is the first instruction.
    VaxAssembler assembler;
    VECTOR(Exit) exits;
    VECTOR(NewGate) gates;
    VECTOR(CodeMark) marks;
    VECTOR(CallSite) calls;
} VaxRegion;

// False if the graph needs more real registers than there are, or an exit would allocate too much.
// Either way the caller frees the assembler.
bool generate_region(Graph *graph, VaxRegion *region);

#endif
