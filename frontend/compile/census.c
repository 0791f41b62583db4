#include "frontend/compile/census.h"

static void reset_local(Local *local) {
    local->uses = 0;
    local->value = NULL;
}

static void reset_locals(const Locals *locals) {
    VECTOR_EACH(local, locals) {
        reset_local(*local);
    }
}

// Whether this part's value, if it is evaluated, is the value of the whole term.
static bool is_tail_part(const Term *term, uint32_t index) {
    bool is_last = index == term->count - 1;
    switch (term->kind) {
    case TERM_SEQUENCE:
    case TERM_LOOP:
    case TERM_TRAP:
        return is_last;
    case TERM_IF:
    case TERM_CASE:
        return is_arm(term, index);
    case TERM_JOIN:
        return true;
    default:
        return false;
    }
}

static void count_term(const Term *term, const Function *tail_of);

static void count_group(Group *group) {
    group->needed = NULL;
    VECTOR_EACH(member, &group->functions) {
        Function *function = *member;
        reset_local(function->local);
        reset_locals(&function->parameters);
        function->state = FUNCTION_WAITING;
        function->is_needed = false;
        function->self_tail_calls = 0;
    }
    VECTOR_EACH(member, &group->functions) {
        count_term((*member)->body, *member);
    }
}

// `tail_of` is the function in whose tail position the term stands, if any.
static void count_term(const Term *term, const Function *tail_of) {
    switch (term->kind) {
    case TERM_LOCAL:
        term->local->uses++;
        break;
    case TERM_CALL:
        term->function->local->uses++;
        term->function->self_tail_calls += term->function == tail_of;
        break;
    case TERM_LET:
        reset_local(term->local);
        break;
    case TERM_LOOP:
        reset_locals(&term->label->parameters);
        break;
    case TERM_TRAP:
        reset_local(term->packet.identity);
        reset_local(term->packet.value);
        break;
    case TERM_FUNCTIONS:
        count_group(term->group);
        break;
    default:
        break;
    }
    for (uint32_t i = 0; i < term->count; i++) {
        count_term(term->parts[i], tail_of != NULL && is_tail_part(term, i) ? tail_of : NULL);
    }
}

void take_census(Program *program) {
    count_term(program->body.body, NULL);
}

void forget_term(const Term *term) {
    if (term->kind == TERM_LOCAL && term->local->replacement != NULL) {
        forget_term(term->local->replacement);
    } else if (term->kind == TERM_LOCAL) {
        term->local->uses--;
    } else if (term->kind == TERM_CALL) {
        term->function->local->uses--;
    } else if (term->kind == TERM_FUNCTIONS) {
        VECTOR_EACH(member, &term->group->functions) {
            forget_term((*member)->body);
        }
    }
    for (uint32_t i = 0; i < term->count; i++) {
        forget_term(term->parts[i]);
    }
}

Term *copy_atom(Program *program, const Term *atom) {
    if (atom->kind == TERM_DATUM) {
        return term_datum(program, atom->datum);
    }
    atom->local->uses++;
    return term_local(program, atom->local);
}
