// Signature matching: finding the realisation, and then checking enrichment (section 5.6).
#include "frontend/structures/semantics.h"

static void append_path(Text *text, const Path *path) {
    if (path != NULL) {
        append_path(text, path->outer);
        text_format(text, "%s.", path->name->text);
    }
}

typedef struct {
    Realisation *realisation;
    Span span;
    const Path *path;                    // within the structure
    const Structure *specified, *actual; // there; may be NULL
} Match;

static const char *kind_of(const Binding *binding) {
    switch (binding->kind) {
    case BINDING_TYPE:
        return "type";
    case BINDING_STRUCTURE:
        return "structure";
    case BINDING_CONSTRUCTOR:
        return binding->constructor->representation == REPRESENT_PACKET ? "exception"
                                                                        : "constructor";
    default:
        return "value";
    }
}

// The names of its structure are in scope meanwhile, so that it reads as it was written.
static void print_member(Checker *checker, TypePrinter *printer, const Structure *structure,
                         const Binding *member) {
    size_t mark = scope_mark(&checker->scope);
    if (structure != NULL) {
        scope_add_all(&checker->scope, structure->bindings);
    }
    print_specification(checker, printer, member);
    type_printer_restart(printer);
    scope_close(&checker->scope, mark);
}

static TypePrinter begin_mismatch(const Match *match, const Binding *specified,
                                  const char *problem) {
    Checker *checker = match->realisation->checker;
    TypePrinter printer = {&checker->types, checker->style, .text = &checker->reporter->message};
    text_format(printer.text, "Signature Mismatch: the %s ", kind_of(specified));
    append_path(printer.text, match->path);
    text_format(printer.text, "%s %s\nSpecified: ", specified->name->text, problem);
    print_member(checker, &printer, match->specified, specified);
    return printer;
}

static _Noreturn void fail_as_missing(const Match *match, const Binding *specified) {
    TypePrinter printer = begin_mismatch(match, specified, "is missing");
    const char *nearest =
        structure_nearest(match->actual, specified->name, binding_space(specified->kind));
    if (nearest != NULL) {
        text_format(printer.text, "\nThe structure has %s, which may be misspelt", nearest);
    }
    fail_at(match->realisation->checker->reporter, match->span, "%s", "");
}

// `meant` is the specified type with the structure's own types in it; or NULL.
static _Noreturn void fail_to_match(const Match *match, const Binding *specified,
                                    const Binding *actual, const char *problem, Type *meant) {
    Checker *checker = match->realisation->checker;
    TypePrinter printer = begin_mismatch(match, specified, problem);
    if (meant != NULL) {
        text_append(printer.text, "\nThat is:   ");
        print_type(&printer, meant);
        type_printer_restart(&printer);
    }
    text_append(printer.text, "\nFound:     ");
    print_member(checker, &printer, match->actual, actual);
    fail_at(checker->reporter, match->span, "%s", "");
}

typedef void Comparison(const Match *match, const Binding *specified, const Binding *actual);

// A missing constructor is left to the comparison of its datatype, which comes first.
static void compare_all(const Match *match, Comparison *compare) {
    Checker *checker = match->realisation->checker;
    checker_enter(checker, match->span);
    VECTOR_EACH(binding, &match->specified->bindings) {
        const Binding *found =
            structure_find(match->actual, binding->name, binding_space(binding->kind));
        if (found != NULL ? found->is_broken && binding->kind != BINDING_VARIABLE
                          : checker->lacks_names) {
            fail_quietly(checker);
        }
        if (found == NULL && binding->kind != BINDING_CONSTRUCTOR) {
            fail_as_missing(match, binding);
        }
        if (binding->kind == BINDING_STRUCTURE) {
            Path path = {binding->name, match->path};
            compare_all(&(Match){match->realisation, match->span, &path, binding->structure,
                                 found->structure},
                        compare);
        } else {
            compare(match, binding, found);
        }
    }
    checker_leave(checker);
}

// ---- Instantiation

static void find_realisation(const Match *match, const Binding *specified, const Binding *actual) {
    if (specified->kind != BINDING_TYPE) {
        return;
    }
    Realisation *realisation = match->realisation;
    Types *types = &realisation->checker->types;
    TypeConstructor *type = specified->type;
    if (type->arity != actual->type->arity) {
        fail_to_match(match, specified, actual, "has the wrong number of parameters", NULL);
    }
    if (!is_flexible(type, realisation->from) || is_realised(realisation, type)) {
        return;
    }
    // For a datatype, a difference in the constructors is the better explanation.
    if (type->equality != EQUAL_NEVER &&
        (type->constructor_count == 0 || actual->type->constructor_count > 0) &&
        !admits_equality(types, apply_type(types, actual->type, type->parameters))) {
        fail_to_match(match, specified, actual, "does not admit equality", NULL);
    }
    realise_as(realisation, type, actual->type);
}

// ---- Enrichment

static Type **rigid_arguments(Types *types, uint32_t count) {
    Type **arguments = ARENA_ARRAY(&types->arena, Type *, count);
    for (uint32_t i = 0; i < count; i++) {
        arguments[i] = fresh_variable(types, TYPE_RIGID);
    }
    return arguments;
}

static bool same_type_function(Types *types, TypeConstructor *first, TypeConstructor *second) {
    if (first->arity != second->arity) {
        return false;
    }
    Type **arguments = rigid_arguments(types, first->arity);
    Type *applied = apply_type(types, first, arguments);
    return unify(types, applied, apply_type(types, second, arguments));
}

// Section 5.5. Variables that the structure has left undetermined cannot become the rigid ones.
static bool generalises(Types *types, Type *general, Type *specific) {
    types->level++;
    Type *wanted = instantiate_rigidly(types, specific);
    bool is_instance = unify(types, wanted, instantiate(types, general));
    types->level--;
    return is_instance;
}

static bool has_specified_type(const Match *match, const Constructor *specified,
                               const Constructor *actual) {
    Types *types = &match->realisation->checker->types;
    Type *wanted = realise_type(match->realisation, specified->type);
    return generalises(types, actual->type, wanted) && generalises(types, wanted, actual->type);
}

static void check_type(const Match *match, const Binding *specified, const Binding *actual) {
    Realisation *realisation = match->realisation;
    TypeConstructor *type = specified->type, *image = realise_constructor(realisation, type);
    if (!same_type_function(&realisation->checker->types, image, actual->type)) {
        fail_to_match(match, specified, actual, "is not the type that it must be",
                      type->expansion && image->expansion != follow_links(type->expansion)
                          ? image->expansion
                          : NULL);
    }
    uint32_t count = visible_constructors(type);
    if (count > 0 && visible_constructors(actual->type) == 0) {
        fail_to_match(match, specified, actual, "is not a datatype", NULL);
    }
    for (uint32_t i = 0; i < count; i++) {
        const Constructor *wanted = &type->constructors[i];
        const Constructor *found = constructor_named(actual->type, wanted->name, i);
        if (found == NULL || count != actual->type->constructor_count ||
            !has_specified_type(match, wanted, found)) {
            fail_to_match(match, specified, actual, "has different constructors", NULL);
        }
    }
}

static void check_constructor(const Match *match, const Binding *specified, const Binding *actual) {
    if (actual == NULL) {
        fail_as_missing(match, specified);
    }
    if (actual->kind != BINDING_CONSTRUCTOR || is_implied(actual) != is_implied(specified)) {
        fail_to_match(match, specified, actual, "is declared as something else", NULL);
    }
    if (!has_specified_type(match, specified->constructor, actual->constructor)) {
        fail_to_match(match, specified, actual, "has the wrong type", NULL);
    }
}

static void check_variable(const Match *match, const Binding *specified, const Binding *actual) {
    force(specified->variable->deferred);
    if (actual->kind == BINDING_VARIABLE) {
        force(actual->variable->deferred);
    }
    Types *types = &match->realisation->checker->types;
    Type *written = specified->variable->type, *wanted = realise_type(match->realisation, written);
    Type *found =
        actual->kind == BINDING_VARIABLE ? actual->variable->type : actual->constructor->type;
    bool is_instance = generalises(types, found, wanted);
    tie_layouts(match->realisation->checker, match->span);
    if (!is_instance) {
        fail_to_match(match, specified, actual,
                      types->clash.kind == CLASH_ESCAPE &&
                              resolve(types->clash.found)->kind == TYPE_VARIABLE
                          ? "is not polymorphic, as its expression is not a value"
                          : "has the wrong type",
                      wanted != follow_links(written) ? wanted : NULL);
    }
}

void check_value(Realisation *matching, const Binding *specified, const Binding *actual,
                 Span span) {
    check_variable(&(Match){.realisation = matching, .span = span}, specified, actual);
}

static void check_enrichment(const Match *match, const Binding *specified, const Binding *actual) {
    if (specified->kind == BINDING_TYPE) {
        check_type(match, specified, actual);
    } else if (specified->kind == BINDING_CONSTRUCTOR) {
        check_constructor(match, specified, actual);
    } else if (!match->realisation->checker->is_lazy) {
        check_variable(match, specified, actual);
    }
}

Realisation *match_signature(Checker *checker, const Signature *signature, const Structure *actual,
                             Span span) {
    Match match = {new_realisation(checker, signature->binder), span, NULL, signature->structure,
                   actual};
    compare_all(&match, find_realisation);
    compare_all(&match, check_enrichment);
    return match.realisation;
}
