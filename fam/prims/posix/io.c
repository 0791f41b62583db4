// Open descriptors. Those of standard input and output keep in step with the machine's buffers for
// them: see fam/system.h.
#include "fam/prims/posix/calls.h"
#include "fam/prims/standard_files.h"

#include <fcntl.h>

static Queue *input_buffer(const Machine *machine) {
    return &machine->system->streams.terminal.arrived;
}

static bool has_buffered_input(const Machine *machine, int descriptor) {
    return descriptor == STDIN_FILENO && input_buffer(machine)->length > 0;
}

// The descriptor, once nothing that was written before can come after what is done to it.
static int settled_descriptor(Machine *machine, Value integer) {
    int descriptor = int_argument(machine, integer);
    if (descriptor == STDIN_FILENO || descriptor == STDOUT_FILENO ||
        (descriptor == STDERR_FILENO && !standard_output_is_only_held())) {
        system_flush(machine->system);
    }
    return descriptor;
}

// The same, for one that is about to lose its file or its place in it.
static int released_descriptor(Machine *machine, Value integer) {
    int descriptor = settled_descriptor(machine, integer);
    if (has_buffered_input(machine, descriptor)) {
        lseek(descriptor, -(off_t)input_buffer(machine)->length, SEEK_CUR);
        queue_free(input_buffer(machine));
    }
    return descriptor;
}

static void note_written(Machine *machine, const char *bytes, size_t length) {
    if (length > 0) {
        machine->system->streams.line_is_unfinished = bytes[length - 1] != '\n';
    }
}

Value primitive_standard_output(Machine *machine, Value *arguments) {
    bool is_byte = is_small(arguments[0]);
    char byte = (char)small_number(arguments[0]);
    const char *bytes = is_byte ? &byte : string_bytes(machine->base, arguments[0]);
    size_t length = is_byte ? 1 : object_length(machine->base, arguments[0]);
    int error = standard_output_hold(bytes, length);
    note_written(machine, bytes, length);
    if (error == 0 && arguments[1] == VALUE_TRUE) {
        error = standard_files_flush();
    }
    if (error != 0) {
        clearerr(stdout); // it is the program that is told
    }
    return unit_unless(machine, error);
}

Value primitive_standard_output_drop(Machine *machine, Value *arguments) {
    (void)machine;
    (void)arguments;
    standard_output_drop_held();
    return VALUE_UNIT;
}

Value primitive_posix_open(Machine *machine, Value *arguments) {
    const char *path = name_argument(machine, arguments[0]);
    int flags = int_argument(machine, arguments[1]);
    mode_t mode = (mode_t)int_argument(machine, arguments[2]);
    system_flush(machine->system); // the file may be where standard output goes
    return integer_result(machine, PATIENTLY(machine, open(path, flags, mode)));
}

Value primitive_posix_close(Machine *machine, Value *arguments) {
    return unit_result(machine, close(released_descriptor(machine, arguments[0])));
}

static Value take_buffered_input(Machine *machine, size_t most) {
    Queue *buffer = input_buffer(machine);
    size_t count = MIN(most, buffer->length);
    Value string = machine_new_string(machine, queue_bytes(buffer), count);
    queue_drop(buffer, string != NO_VALUE ? count : 0);
    return string;
}

Value primitive_posix_read(Machine *machine, Value *arguments) {
    int descriptor = settled_descriptor(machine, arguments[0]);
    int64_t wanted = long_argument(machine, arguments[1]);
    if (wanted < 0) {
        return machine_fail(machine, "Size");
    }
    size_t room = (size_t)MIN(wanted, SMALL_MAX), count = 0;
    if (has_buffered_input(machine, descriptor)) {
        return take_buffered_input(machine, room);
    }
    char *bytes = malloc(room + 1);
    int error = ENOMEM;
    if (bytes != NULL && arguments[2] == VALUE_TRUE) {
        error = descriptor_read(descriptor, bytes, room, &count, interrupt_flag(machine));
    } else if (bytes != NULL) {
        int64_t result = PATIENTLY(machine, read(descriptor, bytes, room));
        error = result < 0 ? errno : 0;
        count = (size_t)MAX(result, 0);
    }
    if (descriptor == STDIN_FILENO && count > 0 && isatty(descriptor)) {
        note_written(machine, bytes, count); // by the terminal's echo
    }
    Value string =
        error == 0 ? machine_new_string(machine, bytes, count) : fail_with_errno(machine, error);
    free(bytes);
    return string;
}

static int write_bytes(Machine *machine, int descriptor, const char *bytes, size_t length,
                       bool waits, size_t *count) {
    if (waits) {
        return descriptor_write(descriptor, bytes, length, count, interrupt_flag(machine));
    }
    int64_t result = PATIENTLY(machine, write(descriptor, bytes, length));
    *count = (size_t)MAX(result, 0);
    return result < 0 ? errno : 0;
}

// Only the loss of standard output's or error's reader ends the process with SIGPIPE.
Value primitive_posix_write(Machine *machine, Value *arguments) {
    int descriptor = settled_descriptor(machine, arguments[0]);
    Value source = field_of(machine, arguments[1], 0);
    int64_t start = int_argument(machine, field_of(machine, arguments[1], 1));
    int64_t length = int_argument(machine, field_of(machine, arguments[1], 2));
    if (start < 0 || length < 0 || start + length > object_length(machine->base, source)) {
        return machine_fail(machine, "Subscript");
    }
    const char *bytes = string_bytes(machine->base, source) + start;
    bool waits = arguments[2] == VALUE_TRUE;
    size_t count;
    int error;
    if (descriptor == STDOUT_FILENO || descriptor == STDERR_FILENO) {
        error = write_bytes(machine, descriptor, bytes, (size_t)length, waits, &count);
        note_written(machine, bytes, count);
    } else {
        sigset_t usual = block_signal(SIGPIPE);
        error = write_bytes(machine, descriptor, bytes, (size_t)length, waits, &count);
        if (count < (size_t)length) {
            forget_signal(SIGPIPE);
        }
        sigprocmask(SIG_SETMASK, &usual, NULL);
    }
    // After some bytes have gone, the error is left for the next write to meet.
    return error == 0 || count > 0 ? small_value((int32_t)count) : fail_with_errno(machine, error);
}

Value primitive_posix_pipe(Machine *machine, Value *arguments) {
    int ends[2];
    if (pipe2(ends, int_argument(machine, arguments[0])) != 0) {
        return fail_with_errno(machine, errno);
    }
    return make_data_block(machine, (Datum[]){{.number = ends[0]}, {.number = ends[1]}}, 2);
}

Value primitive_posix_dup2(Machine *machine, Value *arguments) {
    int old = int_argument(machine, arguments[0]);
    bool is_replaced = old != int_argument(machine, arguments[1]) && fcntl(old, F_GETFD) >= 0;
    int new = is_replaced ? released_descriptor(machine, arguments[1])
                          : int_argument(machine, arguments[1]);
    return unit_result(machine, dup2(old, new));
}

Value primitive_posix_fcntl(Machine *machine, Value *arguments) {
    int command = int_argument(machine, arguments[1]);
    if (command != F_DUPFD && command != F_GETFD && command != F_SETFD && command != F_GETFL &&
        command != F_SETFL) {
        return fail_with_errno(machine, EINVAL);
    }
    return integer_result(machine, fcntl(int_argument(machine, arguments[0]), command,
                                         int_argument(machine, arguments[2])));
}

Value primitive_posix_lseek(Machine *machine, Value *arguments) {
    int descriptor = int_argument(machine, arguments[0]);
    if (has_buffered_input(machine, descriptor) && lseek(descriptor, 0, SEEK_CUR) < 0) {
        return fail_with_errno(machine, errno); // a pipe must keep what has been read from it
    }
    return integer_result(machine, lseek(released_descriptor(machine, arguments[0]),
                                         long_argument(machine, arguments[1]),
                                         int_argument(machine, arguments[2])));
}

Value primitive_posix_fsync(Machine *machine, Value *arguments) {
    return unit_result(machine, fsync(settled_descriptor(machine, arguments[0])));
}

Value primitive_posix_ftruncate(Machine *machine, Value *arguments) {
    return unit_result(machine, ftruncate(settled_descriptor(machine, arguments[0]),
                                          long_argument(machine, arguments[1])));
}

Value primitive_posix_lock(Machine *machine, Value *arguments) {
    int descriptor = int_argument(machine, arguments[0]);
    int command = int_argument(machine, arguments[1]);
    if (command != F_GETLK && command != F_SETLK && command != F_SETLKW) {
        return fail_with_errno(machine, EINVAL);
    }
    const Value *fields = object_fields(machine->base, arguments[2]);
    struct flock lock = {.l_type = (short)int_argument(machine, fields[0]),
                         .l_whence = (short)int_argument(machine, fields[1]),
                         .l_start = long_argument(machine, fields[2]),
                         .l_len = long_argument(machine, fields[3])};
    if (PATIENTLY(machine, fcntl(descriptor, command, &lock)) < 0) {
        return fail_with_errno(machine, errno);
    }
    Datum data[] = {{.number = lock.l_type},
                    {.number = lock.l_whence},
                    {.number = lock.l_start},
                    {.number = lock.l_len},
                    {.number = lock.l_pid}};
    return make_data_block(machine, data, COUNT_OF(data));
}

static int poll_for(Machine *machine, struct pollfd *watched, size_t count,
                    struct timespec timeout) {
    sigset_t usual = block_signal(SIGINT); // or it could fall between the check and the wait
    int error = PATIENTLY(machine, ppoll(watched, count, &timeout, &usual)) < 0 ? errno : 0;
    sigprocmask(SIG_SETMASK, &usual, NULL);
    return error;
}

static Value list_events(Machine *machine, const struct pollfd *watched, size_t count) {
    Value list = VALUE_NIL;
    bool built = true;
    heap_protect(&machine->heap, &list, 1);
    while (built && count-- > 0) {
        int buffered = has_buffered_input(machine, watched[count].fd) ? POLLIN : 0;
        int events = watched[count].revents | (watched[count].events & buffered);
        built = list_push(machine, &list, small_value(events));
    }
    heap_unprotect(&machine->heap);
    return built ? list : NO_VALUE;
}

Value primitive_posix_poll(Machine *machine, Value *arguments) {
    size_t count = list_length(machine->base, arguments[0]);
    struct pollfd *watched = calloc(count + 1, sizeof *watched);
    if (watched == NULL) {
        return fail_with_errno(machine, ENOMEM);
    }
    bool is_ready = false;
    Value list = arguments[0];
    for (size_t i = 0; i < count; i++, list = list_tail(machine->base, list)) {
        const Value *pair = object_fields(machine->base, list_head(machine->base, list));
        watched[i].fd = int_argument(machine, pair[0]);
        watched[i].events = (short)int_argument(machine, pair[1]);
        is_ready |= (watched[i].events & POLLIN) && has_buffered_input(machine, watched[i].fd);
    }
    system_flush(machine->system);
    int error;
    if (is_ready) {
        error = poll_for(machine, watched, count, (struct timespec){0});
    } else if (arguments[1] == OPTION_NONE) {
        error = descriptors_wait(watched, count, FOR_EVER, interrupt_flag(machine));
    } else {
        struct timespec timeout = time_argument(machine, field_of(machine, arguments[1], 0));
        error =
            poll_for(machine, watched, count, timeout.tv_sec >= 0 ? timeout : (struct timespec){0});
    }
    Value events =
        error == 0 ? list_events(machine, watched, count) : fail_with_errno(machine, error);
    free(watched);
    return events;
}
