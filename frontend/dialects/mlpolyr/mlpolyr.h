// MLPolyR, Blume's teaching language of 2005, with polymorphic records.
#ifndef FRONTEND_DIALECTS_MLPOLYR_MLPOLYR_H
#define FRONTEND_DIALECTS_MLPOLYR_MLPOLYR_H

#include "frontend/dialects/dialect.h"

extern const Syntax mlpolyr_syntax;
extern const Dialect mlpolyr_dialect;

// For the syntax's lexer rules: the inverse of the style's `string_byte`.
const char *mlpolyr_read_escape(Lexer *lexer);
// Adds to a syntax error, if the phrase has a form that MLPolyR gained after 2005.
void mlpolyr_explain_later_syntax(Parser *parser);

#endif
