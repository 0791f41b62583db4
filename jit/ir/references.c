#include "jit/ir/references.h"

#include "fam/reach.h"
#include "jit/ir/liveness.h"

typedef struct {
    Graph *graph;
    const Space *space;
    Arena *arena;
    VECTOR(Value) pointers; // of the current block
    int32_t block;          // its id, plus one
    int32_t *seen_in;       // for each node, the last block that has used it
} Finder;

static void note_pointer(Finder *finder, Value pointer) {
    // A constant may be half of a wide integer, which at worst keeps something alive.
    if (pointer % WORD_SIZE == object_at(0) && area_contains(finder->space->fixed, pointer)) {
        VECTOR_PUSH_IN(&finder->graph->arena, &finder->pointers, pointer);
    }
}

static void note_value(Finder *finder, const Node *value) {
    if (!node_is_placeless(value) || finder->seen_in[value->id] == finder->block) {
        return;
    }
    finder->seen_in[value->id] = finder->block;
    if (value->operation == IR_Constant) {
        note_pointer(finder, (Value)value->number);
    } else if (value->operation == IR_Literal) {
        note_pointer(finder, object_at((Address)value->number));
    }
    for (int32_t i = 0; i < value->input_count; i++) {
        note_value(finder, value->inputs[i]);
    }
}

static void note_node(Finder *finder, const Node *node) {
    Base base = finder->graph->base;
    // A ref that never moves is a literal's place.
    bool names_literal = (node->operation == IR_Load || node->operation == IR_Store) &&
                         node->inputs[0]->operation == IR_Constant;
    if (names_literal) {
        note_pointer(finder, object_at((Address)node->inputs[0]->number + FIELDS_OFFSET));
    }
    for (int32_t i = names_literal; i < node->input_count; i++) {
        note_value(finder, node->inputs[i]);
    }
    if (node->operation == IR_Call) {
        note_pointer(finder, function_value(base, node->callee->function));
    }
}

static void note_snapshot(Finder *finder, const Snapshot *snapshot) {
    Base base = finder->graph->base;
    const Step *steps = function_steps(base, snapshot->site->profile->function);
    note_pointer(finder, reach_from_step(base, &steps[site_index(snapshot->site)]));
    VECTOR_EACH(entry, &snapshot->entries) {
        note_value(finder, entry->value);
    }
}

// False if it has stopped at a snapshot.
static bool note_block(Finder *finder, const Block *block) {
    finder->block = block->id + 1;
    finder->pointers.count = 0;
    for (size_t i = 0; i <= block->nodes.count; i++) {
        const Node *node = i < block->nodes.count ? block->nodes.items[i] : block->end;
        if (node->snapshot != NULL) {
            note_snapshot(finder, node->snapshot);
            return false;
        }
        note_node(finder, node);
    }
    VECTOR_EACH(successor, &block->successors) {
        VECTOR_EACH(phi, &(*successor)->phis) {
            note_value(finder, (*phi)->inputs[predecessor_index(*successor, block)]);
        }
    }
    return true;
}

static void keep_pointers(const Finder *finder, References *references) {
    references->pointer_count = (uint32_t)finder->pointers.count;
    references->pointers =
        arena_copy(finder->arena, finder->pointers.items, finder->pointers.count * sizeof(Value));
}

References *find_references(Graph *graph, const Space *space, Arena *arena) {
    Finder finder = {graph, space, arena,
                     .seen_in = ARENA_ARRAY(&graph->arena, int32_t, graph->nodes.count)};
    // A region holds its functions weakly, unless it is running.
    References *code = ARENA_NEW(arena, References);
    VECTOR_EACH(profile, &graph->profiles) {
        note_pointer(&finder, reach_code_only(graph->base, (*profile)->function->unit));
    }
    keep_pointers(&finder, code);

    References *all = ARENA_ARRAY(arena, References, graph->blocks.count);
    VECTOR_EACH(block, &graph->blocks) {
        References *references = &all[(*block)->id];
        references->is_complete = !note_block(&finder, *block);
        keep_pointers(&finder, references);
        references->successors = ARENA_ARRAY(arena, References *, (*block)->successors.count + 1);
        references->successors[references->successor_count++] = code;
        VECTOR_EACH(successor, &(*block)->successors) {
            references->successors[references->successor_count++] = &all[(*successor)->id];
        }
    }
    return all;
}

typedef VECTOR(References *) Pending;

static void add_successors(const References *references, uint64_t walk, Pending *pending) {
    for (uint32_t i = 0; i < references->successor_count; i++) {
        if (references->successors[i]->last_walk != walk) {
            references->successors[i]->last_walk = walk;
            VECTOR_PUSH(pending, references->successors[i]);
        }
    }
}

void visit_references_after(const Machine *machine, const References *call, RootVisitor *visitor,
                            void *context) {
    Pending pending = {0};
    add_successors(call, machine->stack_walks, &pending);
    while (pending.count > 0) {
        const References *next = VECTOR_POP(&pending);
        for (uint32_t i = 0; i < next->pointer_count; i++) {
            Value pointer = next->pointers[i];
            if (fixed_owner(&machine->heap.fixed, pointer) != NULL) {
                visitor(context, &pointer);
            }
        }
        if (!next->is_complete) {
            add_successors(next, machine->stack_walks, &pending);
        }
    }
    VECTOR_FREE(&pending);
}
