// Images are the `.fam` files: a compiled program, a compiled module (see module.h), or a function
// saved with all that it reaches. docs/image-format.md gives the bytes.
//
// Every `problem` is appended to, with a reason that does not repeat the path.
#ifndef FAM_IMAGE_IMAGE_H
#define FAM_IMAGE_IMAGE_H

#include "fam/system.h"

typedef struct Image Image;

// Writes units that are to run in order, with every module that `modules` has found or been given.
// `modules` may be NULL. On failure an existing file is left whole.
bool image_write_program(const char *path, Unit *const *units, size_t count,
                         const ModuleRegistry *modules, const char *failure_words, Text *problem);
// The bytes of that file.
Text image_of_program(Unit *const *units, size_t count, const ModuleRegistry *modules,
                      const char *failure_words);

// A program or saved function, checked and verified; or NULL.
Image *image_read(const char *path, Text *problem);
Image *image_decode(const void *bytes, size_t length, Text *problem);
void image_destroy(Image *image);

// Appends the bytecode of every unit.
void image_disassemble(Text *text, const Image *image);

typedef VECTOR(uint32_t) Globals;

// For each of some units that are to run in order, the globals that nothing after it reads.
Globals *find_last_uses(Arena *arena, Unit *const *units, size_t count,
                        const ModuleRegistry *modules);

// Runs the image and destroys it. Returns STATUS_SUCCESS, or STATUS_FAILURE after printing the
// image's failure words and the exception's name on standard error. The name is its identity if
// that is a string, or else the identity's first field.
int image_run(Machine *machine, Image *image);

#endif
