#include "frontend/dialects/dialect.h"

#include "frontend/dialects/lcf/lcf.h"
#include "frontend/dialects/miniml/miniml.h"
#include "frontend/dialects/mlpolyr/mlpolyr.h"
#include "frontend/dialects/sml83/sml83.h"
#include "frontend/dialects/unix/unix.h"

#include <strings.h>

// clang-format off
const Dialect *const dialects[] = {
    &unix_dialect,
    &sml83_dialect,
    &lcf_dialect,
    &miniml_dialect,
    &mlpolyr_dialect,
    NULL,
};
// clang-format on

const Dialect *dialect_named(const char *name) {
    const Dialect *const *dialect = dialects;
    while (*dialect != NULL && strcmp((*dialect)->name, name) != 0) {
        dialect++;
    }
    return *dialect;
}

const Dialect *dialect_of_file(const char *path) {
    const char *extension = strrchr(path, '.');
    for (const Dialect *const *dialect = dialects; extension && *dialect; dialect++) {
        if (strcasecmp((*dialect)->extension, extension) == 0) {
            return *dialect;
        }
    }
    return dialects[0];
}
