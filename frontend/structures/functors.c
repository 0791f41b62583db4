// Functors. A body is checked once where it is declared, which gives the functor's signature and
// all its errors and warnings. An application takes its types from that signature, and its code
// from checking the body again with the actual argument.
#include "frontend/structures/semantics.h"
#include "frontend/syntax/excerpt.h"

enum { MAX_EXPANSION = 16 << 20 };

static void bind_parameter(Checker *checker, const Functor *functor, Structure *argument) {
    if (functor->parameter == NULL) {
        scope_add_all(&checker->scope, argument->bindings);
    } else {
        scope_add(&checker->scope,
                  (Binding){BINDING_STRUCTURE, functor->parameter, .structure = argument});
    }
}

static void check_body(Checker *checker, Functor *functor, const StructureSyntax *body) {
    size_t mark = scope_mark(&checker->scope);
    settle_obligations(checker); // so that all it captures is final
    Captures *captures = ARENA_NEW(checker->arena, Captures);
    *captures = (Captures){&checker->types.arena, functor->argument.binder, .mark = mark};
    checker->scope.captures = captures;
    elaborator_of(checker)->declaring = functor;
    bind_parameter(checker, functor, functor->argument.structure);
    functor->result = check_structure(checker, body, &(Definitions){0});
    settle_obligations(checker);
    checker->scope.captures = NULL;
    scope_close(&checker->scope, mark);
    functor->captures = captures->bindings;
}

// Rule 86.
Functor *check_functor(Checker *checker, const ModuleBinding *binding) {
    Types *types = &checker->types;
    const Signature *signature = check_signature(checker, binding->signature);
    Functor *functor = ARENA_NEW(&types->arena, Functor);
    functor->parameter = binding->parameter;
    functor->body = binding->body;
    functor->expansion = binding->body->span.end - binding->body->span.start;
    types->binder = functor->argument.binder = ++elaborator_of(checker)->binder_count;
    types->path = binding->parameter ? path_within(checker, binding->parameter) : NULL;
    Realisation *renaming = new_realisation(checker, signature->binder);
    functor->argument.structure = realise_structure(renaming, signature->structure, NULL, NULL);
    finish_realisation(renaming);
    types->path = NULL;
    if (binding->structure != NULL) {
        check_body(checker, functor, binding->structure);
    }
    types->binder = 0;
    return functor;
}

// Functors that apply each other can double the program at each step. Each knows its size, so that
// is refused before any of the work.
static void allow_expansion(Checker *checker, const Functor *functor, Span span) {
    Elaborator *elaborator = elaborator_of(checker);
    if (checker->is_expanding || checker->is_lazy) {
        return;
    }
    if (checker->scope.captures != NULL) {
        Functor *outer = elaborator->declaring;
        outer->expansion = MIN(outer->expansion + functor->expansion, MAX_EXPANSION + 1);
        return;
    }
    if (elaborator->expansion_phrase != checker->types.phrase_clock) {
        elaborator->expansion_phrase = checker->types.phrase_clock;
        elaborator->expansion = 0;
    }
    elaborator->expansion += functor->expansion;
    if (elaborator->expansion > MAX_EXPANSION) {
        fail_at(checker->reporter, span,
                "The functors that this phrase applies expand to over %d MiB of source",
                MAX_EXPANSION >> 20);
    }
    types_allow(&checker->types, functor->expansion);
}

// Only the captured names and the library are in sight.
static Structure *expand(Checker *checker, const Functor *functor, Structure *argument,
                         Definitions *definitions) {
    Scope *scope = &checker->scope;
    const Source *source = checker->reporter->source;
    const Span phrase = checker->types.phrase;
    size_t mark = scope_mark(scope), veil_start = scope->veil_start, veil_end = scope->veil_end;
    size_t first_obligation = checker->first_obligation,
           first_overloaded = checker->first_overloaded;
    bool in_library = checker->in_library, is_expanding = checker->is_expanding;

    scope->veil_start = checker->builtin_mark;
    scope->veil_end = mark;
    scope_add_all(scope, functor->captures);
    bind_parameter(checker, functor, argument);
    checker->in_library = functor->result == NULL;
    checker->is_expanding = true;
    checker->first_obligation = checker->first_overloaded = checker->obligations.count;
    checker->types.phrase = functor->body->span;
    const StructureSyntax *body =
        parse_excerpt(functor->body, checker->lexicon, checker->reporter, checker->arena);
    Structure *result = check_structure(checker, body, definitions);
    settle_obligations(checker);

    scope_close(scope, mark);
    scope->veil_start = veil_start;
    scope->veil_end = veil_end;
    checker->in_library = in_library;
    checker->is_expanding = is_expanding;
    checker->first_obligation = first_obligation;
    checker->first_overloaded = first_overloaded;
    checker->types.phrase = phrase;
    checker->reporter->source = source;
    return result;
}

// The body must resolve its overloading and flexible records as it did where it was declared, and
// may have learnt them from a type's arguments. So if the actual types drop any, they stay
// abstract.
static Structure *argument_of_body(Checker *checker, const Functor *functor, Realisation *matching,
                                   const Structure *actual) {
    Structure *specified = functor->argument.structure;
    Realisation *deferred_check = checker->is_lazy ? matching : NULL;
    if (!matching->drops_arguments || functor->result == NULL) {
        return realise_structure(matching, specified, actual, deferred_check);
    }
    Realisation *renaming = new_realisation(checker, functor->argument.binder);
    Structure *argument = realise_structure(renaming, specified, actual, deferred_check);
    finish_realisation(renaming);
    return argument;
}

// Rule 54. Inside the declaration of another functor, or for `ml --check`, no code is wanted.
Structure *apply_functor(Checker *checker, const StructureSyntax *application,
                         Definitions *definitions) {
    Name name = application->name;
    const Functor *functor = look_up(checker, name.symbol, SPACE_FUNCTOR, name.span)->functor;
    const Structure *actual = check_structure(checker, application->inner, definitions);
    Realisation *matching = match_signature(checker, &functor->argument, actual, application->span);
    allow_expansion(checker, functor, application->span);
    Structure *result = NULL;
    if (functor->result == NULL || (checker->scope.captures == NULL && !recovers(checker))) {
        Structure *argument = argument_of_body(checker, functor, matching, actual);
        result = expand(checker, functor, argument, definitions);
    }
    if (functor->result != NULL) {
        result = realise_structure(matching, functor->result, result, NULL);
    }
    finish_realisation(matching);
    return result;
}
