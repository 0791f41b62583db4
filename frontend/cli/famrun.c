// The command `famrun`, which runs an image and links no compiler.
#include "fam/image/executable.h"
#include "fam/image/image.h"
#include "fam/prims/standard_files.h"
#include "frontend/cli/process.h"

static const char USAGE[] = "Usage: famrun [OPTION...] IMAGE [ARG...]\n"
                            "Runs an image made by `ml -c` or by saveimage.\n"
                            "\n";

// Returns only if this process is a plain `famrun`. An executable has no options of its own.
static void run_own_image(const CommandLine *line) {
    Queue own = {0};
    int error = executable_read_own(&own);
    if (error == 0 && own.length == 0) {
        queue_free(&own);
        return;
    }
    Text problem = {0};
    Image *image = error == 0 ? image_decode(queue_bytes(&own), own.length, &problem) : NULL;
    queue_free(&own);
    if (image == NULL) {
        fprintf(stderr, "%s: error: cannot run: %s\n", line->program,
                error != 0 ? strerror(error) : text_string(&problem));
        exit(STATUS_BAD_INPUT);
    }
    RunOptions options = {0};
    Process process;
    process_start(&process, &options, line, line->program);
    process_finish(&process, image_run(process.machine, image));
}

int main(int argc, char **argv) {
    standard_files_open();
    run_own_image(&(CommandLine){argc > 0 ? argv[0] : "", .next = argv + (argc > 0)});
    CommandLine line = {"famrun", USAGE, argv + (argc > 0)};
    RunOptions options = {0};
    while (at_option(&line)) {
        take_run_option(&line, &options);
    }
    if (*line.next == NULL) {
        usage_error(&line, "name an image to run");
    }
    const char *path = *line.next++;
    Text text = {0};
    Image *image = image_read(path, &text);
    if (image == NULL) {
        fprintf(stderr, "famrun: error: cannot run %s: %s\n", path, text_string(&text));
        text_free(&text);
        return STATUS_BAD_INPUT;
    }
    if (options.listings[LIST_FAM]) {
        image_disassemble(&text, image);
        fputs(text_string(&text), stderr);
    }
    text_free(&text);
    Process process;
    process_start(&process, &options, &line, path);
    process_finish(&process, image_run(process.machine, image));
}
