// Which results must be kept where. A phi's inputs are live out of its predecessors, and the phi is
// not live into its own block.
#ifndef JIT_IR_LIVENESS_H
#define JIT_IR_LIVENESS_H

#include "jit/ir/ir.h"

// Fills in each block's live_in and live_out.
void analyse_liveness(Graph *graph);

// Adds what a node's inputs and snapshot use to `live`. Those that were not in it go in `added`
// too, unless that is NULL.
void add_uses(Graph *graph, const Node *node, Bitset live, Nodes *added);

static inline size_t predecessor_index(const Block *block, const Block *predecessor) {
    size_t index = 0;
    while (block->predecessors.items[index] != predecessor) {
        index++;
    }
    return index;
}

#endif
