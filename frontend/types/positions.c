// The positions of fields in records whose other fields are unknown.
//
// A binding that is polymorphic in a row takes, as a first argument, the position in that row of
// each label that the row lacks; and each use of the binding supplies them. So does a function at
// the top level for the weak rows it uses, which a later phrase will determine.
#include "frontend/types/inference.h"

// One position: how many of the row's fields come before the label.
typedef struct {
    Type *row;
    const Symbol *label;
} RowIndex;

typedef struct RowIndices {
    TypeList rows;
    VECTOR(RowIndex) all;
} RowIndices;

// The value of a binding, inside which its parameters hold the positions.
struct IndexScope {
    IndexScope *outer;
    const RowIndices *indices;
    Variable **parameters;
};

static bool is_passed(const IndexScope *scope, const Type *row) {
    for (; scope != NULL; scope = scope->outer) {
        for (size_t i = 0; scope->indices != NULL && i < scope->indices->rows.count; i++) {
            if (scope->indices->rows.items[i] == row) {
                return true;
            }
        }
    }
    return false;
}

Type *settle_row(Checker *checker, const Obligation *obligation, Type *type) {
    Types *types = &checker->types;
    type = resolve(type);
    Type *record = type->kind == TYPE_RECORD ? flatten_record(types, type)
                                             : record_type(types, NULL, NULL, 0, type);
    if (record->rest == NULL ||
        ((resolve(record->rest)->flags & TYPE_GENERIC) && !types->shares_layouts) ||
        is_passed(obligation->index_scope, resolve(record->rest))) {
        return record;
    }
    if (!checker->policies->polymorphic_records) {
        fail_with_type(checker, obligation->span,
                       "I cannot tell all the fields of this record: ", record, "\nGive it a type");
    }
    unify(types, record->rest, types->unit);
    return flatten_record(types, record);
}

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
        VECTOR_PUSH_IN(&checker->types.arena, &indices->rows, *row);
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

// A row that no enclosing binding takes positions for is in no value that can get here.
Expression *position_in(Checker *checker, const Obligation *obligation, Type *type,
                        const Symbol *label) {
    Arena *arena = checker->arena;
    Span span = obligation->span;
    Type *record = settle_row(checker, obligation, type);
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

static void add_weak_row(Types *types, Type *type) {
    type = resolve(type);
    while (type->kind == TYPE_RECORD && type->rest != NULL) {
        type = resolve(type->rest);
    }
    bool is_weak_row = (type->flags & (TYPE_ROW | TYPE_GENERIC)) == TYPE_ROW && type->level == 0;
    if (is_weak_row && type_visit(types, type, 0)) {
        VECTOR_PUSH(&types->generic_rows, type);
    }
}

void add_weak_rows(Checker *checker) {
    Types *types = &checker->types;
    types->mark++;
    VECTOR_EACH(obligation, &checker->obligations) {
        if (obligation->rows != NULL) {
            size_t count = obligation->expression->variable->indices->all.count;
            for (size_t i = 0; i < count; i++) {
                add_weak_row(types, obligation->rows[i]);
            }
        } else if (obligation->type != NULL) {
            add_weak_row(types, obligation->type);
        }
    }
}

size_t position_count(const Variable *variable) {
    return variable->indices->all.count;
}
