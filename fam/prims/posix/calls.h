// What the POSIX primitives share. Each makes one system call, on numbers that posix_constant
// gives. On an error it raises the failure "SysErr" with the value (message, SOME number), or
// "interrupt" if Ctrl-C ended its wait.
//
// Times are integers of nanoseconds. An option is zero, or a block of one field.
#ifndef FAM_PRIMS_POSIX_CALLS_H
#define FAM_PRIMS_POSIX_CALLS_H

#include "fam/prims/integers.h"
#include "fam/prims/support.h"
#include "fam/system_state.h"

#include <errno.h>
#include <time.h>
#include <unistd.h>

enum { NANOSECONDS = 1000000000, OPTION_NONE = 0 };

static inline Interrupt interrupt_flag(const Machine *machine) {
    return &machine->heap.attention;
}

// The result of a call that may wait, made again after any signal but Ctrl-C.
#define PATIENTLY(machine, call)                                              \
    ({                                                                        \
        int64_t outcome;                                                      \
        do {                                                                  \
            errno = EINTR;                                                    \
            outcome = *interrupt_flag(machine) ? -1 : (call);                 \
        } while (outcome < 0 && errno == EINTR && !*interrupt_flag(machine)); \
        outcome;                                                              \
    })

Value fail_with_errno(Machine *machine, int error);
// `error` is zero or an errno value.
Value unit_unless(Machine *machine, int error);
// These take what a call has returned: a negative number or NULL says that errno is set.
Value unit_result(Machine *machine, int64_t result);
Value integer_result(Machine *machine, int64_t result);
Value string_result(Machine *machine, const char *result);

// A number that does not fit becomes the nearest that does, which the system will refuse.
int64_t long_argument(const Machine *machine, Value integer);
int int_argument(const Machine *machine, Value integer);
struct timespec time_argument(const Machine *machine, Value nanoseconds);
// Good until the next allocation. One with a NUL in it becomes "", which names nothing.
const char *name_argument(const Machine *machine, Value string);
// Of a user or group. False if it is out of range.
bool id_argument(const Machine *machine, Value integer, id_t *id);

// For an argument that may be a name or a number.
static inline bool is_name(const Machine *machine, Value value) {
    return !is_small(value) && object_kind(machine->base, value) == KIND_STRING;
}

static inline Value field_of(const Machine *machine, Value block, size_t index) {
    return object_fields(machine->base, block)[index];
}

static inline Wide nanoseconds_of(struct timespec time) {
    return (Wide)time.tv_sec * NANOSECONDS + time.tv_nsec;
}

// A string if `text` is set, a list of them if `texts` is, and otherwise a number.
typedef struct {
    Wide number;
    const char *text;
    size_t length;      // of `text`; zero if a NUL ends it
    char *const *texts; // ends with NULL
} Datum;

// A tuple, or a record if the data are in the order of their labels.
Value make_data_block(Machine *machine, const Datum *data, size_t count);
Value make_string_list(Machine *machine, char *const *texts);

#endif
