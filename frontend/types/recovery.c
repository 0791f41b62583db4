// Going on after an error, for `ml --check`. What a faulty declaration names is bound all the same,
// but as *broken*. A broken variable has every type, so its users are still checked. Any other
// broken name makes the declaration that uses it fail in silence, and so be broken too.
#include "frontend/syntax/module_syntax.h"
#include "frontend/types/inference.h"

void fail_quietly(Checker *checker) {
    text_truncate(&checker->reporter->message, 0);
    fail_at(checker->reporter, checker->types.phrase, "%s", "");
}

// ---- What a declaration would bind, found before the checker rewrites it

static void note(Checker *checker, Bindings *names, BindingKind kind, Symbol *name) {
    VECTOR_PUSH_IN(checker->arena, names, (Binding){kind, name, .is_broken = true});
}

static void note_pattern(Checker *checker, Bindings *names, const Pattern *pattern,
                         uint32_t depth) {
    for (; pattern != NULL && depth < checker->reporter->max_nesting; pattern = pattern->argument) {
        if (pattern->kind == PATTERN_VARIABLE ||
            (pattern->kind == PATTERN_NAME && pattern->argument == NULL &&
             pattern->name->qualifier == NULL &&
             find_constructor(checker, pattern->name) == NULL)) {
            note(checker, names, BINDING_VARIABLE, pattern->name);
        } else if (pattern->kind == PATTERN_RECORD) {
            VECTOR_EACH(field, &pattern->record.fields) {
                note_pattern(checker, names, field->pattern, depth + 1);
            }
        } else if (pattern->kind == PATTERN_TUPLE || pattern->kind == PATTERN_VECTOR ||
                   pattern->kind == PATTERN_OR) {
            VECTOR_EACH(item, &pattern->items) {
                note_pattern(checker, names, *item, depth + 1);
            }
        }
    }
}

static void note_alternatives(Checker *checker, Bindings *names, BindingKind kind,
                              Alternatives alternatives) {
    VECTOR_EACH(alternative, &alternatives) {
        note(checker, names, kind, alternative->name.symbol);
    }
}

// False if they cannot all be known.
static bool note_names(Checker *checker, Bindings *names, const Declaration *declaration) {
    static const BindingKind modules[] = {[DECLARE_STRUCTURES] = BINDING_STRUCTURE,
                                          [DECLARE_SIGNATURES] = BINDING_SIGNATURE,
                                          [DECLARE_FUNCTORS] = BINDING_FUNCTOR};
    switch (declaration->kind) {
    case DECLARE_VALUES:
    case DECLARE_ASSIGNABLE:
    case DECLARE_TEMPORARY:
        VECTOR_EACH(binding, &declaration->values) {
            note_pattern(checker, names, binding->pattern, 0);
        }
        return true;
    case DECLARE_TYPES:
        VECTOR_EACH(binding, &declaration->types) {
            note(checker, names, BINDING_TYPE, binding->name.symbol);
            note_alternatives(checker, names, BINDING_VARIABLE, binding->constructors);
        }
        return true;
    case DECLARE_EXCEPTIONS:
    case DECLARE_PACKETS:
        note_alternatives(checker, names,
                          declaration->kind == DECLARE_PACKETS ? BINDING_VARIABLE
                                                               : BINDING_EXCEPTION,
                          declaration->exceptions);
        return true;
    case DECLARE_STRUCTURES:
    case DECLARE_SIGNATURES:
    case DECLARE_FUNCTORS:
        VECTOR_EACH(binding, &declaration->bindings) {
            note(checker, names, modules[declaration->kind], binding->name.symbol);
        }
        return true;
    default:
        return false;
    }
}

static void break_binding(Checker *checker, Binding *binding) {
    Types *types = &checker->types;
    binding->is_broken = true;
    if (binding_has_variable(binding)) {
        binding->variable =
            new_variable(checker, binding->name, fresh_variable(types, TYPE_GENERIC));
    } else if (binding->kind == BINDING_TYPE) {
        binding->type = new_datatype(types, binding->name, 0, 0);
    } else if (binding->kind == BINDING_STRUCTURE) {
        binding->structure = new_structure(&types->arena, (Bindings){0}, 0);
    }
}

// ---- Attempts

typedef struct {
    Checker *checker;
    Declaration *declaration;
    Definitions *definitions;
    void (*check)(Checker *, Declaration *, Definitions *);
    const Obligation *obligation;
} Attempt;

static void attempt_declaration(void *context) {
    const Attempt *attempt = context;
    attempt->check(attempt->checker, attempt->declaration, attempt->definitions);
}

static void attempt_obligation(void *context) {
    const Attempt *attempt = context;
    attempt->obligation->settle(attempt->checker, attempt->obligation);
}

// A functor's declaration settles what came before it, so there may be fewer obligations by now.
static void go_back(Checker *checker, const Checker *before) {
    scope_close(&checker->scope, scope_mark(&before->scope));
    restore_phrase(checker, before);
    checker->written_variables.count = before->written_variables.count;
    checker->obligations.count = MIN(checker->obligations.count, before->obligations.count);
    checker->first_overloaded = MIN(checker->first_overloaded, checker->obligations.count);
    checker->undetermined.count = before->undetermined.count;
    checker->types.row_copies.count = 0;
    checker->defining = checker->defining_type = NULL;
}

// With the missing types, overloading might have been resolved otherwise.
static void break_undecided(Checker *checker, size_t mark) {
    for (size_t i = mark; i < scope_mark(&checker->scope); i++) {
        Binding *binding = checker->scope.stack.items[i];
        if (binding->kind == BINDING_VARIABLE &&
            has_free_variable(&checker->types, binding->variable->type)) {
            break_binding(checker, binding);
        }
    }
}

void check_with_recovery(Checker *checker, Declaration *declaration, Definitions *definitions,
                         void (*check)(Checker *, Declaration *, Definitions *)) {
    Bindings names = {0};
    bool are_known = note_names(checker, &names, declaration);
    const Checker before = *checker;
    checker->is_tainted = false;
    Attempt attempt = {checker, declaration, definitions, .check = check};
    if (try_reporting(checker->reporter, attempt_declaration, &attempt)) {
        for (size_t i = before.obligations.count;
             checker->is_tainted && i < checker->obligations.count; i++) {
            checker->obligations.items[i].is_tainted = true;
        }
        if (checker->is_tainted && declaration->kind == DECLARE_VALUES) {
            break_undecided(checker, scope_mark(&before.scope));
        }
        checker->is_tainted = false;
        return;
    }
    go_back(checker, &before);
    checker->lacks_names |= !are_known;
    VECTOR_EACH(binding, &names) {
        break_binding(checker, binding);
        scope_add(&checker->scope, *binding);
    }
}

// What is left to settle is often what a broken variable's type would have decided.
void settle_with_recovery(Checker *checker, const Obligation *obligation) {
    if (!obligation->is_tainted) {
        try_reporting(checker->reporter, attempt_obligation,
                      &(Attempt){checker, .obligation = obligation});
    }
}
