// What a dialect can add to an error of the checker, from knowing its users' usual mistakes.
#ifndef FRONTEND_TYPES_ADVICE_H
#define FRONTEND_TYPES_ADVICE_H

#include "frontend/types/type.h"

typedef struct Checker Checker;

// Why two types must be the same.
typedef enum {
    SITE_OTHER,
    SITE_ARGUMENT, // of `function`
    SITE_FUNCTION, // something that is applied
    SITE_CONDITION,
    SITE_BRANCH,  // the `else`
    SITE_PATTERN, // of a rule
    SITE_RESULT,  // of a rule
    SITE_ELEMENT,
    SITE_ANNOTATED,
    SITE_BOUND,       // the value for a pattern
    SITE_CONSTRUCTED, // the argument in a constructor's pattern
    SITE_SELECTED,    // a record
    SITE_RAISED,
} SiteKind;

typedef struct {
    SiteKind kind;
    Span blame, context;
    Span reason;            // what sets the expected type; or line zero
    const Expression *part; // the one that is blamed, once checked; may be NULL
    // Of an application.
    const Expression *function;
    Type *function_type;
    uint32_t item; // which of a tuple's, from 1; or zero for the whole argument
    Type *wanted, *found;
} Site;

// Each hook appends to the reporter's message, and may be NULL.
typedef struct {
    // The first line of a clash. Without this it is worded as in ML under Unix.
    void (*headline)(Checker *checker, const Site *site);
    void (*on_clash)(Checker *checker, const Site *site);
    // These give a line about a name that is unbound, or bound twice; or NULL.
    const char *(*on_unbound)(Checker *checker, const Symbol *name, NameSpace space, Span span);
    const char *(*on_repeated)(const Symbol *name);
} Advisor;

// A word of some other language, and what to write in its place.
typedef struct {
    const char *word, *advice;
} ForeignWord;

// The table ends with a zeroed one. NULL if the name is not in it.
const char *advice_on_word(const ForeignWord *words, const Symbol *name);
// What is applied first in `f a b`.
const Expression *head_of(const Expression *function);

#endif
