#include "fam/prims/descriptors.h"

#include "lib/base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <unistd.h>

static bool is_pending(Interrupt interrupt) {
    return interrupt != ANY_SIGNAL && *interrupt;
}

// Whether a system call was cut short by a signal that is no concern of the program's.
static bool is_stray_signal(int error, Interrupt interrupt) {
    return error == EINTR && interrupt != ANY_SIGNAL && !*interrupt;
}

sigset_t block_signal(int number) {
    sigset_t only, previous;
    sigemptyset(&only);
    sigaddset(&only, number);
    sigprocmask(SIG_BLOCK, &only, &previous);
    return previous;
}

void forget_signal(int number) {
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, number);
    sigtimedwait(&only, NULL, &(struct timespec){0});
}

int descriptors_wait(struct pollfd *watched, size_t count, int milliseconds, Interrupt interrupt) {
    if (milliseconds != FOR_EVER) {
        return poll(watched, count, milliseconds) >= 0 || errno == EINTR ? 0 : errno;
    }
    // SIGINT is held back between the check and the wait, or it could fall there and be missed.
    sigset_t usual = block_signal(SIGINT);
    int error;
    do {
        error = is_pending(interrupt) ? EINTR : ppoll(watched, count, NULL, &usual) < 0 ? errno : 0;
    } while (is_stray_signal(error, interrupt));
    sigprocmask(SIG_SETMASK, &usual, NULL);
    return error;
}

static int wait_until(int descriptor, short event, Interrupt interrupt) {
    struct pollfd watched = {.fd = descriptor, .events = event};
    return descriptors_wait(&watched, 1, FOR_EVER, interrupt);
}

int descriptor_open(const char *path, int flags, mode_t mode, int *descriptor,
                    Interrupt interrupt) {
    int error;
    do {
        *descriptor = open(path, flags | O_CLOEXEC | O_NOCTTY, mode);
        error = *descriptor < 0 ? errno : 0;
    } while (is_stray_signal(error, interrupt));
    return error;
}

int descriptor_read(int descriptor, void *bytes, size_t room, size_t *count, Interrupt interrupt) {
    *count = 0;
    int error = is_pending(interrupt) ? EINTR : 0;
    while (error == 0 || is_stray_signal(error, interrupt)) {
        ssize_t result = read(descriptor, bytes, room);
        if (result >= 0) {
            *count = (size_t)result;
            return 0;
        }
        error = errno == EAGAIN ? wait_until(descriptor, POLLIN, interrupt) : errno;
    }
    return error;
}

// How much may be written without waiting.
static size_t ready_room(int descriptor) {
    return poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, 0) > 0 ? PIPE_BUF : 0;
}

int descriptor_write(int descriptor, const void *bytes, size_t length, size_t *count,
                     Interrupt interrupt) {
    int error = 0;
    for (*count = 0; *count < length && (error == 0 || is_stray_signal(error, interrupt));) {
        size_t room = is_pending(interrupt) ? ready_room(descriptor) : length;
        if (room == 0) {
            return EINTR;
        }
        ssize_t result =
            write(descriptor, (const char *)bytes + *count, MIN(room, length - *count));
        *count += (size_t)MAX(result, 0);
        error = result >= 0       ? 0
                : errno == EAGAIN ? wait_until(descriptor, POLLOUT, interrupt)
                                  : errno;
    }
    return error;
}

void close_descriptor(int *descriptor) {
    if (*descriptor != NO_DESCRIPTOR) {
        close(*descriptor);
        *descriptor = NO_DESCRIPTOR;
    }
}
