// The parts of the parser for LCF's ML. A varstruct cannot be told from an expression until the
// `=` or `:=` after it, so it is read as an expression and then converted.
#ifndef FRONTEND_DIALECTS_LCF_PARSER_H
#define FRONTEND_DIALECTS_LCF_PARSER_H

#include "frontend/syntax/build.h"
#include "frontend/syntax/parser.h"

// The connectives come between the declared infixes and the weakest standard one.
enum { PRECEDENCE_DECLARED, PRECEDENCE_STANDARD };

// The characters that are identifiers by themselves, and have no standard meaning.
#define LCF_FREE_MARKS "#^~{}"

// ---- tokens.c

const char *lcf_read_escape(Lexer *lexer);
// Makes a TOKEN_SPECIAL of a token list.
bool lcf_scan(Lexer *lexer, Token *token);
Expression *lcf_token_list(Parser *parser);

// ---- types.c

TypeSyntax *lcf_type(Parser *parser);
// The parameters and name of a type that is being declared.
TypeBinding lcf_type_head(Parser *parser);

// ---- expressions.c

Expression *lcf_expression(Parser *parser);
// What comes before the `=` of a binding.
Expression *lcf_left_side(Parser *parser);

// ---- declarations.c

typedef enum { BEFORE_BODY, AFTER_BODY } DeclarationPlace;

bool lcf_at_declaration(Parser *parser, DeclarationPlace place);
Declaration *lcf_declaration(Parser *parser, DeclarationPlace place);
Pattern *lcf_varstruct(Parser *parser, const Expression *written);
Expression *lcf_abstraction(Parser *parser, Patterns parameters, Expression *body, Span span);

// ---- phrases.c

void lcf_phrase(Parser *parser, Phrase *phrase);

static inline Expression *lcf_hidden(Parser *parser, const char *name, Span span) {
    return build_name(parser->arena, symbol_hidden(&parser->lexicon->symbols, name), span);
}

static inline bool lcf_is_name(const Expression *expression, const char *name) {
    return expression->kind == EXPRESSION_NAME && strcmp(expression->name->text, name) == 0;
}

#endif
