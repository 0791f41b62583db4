#include "fam/prims/standard_files.h"

#include "fam/prims/queue.h"
#include "lib/base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <unistd.h>

typedef struct {
    int descriptor;
    Queue *backlog; // shared if both lead to one place, which keeps them in order
} Outlet;

static struct {
    Outlet output, errors;
    Queue backlogs[2];
    Interrupt interrupt;
    size_t held; // all that `stdout` had buffered after the last standard_output_hold
} standard = {.output = {STDOUT_FILENO, &standard.backlogs[0]},
              .errors = {STDERR_FILENO, &standard.backlogs[1]}};

static int send_backlog(const Outlet *outlet) {
    Queue *backlog = outlet->backlog;
    size_t count;
    int error = descriptor_write(outlet->descriptor, queue_bytes(backlog), backlog->length, &count,
                                 standard.interrupt);
    queue_drop(backlog, error == EINTR ? count : backlog->length);
    return error;
}

static ssize_t write_outlet(void *cookie, const char *bytes, size_t length) {
    const Outlet *outlet = cookie;
    if (outlet == &standard.output) {
        standard.held = 0;
    }
    size_t count = 0;
    int error = send_backlog(outlet);
    if (error == 0) {
        error = descriptor_write(outlet->descriptor, bytes, length, &count, standard.interrupt);
    }
    if (error == EINTR) {
        error = queue_append(outlet->backlog, bytes + count, length - count) ? 0 : ENOMEM;
    }
    if (error != 0) {
        errno = error;
    }
    return (ssize_t)(error == 0 ? length : count);
}

static FILE *open_outlet(Outlet *outlet, int buffering) {
    FILE *file = fopencookie(outlet, "w", (cookie_io_functions_t){.write = write_outlet});
    if (file == NULL) {
        out_of_memory();
    }
    file->_fileno = outlet->descriptor; // readline and other libraries ask for it
    setvbuf(file, NULL, buffering, 0);
    return file;
}

// Each open takes the lowest free number.
static void fill_closed_descriptors(void) {
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        if (fcntl(descriptor, F_GETFD) < 0 &&
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY) < 0) {
            open("/", O_PATH);
        }
    }
}

void standard_files_open(void) {
    fill_closed_descriptors();
    struct stat output, errors;
    if (fstat(STDOUT_FILENO, &output) == 0 && fstat(STDERR_FILENO, &errors) == 0 &&
        is_same_inode(&output, &errors)) {
        standard.errors.backlog = standard.output.backlog;
    }
    stdout = open_outlet(&standard.output, isatty(STDOUT_FILENO) ? _IOLBF : _IOFBF);
    stderr = open_outlet(&standard.errors, _IONBF);
}

void standard_files_heed(Interrupt interrupt) {
    standard.interrupt = interrupt;
}

int standard_files_write(FILE *file, const char *bytes, size_t length) {
    bool is_written = length == 1 ? putc_unlocked(bytes[0], file) != EOF
                                  : fwrite_unlocked(bytes, 1, length, file) == length;
    return is_written ? 0 : errno;
}

bool standard_output_is_only_held(void) {
    return __fpending(stdout) == standard.held;
}

int standard_output_hold(const char *bytes, size_t length) {
    if (!standard_output_is_only_held() && fflush(stdout) != 0) {
        return errno;
    }
    int error = standard_files_write(stdout, bytes, length);
    standard.held = __fpending(stdout);
    return error;
}

void standard_output_drop_held(void) {
    if (standard_output_is_only_held()) {
        __fpurge(stdout);
        standard.held = 0;
    }
}

int standard_files_flush(void) {
    int error = fflush(stdout) != 0 ? errno : send_backlog(&standard.output);
    return error != 0 ? error : send_backlog(&standard.errors);
}

bool standard_output_is_stalled(void) {
    return standard.output.backlog->length > 0 &&
           standard.output.backlog != standard.errors.backlog;
}
