// The types that the compiler and the machine know, and their constructors.
#include "frontend/types/inference.h"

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
