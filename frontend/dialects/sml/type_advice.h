// The wording of Standard ML's type errors, and their likely causes. See frontend/types/advice.h.
#ifndef FRONTEND_DIALECTS_SML_TYPE_ADVICE_H
#define FRONTEND_DIALECTS_SML_TYPE_ADVICE_H

#include "frontend/types/checker.h"

void sml_headline(Checker *checker, const Site *site);
void sml_advise_on_clash(Checker *checker, const Site *site);
const char *sml_advise_on_unbound(Checker *checker, const Symbol *name, NameSpace space, Span span);

#endif
