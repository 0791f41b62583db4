// The `#if` lines of `.cm` files. They are parsed with the file, and decided later, since they may
// ask what the members before them define.
#ifndef FRONTEND_PROJECTS_CONDITIONS_H
#define FRONTEND_PROJECTS_CONDITIONS_H

#include "frontend/syntax/parser.h"

typedef struct Condition Condition;

// The lines from one directive to the next.
typedef struct Branch {
    struct Branch *outer;       // NULL outside any `#if`
    struct Branch *previous;    // of the same `#if`; or NULL
    const Condition *condition; // NULL after `#else`
    Span span;
    uint32_t depth; // of `outer` and `previous` together
    enum { BRANCH_UNDECIDED, BRANCH_TAKEN, BRANCH_REFUSED, BRANCH_SKIPPED } state;
} Branch;

// For `defined (structure S)`.
typedef struct ModuleOracle {
    bool (*is_defined)(struct ModuleOracle *oracle, Symbol *name, NameSpace space);
    Reporter *reporter;
} ModuleOracle;

// What follows `#if` or `#elif` on its line. It leaves the parser with a scanner of its own.
const Condition *parse_condition(Parser *parser, uint32_t line);
// True of NULL. The first answer stands. Fails through the reporter.
bool branch_is_taken(Branch *branch, ModuleOracle *oracle);

#endif
