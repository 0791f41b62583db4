#include "frontend/types/scope.h"

#include "frontend/syntax/diagnostic.h"
#include "frontend/types/type.h"
#include "lib/base/spelling.h"

NameSpace binding_space(BindingKind kind) {
    static const NameSpace spaces[] = {
        [BINDING_VARIABLE] = SPACE_VALUE, [BINDING_CONSTRUCTOR] = SPACE_VALUE,
        [BINDING_TYPE] = SPACE_TYPE,      [BINDING_EXCEPTION] = SPACE_EXCEPTION,
        [BINDING_MODULE] = SPACE_MODULE,
    };
    return spaces[kind];
}

static Binding **innermost(const Binding *binding) {
    return &binding->name->bindings[binding_space(binding->kind)];
}

void scope_add(Scope *scope, Binding binding) {
    Binding *added = scope->spare ? scope->spare : ARENA_NEW(&scope->arena, Binding);
    scope->spare = added->hides;
    *added = binding;
    added->position = scope->stack.count;
    added->hides = *innermost(added);
    *innermost(added) = added;
    scope->sealed_count += binding.is_sealed;
    VECTOR_PUSH(&scope->stack, added);
}

void scope_add_all(Scope *scope, Bindings bindings) {
    VECTOR_EACH(binding, &bindings) {
        scope_add(scope, *binding);
    }
}

bool scope_has_retired(const Scope *scope, const Binding *binding) {
    if (!scope->constructors_follow_types || binding->kind != BINDING_CONSTRUCTOR ||
        symbol_is_hidden(binding->name)) {
        return false;
    }
    const TypeConstructor *owner = binding->constructor->owner;
    const Binding *type = scope_find(scope, owner->name, SPACE_TYPE);
    return type == NULL || type->type != owner;
}

bool is_abstract(const TypeConstructor *type) {
    bool is_sealed = false, is_open = false;
    for (const Binding *named = type->name->bindings[SPACE_TYPE]; named; named = named->hides) {
        is_sealed |= named->type == type && named->is_sealed;
        is_open |= named->type == type && !named->is_sealed;
    }
    return type->sealed_at != 0 || (is_sealed && !is_open);
}

Bindings scope_sealed_imports(const Scope *scope, Arena *arena) {
    Bindings sealed = {0};
    for (size_t i = 0; scope->sealed_count > 0 && i < scope->stack.count; i++) {
        const Binding *binding = scope->stack.items[i];
        if (binding->is_sealed && is_abstract(binding->type)) {
            VECTOR_PUSH_IN(arena, &sealed, *binding);
        }
    }
    return sealed;
}

const Binding *scope_find(const Scope *scope, const Symbol *name, NameSpace space) {
    const Binding *binding = name->bindings[space];
    while (binding && binding->position < scope->veil_end &&
           binding->position >= scope->veil_start) {
        binding = binding->hides;
    }
    return binding && scope_has_retired(scope, binding) ? NULL : binding;
}

Bindings scope_since(const Scope *scope, size_t mark, Arena *arena) {
    Bindings bindings = {0};
    for (size_t i = mark; i < scope->stack.count; i++) {
        const Binding *binding = scope->stack.items[i];
        if (*innermost(binding) == binding) {
            VECTOR_PUSH_IN(arena, &bindings, *binding);
        }
    }
    return bindings;
}

void scope_close(Scope *scope, size_t mark) {
    while (scope->stack.count > mark) {
        Binding *binding = VECTOR_POP(&scope->stack);
        scope->sealed_count -= binding->is_sealed;
        *innermost(binding) = binding->hides;
        binding->hides = scope->spare;
        scope->spare = binding;
    }
}

size_t likely_slips(const Symbol *name) {
    enum { CHARACTERS_PER_SLIP = 3, MOST_SLIPS = 2 };
    return MIN(name->length / CHARACTERS_PER_SLIP, MOST_SLIPS);
}

const Symbol *scope_nearest(const Scope *scope, const Symbol *name, NameSpace space) {
    size_t limit = likely_slips(name);
    const Symbol *nearest = NULL;
    for (size_t i = 0; i < scope->stack.count; i++) {
        const Binding *binding = scope->stack.items[i];
        if (scope_find(scope, binding->name, space) == binding &&
            !symbol_is_hidden(binding->name)) {
            size_t distance = spelling_distance(name->text, binding->name->text, limit);
            if (distance <= limit) {
                nearest = binding->name;
                limit = distance;
            }
        }
    }
    return nearest;
}

void scope_free(Scope *scope) {
    arena_free(&scope->arena);
    VECTOR_FREE(&scope->stack);
}
