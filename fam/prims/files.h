// Whole files, for streams and images. Each function that returns int gives zero or an errno value.
#ifndef FAM_PRIMS_FILES_H
#define FAM_PRIMS_FILES_H

#include "fam/prims/queue.h"

// Appends the file's contents.
int read_whole_file(const char *path, Queue *contents, Interrupt interrupt);

// Changes the file's contents and nothing else about it, and follows symbolic links. Where it can,
// it writes a new file beside the old one and renames it, so that a failure or a kill leaves the
// old one whole. A name such as /dev/stdout stands for the descriptor, which is just written to.
int replace_file(const char *path, const void *bytes, size_t length, Interrupt interrupt);

// It is no failure if the folder is there already.
int make_folder(const char *path);

bool is_same_file(const char *first, const char *second);

#endif
