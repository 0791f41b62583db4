// The compiler: from a checked phrase, in the core forms of frontend/syntax/ast.h, to a unit.
#ifndef FRONTEND_COMPILE_COMPILE_H
#define FRONTEND_COMPILE_COMPILE_H

#include "fam/unit.h"
#include "frontend/syntax/ast.h"
#include "lib/base/text.h"

// What is kept from one phrase to the next.
typedef struct Compiler Compiler;

// A variable that the definitions use but do not bind comes from an earlier phrase, and has a
// global. One that they bind and that has a global is exported. The others, such as the hidden
// ones of a `local`, are private to the unit. The body returns `result`, or else unit.
//
// Once a later phrase hides a variable its global goes back to unit, so code inlined from an
// earlier phrase must not mention a global. Global numbers are not reused. A unit may fail, or
// never be run (`ml -c`); the variables of a failed one are never mentioned again.
typedef struct {
    const char *source_name;
    Definitions definitions;
    const char *match_failure; // the plain failure raised when no rule matches
    const char *bind_failure;  // and when a definition's pattern does not
    const Expression *result;  // may be NULL
    bool allows_continuations;
} CheckedPhrase;

typedef struct {
    bool optimise;    // otherwise the plainest code, as a reference; tail calls stay proper
    Text *match_dump; // if not NULL, gets a listing of each decision tree
} CompileOptions;

Compiler *compiler_create(void);
void compiler_destroy(Compiler *compiler);

// The unit refers to nothing in the syntax tree. If the phrase passes a limit of the machine,
// appends the reason to `problem` and returns NULL.
Unit *compile_phrase(Compiler *compiler, const CheckedPhrase *phrase, const CompileOptions *options,
                     Text *problem);

#endif
