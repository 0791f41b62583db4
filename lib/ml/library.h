// The ML sources under lib/ml, built into the binary so that it needs no installed files. embed.py
// writes the tables, which hold no pointers and so cost nothing as the process starts.
#ifndef LIB_ML_LIBRARY_H
#define LIB_ML_LIBRARY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *path, *text;
    size_t length;
} LibrarySource;

LibrarySource library_source(uint32_t number);
// The text of a file such as "unix/prelude.ml"; or NULL.
const char *library_text(const char *path);

enum {
    LIBRARY_VALUE = 'v',
    LIBRARY_TYPE = 't',
    LIBRARY_STRUCTURE = 's',
    LIBRARY_SIGNATURE = 'g',
    LIBRARY_FUNCTOR = 'f'
};

// Where a name at the top level of Standard ML's library is declared.
typedef struct {
    char name[34];
    char kind;
    bool is_private; // only the library sees it
    uint32_t source, offset, line;
} LibraryName;

// In the order of their names, and then of their kinds.
extern const LibraryName library_names[];
extern const size_t library_name_count;

// NULL if there is none.
const LibraryName *library_name(const char *name, char kind);

// For library.c: where a file's path and text are in `library_bytes`.
typedef struct {
    uint32_t path, text, length;
} LibraryExtent;

extern const char library_bytes[];
extern const LibraryExtent library_extents[];
extern const size_t library_source_count;

#endif
