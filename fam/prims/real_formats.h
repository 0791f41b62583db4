// A real stands for an IEEE double, or for a single that it holds exactly. The primitives that care
// take the size of the format in bytes.
#ifndef FAM_PRIMS_REAL_FORMATS_H
#define FAM_PRIMS_REAL_FORMATS_H

#include "gc/value.h"

static inline bool is_single_format(Value bytes) {
    return bytes == small_value(sizeof(float));
}

#endif
