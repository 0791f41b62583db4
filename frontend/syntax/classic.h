// The expressions and scopes that the MLs of 1983 have in common, on top of grammar.h. Sequences
// are separated by `;`, and a tuple needs no parentheses.
#ifndef FRONTEND_SYNTAX_CLASSIC_H
#define FRONTEND_SYNTAX_CLASSIC_H

#include "frontend/syntax/grammar.h"

// A name, a constant, a list, a `let`, or a sequence in parentheses; or NULL if none starts here.
Expression *parse_classic_atom(Parser *parser);
Expression *expect_classic_atom(Parser *parser);
// An application with its type constraints. `open_form` reads a form that starts with a keyword and
// runs as far to the right as it can, or gives NULL; `argument` reads an atom, or gives NULL.
Expression *parse_classic_operand(Parser *parser, Expression *(*open_form)(Parser *, Span start),
                                  ExpressionParser *argument);

// Fails at `fun f x =`, as later MLs have it.
void refuse_modern_function(Parser *parser);

// How to read a match that binds more tightly than the traps do.
typedef struct {
    ExpressionParser *body;
    Expression *(*traps)(Parser *parser, Expression *guarded); // reads any that come next
    bool (*accept_bar)(Parser *parser);                        // before a further rule
} TightMatch;

// Reads the `rules` of `whole`, and the traps after them. A trap after the last rule guards the
// whole. One between rules can only guard its own rule.
Expression *parse_tight_match(Parser *parser, const TightMatch *syntax, const Expression *whole,
                              Rules *rules);

// After the `local`.
Declaration *parse_classic_local(Parser *parser);

#endif
