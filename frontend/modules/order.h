// The order in which to compile a program's files.
#ifndef FRONTEND_MODULES_ORDER_H
#define FRONTEND_MODULES_ORDER_H

#include "frontend/syntax/parser.h"

// Moves each file ahead of those that import a module of it, and otherwise keeps their order; but a
// module's own file, which cannot give its name to the program, is last only if all are such. If
// files need each other, returns false and appends the reason to `problem`.
bool order_by_imports(const Syntax *syntax, const char **paths, size_t count, Text *problem);

#endif
