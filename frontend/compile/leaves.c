#include "frontend/compile/leaves.h"

#include "frontend/compile/census.h"
#include "frontend/compile/needs.h"

enum { MAX_LEAF_TERMS = 40, MAX_LEAF_PARAMETERS = 8, MAX_LEAF_STRING = 64 };

static bool fits_leaf(const Term *term, int *terms_left) {
    switch (term->kind) {
    case TERM_DATUM:
        if (term->datum->kind == LITERAL_BLOCK || term->datum->length > MAX_LEAF_STRING) {
            return false;
        }
        break;
    case TERM_CALL:
    case TERM_ENTER:
    case TERM_APPLY:
    case TERM_LOOP:
    case TERM_TRAP:
    case TERM_FUNCTIONS:
        return false;
    default:
        break;
    }
    bool fits = --*terms_left >= 0;
    for (uint32_t i = 0; fits && i < term->count; i++) {
        fits = fits_leaf(term->parts[i], terms_left);
    }
    return fits;
}

bool is_leaf(const Function *function) {
    int terms_left = MAX_LEAF_TERMS;
    return function->parameters.count <= MAX_LEAF_PARAMETERS &&
           fits_leaf(function->body, &terms_left);
}

// ---- Copying

typedef struct {
    Program *program;
    // The variables and labels that the leaf binds, and their copies.
    struct {
        const void *original;
        void *copy;
    } renamed[MAX_LEAF_TERMS + MAX_LEAF_PARAMETERS];
    size_t count;
    const Routine *last_routine;
    Routine *last_copy;
} Copier;

static void *new_copy(Copier *copier, const void *original, size_t size) {
    copier->renamed[copier->count].original = original;
    return copier->renamed[copier->count++].copy = arena_allocate(&copier->program->arena, size);
}

static void *find_copy(const Copier *copier, const void *original) {
    for (size_t i = 0; i < copier->count; i++) {
        if (copier->renamed[i].original == original) {
            return copier->renamed[i].copy;
        }
    }
    return NULL;
}

static Term *copy_use(Copier *copier, const Term *use) {
    Local *local = find_copy(copier, use->local);
    if (local != NULL) {
        local->uses++;
        return term_local(copier->program, local);
    }
    return copy_atom(copier->program, use->local->replacement ? use->local->replacement : use);
}

static Datum *copy_datum(Arena *arena, const Datum *datum) {
    Datum *copy = arena_copy(arena, datum, sizeof *datum);
    copy->literal = 0;
    if (datum->kind == LITERAL_STRING || datum->kind == LITERAL_BIGNUM) {
        copy->bytes = arena_string(arena, datum->bytes, datum->length);
    }
    return copy;
}

// The same place, but in a copy that is inlined at the program's position.
static Position copy_position(Copier *copier, Position position) {
    const Routine *routine = position.routine;
    if (routine == NULL) {
        return copier->program->position;
    }
    if (routine != copier->last_routine) {
        Routine copy = {routine->name, copy_position(copier, routine->call)};
        copier->last_routine = routine;
        copier->last_copy = arena_copy(&copier->program->arena, &copy, sizeof copy);
    }
    position.routine = copier->last_copy;
    return position;
}

static Term *copy_term(Copier *copier, const Term *term) {
    if (term->kind == TERM_LOCAL) {
        return copy_use(copier, term);
    }
    Arena *arena = &copier->program->arena;
    Term *copy = arena_copy(arena, term, sizeof(Term) + term->count * sizeof(Term *));
    copy->position = copy_position(copier, term->position);
    if (term->kind == TERM_DATUM) {
        copy->datum = copy_datum(arena, term->datum);
    } else if (term->kind == TERM_LET) {
        copy->local = new_copy(copier, term->local, sizeof(Local));
    } else if (term->kind == TERM_GOTO) {
        copy->label = find_copy(copier, term->label);
    } else if (term->kind == TERM_CASE) {
        copy->table.parts =
            arena_copy(arena, term->table.parts, term->table.count * sizeof(uint32_t));
    } else if (term->kind == TERM_JOIN) {
        copy->labels = ARENA_ARRAY(arena, Label *, term->count - 1);
        for (uint32_t i = 0; i + 1 < term->count; i++) {
            copy->labels[i] = new_copy(copier, term->labels[i], sizeof(Label));
        }
    }
    for (uint32_t i = 0; i < term->count; i++) {
        copy->parts[i] = copy_term(copier, term->parts[i]);
    }
    return copy;
}

Function *copy_leaf(Program *program, const Function *leaf) {
    Copier copier = {.program = program};
    Function *copy = ARENA_NEW(&program->arena, Function);
    VECTOR_EACH(parameter, &leaf->parameters) {
        VECTOR_PUSH_IN(&program->arena, &copy->parameters,
                       new_copy(&copier, *parameter, sizeof(Local)));
    }
    copy->body = copy_term(&copier, leaf->body);
    return copy;
}

// ---- Later phrases

// A later phrase can reach neither this one's variables, nor a global that may be hidden by then.
static bool stands_alone(const Term *term, const Function *function) {
    if (is_datum(term, LITERAL_GLOBAL) ||
        (term->kind == TERM_LOCAL && term->local->owner != function)) {
        return false;
    }
    for (uint32_t i = 0; i < term->count; i++) {
        if (!stands_alone(term->parts[i], function)) {
            return false;
        }
    }
    return true;
}

static const Function *keep_leaf(Exported *exported, const Function *function) {
    if (!is_leaf(function) || !stands_alone(function->body, function) ||
        (size_t)shape_values(function_shape(function)) != function->parameters.count) {
        return NULL;
    }
    Program keeper = {.arena = exported->arena};
    const Function *kept = copy_leaf(&keeper, function);
    exported->arena = keeper.arena;
    return kept;
}

void remember_global(Program *program, uint32_t global, const Term *value) {
    Exported *exported = program->exported;
    KnownFunction known = known_global(program, value);
    if (value->kind == TERM_LOCAL && value->local->function != NULL) {
        const Function *function = value->local->function;
        known.shape = function_shape(function);
        known.needs = copy_needs(&exported->arena, function);
        known.may_return_twice = function->group->may_return_twice;
        known.leaf = program->optimise ? keep_leaf(exported, function) : NULL;
    }
    while (exported->globals.count <= global) {
        VECTOR_PUSH(&exported->globals, (KnownFunction){0});
    }
    exported->globals.items[global] = known;
}
