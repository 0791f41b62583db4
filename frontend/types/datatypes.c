// Type declarations, the representation of their constructors, and the scope of local types.
#include "frontend/types/inference.h"

TypeConstructor *new_datatype(Types *types, Symbol *name, size_t arity, size_t constructors) {
    TypeConstructor *datatype = ARENA_NEW(&types->arena, TypeConstructor);
    datatype->name = name;
    datatype->declared_at = types->latest_declaration = ++types->clock;
    datatype->is_generative = types->are_generative;
    datatype->binder = types->binder;
    datatype->path = types->path;
    datatype->arity = (uint32_t)arity;
    datatype->parameters = ARENA_ARRAY(&types->arena, Type *, arity);
    for (size_t i = 0; i < arity; i++) {
        datatype->parameters[i] = fresh_variable(types, TYPE_GENERIC);
    }
    datatype->constructor_count = (uint32_t)constructors;
    datatype->constructors = ARENA_ARRAY(&types->arena, Constructor, constructors);
    return datatype;
}

void represent_constructors(Types *types, TypeConstructor *datatype) {
    Type *result = named_type(types, datatype, datatype->parameters);
    uint32_t constants = 0, blocks = 0;
    for (uint32_t i = 0; i < datatype->constructor_count; i++) {
        Constructor *constructor = &datatype->constructors[i];
        Type *argument = constructor->argument;
        constructor->owner = datatype;
        constructor->type = argument ? function_type(types, argument, result) : result;
        if (argument == NULL) {
            constructor->representation = REPRESENT_CONSTANT;
            constructor->tag = constants++;
        } else if (datatype->constructor_count == 1) {
            constructor->representation = REPRESENT_TRANSPARENT;
        } else {
            constructor->representation = REPRESENT_BLOCK;
            constructor->tag = blocks++;
            argument = resolve(argument);
            constructor->width = argument->kind == TYPE_RECORD ? MAX(argument->count, 1) : 1;
        }
    }
    for (uint32_t i = 0; i < datatype->constructor_count; i++) {
        datatype->constructors[i].constant_count = constants;
        datatype->constructors[i].block_count = blocks;
    }
}

TypeConstructor *begin_type(Checker *checker, const TypeBinding *binding) {
    const Names *names = &binding->parameters;
    if (binding->constructors.count > MAX_TAG || names->count > MAX_FIELDS) {
        fail_at(checker->reporter, binding->name.span,
                "A type may have at most %d constructors and %d parameters", MAX_TAG, MAX_FIELDS);
    }
    for (size_t i = 0; i < names->count; i++) {
        for (size_t j = 0; j < i; j++) {
            if (names->items[i].symbol == names->items[j].symbol) {
                fail_at(checker->reporter, names->items[i].span, "The parameter %s is listed twice",
                        names->items[i].symbol->text);
            }
        }
    }
    TypeConstructor *datatype = new_datatype(&checker->types, binding->name.symbol, names->count,
                                             binding->constructors.count);
    for (size_t i = 0; i < names->count; i++) {
        datatype->parameters[i]->flags |= equality_flag(checker, names->items[i].symbol);
    }
    if (binding->constructors.count == 0 && !binding->admits_equality) {
        datatype->equality = EQUAL_NEVER;
    }
    return datatype;
}

static void define_type(Checker *checker, const TypeBinding *binding, TypeConstructor *datatype) {
    Parameters parameters = {&binding->parameters, datatype->parameters};
    if (binding->abbreviates != NULL) {
        datatype->expansion = read_type_within(checker, binding->abbreviates, &parameters);
    }
    for (uint32_t i = 0; i < datatype->constructor_count; i++) {
        const Alternative *written = &binding->constructors.items[i];
        datatype->constructors[i].name = written->name.symbol;
        if (written->argument != NULL) {
            datatype->constructors[i].argument =
                read_type_within(checker, written->argument, &parameters);
        }
    }
    represent_constructors(&checker->types, datatype);
}

static void define_recursive(Checker *checker, const TypeBinding *bindings,
                             TypeConstructor **datatypes, size_t count) {
    size_t mark = scope_mark(&checker->scope);
    for (size_t i = 0; i < count; i++) {
        if (bindings[i].is_recursive) {
            scope_add(&checker->scope, type_binding(datatypes[i]));
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (bindings[i].is_withtype) {
            define_type(checker, &bindings[i], datatypes[i]);
        }
        if (bindings[i].sight == SEEN_BY_NEXT ||
            (bindings[i].sight == SEEN_IF_NEW &&
             scope_find(&checker->scope, datatypes[i]->name, SPACE_TYPE) == NULL)) {
            scope_add(&checker->scope, type_binding(datatypes[i]));
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (bindings[i].is_withtype) {
            scope_add(&checker->scope, type_binding(datatypes[i]));
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (bindings[i].is_recursive) {
            define_type(checker, &bindings[i], datatypes[i]);
        }
    }
    scope_close(&checker->scope, mark);
}

// The constructors of the types that the declaration hides go with them, so their names are free.
static void forbid_taken_names(Checker *checker, const Declaration *declaration,
                               TypeConstructor **datatypes) {
    size_t mark = scope_mark(&checker->scope);
    for (size_t i = 0; i < declaration->types.count; i++) {
        scope_add(&checker->scope, type_binding(datatypes[i]));
    }
    VECTOR_EACH(binding, &declaration->types) {
        VECTOR_EACH(written, &binding->constructors) {
            const Constructor *taken = find_constructor(checker, written->name.symbol);
            if (taken != NULL) {
                fail_at(checker->reporter, written->name.span,
                        "%s is already a constructor of the type %s\n"
                        "Types with different names cannot share a constructor",
                        taken->name->text, taken->owner->name->text);
            }
        }
    }
    scope_close(&checker->scope, mark);
}

// A type that has taken over both `nil` and `::` is what `[a; b]` now builds.
static void adopt_list_brackets(Checker *checker, const TypeConstructor *datatype) {
    SymbolTable *symbols = checker->types.symbols;
    const Constructor *both[] = {find_constructor(checker, symbol_named(symbols, "nil")),
                                 find_constructor(checker, symbol_named(symbols, "::"))};
    if (both[0] && both[1] && both[0]->owner == datatype && both[1]->owner == datatype) {
        for (size_t i = 0; i < COUNT_OF(both); i++) {
            Binding binding = constructor_binding(both[i]);
            binding.name = symbol_hidden(symbols, binding.name->text);
            scope_add(&checker->scope, binding);
        }
    }
}

// Rules 16, 17 and 27 to 29; and, with no right side, 80.
void check_types(Checker *checker, Declaration *declaration) {
    size_t count = declaration->types.count, mark = scope_mark(&checker->scope);
    const TypeBinding *bindings = declaration->types.items;
    TypeConstructor **datatypes = ARENA_ARRAY(checker->arena, TypeConstructor *, count);
    for (size_t i = 0; i < count; i++) {
        datatypes[i] = begin_type(checker, &bindings[i]);
        if (!bindings[i].is_recursive && !bindings[i].is_withtype) {
            checker->defining_type = bindings[i].abbreviates == NULL ? datatypes[i]->name : NULL;
            define_type(checker, &bindings[i], datatypes[i]);
            checker->defining_type = NULL;
        }
    }
    for (size_t start = 0, end = 1; end <= count; end++) {
        if (end == count || bindings[end - 1].ends_recursion) {
            define_recursive(checker, bindings + start, datatypes + start, end - start);
            start = end;
        }
    }
    if (checker->policies->standard_types) {
        maximise_equality(&checker->types, datatypes, count);
    }
    if (checker->policies->constructors_follow_types) {
        forbid_taken_names(checker, declaration, datatypes);
    }
    for (size_t i = 0; i < count; i++) {
        bind_once(checker, type_binding(datatypes[i]), mark, bindings[i].name.span);
        for (uint32_t j = 0; j < datatypes[i]->constructor_count; j++) {
            bind_once(checker, constructor_binding(&datatypes[i]->constructors[j]), mark,
                      bindings[i].constructors.items[j].name.span);
        }
        if (checker->policies->constructors_follow_types) {
            adopt_list_brackets(checker, datatypes[i]);
        }
    }
}

// Rules 18 and 73.
void check_replica(Checker *checker, const Declaration *declaration) {
    Name original = declaration->replica.original;
    TypeConstructor *type = look_up(checker, original.symbol, SPACE_TYPE, original.span)->type;
    scope_add(&checker->scope,
              (Binding){BINDING_TYPE, declaration->replica.name.symbol, .type = type});
    for (uint32_t i = 0; i < visible_constructors(type); i++) {
        scope_add(&checker->scope, constructor_binding(&type->constructors[i]));
    }
}

static const TypeConstructor *declared_between(Types *types, Type *type, uint32_t from, uint32_t to,
                                               uint32_t depth) {
    type = resolve(type);
    if (type->kind == TYPE_VARIABLE || !type_visit(types, type, depth)) {
        return NULL;
    }
    if (type->kind == TYPE_NAMED && type->constructor->declared_at > from &&
        type->constructor->declared_at <= to) {
        return type->constructor;
    }
    const TypeConstructor *found = NULL;
    for (uint32_t i = 0; i < type->count && found == NULL; i++) {
        found = declared_between(types, type->arguments[i], from, to, depth + 1);
    }
    return found;
}

void forbid_escape(Checker *checker, Type *type, uint32_t from, uint32_t to, Span span) {
    if (!checker->policies->types_stay_in_scope || checker->in_library) {
        return;
    }
    checker->types.mark++;
    const TypeConstructor *local = declared_between(&checker->types, type, from, to, 0);
    if (local != NULL) {
        text_format(&checker->reporter->message, "The local type %s", local->name->text);
        fail_with_type(checker, span, " escapes from its scope, in the type ", type, "");
    }
}
