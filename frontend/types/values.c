// Value declarations: recursion, generalisation and assignable variables.
#include "frontend/types/inference.h"

// What is learnt about one binding of a declaration.
typedef struct {
    ValueBinding *binding;
    Type *type;
    bool is_value;
    IndexScope *index_scope;
    const Operation *operation; // if its value is just that
    const Members *members;
    Patterns aliases; // the further names in `rec f as g`
    bool hides_constructor;
} Inferred;

typedef VECTOR(Inferred) Group;

// `c p == e` defines no function if `c` is a constructor.
static void reconsider_clause(Checker *checker, ValueBinding *binding) {
    if (!binding->is_clausal || find_constructor(checker, binding->pattern->name) == NULL) {
        return;
    }
    Rules clauses = binding->value->match.rules;
    if (clauses.count > 1 || clauses.items[0].patterns.count > 1 || binding->is_recursive) {
        fail_at(checker->reporter, binding->pattern->span,
                "%s is a constructor, so it cannot be the name of a function",
                binding->pattern->name->text);
    }
    binding->pattern->argument = clauses.items[0].patterns.items[0];
    binding->value = clauses.items[0].body;
}

static Expression *without_constraints(Expression *expression) {
    while (expression->kind == EXPRESSION_CONSTRAINT) {
        expression = expression->constraint.value;
    }
    return expression;
}

static void infer_value(Checker *checker, Inferred *inferred) {
    Expression *value = inferred->binding->value;
    Span span = value->span;
    inferred->is_value = is_syntactic_value(checker, value);
    if (checker->in_library && value->kind == EXPRESSION_RECORD) {
        inferred->members = record_members(checker, value);
    }
    inferred->index_scope = open_index_scope(checker);
    if (!inferred->binding->is_recursive) {
        const Pattern *pattern = inferred->binding->pattern;
        const Symbol *outer = checker->defining;
        if (value->kind == EXPRESSION_FUNCTION && pattern->kind == PATTERN_NAME) {
            checker->defining = pattern->name;
        }
        inferred->type = infer(checker, value);
        checker->defining = outer;
    } else if (value->kind == EXPRESSION_FUNCTION) {
        infer_function(checker, value, inferred->type);
    } else {
        expect(checker, inferred->type, infer(checker, value), span, inferred->binding->span);
    }
    close_index_scope(checker);
    if (checker->in_library && value->kind == EXPRESSION_INTRINSIC) {
        inferred->operation = checker->latest_operation;
    }
}

static bool is_plain_variable(const Pattern *pattern) {
    return pattern->kind == PATTERN_VARIABLE && pattern->argument == NULL;
}

static void warn_of_hiding(Checker *checker, const Pattern *name) {
    if (gives_warnings(checker)) {
        warn_at(checker->reporter, name->span, "This makes a function of the constructor %s",
                name->name->text);
    }
}

static void flatten_layers(Checker *checker, Inferred *inferred) {
    Pattern *first = inferred->binding->pattern, *layer = first->argument;
    for (; layer != NULL && layer->kind == PATTERN_VARIABLE; layer = layer->argument) {
        layer->variable->same_as = first->variable;
        VECTOR_PUSH_IN(checker->arena, &inferred->aliases, layer);
    }
    first->argument = layer == NULL || layer->kind == PATTERN_ANY ? NULL : layer;
}

// Rule 26.
static void bind_recursive_name(Checker *checker, Inferred *inferred, size_t mark) {
    ValueBinding *binding = inferred->binding;
    for (const Pattern *name = binding->pattern; name != NULL; name = name->argument) {
        if (name->is_recursive && find_constructor(checker, name->name) != NULL) {
            inferred->hides_constructor = true;
            warn_of_hiding(checker, name);
        }
    }
    inferred->type = infer_pattern(checker, binding->pattern, mark);
    if (binding->pattern->is_recursive) {
        flatten_layers(checker, inferred);
    }
    if ((!is_plain_variable(binding->pattern) && binding->pattern->kind != PATTERN_ANY) ||
        without_constraints(binding->value)->kind != EXPRESSION_FUNCTION) {
        fail_at(
            checker->reporter, binding->span,
            "A recursive declaration can only define functions\n"
            "Each of its bindings must have arguments, or be a variable and a function expression");
    }
}

static void infer_recursive(Checker *checker, Group group) {
    size_t mark = scope_mark(&checker->scope);
    VECTOR_EACH(inferred, &group) {
        if (inferred->binding->is_recursive) {
            bind_recursive_name(checker, inferred, mark);
        }
    }
    VECTOR_EACH(inferred, &group) {
        if (inferred->binding->is_recursive) {
            infer_value(checker, inferred);
        }
    }
    scope_close(&checker->scope, mark);
}

static void bind_again(Checker *checker, const Pattern *pattern, size_t mark) {
    Binding name = {BINDING_VARIABLE, pattern->name, .variable = pattern->variable};
    bind_once(checker, name, mark, pattern->span);
}

// Leaves the names of all the bindings in scope, in their order.
static void infer_group(Checker *checker, Group group) {
    size_t mark = scope_mark(&checker->scope);
    VECTOR_EACH(inferred, &group) {
        if (!inferred->binding->is_recursive) {
            infer_value(checker, inferred);
        }
    }
    for (size_t start = 0, end = 1; end <= group.count; end++) {
        if (end == group.count || group.items[end - 1].binding->ends_recursion) {
            infer_recursive(checker, (Group){group.items + start, end - start, end - start});
            start = end;
        }
    }
    VECTOR_EACH(inferred, &group) {
        const ValueBinding *binding = inferred->binding;
        Pattern *pattern = binding->pattern;
        if (binding->is_recursive && pattern->kind == PATTERN_VARIABLE) {
            bind_again(checker, pattern, mark);
            VECTOR_EACH(alias, &inferred->aliases) {
                bind_again(checker, *alias, mark);
            }
        } else if (!binding->is_recursive) {
            Span written = pattern->span;
            Type *wanted = infer_pattern(checker, pattern, mark);
            expect_at(checker, wanted, inferred->type,
                      (Site){SITE_BOUND, binding->value->span, binding->span, written,
                             .part = binding->value});
        }
    }
}

// A binding can take field positions only if it is a variable, and has no effect to repeat. It
// needs none for a row that is only in the types of other bindings, since no such record can reach
// it.
static void abstract_group(Checker *checker, Group group) {
    TypeList *rows = &checker->types.generic_rows;
    rows->count = 0;
    bool is_whole_phrase = checker->depth == 1;
    if (is_whole_phrase) {
        add_weak_rows(checker);
    }
    size_t weak_count = rows->count;
    VECTOR_EACH(inferred, &group) {
        ValueBinding *binding = inferred->binding;
        rows->count = weak_count;
        generalise(&checker->types, inferred->type);
        if (rows->count > 0 && inferred->is_value && is_plain_variable(binding->pattern)) {
            abstract_indices(checker, inferred->index_scope, binding->pattern->variable,
                             &binding->value);
        }
    }
}

static void note_restricted(Checker *checker, const Inferred *inferred) {
    const Pattern *pattern = inferred->binding->pattern;
    if (checker->policies->value_restriction && is_plain_variable(pattern) &&
        resolve(inferred->type)->kind == TYPE_FUNCTION) {
        pattern->variable->is_restricted = has_free_variable(&checker->types, inferred->type);
    }
}

static void generalise_group(Checker *checker, Group group, size_t mark) {
    Types *types = &checker->types;
    const Policies *policies = checker->policies;
    VECTOR_EACH(inferred, &group) {
        if (!inferred->is_value) {
            withhold(types, inferred->type, policies->value_restriction ? 0 : TYPE_WEAK | TYPE_ROW);
            note_restricted(checker, inferred);
        } else if (!is_plain_variable(inferred->binding->pattern)) {
            withhold(types, inferred->type, TYPE_ROW);
        }
    }
    VECTOR_EACH(inferred, &group) {
        if (!inferred->is_value) {
            note_undetermined(checker, mark, inferred->binding->pattern->span);
            break;
        }
    }
    for (size_t i = mark; i < scope_mark(&checker->scope); i++) {
        generalise(types, checker->scope.stack.items[i]->variable->type);
    }
    if (policies->polymorphic_records) {
        abstract_group(checker, group);
    }
}

// Rule 15: a type variable that this declaration binds must not be left in the types of its values.
static void require_generalised(Checker *checker, size_t first, size_t mark, Span span) {
    for (size_t i = first; i < checker->written_variables.count; i++) {
        const WrittenVariable *written = &checker->written_variables.items[i];
        for (size_t j = mark;
             written->type->level <= checker->types.level && j < scope_mark(&checker->scope); j++) {
            const Variable *variable = checker->scope.stack.items[j]->variable;
            if (has_variable(&checker->types, variable->type, written->type)) {
                fail_at(checker->reporter, span,
                        "The type variable %s cannot be generalised in the type of %s\n"
                        "Only a value, such as a function or a constant, can be polymorphic",
                        written->name->text, variable->name->text);
            }
        }
    }
}

// In the library, a second name for a value needs no code.
static bool is_renaming(const Checker *checker, const ValueBinding *binding) {
    return checker->is_lazy && checker->types.level == 0 && is_plain_variable(binding->pattern) &&
           binding->value->kind == EXPRESSION_VARIABLE;
}

// The Definition's dynamic semantics still sees the constructor, so the binding fails.
static Definition failing_definition(Checker *checker, Span span) {
    Pattern *one = new_pattern(checker->arena, PATTERN_CONSTANT, span);
    one->constant = (Constant){CONSTANT_SMALL, .small = 1};
    return (Definition){.pattern = one, .value = build_small(checker->arena, 0, span)};
}

// The recursive bindings come last, so that they are adjacent.
static void define_group(Checker *checker, Group group, Definitions *definitions) {
    uint32_t number = ++checker->recursive_groups;
    for (int recursive = 0; recursive <= 1; recursive++) {
        VECTOR_EACH(inferred, &group) {
            const ValueBinding *binding = inferred->binding;
            Pattern *pattern = binding->pattern;
            if (!recursive && inferred->hides_constructor && checker->lexicon->is_strict) {
                VECTOR_PUSH_IN(checker->arena, definitions,
                               failing_definition(checker, binding->span));
            }
            if (binding->is_recursive != recursive || (recursive && pattern->kind == PATTERN_ANY)) {
                continue;
            }
            if (inferred->operation != NULL && is_plain_variable(pattern)) {
                inline_variable(checker, pattern->variable, inferred->operation);
                continue;
            }
            if (is_renaming(checker, binding)) {
                pattern->variable->same_as = binding->value->variable;
                continue;
            }
            if (is_plain_variable(pattern)) {
                pattern->variable->members = inferred->members;
            }
            if (binding->value->kind == EXPRESSION_FUNCTION && is_plain_variable(pattern)) {
                binding->value->match.name = pattern->name;
            }
            VECTOR_PUSH_IN(checker->arena, definitions,
                           (Definition){pattern, binding->value, recursive ? number : 0});
        }
    }
}

// Hides each variable just bound behind an assignable one, which starts with its value.
static void make_assignable(Checker *checker, size_t mark, Span span, Definitions *definitions) {
    Arena *arena = checker->arena;
    for (size_t i = mark; i < scope_mark(&checker->scope); i++) {
        Variable **variable = &checker->scope.stack.items[i]->variable, *initial = *variable;
        Expression *value = build_variable(arena, initial, span);
        *variable =
            define_temporary(checker, definitions, build_instruction(arena, OP_Ref, value, NULL));
        (*variable)->name = initial->name;
        (*variable)->type = initial->type;
        (*variable)->is_assignable = true;
        if (checker->local_depth == 0) {
            require_monotype(checker, initial->type, span,
                             "An assignable variable at the top level");
        }
    }
}

static void forget_written_variables(Checker *checker) {
    while (checker->written_variables.count > checker->first_written &&
           VECTOR_LAST(&checker->written_variables).level > checker->types.level) {
        checker->written_variables.count--;
    }
}

void check_values(Checker *checker, Declaration *declaration, Definitions *definitions) {
    size_t count = declaration->values.count, mark = scope_mark(&checker->scope);
    Group group = {ARENA_ARRAY(checker->arena, Inferred, count), count, count};
    for (size_t i = 0; i < count; i++) {
        group.items[i].binding = &declaration->values.items[i];
        reconsider_clause(checker, group.items[i].binding);
    }
    bool is_polymorphic = declaration->kind == DECLARE_VALUES;
    checker->types.level += is_polymorphic;
    size_t first_written = checker->written_variables.count;
    if (declaration->type_variables != NULL) {
        bind_type_variables(checker, declaration->type_variables);
    }
    infer_group(checker, group);
    checker->types.level -= is_polymorphic;
    if (is_polymorphic) {
        generalise_group(checker, group, mark);
        if (declaration->type_variables != NULL) {
            require_generalised(checker, first_written, mark, declaration->span);
        }
        forget_written_variables(checker);
    }
    define_group(checker, group, definitions);
    if (declaration->kind == DECLARE_ASSIGNABLE) {
        make_assignable(checker, mark, declaration->span, definitions);
    }
    if (checker->policies->match_warnings && is_polymorphic && gives_warnings(checker) &&
        checker->local_depth + checker->body_depth > 0) {
        VECTOR_EACH(binding, &declaration->values) {
            oblige(checker,
                   (Obligation){warn_about_binding, binding->span, .pattern = binding->pattern});
        }
    }
}
