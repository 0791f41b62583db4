// The library of Standard ML is large, and a program pays only for what it reaches. Each value in
// it is at first a variable with no type, which holds the place in the source and the scope there.
// Naming it sets the current phrase aside, checks that one declaration, and adds its definitions to
// `Checker.library`, which the session runs before the phrase.
#include "frontend/syntax/excerpt.h"
#include "frontend/types/inference.h"

// The library's local bindings at some point, newest first. Points share their older parts.
typedef struct KeptScope {
    Binding binding;
    const struct KeptScope *older;
} KeptScope;

static const KeptScope *keep_scope(Checker *checker) {
    Scope *scope = &checker->scope;
    size_t next = scope_mark(scope);
    while (next > scope->veil_end && scope->stack.items[next - 1]->kept == NULL) {
        next--;
    }
    const KeptScope *kept = next > scope->veil_end ? scope->stack.items[next - 1]->kept : NULL;
    for (; next < scope_mark(scope); next++) {
        KeptScope longer = {*scope->stack.items[next], kept};
        kept = arena_copy(&checker->types.arena, &longer, sizeof longer);
        scope->stack.items[next]->kept = kept;
    }
    return kept;
}

static void reopen_scope(Scope *scope, const KeptScope *kept) {
    if (kept != NULL) {
        reopen_scope(scope, kept->older);
        scope_add(scope, kept->binding);
        VECTOR_LAST(&scope->stack)->kept = kept;
    }
}

static void suspend_phrase(Checker *checker, const Aside *aside) {
    checker->arena = &checker->library.arena;
    checker->in_library = checker->is_lazy = true;
    checker->depth = checker->function_depth = checker->local_depth = checker->body_depth = 0;
    checker->first_written = checker->written_variables.count;
    checker->first_obligation = checker->first_overloaded = checker->obligations.count;
    checker->scope.veil_start = checker->builtin_mark;
    checker->scope.veil_end = scope_mark(&checker->scope);
    checker->scope.captures = NULL;
    checker->types.binder = 0;
    checker->types.path = aside->path;
    checker->types.are_generative = false; // its types are older than any program's
    checker->reporter->max_nesting = MAX_NESTING;
    types_begin_phrase(&checker->types, (Span){.line = 1});
    reopen_scope(&checker->scope, aside->scope);
}

// Nothing can take back half of the work, so it must not fail.
static void do_aside(Deferred *deferred) {
    Aside *aside = (Aside *)deferred;
    Checker *checker = aside->checker;
    const Checker outer = *checker;
    const Reporter reporter = *checker->reporter;
    jmp_buf escape, *catcher = catch_out_of_memory(NULL);
    checker->reporter->escape = &escape;
    if (setjmp(escape) != 0) {
        report_error(checker->reporter);
        panic("the library has an error");
    }
    if (aside->is_started) {
        panic("a declaration that %s reaches needs itself", reporter.source->name);
    }
    aside->is_started = true;
    suspend_phrase(checker, aside);
    aside->work(checker, aside);
    scope_close(&checker->scope, scope_mark(&outer.scope));
    restore_phrase(checker, &outer);
    checker->types.trail.count = outer.types.trail.count; // this outlasts even a failed phrase
    checker->reporter->source = reporter.source;
    checker->reporter->escape = reporter.escape;
    checker->reporter->max_nesting = reporter.max_nesting;
    catch_out_of_memory(catcher);
}

Aside new_aside(Checker *checker, void (*work)(Checker *checker, Aside *aside)) {
    return (Aside){{do_aside},
                   checker,
                   work,
                   .scope = checker->is_lazy ? keep_scope(checker) : NULL,
                   .path = checker->is_lazy ? checker->types.path : NULL};
}

Variable *deferred_variable(Checker *checker, Symbol *name, Aside *aside) {
    Variable *variable = new_variable(checker, name, NULL);
    variable->deferred = &aside->deferred;
    variable->is_permanent = true;
    return variable;
}

Variable *private_member(Checker *checker, const char *structure, const Symbol *name) {
    Outside *library = checker->scope.outside;
    const Binding *found = library->find_private(library, structure, SPACE_MODULE);
    const Binding *member = found ? structure_find(found->structure, name, SPACE_VALUE) : NULL;
    if (member == NULL) {
        panic("the library lacks %s.%s", structure, name->text);
    }
    force(member->variable->deferred);
    return member->variable;
}

// Whatever settling them reaches goes first.
void commit_to_library(Checker *checker, Definitions *definitions) {
    settle_obligations(checker);
    VECTOR_EACH(definition, definitions) {
        VECTOR_PUSH_IN(checker->arena, &checker->library.definitions, *definition);
    }
    definitions->count = 0;
}

// ---- Value declarations

typedef struct {
    Aside aside;
    const Excerpt *excerpt;
    size_t count;
    Variable *variables[];
} DeferredValues;

static void check_excerpt(Checker *checker, const Excerpt *excerpt, Definitions *definitions) {
    types_allow(&checker->types, excerpt->span.end - excerpt->span.start);
    check_declaration(checker,
                      parse_excerpt(excerpt, checker->lexicon, checker->reporter, checker->arena),
                      definitions);
}

static void define_values(Checker *checker, Aside *aside) {
    const DeferredValues *values = (DeferredValues *)aside;
    check_excerpt(checker, values->excerpt, &(Definitions){0});
    for (size_t i = 0; i < values->count; i++) {
        Variable *variable = values->variables[i];
        variable->same_as = variable->name->bindings[SPACE_VALUE]->variable;
        variable->type = variable->same_as->type;
        variable->deferred = NULL;
    }
}

// A functor of the library that a program applies is a part of that program, and cannot wait.
void check_deferred(Checker *checker, const Declaration *declaration, Definitions *definitions) {
    if (!checker->is_lazy) {
        check_excerpt(checker, declaration->deferred.excerpt, definitions);
        return;
    }
    Names names = declaration->deferred.names;
    DeferredValues *values = arena_allocate(
        &checker->types.arena, sizeof(DeferredValues) + names.count * sizeof(Variable *));
    *values = (DeferredValues){new_aside(checker, define_values), declaration->deferred.excerpt,
                               names.count};
    for (size_t i = 0; i < names.count; i++) {
        Symbol *name = names.items[i].symbol;
        values->variables[i] = deferred_variable(checker, name, &values->aside);
        scope_add(&checker->scope,
                  (Binding){BINDING_VARIABLE, name, .variable = values->variables[i]});
    }
}
