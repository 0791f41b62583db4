#include "frontend/syntax/build.h"

#include "frontend/syntax/diagnostic.h"

Expression *new_expression(Arena *arena, ExpressionKind kind, Span span) {
    Expression *expression = ARENA_NEW(arena, Expression);
    expression->kind = kind;
    expression->span = span;
    return expression;
}

Pattern *new_pattern(Arena *arena, PatternKind kind, Span span) {
    Pattern *pattern = ARENA_NEW(arena, Pattern);
    pattern->kind = kind;
    pattern->span = span;
    return pattern;
}

Declaration *new_declaration(Arena *arena, DeclarationKind kind, Span span) {
    Declaration *declaration = ARENA_NEW(arena, Declaration);
    declaration->kind = kind;
    declaration->span = span;
    return declaration;
}

TypeSyntax *new_type_syntax(Arena *arena, TypeSyntaxKind kind, Span span) {
    return arena_copy(arena, &(TypeSyntax){.kind = kind, .span = span}, sizeof(TypeSyntax));
}

Expression *build_name(Arena *arena, Symbol *name, Span span) {
    Expression *expression = new_expression(arena, EXPRESSION_NAME, span);
    expression->name = name;
    return expression;
}

Expression *build_variable(Arena *arena, Variable *variable, Span span) {
    Expression *expression = new_expression(arena, EXPRESSION_VARIABLE, span);
    expression->variable = variable;
    return expression;
}

Expression *build_constant(Arena *arena, Constant constant, Span span) {
    Expression *expression = new_expression(arena, EXPRESSION_CONSTANT, span);
    expression->constant = constant;
    return expression;
}

Expression *build_small(Arena *arena, int32_t number, Span span) {
    return build_constant(arena, (Constant){CONSTANT_SMALL, .small = number}, span);
}

Expression *build_string(Arena *arena, const char *text, Span span) {
    return build_constant(arena, (Constant){CONSTANT_STRING, (uint32_t)strlen(text), .bytes = text},
                          span);
}

Expression *build_unit(Arena *arena, Span span) {
    return new_expression(arena, EXPRESSION_TUPLE, span);
}

Expression *build_two(Arena *arena, ExpressionKind kind, Expression *first, Expression *second) {
    Expression *both[] = {first, second};
    Expressions items = {arena_copy(arena, both, sizeof both), 2, 2};
    return build_items(arena, kind, items, span_join(first->span, second->span));
}

Expression *build_items(Arena *arena, ExpressionKind kind, Expressions items, Span span) {
    if (items.count == 1) {
        return items.items[0];
    }
    Expression *expression = new_expression(arena, kind, span);
    expression->items = items;
    return expression;
}

Expression *build_apply(Arena *arena, Expression *function, Expression *argument, Span span) {
    Expression *expression = new_expression(arena, EXPRESSION_APPLY, span);
    expression->apply.function = function;
    expression->apply.argument = argument;
    return expression;
}

Expression *build_instruction(Arena *arena, Opcode opcode, Expression *first, Expression *second) {
    Expression *function = new_expression(arena, EXPRESSION_INTRINSIC, first->span);
    function->intrinsic =
        (Intrinsic){.kind = INTRINSIC_INSTRUCTION, .code = opcode, .arity = second ? 2 : 1};
    Expression *argument = second ? build_two(arena, EXPRESSION_TUPLE, first, second) : first;
    return build_apply(arena, function, argument, argument->span);
}

Expression *build_primitive(Arena *arena, PrimitiveId primitive, Expression *const *operands,
                            Span span) {
    uint8_t arity = (uint8_t)primitive_info[primitive].arity;
    Expression *function = new_expression(arena, EXPRESSION_INTRINSIC, span);
    function->intrinsic = (Intrinsic){INTRINSIC_PRIMITIVE, (int32_t)primitive, .arity = arity};
    Expressions items = {arena_copy(arena, operands, arity * sizeof(Expression *)), arity, arity};
    return build_apply(arena, function, build_items(arena, EXPRESSION_TUPLE, items, span), span);
}

Expression *build_field(Arena *arena, Expression *tuple, uint32_t index) {
    Expression *expression = new_expression(arena, EXPRESSION_FIELD, tuple->span);
    expression->field.record = tuple;
    expression->field.index = index;
    return expression;
}

Expression *build_if(Arena *arena, Expression *condition, Expression *if_true, Expression *if_false,
                     Span span) {
    Expression *expression = new_expression(arena, EXPRESSION_IF, span);
    expression->branch.condition = condition;
    expression->branch.if_true = if_true;
    expression->branch.if_false = if_false;
    return expression;
}

Expression *build_while(Arena *arena, Expression *condition, Expression *body, Span span) {
    Expression *repeat = new_expression(arena, EXPRESSION_REPEAT, span);
    Expression *again = build_two(arena, EXPRESSION_SEQUENCE, body, repeat);
    Expression *loop = new_expression(arena, EXPRESSION_LOOP, span);
    loop->loop = build_if(arena, condition, again, build_unit(arena, span), span);
    return loop;
}

Expression *build_constraint(Arena *arena, Expression *value, TypeSyntax *type, Span span) {
    Expression *expression = new_expression(arena, EXPRESSION_CONSTRAINT, span);
    expression->constraint.value = value;
    expression->constraint.type = type;
    return expression;
}

Expression *build_let(Arena *arena, Declaration *declaration, Expression *body, Span span) {
    Expression *expression = new_expression(arena, EXPRESSION_LET, span);
    expression->let.declaration = declaration;
    expression->let.body = body;
    return expression;
}

Expression *build_fail(Arena *arena, Expression *reason, Span span) {
    Expression *expression = new_expression(arena, EXPRESSION_FAIL, span);
    expression->raise.identity = reason;
    return expression;
}

Rules build_rules(Arena *arena, Pattern *pattern, Expression *body) {
    Rule rule = {.body = body};
    VECTOR_PUSH_IN(arena, &rule.patterns, pattern);
    return (Rules){arena_copy(arena, &rule, sizeof rule), 1, 1};
}

Expression *build_function(Arena *arena, Rules rules, Span span) {
    Expression *expression = new_expression(arena, EXPRESSION_FUNCTION, span);
    expression->match.rules = rules;
    return expression;
}

Expression *build_catch(Arena *arena, Expression *body, Symbol *name, Expression *handler) {
    Span span = span_join(body->span, handler->span);
    Pattern *pattern =
        name ? build_binder(arena, name, span) : new_pattern(arena, PATTERN_ANY, span);
    Expression *expression = new_expression(arena, EXPRESSION_CATCH, span);
    expression->handle.body = body;
    expression->handle.rules = build_rules(arena, pattern, handler);
    return expression;
}

Pattern *build_binder(Arena *arena, Symbol *name, Span span) {
    Pattern *pattern = new_pattern(arena, PATTERN_VARIABLE, span);
    pattern->name = name;
    return pattern;
}

Pattern *build_variable_pattern(Arena *arena, Variable *variable, Span span) {
    Pattern *pattern = build_binder(arena, variable->name, span);
    pattern->variable = variable;
    return pattern;
}

Pattern *build_name_pattern(Arena *arena, Symbol *name, Pattern *argument, Span span) {
    Pattern *pattern = new_pattern(arena, PATTERN_NAME, span);
    pattern->name = name;
    pattern->argument = argument;
    return pattern;
}

Pattern *build_tuple_pattern(Arena *arena, Patterns items, Span span) {
    if (items.count == 1) {
        return items.items[0];
    }
    Pattern *pattern = new_pattern(arena, PATTERN_TUPLE, span);
    pattern->items = items;
    return pattern;
}

Pattern *build_infix_pattern(Arena *arena, Symbol *name, Pattern *left, Pattern *right) {
    Span span = span_join(left->span, right->span);
    Pattern *both[] = {left, right};
    Patterns items = {arena_copy(arena, both, sizeof both), 2, 2};
    return build_name_pattern(arena, name, build_tuple_pattern(arena, items, span), span);
}

Pattern *build_list_pattern(Arena *arena, SymbolTable *symbols, Patterns items, Span span) {
    Pattern *list = build_name_pattern(arena, symbol_hidden(symbols, "nil"), NULL, span);
    while (items.count > 0) {
        list = build_infix_pattern(arena, symbol_hidden(symbols, "::"), VECTOR_POP(&items), list);
    }
    list->span = span;
    return list;
}

static void add_variables(Arena *arena, Variables *variables, const Pattern *pattern) {
    if (pattern->kind == PATTERN_VARIABLE) {
        VECTOR_PUSH_IN(arena, variables, pattern->variable);
    }
    size_t parts =
        pattern->kind == PATTERN_TUPLE ? pattern->items.count : pattern->kind == PATTERN_OR;
    for (size_t i = 0; i < parts; i++) {
        add_variables(arena, variables, pattern->items.items[i]);
    }
    if (pattern->argument != NULL) {
        add_variables(arena, variables, pattern->argument);
    }
}

Variables pattern_variables(Arena *arena, const Pattern *pattern) {
    Variables variables = {0};
    add_variables(arena, &variables, pattern);
    return variables;
}

Declaration *build_binding(Arena *arena, DeclarationKind kind, Pattern *pattern,
                           Expression *value) {
    Declaration *declaration = new_declaration(arena, kind, value->span);
    ValueBinding binding = {.pattern = pattern, .value = value, .span = value->span};
    declaration->values.items = arena_copy(arena, &binding, sizeof binding);
    declaration->values.count = declaration->values.capacity = 1;
    return declaration;
}
