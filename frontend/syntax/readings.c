#include "frontend/syntax/readings.h"

// The readings double with each place, so a search that gets no further is given up.
enum { MAX_FRUITLESS = 64 };

static bool is_departure(const Readings *readings, uint32_t place) {
    VECTOR_EACH(departure, &readings->departures) {
        if (*departure == place) {
            return true;
        }
    }
    return false;
}

bool readings_depart(Readings *readings, uint32_t place) {
    bool departs = is_departure(readings, place);
    if (!departs) {
        VECTOR_PUSH(&readings->doubts, place);
    }
    return departs;
}

static void copy_offsets(Offsets *to, const Offsets *from) {
    to->count = 0;
    VECTOR_EACH(offset, from) {
        VECTOR_PUSH(to, *offset);
    }
}

// To parse is to get further than not to, unless the syntax error was only swallowed by something
// that is wrong as a whole.
static bool is_further(Fault fault, Fault best) {
    if (fault.is_parsed != best.is_parsed) {
        return fault.is_parsed &&
               (fault.span.start >= best.span.start || fault.span.end <= best.span.start);
    }
    return fault.span.start >= best.span.end && fault.span.start > best.span.start;
}

static void record_fault(Readings *readings, Fault fault) {
    bool may_be_best = readings->stage == SEARCH_BEFORE_FAULT && !readings->is_far_fetched;
    readings->fruitless++;
    if (readings->count++ == 0 || (may_be_best && is_further(fault, readings->best_fault))) {
        copy_offsets(&readings->best, &readings->departures);
        readings->best_fault = fault;
        readings->fruitless = readings->parsed_to = 0;
    } else if (!fault.is_parsed && fault.span.start > readings->parsed_to) {
        readings->parsed_to = fault.span.start;
        readings->fruitless = 0;
    }
}

// Backtracks: departs at the last place before the limit that was read as usual, and forgets the
// departures after it.
static bool depart_before(Readings *readings, uint32_t limit) {
    const uint32_t *last = NULL;
    VECTOR_EACH(place, &readings->doubts) {
        readings->has_skipped |= *place > limit;
        if (*place <= limit && (last == NULL || *place > *last)) {
            last = place;
        }
    }
    if (last == NULL || readings->fruitless > MAX_FRUITLESS) {
        return false;
    }
    while (readings->departures.count > 0 && VECTOR_LAST(&readings->departures) > *last) {
        readings->departures.count--;
    }
    VECTOR_PUSH(&readings->departures, *last);
    return true;
}

static void begin_next_stage(Readings *readings) {
    readings->fruitless = readings->departures.count = 0;
    if (readings->stage == SEARCH_BEFORE_FAULT && readings->has_skipped) {
        readings->stage = SEARCH_EVERYWHERE;
    } else {
        readings->stage = SEARCH_OVER;
        copy_offsets(&readings->departures, &readings->best);
    }
}

bool readings_advance(Readings *readings, Fault fault) {
    if (readings->stage == SEARCH_OVER || (readings->count == 0 && readings->doubts.count == 0)) {
        return false;
    }
    record_fault(readings, fault);
    bool is_near = readings->stage == SEARCH_BEFORE_FAULT && fault.is_parsed;
    if (!depart_before(readings, is_near ? fault.span.end : UINT32_MAX)) {
        begin_next_stage(readings);
    }
    readings->doubts.count = 0;
    readings->is_far_fetched = false;
    return true;
}

void readings_free(Readings *readings) {
    VECTOR_FREE(&readings->doubts);
    VECTOR_FREE(&readings->departures);
    VECTOR_FREE(&readings->best);
    *readings = (Readings){0};
}
