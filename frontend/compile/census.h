// Counts the uses of each variable, and keeps the counts true as the simplifier changes the tree.
#ifndef FRONTEND_COMPILE_CENSUS_H
#define FRONTEND_COMPILE_CENSUS_H

#include "frontend/compile/lambda.h"

// Counts afresh, and clears what the simplifier noted in its last round.
void take_census(Program *program);
// Takes the uses in a deleted term off the counts.
void forget_term(const Term *term);
// One more use of an atom.
Term *copy_atom(Program *program, const Term *atom);

#endif
