// Signature expressions and specifications. While one is read its names are in the scope, like a
// structure's, and its flexible types are the constructors of the current binder with no expansion.
#include "frontend/structures/semantics.h"
#include "frontend/syntax/excerpt.h"

static Structure *elaborate(Checker *checker, const SignatureSyntax *syntax);

// Rule 79.
static void specify_values(Checker *checker, const Specification *values) {
    VECTOR_EACH(item, &values->items) {
        Symbol *name = item->name.symbol;
        Variable *variable = new_variable(checker, name, read_scheme(checker, item->argument));
        scope_add(&checker->scope, (Binding){BINDING_VARIABLE, name, .variable = variable});
    }
}

static void specify_excerpt(Checker *checker, const Excerpt *excerpt) {
    specify_values(checker,
                   parse_excerpt(excerpt, checker->lexicon, checker->reporter, checker->arena));
}

typedef struct {
    Aside aside;
    const Excerpt *excerpt;
    Variable *variable;
} DeferredSpecification;

static void specify_now(Checker *checker, Aside *aside) {
    const DeferredSpecification *deferred = (DeferredSpecification *)aside;
    specify_excerpt(checker, deferred->excerpt);
    deferred->variable->type = deferred->variable->name->bindings[SPACE_VALUE]->variable->type;
    deferred->variable->deferred = NULL;
}

static bool specifies_addition(const Excerpt *excerpt) {
    return strcmp(excerpt->source->name, "sml/private/additions.sml") == 0;
}

static void specify_later(Checker *checker, const Specification *values) {
    if (!checker->is_lazy) {
        specify_excerpt(checker, values->excerpt);
        return;
    }
    VECTOR_EACH(item, &values->items) {
        Symbol *name = item->name.symbol;
        DeferredSpecification *deferred = ARENA_NEW(&checker->types.arena, DeferredSpecification);
        *deferred = (DeferredSpecification){new_aside(checker, specify_now), values->excerpt,
                                            deferred_variable(checker, name, &deferred->aside)};
        scope_add(&checker->scope, (Binding){BINDING_VARIABLE, name, .variable = deferred->variable,
                                             .is_addition = specifies_addition(values->excerpt)});
    }
}

// Rule 83.
static void specify_exceptions(Checker *checker, const Specification *exceptions) {
    VECTOR_EACH(item, &exceptions->items) {
        Type *argument = item->argument ? read_type(checker, item->argument) : NULL;
        scope_add(&checker->scope,
                  constructor_binding(new_packet(checker, item->name.symbol, argument)));
    }
}

// Rules 69 to 72. By appendix A, each of `type t = a and u = b` sees those before it.
static void specify_types(Checker *checker, Declaration *types) {
    if (types->kind == DECLARE_REPLICA) {
        check_replica(checker, types);
    } else if (types->types.items[0].is_recursive) {
        check_types(checker, types);
    } else {
        VECTOR_EACH(binding, &types->types) {
            check_types(checker, &(Declaration){DECLARE_TYPES, .types = {binding, 1, 1}});
        }
    }
}

// Rule 84.
static void specify_structures(Checker *checker, ModuleBindings structures) {
    const Path *path = checker->types.path;
    Bindings bindings = {0};
    VECTOR_EACH(written, &structures) {
        checker->types.path = path_within(checker, written->name.symbol);
        VECTOR_PUSH_IN(checker->arena, &bindings,
                       (Binding){BINDING_STRUCTURE, written->name.symbol,
                                 .structure = elaborate(checker, written->signature)});
        checker->types.path = path;
    }
    scope_add_all(&checker->scope, bindings);
}

static void specify(Checker *checker, const Specification *specification, uint32_t start) {
    switch (specification->kind) {
    case SPECIFY_VALUES:
        specify_values(checker, specification);
        break;
    case SPECIFY_DEFERRED:
        specify_later(checker, specification);
        break;
    case SPECIFY_EXCEPTIONS:
        specify_exceptions(checker, specification);
        break;
    case SPECIFY_TYPES:
        specify_types(checker, specification->types);
        break;
    case SPECIFY_STRUCTURES:
        specify_structures(checker, specification->structures);
        break;
    case SPECIFY_INCLUDE: // rule 75
        scope_add_all(&checker->scope, elaborate(checker, specification->included)->bindings);
        break;
    case SPECIFY_TYPE_SHARING:
        share_types(checker, specification->names, start);
        break;
    case SPECIFY_STRUCTURE_SHARING:
        share_structures(checker, specification, start);
        break;
    }
}

// Rules 62 and 77.
static Structure *specify_all(Checker *checker, const SignatureSyntax *syntax, uint32_t start) {
    Scope *scope = &checker->scope;
    size_t mark = scope_mark(scope);
    VECTOR_EACH(specification, &syntax->specifications) {
        size_t next = scope_mark(scope);
        specify(checker, specification, start);
        for (; next < scope_mark(scope); next++) {
            const Binding *binding = scope->stack.items[next];
            if (binding->hides != NULL && binding->hides->position >= mark) {
                fail_at(checker->reporter, specification->span,
                        "%s is specified twice in the same signature", binding->name->text);
            }
        }
    }
    return close_structure(checker, mark);
}

static const Signature *signature_named(Checker *checker, const SignatureSyntax *syntax) {
    Span name = {syntax->span.start, syntax->span.start + syntax->name->length, syntax->span.line,
                 syntax->span.file};
    return look_up(checker, syntax->name, SPACE_SIGNATURE, name)->signature;
}

// Gives a structure whose flexible types are new, and belong to the current binder.
static Structure *elaborate(Checker *checker, const SignatureSyntax *syntax) {
    checker_enter(checker, syntax->span);
    uint32_t start = checker->types.clock;
    Structure *structure;
    if (syntax->name == NULL) {
        structure = specify_all(checker, syntax, start);
    } else { // rule 63
        const Signature *named = signature_named(checker, syntax);
        Realisation *renaming = new_realisation(checker, named->binder);
        structure = realise_structure(renaming, named->structure, NULL, NULL);
        finish_realisation(renaming);
    }
    VECTOR_EACH(refinement, &syntax->refinements) {
        structure->signature = NULL;
        refine_signature(checker, structure, refinement, start);
    }
    checker_leave(checker);
    return structure;
}

// Rule 65.
const Signature *check_signature(Checker *checker, const SignatureSyntax *syntax) {
    if (syntax->name != NULL && syntax->refinements.count == 0) {
        return signature_named(checker, syntax);
    }
    Types *types = &checker->types;
    uint32_t outer = types->binder;
    const Path *path = types->path;
    Signature *signature = ARENA_NEW(&types->arena, Signature);
    types->binder = signature->binder = ++elaborator_of(checker)->binder_count;
    types->path = NULL;
    signature->structure = elaborate(checker, syntax);
    types->binder = outer;
    types->path = path;
    return signature;
}
