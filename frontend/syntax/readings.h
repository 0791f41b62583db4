// The readings of a phrase. The old manuals leave a few places in doubt, where only the rest of the
// phrase, or its types, can tell what is meant: in LCF, two backquotes are both the empty token and
// the start of a token list.
//
// Each such place has a usual reading, and a phrase that is right when read so means just that. A
// phrase that is wrong is read again, departing from the usual at some of its places, until it is
// right. If it never is, its error is that of the reading that got furthest.
#ifndef FRONTEND_SYNTAX_READINGS_H
#define FRONTEND_SYNTAX_READINGS_H

#include "frontend/syntax/ast.h"

// Byte offsets into the source.
typedef VECTOR(uint32_t) Offsets;

typedef struct {
    Span span;
    bool is_parsed; // so the checker found it
} Fault;

typedef enum {
    SEARCH_BEFORE_FAULT, // departs only at places that come before the end of the latest fault
    SEARCH_EVERYWHERE,
    SEARCH_OVER, // the best reading is taken once more, for its error
} SearchStage;

// A zeroed one stands for the usual reading.
typedef struct {
    // The current reading.
    Offsets doubts;      // as they were met
    Offsets departures;  // in order
    bool is_far_fetched; // good only if it is right: its error would mislead

    SearchStage stage;
    uint32_t count;     // of those that have failed
    uint32_t fruitless; // of those, since one got any further
    uint32_t parsed_to; // the furthest syntax error since the best reading was found
    bool has_skipped;   // a place after a fault
    Offsets best;       // the departures that got furthest
    Fault best_fault;
} Readings;

// Notes a place that is in doubt, and says whether this reading departs from the usual there.
bool readings_depart(Readings *readings, uint32_t place);
// Moves on from a reading that has failed. False if its fault is the one to report.
bool readings_advance(Readings *readings, Fault fault);
// Leaves it zeroed.
void readings_free(Readings *readings);

#endif
