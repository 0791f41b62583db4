// Descriptors 0 to 2, and a `stdout` and `stderr` that lose nothing.
//
// C's own streams drop their buffer when a write meets a signal or a full non-blocking pipe. Ours
// wait. If the program is interrupted meanwhile, they keep the rest as a backlog, so that the
// interrupt is raised at once and the bytes still go out first. Like the streams that it replaces,
// this state belongs to the process.
#ifndef FAM_PRIMS_STANDARD_FILES_H
#define FAM_PRIMS_STANDARD_FILES_H

#include "fam/prims/descriptors.h"

#include <stdio.h>

// To be called before anything is opened or printed. A descriptor that is closed is filled with one
// that refuses to work, so that no file or channel takes its number.
void standard_files_open(void);
void standard_files_heed(Interrupt interrupt);

// To `stdout` or `stderr`. Gives zero or an errno value.
int standard_files_write(FILE *file, const char *bytes, size_t length);
// Flushes `stdout`, and waits for any backlog. Gives zero or an errno value.
int standard_files_flush(void);
// Whether `stdout` has a backlog that a write to `stderr` need not wait for.
bool standard_output_is_stalled(void);

// Standard ML lets a program rely on its output staying in the buffer, to be overtaken by `stderr`
// or dropped at exit. That must not happen to anyone else's, which is sent first.
int standard_output_hold(const char *bytes, size_t length);
bool standard_output_is_only_held(void);
void standard_output_drop_held(void);

#endif
