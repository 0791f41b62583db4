// What a region's code refers to in the fixed space, block by block: literals, functions, and the
// steps that it exits to. While a call is in progress, the collector is shown the references of the
// blocks that may run after it, and no others; see fam/reach.h.
//
// A snapshot stands for all the code after it, which does nothing that the interpreter would not do
// from there. So a callee that is inlined behind a guard keeps nothing alive.
#ifndef JIT_IR_REFERENCES_H
#define JIT_IR_REFERENCES_H

#include "jit/ir/ir.h"

typedef struct References {
    uint64_t last_walk; // of the stack, in which they were visited
    bool is_complete;   // they end with a snapshot's, and the successors add nothing
    uint32_t pointer_count, successor_count;
    const Value *pointers;
    struct References **successors;
} References;

// For each block, by id.
References *find_references(Graph *graph, const Space *space, Arena *arena);

// Visits those of the blocks that may follow a block, unless this walk of the stack has done so.
void visit_references_after(const Machine *machine, const References *call, RootVisitor *visitor,
                            void *context);

#endif
