#include "frontend/types/inference.h"

void checker_init(Checker *checker, Lexicon *lexicon, Reporter *reporter, const Policies *policies,
                  const TypeStyle *style) {
    *checker =
        (Checker){.types = {.symbols = &lexicon->symbols,
                            .reporter = reporter,
                            .equality_variables = policies->equality_variables},
                  .scope = {.constructors_follow_types = policies->constructors_follow_types},
                  .reporter = reporter,
                  .policies = policies,
                  .style = style,
                  .lexicon = lexicon};
    types_begin_phrase(&checker->types, (Span){0});
    declare_builtins(checker);
    if (policies->standard_types) {
        checker->types.scope = &checker->scope;
        declare_primitive_types(checker);
        checker->types.are_generative = checker->types.shares_layouts = true;
    }
    checker->builtin_mark = scope_mark(&checker->scope);
}

void checker_free(Checker *checker) {
    types_free(&checker->types);
    scope_free(&checker->scope);
    arena_free(&checker->library.arena);
    VECTOR_FREE(&checker->written_variables);
    VECTOR_FREE(&checker->obligations);
    VECTOR_FREE(&checker->undetermined);
}

// Overloading comes first, since it may decide a type. Warnings come last, when no error can follow
// and every pattern is in its core form.
typedef enum { TURN_OVERLOADING, TURN_CHECKS, TURN_WARNINGS } Turn;

static Turn turn_of(const Obligation *obligation) {
    void (*settle)(Checker *, const Obligation *) = obligation->settle;
    if (settle == warn_about_match || settle == warn_about_handler ||
        settle == warn_about_binding) {
        return TURN_WARNINGS;
    }
    return settle == settle_overloading || settle == settle_literal || settle == settle_operator
               ? TURN_OVERLOADING
               : TURN_CHECKS;
}

// Settling one may reach into the library, which adds obligations of its own for a while.
static void take_turn(Checker *checker, Turn turn, size_t first) {
    for (size_t i = first; i < checker->obligations.count; i++) {
        if (turn_of(&checker->obligations.items[i]) == turn) {
            Obligation obligation = checker->obligations.items[i];
            (recovers(checker) ? settle_with_recovery : obligation.settle)(checker, &obligation);
        }
    }
}

void resolve_overloading(Checker *checker) {
    take_turn(checker, TURN_OVERLOADING, checker->first_overloaded);
    checker->first_overloaded = checker->obligations.count;
}

void settle_obligations(Checker *checker) {
    size_t first = checker->first_obligation;
    spread_layouts(checker, first);
    take_turn(checker, TURN_OVERLOADING, checker->first_overloaded);
    take_turn(checker, TURN_CHECKS, first);
    take_turn(checker, TURN_WARNINGS, first);
    checker->obligations.count = checker->first_overloaded = first;
}

Definitions check_phrase(Checker *checker, Arena *arena, Declaration *declaration, Span span) {
    types_begin_phrase(&checker->types, span);
    checker->arena = arena;
    checker->depth = checker->function_depth = checker->local_depth = checker->body_depth = 0;
    checker->written_variables.count = checker->obligations.count = 0;
    checker->types.row_copies.count = 0;
    checker->undetermined.count = checker->first_overloaded = checker->first_obligation = 0;
    checker->index_scope = NULL;
    checker->latest_brackets = UINT32_MAX;
    checker->owns_brackets = false;
    checker->defining = checker->defining_type = NULL;
    checker->preamble = (Definitions){0};

    Definitions definitions = {0};
    check_declaration(checker, declaration, &definitions);
    settle_obligations(checker);
    if (!checker->leaves_undetermined) {
        freeze_undetermined(checker);
    }
    VECTOR_EACH(definition, &definitions) {
        VECTOR_PUSH_IN(arena, &checker->preamble, *definition);
    }
    return checker->preamble;
}

void checker_begin(Checker *checker) {
    checker->phrase_mark = scope_mark(&checker->scope);
    checker->types.trail.count = 0;
}

void checker_abandon(Checker *checker) {
    scope_close(&checker->scope, checker->phrase_mark);
    checker->scope.veil_start = checker->scope.veil_end = 0;
    checker->scope.captures = NULL;
    checker->in_library &= !checker->is_expanding;
    checker->is_expanding = false;
    checker->first_obligation = 0;
    checker->types.binder = 0;
    checker->types.path = NULL;
    types_undo_phrase(&checker->types);
}

void restore_phrase(Checker *checker, const Checker *outer) {
    checker->arena = outer->arena;
    checker->in_library = outer->in_library;
    checker->is_lazy = outer->is_lazy;
    checker->is_expanding = outer->is_expanding;
    checker->depth = outer->depth;
    checker->function_depth = outer->function_depth;
    checker->local_depth = outer->local_depth;
    checker->body_depth = outer->body_depth;
    checker->first_written = outer->first_written;
    checker->first_obligation = outer->first_obligation;
    checker->first_overloaded = outer->first_overloaded;
    checker->scope.veil_start = outer->scope.veil_start;
    checker->scope.veil_end = outer->scope.veil_end;
    checker->scope.captures = outer->scope.captures;
    Types *types = &checker->types;
    types->binder = outer->types.binder;
    types->path = outer->types.path;
    types->are_generative = outer->types.are_generative;
    types->level = outer->types.level;
    types->clash = outer->types.clash;
    types->phrase = outer->types.phrase;
    types->phrase_clock = outer->types.phrase_clock;
    types->allowance = outer->types.allowance;
}

void checker_enter(Checker *checker, Span span) {
    check_nesting(checker->reporter, ++checker->depth, span, "phrase");
}

void checker_leave(Checker *checker) {
    checker->depth--;
}

Variable *new_variable(Checker *checker, Symbol *name, Type *type) {
    Variable *variable = ARENA_NEW(&checker->types.arena, Variable);
    variable->name = name;
    variable->type = type;
    variable->global = NO_GLOBAL;
    variable->function_depth = checker->function_depth;
    return variable;
}

void bind_once(Checker *checker, Binding binding, size_t mark, Span span) {
    const Binding *earlier = binding.name->bindings[binding_space(binding.kind)];
    if (earlier != NULL && earlier->position >= mark) {
        const char *advice =
            checker->advisor.on_repeated ? checker->advisor.on_repeated(binding.name) : NULL;
        fail_at(checker->reporter, span, "%s is bound twice in the same pattern or declaration%s%s",
                symbol_spelling(binding.name), advice ? "\n" : "", advice ? advice : "");
    }
    scope_add(&checker->scope, binding);
}

Bindings take_scope(Checker *checker, size_t mark) {
    Bindings bindings = scope_since(&checker->scope, mark, checker->arena);
    scope_close(&checker->scope, mark);
    return bindings;
}

static void suggest_remedy(Checker *checker, const Symbol *name, NameSpace space) {
    Text *message = &checker->reporter->message;
    if (space == SPACE_VALUE && name == checker->defining) {
        text_append(message, "\nA function can call itself only in a recursive declaration");
    } else if (space == SPACE_TYPE && name == checker->defining_type) {
        text_append(message, "\nA type can mention itself only in a recursive declaration");
    } else if (seems_joined(name)) {
        explain_joined(checker->reporter, name);
    } else {
        const char *nearest = scope_nearest(&checker->scope, name, space);
        if (nearest != NULL) {
            text_format(message, "\nDid you mean %s%s%s?",
                        name->qualifier ? name->qualifier->text : "", name->qualifier ? "." : "",
                        nearest);
        }
    }
}

const Binding *look_up(Checker *checker, Symbol *name, NameSpace space, Span span) {
    const Binding *binding = scope_find(&checker->scope, name, space);
    if (binding != NULL && (!binding->is_broken || binding->kind == BINDING_VARIABLE)) {
        checker->is_tainted |= binding->is_broken;
        return binding;
    }
    if (binding != NULL || checker->lacks_names) {
        fail_quietly(checker);
    }
    static const char *const kinds[SPACE_COUNT] = {[SPACE_VALUE] = "",
                                                   [SPACE_TYPE] = "Type ",
                                                   [SPACE_EXCEPTION] = "Exception ",
                                                   [SPACE_MODULE] = "Structure ",
                                                   [SPACE_SIGNATURE] = "Signature ",
                                                   [SPACE_FUNCTOR] = "Functor "};
    if (name->qualifier != NULL) {
        look_up(checker, name->qualifier, SPACE_MODULE, span);
    }
    const char *advice = checker->advisor.on_unbound != NULL && checker->reporter->system != NULL
                             ? checker->advisor.on_unbound(checker, name, space, span)
                             : NULL;
    Text *message = &checker->reporter->message;
    const Binding *latest = name->bindings[space];
    if (latest != NULL && scope_has_retired(&checker->scope, latest)) {
        fail_at(checker->reporter, span,
                "Unbound Identifier: %s\nIt was a constructor of the type %s, which has been "
                "declared again",
                name->text, latest->constructor->owner->name->text);
    }
    bool is_veiled = latest != NULL && !checker->policies->standard_types;
    text_append(message, is_veiled ? "Modules cannot have global variables.\n" : "");
    text_format(message, "Unbound %sIdentifier: %s", kinds[space], symbol_spelling(name));
    if (!is_veiled && advice != NULL && name != checker->defining) {
        text_format(message, "\n%s", advice);
    } else if (!is_veiled) {
        suggest_remedy(checker, name, space);
    }
    fail_at(checker->reporter, span, "%s", "");
}

Variable *define_temporary(Checker *checker, Definitions *definitions, Expression *value) {
    Variable *variable = new_variable(checker, NULL, NULL);
    Pattern *pattern = build_variable_pattern(checker->arena, variable, value->span);
    VECTOR_PUSH_IN(checker->arena, definitions, (Definition){.pattern = pattern, .value = value});
    return variable;
}

void become_let(Expression *target, Definitions definitions, Expression *body) {
    *target = (Expression){EXPRESSION_LET, target->span,
                           .let = {.definitions = definitions, .body = body}};
}

void oblige(Checker *checker, Obligation obligation) {
    obligation.time = ++checker->types.clock;
    obligation.index_scope = checker->index_scope;
    VECTOR_PUSH(&checker->obligations, obligation);
}

static void settle_monotype(Checker *checker, const Obligation *obligation) {
    if (has_variable(&checker->types, obligation->type, NULL)) {
        text_append(&checker->reporter->message, obligation->what);
        fail_with_type(checker, obligation->span,
                       " cannot have a polymorphic type: ", obligation->type,
                       "\nGive it a type without variables");
    }
}

void require_monotype(Checker *checker, Type *type, Span span, const char *what) {
    oblige(checker, (Obligation){settle_monotype, span, type, .what = what});
}
