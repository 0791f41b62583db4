// ML under Unix, Cardelli's dialect of 1983.
#ifndef FRONTEND_DIALECTS_UNIX_UNIX_H
#define FRONTEND_DIALECTS_UNIX_UNIX_H

#include "frontend/dialects/dialect.h"

// Other dialects may write their libraries in this syntax.
extern const Syntax unix_syntax;
extern const Dialect unix_dialect;

// ---- advice.c

void unix_explain(Parser *parser);
const char *unix_advise_on_unbound(Checker *checker, const Symbol *name, NameSpace space,
                                   Span span);
const char *unix_advise_on_repeated(const Symbol *name);

#endif
