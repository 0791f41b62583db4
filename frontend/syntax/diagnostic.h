// Errors and warnings, in the form that editors jump to:
//
//     prog.ml:3:5: error: the first line of the message
//     its further lines
//         the source line
//         ^~~~
//
// A phrase reports only its first error, so an error leaves the parser or checker at once, by
// longjmp. They keep everything in arenas and context structs, so nothing leaks.
#ifndef FRONTEND_SYNTAX_DIAGNOSTIC_H
#define FRONTEND_SYNTAX_DIAGNOSTIC_H

#include "frontend/syntax/readings.h"
#include "frontend/syntax/source.h"

#include <setjmp.h>

typedef struct {
    const Source *source;
    System *system; // whose output is flushed first; NULL keeps the reporter silent
    bool colour;
    bool in_smlnj_form; // prog.sml:3.5 Error: which is all that Emacs's sml-mode looks for
    bool recovers;      // from an error in each declaration, as nothing is to run
    uint32_t error_count;
    uint32_t max_nesting; // MAX_NESTING, unless the C stack is too small for that
    jmp_buf *escape;
    Readings *readings;                     // of the latest phrase that was parsed
    uint32_t warning_count, warnings_given; // text that is checked again repeats none of those
    // The error being built or reported.
    Span span;
    Text message;
    Text note; // about a second place, if it is not empty
    Place note_place;
} Reporter;

// Appends to the message, which may have been begun already, and jumps to `escape`.
_Noreturn void fail_at(Reporter *reporter, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
// Gives the error that is being built a second place. Returns the note, for more to be appended.
Text *add_note(Reporter *reporter, Place place, const char *format, ...) PRINTF_LIKE(3, 4);
// In the source being read.
Place place_here(const Reporter *reporter, Span span);
// Prints the error that was jumped out with, and clears the message.
void report_error(Reporter *reporter);
// Appends to the message, prints it, and clears it.
void warn_at(Reporter *reporter, Span span, const char *format, ...) PRINTF_LIKE(3, 4);

// Does the job. If it fails, reports the error unless the message is empty, and returns false.
bool try_reporting(Reporter *reporter, void (*job)(void *context), void *context);

// Fails if recursion has gone too deep. `what` is "phrase" or "type".
void check_nesting(Reporter *reporter, uint32_t depth, Span span, const char *what);

// Append source text to the message, on one line. If it is long, they keep its start or its end.
void quote_source(Reporter *reporter, Span span);
void quote_source_tail(Reporter *reporter, Span span);

// Whether the name is unbound, and looks like an operator that has run into a `~` or `!`.
bool seems_joined(const Symbol *name);
// Appends a line that says how to mend that.
void explain_joined(Reporter *reporter, const Symbol *name);

static inline Span span_join(Span first, Span last) {
    return (Span){first.start, MAX(first.end, last.end), first.line, first.file};
}

#endif
