#include "frontend/session/globals.h"

// Structures can nest without limit, one phrase at a time, so this keeps a list of its work.
typedef struct {
    Session *session;
    int change; // 1 or -1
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
    if (count->change < 0) {
        machine_set_global(count->session->machine, (uint32_t)variable->global, VALUE_UNIT);
    } else if (variable->global == NO_GLOBAL) {
        variable->global = count->session->global_count++;
    }
}

static void count_binding(Count *count, const Binding *binding) {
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

static void count_all(Session *session, const Binding *binding, int change) {
    Count count = {session, .change = change};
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
    count_all(session, binding, 1);
}

void release_binding(Session *session, Binding *binding) {
    if (binding->is_held) {
        binding->is_held = false;
        count_all(session, binding, -1);
    }
}
