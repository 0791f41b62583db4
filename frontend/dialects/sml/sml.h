// Standard ML '97: see docs/sml.md.
#ifndef FRONTEND_DIALECTS_SML_SML_H
#define FRONTEND_DIALECTS_SML_SML_H

#include "frontend/dialects/dialect.h"

extern const Dialect sml_dialect;

#endif
