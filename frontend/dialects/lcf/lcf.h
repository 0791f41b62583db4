// The ML of Edinburgh LCF (Gordon, Milner and Wadsworth, 1979). See docs/lcf.md.
#ifndef FRONTEND_DIALECTS_LCF_LCF_H
#define FRONTEND_DIALECTS_LCF_LCF_H

#include "frontend/dialects/dialect.h"

extern const Dialect lcf_dialect;

#endif
