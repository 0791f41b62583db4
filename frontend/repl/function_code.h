// `:fam` and `:vax`, which list the code of a function that has been defined.
#ifndef FRONTEND_REPL_FUNCTION_CODE_H
#define FRONTEND_REPL_FUNCTION_CODE_H

#include "frontend/session/session.h"

typedef enum { CODE_FAM, CODE_VAX } CodeKind;

// Lists the function that the phrase names, and those of its unit that it makes or calls. Fails
// through the reporter.
Outcome show_function_code(Session *session, const Phrase *phrase, CodeKind kind);

#endif
