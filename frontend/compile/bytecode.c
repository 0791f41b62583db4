#include "frontend/compile/bytecode.h"

#include "frontend/compile/peephole.h"

#include <string.h>

void bytecode_free(Bytecode *bytecode) {
    table_free(&bytecode->shared_literals);
    table_free(&bytecode->shared_origins);
    VECTOR_FREE(&bytecode->code);
    VECTOR_FREE(&bytecode->labels);
}

// ---- Literals

static uint32_t add_literal(Bytecode *bytecode, Literal literal) {
    Unit *unit = bytecode->unit;
    VECTOR_PUSH_IN(&unit->arena, &unit->literals, literal);
    return (uint32_t)unit->literals.count - 1;
}

uint32_t bytecode_variable(Bytecode *bytecode) {
    return add_literal(bytecode, (Literal){.kind = LITERAL_VARIABLE});
}

static bool has_bytes(const Datum *datum) {
    return datum->kind == LITERAL_STRING || datum->kind == LITERAL_BIGNUM;
}

static bool is_literal_of(const Literal *literal, const Datum *datum) {
    return literal->kind == datum->kind && literal->number == datum->number &&
           literal->length == datum->length &&
           (!has_bytes(datum) || memcmp(literal->bytes, datum->bytes, datum->length) == 0);
}

// Equal numbers, strings and globals share a literal.
static uint32_t add_shared(Bytecode *bytecode, const Datum *datum) {
    uint64_t hash =
        has_bytes(datum) ? hash_bytes(datum->bytes, datum->length) : (uint32_t)datum->number;
    TableEntry *entry = table_insert(&bytecode->shared_literals, hash << 8 | (datum->kind + 1));
    Unit *unit = bytecode->unit;
    if (entry->number == 0 || !is_literal_of(&unit->literals.items[entry->number - 1], datum)) {
        Literal literal = {.kind = datum->kind, .number = datum->number, .length = datum->length};
        if (has_bytes(datum)) {
            literal.bytes = arena_string(&unit->arena, datum->bytes, datum->length);
        }
        entry->number = add_literal(bytecode, literal) + 1;
    }
    return (uint32_t)entry->number - 1;
}

// The fields of a block have their literals already.
static uint32_t add_datum(Bytecode *bytecode, const Datum *datum) {
    if (datum->kind == LITERAL_REAL) {
        return add_literal(bytecode, (Literal){.kind = LITERAL_REAL, .real = datum->real});
    }
    if (datum->kind != LITERAL_BLOCK) {
        return add_shared(bytecode, datum);
    }
    uint32_t *fields = ARENA_ARRAY(&bytecode->unit->arena, uint32_t, datum->length);
    for (uint32_t i = 0; i < datum->length; i++) {
        fields[i] = datum->fields[i]->literal - 1;
    }
    Literal block = {.kind = LITERAL_BLOCK, .number = datum->number, .length = datum->length};
    block.fields = fields;
    return add_literal(bytecode, block);
}

// A constant list is as deep as it is long, so this keeps its own stack.
uint32_t bytecode_literal(Bytecode *bytecode, Datum *datum) {
    VECTOR(Datum *) pending = {0};
    VECTOR_PUSH(&pending, datum);
    while (pending.count > 0) {
        size_t count = pending.count;
        Datum *next = VECTOR_LAST(&pending);
        for (uint32_t i = 0; next->literal == 0 && next->kind == LITERAL_BLOCK && i < next->length;
             i++) {
            if (next->fields[i]->literal == 0) {
                VECTOR_PUSH(&pending, next->fields[i]);
            }
        }
        if (pending.count == count) {
            next->literal = next->literal != 0 ? next->literal : add_datum(bytecode, next) + 1;
            pending.count--;
        }
    }
    VECTOR_FREE(&pending);
    return datum->literal - 1;
}

// ---- Functions

uint32_t bytecode_declare(Bytecode *bytecode, const char *name, uint32_t arity,
                          uint32_t capture_count) {
    Unit *unit = bytecode->unit;
    VECTOR_PUSH_IN(&unit->arena, &unit->functions,
                   (FunctionCode){.name = arena_string(&unit->arena, name, strlen(name)),
                                  .arity = arity,
                                  .capture_count = capture_count});
    return (uint32_t)unit->functions.count - 1;
}

void bytecode_begin(Bytecode *bytecode, uint32_t function, Position position) {
    bytecode->function = function;
    bytecode->code.count = bytecode->block_start = 0;
    bytecode->labels.count = 0;
    bytecode->depth = 1 + (int32_t)bytecode->unit->functions.items[function].arity;
    bytecode->position = position;
    bytecode->is_reachable = true;
}

void bytecode_end(Bytecode *bytecode) {
    VECTOR_EACH(instruction, &bytecode->code) {
        if (opcode_info[instruction->opcode].first == OPERAND_LABEL) {
            instruction->first = bytecode->labels.items[instruction->first].position;
        }
    }
    size_t count = bytecode->code.count;
    if (bytecode->program->optimise) {
        count = improve_code(bytecode->code.items, count);
    }
    Unit *unit = bytecode->unit;
    FunctionCode *function = &unit->functions.items[bytecode->function];
    function->instructions.items =
        arena_copy(&unit->arena, bytecode->code.items, count * sizeof(Instruction));
    function->instructions.count = function->instructions.capacity = count;
}

// ---- Instructions

static uint32_t share_origin(Bytecode *bytecode, CodeOrigin origin) {
    Unit *unit = bytecode->unit;
    if (origin.inlined == NULL && strcmp(origin.file, unit->source_name) == 0) {
        return 0;
    }
    TableEntry *entry =
        table_insert(&bytecode->shared_origins, hash_bytes(&origin, sizeof origin) | 1);
    if (entry->number == 0) {
        origin.file = arena_string(&unit->arena, origin.file, strlen(origin.file));
        if (origin.inlined != NULL) {
            origin.inlined = arena_string(&unit->arena, origin.inlined, strlen(origin.inlined));
        }
        VECTOR_PUSH_IN(&unit->arena, &unit->origins, origin);
        entry->number = unit->origins.count;
    }
    return (uint32_t)entry->number;
}

static uint32_t origin_number(Bytecode *bytecode, Position position) {
    const Routine *routine = position.routine;
    if (routine != bytecode->last_placed.routine || position.file != bytecode->last_placed.file) {
        CodeOrigin origin = {.file = position.file ? position.file : bytecode->unit->source_name};
        if (routine != NULL && routine->call.line != 0) {
            origin.inlined = routine->name;
            origin.call_line = routine->call.line;
            origin.caller = origin_number(bytecode, routine->call);
        }
        bytecode->last_origin = share_origin(bytecode, origin);
        bytecode->last_placed = position;
    }
    return bytecode->last_origin;
}

void bytecode_append(Bytecode *bytecode, Instruction instruction) {
    const OpcodeInfo *info = &opcode_info[instruction.opcode];
    bytecode->depth += info->pushes - instruction_pops(bytecode->unit, &instruction);
    if (bytecode->depth >= MAX_STACK_DEPTH) {
        program_refuse(bytecode->program,
                       "The expression on line %u holds too many values at once; the limit is %d",
                       bytecode->position.line, MAX_STACK_DEPTH - 1);
    }
    if (!bytecode->is_reachable) {
        return;
    }
    if (info->first == OPERAND_LABEL) {
        bytecode->labels.items[instruction.first].is_reached = true;
    }
    instruction.line = bytecode->position.line;
    instruction.origin = origin_number(bytecode, bytecode->position);
    VECTOR_PUSH(&bytecode->code, instruction);
    bytecode->is_reachable = info->flow != FLOW_JUMP && info->flow != FLOW_LEAVE;
}

void bytecode_emit(Bytecode *bytecode, Opcode opcode, int64_t operand) {
    bytecode_append(bytecode, (Instruction){.opcode = opcode, .first = (int32_t)operand});
}

CodeLabel bytecode_label(Bytecode *bytecode, int32_t depth) {
    VECTOR_PUSH(&bytecode->labels, (LabelState){.depth = depth, .position = NOT_PLACED});
    return (CodeLabel)bytecode->labels.count - 1;
}

static void drop_to(Bytecode *bytecode, Opcode drop, int32_t depth) {
    if (bytecode->depth > depth) {
        bytecode_emit(bytecode, drop, bytecode->depth - depth);
    }
}

static void arrive_at(Bytecode *bytecode, LabelState *label) {
    drop_to(bytecode, OP_Pop, label->depth);
    bytecode->block_start = bytecode->code.count;
    label->position = (int32_t)bytecode->code.count;
    bytecode->depth = label->depth;
    bytecode->is_reachable |= label->is_reached;
}

static int compare_depths(const void *left, const void *right) {
    return (*(LabelState *const *)right)->depth - (*(LabelState *const *)left)->depth;
}

void bytecode_place(Bytecode *bytecode, CodeLabel label) {
    LabelState *labels = bytecode->labels.items;
    if (labels[label].deeper != 0) {
        VECTOR(LabelState *) entrances = {0};
        for (CodeLabel next = labels[label].deeper; next != 0; next = labels[next].deeper) {
            VECTOR_PUSH(&entrances, &labels[next]);
        }
        qsort(entrances.items, entrances.count, sizeof(LabelState *), compare_depths);
        VECTOR_EACH(entrance, &entrances) {
            arrive_at(bytecode, *entrance);
        }
        VECTOR_FREE(&entrances);
    }
    arrive_at(bytecode, &labels[label]);
}

// The way to a label that is not placed yet, from a stack this deep.
static CodeLabel entrance_to(Bytecode *bytecode, CodeLabel label, int32_t depth) {
    if (bytecode->labels.items[label].depth == depth) {
        return label;
    }
    CodeLabel entrance = bytecode_label(bytecode, depth);
    bytecode->labels.items[entrance].deeper = bytecode->labels.items[label].deeper;
    bytecode->labels.items[label].deeper = entrance;
    return entrance;
}

void bytecode_jump(Bytecode *bytecode, CodeLabel label) {
    if (bytecode->labels.items[label].position != NOT_PLACED) {
        drop_to(bytecode, OP_Pop, bytecode->labels.items[label].depth);
    }
    bytecode_emit(bytecode, OP_Jump, entrance_to(bytecode, label, bytecode->depth));
}

static bool has_just_copied_top(const Bytecode *bytecode) {
    return bytecode->is_reachable && bytecode->code.count > bytecode->block_start &&
           VECTOR_LAST(&bytecode->code).opcode == OP_GetLocal &&
           VECTOR_LAST(&bytecode->code).first == bytecode->depth - 2;
}

void bytecode_jump_with_top(Bytecode *bytecode, CodeLabel label) {
    // A value that is about to be dropped serves as well as its copy.
    if (bytecode->depth > bytecode->labels.items[label].depth && has_just_copied_top(bytecode)) {
        bytecode->code.count--;
        bytecode->depth--;
    }
    drop_to(bytecode, OP_Slide, bytecode->labels.items[label].depth);
    bytecode_emit(bytecode, OP_Jump, label);
}

void bytecode_branch(Bytecode *bytecode, CodeLabel if_true, CodeLabel if_false) {
    bytecode_emit(bytecode, OP_JumpIfFalse, entrance_to(bytecode, if_false, bytecode->depth - 1));
    bytecode_jump(bytecode, if_true);
}

void bytecode_case(Bytecode *bytecode, const CodeLabel *labels, uint32_t count) {
    bool is_reachable = bytecode->is_reachable;
    bytecode_emit(bytecode, OP_Case, count);
    for (uint32_t i = 0; i <= count; i++) {
        bytecode->is_reachable = is_reachable;
        bytecode_emit(bytecode, OP_Jump, labels[i]);
    }
}
