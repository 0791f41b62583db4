// Flexible records in polymorphic bindings (section 4.11). In `val get = #a`, the other fields may
// have any types at each use, but their labels must be the same at all of them, since the code has
// one layout. So the row is generalised, and each copy of it is tied to the original.
#include "frontend/types/inference.h"

static Type *fields_of(Types *types, Type *row) {
    row = resolve(row);
    return row->kind == TYPE_RECORD ? flatten_record(types, row)
                                    : record_type(types, NULL, NULL, 0, row);
}

static bool has_label(Types *types, const Type *record, const Symbol *label) {
    uint32_t position = record_position(types, record, label);
    return position < record->count && record_label(types, record, position).name == label;
}

static void settle_tie(Checker *checker, const Obligation *tie) {
    Types *types = &checker->types;
    const Type *original = fields_of(types, tie->type), *copy = fields_of(types, tie->copy);
    bool is_same = original->count == copy->count;
    for (uint32_t i = 0; is_same && i < copy->count; i++) {
        is_same = has_label(types, original, record_label(types, copy, i).name);
    }
    if (!is_same && original->rest == NULL) {
        fail_at(checker->reporter, tie->span,
                "This is used on records with different fields\n"
                "A pattern with ... or a selector works on just one set of labels");
    }
}

void tie_layouts(Checker *checker, Span span) {
    TypeList *copies = &checker->types.row_copies;
    while (copies->count > 0) {
        Type *copy = VECTOR_POP(copies);
        oblige(checker, (Obligation){settle_tie, span, VECTOR_POP(copies), .copy = copy});
    }
}

// The new fields are as general, and as old, as the row that they replace.
static void close_like(Types *types, const Type *open, const Type *closed) {
    Type *rest = resolve(open->rest);
    Label *labels = ARENA_ARRAY(&types->arena, Label, closed->count);
    Type **fields = ARENA_ARRAY(&types->arena, Type *, closed->count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < closed->count; i++) {
        labels[count] = record_label(types, closed, i);
        if (!has_label(types, open, labels[count].name)) {
            fields[count] = fresh_variable(types, rest->flags & (TYPE_GENERIC | TYPE_EQUALITY));
            fields[count]->level = rest->level;
            fields[count++]->born = rest->born;
        }
    }
    link_type(types, rest, record_type(types, labels, fields, count, NULL));
}

static bool spread_across(Types *types, const Obligation *tie) {
    const Type *original = fields_of(types, tie->type), *copy = fields_of(types, tie->copy);
    if ((original->rest == NULL) == (copy->rest == NULL)) {
        return false;
    }
    close_like(types, original->rest ? original : copy, original->rest ? copy : original);
    return true;
}

// The last uses are the likeliest to know the labels.
void spread_layouts(Checker *checker, size_t first) {
    for (bool has_spread = checker->types.shares_layouts; has_spread;) {
        has_spread = false;
        for (size_t i = checker->obligations.count; i-- > first;) {
            const Obligation *obligation = &checker->obligations.items[i];
            has_spread |=
                obligation->settle == settle_tie && spread_across(&checker->types, obligation);
        }
    }
}
