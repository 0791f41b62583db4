#include "jit/ir/ir.h"

static const struct {
    const char *name;
    ResultClass result;
} operations[] = {
#define X(name, result) {#name, GIVES_##result},
    IR_OPERATIONS(X)
#undef X
};

static const char *const test_names[] = {
#define X(name) #name,
    IR_TESTS(X)
#undef X
};

Node *graph_add_node(Graph *graph, Operation operation, int32_t input_count, Node *const *inputs) {
    Node *node = ARENA_NEW(&graph->arena, Node);
    node->operation = operation;
    node->id = (int32_t)graph->nodes.count;
    node->input_count = input_count;
    node->inputs = arena_copy(&graph->arena, inputs, (size_t)input_count * sizeof(Node *));
    node->known = NO_VALUE;
    VECTOR_PUSH_IN(&graph->arena, &graph->nodes, node);
    return node;
}

Block *graph_add_block(Graph *graph, double frequency) {
    Block *block = ARENA_NEW(&graph->arena, Block);
    block->id = (int32_t)graph->blocks.count;
    block->frequency = frequency;
    VECTOR_PUSH_IN(&graph->arena, &graph->blocks, block);
    return block;
}

void graph_link(Graph *graph, Block *from, Block *to) {
    VECTOR_PUSH_IN(&graph->arena, &from->successors, to);
    VECTOR_PUSH_IN(&graph->arena, &to->predecessors, from);
}

ResultClass node_result(const Node *node) {
    return operations[node->operation].result;
}

static void format_input(Text *text, const Node *input) {
    if (input->operation == IR_Constant && input->is_small) {
        text_format(text, " #%d", input->range.low);
    } else if (input->operation == IR_Constant || input->operation == IR_Literal) {
        text_format(text, input->operation == IR_Constant ? " @%X" : " [%X]",
                    (Address)input->number);
    } else {
        text_format(text, " v%d", input->id);
    }
}

static void format_node(Text *text, const Node *node) {
    text_append(text, "    ");
    if (node_result(node) != GIVES_NOTHING) {
        text_format(text, "v%d = ", node->id);
    }
    text_append(text, operations[node->operation].name);
    if (node->operation == IR_Guard || node->operation == IR_Branch) {
        text_format(text, " %s%s", node->negated ? "not " : "", test_names[node->test]);
    }
    if (node->callee != NULL) {
        text_format(text, " %s", node->callee->function->code->name);
    } else if (node->operation == IR_CallPrimitive) {
        text_format(text, " %s", primitive_info[node->number].name);
    } else if (node->number != 0) {
        text_format(text, " (%X)", (unsigned)node->number);
    }
    for (int32_t i = 0; i < node->input_count; i++) {
        format_input(text, node->inputs[i]);
    }
    if (node->snapshot != NULL && node->operation != IR_Branch) {
        const Site *site = node->snapshot->site;
        text_format(text, "  exit %s+%u", site->profile->function->code->name, site_index(site));
    }
}

static void format_nodes(Text *text, const Nodes *nodes) {
    VECTOR_EACH(node, nodes) {
        format_node(text, *node);
        text_append_char(text, '\n');
    }
}

void graph_format(Text *text, const Graph *graph) {
    VECTOR_EACH(each, &graph->blocks) {
        const Block *block = *each;
        text_format(text, "  b%d:%s (%.2g)\n", block->id, block->is_loop_head ? " loop" : "",
                    block->frequency);
        format_nodes(text, &block->phis);
        format_nodes(text, &block->nodes);
        format_node(text, block->end);
        VECTOR_EACH(successor, &block->successors) {
            text_format(text, " -> b%d", (*successor)->id);
        }
        text_append_char(text, '\n');
    }
}
