// Fitting answers to the window.
#ifndef FRONTEND_SESSION_WRAP_H
#define FRONTEND_SESSION_WRAP_H

#include "lib/base/text.h"

// Breaks a line, outside strings, so that it fits the width. Later lines are indented.
void wrap_line(Text *out, const char *line, size_t width, char quote);

#endif
