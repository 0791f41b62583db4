#include "frontend/types/scope.h"

#include "frontend/syntax/diagnostic.h"
#include "frontend/types/type.h"
#include "lib/base/spelling.h"

NameSpace binding_space(BindingKind kind) {
    static const NameSpace spaces[] = {
        [BINDING_VARIABLE] = SPACE_VALUE,      [BINDING_CONSTRUCTOR] = SPACE_VALUE,
        [BINDING_TYPE] = SPACE_TYPE,           [BINDING_EXCEPTION] = SPACE_EXCEPTION,
        [BINDING_MODULE] = SPACE_MODULE,       [BINDING_STRUCTURE] = SPACE_MODULE,
        [BINDING_SIGNATURE] = SPACE_SIGNATURE, [BINDING_FUNCTOR] = SPACE_FUNCTOR,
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
    added->captured_by = 0;
    added->kept = NULL;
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

static void capture(Captures *captures, Binding *binding) {
    if (binding->position < captures->mark && binding->captured_by != captures->number) {
        binding->captured_by = captures->number;
        VECTOR_PUSH_IN(captures->arena, &captures->bindings, *binding);
    }
}

const Binding *scope_find(const Scope *scope, const Symbol *name, NameSpace space) {
    if (name->qualifier != NULL) {
        const Binding *outer = scope_find(scope, name->qualifier, SPACE_MODULE);
        return outer ? structure_find(outer->structure, name->member, space) : NULL;
    }
    Binding *binding = name->bindings[space];
    while (binding && binding->position < scope->veil_end &&
           binding->position >= scope->veil_start) {
        binding = binding->hides;
    }
    if (binding == NULL) {
        return scope->outside ? scope->outside->find(scope->outside, name, space) : NULL;
    }
    if (scope->captures != NULL) {
        capture(scope->captures, binding);
    }
    return scope_has_retired(scope, binding) ? NULL : binding;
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

typedef struct {
    const char *misspelt, *nearest;
    size_t limit;
} Guess;

static void consider(void *context, const char *name) {
    Guess *guess = context;
    size_t distance = spelling_distance(guess->misspelt, name, guess->limit);
    if (distance <= guess->limit) {
        guess->nearest = name;
        guess->limit = distance;
    }
}

const char *structure_nearest(const Structure *structure, const Symbol *name, NameSpace space) {
    Guess guess = {name->text, .limit = likely_slips(name)};
    VECTOR_EACH(binding, structure_bindings(structure)) {
        if (binding_space(binding->kind) == space) {
            consider(&guess, binding->name->text);
        }
    }
    return guess.nearest;
}

const char *scope_nearest(const Scope *scope, const Symbol *name, NameSpace space) {
    if (name->qualifier != NULL) {
        return structure_nearest(scope_find(scope, name->qualifier, SPACE_MODULE)->structure,
                                 name->member, space);
    }
    Guess guess = {name->text, .limit = likely_slips(name)};
    if (scope->outside != NULL) {
        scope->outside->list(scope->outside, space, consider, &guess);
    }
    for (size_t i = 0; i < scope->stack.count; i++) {
        const Binding *binding = scope->stack.items[i];
        if (binding_space(binding->kind) == space && !symbol_is_hidden(binding->name) &&
            scope_find(scope, binding->name, space) == binding) {
            consider(&guess, binding->name->text);
        }
    }
    return guess.nearest;
}

void scope_free(Scope *scope) {
    arena_free(&scope->arena);
    VECTOR_FREE(&scope->stack);
}

// ---- Structures

// The one that has the name, or else the free one where it would go.
static uint32_t *find_slot(const Structure *structure, const Symbol *name, NameSpace space) {
    static const uint64_t golden_ratio = 0x9E3779B97F4A7C15;
    for (uint32_t hash = (uint32_t)(((uintptr_t)name + space) * golden_ratio >> 32);; hash++) {
        uint32_t *slot = &structure->slots[hash & (structure->slot_count - 1)];
        if (*slot == 0) {
            return slot;
        }
        const Binding *binding = &structure->bindings.items[*slot - 1];
        if (binding->name == name && binding_space(binding->kind) == space) {
            return slot;
        }
    }
}

Structure *new_structure(Arena *arena, Bindings bindings, uint32_t binder) {
    Structure *structure = ARENA_NEW(arena, Structure);
    Binding *items = arena_copy(arena, bindings.items, bindings.count * sizeof(Binding));
    *structure = (Structure){
        .bindings = {items, bindings.count, bindings.count}, .slot_count = 1, .binder = binder};
    while (structure->slot_count < 2 * bindings.count) {
        structure->slot_count *= 2;
    }
    structure->slots = ARENA_ARRAY(arena, uint32_t, structure->slot_count);
    for (uint32_t i = 0; i < bindings.count; i++) {
        *find_slot(structure, items[i].name, binding_space(items[i].kind)) = i + 1;
    }
    return structure;
}

const Bindings *structure_bindings(const Structure *structure) {
    force(structure->deferred);
    return &structure->bindings;
}

const Binding *structure_find(const Structure *structure, const Symbol *name, NameSpace space) {
    const Bindings *bindings = structure_bindings(structure);
    uint32_t slot = *find_slot(structure, name, space);
    return slot != 0 ? &bindings->items[slot - 1] : NULL;
}
