// Inference for patterns.
#include "frontend/types/inference.h"

const Constructor *find_constructor(const Checker *checker, const Symbol *name) {
    const Binding *binding = scope_find(&checker->scope, name, SPACE_VALUE);
    return binding && binding->kind == BINDING_CONSTRUCTOR ? binding->constructor : NULL;
}

static Type *bind_variable(Checker *checker, Pattern *pattern, size_t mark) {
    const Binding *earlier = pattern->name->bindings[SPACE_VALUE];
    checker->is_tainted |=
        earlier != NULL && earlier->is_broken; // it may be meant for a constructor
    Type *type = fresh_variable(&checker->types, 0);
    pattern->kind = PATTERN_VARIABLE;
    pattern->variable = new_variable(checker, pattern->name, type);
    if (gives_warnings(checker)) {
        pattern->variable->place = place_here(checker->reporter, pattern->span);
    }
    Binding binding = {BINDING_VARIABLE, pattern->name, .variable = pattern->variable};
    bind_once(checker, binding, mark, pattern->span);
    if (pattern->argument != NULL) {
        unify(&checker->types, type, infer_pattern(checker, pattern->argument, mark));
    }
    return type;
}

// Rules 34 and 43.
static Type *infer_binder(Checker *checker, Pattern *pattern, size_t mark) {
    if (((pattern->argument != NULL && !pattern->is_recursive) ||
         checker->policies->constructors_follow_types) &&
        find_constructor(checker, pattern->name) != NULL) {
        fail_at(checker->reporter, pattern->span,
                "%s is a constructor, so it cannot be bound as a variable", pattern->name->text);
    }
    return bind_variable(checker, pattern, mark);
}

// Rules 35 and 41.
static Type *infer_construction(Checker *checker, Pattern *pattern, const Constructor *constructor,
                                size_t mark) {
    if ((constructor->argument == NULL) != (pattern->argument == NULL)) {
        fail_at(
            checker->reporter, pattern->span, "The constructor %s %s", constructor->name->text,
            constructor->argument == NULL ? "takes no argument"
            : checker->policies->standard_types
                ? "needs an argument here\nIn a clause of a function, put the two in parentheses"
                : "needs an argument here");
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
    expect_at(checker, type->arguments[0], argument,
              (Site){SITE_CONSTRUCTED, pattern->argument->span, .context = pattern->span});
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
    if (pattern->argument != NULL || pattern->name->qualifier != NULL) {
        if (look_up(checker, pattern->name, SPACE_VALUE, pattern->span)->is_broken) {
            fail_quietly(checker);
        }
        fail_at(checker->reporter, pattern->span,
                "%s is not a constructor, so a pattern cannot %s it", pattern->name->text,
                pattern->argument ? "apply" : "name");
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

static void share_variables(Checker *checker, Bindings first, size_t start, const Pattern *choice) {
    VECTOR_EACH(original, &first) {
        const Binding *other = original->name->bindings[SPACE_VALUE];
        if (other == NULL || other->position < start) {
            fail_at(checker->reporter, choice->span,
                    "This alternative does not bind %s, as the first does", original->name->text);
        }
        expect(checker, original->variable->type, other->variable->type, choice->span,
               choice->span);
        other->variable->same_as = original->variable;
    }
    for (size_t i = start; i < scope_mark(&checker->scope); i++) {
        const Binding *other = checker->scope.stack.items[i];
        if (other->variable->same_as == NULL) {
            fail_at(checker->reporter, choice->span,
                    "This alternative binds %s, but the first does not", other->name->text);
        }
    }
}

static Type *infer_choice(Checker *checker, Pattern *pattern, size_t mark) {
    size_t start = scope_mark(&checker->scope);
    Type *type = infer_pattern(checker, pattern->items.items[0], mark);
    Bindings first = take_scope(checker, start);
    for (size_t i = 1; i < pattern->items.count; i++) {
        Pattern *choice = pattern->items.items[i];
        expect(checker, type, infer_pattern(checker, choice, mark), choice->span, pattern->span);
        share_variables(checker, first, start, choice);
        scope_close(&checker->scope, start);
    }
    scope_add_all(&checker->scope, first);
    return type;
}

// Each length is like a constructor, whose argument is a tuple of the elements.
static Type *infer_vector(Checker *checker, Pattern *pattern, size_t mark) {
    Types *types = &checker->types;
    Type *element = fresh_variable(types, 0);
    VECTOR_EACH(item, &pattern->items) {
        expect(checker, element, infer_pattern(checker, *item, mark), (*item)->span, pattern->span);
    }
    Constructor length = {symbol_named(types->symbols, "#[]"), REPRESENT_VECTOR,
                          (uint32_t)pattern->items.count, .owner = types->vector,
                          .argument = element};
    pattern->kind = PATTERN_TUPLE;
    *pattern = (Pattern){PATTERN_CONSTRUCTOR, .span = pattern->span,
                         .argument = arena_copy(checker->arena, pattern, sizeof *pattern),
                         .constructor = arena_copy(checker->arena, &length, sizeof length)};
    return named_type(types, types->vector, &element);
}

static Type *infer_constrained(Checker *checker, Pattern *pattern, size_t mark) {
    Site site = {SITE_ANNOTATED, pattern->argument->span, pattern->span,
                 .reason = pattern->type->span};
    Type *written = read_type(checker, pattern->type);
    *pattern = *pattern->argument;
    Type *type = infer_pattern(checker, pattern, mark);
    expect_at(checker, written, type, site);
    return written;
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
        return constant_type(checker, &pattern->constant, pattern->span);
    case PATTERN_TUPLE:
        return infer_tuple(checker, pattern, mark);
    case PATTERN_NAME:
        return infer_name(checker, pattern, mark);
    case PATTERN_CONSTRAINT:
        return infer_constrained(checker, pattern, mark);
    case PATTERN_OR:
        return infer_choice(checker, pattern, mark);
    case PATTERN_VECTOR:
        return infer_vector(checker, pattern, mark);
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
