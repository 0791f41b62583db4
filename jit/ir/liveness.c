#include "jit/ir/liveness.h"

static void add_use(Graph *graph, Node *value, Bitset live, Nodes *added) {
    if (node_is_placeless(value)) {
        for (int32_t i = 0; i < value->input_count; i++) {
            add_use(graph, value->inputs[i], live, added);
        }
    } else if (!bitset_has(live, (size_t)value->id)) {
        bitset_add(live, (size_t)value->id);
        if (added != NULL) {
            VECTOR_PUSH_IN(&graph->arena, added, value);
        }
    }
}

void add_uses(Graph *graph, const Node *node, Bitset live, Nodes *added) {
    for (int32_t i = 0; i < node->input_count; i++) {
        add_use(graph, node->inputs[i], live, added);
    }
    for (size_t i = 0; node->snapshot != NULL && i < node->snapshot->entries.count; i++) {
        add_use(graph, node->snapshot->entries.items[i].value, live, added);
    }
}

static bool update_block(Graph *graph, Block *block, Bitset live, bool is_first_pass) {
    bool grew = is_first_pass;
    VECTOR_EACH(successor, &block->successors) {
        grew |= bitset_add_all(block->live_out, (*successor)->live_in);
        for (size_t i = 0; is_first_pass && i < (*successor)->phis.count; i++) {
            Node *input = (*successor)->phis.items[i]->inputs[predecessor_index(*successor, block)];
            add_use(graph, input, block->live_out, NULL);
        }
    }
    if (!grew) {
        return false;
    }
    bitset_clear(live);
    bitset_add_all(live, block->live_out);
    add_uses(graph, block->end, live, NULL);
    for (size_t i = block->nodes.count; i-- > 0;) {
        bitset_remove(live, (size_t)block->nodes.items[i]->id);
        add_uses(graph, block->nodes.items[i], live, NULL);
    }
    VECTOR_EACH(phi, &block->phis) {
        bitset_remove(live, (size_t)(*phi)->id);
    }
    return bitset_add_all(block->live_in, live) && block->is_loop_head;
}

void analyse_liveness(Graph *graph) {
    VECTOR_EACH(block, &graph->blocks) {
        (*block)->live_in = bitset_create(&graph->arena, graph->nodes.count);
        (*block)->live_out = bitset_create(&graph->arena, graph->nodes.count);
    }
    Bitset live = bitset_create(&graph->arena, graph->nodes.count);
    // Blocks are in order, so only news at a loop's head calls for another pass.
    for (bool again = true, is_first_pass = true; again; is_first_pass = false) {
        again = false;
        for (size_t i = graph->blocks.count; i-- > 0;) {
            again |= update_block(graph, graph->blocks.items[i], live, is_first_pass);
        }
    }
}
