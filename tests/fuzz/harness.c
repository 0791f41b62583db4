#include "tests/fuzz/harness.h"

#include "fam/image/registry.h"
#include "fam/system_state.h"

#include <errno.h>

enum {
    INPUTS_PER_SESSION = 2000,
    NESTING = 200, // sanitized frames are large, and short inputs should reach the limit
};

__typeof__(read_whole_file) read_no_file REPLACEMENT_OF(read_whole_file);
int read_no_file(const char *path, Queue *contents, Interrupt interrupt) {
    (void)path, (void)contents, (void)interrupt;
    return ENOENT;
}

__typeof__(replace_file) write_no_file REPLACEMENT_OF(replace_file);
int write_no_file(const char *path, const void *bytes, size_t length, Interrupt interrupt) {
    (void)path, (void)bytes, (void)length, (void)interrupt;
    return 0;
}

// libFuzzer passes no context.
static struct {
    Session *session;
    size_t scope_mark, fixity_mark;
    int inputs;
} shared;

static void destroy_session(void) {
    Machine *machine = shared.session->machine;
    session_destroy(shared.session);
    machine_destroy(machine);
    shared.session = NULL;
}

Session *borrow_session(const Dialect *dialect) {
    if (shared.session == NULL) {
        SessionOptions options = {dialect, SESSION_COMPILE, true, .max_nesting = NESTING};
        shared.session = session_create(machine_create(&(MachineOptions){0}), &options);
        shared.scope_mark = scope_mark(&shared.session->checker.scope);
        shared.fixity_mark = shared.session->lexicon.changes.count;
        shared.inputs = 0;
    }
    return shared.session;
}

void return_session(Session *session) {
    scope_close(&session->checker.scope, shared.scope_mark);
    lexicon_close_scope(&session->lexicon, shared.fixity_mark);
    session->sections.count = 0;
    session->modules.known.count = 0;

    registry_destroy(session->machine->system->modules);
    session->machine->system->modules = NULL;
    // What has been read of a library on demand cannot be forgotten. Each input must read it again,
    // in the middle of its own phrases, and a failing one must fail when it is replayed alone.
    bool reads_on_demand = session->options.dialect->parse_library_declaration != NULL;
    if (reads_on_demand || ++shared.inputs == INPUTS_PER_SESSION) {
        destroy_session();
    }
}

bool compile_text(Session *session, const char *text, size_t length) {
    Source source = source_of_text("input", text, length);
    bool compiled = session_run(session, &source);
    source_free(&source);
    return compiled;
}

size_t deliver_mutant(Text *mutant, uint8_t *bytes, size_t length, size_t room) {
    if (mutant->length <= room) {
        length = mutant->length;
        memcpy(bytes, text_string(mutant), length);
    }
    text_free(mutant);
    return length;
}
