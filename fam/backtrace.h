// Where exceptions have come from.
//
// A raise records the calls between itself and its handler, and a Reraise adds those up to the next
// one. That would cost too much where exceptions are used for control. So once a step has raised
// often, and a handler has caught often, they are *familiar*: a raise from one to the other only
// stores its step in Registers.last_raise, and may be a jump in compiled code. If such an exception
// escapes after all, its backtrace has a gap.
#ifndef FAM_BACKTRACE_H
#define FAM_BACKTRACE_H

#include "fam/loader.h"

enum { FAMILIAR_COUNT = 64, MAX_TRAIL = 64 };

// Set in the address of a compiled handler that is not familiar, to send raises the slow way.
#define UNFAMILIAR_HANDLER 0x80000000U

// A call; or without a step, `repeats` more of the `period` calls before it; or else a gap.
typedef struct {
    const Step *step;
    uint32_t period, repeats;
} Footprint;

// The way that one exception has gone, innermost first.
typedef struct {
    uint64_t key;        // a hash of the exception's name, so that nothing is kept alive
    const Step *handler; // the Trap that it last reached; NULL if it has left its machine_apply
    Address next_trap;   // the trap frame beyond that one
    Text cause;
    uint32_t count;
    Footprint prints[MAX_TRAIL];
} Trail;

// Appends a line of a source file, if it can be found.
typedef void SourceReader(void *context, const char *file, uint32_t line, Text *text);

// Several are kept, since a handler may raise and catch others before it passes one on.
struct Trails {
    Trail recent[4];
    uint32_t started;
    Trail *escaped;   // the latest, if it has left its machine_apply
    int escaped_from; // the nesting of that
    Text cause;       // of the pending exception
    SourceReader *read_source;
    void *source_context;
};

void trails_destroy(Trails *trails);
// For a major collection: keeps the code that they name, and none of its literals.
void visit_trails(Machine *machine, RootVisitor *visitor, void *context);

bool is_familiar(const Machine *machine, const Step *step);
// Records the pending exception, before it unwinds. The arguments are as for walk_calls.
void note_raise(Machine *machine, const Step *step, Value *word);
// Of the latest exception of this name, or NULL. `scratch` may be used for the result.
const Trail *find_trail(Machine *machine, Value identity, Trail *scratch);

// Appends the lines that follow the report of the pending exception, which nothing has caught.
void describe_escape(Machine *machine, Text *text);

#endif
