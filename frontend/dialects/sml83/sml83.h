// Standard ML as Milner proposed it in November 1983.
#ifndef FRONTEND_DIALECTS_SML83_SML83_H
#define FRONTEND_DIALECTS_SML83_SML83_H

#include "frontend/dialects/dialect.h"

extern const Syntax sml83_syntax;
extern const Dialect sml83_dialect;

#endif
