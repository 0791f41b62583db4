#include "fam/backtrace.h"
#include "fam/system_state.h"

#include "fam/image/registry.h"
#include "fam/prims/exceptions.h"
#include "fam/prims/standard_files.h"

#include <errno.h>

System *system_create(Machine *machine) {
    System *system = NEW(System);
    streams_open(&system->streams, machine);
    standard_files_heed(&machine->heap.attention);
    system->program = "";
    getrlimit(RLIMIT_STACK, &system->other_stack_limit);
    system->foreign_locale = LC_GLOBAL_LOCALE;
    use_plain_locale();
    return system;
}

void system_destroy(System *system) {
    if (system != NULL) {
        streams_close(&system->streams);
        standard_files_heed(ANY_SIGNAL);
        registry_destroy(system->modules);
        text_free(&system->foreign_problem);
        text_free(&system->failure_words);
        free(system);
    }
}

void system_visit_roots(System *system, RootVisitor *visit, void *context) {
    visit(context, &system->terminal);
    visit(context, &system->errors);
    visit(context, &system->exit_action);
    visit(context, &system->input_action);
    if (system->modules != NULL) {
        registry_visit_roots(system->modules, visit, context);
    }
}

void system_set_arguments(System *system, const char *program, int count, char *const *arguments) {
    system->program = program;
    system->argument_count = count;
    system->arguments = arguments;
}

void system_set_failure_words(System *system, const char *words) {
    text_truncate(&system->failure_words, 0);
    text_append(&system->failure_words, words);
}

const char *system_failure_words(const System *system) {
    return text_string(&system->failure_words);
}

void system_print_message(System *system, const char *message) {
    system_flush(system);
    fprintf(stderr, "%s\n", message);
}

// The words that the dialect has for a plain failure, up to a newline; or NULL.
static const char *own_words(const System *system, Value identity) {
    Base base = system->streams.machine->base;
    for (const char *line = system_failure_words(system); (line = strchr(line, '\n')) != NULL;) {
        char reason[32];
        size_t length = strcspn(++line, " \n");
        snprintf(reason, sizeof reason, "%.*s", (int)length, line);
        if (is_failure(base, identity, reason)) {
            return line + length + (line[length] == ' ');
        }
    }
    return NULL;
}

void system_print_exception(System *system, FILE *out) {
    Machine *machine = system->streams.machine;
    const char *own = own_words(system, machine->exception.identity);
    const char *words = own != NULL ? own : system_failure_words(system);
    Text line = {0};
    text_append_bytes(&line, words, strcspn(words, "\n"));
    if (own == NULL) {
        describe_exception(&line, machine->base, machine->exception);
    }
    if (out != stdout) {
        system_flush(system);
    }
    if (own == NULL || line.length > 0) {
        text_append_char(&line, '\n');
        fwrite(line.bytes, 1, line.length, out);
        text_truncate(&line, 0);
        describe_escape(machine, &line);
        system_flush(system);
        fputs(text_string(&line), stderr);
    }
    text_free(&line);
    system->is_interrupted |= system->has_had_signal &&
                              is_failure(machine->base, machine->exception.identity, "interrupt");
}

UseHook system_swap_use_hook(System *system, UseHook hook) {
    UseHook old = system->use_hook;
    system->use_hook = hook;
    return old;
}

void system_refuse_input(System *system, const char *reason) {
    system_flush(system);
    fprintf(stderr, "error: cannot read standard input: %s\n", reason);
    system->streams.input_lost = true;
}

// Puts what the program has read ahead back in front of standard input's buffer.
static void take_back_input(System *system) {
    Machine *machine = system->streams.machine;
    Value unread = machine_apply(machine, system->input_action, VALUE_UNIT);
    if (unread == NO_VALUE) {
        if (machine->exception.identity == machine_reason(machine, "interrupt")) {
            machine_interrupt(machine); // it was meant for the reader
        }
        return;
    }
    Queue *arrived = &system->streams.terminal.arrived, joined = {0};
    size_t length = object_length(machine->base, unread);
    if (length > 0) {
        if (!queue_append(&joined, string_bytes(machine->base, unread), length) ||
            !queue_append(&joined, queue_bytes(arrived), arrived->length)) {
            out_of_memory();
        }
        queue_free(arrived);
        *arrived = joined;
    }
}

// `other_end` is a line feed, unless there is a key that drops the line.
static ReadResult read_line(System *system, char other_end, Text *line) {
    Stream *terminal = &system->streams.terminal;
    if (system->input_action != VALUE_UNIT) {
        take_back_input(system);
    }
    size_t length;
    int error = stream_wait_for_line(&system->streams, terminal, other_end, &length);
    if (error == EINTR) {
        machine_take_interrupt(system->streams.machine);
        return READ_INTERRUPTED;
    }
    if (error != 0) {
        system_refuse_input(system, strerror(error));
        return READ_END;
    }
    if (length > 0 && other_end != '\n' &&
        queue_bytes(&terminal->arrived)[length - 1] == other_end) {
        queue_drop(&terminal->arrived, length);
        return READ_INTERRUPTED;
    }
    text_append_bytes(line, queue_bytes(&terminal->arrived), length);
    queue_drop(&terminal->arrived, length);
    if (length == 0) {
        return READ_END;
    }
    system_carry_on(system);
    return READ_LINE;
}

ReadResult system_read_line(System *system, Text *line) {
    return read_line(system, '\n', line);
}

ReadResult system_read_line_unless(System *system, char key, Text *line) {
    return read_line(system, key, line);
}

bool system_has_channels(const System *system) {
    return system->streams.channels.count > 0;
}

void system_flush(System *system) {
    stream_flush(&system->streams, &system->streams.terminal);
    streams_poll(&system->streams, NULL);
}

bool system_has_lost_output(const System *system) {
    return system->streams.output_lost;
}

bool system_take_unfinished_line(System *system) {
    bool is_unfinished = system->streams.line_is_unfinished;
    system->streams.line_is_unfinished = false;
    return is_unfinished;
}

void system_interrupt(System *system) {
    system->has_had_signal = true;
    system->streams.line_is_unfinished = true; // the terminal echoes ^C
    machine_interrupt(system->streams.machine);
}

void system_carry_on(System *system) {
    system->is_interrupted = false;
}

void system_run_exit_actions(System *system) {
    Machine *machine = system->streams.machine;
    while (system->exit_action != VALUE_UNIT) {
        Value action = system->exit_action;
        system->exit_action = VALUE_UNIT;
        system->is_interrupted |= machine_take_interrupt(machine);
        system_swap_stack_limit(system);
        Value result = machine_apply(machine, action, VALUE_UNIT);
        system_swap_stack_limit(system);
        if (result == NO_VALUE) {
            system_print_exception(system, stderr);
        }
        system->has_failed_at_exit |= result != VALUE_TRUE;
    }
}

// One Ctrl-C loses no output. A second gives up on a reader that takes none.
static void deliver_output(System *system) {
    do {
        if (!system->is_interrupted) {
            system->is_interrupted = machine_take_interrupt(system->streams.machine);
        } else if (system->streams.machine->heap.attention) {
            streams_deliver(&system->streams); // only what needs no wait
            return;
        }
    } while (streams_deliver(&system->streams) == EINTR);
}

int system_finish(System *system, int status) {
    deliver_output(system);
    streams_close(&system->streams);
    if (system->is_interrupted || machine_take_interrupt(system->streams.machine)) {
        return STATUS_INTERRUPTED;
    }
    if (system->streams.input_lost) {
        return STATUS_BAD_INPUT;
    }
    bool is_lost = system->streams.output_lost || system->has_failed_at_exit || ferror(stderr);
    return status == STATUS_SUCCESS && is_lost ? STATUS_FAILURE : status;
}

// A shell stops its loop or script only if the command has died of the signal.
void end_process(int status) {
    enum { SIGNAL_STATUSES = 128 };
    if (status == STATUS_INTERRUPTED) {
        fflush(NULL);
        signal(SIGINT, SIG_DFL);
        raise(SIGINT);
        sigset_t none;
        sigemptyset(&none);
        sigprocmask(SIG_SETMASK, &none, NULL);
        status = SIGNAL_STATUSES + SIGINT; // a container's first process does not die of it
    }
    exit(status);
}

void system_on_exit(System *system, void (*hook)(void *context), void *context) {
    system->exit_hook = hook;
    system->exit_context = context;
}

void system_swap_stack_limit(System *system) {
    struct rlimit wanted = system->other_stack_limit;
    if (system->streams.machine->nesting == 0) {
        prlimit(0, RLIMIT_STACK, &wanted, &system->other_stack_limit);
    }
}

ModuleRegistry *system_modules(System *system) {
    if (system->modules == NULL) {
        system->modules = registry_create();
    }
    return system->modules;
}
