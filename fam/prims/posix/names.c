// The host's numbers, by their names in C, so that neither the library nor an image holds any.
#include "fam/prims/posix/calls.h"

#include <fcntl.h>
#include <limits.h>
#include <sys/wait.h>
#include <termios.h>

// The names lie in the table itself, which then needs no relocation at start-up.
// clang-format off
#define C(name) {#name, name}
static const struct {
    char name[24];
    int number;
} constants[] = {
    C(O_RDONLY), C(O_WRONLY), C(O_RDWR), C(O_ACCMODE), C(O_APPEND), C(O_CLOEXEC), C(O_CREAT),
    C(O_DIRECTORY), C(O_EXCL), C(O_NOCTTY), C(O_NONBLOCK), C(O_SYNC), C(O_TRUNC),

    C(F_DUPFD), C(F_GETFD), C(F_SETFD), C(F_GETFL), C(F_SETFL), C(FD_CLOEXEC), C(F_GETLK),
    C(F_SETLK), C(F_SETLKW), C(F_RDLCK), C(F_WRLCK), C(F_UNLCK), C(SEEK_SET), C(SEEK_CUR),
    C(SEEK_END), C(R_OK), C(W_OK), C(X_OK),

    C(POLLIN), C(POLLOUT), C(POLLPRI), C(POLLERR), C(POLLHUP), C(POLLNVAL), C(PIPE_BUF), C(WNOHANG),
    C(WUNTRACED),

    C(EACCES), C(EAGAIN), C(EBADF), C(EBADMSG), C(EBUSY), C(ECANCELED), C(ECHILD), C(EDEADLK),
    C(EDOM), C(EEXIST), C(EFAULT), C(EFBIG), C(EINPROGRESS), C(EINTR), C(EINVAL), C(EIO), C(EISDIR),
    C(ELOOP), C(EMFILE), C(EMLINK), C(EMSGSIZE), C(ENAMETOOLONG), C(ENFILE), C(ENODEV), C(ENOENT),
    C(ENOEXEC), C(ENOLCK), C(ENOMEM), C(ENOSPC), C(ENOSYS), C(ENOTDIR), C(ENOTEMPTY), C(ENOTSUP),
    C(ENOTTY), C(ENXIO), C(EPERM), C(EPIPE), C(ERANGE), C(EROFS), C(ESPIPE), C(ESRCH), C(E2BIG),
    C(EXDEV),

    C(SIGABRT), C(SIGALRM), C(SIGBUS), C(SIGFPE), C(SIGHUP), C(SIGILL), C(SIGINT), C(SIGKILL),
    C(SIGPIPE), C(SIGQUIT), C(SIGSEGV), C(SIGTERM), C(SIGUSR1), C(SIGUSR2), C(SIGCHLD), C(SIGCONT),
    C(SIGSTOP), C(SIGTSTP), C(SIGTTIN), C(SIGTTOU),

    C(_SC_ARG_MAX), C(_SC_CHILD_MAX), C(_SC_CLK_TCK), C(_SC_NGROUPS_MAX), C(_SC_OPEN_MAX),
    C(_SC_STREAM_MAX), C(_SC_TZNAME_MAX), C(_SC_JOB_CONTROL), C(_SC_SAVED_IDS), C(_SC_VERSION),
    C(_SC_PAGESIZE), C(_SC_PAGE_SIZE), C(_SC_NPROCESSORS_CONF), C(_SC_NPROCESSORS_ONLN),
    C(_SC_PHYS_PAGES), C(_SC_LINE_MAX), C(_SC_LOGIN_NAME_MAX), C(_SC_HOST_NAME_MAX),

    C(_PC_CHOWN_RESTRICTED), C(_PC_LINK_MAX), C(_PC_MAX_CANON), C(_PC_MAX_INPUT), C(_PC_NAME_MAX),
    C(_PC_NO_TRUNC), C(_PC_PATH_MAX), C(_PC_PIPE_BUF), C(_PC_VDISABLE), C(_PC_ASYNC_IO),
    C(_PC_SYNC_IO), C(_PC_PRIO_IO), C(_PC_FILESIZEBITS), C(_PC_SYMLINK_MAX),

    C(VEOF), C(VEOL), C(VERASE), C(VINTR), C(VKILL), C(VMIN), C(VQUIT), C(VSUSP), C(VTIME),
    C(VSTART), C(VSTOP), C(NCCS),

    C(BRKINT), C(ICRNL), C(IGNBRK), C(IGNCR), C(IGNPAR), C(INLCR), C(INPCK), C(ISTRIP), C(IXOFF),
    C(IXON), C(PARMRK), C(OPOST), C(CLOCAL), C(CREAD), C(CS5), C(CS6), C(CS7), C(CS8), C(CSIZE),
    C(CSTOPB), C(HUPCL), C(PARENB), C(PARODD), C(ECHO), C(ECHOE), C(ECHOK), C(ECHONL), C(ICANON),
    C(IEXTEN), C(ISIG), C(NOFLSH), C(TOSTOP),

    C(B0), C(B50), C(B75), C(B110), C(B134), C(B150), C(B200), C(B300), C(B600), C(B1200), C(B1800),
    C(B2400), C(B4800), C(B9600), C(B19200), C(B38400),

    C(TCSANOW), C(TCSADRAIN), C(TCSAFLUSH), C(TCOOFF), C(TCOON), C(TCIOFF), C(TCION), C(TCIFLUSH),
    C(TCOFLUSH), C(TCIOFLUSH),
};
#undef C
// clang-format on

Value primitive_posix_constant(Machine *machine, Value *arguments) {
    const char *name = name_argument(machine, arguments[0]);
    for (size_t i = 0; i < COUNT_OF(constants); i++) {
        if (strcmp(constants[i].name, name) == 0) {
            return integer_from_wide(machine, constants[i].number);
        }
    }
    return fail_with_errno(machine, EINVAL);
}

Value primitive_posix_error_name(Machine *machine, Value *arguments) {
    int error = int_argument(machine, arguments[0]);
    const char *name = error == ENOTSUP ? "ENOTSUP" : error > 0 ? strerrorname_np(error) : NULL;
    return string_result(machine, name != NULL ? name : "");
}

Value primitive_posix_error_message(Machine *machine, Value *arguments) {
    return string_result(machine, strerror(int_argument(machine, arguments[0])));
}
