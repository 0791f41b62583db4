// Inference for expressions.
#include "frontend/types/inference.h"

void check_part(Checker *checker, Type *wanted, Expression *part, Site site) {
    site.blame = part->span;
    site.part = part;
    expect_at(checker, wanted, infer(checker, part), site);
}

static Type *infer_name(Checker *checker, Expression *expression) {
    Span span = expression->span;
    const Binding *binding = look_up(checker, expression->name, SPACE_VALUE, span);
    if (binding->kind == BINDING_CONSTRUCTOR) {
        expression->kind = EXPRESSION_CONSTRUCTOR;
        expression->constructor = binding->constructor;
        Type *type = instantiate(&checker->types, binding->constructor->type);
        if (binding->constructor->representation == REPRESENT_REF) {
            restrain_reference(checker, type->arguments[1], span);
        }
        return type;
    }
    return infer_variable(checker, expression, binding->variable);
}

void use_variable(Checker *checker, Expression *expression, Variable *variable, Type *type) {
    variable = original_variable(variable);
    if (variable->inlined != NULL) {
        use_operation(checker, expression, variable->inlined, type);
    } else if (variable->constructor != NULL) {
        expression->kind = EXPRESSION_CONSTRUCTOR;
        expression->constructor = variable->constructor;
    } else {
        expression->kind = EXPRESSION_VARIABLE;
        expression->variable = variable;
    }
}

// Rule 2.
Type *infer_variable(Checker *checker, Expression *expression, Variable *variable) {
    force(variable->deferred);
    Type *type = instantiate(&checker->types, variable->type);
    tie_layouts(checker, expression->span);
    use_variable(checker, expression, variable, type);
    if (expression->kind != EXPRESSION_VARIABLE) {
        return type;
    }
    if (variable->is_assignable) {
        Expression *cell = build_variable(checker->arena, variable, expression->span);
        *expression = *build_instruction(checker->arena, OP_Deref, cell, NULL);
    } else if (checker->policies->polymorphic_records) {
        supply_indices(checker, expression);
    } else if (checker->policies->equality_variables && type != resolve(variable->type)) {
        oblige_equality_variables(checker, type, expression->span);
    }
    return type;
}

// Rule 8.
static Type *infer_apply(Checker *checker, Expression *apply) {
    if (names_primitive(checker, apply)) {
        return infer_primitive(checker, apply);
    }
    Types *types = &checker->types;
    Expression *argument = apply->apply.argument;
    size_t first_obligation = checker->obligations.count;
    Type *function = resolve(infer(checker, apply->apply.function));
    if (apply->apply.function->kind == EXPRESSION_INTRINSIC &&
        checker->obligations.count > first_obligation) {
        VECTOR_LAST(&checker->obligations).span = apply->span; // show an operator's operands too
    }
    if (function->kind != TYPE_FUNCTION) {
        Type *range = fresh_variable(types, 0);
        Type *wanted = function_type(types, infer(checker, argument), range);
        expect_at(checker, wanted, function,
                  (Site){SITE_FUNCTION, apply->apply.function->span, apply->span,
                         .part = apply->apply.function, .function = apply->apply.function});
        return range;
    }
    Type *domain = resolve(function->arguments[0]), *range = function->arguments[1];
    Site site = {SITE_ARGUMENT, .context = apply->span, .function = apply->apply.function,
                 .function_type = function};
    if (argument->kind == EXPRESSION_TUPLE && is_tuple(domain) &&
        domain->count == argument->items.count) {
        for (size_t i = 0; i < argument->items.count; i++) {
            site.item = (uint32_t)i + 1;
            check_part(checker, domain->arguments[i], argument->items.items[i], site);
        }
    } else {
        check_part(checker, function->arguments[0], argument, site);
    }
    return range;
}

// ---- Matches

void check_rules(Checker *checker, Rules rules, Type *const *parameters, Type *result, Span whole,
                 Span subject) {
    size_t mark = scope_mark(&checker->scope);
    VECTOR_EACH(rule, &rules) {
        for (size_t i = 0; i < rule->patterns.count; i++) {
            Pattern *pattern = rule->patterns.items[i];
            size_t rivals =
                checker->policies->parameters_shadow ? scope_mark(&checker->scope) : mark;
            Type *type = infer_pattern(checker, pattern, rivals);
            expect_at(checker, parameters[i], type,
                      (Site){SITE_PATTERN, pattern->span, whole, .reason = subject});
        }
        check_part(checker, result, rule->body, (Site){SITE_RESULT, .context = whole});
        scope_close(&checker->scope, mark);
    }
}

// Rules 13 and 14.
static void check_match(Checker *checker, Rules rules, Type *const *parameters, Type *result,
                        Span whole, Span subject) {
    check_rules(checker, rules, parameters, result, whole, subject);
    if (gives_warnings(checker) && (checker->policies->match_warnings ||
                                    (checker->policies->redundancy_warnings && rules.count > 1))) {
        oblige(checker, (Obligation){warn_about_match, whole, .rules = rules});
    }
}

Type *infer_function(Checker *checker, Expression *function, Type *self) {
    Types *types = &checker->types;
    size_t count = function->match.rules.items[0].patterns.count;
    check_nesting(checker->reporter, checker->depth + (uint32_t)count, function->span, "phrase");
    Type **parameters = ARENA_ARRAY(checker->arena, Type *, count);
    Type *result = fresh_variable(types, 0), *type = result;
    while (count-- > 0) {
        parameters[count] = fresh_variable(types, 0);
        type = function_type(types, parameters[count], type);
    }
    if (self != NULL) {
        expect(checker, self, type, function->span, function->span);
    }
    checker->function_depth++;
    check_match(checker, function->match.rules, parameters, result, function->span, (Span){0});
    checker->function_depth--;
    return type;
}

static Type *infer_case(Checker *checker, Expression *match) {
    Span span = match->match.subject->span;
    Type *subject = infer(checker, match->match.subject);
    Type *result = fresh_variable(&checker->types, 0);
    check_match(checker, match->match.rules, &subject, result, match->span, span);
    return result;
}

// ---- Exceptions

static Type *infer_raise(Checker *checker, Expression *raise) {
    if (raise->kind == EXPRESSION_FAIL) {
        check_part(checker, checker->types.string, raise->raise.identity,
                   (Site){SITE_RAISED, .context = raise->span});
        raise->raise.value = build_unit(checker->arena, raise->span);
    } else {
        Name name = raise->raise.name;
        Variable *exception = look_up(checker, name.symbol, SPACE_EXCEPTION, name.span)->variable;
        check_part(checker, exception->type, raise->raise.value,
                   (Site){SITE_RAISED, .context = raise->span});
        raise->raise.identity = build_variable(checker->arena, exception, name.span);
    }
    raise->kind = EXPRESSION_RAISE;
    return fresh_variable(&checker->types, 0);
}

// Guards a handler, so that the packets of other exceptions go on their way.
static Expression *filter_packet(Arena *arena, Expression *trap, Variable *exception) {
    Span span = trap->span;
    Expression *pass_on = new_expression(arena, EXPRESSION_RAISE, span);
    pass_on->raise.identity = build_variable(arena, trap->trap.identity, span);
    pass_on->raise.value = build_variable(arena, trap->trap.value, span);
    Expression *is_ours = build_instruction(arena, exception->is_generative ? OP_Same : OP_Equal,
                                            build_variable(arena, trap->trap.identity, span),
                                            build_variable(arena, exception, span));
    return build_if(arena, is_ours, trap->trap.handler, pass_on, span);
}

static Type *infer_trap(Checker *checker, Expression *trap) {
    Expression *body = trap->handle.body;
    Type *result = infer(checker, body);
    Variable *exception = NULL;
    if (trap->kind == EXPRESSION_HANDLE) {
        Name name = trap->handle.name;
        exception = look_up(checker, name.symbol, SPACE_EXCEPTION, name.span)->variable;
    }
    Type *packet = exception ? exception->type : checker->types.string;
    check_match(checker, trap->handle.rules, &packet, result, trap->span, (Span){0});

    Expression *handler = new_expression(checker->arena, EXPRESSION_CASE, trap->span);
    Variable *identity = new_variable(checker, NULL, NULL);
    Variable *value = new_variable(checker, NULL, NULL);
    handler->match.rules = trap->handle.rules;
    handler->match.subject =
        build_variable(checker->arena, exception ? value : identity, trap->span);
    *trap = (Expression){EXPRESSION_TRAP, trap->span, .trap = {body, handler, identity, value}};
    if (exception != NULL) {
        trap->trap.handler = filter_packet(checker->arena, trap, exception);
    }
    return result;
}

// ---- Assignment

// Copies one new variable of an assignment's pattern to the assignable variable that it hides.
static Expression *assign_variable(Checker *checker, const Binding *part, Span span) {
    const Binding *target = look_up(checker, part->name, SPACE_VALUE, span);
    if (target->is_broken) {
        fail_quietly(checker);
    }
    if (target->kind != BINDING_VARIABLE || !target->variable->is_assignable) {
        fail_at(checker->reporter, span, "%s is not an assignable variable", part->name->text);
    }
    Variable *variable = target->variable;
    expect(checker, variable->type, part->variable->type, span, span);
    if (checker->function_depth > variable->function_depth) {
        require_monotype(checker, variable->type, span,
                         "A variable that is assigned inside a function within its scope");
    }
    return build_instruction(checker->arena, OP_Assign,
                             build_variable(checker->arena, variable, span),
                             build_variable(checker->arena, part->variable, span));
}

// `p := e` becomes `let t = e; p' = t in x := x'; ...; t`.
static Type *infer_assignment(Checker *checker, Expression *assignment) {
    Arena *arena = checker->arena;
    Span span = assignment->span;
    Pattern *target = assignment->assign.target;
    Expression *value = assignment->assign.value;
    Type *type = infer(checker, value);
    size_t mark = scope_mark(&checker->scope);
    expect(checker, infer_pattern(checker, target, mark), type, value->span, span);
    Bindings parts = scope_since(&checker->scope, mark, arena);
    scope_close(&checker->scope, mark);

    Definitions definitions = {0};
    Variable *whole = define_temporary(checker, &definitions, value);
    VECTOR_PUSH_IN(arena, &definitions,
                   (Definition){.pattern = target, .value = build_variable(arena, whole, span)});
    Expressions steps = {0};
    VECTOR_EACH(part, &parts) {
        VECTOR_PUSH_IN(arena, &steps, assign_variable(checker, part, span));
    }
    VECTOR_PUSH_IN(arena, &steps, build_variable(arena, whole, span));
    become_let(assignment, definitions, build_items(arena, EXPRESSION_SEQUENCE, steps, span));
    return type;
}

// ---- The other forms

static Type *infer_tuple(Checker *checker, Expression *tuple) {
    if (tuple->items.count == 0) {
        return checker->types.unit;
    }
    Type **items = ARENA_ARRAY(checker->arena, Type *, tuple->items.count);
    for (size_t i = 0; i < tuple->items.count; i++) {
        items[i] = infer(checker, tuple->items.items[i]);
    }
    return tuple_type(&checker->types, items, (uint32_t)tuple->items.count);
}

// Makes the list a chain of `::`, for when the program has declared its own.
static void spell_out_list(Checker *checker, Expression *list) {
    Arena *arena = checker->arena;
    Expression *rest =
        build_name(arena, bracket_constructor(checker, "nil", list->span), list->span);
    while (list->items.count > 0) {
        Expression *cell = build_two(arena, EXPRESSION_TUPLE, VECTOR_POP(&list->items), rest);
        Expression *cons =
            build_name(arena, bracket_constructor(checker, "::", list->span), list->span);
        rest = build_apply(arena, cons, cell, list->span);
    }
    *list = *rest;
}

static Type *infer_list(Checker *checker, Expression *list) {
    Types *types = &checker->types;
    if (find_constructor(checker, bracket_constructor(checker, "::", list->span))->owner !=
        types->builtins[BUILTIN_LIST]) {
        spell_out_list(checker, list);
        return infer(checker, list);
    }
    Type *element =
        list->items.count ? infer(checker, list->items.items[0]) : fresh_variable(types, 0);
    for (size_t i = 1; i < list->items.count; i++) {
        check_part(
            checker, element, list->items.items[i],
            (Site){SITE_ELEMENT, .context = list->span, .reason = list->items.items[0]->span});
    }
    return named_type(types, types->builtins[BUILTIN_LIST], &element);
}

static Type *infer_vector(Checker *checker, Expression *vector) {
    Expression *list = arena_copy(checker->arena, vector, sizeof *vector);
    list->kind = EXPRESSION_LIST;
    Type *element = infer(checker, list)->arguments[0];
    *vector = *build_primitive(checker->arena, PRIMITIVE_vector_from_list, &list, list->span);
    return named_type(&checker->types, checker->types.vector, &element);
}

static Type *infer_sequence(Checker *checker, Expression *sequence) {
    Type *type = NULL;
    VECTOR_EACH(item, &sequence->items) {
        type = infer(checker, *item);
    }
    return type;
}

static Type *infer_if(Checker *checker, Expression *branch) {
    check_part(checker, checker->types.boolean, branch->branch.condition,
               (Site){SITE_CONDITION, .context = branch->span});
    Span first = branch->branch.if_true->span;
    Type *type = infer(checker, branch->branch.if_true);
    check_part(checker, type, branch->branch.if_false,
               (Site){SITE_BRANCH, .context = branch->span, .reason = first});
    return type;
}

// Rule 4. A variable that is older than the local types cannot stand for them.
static Type *infer_let(Checker *checker, Expression *let) {
    size_t mark = scope_mark(&checker->scope);
    Type *result = checker->types.are_generative ? fresh_variable(&checker->types, 0) : NULL;
    uint32_t start = checker->types.clock;
    checker->local_depth++;
    check_declaration(checker, let->let.declaration, &let->let.definitions);
    uint32_t end = checker->types.clock;
    Type *type = infer(checker, let->let.body);
    checker->local_depth--;
    scope_close(&checker->scope, mark);
    forbid_escape(checker, type, start, end, let->span);
    if (result != NULL && checker->types.latest_declaration > start) {
        expect(checker, result, type, let->let.body->span, let->span);
    }
    return type;
}

// The inner node moves before it is checked, since obligations may then point at it.
static Type *infer_constrained(Checker *checker, Expression *expression) {
    Site site = {SITE_ANNOTATED, .context = expression->span,
                 .reason = expression->constraint.type->span};
    Type *written = read_type(checker, expression->constraint.type);
    *expression = *expression->constraint.value;
    check_part(checker, written, expression, site);
    return written;
}

static Type *infer_form(Checker *checker, Expression *expression) {
    switch (expression->kind) {
    case EXPRESSION_CONSTANT:
        return constant_type(checker, &expression->constant, expression->span);
    case EXPRESSION_NAME:
        return infer_name(checker, expression);
    case EXPRESSION_APPLY:
        return infer_apply(checker, expression);
    case EXPRESSION_FUNCTION:
        return infer_function(checker, expression, NULL);
    case EXPRESSION_CASE:
        return infer_case(checker, expression);
    case EXPRESSION_TUPLE:
        return infer_tuple(checker, expression);
    case EXPRESSION_LIST:
        return infer_list(checker, expression);
    case EXPRESSION_SEQUENCE:
        return infer_sequence(checker, expression);
    case EXPRESSION_IF:
        return infer_if(checker, expression);
    case EXPRESSION_LET:
        return infer_let(checker, expression);
    case EXPRESSION_LOOP:
        return infer(checker, expression->loop);
    case EXPRESSION_REPEAT:
        return fresh_variable(&checker->types, 0);
    case EXPRESSION_CONSTRAINT:
        return infer_constrained(checker, expression);
    case EXPRESSION_FAIL:
    case EXPRESSION_THROW:
        return infer_raise(checker, expression);
    case EXPRESSION_CATCH:
    case EXPRESSION_HANDLE:
        return infer_trap(checker, expression);
    case EXPRESSION_RAISE_ANY:
        return infer_packet_raise(checker, expression);
    case EXPRESSION_HANDLE_ANY:
        return infer_packet_handler(checker, expression);
    case EXPRESSION_VECTOR:
        return infer_vector(checker, expression);
    case EXPRESSION_ASSIGN:
        return infer_assignment(checker, expression);
    case EXPRESSION_RECORD:
    case EXPRESSION_EXTEND:
    case EXPRESSION_REPLACE:
        return infer_record(checker, expression);
    case EXPRESSION_SELECT:
    case EXPRESSION_STORE:
        return infer_selection(checker, expression);
    default:
        panic("expression of kind %d checked twice", expression->kind);
    }
}

Type *infer(Checker *checker, Expression *expression) {
    checker_enter(checker, expression->span);
    Type *type = infer_form(checker, expression);
    checker_leave(checker);
    return type;
}

// ---- Syntactic values, or non-expansive expressions (section 4.7)

static bool is_construction(const Checker *checker, const Expression *apply) {
    const Expression *function = apply->apply.function;
    while (checker->policies->standard_types && function->kind == EXPRESSION_CONSTRAINT) {
        function = function->constraint.value;
    }
    const Constructor *constructor =
        function->kind == EXPRESSION_NAME ? find_constructor(checker, function->name) : NULL;
    return constructor != NULL && constructor->representation != REPRESENT_REF;
}

static bool is_value_form(Checker *checker, const Expression *expression) {
    switch (expression->kind) {
    case EXPRESSION_CONSTANT:
    case EXPRESSION_NAME:
    case EXPRESSION_FUNCTION:
        return true;
    case EXPRESSION_CONSTRAINT:
        return is_syntactic_value(checker, expression->constraint.value);
    case EXPRESSION_APPLY:
        return names_primitive(checker, expression) ||
               (is_construction(checker, expression) &&
                is_syntactic_value(checker, expression->apply.argument));
    case EXPRESSION_TUPLE:
    case EXPRESSION_LIST:
    case EXPRESSION_VECTOR:
        VECTOR_EACH(item, &expression->items) {
            if (!is_syntactic_value(checker, *item)) {
                return false;
            }
        }
        return true;
    case EXPRESSION_RECORD:
        VECTOR_EACH(field, &expression->record.fields) {
            if (field->is_mutable || !is_syntactic_value(checker, field->value)) {
                return false;
            }
        }
        return true;
    default:
        return false;
    }
}

bool is_syntactic_value(Checker *checker, const Expression *expression) {
    checker_enter(checker, expression->span);
    bool is_value = is_value_form(checker, expression);
    checker_leave(checker);
    return is_value;
}
