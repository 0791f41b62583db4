// Files and directories. Where a path or a descriptor will do, a primitive takes either.
#include "fam/prims/posix/calls.h"

#include <dirent.h>
#include <fcntl.h>
#include <limits.h>

// As `ls -l` shows it.
static char kind_letter(mode_t mode) {
    return S_ISREG(mode)    ? '-'
           : S_ISDIR(mode)  ? 'd'
           : S_ISLNK(mode)  ? 'l'
           : S_ISFIFO(mode) ? 'p'
           : S_ISSOCK(mode) ? 's'
           : S_ISCHR(mode)  ? 'c'
           : S_ISBLK(mode)  ? 'b'
                            : '?';
}

Value primitive_posix_stat(Machine *machine, Value *arguments) {
    struct stat status;
    int flags = arguments[1] == VALUE_TRUE ? 0 : AT_SYMLINK_NOFOLLOW;
    int result = is_name(machine, arguments[0])
                     ? fstatat(AT_FDCWD, name_argument(machine, arguments[0]), &status, flags)
                     : fstat(int_argument(machine, arguments[0]), &status);
    if (result != 0) {
        return fail_with_errno(machine, errno);
    }
    Datum data[] = {{.number = nanoseconds_of(status.st_atim)},
                    {.number = nanoseconds_of(status.st_ctim)},
                    {.number = status.st_dev},
                    {.number = status.st_gid},
                    {.number = status.st_ino},
                    {.number = kind_letter(status.st_mode)},
                    {.number = status.st_mode & ALLPERMS},
                    {.number = nanoseconds_of(status.st_mtim)},
                    {.number = status.st_nlink},
                    {.number = status.st_size},
                    {.number = status.st_uid}};
    return make_data_block(machine, data, COUNT_OF(data));
}

Value primitive_posix_read_directory(Machine *machine, Value *arguments) {
    struct dirent64 entries[32];
    ssize_t size = getdents64(int_argument(machine, arguments[0]), entries, sizeof entries);
    if (size < 0) {
        return fail_with_errno(machine, errno);
    }
    char *names[sizeof entries / offsetof(struct dirent64, d_name) + 1];
    size_t count = 0;
    for (char *next = (char *)entries; next < (char *)entries + size;) {
        names[count++] = next + offsetof(struct dirent64, d_name);
        next += ((const struct dirent64 *)next)->d_reclen;
    }
    names[count] = NULL;
    return make_string_list(machine, names);
}

Value primitive_posix_chdir(Machine *machine, Value *arguments) {
    return unit_result(machine, chdir(name_argument(machine, arguments[0])));
}

Value primitive_posix_realpath(Machine *machine, Value *arguments) {
    char *path = realpath(name_argument(machine, arguments[0]), NULL);
    Value string = string_result(machine, path);
    free(path);
    return string;
}

Value primitive_posix_readlink(Machine *machine, Value *arguments) {
    char target[PATH_MAX];
    ssize_t length = readlink(name_argument(machine, arguments[0]), target, sizeof target);
    return length >= 0 ? machine_new_string(machine, target, (size_t)length)
                       : fail_with_errno(machine, errno);
}

static Value on_two_paths(Machine *machine, const Value *arguments,
                          int (*call)(const char *, const char *)) {
    return unit_result(
        machine, call(name_argument(machine, arguments[0]), name_argument(machine, arguments[1])));
}

Value primitive_posix_link(Machine *machine, Value *arguments) {
    return on_two_paths(machine, arguments, link);
}

Value primitive_posix_symlink(Machine *machine, Value *arguments) {
    return on_two_paths(machine, arguments, symlink);
}

Value primitive_posix_rename(Machine *machine, Value *arguments) {
    return on_two_paths(machine, arguments, rename);
}

static Value on_path_and_mode(Machine *machine, const Value *arguments,
                              int (*call)(const char *, mode_t)) {
    return unit_result(machine, call(name_argument(machine, arguments[0]),
                                     (mode_t)int_argument(machine, arguments[1])));
}

Value primitive_posix_mkdir(Machine *machine, Value *arguments) {
    return on_path_and_mode(machine, arguments, mkdir);
}

Value primitive_posix_mkfifo(Machine *machine, Value *arguments) {
    return on_path_and_mode(machine, arguments, mkfifo);
}

Value primitive_posix_chmod(Machine *machine, Value *arguments) {
    if (is_name(machine, arguments[0])) {
        return on_path_and_mode(machine, arguments, chmod);
    }
    return unit_result(machine, fchmod(int_argument(machine, arguments[0]),
                                       (mode_t)int_argument(machine, arguments[1])));
}

Value primitive_posix_chown(Machine *machine, Value *arguments) {
    id_t user, group;
    if (!id_argument(machine, arguments[1], &user) || !id_argument(machine, arguments[2], &group)) {
        return fail_with_errno(machine, EINVAL);
    }
    return unit_result(machine, is_name(machine, arguments[0])
                                    ? chown(name_argument(machine, arguments[0]), user, group)
                                    : fchown(int_argument(machine, arguments[0]), user, group));
}

Value primitive_posix_unlink(Machine *machine, Value *arguments) {
    return unit_result(machine, unlink(name_argument(machine, arguments[0])));
}

Value primitive_posix_rmdir(Machine *machine, Value *arguments) {
    return unit_result(machine, rmdir(name_argument(machine, arguments[0])));
}

Value primitive_posix_umask(Machine *machine, Value *arguments) {
    return integer_result(machine, umask((mode_t)int_argument(machine, arguments[0])));
}

Value primitive_posix_access(Machine *machine, Value *arguments) {
    if (access(name_argument(machine, arguments[0]), int_argument(machine, arguments[1])) == 0) {
        return VALUE_TRUE;
    }
    bool is_refusal = errno == ENOENT || errno == EACCES || errno == ENOTDIR || errno == ELOOP ||
                      errno == ENAMETOOLONG || errno == EROFS || errno == EPERM || errno == ETXTBSY;
    return is_refusal ? VALUE_FALSE : fail_with_errno(machine, errno);
}

Value primitive_posix_utime(Machine *machine, Value *arguments) {
    struct timespec times[2] = {{.tv_nsec = UTIME_NOW}, {.tv_nsec = UTIME_NOW}};
    for (size_t i = 0; arguments[1] != OPTION_NONE && i < COUNT_OF(times); i++) {
        Value pair = field_of(machine, arguments[1], 0);
        times[i] = time_argument(machine, field_of(machine, pair, i));
    }
    return unit_result(machine,
                       utimensat(AT_FDCWD, name_argument(machine, arguments[0]), times, 0));
}

Value primitive_posix_pathconf(Machine *machine, Value *arguments) {
    int property = int_argument(machine, arguments[1]);
    errno = 0;
    long limit = is_name(machine, arguments[0])
                     ? pathconf(name_argument(machine, arguments[0]), property)
                     : fpathconf(int_argument(machine, arguments[0]), property);
    return limit < 0 && errno == 0 ? small_value(-1) : integer_result(machine, limit);
}

Value primitive_posix_temporary_file(Machine *machine, Value *arguments) {
    Text path = {0};
    text_format(&path, "%sXXXXXX", name_argument(machine, arguments[0]));
    int descriptor = mkostemp(path.bytes, O_CLOEXEC);
    Value name = string_result(machine, descriptor >= 0 ? path.bytes : NULL);
    close_descriptor(&descriptor);
    text_free(&path);
    return name;
}
