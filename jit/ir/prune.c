#include "jit/ir/prune.h"

static Node *resolve(Node *node) {
    while (node->replacement != NULL) {
        node = node->replacement;
    }
    return node;
}

// The only value that a phi has besides itself, or NULL.
static Node *sole_input(const Node *phi) {
    Node *sole = NULL;
    for (int32_t i = 0; i < phi->input_count; i++) {
        Node *input = resolve(phi->inputs[i]);
        if (input != phi && sole != NULL && input != sole) {
            return NULL;
        }
        sole = input != phi ? input : sole;
    }
    return sole;
}

static void replace_trivial_phis(Graph *graph) {
    for (bool changed = true; changed;) {
        changed = false;
        VECTOR_EACH(block, &graph->blocks) {
            VECTOR_EACH(phi, &(*block)->phis) {
                if ((*phi)->replacement == NULL) {
                    (*phi)->replacement = sole_input(*phi);
                    changed |= (*phi)->replacement != NULL;
                }
            }
        }
    }
}

static void need(Graph *graph, Nodes *pending, Node **use) {
    Node *node = *use = resolve(*use);
    if (!node->is_needed) {
        node->is_needed = true;
        VECTOR_PUSH_IN(&graph->arena, pending, node);
    }
}

static void mark_needed(Graph *graph) {
    Nodes pending = {0};
    VECTOR_EACH(node, &graph->nodes) {
        // The builder has relied on an overflow check, even if nothing uses the result.
        if (node_result(*node) == GIVES_NOTHING || (*node)->snapshot != NULL) {
            need(graph, &pending, node);
        }
    }
    while (pending.count > 0) {
        Node *node = VECTOR_POP(&pending);
        for (int32_t i = 0; i < node->input_count; i++) {
            need(graph, &pending, &node->inputs[i]);
        }
        for (size_t i = 0; node->snapshot != NULL && i < node->snapshot->entries.count; i++) {
            need(graph, &pending, &node->snapshot->entries.items[i].value);
        }
    }
}

static void keep_needed(Nodes *nodes) {
    size_t kept = 0;
    VECTOR_EACH(node, nodes) {
        if ((*node)->is_needed) {
            nodes->items[kept++] = *node;
        }
    }
    nodes->count = kept;
}

void prune_graph(Graph *graph) {
    replace_trivial_phis(graph);
    mark_needed(graph);
    VECTOR_EACH(block, &graph->blocks) {
        keep_needed(&(*block)->phis);
        keep_needed(&(*block)->nodes);
        (*block)->is_loop_head &= (*block)->predecessors.count > 1;
    }
}
