// A parsed phrase as a fully bracketed tree, which shows how its operators have grouped.
#ifndef FRONTEND_SYNTAX_PRINT_TREE_H
#define FRONTEND_SYNTAX_PRINT_TREE_H

#include "frontend/syntax/ast.h"
#include "lib/base/text.h"

// Of a declaration that has not been checked. Appends one line.
void print_tree(Text *text, const Declaration *declaration);

#endif
