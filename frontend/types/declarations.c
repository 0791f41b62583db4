// Declarations that arrange scopes, and those of exceptions.
#include "frontend/types/inference.h"

// So that a backtrace can show the value: see fam/prims/exceptions.h.
static Expression *with_form(Checker *checker, Expression *name, Type *type) {
    type = resolve(type);
    if (type->kind == TYPE_VARIABLE || (is_tuple(type) && type->count == 0)) {
        return name;
    }
    Arena *arena = checker->arena;
    Expression *parts =
        build_two(arena, EXPRESSION_TUPLE, name, build_form(checker, type, name->span));
    VECTOR_PUSH_IN(arena, &parts->items, build_unit(arena, name->span));
    return parts;
}

// An exception's identity is a new reference to its name. The library's have the name itself, as
// the machine's own failures do, so a handler for one catches those too.
static void check_exceptions(Checker *checker, const Declaration *declaration,
                             Definitions *definitions) {
    Types *types = &checker->types;
    size_t mark = scope_mark(&checker->scope);
    VECTOR_EACH(exception, &declaration->exceptions) {
        Name name = exception->name;
        Type *type = exception->argument ? read_type(checker, exception->argument)
                                         : fresh_variable(types, 0);
        restrain(types, type, TYPE_WEAK, types->level);
        if (checker->local_depth == 0) {
            restrain(types, type, TYPE_HELD, types->level);
            if (exception->argument == NULL) {
                fail_at(checker->reporter, name.span,
                        "The global exception %s must be given a type", name.symbol->text);
            }
            require_monotype(checker, type, name.span, "A global exception");
        }
        Expression *identity = build_string(checker->arena, name.symbol->text, name.span);
        if (!checker->in_library) {
            identity = with_form(checker, identity, type);
            identity = build_instruction(checker->arena, OP_Ref, identity, NULL);
        }
        Variable *variable = define_temporary(checker, definitions, identity);
        variable->name = name.symbol;
        variable->type = type;
        variable->is_generative = !checker->in_library;
        bind_once(checker, (Binding){BINDING_EXCEPTION, name.symbol, .variable = variable}, mark,
                  name.span);
    }
}

static void add_sealed(Checker *checker, Binding binding) {
    binding.is_sealed = binding.type->sealed_at == 0 && binding.origin != ORIGIN_DECLARATION;
    if (binding.type->sealed_at == 0 && binding.origin == ORIGIN_DECLARATION) {
        binding.type->sealed_at = ++checker->types.clock;
        binding.type->equality = EQUAL_NEVER;
        binding.type->is_stream = checker->in_library && strcmp(binding.name->text, "stream") == 0;
    }
    scope_add(&checker->scope, binding);
}

static void check_body(Checker *checker, Declaration *scoped, Definitions *definitions) {
    checker->body_depth++;
    check_declaration(checker, scoped->scoped.outer, definitions);
    checker->body_depth--;
}

// Rule 19. The abbreviations of a `withtype` stay as they are.
static void check_abstract(Checker *checker, Declaration *abstract, Definitions *definitions) {
    size_t inner_mark = scope_mark(&checker->scope);
    check_declaration(checker, abstract->scoped.inner, definitions);
    size_t outer_mark = scope_mark(&checker->scope);
    check_body(checker, abstract, definitions);
    Bindings outer = take_scope(checker, outer_mark), inner = take_scope(checker, inner_mark);
    VECTOR_EACH(binding, &inner) {
        if (binding->kind == BINDING_TYPE && checker->policies->standard_types &&
            binding->type->expansion != NULL) {
            scope_add(&checker->scope, *binding);
        } else if (binding->kind == BINDING_TYPE) {
            add_sealed(checker, *binding);
        }
    }
    scope_add_all(&checker->scope, outer);
}

// Rules 21 and 58.
static void check_local(Checker *checker, Declaration *local, Definitions *definitions) {
    size_t inner_mark = scope_mark(&checker->scope);
    uint32_t start = checker->types.clock;
    checker->local_depth++;
    check_declaration(checker, local->scoped.inner, definitions);
    checker->local_depth--;
    size_t outer_mark = scope_mark(&checker->scope);
    uint32_t end = checker->types.clock;
    check_body(checker, local, definitions);
    Bindings outer = take_scope(checker, outer_mark);
    scope_close(&checker->scope, inner_mark);
    scope_add_all(&checker->scope, outer);
    VECTOR_EACH(binding, &outer) {
        if (binding_has_variable(binding)) {
            forbid_escape(checker, binding->variable->type, start, end, local->span);
        } else if (binding->kind == BINDING_CONSTRUCTOR) {
            forbid_escape(checker, binding->constructor->type, start, end, local->span);
        }
    }
}

// A standard program must not see that the library has more than the standard: after
// `open String`, it expects the `rev` of lists.
static bool would_intrude(const Scope *scope, const Binding *binding) {
    const Binding *hidden =
        binding->is_addition ? scope_find(scope, binding->name, SPACE_VALUE) : NULL;
    return hidden != NULL && !hidden->is_addition;
}

// Rule 22.
static void check_open(Checker *checker, Names names) {
    const Structure **opened = ARENA_ARRAY(checker->arena, const Structure *, names.count);
    for (size_t i = 0; i < names.count; i++) {
        opened[i] =
            look_up(checker, names.items[i].symbol, SPACE_MODULE, names.items[i].span)->structure;
    }
    for (size_t i = 0; i < names.count; i++) {
        VECTOR_EACH(binding, structure_bindings(opened[i])) {
            if (!would_intrude(&checker->scope, binding)) {
                scope_add(&checker->scope, *binding);
            }
        }
    }
}

// ---- Export

typedef enum { HIDE, SHOW, SEAL } Exposure;

static void expose(Checker *checker, const ExportItem *item, size_t mark, uint8_t *exposures) {
    Symbol *name = item->name.symbol;
    bool is_type = item->kind != EXPORT_VALUE;
    const Binding *binding = name->bindings[is_type ? SPACE_TYPE : SPACE_VALUE];
    if (binding == NULL || binding->position < mark) {
        fail_at(checker->reporter, item->name.span, "Unimplemented %sIdentifier: %s",
                is_type ? "Type " : "", name->text);
    }
    if (binding->kind == BINDING_CONSTRUCTOR) {
        fail_at(checker->reporter, item->name.span,
                "%s is a constructor: it is exported with its type, not as a value", name->text);
    }
    exposures[binding->position - mark] = item->kind == EXPORT_ABSTRACT_TYPE ? SEAL : SHOW;
}

// Even those that a later declaration has hidden.
static void add_constructors(Checker *checker, const Binding *type) {
    bool is_open = type->type->sealed_at == 0 && !type->is_sealed;
    for (uint32_t i = 0; is_open && i < type->type->constructor_count; i++) {
        Binding constructor = constructor_binding(&type->type->constructors[i]);
        constructor.origin = type->origin;
        scope_add(&checker->scope, constructor);
    }
}

static void check_export(Checker *checker, Declaration *export, Definitions *definitions) {
    size_t mark = scope_mark(&checker->scope);
    check_declaration(checker, export->export.from, definitions);
    uint8_t *exposures = ARENA_ARRAY(checker->arena, uint8_t, scope_mark(&checker->scope) - mark);
    VECTOR_EACH(item, &export->export.items) {
        expose(checker, item, mark, exposures);
    }
    Bindings bindings = take_scope(checker, mark);
    VECTOR_EACH(binding, &bindings) {
        binding->is_quiet = false;
        if (exposures[binding->position - mark] == SEAL) {
            add_sealed(checker, *binding);
        } else if (exposures[binding->position - mark] == SHOW) {
            scope_add(&checker->scope, *binding);
            if (binding->kind == BINDING_TYPE) {
                add_constructors(checker, binding);
            }
        }
    }
}

static void check_form(Checker *checker, Declaration *declaration, Definitions *definitions) {
    switch (declaration->kind) {
    case DECLARE_VALUES:
    case DECLARE_ASSIGNABLE:
    case DECLARE_TEMPORARY:
        check_values(checker, declaration, definitions);
        break;
    case DECLARE_TYPES:
        check_types(checker, declaration);
        break;
    case DECLARE_EXCEPTIONS:
        check_exceptions(checker, declaration, definitions);
        break;
    case DECLARE_SEQUENCE:
        VECTOR_EACH(item, &declaration->items) {
            check_declaration(checker, *item, definitions);
        }
        break;
    case DECLARE_LOCAL:
        check_local(checker, declaration, definitions);
        break;
    case DECLARE_ABSTRACT:
        check_abstract(checker, declaration, definitions);
        break;
    case DECLARE_EXPORT:
        check_export(checker, declaration, definitions);
        break;
    case DECLARE_IMPORT:
        check_import(checker, declaration->modules, definitions);
        break;
    case DECLARE_PACKETS:
        check_packets(checker, declaration, definitions);
        break;
    case DECLARE_REPLICA:
        check_replica(checker, declaration);
        break;
    case DECLARE_OPEN:
        check_open(checker, declaration->modules);
        break;
    case DECLARE_UNREADABLE:
        fail_quietly(checker);
    case DECLARE_DEFERRED:
        check_deferred(checker, declaration, definitions);
        break;
    case DECLARE_STRUCTURES:
    case DECLARE_SIGNATURES:
    case DECLARE_FUNCTORS:
        checker->modules->declare(checker, declaration, definitions);
        break;
    }
}

void check_declaration(Checker *checker, Declaration *declaration, Definitions *definitions) {
    checker_enter(checker, declaration->span);
    if (recovers(checker) && checker->types.level + checker->function_depth == 0 &&
        declaration->kind != DECLARE_SEQUENCE && declaration->kind != DECLARE_LOCAL) {
        check_with_recovery(checker, declaration, definitions, check_form);
    } else {
        check_form(checker, declaration, definitions);
    }
    if (checker->is_lazy && checker->types.level == 0) {
        commit_to_library(checker, definitions);
    }
    checker_leave(checker);
}
