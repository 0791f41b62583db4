// What a program can ask of its process: arguments, environment, clocks, and an end.
#include "fam/system_state.h"

#include "fam/prims/integers.h"
#include "fam/prims/support.h"

#include <time.h>

enum { MICROSECONDS = 1000000, NANOSECONDS_IN_MICROSECOND = 1000, MAX_STATUS = 255 };

static Value from_c_string(Machine *machine, const char *string) {
    return machine_new_string(machine, string, strlen(string));
}

Value primitive_program_name(Machine *machine, Value *arguments) {
    (void)arguments;
    return from_c_string(machine, machine->system->program);
}

Value primitive_program_arguments(Machine *machine, Value *arguments) {
    (void)arguments;
    const System *system = machine->system;
    Value list = VALUE_NIL;
    bool built = true;
    heap_protect(&machine->heap, &list, 1);
    for (int i = system->argument_count; built && i-- > 0;) {
        built = list_push(machine, &list, from_c_string(machine, system->arguments[i]));
    }
    heap_unprotect(&machine->heap);
    return built ? list : NO_VALUE;
}

Value primitive_getenv(Machine *machine, Value *arguments) {
    const char *name = c_string(machine->base, arguments[0]);
    const char *value = name != NULL ? getenv(name) : NULL;
    return value != NULL ? from_c_string(machine, value) : machine_fail(machine, "getenv");
}

Value primitive_use_file(Machine *machine, Value *arguments) {
    UseHook hook = machine->system->use_hook;
    const char *name = c_string(machine->base, arguments[0]);
    if (hook.use == NULL || name == NULL) {
        system_print_message(machine->system,
                             name ? "error: an image has no compiler, so it cannot call use"
                                  : "error: a file's name cannot hold a NUL");
        return machine_fail(machine, "use");
    }
    char *path = copy_string(name);
    bool is_done = hook.use(hook.context, path);
    free(path);
    return is_done ? VALUE_UNIT : NO_VALUE;
}

// Unix keeps the low eight bits of a status, which must not turn a failure into success.
static int exit_status(Value integer) {
    int status = is_small(integer) ? small_number(integer) & MAX_STATUS : 0;
    return status == 0 && integer != small_value(0) ? MAX_STATUS : status;
}

Value primitive_exit(Machine *machine, Value *arguments) {
    System *system = machine->system;
    int status = exit_status(arguments[0]);
    system_run_exit_actions(system);
    if (system->exit_hook != NULL) {
        system->exit_hook(system->exit_context);
    }
    status = system_finish(system, status);
    block_signal(SIGINT);     // its handler would reach for the machine
    machine_destroy(machine); // nothing returns into it
    end_process(status);
}

Value primitive_set_exit_action(Machine *machine, Value *arguments) {
    machine->system->exit_action = arguments[0];
    return VALUE_UNIT;
}

Value primitive_set_input_action(Machine *machine, Value *arguments) {
    machine->system->input_action = arguments[0];
    return VALUE_UNIT;
}

static Value microseconds_on(Machine *machine, clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return integer_from_wide(machine, (Wide)now.tv_sec * MICROSECONDS +
                                          now.tv_nsec / NANOSECONDS_IN_MICROSECOND);
}

Value primitive_cpu_time(Machine *machine, Value *arguments) {
    (void)arguments;
    return microseconds_on(machine, CLOCK_PROCESS_CPUTIME_ID);
}

Value primitive_wall_time(Machine *machine, Value *arguments) {
    (void)arguments;
    return microseconds_on(machine, CLOCK_REALTIME);
}
