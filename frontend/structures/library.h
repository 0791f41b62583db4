// The top level of Standard ML's library, whose declarations are read one at a time, when a name
// that is bound nowhere else turns out to be in its index (lib/ml/library.h).
#ifndef FRONTEND_STRUCTURES_LIBRARY_H
#define FRONTEND_STRUCTURES_LIBRARY_H

#include "frontend/syntax/excerpt.h"
#include "frontend/types/checker.h"

typedef struct {
    Outside outside;
    Checker *checker;
    ExcerptParser *parse; // of one declaration
    Table entries;        // by name and space, for each that has been looked for
    Table sources;        // by number plus one
} IndexedLibrary;

// The kind that the index gives to the names of each space.
extern const char library_kinds[SPACE_COUNT];

void indexed_library_init(IndexedLibrary *library, Checker *checker, ExcerptParser *parse);
void indexed_library_free(IndexedLibrary *library);

#endif
