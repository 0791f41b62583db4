// A program may leave the processor in any rounding mode, which must not change what a literal
// means or how the top level shows a real.
#ifndef LIB_BASE_ROUNDING_H
#define LIB_BASE_ROUNDING_H

#include <fenv.h>

// Returns the mode that was in force, to be given to fesetround afterwards.
static inline int round_to_nearest(void) {
    int mode = fegetround();
    fesetround(FE_TONEAREST);
    return mode;
}

#endif
