// What a running program has of the operating system: its arguments, standard streams, child
// processes and modules. Each part is set up on first use, to keep start-up quick.
//
// ML's `terminal` writes to C's `stdout`, so the top level prints there too and the two stay in
// order. Standard input has one buffer of its own, which the top level must read through
// system_read_line, never through `stdin`.
#ifndef FAM_SYSTEM_H
#define FAM_SYSTEM_H

#include "fam/machine.h"

typedef struct ModuleRegistry ModuleRegistry;

// STATUS_INTERRUPTED is no exit status, but a death by SIGINT.
enum { STATUS_SUCCESS = 0, STATUS_FAILURE = 1, STATUS_BAD_INPUT = 2, STATUS_INTERRUPTED = -1 };

// For machine_create and machine_destroy. The system may be destroyed before or after the heap.
System *system_create(Machine *machine);
void system_destroy(System *system);

void system_visit_roots(System *system, RootVisitor *visit, void *context);

// The strings are not copied.
void system_set_arguments(System *system, const char *program, int count, char *const *arguments);

// The words before the name of an uncaught exception, which an image carries. They are copied. Any
// further line is a plain failure's reason, a space, and all that is to be said of that one.
void system_set_failure_words(System *system, const char *words);
const char *system_failure_words(const System *system);
// Prints those words and the name of the machine's pending exception, as a line.
void system_print_exception(System *system, FILE *out);
// Prints a line on standard error, in order with standard output.
void system_print_message(System *system, const char *message);

typedef enum { READ_LINE, READ_END, READ_INTERRUPTED } ReadResult;

// Appends the next line of standard input, with its newline if it has one. Flushes standard output
// before it waits. A program that buffers standard input gives `set_input_action` a function, which
// is called first to hand back the string that it has not yet used.
ReadResult system_read_line(System *system, Text *line);
// The same, but a line that `key` ends instead is dropped, as READ_INTERRUPTED.
ReadResult system_read_line_unless(System *system, char key, Text *line);
// Reports that standard input cannot be read, and makes the exit status STATUS_BAD_INPUT.
void system_refuse_input(System *system, const char *reason);

// Flushes standard output, as is needed before writing to standard error.
void system_flush(System *system);
// Whether a write to standard output has failed. That is reported once, on standard error.
bool system_has_lost_output(const System *system);

bool system_has_channels(const System *system);

// Whether the program has left the cursor inside a line; forgets it.
bool system_take_unfinished_line(System *system);

// Ctrl-C: interrupts the machine. Safe in a signal handler.
void system_interrupt(System *system);
// Says that a top level has outlived any Ctrl-C so far, which is then not why the process ends.
void system_carry_on(System *system);

// Calls the function that the program gave to `set_exit_action`, and any that is set meanwhile. One
// that gives false, or raises an exception, turns a successful end into a failure.
void system_run_exit_actions(System *system);

// Delivers all pending output, and returns the status for the process. That is `status`, but
// STATUS_INTERRUPTED after a Ctrl-C that was not trapped, and STATUS_FAILURE in place of success if
// anything written to standard output or error was lost.
int system_finish(System *system, int status);
_Noreturn void end_process(int status);

// A program that calls `exit` ends the process from inside that primitive: its exit actions run,
// then `hook`, then system_finish.
void system_on_exit(System *system, void (*hook)(void *context), void *context);

// A compiler may raise the limit on the C stack, but the program and its children are to have the
// one that the system started with. This exchanges the two, before and after a run.
void system_swap_stack_limit(System *system);

// What the primitive `use_file` calls. It gives false with an exception pending.
typedef struct {
    bool (*use)(void *context, const char *path);
    void *context;
} UseHook;

UseHook system_swap_use_hook(System *system, UseHook hook);

ModuleRegistry *system_modules(System *system);

#endif
