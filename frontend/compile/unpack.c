#include "frontend/compile/unpack.h"

#include "frontend/compile/closures.h"
#include "frontend/compile/effects.h"

// Terms are visited in the order of their evaluation.
typedef struct {
    Program *program;
    Group *group;
    bool follows_call; // on some path to here
    Locals *unpacked;  // at the start of the innermost arm that follows none
} Unpacker;

static void visit(Unpacker *unpacker, Term *term);

static void note_read(Unpacker *unpacker, Local *local) {
    if (unpacker->follows_call && local->noted_by == unpacker->group &&
        local->unpacked_in != unpacker->unpacked) {
        local->unpacked_in = unpacker->unpacked;
        VECTOR_PUSH_IN(&unpacker->program->arena, unpacker->unpacked, local);
    }
}

static void note_captures(Unpacker *unpacker, const Group *group) {
    VECTOR_EACH(local, &group->captures) {
        note_read(unpacker, *local);
    }
}

// Gives whether the arm's end follows a call.
static bool visit_arm(Unpacker *unpacker, Term **arm, bool follows_call) {
    Unpacker inner = *unpacker;
    inner.follows_call = follows_call;
    if (!follows_call) {
        inner.unpacked = ARENA_NEW(&unpacker->program->arena, Locals);
    }
    visit(&inner, *arm);
    if (!follows_call && inner.unpacked->count > 0) {
        unpacker->program->position = (*arm)->position;
        *arm = term_of(unpacker->program, TERM_UNPACK, arm, 1);
        (*arm)->unpacked = inner.unpacked;
    }
    return inner.follows_call;
}

static void visit_choice(Unpacker *unpacker, Term *term) {
    bool any_calls = false;
    for (uint32_t i = 0; i < term->count; i++) {
        if (!is_arm(term, i)) {
            visit(unpacker, term->parts[i]);
        } else {
            bool follows_call = term->kind == TERM_JOIN ? term->labels[i - 1]->follows_call
                                                        : unpacker->follows_call;
            any_calls |= visit_arm(unpacker, &term->parts[i], follows_call);
        }
    }
    unpacker->follows_call |= any_calls;
}

static void visit_parts(Unpacker *unpacker, const Term *term) {
    for (uint32_t i = 0; i < term->count; i++) {
        unpacker->follows_call |= (term->kind == TERM_APPLY && i > 1) ||
                                  (term->kind == TERM_LOOP && i == term->count - 1);
        visit(unpacker, term->parts[i]);
    }
}

static void visit(Unpacker *unpacker, Term *term) {
    switch (term->kind) {
    case TERM_LOCAL:
        note_read(unpacker, term->local);
        break;
    case TERM_FUNCTIONS:
        if (closure_size(term->group) > 0) {
            note_captures(unpacker, term->group);
        }
        break;
    case TERM_CALL:
        note_read(unpacker, closure_holder(term->function));
        visit_parts(unpacker, term);
        if (term->function->group->is_lifted) {
            note_captures(unpacker, term->function->group);
        }
        break;
    case TERM_GOTO:
        visit_parts(unpacker, term);
        term->label->follows_call |= unpacker->follows_call;
        break;
    case TERM_IF:
    case TERM_CASE:
    case TERM_JOIN:
        visit_choice(unpacker, term);
        break;
    default:
        visit_parts(unpacker, term);
    }
    unpacker->follows_call |= is_lengthy(term);
}

void unpack_captures(Program *program, Group *group) {
    // A closure of one variable lives exactly as long as that does.
    if (closure_size(group) < 2) {
        return;
    }
    VECTOR_EACH(local, &group->captures) {
        (*local)->noted_by = group;
    }
    VECTOR_EACH(member, &group->functions) {
        visit_arm(&(Unpacker){.program = program, .group = group}, &(*member)->body, false);
    }
}
