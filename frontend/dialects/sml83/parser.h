// What the parts of the sml83 parser share.
#ifndef FRONTEND_DIALECTS_SML83_PARSER_H
#define FRONTEND_DIALECTS_SML83_PARSER_H

#include "frontend/syntax/build.h"
#include "frontend/syntax/classic.h"

// ---- lookahead.c
//
// Parentheses may enclose a phrase of any class, and `|` separates both rules and clauses, so some
// choices show only further on. These read ahead and take nothing.

bool sml83_starts_declaration(const Token *token);
// Perhaps inside parentheses.
bool sml83_at_declaration(Parser *parser);
// At a "(" around a whole match, not around a part of its first varstruct.
bool sml83_at_enclosed_match(Parser *parser);
// At a "(" around value or type bindings, not around a part of the first one's left side.
bool sml83_at_enclosed_bindings(Parser *parser);
// At a "(" around a constructor's components, not around a part of one type.
bool sml83_at_enclosed_components(Parser *parser);
// At a "|" before another clause of a function, not before another rule of a match.
bool sml83_at_clause(Parser *parser);

// ---- expressions.c

Expression *sml83_expression(Parser *parser);
Name sml83_exception_name(Parser *parser);
Expression *sml83_build_escape(Arena *arena, Name exception, Span span);

// ---- type_bindings.c

// Adds the declarations of its selectors to `selectors`.
TypeBinding sml83_type_binding(Parser *parser, Declarations *selectors);

// ---- declarations.c

Declaration *sml83_declarations(Parser *parser);
void sml83_phrase(Parser *parser, Phrase *phrase);

#endif
