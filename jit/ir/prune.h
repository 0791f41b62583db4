// Removes what the builder made in case it was needed: phis that merge one value, and unused
// results.
#ifndef JIT_IR_PRUNE_H
#define JIT_IR_PRUNE_H

#include "jit/ir/ir.h"

void prune_graph(Graph *graph);

#endif
