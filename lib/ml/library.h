// The ML sources under lib/ml, built into the binary so that it needs no installed files.
#ifndef LIB_ML_LIBRARY_H
#define LIB_ML_LIBRARY_H

// The text of a file such as "unix/prelude.ml"; or NULL.
const char *library_text(const char *path);

#endif
