// Lists a decision tree, for --dump=match.
#ifndef FRONTEND_COMPILE_MATCH_LISTING_H
#define FRONTEND_COMPILE_MATCH_LISTING_H

#include "frontend/compile/match.h"

void list_decision_tree(Text *text, const DecisionTree *tree, uint32_t line);

#endif
