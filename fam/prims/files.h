// Whole files, for streams and images. Each function returns zero or an errno value.
#ifndef FAM_PRIMS_FILES_H
#define FAM_PRIMS_FILES_H

#include "fam/prims/queue.h"

// Appends the file's contents.
int read_whole_file(const char *path, Queue *contents);

// Writes a new file beside the old one and renames it, so that a failure or a kill leaves the old
// one whole. Keeps its permissions and follows symbolic links. A device or pipe is written in
// place.
int replace_file(const char *path, const void *bytes, size_t length);

// It is no failure if the folder is there already.
int make_folder(const char *path);

enum { NO_DESCRIPTOR = -1 };

// Leaves NO_DESCRIPTOR in its place, and does nothing to that.
void close_descriptor(int *descriptor);

#endif
