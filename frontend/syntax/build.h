// Constructors of syntax trees, for the parsers and for the checker's rewriting.
#ifndef FRONTEND_SYNTAX_BUILD_H
#define FRONTEND_SYNTAX_BUILD_H

#include "fam/primitives.h"
#include "frontend/syntax/ast.h"

Expression *new_expression(Arena *arena, ExpressionKind kind, Span span);
Pattern *new_pattern(Arena *arena, PatternKind kind, Span span);
Declaration *new_declaration(Arena *arena, DeclarationKind kind, Span span);
TypeSyntax *new_type_syntax(Arena *arena, TypeSyntaxKind kind, Span span);

Expression *build_name(Arena *arena, Symbol *name, Span span);
Expression *build_variable(Arena *arena, Variable *variable, Span span);
Expression *build_constant(Arena *arena, Constant constant, Span span);
Expression *build_small(Arena *arena, int32_t number, Span span);
// The text must outlive the phrase's compilation.
Expression *build_string(Arena *arena, const char *text, Span span);
Expression *build_unit(Arena *arena, Span span);
// A tuple or sequence of two.
Expression *build_two(Arena *arena, ExpressionKind kind, Expression *first, Expression *second);
// One item stands for itself.
Expression *build_items(Arena *arena, ExpressionKind kind, Expressions items, Span span);
Expression *build_apply(Arena *arena, Expression *function, Expression *argument, Span span);
// Applies an instruction to one operand, or to two if `second` is not NULL.
Expression *build_instruction(Arena *arena, Opcode opcode, Expression *first, Expression *second);
// Applies a primitive to as many operands as it takes.
Expression *build_primitive(Arena *arena, PrimitiveId primitive, Expression *const *operands,
                            Span span);
Expression *build_field(Arena *arena, Expression *tuple, uint32_t index);
Expression *build_if(Arena *arena, Expression *condition, Expression *if_true, Expression *if_false,
                     Span span);
Expression *build_while(Arena *arena, Expression *condition, Expression *body, Span span);
Expression *build_constraint(Arena *arena, Expression *value, TypeSyntax *type, Span span);
Expression *build_let(Arena *arena, Declaration *declaration, Expression *body, Span span);
Expression *build_fail(Arena *arena, Expression *reason, Span span);
Rules build_rules(Arena *arena, Pattern *pattern, Expression *body);
Expression *build_function(Arena *arena, Rules rules, Span span);
// On any exception, binds `name` (which may be NULL) to its string and evaluates `handler`.
Expression *build_catch(Arena *arena, Expression *body, Symbol *name, Expression *handler);

// Binds the name, even if it is a constructor's.
Pattern *build_binder(Arena *arena, Symbol *name, Span span);
// For checked trees.
Pattern *build_variable_pattern(Arena *arena, Variable *variable, Span span);
Pattern *build_name_pattern(Arena *arena, Symbol *name, Pattern *argument, Span span);
// One item stands for itself.
Pattern *build_tuple_pattern(Arena *arena, Patterns items, Span span);
Pattern *build_infix_pattern(Arena *arena, Symbol *name, Pattern *left, Pattern *right);
Pattern *build_list_pattern(Arena *arena, SymbolTable *symbols, Patterns items, Span span);

typedef VECTOR(Variable *) Variables;

// Those that a checked pattern binds, from left to right.
Variables pattern_variables(Arena *arena, const Pattern *pattern);

// `kind` is one of those that hold `values`.
Declaration *build_binding(Arena *arena, DeclarationKind kind, Pattern *pattern, Expression *value);

#endif
