// Orders the blocks so that the likely path falls through, and hands them to the assembler.
#include "jit/vax/generator.h"

static const double cold_frequency = 0.005;
// A join follows a predecessor that brings it at least this share of its runs.
static const double joining_share = 0.45;

// Where a jump to a block really leads.
static const Block *destination(const Generator *generator, const Block *block) {
    while (block->end->operation == IR_Jump && code_of(generator, block)->items.count == 0) {
        block = block->successors.items[0];
    }
    return block;
}

static bool may_follow(const Generator *generator, const Block *successor, double frequency) {
    const Block *block = destination(generator, successor);
    if (code_of(generator, block)->is_placed || block->end->operation == IR_Exit) {
        return false;
    }
    if (block->is_loop_head || frequency >= joining_share * block->frequency) {
        return true;
    }
    // A lesser predecessor may have it too, when the greater ones have gone elsewhere.
    VECTOR_EACH(other, &block->predecessors) {
        if ((*other)->frequency > frequency && !code_of(generator, *other)->is_placed) {
            return false;
        }
    }
    return true;
}

static const Block *best_follower(const Generator *generator, const Block *block) {
    const Block *best = NULL;
    size_t count =
        node_is_call(block->end) ? MIN(block->successors.count, 1) : block->successors.count;
    for (size_t i = 0; i < count; i++) {
        const Block *edge = block->successors.items[i];
        if (may_follow(generator, edge, MIN(edge->frequency, block->frequency)) &&
            (best == NULL || edge->frequency > best->frequency)) {
            best = edge;
        }
    }
    return best != NULL && best->frequency >= cold_frequency * block->frequency
               ? destination(generator, best)
               : NULL;
}

static Blocks choose_order(Generator *generator) {
    Blocks order = {0};
    for (int cold = 0; cold <= 1; cold++) {
        VECTOR_EACH(start, &generator->graph->blocks) {
            const Block *block = order.count == 0 ? destination(generator, *start) : *start;
            bool is_cold = block->frequency < cold_frequency || block->end->operation == IR_Exit;
            if (code_of(generator, block)->is_placed || destination(generator, block) != block ||
                (is_cold && !cold && order.count > 0)) {
                continue;
            }
            for (; block != NULL; block = best_follower(generator, block)) {
                code_of(generator, block)->is_placed = true;
                VECTOR_PUSH_IN(generator->arena, &order, generator->graph->blocks.items[block->id]);
            }
        }
    }
    return order;
}

static void mark(Generator *generator, const Site *site) {
    VaxRegion *region = generator->region;
    if (region->wants_marks &&
        (region->marks.count == 0 || VECTOR_LAST(&region->marks).site != site)) {
        VECTOR_PUSH_IN(generator->arena, &region->marks, (CodeMark){fresh_label(generator), site});
        vax_bind(&region->assembler, VECTOR_LAST(&region->marks).label);
    }
}

static void assemble_items(Generator *generator, const Items *items, bool is_in_line) {
    VECTOR_EACH(item, items) {
        if (item->label != 0) {
            vax_bind(&generator->region->assembler, item->label);
        } else {
            mark(generator, is_in_line ? item->site : NULL);
            vax_emit(&generator->region->assembler, item->instruction);
        }
    }
}

static VaxLabel label_of(const Generator *generator, const Block *block) {
    return code_of(generator, destination(generator, block))->label;
}

// Returns the successor that is left for a plain jump, or NULL.
static const Block *assemble_choice(Generator *generator, const Block *block, const Block *next) {
    VaxAssembler *assembler = &generator->region->assembler;
    const BlockCode *code = code_of(generator, block);
    Block *const *successors = block->successors.items;
    if (block->end->operation == IR_Branch) {
        // Branch to the side that does not follow, or if neither does, to the likelier.
        bool inverts = destination(generator, successors[0]) == next ||
                       (destination(generator, successors[1]) != next &&
                        successors[1]->frequency > successors[0]->frequency);
        mark(generator, block->end->site);
        vax_emit(assembler, branch_instruction(
                                inverts ? vax_inverse(code->branch) : code->branch, code->subject,
                                vax_label(label_of(generator, successors[inverts]))));
        return successors[!inverts];
    }
    if (block->end->operation == IR_Switch || block->end->operation == IR_SwitchTag) {
        size_t count = block->successors.count - 1;
        VaxLabel *targets = ARENA_ARRAY(generator->arena, VaxLabel, count);
        for (size_t i = 0; i < count; i++) {
            targets[i] = label_of(generator, successors[i]);
        }
        vax_emit_case(assembler, SCRATCH, 0, targets, count);
        return successors[count];
    }
    return block->successors.count > 0 ? successors[0] : NULL;
}

void lay_out(Generator *generator) {
    VaxAssembler *assembler = &generator->region->assembler;
    Blocks order = choose_order(generator);
    for (size_t i = 0; i < order.count; i++) {
        const Block *block = order.items[i];
        const Block *next = i + 1 < order.count ? order.items[i + 1] : NULL;
        vax_bind(assembler, code_of(generator, block)->label);
        assemble_items(generator, &code_of(generator, block)->items, true);
        const Block *last = assemble_choice(generator, block, next);
        if (last != NULL && destination(generator, last) != next) {
            VAX_EMIT(assembler, BRB, vax_label(label_of(generator, last)));
        }
    }
    assemble_items(generator, &generator->out_of_line, false);
}
