// Inference for patterns.
#include "frontend/types/inference.h"

const Constructor *find_constructor(const Checker *checker, const Symbol *name) {
    const Binding *binding = scope_find(&checker->scope, name, SPACE_VALUE);
    return binding && binding->kind == BINDING_CONSTRUCTOR ? binding->constructor : NULL;
}

static Type *infer_binder(Checker *checker, Pattern *pattern, size_t mark) {
    if ((pattern->argument != NULL || checker->policies->constructors_follow_types) &&
        find_constructor(checker, pattern->name) != NULL) {
        fail_at(checker->reporter, pattern->span,
                "%s is a constructor, so it cannot be bound as a variable", pattern->name->text);
    }
    Type *type = fresh_variable(&checker->types, 0);
    pattern->kind = PATTERN_VARIABLE;
    pattern->variable = new_variable(checker, pattern->name, type);
    Binding binding = {BINDING_VARIABLE, pattern->name, .variable = pattern->variable};
    bind_once(checker, binding, mark, pattern->span);
    if (pattern->argument != NULL) {
        unify(&checker->types, type, infer_pattern(checker, pattern->argument, mark));
    }
    return type;
}

static Type *infer_construction(Checker *checker, Pattern *pattern, const Constructor *constructor,
                                size_t mark) {
    if ((constructor->argument == NULL) != (pattern->argument == NULL)) {
        fail_at(checker->reporter, pattern->span, "The constructor %s %s", constructor->name->text,
                constructor->argument ? "needs an argument here" : "takes no argument");
    }
    pattern->kind = PATTERN_CONSTRUCTOR;
    pattern->constructor = constructor;
    Type *type = instantiate(&checker->types, constructor->type);
    if (pattern->argument == NULL) {
        return type;
    }
    if (constructor->representation == REPRESENT_REF) {
        type->arguments[0]->flags = 0; // looking into a reference makes no new one
    }
    Type *argument = infer_pattern(checker, pattern->argument, mark);
    expect(checker, type->arguments[0], argument, pattern->argument->span, pattern->span);
    return type->arguments[1];
}

static Type *infer_name(Checker *checker, Pattern *pattern, size_t mark) {
    if (symbol_is_hidden(pattern->name) && brackets_are_own(checker, pattern->span)) {
        pattern->name = symbol_named(checker->types.symbols, symbol_spelling(pattern->name));
    }
    const Constructor *constructor = find_constructor(checker, pattern->name);
    if (constructor != NULL) {
        return infer_construction(checker, pattern, constructor, mark);
    }
    if (pattern->argument != NULL) {
        look_up(checker, pattern->name, SPACE_VALUE, pattern->span);
        fail_at(checker->reporter, pattern->span,
                "%s is not a constructor, so a pattern cannot apply it", pattern->name->text);
    }
    return infer_binder(checker, pattern, mark);
}

static Type *infer_tuple(Checker *checker, Pattern *pattern, size_t mark) {
    Type **items = ARENA_ARRAY(checker->arena, Type *, pattern->items.count);
    for (size_t i = 0; i < pattern->items.count; i++) {
        items[i] = infer_pattern(checker, pattern->items.items[i], mark);
    }
    return tuple_type(&checker->types, items, (uint32_t)pattern->items.count);
}

static Type *infer_constrained(Checker *checker, Pattern *pattern, size_t mark) {
    Span whole = pattern->span;
    Type *written = read_type(checker, pattern->type);
    *pattern = *pattern->argument;
    Type *type = infer_pattern(checker, pattern, mark);
    expect_written(checker, written, type, pattern->span, whole);
    return type;
}

static Type *infer_form(Checker *checker, Pattern *pattern, size_t mark) {
    switch (pattern->kind) {
    case PATTERN_ANY:
        return fresh_variable(&checker->types, 0);
    case PATTERN_VARIABLE:
        return infer_binder(checker, pattern, mark);
    case PATTERN_CONSTANT:
        if (pattern->constant.kind == CONSTANT_REAL) {
            fail_at(checker->reporter, pattern->span, "A real number cannot be a pattern");
        }
        return constant_type(checker, &pattern->constant);
    case PATTERN_TUPLE:
        return infer_tuple(checker, pattern, mark);
    case PATTERN_NAME:
        return infer_name(checker, pattern, mark);
    case PATTERN_CONSTRAINT:
        return infer_constrained(checker, pattern, mark);
    case PATTERN_RECORD:
        return infer_record_pattern(checker, pattern, mark);
    default:
        panic("pattern of kind %d checked twice", pattern->kind);
    }
}

Type *infer_pattern(Checker *checker, Pattern *pattern, size_t mark) {
    checker_enter(checker, pattern->span);
    Type *type = infer_form(checker, pattern, mark);
    checker_leave(checker);
    return type;
}
