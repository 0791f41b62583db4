#include "frontend/compile/needs.h"

#include "frontend/compile/census.h"
#include "frontend/compile/fold.h"
#include "frontend/compile/match.h"

static void widen(Arena *arena, Need *need, size_t width) {
    if (width > need->width) {
        Need *fields = ARENA_ARRAY(arena, Need, width);
        for (uint32_t i = 0; i < need->width; i++) {
            fields[i] = need->fields[i];
        }
        need->fields = fields;
        need->width = (uint32_t)width;
    }
}

static bool is_mentioned(const Variable *variable) {
    const Local *local = variable->compiled;
    return local != NULL && local->uses > 0;
}

// Only tuples and sole constructors are looked into, as their fields can be read without a test.
static void add_pattern(Arena *arena, Need *need, const Pattern *pattern, int depth) {
    if (need->is_whole || pattern == NULL || pattern->kind == PATTERN_ANY) {
        return;
    }
    bool has_room = depth < MAX_NEED_DEPTH;
    if (pattern->kind == PATTERN_VARIABLE && !is_mentioned(pattern->variable)) {
        add_pattern(arena, need, pattern->argument, depth);
    } else if (pattern->kind == PATTERN_TUPLE && has_room) {
        widen(arena, need, pattern->items.count);
        for (size_t i = 0; i < pattern->items.count; i++) {
            add_pattern(arena, &need->fields[i], pattern->items.items[i], depth + 1);
        }
    } else if (pattern->kind == PATTERN_CONSTRUCTOR && is_inert_constructor(pattern->constructor) &&
               has_room) {
        const Constructor *constructor = pattern->constructor;
        bool is_boxed = constructor->representation == REPRESENT_BLOCK && constructor->width == 1;
        widen(arena, need, is_boxed);
        add_pattern(arena, is_boxed ? need->fields : need, pattern->argument, depth + is_boxed);
    } else {
        need->is_whole = true;
    }
}

// A block whose fields are all needed whole is too.
static bool settle(Need *need) {
    bool are_whole = need->width > 0;
    for (uint32_t i = 0; i < need->width; i++) {
        are_whole &= settle(&need->fields[i]);
    }
    if (are_whole || need->is_whole) {
        *need = (Need){.is_whole = true};
    }
    return need->is_whole;
}

const Need *find_needs(Arena *arena, const Column *columns, size_t count) {
    Need needs[SHAPE_MAX_ARGUMENTS] = {0};
    bool are_whole = true;
    for (size_t i = 0; i < count; i++) {
        VECTOR_EACH(rule, &columns[i].rules) {
            add_pattern(arena, &needs[i], rule->patterns.items[columns[i].index], 0);
        }
        are_whole &= settle(&needs[i]);
    }
    return are_whole ? NULL : arena_copy(arena, needs, count * sizeof(Need));
}

static Need *copy_each(Arena *arena, const Need *needs, size_t count) {
    if (needs == NULL) {
        return NULL;
    }
    Need *copies = arena_copy(arena, needs, count * sizeof(Need));
    for (size_t i = 0; i < count; i++) {
        copies[i].fields = copy_each(arena, needs[i].fields, needs[i].width);
    }
    return copies;
}

const Need *copy_needs(Arena *arena, const Function *function) {
    return copy_each(arena, function->needs, function->arguments.count - 1);
}

// The way from an atom to one of its parts.
typedef struct {
    const Term *atom;
    uint32_t fields[MAX_NEED_DEPTH];
    uint32_t depth;
} Way;

static Term *build_part(Program *program, Way *way, Need need) {
    if (need.is_whole) {
        Term *part = copy_atom(program, way->atom);
        for (uint32_t i = 0; i < way->depth; i++) {
            part = fold_term(program, term_field(program, part, way->fields[i]));
        }
        return part;
    }
    if (need.width == 0) {
        return term_small(program, 0);
    }
    Term *block = term_tuple(program, need.width);
    for (uint32_t i = 0; i < need.width; i++) {
        way->fields[way->depth++] = i;
        block->parts[i] = build_part(program, way, need.fields[i]);
        way->depth--;
    }
    return block;
}

Term *needed_part(Program *program, Term *atom, Need need) {
    Term *part = build_part(program, &(Way){.atom = atom}, need);
    forget_term(atom);
    return part;
}
