// An executable is the part of `famrun` that the system loads, followed by an image. Its ELF header
// lists no sections, which tells the process, at no cost to a plain `famrun`, to look for one.
#ifndef FAM_IMAGE_EXECUTABLE_H
#define FAM_IMAGE_EXECUTABLE_H

#include "fam/prims/queue.h"
#include "lib/base/text.h"

// Uses the `famrun` that is beside this process's own file. On failure it appends the reason to
// `problem`, and leaves an existing file whole.
bool executable_write(const char *path, const void *image, size_t length, Text *problem);

// Appends this process's own image, if it has one. Gives zero or an errno value.
int executable_read_own(Queue *image);

#endif
