// What this process has spent, in microseconds, and what libc knows of the local time zone.
#include "fam/prims/integers.h"
#include "lib/base/clock.h"

#include <sys/resource.h>

enum { MICROSECONDS = 1000000, NONE = 0 };

static Value from_timeval(Machine *machine, struct timeval time) {
    return integer_from_wide(machine, (Wide)time.tv_sec * MICROSECONDS + time.tv_usec);
}

static Value from_seconds(Machine *machine, double seconds) {
    return integer_from_wide(machine, (int64_t)(seconds * MICROSECONDS));
}

static struct rusage own_usage(void) {
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
    return usage;
}

Value primitive_user_time(Machine *machine, Value *arguments) {
    (void)arguments;
    return from_timeval(machine, own_usage().ru_utime);
}

Value primitive_system_time(Machine *machine, Value *arguments) {
    (void)arguments;
    return from_timeval(machine, own_usage().ru_stime);
}

Value primitive_collector_time(Machine *machine, Value *arguments) {
    (void)arguments;
    return from_seconds(machine, machine->heap.stats.seconds);
}

Value primitive_elapsed_time(Machine *machine, Value *arguments) {
    (void)arguments;
    return from_seconds(machine, clock_seconds() - machine->start_seconds);
}

// NO_VALUE if a field is.
static Value new_block(Machine *machine, Value *fields, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (fields[i] == NO_VALUE) {
            return NO_VALUE;
        }
    }
    heap_protect(&machine->heap, fields, count);
    Value block = machine_new_object(machine, KIND_BLOCK, count, 0);
    heap_unprotect(&machine->heap);
    if (block != NO_VALUE) {
        memcpy(object_fields(machine->base, block), fields, count * sizeof(Value));
    }
    return block;
}

static Value some(Machine *machine, Value value) {
    return new_block(machine, &value, 1);
}

Value primitive_local_zone(Machine *machine, Value *arguments) {
    int64_t seconds;
    struct tm local;
    tzset();
    if (!read_int64(machine->base, arguments[0], &seconds) ||
        localtime_r(&(time_t){seconds}, &local) == NULL) {
        return NONE;
    }
    Value fields[] = {small_value((int32_t)local.tm_gmtoff), boolean_value(local.tm_isdst > 0),
                      machine_new_string(machine, local.tm_zone, strlen(local.tm_zone))};
    return some(machine, new_block(machine, fields, COUNT_OF(fields)));
}

Value primitive_local_instant(Machine *machine, Value *arguments) {
    int64_t seconds;
    struct tm local;
    if (!read_int64(machine->base, arguments[0], &seconds) ||
        gmtime_r(&(time_t){seconds}, &local) == NULL) {
        return NONE;
    }
    Value is_summer = arguments[1];
    local.tm_isdst =
        is_summer == NONE ? -1 : object_fields(machine->base, is_summer)[0] == VALUE_TRUE;
    // The result for failure is also an instant, but only success sets the weekday.
    local.tm_wday = -1;
    time_t instant = mktime(&local);
    return local.tm_wday < 0 ? NONE : some(machine, integer_from_wide(machine, instant));
}
