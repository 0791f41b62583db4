#include "frontend/cli/output.h"

#include "fam/image/container.h"
#include "fam/image/executable.h"
#include "fam/image/image.h"
#include "fam/prims/files.h"

static bool may_overwrite(const Request *request, const char *path, Text *problem) {
    bool found = is_same_file(request->file, path);
    VECTOR_EACH(file, &request->earlier_files) {
        found = found || is_same_file(*file, path);
    }
    text_append(problem, found ? "it is the source file" : "");
    return !found;
}

// Whether the source does nothing but define modules, whose files have been written already.
static bool is_only_modules(const Session *session) {
    return session->modules.compiled_count > 0 && session->units.count == session->library_units;
}

static bool write_output(const Request *request, Session *session, const char *path,
                         Text *problem) {
    ModuleRegistry *registry = system_modules(session->machine->system);
    if (!request->makes_executable && is_only_modules(session) &&
        session->modules.compiled_count == 1) {
        return module_write(session->modules.latest, path, problem);
    }
    if (registry_has_file(registry, path)) {
        text_append(problem, "it is one of the program's modules; choose another name with -o");
        return false;
    }
    const char *words = system_failure_words(session->machine->system);
    if (!request->makes_executable) {
        return image_write_program(path, session->units.items, session->units.count, registry,
                                   words, problem);
    }
    Text image = image_of_program(session->units.items, session->units.count, registry, words);
    bool is_written = executable_write(path, image.bytes, image.length, problem);
    text_free(&image);
    return is_written;
}

// Without -o, it goes beside its source.
static const char *output_path(Request *request) {
    const char *file = request->file;
    return request->output != NULL
               ? request->output
               : arena_format(&request->arena, "%.*s%s",
                              (int)(strlen(file) - strlen(path_extension(file))), file,
                              request->makes_executable ? "" : ".fam");
}

// Frees the problem.
static int status_of_writing(bool is_written, const char *path, Text *problem) {
    if (!is_written) {
        fprintf(stderr, "ml: error: cannot write %s: %s\n", path, text_string(problem));
    }
    text_free(problem);
    return is_written ? STATUS_SUCCESS : STATUS_BAD_INPUT;
}

int write_image(Request *request, Session *session) {
    if (request->output == NULL && !request->makes_executable && is_only_modules(session)) {
        return STATUS_SUCCESS;
    }
    const char *path = output_path(request);
    Text problem = {0};
    return status_of_writing(may_overwrite(request, path, &problem) &&
                                 write_output(request, session, path, &problem),
                             path, &problem);
}

int wrap_image(Request *request) {
    Queue file = {0};
    Text problem = {0};
    Image *image = container_read(request->file, &file, &problem)
                       ? image_decode(queue_bytes(&file), file.length, &problem)
                       : NULL;
    int status = STATUS_BAD_INPUT;
    if (image == NULL) {
        fprintf(stderr, "ml: error: cannot read %s: %s\n", request->file, text_string(&problem));
    } else {
        const char *path = output_path(request);
        status =
            status_of_writing(may_overwrite(request, path, &problem) &&
                                  executable_write(path, queue_bytes(&file), file.length, &problem),
                              path, &problem);
    }
    image_destroy(image);
    queue_free(&file);
    text_free(&problem);
    return status;
}
