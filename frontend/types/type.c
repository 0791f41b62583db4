#include "frontend/types/type.h"

#include <ctype.h>

// Types can double in size with each declaration. Real phrases need a few nodes per byte of source.
enum { NODES_PER_PHRASE = 1000000, NODES_PER_BYTE = 32 };

void types_begin_phrase(Types *types, Span phrase) {
    types->phrase = phrase;
    types->phrase_clock = ++types->clock;
    types->allowance = NODES_PER_PHRASE;
    types_allow(types, phrase.end - phrase.start);
    types->level = 0;
}

void types_allow(Types *types, size_t bytes) {
    types->allowance += NODES_PER_BYTE * bytes;
}

void types_spend(Types *types, size_t nodes) {
    if (types->allowance < nodes) {
        fail_at(types->reporter, types->phrase,
                "The types in this phrase are too large: they have over %d parts",
                NODES_PER_PHRASE);
    }
    types->allowance -= nodes;
}

void types_undo_phrase(Types *types) {
    while (types->trail.count > 0) {
        const TypeChange *change = &VECTOR_POP(&types->trail);
        memcpy(change->type, change->saved, sizeof change->saved);
    }
}

void types_free(Types *types) {
    arena_free(&types->arena);
    VECTOR_FREE(&types->trail);
    VECTOR_FREE(&types->generic_rows);
    VECTOR_FREE(&types->row_copies);
}

void type_will_change(Types *types, Type *type) {
    if (type->serial < types->phrase_clock) {
        TypeChange change = {.type = type};
        memcpy(change.saved, type, sizeof change.saved);
        VECTOR_PUSH(&types->trail, change);
    }
}

bool type_visit(Types *types, Type *type, uint32_t depth) {
    if (type->mark == types->mark) {
        return false;
    }
    check_nesting(types->reporter, depth, types->phrase, "phrase's type");
    type->mark = types->mark;
    return true;
}

// ---- Construction

static Type *new_type(Types *types, TypeKind kind, uint32_t width) {
    if (width > MAX_FIELDS) {
        fail_at(types->reporter, types->phrase, "A tuple or record may have at most %d fields",
                MAX_FIELDS);
    }
    types_spend(types, 1 + width / 8);
    Type *type = arena_allocate(&types->arena, sizeof(Type) + width * sizeof(Type *));
    type->kind = (uint8_t)kind;
    type->count = (uint16_t)width;
    type->born = type->serial = ++types->clock;
    return type;
}

static Type *new_compound(Types *types, TypeKind kind, Type *const *arguments, uint32_t count) {
    Type *type = new_type(types, kind, count);
    for (uint32_t i = 0; i < count; i++) {
        type->arguments[i] = follow_links(arguments[i]);
        type->flags |= type->arguments[i]->flags & TYPE_GENERIC;
    }
    return type;
}

Type *fresh_variable(Types *types, uint8_t flags) {
    Type *type = new_type(types, TYPE_VARIABLE, 0);
    type->flags = flags;
    type->level = types->level;
    return type;
}

Type *fresh_row(Types *types, const Label *lacks, uint32_t count) {
    Type *row = fresh_variable(types, TYPE_ROW);
    row->labels = lacks;
    row->count = (uint16_t)count;
    return row;
}

Type *function_type(Types *types, Type *domain, Type *range) {
    return new_compound(types, TYPE_FUNCTION, (Type *[]){domain, range}, 2);
}

Type *named_type(Types *types, TypeConstructor *constructor, Type *const *arguments) {
    Type *type = new_compound(types, TYPE_NAMED, arguments, constructor->arity);
    type->constructor = constructor;
    return type;
}

Type *alias_type(Types *types, TypeConstructor *constructor, const Symbol *written,
                 Type *const *arguments, Type *expansion) {
    Type *type = new_compound(types, TYPE_ALIAS, arguments, constructor->arity);
    type->constructor = constructor;
    type->written = written;
    type->link = expansion;
    type->flags |= resolve(expansion)->flags & TYPE_GENERIC;
    return type;
}

Type *apply_type(Types *types, TypeConstructor *constructor, Type *const *arguments) {
    return constructor->expansion
               ? substitute(types, constructor->expansion, constructor, arguments)
               : named_type(types, constructor, arguments);
}

TypeConstructor *type_name_of(TypeConstructor *constructor) {
    while (constructor->expansion != NULL) {
        const Type *type = resolve(constructor->expansion);
        if (type->kind != TYPE_NAMED || type->count != constructor->arity) {
            return NULL;
        }
        for (uint32_t i = 0; i < type->count; i++) {
            if (resolve(type->arguments[i]) != constructor->parameters[i]) {
                return NULL;
            }
        }
        constructor = type->constructor;
    }
    return constructor;
}

Type *tuple_type(Types *types, Type *const *items, uint32_t count) {
    return new_compound(types, TYPE_RECORD, items, count);
}

static bool labels_a_tuple(Types *types, const Label *labels, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (labels[i].is_mutable || labels[i].name != symbol_of_number(types->symbols, i + 1)) {
            return false;
        }
    }
    return count != 1;
}

Type *record_type(Types *types, const Label *labels, Type *const *fields, uint32_t count,
                  Type *rest) {
    Type *type = tuple_type(types, fields, count);
    if (rest != NULL || !labels_a_tuple(types, labels, count)) {
        type->labels = labels;
        type->rest = rest;
        type->flags |= rest ? resolve(rest)->flags & TYPE_GENERIC : 0;
    }
    return type;
}

const Constructor *constructor_named(const TypeConstructor *type, const Symbol *name,
                                     uint32_t guess) {
    for (uint32_t i = 0; i < type->constructor_count; i++) {
        const Constructor *constructor = &type->constructors[(guess + i) % type->constructor_count];
        if (constructor->name == name) {
            return constructor;
        }
    }
    return NULL;
}

Type *default_type(const Types *types, uint8_t classes) {
    return classes & CLASS_INTEGER  ? types->integer
           : classes & CLASS_WORD   ? types->word
           : classes & CLASS_REAL   ? types->real
           : classes & CLASS_STRING ? types->string
                                    : types->character;
}

// ---- Records

int compare_labels(const Symbol *first, const Symbol *second) {
    bool numbers = isdigit((uint8_t)first->text[0]) && isdigit((uint8_t)second->text[0]);
    if (numbers && first->length != second->length) {
        return first->length < second->length ? -1 : 1;
    }
    return strcmp(first->text, second->text);
}

Label record_label(Types *types, const Type *record, uint32_t index) {
    return record->labels ? record->labels[index]
                          : (Label){.name = symbol_of_number(types->symbols, index + 1)};
}

uint32_t record_position(Types *types, const Type *record, const Symbol *label) {
    uint32_t low = 0, high = record->count;
    while (low < high) {
        uint32_t middle = (low + high) / 2;
        if (compare_labels(record_label(types, record, middle).name, label) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

// The fields of both, which have none in common, with the rest of the second.
static Type *merge_records(Types *types, const Type *first, const Type *second) {
    uint32_t count = first->count + second->count;
    Label *labels = ARENA_ARRAY(&types->arena, Label, count);
    Type **fields = ARENA_ARRAY(&types->arena, Type *, count);
    for (uint32_t i = 0, j = 0; i + j < count;) {
        bool from_first =
            j == second->count ||
            (i < first->count && compare_labels(record_label(types, first, i).name,
                                                record_label(types, second, j).name) < 0);
        const Type *from = from_first ? first : second;
        uint32_t to = i + j, index = from_first ? i++ : j++;
        labels[to] = record_label(types, from, index);
        fields[to] = from->arguments[index];
    }
    return record_type(types, labels, fields, count, second->rest);
}

Type *flatten_record(Types *types, Type *record) {
    record = resolve(record);
    while (record->rest != NULL && resolve(record->rest)->kind == TYPE_RECORD) {
        record = merge_records(types, record, resolve(record->rest));
    }
    return record;
}

// ---- Polymorphism

static const Type ANY_FREE; // to be wanted

static bool has_variable_within(Types *types, Type *type, const Type *wanted, uint32_t depth) {
    type = resolve(type);
    if (type->kind == TYPE_VARIABLE) {
        return wanted == NULL || type == wanted ||
               (wanted == &ANY_FREE && !(type->flags & TYPE_GENERIC));
    }
    if (!type_visit(types, type, depth)) {
        return false;
    }
    for (uint32_t i = 0; i < type->count; i++) {
        if (has_variable_within(types, type->arguments[i], wanted, depth + 1)) {
            return true;
        }
    }
    return type->rest != NULL && has_variable_within(types, type->rest, wanted, depth + 1);
}

bool has_variable(Types *types, Type *type, const Type *wanted) {
    types->mark++;
    return has_variable_within(types, type, wanted, 0);
}

bool has_free_variable(Types *types, Type *type) {
    return has_variable(types, type, &ANY_FREE);
}

static void withhold_within(Types *types, Type *type, uint8_t flags, uint32_t depth) {
    type = resolve(type);
    if (type->serial < types->phrase_clock || !type_visit(types, type, depth)) {
        return;
    }
    if (type->kind == TYPE_VARIABLE && (flags == 0 || type->flags & flags)) {
        type->level = MIN(type->level, types->level);
    }
    for (uint32_t i = 0; i < type_width(type); i++) {
        withhold_within(types, type->arguments[i], flags, depth + 1);
    }
    if (type->kind == TYPE_RECORD && type->rest != NULL) {
        withhold_within(types, type->rest, flags, depth + 1);
    }
}

void withhold(Types *types, Type *type, uint8_t flags) {
    types->mark++;
    withhold_within(types, type, flags, 0);
}

// A polymorphic `=` cannot compare reals as IEEE does, so one type is usually enough for it.
static bool is_held_back(const Types *types, const Type *variable) {
    if (variable->flags & (TYPE_HELD | (!types->shares_layouts ? TYPE_LAID_OUT : 0))) {
        return true;
    }
    return (variable->flags & TYPE_COMPARED) &&
           !(types->equality_variables &&
             readings_depart(types->reporter->readings, types->phrase.start));
}

// Returns the type's TYPE_GENERIC flag. What earlier phrases left is all at level zero.
static uint8_t generalise_within(Types *types, Type *type, uint32_t depth) {
    type = follow_links(type);
    if (type->serial < types->phrase_clock || !type_visit(types, type, depth)) {
        return type->flags & TYPE_GENERIC;
    }
    if (type->kind == TYPE_VARIABLE && type->level > types->level) {
        if (is_held_back(types, type)) {
            type->level = types->level;
        } else {
            type->flags |= TYPE_GENERIC;
            if (type->flags & TYPE_ROW) {
                VECTOR_PUSH(&types->generic_rows, type);
            }
        }
    }
    for (uint32_t i = 0; i < type_width(type); i++) {
        type->flags |= generalise_within(types, type->arguments[i], depth + 1);
    }
    if (type->rest != NULL) { // or the link of an alias
        type->flags |= generalise_within(types, type->rest, depth + 1);
    }
    return type->flags & TYPE_GENERIC;
}

void generalise(Types *types, Type *type) {
    types->mark++;
    generalise_within(types, type, 0);
}

// `rigidity` is TYPE_RIGID or zero.
static Type *copy_generic(Types *types, Type *type, uint8_t rigidity, uint32_t depth) {
    type = follow_links(type);
    if (!(type->flags & TYPE_GENERIC)) {
        return type;
    }
    if (!type_visit(types, type, depth)) {
        return type->copy;
    }
    Type *copy = new_type(types, type->kind, type_width(type));
    copy->count = type->count;
    copy->labels = type->labels;
    copy->level = types->level;
    copy->flags = type->flags & (uint8_t) ~(TYPE_GENERIC | TYPE_RIGID);
    if (type->kind == TYPE_VARIABLE) {
        copy->flags |= rigidity;
        if (type->flags & TYPE_LAID_OUT) {
            VECTOR_PUSH(&types->row_copies, type);
            VECTOR_PUSH(&types->row_copies, copy);
        }
    } else {
        copy->written = type->written;
    }
    for (uint32_t i = 0; i < type_width(type); i++) {
        copy->arguments[i] = copy_generic(types, type->arguments[i], rigidity, depth + 1);
        copy->flags |= copy->arguments[i]->flags & TYPE_GENERIC; // from `substitute`
    }
    copy->rest = type->rest ? copy_generic(types, type->rest, rigidity, depth + 1) : NULL;
    return type->copy = copy;
}

Type *instantiate(Types *types, Type *type) {
    types->mark++;
    return copy_generic(types, type, 0, 0);
}

Type *instantiate_rigidly(Types *types, Type *type) {
    types->mark++;
    return copy_generic(types, type, TYPE_RIGID, 0);
}

Type *instantiate_further(Types *types, Type *type) {
    return copy_generic(types, type, 0, 0);
}

Type *substitute(Types *types, Type *type, const TypeConstructor *owner, Type *const *arguments) {
    types->mark++;
    for (uint32_t i = 0; i < owner->arity; i++) {
        owner->parameters[i]->mark = types->mark;
        owner->parameters[i]->copy = follow_links(arguments[i]);
    }
    return copy_generic(types, type, 0, 0);
}
