// What the parts of the Standard ML parser share. It follows chapters 2 and 3 of the Definition,
// expands the derived forms of appendix A, and checks the restrictions of sections 2.9 and 3.5 that
// need no environment.
//
// Departures, all refused under --strict: those that docs/sml.md lists under "Extensions". A
// project may allow more: see EXTENSION_DO.
#ifndef FRONTEND_DIALECTS_SML_PARSER_H
#define FRONTEND_DIALECTS_SML_PARSER_H

#include "frontend/syntax/build.h"
#include "frontend/syntax/excerpt.h"
#include "frontend/syntax/grammar.h"
#include "frontend/syntax/module_syntax.h"

// ---- tokens.c

bool sml_scan(Lexer *lexer, Token *token);

// ---- names.c

// Fails under --strict. `what` starts a sentence, such as "An or-pattern".
void sml_extension(Parser *parser, Span span, const char *what);
// Takes a `|` that comes before the first of several alternatives, where that is allowed.
void sml_first_bar(Parser *parser);
// Whether the token can name a value, as `=` can.
bool sml_is_value_name(const Token *token);
bool sml_starts_declaration(const Token *token);
// A value's name that is not infix, or any after `op`. The symbol is NULL if neither is next.
Name sml_prefix_name(Parser *parser);
// The rest fail if no such name is next.
Name sml_constructor_name(Parser *parser, bool needs_op);
Name sml_module_name(Parser *parser, const char *what);
Name sml_long_module_name(Parser *parser, const char *what);
Name sml_label(Parser *parser);
// Fails if the name is qualified.
void sml_require_short(Parser *parser, Name name);
// Fails if it is one of those that no declaration may bind.
void sml_require_bindable(Parser *parser, Name name);

// ---- types.c

TypeSyntax *sml_record_type(Parser *parser);
// Any `'a` or `('a, 'b)` that is next.
Names sml_type_variables(Parser *parser);
// `= type`, whose variables must be the binding's parameters or else in scope.
void sml_abbreviation(Parser *parser, TypeBinding *binding);
// What follows `type` and `datatype`. In a specification, a `type` may lack its right side.
Declaration *sml_type_bindings(Parser *parser, bool is_specification);
Declaration *sml_datatype_bindings(Parser *parser, bool is_specification);

// ---- patterns.c

Pattern *sml_pattern(Parser *parser);
// NULL if none starts here.
Pattern *sml_atomic_pattern(Parser *parser);
Pattern *sml_constrain(Parser *parser, Pattern *pattern, TypeSyntax *type);

// ---- expressions.c

Expression *sml_expression(Parser *parser);

// ---- values.c

// What follows `val` and `fun`.
Declaration *sml_values(Parser *parser, bool is_clausal);

// ---- declarations.c

// Which declarations may come.
typedef enum { LEVEL_CORE, LEVEL_STRUCTURE, LEVEL_TOP } Level;

// NULL if none starts here.
Declaration *sml_declaration(Parser *parser, Level level);
// None or more, with or without semicolons.
Declaration *sml_declarations(Parser *parser, Level level);
void sml_phrase(Parser *parser, Phrase *phrase);

// ---- syntax_advice.c

// Takes the `end` of what starts there.
void sml_expect_end(Parser *parser, Span opening);
// For Syntax.explain.
void sml_explain(Parser *parser);

// ---- recovery.c

// As `sml_declaration`, but it reports any error, skips the declaration, and gives
// DECLARE_UNREADABLE.
Declaration *sml_declaration_or_error(Parser *parser, Level level);

// ---- modules.c, signatures.c

// NULL unless a structure, signature or functor declaration starts here.
Declaration *sml_module_declaration(Parser *parser, Level level);
SignatureSyntax *sml_signature(Parser *parser);
// Specifications, without `sig` and `end`.
SignatureSyntax *sml_specifications(Parser *parser);

// ---- skim.c

// In the library, skips a `val` or `fun` by its layout, and gives the names that it binds. NULL,
// with nothing taken, in a program, or if the names are not plain to see.
const Excerpt *sml_skim(Parser *parser, ExcerptParser *parse, Names *names);

#endif
