#include "lib/base/quota.h"

#include "lib/base/memory.h"

#include <fcntl.h>
#include <limits.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    UNCHECKED_BYTES = 2 << 20,
    // Of the quota: for the kernel's records, and what has been granted but not yet touched.
    SPARE_FRACTION = 10,
    NUMBERS_SIZE = 64,
};

// It is empty if there is no such file. Nothing here allocates, since the allocator asks us.
static char *read_opening(const char *path, char *buffer, size_t size) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    ssize_t length = descriptor >= 0 ? read(descriptor, buffer, size - 1) : 0;
    if (descriptor >= 0) {
        close(descriptor);
    }
    buffer[MAX(length, 0)] = '\0';
    return buffer;
}

// For no limit, version 2 writes "max" and version 1 a number near 2^63.
static uint64_t read_limit(const char *path) {
    char buffer[NUMBERS_SIZE];
    uint64_t limit = strtoull(read_opening(path, buffer, sizeof buffer), NULL, 10);
    return limit == 0 || limit > INT64_MAX / 2 ? NO_QUOTA : limit;
}

// A container may see its own group mounted as the root, and so only the last of these files.
static uint64_t least_limit(const char *mount, const char *group, const char *file) {
    uint64_t least = NO_QUOTA;
    for (const char *end = group + strlen(group); end != NULL;
         end = memrchr(group, '/', (size_t)(end - group))) {
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%s%.*s/%s", mount, (int)(end - group), group, file);
        uint64_t limit = read_limit(path);
        least = MIN(least, limit);
    }
    return least;
}

// A line of /proc/self/cgroup is NUMBER:CONTROLLERS:GROUP, with no controllers in version 2.
static uint64_t limit_of_line(char *line) {
    strsep(&line, ":");
    const char *controllers = strsep(&line, ":");
    if (line == NULL) {
        return NO_QUOTA;
    }
    if (controllers[0] == '\0') {
        return least_limit("/sys/fs/cgroup", line, "memory.max");
    }
    return strstr(controllers, "memory") != NULL
               ? least_limit("/sys/fs/cgroup/memory", line, "memory.limit_in_bytes")
               : NO_QUOTA;
}

uint64_t memory_quota(void) {
    static uint64_t quota;
    if (quota == 0) {
        quota = NO_QUOTA;
        char buffer[2 * PATH_MAX];
        char *lines = read_opening("/proc/self/cgroup", buffer, sizeof buffer);
        while (lines != NULL) {
            uint64_t limit = limit_of_line(strsep(&lines, "\n"));
            quota = MIN(quota, limit);
        }
    }
    return quota;
}

static bool fits(size_t size) {
    char buffer[NUMBERS_SIZE];
    const char *second = strchr(read_opening("/proc/self/statm", buffer, sizeof buffer), ' ');
    uint64_t pages = second != NULL ? strtoull(second, NULL, 10) : 0;
    uint64_t usable = memory_quota() - memory_quota() / SPARE_FRACTION;
    return size <= usable && pages * (uint64_t)sysconf(_SC_PAGESIZE) <= usable - size;
}

bool quota_allows(size_t size) {
    static size_t unchecked;
    unchecked += size;
    if (unchecked < UNCHECKED_BYTES || memory_quota() == NO_QUOTA) {
        return true;
    }
    // A caller may go on without what it was refused, so the next request is checked too.
    bool allows = fits(size) || (malloc_trim(0) && fits(size));
    unchecked = allows ? 0 : UNCHECKED_BYTES;
    return allows;
}
