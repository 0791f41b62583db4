// The grammar that descends from Cardelli's ML to Standard ML: types, patterns, matches, and value
// and type bindings. Dialects of that family differ here only in their punctuation.
#ifndef FRONTEND_SYNTAX_GRAMMAR_H
#define FRONTEND_SYNTAX_GRAMMAR_H

#include "frontend/syntax/parser.h"

typedef struct Grammar {
    const char *defines;        // between the sides of a binding
    const char *product;        // between the parts of a tuple type
    const char *wildcard;       //
    const char *list_separator; //
    const char *rule_arrow;     // between a pattern and its expression
    bool curried_clauses;       // a function of several clauses may have several arguments
    bool types_take_infixes;    // any name after a type belongs to it, even an infix
    Expression *(*expression)(Parser *parser);
    Declaration *(*declarations)(Parser *parser); // for a dialect that uses classic.h
    // Further atomic forms, or NULL if none starts here. Either hook may be NULL.
    TypeSyntax *(*other_type)(Parser *parser);
    Pattern *(*other_pattern)(Parser *parser);
} Grammar;

typedef Expression *ExpressionParser(Parser *parser);

static inline const Grammar *grammar_of(const Parser *parser) {
    return parser->lexicon->syntax->grammar;
}

TypeSyntax *parse_type(Parser *parser);
// Whether the name that is next applies to the type before it.
bool at_postfix_type_name(Parser *parser);
// The parameters, perhaps none, and then the name that open a type binding.
Names parse_type_parameters(Parser *parser);
TypeBinding parse_type_head(Parser *parser);

// Includes bare tuples, and layered patterns if `as` is reserved.
Pattern *parse_pattern(Parser *parser);
// The same, but for bare tuples; and the same again, when its first name has been read.
Pattern *parse_pattern_element(Parser *parser);
Pattern *finish_pattern_element(Parser *parser, Pattern *first);

// A name that is not infix, or any name after `op`. The symbol is NULL if neither is next.
Name parse_prefix_name(Parser *parser);
// A record's label: a name, or a small positive integer. `what` describes it in an error.
Name parse_label(Parser *parser, const char *what);
// NULL if neither is next.
Expression *parse_name_or_constant(Parser *parser);
_Noreturn void expected_expression(Parser *parser);

// Whether another item follows.
bool accept_separator(Parser *parser, const char *separator);
// One or more, between separators.
Expressions parse_separated(Parser *parser, ExpressionParser *item, const char *separator);
// After the opening bracket.
Expression *parse_list(Parser *parser, Span start);
// After the opening parenthesis: unit, one expression, a tuple or a sequence.
Expression *parse_parenthesised(Parser *parser, Span start);
// After the `if`.
Expression *parse_if_then_else(Parser *parser, Span start, ExpressionParser *else_part);
Rule parse_rule(Parser *parser, ExpressionParser *body);
Rules parse_match(Parser *parser);

// A pattern and its value, or the clauses of a function.
ValueBinding parse_value_binding(Parser *parser);
// Takes any `rec`, which covers all the bindings after it, and says whether the next is covered.
bool parse_rec(Parser *parser, bool is_recursive);
// What follows `val` and `type`, with `and` and `rec`. `argument` reads what follows `of`.
Declaration *parse_value_bindings(Parser *parser, bool is_recursive);
Declaration *parse_type_bindings(Parser *parser, bool is_recursive,
                                 TypeSyntax *(*argument)(Parser *parser));

// The escapes of 1983, in which the letter for a carriage return varies: a LexerRules.escape
// calls this once it has taken the character after the backslash.
const char *read_classic_escape(Lexer *lexer, int character, char carriage_return);
// The inverse, in which Cardelli's `\#` adds 128 to what follows.
void write_classic_escape(Text *text, uint8_t code, char carriage_return);

// Where `use` is not reserved, it is a command until the program binds the name.
bool at_use(Parser *parser);
void parse_use(Parser *parser, Phrase *phrase);

#endif
