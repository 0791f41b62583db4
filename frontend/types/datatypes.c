// Written types, type declarations, and the representation of constructors.
#include "frontend/types/inference.h"

// The declaration whose right side is being read, which may use only its parameters.
typedef struct {
    const Names *names;
    Type *const *types;
} Parameters;

static Type *read_within(Checker *checker, const TypeSyntax *written, const Parameters *parameters);

static Type *read_variable(Checker *checker, const TypeSyntax *written,
                           const Parameters *parameters) {
    if (parameters != NULL) {
        for (size_t i = 0; i < parameters->names->count; i++) {
            if (parameters->names->items[i].symbol == written->name) {
                return parameters->types[i];
            }
        }
        fail_at(checker->reporter, written->span, "Unbound Type Variable: %s", written->name->text);
    }
    VECTOR_EACH(variable, &checker->written_variables) {
        if (variable->name == written->name) {
            return variable->type;
        }
    }
    Type *type = fresh_variable(&checker->types, written->name->text[1] == '_' ? TYPE_WEAK : 0);
    if (checker->policies->phrase_wide_type_variables) {
        type->level = MIN(type->level, 1);
    }
    VECTOR_PUSH(&checker->written_variables, (WrittenVariable){written->name, type, type->level});
    return type;
}

static Type *apply_name(Checker *checker, const TypeSyntax *written, Type *const *arguments) {
    TypeConstructor *named = look_up(checker, written->name, SPACE_TYPE, written->span)->type;
    if (named->arity != written->arguments.count) {
        fail_at(checker->reporter, written->span, "The type %s takes %u argument%s, not %zu",
                written->name->text, named->arity, named->arity == 1 ? "" : "s",
                written->arguments.count);
    }
    return named->expansion ? substitute(&checker->types, named->expansion, named, arguments)
                            : named_type(&checker->types, named, arguments);
}

static Type *read_record(Checker *checker, Fields fields, const Parameters *parameters) {
    const Label *labels = sort_fields(checker, &fields);
    Type **types = ARENA_ARRAY(checker->arena, Type *, fields.count);
    for (size_t i = 0; i < fields.count; i++) {
        types[i] = read_within(checker, fields.items[i].type, parameters);
    }
    return record_type(&checker->types, labels, types, (uint32_t)fields.count, NULL);
}

static Type *read_form(Checker *checker, const TypeSyntax *written, const Parameters *parameters) {
    Type **arguments = ARENA_ARRAY(checker->arena, Type *, written->arguments.count);
    for (size_t i = 0; i < written->arguments.count; i++) {
        arguments[i] = read_within(checker, written->arguments.items[i], parameters);
    }
    switch (written->kind) {
    case WRITTEN_VARIABLE:
        return read_variable(checker, written, parameters);
    case WRITTEN_NAMED:
        return apply_name(checker, written, arguments);
    case WRITTEN_TUPLE:
        return tuple_type(&checker->types, arguments, (uint32_t)written->arguments.count);
    case WRITTEN_FUNCTION:
        return function_type(&checker->types, arguments[0], arguments[1]);
    default:
        return read_record(checker, written->fields, parameters);
    }
}

static Type *read_within(Checker *checker, const TypeSyntax *written,
                         const Parameters *parameters) {
    checker_enter(checker, written->span);
    Type *type = read_form(checker, written, parameters);
    checker_leave(checker);
    return type;
}

Type *read_type(Checker *checker, const TypeSyntax *written) {
    return read_within(checker, written, NULL);
}

// ---- Declarations

TypeConstructor *new_datatype(Types *types, Symbol *name, size_t arity, size_t constructors) {
    TypeConstructor *datatype = ARENA_NEW(&types->arena, TypeConstructor);
    datatype->name = name;
    datatype->declared_at = ++types->clock;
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
            constructor->width = is_tuple(argument) && argument->count > 1 ? argument->count : 1;
        }
    }
    for (uint32_t i = 0; i < datatype->constructor_count; i++) {
        datatype->constructors[i].constant_count = constants;
        datatype->constructors[i].block_count = blocks;
    }
}

static TypeConstructor *begin_type(Checker *checker, const TypeBinding *binding) {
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
    return new_datatype(&checker->types, binding->name.symbol, names->count,
                        binding->constructors.count);
}

static void define_type(Checker *checker, const TypeBinding *binding, TypeConstructor *datatype) {
    Parameters parameters = {&binding->parameters, datatype->parameters};
    if (binding->abbreviates != NULL) {
        datatype->expansion = read_within(checker, binding->abbreviates, &parameters);
    }
    for (uint32_t i = 0; i < datatype->constructor_count; i++) {
        const Alternative *written = &binding->constructors.items[i];
        datatype->constructors[i].name = written->name.symbol;
        if (written->argument != NULL) {
            datatype->constructors[i].argument =
                read_within(checker, written->argument, &parameters);
        }
    }
    represent_constructors(&checker->types, datatype);
}

static Binding type_binding(TypeConstructor *datatype) {
    return (Binding){BINDING_TYPE, datatype->name, .type = datatype};
}

static Binding constructor_binding(const Constructor *constructor) {
    return (Binding){BINDING_CONSTRUCTOR, constructor->name, .constructor = constructor};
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

void check_types(Checker *checker, Declaration *declaration) {
    size_t count = declaration->types.count, mark = scope_mark(&checker->scope);
    const TypeBinding *bindings = declaration->types.items;
    TypeConstructor **datatypes = ARENA_ARRAY(checker->arena, TypeConstructor *, count);
    for (size_t i = 0; i < count; i++) {
        datatypes[i] = begin_type(checker, &bindings[i]);
        if (!bindings[i].is_recursive) {
            define_type(checker, &bindings[i], datatypes[i]);
        }
    }
    for (size_t start = 0, end = 1; end <= count; end++) {
        if (end == count || bindings[end - 1].ends_recursion) {
            define_recursive(checker, bindings + start, datatypes + start, end - start);
            start = end;
        }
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

// ---- Local types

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

// ---- Built-in types

static void bind_builtin(Checker *checker, Binding binding) {
    scope_add(&checker->scope, binding);
    binding.name = symbol_hidden(checker->types.symbols, binding.name->text);
    scope_add(&checker->scope, binding);
}

void declare_builtins(Checker *checker) {
    static const struct {
        const char *name;
        size_t arity, constructor_count;
        const char *constructors[2];
    } builtins[BUILTIN_COUNT] = {
        [BUILTIN_INT] = {.name = "int"},
        [BUILTIN_STRING] = {.name = "string"},
        [BUILTIN_REAL] = {.name = "real"},
        [BUILTIN_BOOL] = {"bool", 0, 2, {"false", "true"}},
        [BUILTIN_LIST] = {"list", 1, 2, {"nil", "::"}},
        [BUILTIN_REF] = {"ref", 1, 1, {"ref"}},
    };
    Types *types = &checker->types;
    for (Builtin i = 0; i < BUILTIN_COUNT; i++) {
        TypeConstructor *datatype =
            new_datatype(types, symbol_named(types->symbols, builtins[i].name), builtins[i].arity,
                         builtins[i].constructor_count);
        types->builtins[i] = datatype;
        bind_builtin(checker, type_binding(datatype));
        for (uint32_t j = 0; j < datatype->constructor_count; j++) {
            datatype->constructors[j].name =
                symbol_named(types->symbols, builtins[i].constructors[j]);
            bind_builtin(checker, constructor_binding(&datatype->constructors[j]));
        }
    }
    TypeConstructor *list = types->builtins[BUILTIN_LIST], *ref = types->builtins[BUILTIN_REF];
    Type *cell[] = {list->parameters[0], named_type(types, list, list->parameters)};
    list->constructors[1].argument = tuple_type(types, cell, 2);
    ref->parameters[0]->flags |= TYPE_WEAK;
    ref->constructors[0].argument = ref->parameters[0];
    for (Builtin i = BUILTIN_BOOL; i < BUILTIN_COUNT; i++) {
        represent_constructors(types, types->builtins[i]);
    }
    ref->constructors[0].representation = REPRESENT_REF;

    types->integer = named_type(types, types->builtins[BUILTIN_INT], NULL);
    types->string = named_type(types, types->builtins[BUILTIN_STRING], NULL);
    types->real = named_type(types, types->builtins[BUILTIN_REAL], NULL);
    types->boolean = named_type(types, types->builtins[BUILTIN_BOOL], NULL);
    TypeConstructor *unit = new_datatype(types, symbol_named(types->symbols, "unit"), 0, 0);
    unit->expansion = types->unit = tuple_type(types, NULL, 0);
    bind_builtin(checker, type_binding(unit));
}
