// The loops of a traced function.
#ifndef JIT_TRACE_FLOW_H
#define JIT_TRACE_FLOW_H

#include "fam/liveness.h"
#include "jit/trace/profile.h"

// Analyses the function's slots, and fills in `loop_ends`, which for the head of a loop is one more
// than the index of its last Loop step. Does nothing a second time.
void analyse_flow(Base base, Profile *profile);

// The steps from which a loop's head can be reached again without leaving the loop.
Bitset loop_body(Arena *arena, Base base, const Profile *profile, uint32_t head);

#endif
