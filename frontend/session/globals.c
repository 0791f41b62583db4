#include "frontend/session/globals.h"

// Structures can nest without limit, one phrase at a time, so this keeps a list of its work.
typedef struct {
    Session *session;
    int change;    // 1 or -1
    Table *unheld; // gets the globals that would be cleared; may be NULL
    VECTOR(const Bindings *) waiting;
} Count;

// Whether that was its first holder, or its last.
static bool changes_hands(uint32_t *holders, int change) {
    *holders += (uint32_t)change;
    return *holders == (change > 0);
}

static void count_variable(const Count *count, Variable *variable) {
    variable = original_variable(variable);
    if (variable->constructor != NULL) {
        variable = variable->constructor->identity;
    }
    if (variable == NULL || variable->is_permanent || variable->inlined != NULL ||
        !changes_hands(&variable->holders, count->change)) {
        return;
    }
    if (count->unheld != NULL) {
        table_insert(count->unheld, (uint64_t)variable->global + 1);
    } else if (count->change < 0) {
        machine_set_global(count->session->machine, (uint32_t)variable->global, VALUE_UNIT);
    } else if (variable->global == NO_GLOBAL) {
        variable->global = count->session->global_count++;
    }
}

static void count_binding(Count *count, const Binding *binding) {
    if (binding->is_broken) {
        return;
    }
    if (binding_has_variable(binding)) {
        count_variable(count, binding->variable);
    } else if (binding->kind == BINDING_CONSTRUCTOR && binding->constructor->identity != NULL) {
        count_variable(count, binding->constructor->identity);
    } else if (binding->kind == BINDING_STRUCTURE && !binding->structure->is_permanent &&
               changes_hands(&binding->structure->holders, count->change)) {
        VECTOR_PUSH(&count->waiting, &binding->structure->bindings);
    } else if (binding->kind == BINDING_FUNCTOR &&
               changes_hands(&binding->functor->holders, count->change)) {
        VECTOR_PUSH(&count->waiting, &binding->functor->captures);
    }
}

static void count_all(Count count, const Binding *binding) {
    count_binding(&count, binding);
    while (count.waiting.count > 0) {
        const Bindings *bindings = VECTOR_POP(&count.waiting);
        VECTOR_EACH(inner, bindings) {
            count_binding(&count, inner);
        }
    }
    VECTOR_FREE(&count.waiting);
}

void hold_binding(Session *session, Binding *binding) {
    binding->is_held = true;
    count_all((Count){session, .change = 1}, binding);
}

void release_binding(Session *session, Binding *binding) {
    release_binding_later(session, binding, NULL);
}

void release_binding_later(Session *session, Binding *binding, Table *globals) {
    if (binding->is_held) {
        binding->is_held = false;
        count_all((Count){session, -1, .unheld = globals}, binding);
    }
}

// What was bound before the innermost section began will be visible again.
void release_hidden(Session *session, size_t mark) {
    const Scope *scope = &session->checker.scope;
    size_t kept = session->sections.count > 0 ? VECTOR_LAST(&session->sections).scope_mark : 0;
    for (size_t i = mark; i < scope_mark(scope); i++) {
        Binding *hidden = scope->stack.items[i]->hides;
        if (hidden != NULL && hidden->position >= kept) {
            release_binding(session, hidden);
        }
    }
}
