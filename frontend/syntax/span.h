// Places in source text.
#ifndef FRONTEND_SYNTAX_SPAN_H
#define FRONTEND_SYNTAX_SPAN_H

#include <stdint.h>

// Byte offsets into the source, and the line of the first.
typedef struct {
    uint32_t start, end;
    uint32_t line;
    const char *file; // as backtraces name it; NULL in what the system makes up
} Span;

// A span of a source that may be gone by now.
typedef struct {
    const char *source; // its `identity`; NULL if the place is unknown
    Span span;
} Place;

#endif
