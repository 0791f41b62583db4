// `:search`, which finds values by their types. A value is found if its type is the wanted one or
// is more general, whatever the order of its arguments, and whether they are curried or a tuple.
#ifndef FRONTEND_REPL_SEARCH_H
#define FRONTEND_REPL_SEARCH_H

#include "frontend/session/session.h"

// Lists the closest first.
void search_by_type(Session *session, Type *wanted);

#endif
