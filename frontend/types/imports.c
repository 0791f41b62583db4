// Import declarations. One becomes a call that gives the module's block of values, and a variable
// for each field. Outside a function those are bound once, so the compiler makes them literals.
#include "fam/primitives.h"
#include "frontend/types/inference.h"

// An import in a function may run after the module has been given a new body, which must not meet
// the abstract values of the old one. So it says how old its phrase is.
static Expression *load_module(Checker *checker, const ModuleInterface *module, Name name) {
    Arena *arena = checker->arena;
    Expression *operands[3] = {build_string(arena, name.symbol->text, name.span),
                               build_string(arena, module->version, name.span)};
    if (checker->function_depth == 0 || !module->has_abstract_types) {
        return build_primitive(arena, PRIMITIVE_import_module, operands, name.span);
    }
    Expression *unit = build_unit(arena, name.span);
    Expression *now = build_primitive(arena, PRIMITIVE_module_epoch, &unit, name.span);
    operands[2] =
        build_variable(arena, define_temporary(checker, &checker->preamble, now), name.span);
    return build_primitive(arena, PRIMITIVE_import_unchanged, operands, name.span);
}

Expression *value_of_variable(Arena *arena, Variable *variable, Span span) {
    if (variable->inlined == NULL) {
        return build_variable(arena, variable, span);
    }
    Expression *function = new_expression(arena, EXPRESSION_INTRINSIC, span);
    function->intrinsic = variable->inlined->intrinsic;
    return function;
}

static Expression *select_value(Arena *arena, Expression *block, const Binding *exported,
                                bool by_name) {
    if (!by_name) {
        return build_field(arena, block, (uint32_t)exported->position);
    }
    Expression *operands[] = {block, build_string(arena, exported->name->text, block->span)};
    return build_primitive(arena, PRIMITIVE_module_value, operands, block->span);
}

// Within a module, one binding stands in answers for all those of each module that it includes.
static void bind_module(Checker *checker, const ModuleInterface *module, Name name,
                        Definitions *definitions) {
    Arena *arena = checker->arena;
    bool in_module = checker->scope.veil_end != 0;
    if (in_module) {
        scope_add(&checker->scope, (Binding){.kind = BINDING_MODULE, .name = name.symbol});
    }
    Variable *block = define_temporary(checker, definitions, load_module(checker, module, name));
    VECTOR_EACH(exported, &module->bindings) {
        Binding binding = *exported;
        binding.origin = ORIGIN_MODULE;
        binding.is_quiet |= in_module;
        if (lacks_global(exported)) {
            Expression *value = select_value(arena, build_variable(arena, block, name.span),
                                             exported, in_module && module->is_built_in);
            binding.variable = define_temporary(checker, definitions, value);
            binding.variable->name = binding.name;
            binding.variable->type = exported->variable->type;
        }
        if (!in_module || binding.kind != BINDING_MODULE) {
            scope_add(&checker->scope, binding);
        }
    }
}

static bool binds(const ModuleInterface *const *modules, size_t count, const Binding *wanted) {
    for (size_t i = 0; i < count; i++) {
        VECTOR_EACH(binding, &modules[i]->bindings) {
            if (binding->name == wanted->name &&
                binding_space(binding->kind) == binding_space(wanted->kind)) {
                return true;
            }
        }
    }
    return false;
}

static void announce_library(Checker *checker) {
    scope_add(&checker->scope,
              (Binding){BINDING_MODULE, symbol_named(checker->types.symbols, "lib"),
                        .origin = ORIGIN_LIBRARY});
}

static void bind_again(Scope *scope, Binding binding) {
    binding.origin = ORIGIN_LIBRARY;
    binding.is_quiet = true;
    scope_add(scope, binding);
}

static void bind_whole_library(Checker *checker) {
    announce_library(checker);
    for (size_t i = 0; i < checker->importer->library_mark; i++) {
        if (!symbol_is_hidden(checker->scope.stack.items[i]->name)) {
            bind_again(&checker->scope, *checker->scope.stack.items[i]);
        }
    }
}

// A module includes the library, so importing it binds the library's names afresh. Those that
// modules have redefined are left alone, or each import would undo part of the one before.
static void restore_library(Checker *checker, const ModuleInterface *const *modules, Names names) {
    Scope *scope = &checker->scope;
    announce_library(checker);
    for (size_t i = 0; i < checker->importer->library_mark; i++) {
        Binding binding = *scope->stack.items[i];
        const Binding *visible = scope_find(scope, binding.name, binding_space(binding.kind));
        if (visible->position != i && visible->origin == ORIGIN_DECLARATION &&
            !binds(modules, names.count, &binding)) {
            warn_at(checker->reporter, names.items[0].span,
                    "This import brings back the library's %s, which hides yours",
                    binding.name->text);
            bind_again(scope, binding);
        }
    }
}

void check_import(Checker *checker, Names names, Definitions *definitions) {
    const ModuleInterface **modules =
        ARENA_ARRAY(checker->arena, const ModuleInterface *, names.count);
    bool includes_library = false, names_library = false;
    for (size_t i = 0; i < names.count; i++) {
        modules[i] = checker->importer->find(checker->importer, names.items[i]);
        includes_library |= !modules[i]->is_built_in;
        names_library |= modules[i]->is_library;
    }
    if (includes_library && !names_library) {
        restore_library(checker, modules, names);
    }
    for (size_t i = 0; i < names.count; i++) {
        if (modules[i]->is_library) {
            bind_whole_library(checker);
        } else {
            bind_module(checker, modules[i], names.items[i], definitions);
        }
    }
}
