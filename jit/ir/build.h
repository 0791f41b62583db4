// Makes a region's graph from what has been recorded.
#ifndef JIT_IR_BUILD_H
#define JIT_IR_BUILD_H

#include "jit/ir/ir.h"

typedef enum {
    COVER_RECORDED, // exit at every step that has not run
    COVER_ANCHOR,   // compile all of the anchor's function
    COVER_ALL,      // and all of each function that is inlined
} Coverage;

// Builds the region that starts at a function's entry or a loop's head. False if it cannot be
// compiled. Either way the caller frees the graph's arena.
bool build_graph(Graph *graph, Recorder *recorder, Site *anchor, Coverage coverage);

#endif
