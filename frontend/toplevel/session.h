// A session takes phrases one at a time through the parser, the checker, the compiler and the
// machine, and keeps what they bind. A phrase that fails at any stage binds nothing.
#ifndef FRONTEND_TOPLEVEL_SESSION_H
#define FRONTEND_TOPLEVEL_SESSION_H

#include "frontend/compile/compile.h"
#include "frontend/dialects/dialect.h"
#include "frontend/toplevel/modules.h"

typedef enum {
    SESSION_TOP_LEVEL, // answers each phrase, and carries on after an error
    SESSION_SCRIPT,    // is silent, and stops at the first error
    SESSION_COMPILE,   // likewise, but keeps the units and does not run them
} SessionMode;

// Listings of each phrase, on standard error.
enum {
    DUMP_AST = 1 << 0,
    DUMP_TYPES = 1 << 1,
    DUMP_MATCH = 1 << 2,
    DUMP_FAM = 1 << 3,
    DUMP_ASSEMBLER = 1 << 4,
    DUMP_OBJECT = 1 << 5,
    DUMP_ENVIRONMENT = 1 << 6,
    DUMP_HEAP_CHECK = 1 << 7,
    DUMP_MEMORY = 1 << 8,
    DUMP_TIMING = 1 << 9,
};

// What the monitor needs of the JIT, which only the commands may name: see jit/jit.h.
typedef struct {
    void (*list)(Machine *machine, const Unit *unit, Text *assembly, Text *object);
    double (*compile_seconds)(const Machine *machine);
} VaxHooks;

enum { WATCH_MINOR = 1, WATCH_MAJOR = 2, WATCH_VALUES = 4, WATCH_ALL = 7 };

typedef enum {
    STAGE_PARSE,
    STAGE_ANALYSE,
    STAGE_COMPILE,
    STAGE_ASSEMBLE,
    STAGE_RUN,
    STAGE_OTHER,
    STAGE_COUNT
} Stage;

// The monitor's state, beyond the listings that it has asked for.
typedef struct {
    bool stops; // before running each phrase
    unsigned watch;
    double lap, jit_lap; // the clocks at the end of the last stage
    double seconds[STAGE_COUNT];
} Monitor;

typedef struct StandardInput StandardInput;

typedef struct {
    const Dialect *dialect;
    SessionMode mode;
    bool optimise;
    unsigned dumps;
    uint32_t max_nesting; // what the C stack has room for; at most MAX_NESTING
    const VaxHooks *vax;
} SessionOptions;

// What a top-level section will put back when it ends.
typedef struct {
    const Symbol *name;
    size_t scope_mark;
} Section;

struct Session {
    SessionOptions options;
    Machine *machine;
    Lexicon lexicon;
    Reporter reporter;
    Checker checker;
    Compiler *compiler;
    Modules modules;
    Arena arena; // of the phrase
    int32_t global_count;
    // The library's bindings and globals are the first ones, and last for good.
    size_t library_mark;
    int32_t library_globals;
    size_t library_units;
    VECTOR(Section) sections;
    VECTOR(Unit *) units; // in SESSION_COMPILE, the library's first
    StandardInput *input; // NULL until it is first read
    Monitor monitor;
    int use_depth;
    int quiet_depth; // of the files that are used without answers
    bool has_failed;
    uint32_t first_failure; // where in its source the first phrase that failed starts
};

// Loads the dialect's library. NULL, after a message, if the machine is too small for that.
Session *session_create(Machine *machine, const SessionOptions *options);
void session_destroy(Session *session);

// Takes all the phrases of a source. False if it stopped before the end.
bool session_run(Session *session, Source *source);

// ---- For the other parts of the top level

// What a PHRASE_DECLARATION declares, or a PHRASE_EXPRESSION as the declaration of `it`.
Declaration *session_declaration(Session *session, const Phrase *phrase);
// These three fail through the reporter.
Definitions session_check(Session *session, Declaration *declaration, Span span);
// `result` is as in CheckedPhrase.
Unit *session_compile_unit(Session *session, Definitions definitions, const Expression *result,
                           Span span);
// Gives globals to the variables bound since the mark, and compiles their definitions.
Unit *session_compile(Session *session, Definitions definitions, size_t mark, Span span);
// Runs the unit, or keeps it. False, after saying so, if an exception escapes.
bool session_execute(Session *session, Unit *unit);
// Prints a listing on standard error, and frees it.
void session_dump(Session *session, Text *listing);

#endif
