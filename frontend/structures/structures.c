// Structure expressions, and the declarations of modules.
#include "frontend/structures/semantics.h"

const Path *path_within(Checker *checker, Symbol *name) {
    return arena_copy(&checker->types.arena, &(Path){name, checker->types.path}, sizeof(Path));
}

Structure *close_structure(Checker *checker, size_t mark) {
    Bindings bindings = take_scope(checker, mark);
    types_spend(&checker->types, bindings.count / 2);
    Structure *structure = new_structure(&checker->types.arena, bindings, checker->types.binder);
    structure->is_permanent = checker->is_lazy;
    return structure;
}

static void check_inner(Checker *checker, Declaration *declaration, Definitions *definitions) {
    checker->body_depth++;
    check_declaration(checker, declaration, definitions);
    checker->body_depth--;
    if (checker->lexicon->is_strict) {
        resolve_overloading(checker);
    }
}

// Rules 52 and 53.
static Structure *ascribe(Checker *checker, const StructureSyntax *syntax,
                          Definitions *definitions) {
    const Structure *actual = check_structure(checker, syntax->inner, definitions);
    const Signature *signature = check_signature(checker, syntax->signature);
    Realisation *matching = match_signature(checker, signature, actual, syntax->signature->span);
    Realisation *realisation =
        syntax->kind == STRUCTURE_OPAQUE ? new_realisation(checker, signature->binder) : matching;
    Structure *result = realise_structure(realisation, signature->structure, actual,
                                          checker->is_lazy ? matching : NULL);
    finish_realisation(realisation);
    finish_realisation(matching);
    return result;
}

static Structure *check_form(Checker *checker, const StructureSyntax *syntax,
                             Definitions *definitions) {
    size_t mark = scope_mark(&checker->scope);
    switch (syntax->kind) {
    case STRUCTURE_NAME: // rule 51
        return look_up(checker, syntax->name.symbol, SPACE_MODULE, syntax->name.span)->structure;
    case STRUCTURE_BODY: // rule 50
        check_inner(checker, syntax->declaration, definitions);
        return close_structure(checker, mark);
    case STRUCTURE_LET: { // rule 55
        check_inner(checker, syntax->declaration, definitions);
        Structure *structure = check_structure(checker, syntax->inner, definitions);
        scope_close(&checker->scope, mark);
        return structure;
    }
    case STRUCTURE_APPLY:
        return apply_functor(checker, syntax, definitions);
    default:
        return ascribe(checker, syntax, definitions);
    }
}

Structure *check_structure(Checker *checker, const StructureSyntax *syntax,
                           Definitions *definitions) {
    checker_enter(checker, syntax->span);
    Structure *structure = check_form(checker, syntax, definitions);
    checker_leave(checker);
    return structure;
}

// Rules 61, 67 and 86.
static Binding check_binding(Checker *checker, DeclarationKind kind, const ModuleBinding *written,
                             Definitions *definitions) {
    Symbol *name = written->name.symbol;
    if (kind == DECLARE_FUNCTORS) {
        return (Binding){BINDING_FUNCTOR, name, .functor = check_functor(checker, written)};
    }
    if (kind == DECLARE_SIGNATURES) {
        const Signature *signature = check_signature(checker, written->signature);
        if (written->signature->name == NULL || written->signature->refinements.count > 0) {
            signature->structure->signature = signature->structure->family = name;
        }
        return (Binding){BINDING_SIGNATURE, name, .signature = signature};
    }
    const Path *path = checker->types.path;
    checker->types.path = path_within(checker, name);
    Structure *structure = check_structure(checker, written->structure, definitions);
    checker->types.path = path;
    return (Binding){BINDING_STRUCTURE, name, .structure = structure};
}

// Appendix E: no more than a structure-level declaration may resolve overloading.
static void declare_modules(Checker *checker, Declaration *declaration, Definitions *definitions) {
    resolve_overloading(checker);
    Bindings bindings = {0};
    VECTOR_EACH(written, &declaration->bindings) {
        VECTOR_PUSH_IN(checker->arena, &bindings,
                       check_binding(checker, declaration->kind, written, definitions));
    }
    resolve_overloading(checker);
    size_t mark = scope_mark(&checker->scope);
    for (size_t i = 0; i < bindings.count; i++) {
        bind_once(checker, bindings.items[i], mark, declaration->bindings.items[i].name.span);
    }
}

void elaborator_init(Elaborator *elaborator, Checker *checker) {
    *elaborator = (Elaborator){.base = {declare_modules}};
    checker->modules = &elaborator->base;
}

void elaborator_free(Elaborator *elaborator) {
    for (Realisation *each = elaborator->realisations; each != NULL; each = each->older) {
        table_free(&each->images);
    }
}
