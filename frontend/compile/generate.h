// The code generator: from the lambda IR, after closure conversion, to FAM instructions.
#ifndef FRONTEND_COMPILE_GENERATE_H
#define FRONTEND_COMPILE_GENERATE_H

#include "frontend/compile/lambda.h"

// Fills an empty unit, and adds what it exports to `program->exported`.
void generate_unit(Program *program, Unit *unit);

#endif
