// Starting, signalling and waiting for processes. What C's `stdout` holds is sent first, so that it
// is neither lost, repeated nor overtaken.
#include "fam/prims/posix/calls.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>

// A status is an exit code, or one of these plus a signal.
enum { KILLED_STATUS = 256, STOPPED_STATUS = 512 };

// Its strings are in the heap, so it is good until the next allocation.
typedef struct {
    const char *path;
    char **words, **environment;
} Command;

// Gives zero or an errno value.
static int list_strings(const Machine *machine, Value list, char ***strings) {
    *strings = calloc(list_length(machine->base, list) + 1, sizeof **strings);
    if (*strings == NULL) {
        return ENOMEM;
    }
    for (char **next = *strings; list != VALUE_NIL; list = list_tail(machine->base, list)) {
        if ((*next++ = (char *)c_string(machine->base, list_head(machine->base, list))) == NULL) {
            return EINVAL;
        }
    }
    return 0;
}

static int prepare_command(Machine *machine, const Value *arguments, Command *command) {
    system_flush(machine->system);
    *command = (Command){.path = name_argument(machine, arguments[0])};
    int error = list_strings(machine, arguments[1], &command->words);
    return error != 0 ? error : list_strings(machine, arguments[2], &command->environment);
}

static void free_command(Command *command) {
    free(command->words);
    free(command->environment);
}

Value primitive_posix_fork(Machine *machine, Value *arguments) {
    (void)arguments;
    system_flush(machine->system);
    return integer_result(machine, PATIENTLY(machine, fork()));
}

Value primitive_posix_exec(Machine *machine, Value *arguments) {
    Command command;
    int error = prepare_command(machine, arguments, &command);
    if (error == 0) {
        (arguments[3] == VALUE_TRUE ? execvpe : execve)(command.path, command.words,
                                                        command.environment);
        error = errno;
    }
    free_command(&command);
    return fail_with_errno(machine, error);
}

Value primitive_posix_spawn(Machine *machine, Value *arguments) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    int target = STDIN_FILENO;
    for (Value list = arguments[3]; list != VALUE_NIL; list = list_tail(machine->base, list)) {
        int source = int_argument(machine, list_head(machine->base, list));
        posix_spawn_file_actions_adddup2(&actions, source, target++);
    }
    Command command;
    pid_t child = 0;
    int error = prepare_command(machine, arguments, &command);
    // POSIX lets a spawn succeed and its child exit with 127 instead, as happens under QEMU.
    if (error == 0 && faccessat(AT_FDCWD, command.path, X_OK, AT_EACCESS) != 0) {
        error = errno;
    }
    if (error == 0) {
        error =
            posix_spawn(&child, command.path, &actions, NULL, command.words, command.environment);
    }
    free_command(&command);
    posix_spawn_file_actions_destroy(&actions);
    return error == 0 ? integer_result(machine, child) : fail_with_errno(machine, error);
}

Value primitive_posix_waitpid(Machine *machine, Value *arguments) {
    int which = int_argument(machine, arguments[0]), flags = int_argument(machine, arguments[1]);
    int status = 0;
    system_flush(machine->system);
    int64_t child = PATIENTLY(machine, waitpid(which, &status, flags));
    if (child < 0) {
        return fail_with_errno(machine, errno);
    }
    int code = WIFSIGNALED(status)  ? KILLED_STATUS + WTERMSIG(status)
               : WIFSTOPPED(status) ? STOPPED_STATUS + WSTOPSIG(status)
                                    : WEXITSTATUS(status);
    return make_data_block(machine, (Datum[]){{.number = child}, {.number = code}}, 2);
}

Value primitive_posix_kill(Machine *machine, Value *arguments) {
    system_flush(machine->system); // the signal may be for this process
    return unit_result(
        machine, kill(int_argument(machine, arguments[0]), int_argument(machine, arguments[1])));
}

Value primitive_posix_alarm(Machine *machine, Value *arguments) {
    int seconds = int_argument(machine, arguments[0]);
    return integer_result(machine, alarm((unsigned)MAX(seconds, 0)));
}

Value primitive_posix_setsid(Machine *machine, Value *arguments) {
    (void)arguments;
    return integer_result(machine, setsid());
}

Value primitive_posix_setpgid(Machine *machine, Value *arguments) {
    return unit_result(
        machine, setpgid(int_argument(machine, arguments[0]), int_argument(machine, arguments[1])));
}
