// Placements where paths meet.
#include "jit/vax/generator.h"

// A loop that calls on more of its rounds than this keeps its invariants in the frame.
static const double calling_share = 0.3;
// With more live values than this, those that a loop does not use give up their registers.
enum { CROWDED = 5 };
// A loop with slots leaves room for this many more if it has inner loops, which then need not move
// SP.
enum { SPARE_SLOTS = 6 };

typedef struct {
    double call_frequency;
    bool has_inner_loop;
    Bitset used; // other than by snapshots
} LoopUsage;

static void note_uses(const Node *node, Bitset used) {
    for (int32_t i = 0; i < node->input_count; i++) {
        bitset_add(used, (size_t)node->inputs[i]->id);
    }
}

static LoopUsage survey_loop(Generator *generator, const Block *head) {
    const Graph *graph = generator->graph;
    LoopUsage usage = {.used = bitset_create(generator->arena, graph->nodes.count)};
    Bitset seen = bitset_create(generator->arena, graph->blocks.count);
    Blocks pending = {0};
    for (size_t i = 1; i < head->predecessors.count; i++) {
        VECTOR_PUSH_IN(generator->arena, &pending, head->predecessors.items[i]);
    }
    while (pending.count > 0) {
        const Block *block = VECTOR_POP(&pending);
        if (bitset_has(seen, (size_t)block->id)) {
            continue;
        }
        bitset_add(seen, (size_t)block->id);
        usage.call_frequency += node_is_call(block->end) ? block->frequency : 0;
        usage.has_inner_loop |= block->is_loop_head && block != head;
        note_uses(block->end, usage.used);
        VECTOR_EACH(node, &block->nodes) {
            note_uses(*node, usage.used);
        }
        for (size_t i = 0; block != head && i < block->predecessors.count; i++) {
            VECTOR_PUSH_IN(generator->arena, &pending, block->predecessors.items[i]);
        }
    }
    return usage;
}

// Moves loads and saves that would be repeated on every round to before the loop.
static void suit_loop(Generator *generator, const Block *head, Placement *placement) {
    LoopUsage usage = survey_loop(generator, head);
    bool calls = usage.call_frequency > calling_share * head->frequency;
    size_t live_count = head->phis.count;
    BITSET_EACH(id, head->live_in) {
        live_count++;
    }
    BITSET_EACH(id, head->live_in) {
        Node *value = generator->graph->nodes.items[id];
        int number = register_of(placement, value);
        bool leaves = calls || (live_count > CROWDED && !bitset_has(usage.used, (size_t)id));
        if (number != NO_REGISTER && (leaves || live_count > VALUE_REGISTERS - 2) &&
            slot_of(placement, value) < 0) {
            claim_slot(generator, placement, value);
        }
        if (number != NO_REGISTER && leaves) {
            placement->registers[number] = NULL;
        }
    }
    size_t occupied = head->phis.count;
    for (int number = 0; number < VALUE_REGISTERS; number++) {
        occupied += placement->registers[number] != NULL;
    }
    VECTOR_EACH(slot, &placement->slots) {
        if (!calls && *slot != NULL && occupied < VALUE_REGISTERS - 2 &&
            bitset_has(usage.used, (size_t)(*slot)->id) &&
            register_of(placement, *slot) == NO_REGISTER) {
            placement->registers[free_register(generator, placement, NO_REGISTER)] = *slot;
            occupied++;
        }
    }
    if (usage.has_inner_loop && slots_size(placement) > placement->frame_size) {
        placement->frame_size = slots_size(placement) + SPARE_SLOTS * WORD_SIZE;
    }
}

// A join that only goes round a loop again takes the next round's values where the head wants them.
// A path that has one in a register then need not pass it through the frame.
static void suit_next_round(Generator *generator, const Block *block, Placement *placement) {
    const Block *head = block->end->operation == IR_Jump ? block->successors.items[0] : NULL;
    if (head == NULL || head->id >= block->id) {
        return;
    }
    VECTOR_EACH(phi, &head->phis) {
        Node *value = (*phi)->inputs[predecessor_index(head, block)];
        int number = register_of(&code_of(generator, head)->at_start, *phi);
        int slot = slot_of(placement, value);
        if (number != NO_REGISTER && placement->registers[number] == NULL && slot >= 0 &&
            register_of(placement, value) == NO_REGISTER &&
            !bitset_has(head->live_in, (size_t)value->id)) {
            placement->registers[number] = value;
            placement->slots.items[slot] = NULL;
        }
    }
}

static void place_phis(Generator *generator, const Block *block, const Block *model,
                       Placement *placement) {
    const Placement *arriving = &code_of(generator, model)->at_end;
    size_t index = predecessor_index(block, model);
    // First those that can stay where they arrive.
    VECTOR_EACH(phi, &block->phis) {
        int number = register_of(arriving, (*phi)->inputs[index]);
        if (number != NO_REGISTER && placement->registers[number] == NULL) {
            placement->registers[number] = *phi;
        }
    }
    VECTOR_EACH(phi, &block->phis) {
        NodeCode *code = node_code(generator, *phi);
        int number = register_of(placement, *phi);
        if (node_result(*phi) == GIVES_REAL) {
            define_real(generator, *phi);
            continue;
        }
        code->hint =
            number != NO_REGISTER ? number : free_register(generator, placement, code->hint);
        if (code->hint != NO_REGISTER) {
            placement->registers[code->hint] = *phi;
        } else {
            claim_slot(generator, placement, *phi);
        }
    }
}

// Decides where a join's values are, and brings the paths that are already generated into line.
void place_join(Generator *generator, const Block *block) {
    size_t arrived = block->is_loop_head ? 1 : block->predecessors.count;
    const Block *model = block->predecessors.items[0];
    for (size_t i = 1; i < arrived; i++) {
        model = block->predecessors.items[i]->frequency > model->frequency
                    ? block->predecessors.items[i]
                    : model;
    }
    Placement *placement = &code_of(generator, block)->at_start;
    *placement = copy_placement(generator, &code_of(generator, model)->at_end);
    keep_only(placement, block->live_in);
    if (block->is_loop_head) {
        suit_loop(generator, block, placement);
    } else {
        suit_next_round(generator, block, placement);
    }
    place_phis(generator, block, model, placement);
    placement->frame_size = MAX(placement->frame_size, slots_size(placement));
    for (size_t i = 0; i < arrived; i++) {
        conform_to(generator, block->predecessors.items[i], block);
    }
}

// What a value in a block is, coming from one of its predecessors.
static const Node *arriving_value(const Block *block, size_t index, const Node *value) {
    VECTOR_EACH(phi, &block->phis) {
        if (*phi == value) {
            return value->inputs[index];
        }
    }
    return value;
}

void conform_to(Generator *generator, const Block *from, const Block *to) {
    const Placement *wanted = &code_of(generator, to)->at_start;
    size_t index = predecessor_index(to, from);
    generator->items = &code_of(generator, from)->items;
    generator->placement = code_of(generator, from)->at_end;
    generator->site = from->end->site;
    set_frame_size(generator, MAX(generator->placement.frame_size, wanted->frame_size));
    Moves moves = {0};
    for (unsigned number = 0; number < VALUE_REGISTERS; number++) {
        if (wanted->registers[number] != NULL) {
            VaxOperand source =
                locate(generator, arriving_value(to, index, wanted->registers[number]));
            VECTOR_PUSH_IN(generator->arena, &moves, (Move){vax_register(number), source});
        }
    }
    for (int slot = 0; slot < (int)wanted->slots.count; slot++) {
        const Node *value =
            wanted->slots.items[slot] ? arriving_value(to, index, wanted->slots.items[slot]) : NULL;
        if (value != NULL && slot_of(&generator->placement, value) != slot) {
            VECTOR_PUSH_IN(generator->arena, &moves,
                           (Move){slot_operand(generator, slot), locate(generator, value)});
        }
    }
    VECTOR_EACH(phi, &to->phis) {
        if (node_result(*phi) == GIVES_REAL) {
            VECTOR_PUSH_IN(
                generator->arena, &moves,
                (Move){locate(generator, *phi), locate(generator, (*phi)->inputs[index])});
        }
    }
    emit_moves(generator, &moves);
    set_frame_size(generator, wanted->frame_size);
}
