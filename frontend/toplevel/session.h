// A session takes phrases one at a time through the parser, the checker, the compiler and the
// machine, and keeps what they bind. A phrase that fails at any stage binds nothing.
#ifndef FRONTEND_TOPLEVEL_SESSION_H
#define FRONTEND_TOPLEVEL_SESSION_H

#include "frontend/compile/compile.h"
#include "frontend/dialects/dialect.h"

typedef enum {
    SESSION_TOP_LEVEL, // answers each phrase, and carries on after an error
    SESSION_SCRIPT,    // is silent, and stops at the first error
    SESSION_COMPILE,   // likewise, but keeps the units and does not run them
} SessionMode;

// Listings of each phrase, on standard error.
enum { DUMP_AST = 1, DUMP_TYPES = 2, DUMP_MATCH = 4, DUMP_FAM = 8 };

typedef struct {
    const Dialect *dialect;
    SessionMode mode;
    bool optimise;
    unsigned dumps;
    uint32_t max_nesting; // what the C stack has room for; at most MAX_NESTING
} SessionOptions;

// What a top-level section will put back when it ends.
typedef struct {
    const Symbol *name;
    size_t scope_mark;
} Section;

typedef struct {
    SessionOptions options;
    Machine *machine;
    Lexicon lexicon;
    Reporter reporter;
    Checker checker;
    Compiler *compiler;
    Arena arena; // of the phrase
    int32_t global_count;
    // The library's bindings and globals are the first ones, and last for good.
    size_t library_mark;
    int32_t library_globals;
    VECTOR(Section) sections;
    VECTOR(Unit *) units; // in SESSION_COMPILE, the library's first
    int use_depth;
    bool has_failed;
} Session;

// Loads the dialect's library. NULL, after a message, if the machine is too small for that.
Session *session_create(Machine *machine, const SessionOptions *options);
void session_destroy(Session *session);

// Takes all the phrases of a source. False if it stopped before the end.
bool session_run(Session *session, Source *source);

// ---- For the other parts of the top level

// Gives globals to the variables bound since the mark, and compiles their definitions. Fails
// through the reporter.
Unit *session_compile(Session *session, Definitions definitions, size_t mark, Span span);
// Runs the unit, or keeps it. False, after saying so, if an exception escapes.
bool session_execute(Session *session, Unit *unit);
// Prints a listing on standard error, and frees it.
void session_dump(Session *session, Text *listing);

#endif
