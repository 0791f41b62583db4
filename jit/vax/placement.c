// Keeping track of where values are, and moving them.
#include "jit/vax/generator.h"

// How far ahead to look for the next use of a value that might give up its register.
enum { LOOKAHEAD = 24 };

void emit(Generator *generator, VaxInstruction instruction) {
    for (int i = 0; i < VAX_MAX_OPERANDS; i++) {
        if (vax_same_operand(instruction.operands[i], SCRATCH) ||
            (instruction.opcode == VAX_EMUL && i == 0)) {
            generator->indexed[0] = NULL;
        }
    }
    if (instruction.opcode != VAX_MOVL ||
        !vax_same_operand(instruction.operands[0], instruction.operands[1])) {
        VECTOR_PUSH_IN(generator->arena, generator->items, (Item){0, instruction, generator->site});
    }
}

void emit_label(Generator *generator, VaxLabel label) {
    VECTOR_PUSH_IN(generator->arena, generator->items, (Item){.label = label});
}

VaxLabel fresh_label(Generator *generator) {
    return vax_new_label(&generator->region->assembler);
}

int register_of(const Placement *placement, const Node *value) {
    for (int number = 0; number < VALUE_REGISTERS; number++) {
        if (placement->registers[number] == value) {
            return number;
        }
    }
    return NO_REGISTER;
}

int slot_of(const Placement *placement, const Node *value) {
    for (size_t slot = 0; slot < placement->slots.count; slot++) {
        if (placement->slots.items[slot] == value) {
            return (int)slot;
        }
    }
    return -1;
}

// Without a hint, the highest, which is the least likely to be wanted for an argument.
int free_register(const Generator *generator, const Placement *placement, int hint) {
    for (int number = VALUE_REGISTERS; number >= 0; number--) {
        // The quadword's register is the last resort.
        int candidate =
            number == VALUE_REGISTERS ? hint : (number + VALUE_REGISTERS - 1) % VALUE_REGISTERS;
        if (candidate != NO_REGISTER && placement->registers[candidate] == NULL &&
            !(generator->pinned >> candidate & 1)) {
            return candidate;
        }
    }
    return NO_REGISTER;
}

int claim_slot(Generator *generator, Placement *placement, Node *value) {
    int slot = slot_of(placement, NULL);
    if (slot < 0) {
        slot = (int)placement->slots.count;
        VECTOR_PUSH_IN(generator->arena, &placement->slots, NULL);
    }
    placement->slots.items[slot] = value;
    return slot;
}

VaxOperand slot_operand(const Generator *generator, int slot) {
    return vax_at(VAX_SP, generator->placement.frame_size - (slot + 1) * WORD_SIZE);
}

VaxOperand locate(const Generator *generator, const Node *value) {
    if (value->operation == IR_Constant) {
        return vax_constant(value->number);
    }
    if (node_result(value) == GIVES_REAL) {
        return vax_real(node_code(generator, value)->real);
    }
    if (value->operation == IR_Literal) {
        return vax_absolute((Address)value->number);
    }
    int number = register_of(&generator->placement, value);
    int slot = slot_of(&generator->placement, value);
    if (number == NO_REGISTER && slot < 0) {
        panic("the JIT has lost v%d", value->id);
    }
    return number != NO_REGISTER ? vax_register((unsigned)number) : slot_operand(generator, slot);
}

VaxOperand use(Generator *generator, const Node *value) {
    VaxOperand operand = locate(generator, value);
    if (operand.mode == VAX_MODE_REGISTER) {
        generator->pinned |= 1U << operand.base;
    }
    return operand;
}

static void spill(Generator *generator, Node *value) {
    if (!node_is_placeless(value) && slot_of(&generator->placement, value) < 0) {
        VaxOperand from = locate(generator, value);
        EMIT(generator, MOVL, from,
             slot_operand(generator, claim_slot(generator, &generator->placement, value)));
    }
}

static void vacate(Generator *generator, int number) {
    Placement *placement = &generator->placement;
    Node *value = placement->registers[number];
    int other = free_register(generator, placement, NO_REGISTER);
    if (value != NULL && other != NO_REGISTER) {
        EMIT(generator, MOVL, vax_register((unsigned)number), vax_register((unsigned)other));
        placement->registers[other] = value;
    } else if (value != NULL) {
        spill(generator, value);
    }
    placement->registers[number] = NULL;
}

VaxOperand claim_pair(Generator *generator) {
    generator->pinned |= 1U << PAIR_REGISTER;
    vacate(generator, PAIR_REGISTER);
    return vax_register(PAIR_REGISTER);
}

void use_inputs(Generator *generator, const Node *node, VaxOperand *operands) {
    for (int32_t i = 0; i < node->input_count; i++) {
        operands[i] = use(generator, node->inputs[i]);
    }
}

// What it would cost to take a value out of its register: more, the sooner and oftener it is used.
static double eviction_cost(const Generator *generator, const Node *value) {
    const Block *block = generator->block;
    size_t end = MIN(block->nodes.count + 1, generator->position + LOOKAHEAD);
    double cost = node_code(generator, value)->weight;
    for (size_t position = generator->position; position < end; position++) {
        const Node *user =
            position < block->nodes.count ? block->nodes.items[position] : block->end;
        for (int32_t i = 0; i < user->input_count; i++) {
            if (user->inputs[i] == value) {
                return cost +
                       block->frequency * (double)(generator->position + LOOKAHEAD - position);
            }
        }
    }
    return slot_of(&generator->placement, value) >= 0 ? cost / 2 : cost;
}

static unsigned take_register(Generator *generator, int hint) {
    int number = free_register(generator, &generator->placement, hint);
    if (number == NO_REGISTER) {
        double least = 0;
        for (int candidate = 0; candidate < VALUE_REGISTERS; candidate++) {
            if (!(generator->pinned >> candidate & 1)) {
                double cost = eviction_cost(generator, generator->placement.registers[candidate]);
                if (number == NO_REGISTER || cost < least) {
                    number = candidate;
                    least = cost;
                }
            }
        }
        vacate(generator, number);
    }
    generator->pinned |= 1U << number;
    return (unsigned)number;
}

static int preferred_register(const Generator *generator, const Node *value) {
    const NodeCode *code = node_code(generator, value);
    int shared = code->phi != NULL ? node_code(generator, code->phi)->hint : NO_REGISTER;
    return shared != NO_REGISTER ? shared : code->hint;
}

unsigned use_register(Generator *generator, Node *value) {
    VaxOperand operand = use(generator, value);
    if (operand.mode == VAX_MODE_REGISTER) {
        return operand.base;
    }
    unsigned number = take_register(generator, preferred_register(generator, value));
    EMIT(generator, MOVL, operand, vax_register(number));
    // A constant is there for this node only.
    generator->placement.registers[number] = node_is_placeless(value) ? NULL : value;
    return number;
}

bool dies_at(const Generator *generator, const Node *value, const Node *node) {
    VECTOR_EACH(dead, &node_code(generator, node)->last_uses) {
        if (*dead == value) {
            return true;
        }
    }
    return false;
}

VaxOperand define(Generator *generator, Node *node, bool may_reuse) {
    Placement *placement = &generator->placement;
    int hint = preferred_register(generator, node);
    for (int number = 0; may_reuse && node->snapshot == NULL && number < VALUE_REGISTERS;
         number++) {
        if (placement->registers[number] == NULL ||
            dies_at(generator, placement->registers[number], node)) {
            bool is_first_input =
                node->input_count > 0 && placement->registers[number] == node->inputs[0];
            hint = hint == NO_REGISTER && is_first_input ? number : hint;
            placement->registers[number] = NULL;
            generator->pinned &= ~(1U << number);
        }
    }
    unsigned number = take_register(generator, hint);
    placement->registers[number] = node;
    const Node *phi = node_code(generator, node)->phi;
    if (phi != NULL && node_code(generator, phi)->hint == NO_REGISTER) {
        node_code(generator, phi)->hint = (int)number;
    }
    return vax_register(number);
}

VaxOperand define_real(Generator *generator, const Node *node) {
    NodeCode *code = node_code(generator, node);
    VECTOR_EACH(dead, &code->last_uses) {
        if (*dead != node && node_result(*dead) == GIVES_REAL) {
            release(generator, *dead);
        }
    }
    uint64_t available = ~(generator->reals_in_use | UINT64_C(1) << SCRATCH_REAL);
    unsigned shared = code->phi != NULL ? node_code(generator, code->phi)->real : SCRATCH_REAL;
    generator->failed |= available == 0;
    code->real =
        available >> shared & 1 ? shared : (unsigned)__builtin_ctzll(available | UINT64_C(1) << 63);
    generator->reals_in_use |= UINT64_C(1) << code->real;
    return vax_real(code->real);
}

void release(Generator *generator, const Node *value) {
    Placement *placement = &generator->placement;
    if (node_result(value) == GIVES_REAL) {
        generator->reals_in_use &= ~(UINT64_C(1) << node_code(generator, value)->real);
        return;
    }
    int number = register_of(placement, value);
    int slot = slot_of(placement, value);
    if (number != NO_REGISTER) {
        placement->registers[number] = NULL;
    }
    if (slot >= 0) {
        placement->slots.items[slot] = NULL;
    }
}

static void forget_unless(Node **place, Bitset live) {
    if (*place != NULL && !bitset_has(live, (size_t)(*place)->id)) {
        *place = NULL;
    }
}

void keep_only(Placement *placement, Bitset live) {
    for (int number = 0; number < VALUE_REGISTERS; number++) {
        forget_unless(&placement->registers[number], live);
    }
    VECTOR_EACH(slot, &placement->slots) {
        forget_unless(slot, live);
    }
    while (placement->slots.count > 0 && VECTOR_LAST(&placement->slots) == NULL) {
        placement->slots.count--;
    }
}

Placement copy_placement(Generator *generator, const Placement *placement) {
    Placement copy = *placement;
    copy.slots.capacity = copy.slots.count;
    copy.slots.items =
        arena_copy(generator->arena, copy.slots.items, copy.slots.count * sizeof(Node *));
    return copy;
}

void set_frame_size(Generator *generator, int32_t frame_size) {
    int32_t growth = frame_size - generator->placement.frame_size;
    if (growth > 0) {
        EMIT(generator, SUBL2, vax_constant(growth), STACK_POINTER);
    } else if (growth < 0) {
        EMIT(generator, ADDL2, vax_constant(-growth), STACK_POINTER);
    }
    generator->placement.frame_size = frame_size;
}

Progress current_progress(const Generator *generator) {
    return (Progress){generator->items->count, generator->out_of_line.count,
                      generator->region->exits.count};
}

static void shift_slot_operands(Items *items, size_t first, int32_t growth) {
    for (size_t i = first; i < items->count; i++) {
        VaxOperand *operands = items->items[i].instruction.operands;
        for (VaxOperand *operand = operands; operand < operands + VAX_MAX_OPERANDS; operand++) {
            if (operand->mode == VAX_MODE_DISPLACEMENT && operand->base == VAX_SP) {
                operand->value += growth;
            }
        }
    }
}

void cover_spills(Generator *generator, Progress start) {
    int32_t growth = slots_size(&generator->placement) - generator->placement.frame_size;
    if (growth <= 0) {
        return;
    }
    Items *items = generator->items;
    shift_slot_operands(items, start.items, growth);
    shift_slot_operands(&generator->out_of_line, start.out_of_line, growth);
    for (size_t i = start.exits; i < generator->region->exits.count; i++) {
        generator->region->exits.items[i].frame_size += growth;
    }
    set_frame_size(generator, slots_size(&generator->placement));
    Item adjustment = VECTOR_LAST(items);
    memmove(&items->items[start.items + 1], &items->items[start.items],
            (items->count - 1 - start.items) * sizeof(Item));
    items->items[start.items] = adjustment;
}

static void emit_move(Generator *generator, VaxOperand from, VaxOperand to) {
    emit(generator,
         (VaxInstruction){from.mode == VAX_MODE_REAL ? VAX_FMOVE : VAX_MOVL, {from, to}});
}

static bool is_source(const Moves *moves, VaxOperand operand) {
    VECTOR_EACH(move, moves) {
        if (vax_same_operand(move->from, operand)) {
            return true;
        }
    }
    return false;
}

// As if all at once.
void emit_moves(Generator *generator, Moves *moves) {
    while (moves->count > 0) {
        size_t waiting = moves->count;
        for (size_t i = moves->count; i-- > 0;) {
            Move move = moves->items[i];
            bool is_idle = vax_same_operand(move.from, move.to);
            if (is_idle || !is_source(moves, move.to)) {
                if (!is_idle) {
                    emit_move(generator, move.from, move.to);
                }
                moves->items[i] = VECTOR_POP(moves);
            }
        }
        // Only cycles are left, and breaking one lets all of it go.
        if (moves->count == waiting) {
            Move *move = &moves->items[0];
            VaxOperand scratch =
                move->from.mode == VAX_MODE_REAL ? vax_real(SCRATCH_REAL) : SCRATCH;
            emit_move(generator, move->from, scratch);
            move->from = scratch;
        }
    }
}
