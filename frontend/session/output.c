#include "frontend/session/output.h"

#include "fam/prims/exceptions.h"

size_t answer_width(const Session *session) {
    return session->options.console != NULL ? session->options.console->width() : 0;
}

void start_fresh_line(const Session *session) {
    if (system_take_unfinished_line(session->machine->system) && answer_width(session) > 0) {
        putchar('\n');
    }
}

void session_dump(Session *session, Text *listing) {
    if (listing->length > 0) {
        start_fresh_line(session);
        system_flush(session->machine->system);
        fputs(listing->bytes, stderr);
    }
    text_free(listing);
}

void answer_exception(Session *session) {
    if (session->calls_of_use > 0) {
        session->has_exception = true;
        return;
    }
    start_fresh_line(session);
    system_print_exception(session->machine->system,
                           session->options.mode == SESSION_TOP_LEVEL ? stdout : stderr);
}

void answer_failure(Session *session, const char *reason) {
    text_truncate(&session->reporter.message, 0);
    machine_fail(session->machine, reason);
    answer_exception(session);
}

void end_answer(const Session *session) {
    if (session->options.mode == SESSION_TOP_LEVEL && session->quiet_depth == 0 &&
        session->options.dialect->style->blank_line) {
        putchar('\n');
    }
}

bool exception_is(const Session *session, const char *reason) {
    return is_failure(session->machine->base, session->machine->exception.identity, reason);
}
