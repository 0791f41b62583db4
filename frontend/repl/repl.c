#include "frontend/repl/repl.h"

#include "frontend/repl/commands.h"
#include "frontend/repl/menu.h"
#include "frontend/session/guess.h"
#include "frontend/session/use.h"

#include <sys/ioctl.h>
#include <unistd.h>

enum { DEFAULT_WIDTH = 80 };

static bool is_in_emacs(void) {
    const char *inside = getenv("INSIDE_EMACS");
    return inside != NULL && strstr(inside, "comint") != NULL;
}

static size_t window_width(void) {
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0) {
        return 0;
    }
    return size.ws_col > 0 ? size.ws_col : DEFAULT_WIDTH;
}

static void end_phrase(Console *console, const char *rest) {
    input_end_phrase(&((Terminal *)console)->input, rest);
}

static void note_error(Session *session) {
    StandardInput *input = standard_input(session);
    input_note_error(input, session->reporter.span);
    if (input->is_terminal) {
        suggest_command(session);
    }
}

static void discard(Console *console) {
    input_discard(&((Terminal *)console)->input);
}

Terminal terminal_open(void) {
    return (Terminal){.console = {.has_colour = terminal_wants_colour() && isatty(STDERR_FILENO),
                                  .is_in_emacs = is_in_emacs(),
                                  .width = window_width,
                                  .end_phrase = end_phrase,
                                  .note_error = note_error,
                                  .obey_command = obey_command,
                                  .discard = discard,
                                  .run_menu = run_monitor_menu,
                                  .confirm_execution = confirm_execution}};
}

void terminal_close(Terminal *terminal) {
    input_close(&terminal->input);
}

// As if the source had used it, so that it can be reloaded.
static void load_first(Session *session, Source *source, const char *file) {
    VECTOR_PUSH(&session->sources, source);
    session->reporter.source = source;
    session->has_failed = !load_file(session, file);
    session->sources.count--;
}

int run_top_level(Session *session, Source *source, const char *file) {
    const Dialect *dialect = session->options.dialect;
    StandardInput *input = standard_input(session);
    if (input->is_terminal) {
        printf("Fam ML %s: %s. End each phrase with \"%s\".\n"
               "Type :help for help, and leave with Ctrl-D.\n\n",
               FAM_VERSION, dialect->title, dialect->syntax->terminator);
    }
    *source = source_of_reader("stdin", &input->reader);
    if (file != NULL) {
        load_first(session, source, file);
    }
    bool has_ended = session_run(session, source);
    bool has_failed = session->has_failed && !input->is_terminal;
    if (input->is_terminal) {
        machine_take_interrupt(session->machine);
        system_carry_on(session->machine->system);
    }
    if (source->refusal != NULL) {
        system_refuse_input(session->machine->system, source->refusal);
    } else if (has_failed && has_ended && file == NULL) {
        suggest_dialect_afterwards(session);
    }
    return has_failed ? STATUS_FAILURE : STATUS_SUCCESS;
}
