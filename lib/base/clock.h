#ifndef LIB_BASE_CLOCK_H
#define LIB_BASE_CLOCK_H

#include <time.h>

static inline double read_clock(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

// Seconds on a clock that only goes forward.
static inline double clock_seconds(void) {
    return read_clock(CLOCK_MONOTONIC);
}

// Seconds that this process has run. Reading them is a system call.
static inline double cpu_seconds(void) {
    return read_clock(CLOCK_PROCESS_CPUTIME_ID);
}

#endif
