// Extending, splitting and leaving a path.
#include "jit/ir/builder.h"

// How often a step that is built cautiously is taken to need its general case.
static const double slow_probability = 0.1;

Node *constant(Builder *builder, Value value) {
    TableEntry *entry = table_insert(&builder->constants, (uint64_t)value + 1);
    if (entry->pointer == NULL) {
        Node *node = entry->pointer = graph_add_node(builder->graph, IR_Constant, 0, NULL);
        node->number = (int32_t)value;
        if (is_small(value)) {
            set_range(node, small_number(value), small_number(value));
        } else {
            node->known = value;
        }
    }
    return entry->pointer;
}

Node *append(Builder *builder, Operation operation, int32_t input_count, Node *const *inputs) {
    Node *node = graph_add_node(builder->graph, operation, input_count, inputs);
    node->site = current_site(builder);
    VECTOR_PUSH_IN(builder->arena, &builder->path->block->nodes, node);
    return node;
}

Node *end_block(Builder *builder, Operation operation, int32_t input_count, Node *const *inputs) {
    Block *block = builder->path->block;
    append(builder, operation, input_count, inputs);
    return block->end = VECTOR_POP(&block->nodes);
}

Path *copy_path(Builder *builder, const Path *path) {
    Path *copy = arena_copy(builder->arena, path, sizeof *path);
    copy->values =
        arena_copy(builder->arena, path->values, (size_t)path->value_count * sizeof(Node *));
    return copy;
}

Path *branch_off(Builder *builder, const Path *path, double probability) {
    Path *branch = copy_path(builder, path);
    branch->frequency *= probability;
    branch->block = graph_add_block(builder->graph, branch->frequency);
    graph_link(builder->graph, path->block, branch->block);
    return branch;
}

bool is_live(const Builder *builder, const Path *path, int32_t distance) {
    const Activation *activation = path->activation;
    if (distance > activation->frame) {
        uint32_t slot = (uint32_t)(distance - activation->frame);
        return slot < activation->profile->function->slot_count &&
               bitset_has(live_slots(activation->profile->function, path->index), slot);
    }
    while (activation->caller != NULL && distance <= activation->caller->frame) {
        activation = activation->caller;
    }
    const Activation *caller = activation->caller;
    return caller != NULL &&
           outlives_call(builder->base, caller->profile->function, activation->call_index,
                         (uint32_t)(distance - caller->frame));
}

static void add_entry(Builder *builder, Snapshot *snapshot, int32_t distance, Node *value) {
    VECTOR_PUSH_IN(builder->arena, &snapshot->entries, (SnapshotEntry){distance, value});
}

static void add_step_entry(Builder *builder, Snapshot *snapshot, int32_t distance,
                           const Step *step) {
    add_entry(builder, snapshot, distance, constant(builder, step_value(builder->base, step)));
}

Snapshot *take_snapshot(Builder *builder) {
    Path *path = builder->path;
    if (path->snapshot != NULL) {
        return path->snapshot;
    }
    Snapshot *snapshot = path->snapshot = ARENA_NEW(builder->arena, Snapshot);
    snapshot->site = current_site(builder);
    snapshot->generality = current_generality(builder);
    snapshot->frame = path->activation->frame;
    for (int32_t distance = 1; distance < path->value_count; distance++) {
        if (path->values[distance] != NULL && is_live(builder, path, distance)) {
            Node *allocation = allocation_of(path, path->values[distance]);
            add_entry(builder, snapshot, distance,
                      allocation ? allocation : path->values[distance]);
        }
    }
    uint32_t index = path->index;
    for (const Activation *each = path->activation; each != NULL; each = each->caller) {
        const Function *function = each->profile->function;
        for (const Step *trap = trap_in_force(builder->base, function, index); trap != NULL;
             trap = enclosing_trap(builder->base, function, trap)) {
            VECTOR_PUSH_IN(builder->arena, &snapshot->traps, each->frame - trap->b);
            add_step_entry(builder, snapshot, each->frame - trap->b + 1, trap);
        }
        index = each->call_index;
        if (each->caller != NULL) {
            add_step_entry(builder, snapshot, each->frame, &each->caller->steps[index]);
        }
    }
    return snapshot;
}

Node *exiting(Builder *builder, Node *node, ExitReason reason) {
    node->snapshot = take_snapshot(builder);
    node->reason = reason;
    return node;
}

void exit_region(Builder *builder, ExitReason reason) {
    exiting(builder, end_block(builder, IR_Exit, 0, NULL), reason);
    builder->path = NULL;
}

static Node *add_test(Builder *builder, Operation operation, Test test) {
    Node *inputs[] = {test.left, test.right};
    int32_t count = (test.left != NULL) + (test.right != NULL);
    for (int32_t i = 0; i < count; i++) {
        inputs[i] = materialise(builder, inputs[i]);
    }
    Node *node = (operation == IR_Guard ? append : end_block)(builder, operation, count, inputs);
    node->test = test.kind;
    node->negated = test.negated;
    node->number = test.number;
    return node;
}

Path *split(Builder *builder, Test test, double probability) {
    Path *path = builder->path;
    Verdict verdict = decide(builder, path, test);
    if (verdict != SOMETIMES) {
        builder->path = verdict == NEVER ? path : NULL;
        return verdict == ALWAYS ? path : NULL;
    }
    add_test(builder, IR_Branch, test);
    Path *holds = branch_off(builder, path, probability);
    builder->path = branch_off(builder, path, 1 - probability);
    learn(builder, holds, test);
    learn(builder, builder->path, test_not(test));
    return holds;
}

void insist(Builder *builder, Test test, ExitReason reason) {
    Verdict verdict = decide(builder, builder->path, test);
    if (verdict != ALWAYS) {
        exiting(builder, add_test(builder, IR_Guard, test), reason);
    }
    if (verdict == SOMETIMES) {
        learn(builder, builder->path, test);
    }
}

bool guard(Builder *builder, Test test, ExitReason reason) {
    Verdict verdict = decide(builder, builder->path, test);
    if (verdict == NEVER) {
        exit_region(builder, reason);
    } else if (verdict == SOMETIMES) {
        exiting(builder, add_test(builder, IR_Guard, test), reason);
        learn(builder, builder->path, test);
    }
    return verdict != NEVER;
}

bool require(Builder *builder, Test test) {
    if (!builder->is_cautious) {
        return guard(builder, test, EXIT_SPECULATION);
    }
    Path *slow = split(builder, test_not(test), slow_probability);
    if (slow != NULL) {
        VECTOR_PUSH_IN(builder->arena, &builder->slow_paths, slow);
    }
    return builder->path != NULL;
}

void poll_for_interrupt(Builder *builder) {
    if (!builder->path->has_polled) {
        guard(builder, test_of(TEST_StackHasRoom, NULL, NULL), EXIT_ROUTINE);
        builder->path->has_polled = true;
    }
}
