#include "lib/ml/library.h"

#include <stdlib.h>
#include <string.h>

LibrarySource library_source(uint32_t number) {
    const LibraryExtent *extent = &library_extents[number];
    return (LibrarySource){library_bytes + extent->path, library_bytes + extent->text,
                           extent->length};
}

const char *library_text(const char *path) {
    for (uint32_t i = 0; i < library_source_count; i++) {
        if (strcmp(library_source(i).path, path) == 0) {
            return library_source(i).text;
        }
    }
    return NULL;
}

typedef struct {
    const char *name;
    char kind;
} Key;

static int compare_with_key(const void *wanted, const void *entry) {
    const Key *key = wanted;
    const LibraryName *name = entry;
    int order = strcmp(key->name, name->name);
    return order != 0 ? order : key->kind - name->kind;
}

const LibraryName *library_name(const char *name, char kind) {
    return bsearch(&(Key){name, kind}, library_names, library_name_count, sizeof(LibraryName),
                   compare_with_key);
}
