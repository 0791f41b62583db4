// Functions that are declared together need not all reach each other. A group shares its captures,
// so it is split into its strongly connected parts: no closure then holds what it cannot name.
#ifndef FRONTEND_COMPILE_RECURSION_H
#define FRONTEND_COMPILE_RECURSION_H

#include "frontend/compile/lambda.h"

// For each variable that the translator meets.
void note_mention(Program *program, const Local *local);
// Replaces the last statement, a translated TERM_FUNCTIONS, by one for each part, callees first.
void split_last_group(Program *program);

#endif
