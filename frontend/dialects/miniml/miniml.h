// Mini-ML, the subset of Standard ML that Purdue's compiler course CS 502 defined in 2008.
#ifndef FRONTEND_DIALECTS_MINIML_MINIML_H
#define FRONTEND_DIALECTS_MINIML_MINIML_H

#include "frontend/dialects/dialect.h"

extern const Syntax miniml_syntax;
extern const Dialect miniml_dialect;

// ---- tokens.c: the hooks of its LexerRules, and the inverse of the first

bool miniml_scan(Lexer *lexer, Token *token);

// ---- rules.c

// Fails at the first thing in a parsed phrase that is Standard ML but not Mini-ML.
void miniml_check_rules(Parser *parser, const Phrase *phrase);

// ---- script_answers.c

Expression *miniml_script_answer(Arena *arena, TypePrinter *printer, const Binding *binding,
                                 Span span);

#endif
