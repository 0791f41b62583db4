// A session takes phrases one at a time through the parser, the checker, the compiler and the
// machine, and keeps what they bind. A phrase that fails at any stage binds nothing.
//
// Each of its parts calls only those after it here: loop, guess, session, phrases, library, stages,
// globals, monitor, answers, output. Only use.c calls back, to the loop.
#ifndef FRONTEND_SESSION_SESSION_H
#define FRONTEND_SESSION_SESSION_H

#include "fam/loader.h"
#include "frontend/compile/compile.h"
#include "frontend/dialects/dialect.h"
#include "frontend/modules/modules.h"
#include "frontend/session/console.h"
#include "frontend/structures/library.h"
#include "frontend/structures/structures.h"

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
    void (*list_loaded)(LoadedUnit *unit, const bool *is_wanted, Text *assembly);
    double (*compile_seconds)(const Machine *machine);
} VaxHooks;

enum { WATCH_MINOR = 1, WATCH_MAJOR = 2, WATCH_VALUES = 4, WATCH_ALL = 7 };

// What takes a source that is a build file: see frontend/projects/.
typedef struct ProjectLoader {
    bool (*is_build_file)(const char *path);
    // False after a message.
    bool (*load)(struct ProjectLoader *loader, Session *session, Source *source);
} ProjectLoader;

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

typedef struct {
    const Dialect *dialect;
    SessionMode mode;
    bool optimise;
    bool is_strict;
    bool only_checks;        // in SESSION_COMPILE: makes no code, and goes on after errors
    bool has_word32;         // see checker_use_word32
    uint32_t warnings_given; // by a session that has started on the same program
    bool may_be_default;     // only an extension has chosen the dialect: see guess.h
    unsigned dumps;
    uint32_t max_nesting; // what the C stack has room for; at most MAX_NESTING
    const VaxHooks *vax;
    ProjectLoader *projects; // may be NULL
    Console *console;        // may be NULL in SESSION_COMPILE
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
    Elaborator elaborator;
    IndexedLibrary indexed_library;
    Compiler *compiler;
    Modules modules;
    Arena arena; // of the phrase
    int32_t global_count;
    // The library's bindings are the first ones, and last for good.
    size_t library_mark;
    size_t library_units;
    VECTOR(Section) sections;
    VECTOR(Unit *) units; // in SESSION_COMPILE, the library's first
    Monitor monitor;
    VECTOR(const Source *) sources; // being read, each used by the one before
    Symbol *latest_file;            // that the top level itself has used; or NULL
    Span running;                   // the phrase
    int calls_of_use;   // that are running: an exception goes back to the latest, unanswered
    bool has_exception; // for it
    int quiet_depth;    // of the files that are used without answers
    bool has_failed;
    bool is_default_after_all; // so it has stopped without a word
    bool needs_word32;         // likewise: its project seems to be written for that
    uint32_t first_failure;    // where in its source the first phrase that failed starts
};

// Loads the dialect's library. NULL, after a message, if the machine is too small for that.
Session *session_create(Machine *machine, const SessionOptions *options);
void session_destroy(Session *session);

// Takes all the phrases of a source, or all of the project that it describes. False if it stopped
// before the end.
bool session_run(Session *session, Source *source);

#endif
