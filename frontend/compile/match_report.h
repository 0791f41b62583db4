// What decision trees tell people: a listing of the tree, and which cases a match leaves out.
#ifndef FRONTEND_COMPILE_MATCH_REPORT_H
#define FRONTEND_COMPILE_MATCH_REPORT_H

#include "frontend/compile/match.h"

void list_decision_tree(Text *text, const DecisionTree *tree, uint32_t line);

#endif
