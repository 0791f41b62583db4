#include "frontend/dialects/dialect.h"

#include "frontend/dialects/lcf/lcf.h"
#include "frontend/dialects/miniml/miniml.h"
#include "frontend/dialects/mlpolyr/mlpolyr.h"
#include "frontend/dialects/sml/sml.h"
#include "frontend/dialects/sml83/sml83.h"
#include "frontend/dialects/unix/unix.h"

#include <strings.h>

// clang-format off
const Dialect *const dialects[] = {
    &unix_dialect,
    &sml_dialect,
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

static bool has_extension(const Dialect *dialect, const char *extension,
                          int compare(const char *, const char *)) {
    bool found = compare(dialect->extension, extension) == 0;
    for (const char *const *other = dialect->other_extensions; other && *other; other++) {
        found |= compare(*other, extension) == 0;
    }
    return found;
}

// The case of its letters matters only between `.ml` and `.ML`.
const Dialect *dialect_of_file(const char *path) {
    const char *extension = strrchr(path, '.');
    for (int pass = 0; extension != NULL && pass < 2; pass++) {
        for (const Dialect *const *dialect = dialects; *dialect != NULL; dialect++) {
            if (has_extension(*dialect, extension, pass == 0 ? strcmp : strcasecmp)) {
                return *dialect;
            }
        }
    }
    return dialects[0];
}
