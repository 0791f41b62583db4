// Which of a unit's literals the program may yet read.
//
// Literals hold the values of earlier phrases and of top-level variables, so they must die as
// captured variables would: with the last code that can name them. To the collector, a pointer into
// a unit therefore keeps all of its code, but only the literals that it leads to.
//
//     a function, or its static closure    whatever its instructions name
//     a call step (a return address)       what the steps after it name, and its handler's
//     a literal's place                    that literal
//
// The functions below make the other kinds of pointer, which exist only to be shown to it.
#ifndef FAM_REACH_H
#define FAM_REACH_H

#include "fam/loader.h"

// Leads to what this step names, and the steps after it.
static inline Value reach_from_step(Base base, const Step *step) {
    return step_value(base, step) + WORD_SIZE;
}

// Leads to the literals that the unit will export.
static inline Value reach_exports(Base base, const LoadedUnit *unit) {
    return object_at(address_of(base, &unit->functions[0].steps));
}

// Leads to no literal.
static inline Value reach_code_only(Base base, const LoadedUnit *unit) {
    return object_at(address_of(base, &unit->functions[0].shape));
}

// The `trace` of a LoadedUnit's owner.
void trace_unit(const Owner *owner, Value pointer);

#endif
