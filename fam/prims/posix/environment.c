// Who and where the process is: its numbers, its users and groups, and its system.
#include "fam/prims/posix/calls.h"

#include <grp.h>
#include <pwd.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/utsname.h>

Value primitive_posix_identity(Machine *machine, Value *arguments) {
    (void)arguments;
    Datum data[] = {{.number = getegid()}, {.number = geteuid()}, {.number = getgid()},
                    {.number = getpgrp()}, {.number = getpid()},  {.number = getppid()},
                    {.number = getuid()}};
    return make_data_block(machine, data, COUNT_OF(data));
}

static Value set_id(Machine *machine, Value integer, int (*call)(id_t)) {
    id_t id;
    return id_argument(machine, integer, &id) ? unit_result(machine, call(id))
                                              : fail_with_errno(machine, EINVAL);
}

Value primitive_posix_setuid(Machine *machine, Value *arguments) {
    return set_id(machine, arguments[0], setuid);
}

Value primitive_posix_setgid(Machine *machine, Value *arguments) {
    return set_id(machine, arguments[0], setgid);
}

Value primitive_posix_getgroups(Machine *machine, Value *arguments) {
    (void)arguments;
    int count = getgroups(0, NULL);
    gid_t *groups = NEW_ARRAY(gid_t, count + 1);
    count = getgroups(count, groups);
    Value list = VALUE_NIL;
    bool built = unit_result(machine, count) != NO_VALUE;
    heap_protect(&machine->heap, &list, 1);
    while (built && count-- > 0) {
        built = list_push(machine, &list, integer_from_wide(machine, groups[count]));
    }
    heap_unprotect(&machine->heap);
    free(groups);
    return built ? list : NO_VALUE;
}

Value primitive_posix_getlogin(Machine *machine, Value *arguments) {
    (void)arguments;
    errno = ENOENT;
    return string_result(machine, getlogin());
}

Value primitive_posix_environ(Machine *machine, Value *arguments) {
    (void)arguments;
    return environ != NULL ? make_string_list(machine, environ) : VALUE_NIL;
}

Value primitive_posix_uname(Machine *machine, Value *arguments) {
    (void)arguments;
    struct utsname names;
    if (uname(&names) != 0) {
        return fail_with_errno(machine, errno);
    }
    Datum data[] = {{.text = names.sysname},
                    {.text = names.nodename},
                    {.text = names.release},
                    {.text = names.version},
                    {.text = names.machine}};
    return make_data_block(machine, data, COUNT_OF(data));
}

static Datum time_datum(struct timeval time) {
    struct timespec finer;
    TIMEVAL_TO_TIMESPEC(&time, &finer);
    return (Datum){.number = nanoseconds_of(finer)};
}

Value primitive_posix_times(Machine *machine, Value *arguments) {
    (void)arguments;
    struct timespec now;
    struct rusage own, children;
    clock_gettime(CLOCK_MONOTONIC, &now);
    getrusage(RUSAGE_SELF, &own);
    getrusage(RUSAGE_CHILDREN, &children);
    Datum data[] = {{.number = nanoseconds_of(now)},
                    time_datum(own.ru_utime),
                    time_datum(own.ru_stime),
                    time_datum(children.ru_utime),
                    time_datum(children.ru_stime)};
    return make_data_block(machine, data, COUNT_OF(data));
}

Value primitive_posix_sysconf(Machine *machine, Value *arguments) {
    errno = 0;
    long limit = sysconf(int_argument(machine, arguments[0]));
    return limit < 0 && errno == 0 ? small_value(-1) : integer_result(machine, limit);
}

Value primitive_posix_user(Machine *machine, Value *arguments) {
    id_t id;
    const struct passwd *user = is_name(machine, arguments[0])
                                    ? getpwnam(name_argument(machine, arguments[0]))
                                : id_argument(machine, arguments[0], &id) ? getpwuid(id)
                                                                          : NULL;
    if (user == NULL) {
        return fail_with_errno(machine, ENOENT);
    }
    Datum data[] = {{.number = user->pw_gid},
                    {.text = user->pw_dir},
                    {.text = user->pw_name},
                    {.text = user->pw_shell},
                    {.number = user->pw_uid}};
    return make_data_block(machine, data, COUNT_OF(data));
}

Value primitive_posix_group(Machine *machine, Value *arguments) {
    id_t id;
    const struct group *group = is_name(machine, arguments[0])
                                    ? getgrnam(name_argument(machine, arguments[0]))
                                : id_argument(machine, arguments[0], &id) ? getgrgid(id)
                                                                          : NULL;
    if (group == NULL) {
        return fail_with_errno(machine, ENOENT);
    }
    Datum data[] = {{.number = group->gr_gid}, {.texts = group->gr_mem}, {.text = group->gr_name}};
    return make_data_block(machine, data, COUNT_OF(data));
}
