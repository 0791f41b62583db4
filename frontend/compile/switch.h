// Chooses the instructions for one test of a decision tree: a jump table, a search or a chain of
// comparisons, reading a block's tag only when the type has several kinds of block.
#ifndef FRONTEND_COMPILE_SWITCH_H
#define FRONTEND_COMPILE_SWITCH_H

#include "frontend/compile/match.h"

// `arms` has a term for each branch. `otherwise` is NULL exactly if the decision's is.
Term *translate_switch(Program *program, const Decision *decision, Local *subject, Term **arms,
                       Term *otherwise);

#endif
