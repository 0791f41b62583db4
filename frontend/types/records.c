// Records. At run time one is a tuple of its fields in the order of their labels, and a mutable
// field holds a Ref.
//
// Selecting from a record whose other fields are unknown needs the field's position. So a binding
// that is polymorphic in a row takes, as a first argument, the position in that row of each label
// that the row lacks; and each use of the binding supplies them. A row that is copied by an update
// is never generalised, so an update always knows the whole layout.
#include "frontend/types/inference.h"

// One position: how many of the row's fields come before the label.
typedef struct {
    Type *row;
    const Symbol *label;
} RowIndex;

typedef struct RowIndices {
    VECTOR(RowIndex) all;
} RowIndices;

// The value of a binding, inside which its parameters hold the positions.
struct IndexScope {
    IndexScope *outer;
    const RowIndices *indices;
    Variable **parameters;
};

static int compare_fields(const void *first, const void *second) {
    return compare_labels(((const Field *)first)->label.symbol,
                          ((const Field *)second)->label.symbol);
}

const Label *sort_fields(Checker *checker, Fields *fields) {
    fields->items = arena_copy(checker->arena, fields->items, fields->count * sizeof(Field));
    qsort(fields->items, fields->count, sizeof(Field), compare_fields);
    Label *labels = ARENA_ARRAY(&checker->types.arena, Label, fields->count);
    for (size_t i = 0; i < fields->count; i++) {
        const Field *field = &fields->items[i];
        labels[i] = (Label){field->label.symbol, field->is_mutable};
        if (i > 0 && labels[i].name == labels[i - 1].name) {
            fail_at(checker->reporter, field->label.span, "The record has two fields called %s",
                    labels[i].name->text);
        }
    }
    return labels;
}

// The index of a label that is there.
static size_t find_field(Fields sorted, Name label) {
    const Field *found = bsearch(&(Field){.label = label}, sorted.items, sorted.count,
                                 sizeof(Field), compare_fields);
    return (size_t)(found - sorted.items);
}

static Type *open_row(Checker *checker, const Label *labels, size_t count, bool is_copied) {
    Type *row = fresh_row(&checker->types, labels, (uint32_t)count);
    row->flags |= is_copied || !checker->policies->polymorphic_records ? TYPE_HELD : 0;
    return row;
}

// The final form of a record, or of a row. A row that nothing has determined or generalised is
// empty.
static Type *settle_row(Checker *checker, Type *type, Span span) {
    Types *types = &checker->types;
    type = resolve(type);
    Type *record = type->kind == TYPE_RECORD ? flatten_record(types, type)
                                             : record_type(types, NULL, NULL, 0, type);
    if (record->rest == NULL || (resolve(record->rest)->flags & TYPE_GENERIC)) {
        return record;
    }
    if (!checker->policies->polymorphic_records) {
        fail_with_type(checker, span, "I cannot tell all the fields of this record: ", record,
                       "\nGive it a type");
    }
    unify(types, record->rest, types->unit);
    return flatten_record(types, record);
}

// ---- Positions

IndexScope *open_index_scope(Checker *checker) {
    IndexScope *scope = ARENA_NEW(checker->arena, IndexScope);
    scope->outer = checker->index_scope;
    return checker->index_scope = scope;
}

void close_index_scope(Checker *checker) {
    checker->index_scope = checker->index_scope->outer;
}

void abstract_indices(Checker *checker, IndexScope *scope, Variable *variable, Expression **value) {
    Arena *arena = checker->arena;
    Span span = (*value)->span;
    RowIndices *indices = ARENA_NEW(&checker->types.arena, RowIndices);
    VECTOR_EACH(row, &checker->types.generic_rows) {
        for (uint32_t i = 0; i < (*row)->count; i++) {
            VECTOR_PUSH_IN(&checker->types.arena, &indices->all,
                           (RowIndex){*row, (*row)->labels[i].name});
        }
    }
    if (indices->all.count > MAX_FIELDS) {
        fail_at(checker->reporter, span,
                "This binding is polymorphic in more than %d record fields", MAX_FIELDS);
    }
    scope->indices = variable->indices = indices;
    scope->parameters = ARENA_ARRAY(arena, Variable *, indices->all.count);
    Patterns patterns = {0};
    for (size_t i = 0; i < indices->all.count; i++) {
        scope->parameters[i] = new_variable(checker, NULL, NULL);
        VECTOR_PUSH_IN(arena, &patterns, build_variable_pattern(arena, scope->parameters[i], span));
    }
    Pattern *positions = build_tuple_pattern(arena, patterns, span);
    *value = build_function(arena, build_rules(arena, positions, *value), span);
}

static Variable *find_index(const IndexScope *scope, const Type *row, const Symbol *label) {
    for (; scope != NULL; scope = scope->outer) {
        for (size_t i = 0; scope->indices != NULL && i < scope->indices->all.count; i++) {
            const RowIndex *index = &scope->indices->all.items[i];
            if (index->row == row && index->label == label) {
                return scope->parameters[i];
            }
        }
    }
    return NULL;
}

// How many fields of a record or row come before the label. A row that no enclosing binding takes
// positions for is in no value that can get here.
static Expression *position_in(Checker *checker, const Obligation *obligation, Type *type,
                               const Symbol *label) {
    Arena *arena = checker->arena;
    Span span = obligation->span;
    Type *record = settle_row(checker, type, span);
    uint32_t known = record_position(&checker->types, record, label);
    Expression *constant = build_small(arena, (int32_t)known, span);
    Variable *index =
        record->rest ? find_index(obligation->index_scope, resolve(record->rest), label) : NULL;
    if (index == NULL) {
        return constant;
    }
    Expression *unknown = build_variable(arena, index, span);
    return known == 0 ? unknown : build_instruction(arena, OP_Add, unknown, constant);
}

static void settle_use(Checker *checker, const Obligation *obligation) {
    Expression *use = obligation->expression;
    const RowIndices *indices = use->variable->indices;
    if (indices == NULL) {
        return;
    }
    Arena *arena = checker->arena;
    Expressions positions = {0};
    for (size_t i = 0; i < indices->all.count; i++) {
        const RowIndex *index = &indices->all.items[i];
        Type *row = obligation->rows ? obligation->rows[i] : index->row;
        VECTOR_PUSH_IN(arena, &positions, position_in(checker, obligation, row, index->label));
    }
    *use = *build_apply(arena, build_variable(arena, use->variable, use->span),
                        build_items(arena, EXPRESSION_TUPLE, positions, use->span), use->span);
}

// A recursive use comes before its variable is generalised, and passes on the positions it got.
void supply_indices(Checker *checker, Expression *use) {
    const RowIndices *indices = use->variable->indices;
    Type **rows = indices ? ARENA_ARRAY(checker->arena, Type *, indices->all.count) : NULL;
    for (size_t i = 0; rows != NULL && i < indices->all.count; i++) {
        rows[i] = instantiate_further(&checker->types, indices->all.items[i].row);
    }
    oblige(checker, (Obligation){settle_use, use->span, .expression = use, .rows = rows});
}

// ---- Selection

static void settle_selection(Checker *checker, const Obligation *obligation) {
    Arena *arena = checker->arena;
    Expression *selection = obligation->expression, *record = selection->field.record;
    Expression *position =
        position_in(checker, obligation, obligation->type, selection->field.label);
    Expression *field = position->kind == EXPRESSION_CONSTANT
                            ? build_field(arena, record, (uint32_t)position->constant.small)
                            : build_instruction(arena, OP_FieldAt, record, position);
    if (selection->kind == EXPRESSION_STORE) {
        field = build_instruction(arena, OP_Assign, field, selection->field.value);
    } else if (selection->field.is_mutable) {
        field = build_instruction(arena, OP_Deref, field, NULL);
    }
    *selection = *field;
}

Type *infer_selection(Checker *checker, Expression *selection) {
    Types *types = &checker->types;
    bool stores = selection->kind == EXPRESSION_STORE;
    Label *label = ARENA_NEW(&types->arena, Label);
    *label = (Label){selection->field.label, stores || selection->field.is_mutable};
    Type *field = fresh_variable(types, 0);
    Type *record = record_type(types, label, &field, 1, open_row(checker, label, 1, false));
    Expression *from = selection->field.record, *value = selection->field.value;
    expect(checker, record, infer(checker, from), from->span, selection->span);
    if (stores) {
        expect(checker, field, infer(checker, value), value->span, selection->span);
    }
    oblige(checker,
           (Obligation){settle_selection, selection->span, record, .expression = selection});
    return stores ? types->unit : field;
}

// ---- Construction and update

// The base and the fields are evaluated as written, and then put in order.
static void settle_record(Checker *checker, const Obligation *obligation) {
    Arena *arena = checker->arena;
    Types *types = &checker->types;
    Expression *expression = obligation->expression;
    Span span = expression->span;
    const Type *record = settle_row(checker, obligation->type, span);
    Expressions items = {ARENA_ARRAY(arena, Expression *, record->count), record->count,
                         record->count};
    Definitions steps = {0};
    Expression *old = expression->record.base;
    Variable *base = old ? define_temporary(checker, &steps, old) : NULL;
    VECTOR_EACH(field, &expression->record.fields) {
        items.items[record_position(types, record, field->label.symbol)] =
            build_variable(arena, define_temporary(checker, &steps, field->value), span);
    }
    for (uint32_t i = 0, old_index = 0; i < record->count; i++) {
        Expression **item = &items.items[i];
        bool is_mutable = record_label(types, record, i).is_mutable;
        if (*item == NULL) {
            *item = build_field(arena, build_variable(arena, base, span), old_index++);
            *item = is_mutable ? build_instruction(arena, OP_Deref, *item, NULL) : *item;
        } else if (expression->kind == EXPRESSION_REPLACE) {
            old_index++;
        }
        *item = is_mutable ? build_instruction(arena, OP_Ref, *item, NULL) : *item;
    }
    Expression *tuple = new_expression(arena, EXPRESSION_TUPLE, span);
    tuple->items = items;
    become_let(expression, steps, tuple);
}

// The type of what is updated: just the row, or else with old fields of any type.
static Type *base_type(Types *types, const Expression *update, const Label *labels, Type *row) {
    uint32_t count = update->kind == EXPRESSION_REPLACE ? (uint32_t)update->record.fields.count : 0;
    Type **fields = ARENA_ARRAY(&types->arena, Type *, count);
    for (uint32_t i = 0; i < count; i++) {
        fields[i] = fresh_variable(types, 0);
    }
    return record_type(types, labels, fields, count, row);
}

Type *infer_record(Checker *checker, Expression *expression) {
    Types *types = &checker->types;
    Fields sorted = expression->record.fields;
    const Label *labels = sort_fields(checker, &sorted);
    Expression *base = expression->record.base;
    Type *row = base ? open_row(checker, labels, sorted.count, true) : NULL;
    if (base != NULL) {
        Type *found = infer(checker, base);
        expect(checker, base_type(types, expression, labels, row), found, base->span,
               expression->span);
    }
    Type **fields = ARENA_ARRAY(checker->arena, Type *, sorted.count);
    VECTOR_EACH(field, &expression->record.fields) {
        Type *type = fields[find_field(sorted, field->label)] = infer(checker, field->value);
        if (field->is_mutable) {
            restrain(types, type, TYPE_WEAK, types->level);
        }
    }
    Type *record = record_type(types, labels, fields, (uint32_t)sorted.count, row);
    oblige(checker,
           (Obligation){settle_record, expression->span, record, .expression = expression});
    return record;
}

// ---- Patterns

static void settle_pattern(Checker *checker, const Obligation *obligation) {
    Pattern *pattern = obligation->pattern;
    const Type *record = settle_row(checker, obligation->type, pattern->span);
    Patterns items = {0};
    while (items.count < record->count) {
        VECTOR_PUSH_IN(checker->arena, &items,
                       new_pattern(checker->arena, PATTERN_ANY, pattern->span));
    }
    VECTOR_EACH(field, &pattern->record.fields) {
        items.items[record_position(&checker->types, record, field->label.symbol)] = field->pattern;
    }
    pattern->kind = PATTERN_TUPLE;
    pattern->items = items;
}

Type *infer_record_pattern(Checker *checker, Pattern *pattern, size_t mark) {
    Fields sorted = pattern->record.fields;
    const Label *labels = sort_fields(checker, &sorted);
    Type **fields = ARENA_ARRAY(checker->arena, Type *, sorted.count);
    VECTOR_EACH(field, &pattern->record.fields) {
        fields[find_field(sorted, field->label)] = infer_pattern(checker, field->pattern, mark);
    }
    Type *row = pattern->record.is_open ? open_row(checker, labels, sorted.count, true) : NULL;
    Type *record = record_type(&checker->types, labels, fields, (uint32_t)sorted.count, row);
    oblige(checker, (Obligation){settle_pattern, pattern->span, record, .pattern = pattern});
    return record;
}
