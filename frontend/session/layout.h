// Breaking an answer at its brackets, so that its shape can be seen.
#ifndef FRONTEND_SESSION_LAYOUT_H
#define FRONTEND_SESSION_LAYOUT_H

#include "lib/base/text.h"

// Appends the lines, of values and types in Standard ML's syntax. What does not fit the width is
// broken at the loosest places first: after `=` and before `:`, then at arrows, commas and stars.
void lay_out_answer(Text *out, const char *lines, size_t width);

#endif
