#include "frontend/compile/delay.h"

#include "frontend/compile/census.h"
#include "frontend/compile/effects.h"
#include "lib/base/table.h"

// Terms are visited in the order of their evaluation. An era is a tree of paths with no call in it,
// so a variable that is used anywhere in an era is alive at its start.
typedef struct {
    Program *program;
    uint32_t era;
    uint32_t region; // the era that began the function or loop body
    uint32_t era_count;
    uint32_t block_count;
    Table block_uses; // the eras in which each block is used
} Delayer;

static void visit(Delayer *delayer, Term **place);

static void start_era(Delayer *delayer) {
    delayer->era = ++delayer->era_count;
}

// The variable that a term reads a field of, or a field's field; or NULL.
static Local *block_read_by(const Term *term) {
    const Term *block = term;
    while (is_operation(block, OP_Field)) {
        block = block->parts[0];
    }
    return block != term && block->kind == TERM_LOCAL ? block->local : NULL;
}

static uint64_t use_key(const Local *block, uint32_t era) {
    return (uint64_t)block->block_number << 32 | era;
}

static void visit_local(Delayer *delayer, Term **place) {
    Local *local = (*place)->local;
    if (local->block_number != 0) {
        table_insert(&delayer->block_uses, use_key(local, delayer->era));
    }
    if (local->value != NULL && local->region == delayer->region) {
        local->only_use = place;
        local->era = delayer->era;
    }
}

static void note_let(Delayer *delayer, const Term *let) {
    Local *block = block_read_by(let->parts[0]);
    if (block != NULL && let->local->uses == 1) {
        block->block_number = block->block_number ? block->block_number : ++delayer->block_count;
        let->local->value = let->parts[0];
        let->local->region = delayer->region;
    }
}

static bool delay_statement(const Delayer *delayer, const Term *statement) {
    const Local *local = statement->kind == TERM_LET ? statement->local : NULL;
    if (local == NULL || local->only_use == NULL ||
        !table_find(&delayer->block_uses, use_key(block_read_by(local->value), local->era))) {
        return false;
    }
    *local->only_use = statement->parts[0];
    return true;
}

// Later statements go first, while the blocks that they read are still named. No part changes its
// place, since it may be the use of an outer variable.
static void delay_statements(const Delayer *delayer, Term *sequence) {
    for (uint32_t i = sequence->count - 1; i-- > 0;) {
        if (delay_statement(delayer, sequence->parts[i])) {
            sequence->parts[i] = term_small(delayer->program, 0);
        }
    }
}

static void visit_region(Delayer *delayer, Term **body) {
    uint32_t era = delayer->era, region = delayer->region;
    start_era(delayer);
    delayer->region = delayer->era;
    visit(delayer, body);
    delayer->era = era;
    delayer->region = region;
}

static void visit_choice(Delayer *delayer, Term *term) {
    bool any_calls = false;
    for (uint32_t i = 0; i < term->count; i++) {
        uint32_t era = delayer->era;
        visit(delayer, &term->parts[i]);
        if (is_arm(term, i)) {
            any_calls |= delayer->era != era;
            delayer->era = era;
        }
    }
    if (any_calls) {
        start_era(delayer);
    }
}

static void visit_parts(Delayer *delayer, Term *term) {
    bool has_alternatives = term->kind == TERM_JOIN || term->kind == TERM_TRAP;
    for (uint32_t i = 0; i < term->count; i++) {
        if ((term->kind == TERM_APPLY && i > 1) || (has_alternatives && i > 0)) {
            start_era(delayer);
        }
        (term->kind == TERM_LOOP && i == term->count - 1 ? visit_region : visit)(delayer,
                                                                                 &term->parts[i]);
    }
    if (has_alternatives || is_lengthy(term)) {
        start_era(delayer);
    }
}

static void visit(Delayer *delayer, Term **place) {
    Term *term = *place;
    switch (term->kind) {
    case TERM_LOCAL:
        visit_local(delayer, place);
        break;
    case TERM_FUNCTIONS:
        VECTOR_EACH(member, &term->group->functions) {
            visit_region(delayer, &(*member)->body);
        }
        break;
    case TERM_IF:
    case TERM_CASE:
        visit_choice(delayer, term);
        break;
    default:
        visit_parts(delayer, term);
    }
    if (term->kind == TERM_LET) {
        note_let(delayer, term);
    } else if (term->kind == TERM_SEQUENCE) {
        delay_statements(delayer, term);
    }
}

void delay_reads(Program *program) {
    Delayer delayer = {.program = program};
    take_census(program);
    visit_region(&delayer, &program->body.body);
    table_free(&delayer.block_uses);
}
