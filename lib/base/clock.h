#ifndef LIB_BASE_CLOCK_H
#define LIB_BASE_CLOCK_H

#include <time.h>

// Seconds on a clock that only goes forward.
static inline double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

#endif
