// How much memory the process's control groups let it keep resident. Beyond that nothing fails: the
// kernel kills. So whatever a program can make grow asks here first.
#ifndef LIB_BASE_QUOTA_H
#define LIB_BASE_QUOTA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define NO_QUOTA UINT64_MAX

// In bytes: the least limit of our groups and those that hold them, in version 1 or 2.
uint64_t memory_quota(void);
// Whether this much more would fit, once the C heap has given back what is free. It is cheap, as
// small amounts are only looked into together.
bool quota_allows(size_t size);

#endif
