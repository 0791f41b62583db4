#include "jit/vax/generator.h"

static void note_inputs(Generator *generator, const Node *node, double frequency) {
    bool passes = node_is_call(node) || node->operation == IR_Return || node->operation == IR_Raise;
    for (int32_t i = 0; i < node->input_count; i++) {
        NodeCode *input = node_code(generator, node->inputs[i]);
        input->weight += frequency;
        if (passes && i < ARGUMENT_REGISTERS) {
            input->hint = i;
        }
    }
}

// Works backwards, so that a value's hint is for its first use.
static void survey(Generator *generator) {
    const Graph *graph = generator->graph;
    for (size_t id = 0; id < graph->nodes.count; id++) {
        generator->nodes[id].hint = NO_REGISTER;
    }
    Bitset live = bitset_create(generator->arena, graph->nodes.count);
    for (size_t id = graph->blocks.count; id-- > 0;) {
        const Block *block = graph->blocks.items[id];
        code_of(generator, block)->label = fresh_label(generator);
        bitset_clear(live);
        bitset_add_all(live, block->live_out);
        add_uses(generator->graph, block->end, live, NULL);
        note_inputs(generator, block->end, block->frequency);
        for (size_t i = block->nodes.count; i-- > 0;) {
            Node *node = block->nodes.items[i];
            Nodes *last_uses = &node_code(generator, node)->last_uses;
            if (node_result(node) != GIVES_NOTHING && !bitset_has(live, (size_t)node->id)) {
                VECTOR_PUSH_IN(generator->arena, last_uses, node);
            }
            add_uses(generator->graph, node, live, last_uses);
            note_inputs(generator, node, block->frequency);
        }
        VECTOR_EACH(phi, &block->phis) {
            for (int32_t i = 0; i < (*phi)->input_count; i++) {
                NodeCode *input = node_code(generator, (*phi)->inputs[i]);
                input->phi = *phi;
                input->weight += block->predecessors.items[i]->frequency;
            }
        }
    }
}

static void start_block(Generator *generator, const Block *block) {
    BlockCode *code = code_of(generator, block);
    generator->pinned = 0;
    generator->reals_in_use = 0;
    BITSET_EACH(id, block->live_in) {
        if (node_result(generator->graph->nodes.items[id]) == GIVES_REAL) {
            generator->reals_in_use |= UINT64_C(1) << generator->nodes[id].real;
        }
    }
    bool is_join = block->predecessors.count > 1;
    if (is_join) {
        place_join(generator, block);
    }
    generator->block = block;
    generator->items = &code->items;
    generator->indexed[0] = NULL;
    generator->placement = copy_placement(generator, &code->at_start);
    if (!is_join) {
        keep_only(&generator->placement, block->live_in);
    }
}

static void generate_end(Generator *generator, const Block *block) {
    const Node *end = block->end;
    if (node_is_call(end)) {
        generate_call(generator, end);
        return;
    }
    if (end->operation == IR_Exit) {
        emit_exit(generator, end);
    } else if (end->operation == IR_Return || end->operation == IR_Raise) {
        generate_leave(generator, end);
    }
    code_of(generator, block)->at_end = generator->placement;
    VECTOR_EACH(successor, &block->successors) {
        if ((*successor)->id <= block->id) {
            conform_to(generator, block, *successor);
        } else if ((*successor)->predecessors.count == 1) {
            code_of(generator, *successor)->at_start = generator->placement;
        }
    }
}

static void generate_block(Generator *generator, const Block *block) {
    start_block(generator, block);
    Progress start = current_progress(generator);
    for (generator->position = 0; generator->position < block->nodes.count; generator->position++) {
        Node *node = block->nodes.items[generator->position];
        generator->site = node->site;
        generate_operation(generator, node);
        generator->pinned = 0;
        VECTOR_EACH(dead, &node_code(generator, node)->last_uses) {
            release(generator, *dead);
        }
        // A real result may have taken the register of an input that has just been released.
        if (node_result(node) == GIVES_REAL) {
            generator->reals_in_use |= UINT64_C(1) << node_code(generator, node)->real;
        }
    }
    generator->site = block->end->site;
    Operation end = block->end->operation;
    if (end == IR_Branch || end == IR_Switch || end == IR_SwitchTag) {
        generate_branch(generator, block->end);
    }
    cover_spills(generator, start);
    generate_end(generator, block);
}

bool generate_region(Graph *graph, VaxRegion *region) {
    Generator generator = {
        .graph = graph,
        .arena = &graph->arena,
        .region = region,
        .blocks = ARENA_ARRAY(&graph->arena, BlockCode, graph->blocks.count),
        .nodes = ARENA_ARRAY(&graph->arena, NodeCode, graph->nodes.count),
    };
    analyse_liveness(graph);
    survey(&generator);
    VECTOR_EACH(block, &graph->blocks) {
        generate_block(&generator, *block);
    }
    if (region->entered != NULL) {
        gate_of(&generator, region->entered);
    }
    emit_gates(&generator);
    lay_out(&generator);
    return !generator.failed;
}
