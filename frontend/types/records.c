// Records. At run time one is a tuple of its fields in the order of their labels, and a mutable
// field holds a Ref.
//
// Selection takes constant time: see positions.c. A row that is copied by an update is never
// generalised, so an update knows the whole layout, unless a later phrase is to determine it.
#include "fam/primitives.h"
#include "frontend/types/inference.h"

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
    row->flags |= is_copied || !checker->policies->polymorphic_records ? TYPE_LAID_OUT : 0;
    return row;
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

// The variables that a library's record is made of.
struct Members {
    const Members *next;
    const Symbol *label;
    Variable *variable;
};

// NULL unless the expression is a name that is bound to one.
static Variable *variable_named(const Checker *checker, const Expression *expression) {
    const Binding *binding = expression->kind == EXPRESSION_NAME
                                 ? scope_find(&checker->scope, expression->name, SPACE_VALUE)
                                 : NULL;
    bool is_variable = binding != NULL && binding->kind == BINDING_VARIABLE;
    return is_variable && !binding->variable->is_assignable ? binding->variable : NULL;
}

const Members *record_members(Checker *checker, const Expression *record) {
    const Members *members = NULL;
    VECTOR_EACH(field, &record->record.fields) {
        Members member = {members, field->label.symbol, variable_named(checker, field->value)};
        if (member.variable != NULL && !field->is_mutable) {
            members = arena_copy(&checker->types.arena, &member, sizeof member);
        }
    }
    return members;
}

static Variable *selected_member(const Checker *checker, const Expression *selection) {
    const Variable *record = variable_named(checker, selection->field.record);
    const Members *member = record && !selection->field.is_mutable ? record->members : NULL;
    while (member != NULL && member->label != selection->field.label) {
        member = member->next;
    }
    return member ? member->variable : NULL;
}

// NULL unless the record is known to have it. Unifying would find it too, but would copy the
// others.
static Type *known_field(Types *types, Type *record, Label label) {
    for (; record != NULL && (record = resolve(record))->kind == TYPE_RECORD;
         record = record->rest) {
        uint32_t position = record_position(types, record, label.name);
        Label there = position < record->count ? record_label(types, record, position) : (Label){0};
        if (there.name == label.name && there.is_mutable == label.is_mutable) {
            return record->arguments[position];
        }
    }
    return NULL;
}

Type *infer_selection(Checker *checker, Expression *selection) {
    Types *types = &checker->types;
    bool stores = selection->kind == EXPRESSION_STORE;
    Variable *member = stores ? NULL : selected_member(checker, selection);
    if (member != NULL) {
        return infer_variable(checker, selection, member);
    }
    Expression *from = selection->field.record, *value = selection->field.value;
    Type *record = infer(checker, from);
    Label label = {selection->field.label, stores || selection->field.is_mutable};
    Type *field = known_field(types, record, label);
    if (field == NULL) {
        field = fresh_variable(types, 0);
        const Label *labels = arena_copy(&types->arena, &label, sizeof label);
        Type *wanted = record_type(types, labels, &field, 1, open_row(checker, labels, 1, false));
        expect_at(checker, wanted, record,
                  (Site){SITE_SELECTED, from->span, selection->span, .part = from});
    }
    if (stores) {
        expect(checker, field, infer(checker, value), value->span, selection->span);
    }
    oblige(checker,
           (Obligation){settle_selection, selection->span, record, .expression = selection});
    return stores ? types->unit : field;
}

// ---- Construction and update

// In these, each of the expression's fields is a variable, and so is its base.
static Expression *lay_out(Checker *checker, const Obligation *obligation, const Type *record) {
    Arena *arena = checker->arena;
    Types *types = &checker->types;
    const Expression *expression = obligation->expression, *base = expression->record.base;
    Expression **items = ARENA_ARRAY(arena, Expression *, record->count);
    VECTOR_EACH(field, &expression->record.fields) {
        items[record_position(types, record, field->label.symbol)] = field->value;
    }
    for (uint32_t i = 0, old_index = 0; i < record->count; i++) {
        Expression **item = &items[i];
        bool is_mutable = record_label(types, record, i).is_mutable;
        if (*item == NULL) {
            *item =
                build_field(arena, build_variable(arena, base->variable, base->span), old_index++);
            *item = is_mutable ? build_instruction(arena, OP_Deref, *item, NULL) : *item;
        } else if (expression->kind == EXPRESSION_REPLACE) {
            old_index++;
        }
        *item = is_mutable ? build_instruction(arena, OP_Ref, *item, NULL) : *item;
    }
    Expression *tuple = new_expression(arena, EXPRESSION_TUPLE, obligation->span);
    tuple->items = (Expressions){items, record->count, record->count};
    return tuple;
}

// Fields go in from the left, so each has its final position as it arrives.
static Expression *splice_in(Checker *checker, const Obligation *obligation, Type *record) {
    Arena *arena = checker->arena;
    Expression *update = obligation->expression;
    PrimitiveId splice =
        update->kind == EXPRESSION_EXTEND ? PRIMITIVE_record_insert : PRIMITIVE_record_replace;
    Expression *result =
        build_primitive(arena, PRIMITIVE_record_clone, &update->record.base, update->span);
    sort_fields(checker, &update->record.fields);
    VECTOR_EACH(field, &update->record.fields) {
        Expression *position = position_in(checker, obligation, record, field->label.symbol);
        Expression *value =
            field->is_mutable ? build_instruction(arena, OP_Ref, field->value, NULL) : field->value;
        result =
            build_primitive(arena, splice, (Expression *[]){result, position, value}, update->span);
    }
    return result;
}

static void evaluate_first(Checker *checker, Definitions *steps, Expression **value) {
    *value =
        build_variable(checker->arena, define_temporary(checker, steps, *value), (*value)->span);
}

// The base and the fields are evaluated as written, and then put in order.
static void settle_record(Checker *checker, const Obligation *obligation) {
    Expression *expression = obligation->expression;
    Definitions steps = {0};
    if (expression->record.base != NULL) {
        evaluate_first(checker, &steps, &expression->record.base);
    }
    VECTOR_EACH(field, &expression->record.fields) {
        evaluate_first(checker, &steps, &field->value);
    }
    Type *record = settle_row(checker, obligation, obligation->type);
    become_let(expression, steps,
               record->rest == NULL ? lay_out(checker, obligation, record)
                                    : splice_in(checker, obligation, record));
}

// An old field may have any type. It is as mutable as the new one, unless it is known not to be.
static Type *replaced_type(Types *types, Type *base, const Label *labels, uint32_t count,
                           Type *row) {
    base = resolve(base)->kind == TYPE_RECORD ? flatten_record(types, base) : types->unit;
    Label *old = ARENA_ARRAY(&types->arena, Label, count);
    Type **fields = ARENA_ARRAY(&types->arena, Type *, count);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t position = record_position(types, base, labels[i].name);
        Label there = position < base->count ? record_label(types, base, position) : labels[i];
        old[i] = there.name == labels[i].name ? there : labels[i];
        fields[i] = fresh_variable(types, 0);
    }
    return record_type(types, old, fields, count, row);
}

Type *infer_record(Checker *checker, Expression *expression) {
    Types *types = &checker->types;
    Fields sorted = expression->record.fields;
    const Label *labels = sort_fields(checker, &sorted);
    Expression *base = expression->record.base;
    Type *row = base ? open_row(checker, labels, sorted.count, true) : NULL;
    if (base != NULL) {
        Type *found = infer(checker, base);
        uint32_t replaced = expression->kind == EXPRESSION_REPLACE ? (uint32_t)sorted.count : 0;
        expect(checker, replaced_type(types, found, labels, replaced, row), found, base->span,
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
    const Type *record = settle_row(checker, obligation, obligation->type);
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
    pattern->labels = record->labels;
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
