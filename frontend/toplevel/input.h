// Standard input as the top level's line reader.
#ifndef FRONTEND_TOPLEVEL_INPUT_H
#define FRONTEND_TOPLEVEL_INPUT_H

#include "frontend/dialects/dialect.h"

typedef struct {
    LineReader reader;
    System *system;
    const Dialect *dialect;
    bool is_terminal; // and so gets prompts
} StandardInput;

StandardInput standard_input(System *system, const Dialect *dialect);

#endif
