// Signatures, structures and functors, as the rest of the front end sees them.
#ifndef FRONTEND_STRUCTURES_STRUCTURES_H
#define FRONTEND_STRUCTURES_STRUCTURES_H

#include "frontend/types/checker.h"

typedef struct Realisation Realisation;

struct Signature {
    Structure *structure; // whose variables have no values
    uint32_t binder;
};

struct Functor {
    Symbol *parameter;  // NULL if the argument is opened
    Signature argument; // whose binder is the functor's
    Structure *result;  // NULL in the library, where a body is checked only as it is applied
    const Excerpt *body;
    Bindings captures; // what the names in the body meant
    size_t expansion;  // the bytes of source that an application comes to
    uint32_t holders;  // as in a Variable
};

typedef struct {
    ModuleChecker base;
    uint32_t binder_count;
    Realisation *realisations; // the newest
    Functor *declaring;        // while the scope has captures
    size_t expansion;          // so far, in the phrase that began at `expansion_phrase`
    uint32_t expansion_phrase;
} Elaborator;

void elaborator_init(Elaborator *elaborator, Checker *checker);
void elaborator_free(Elaborator *elaborator);

// Whether it is a datatype's constructor, which the specification of that shows.
bool is_implied(const Binding *binding);
// Appends a binding as a signature would specify it, on several lines if it is a module.
void print_specification(Checker *checker, TypePrinter *printer, const Binding *binding);

#endif
