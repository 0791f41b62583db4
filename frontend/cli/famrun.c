// The command `famrun`, which runs an image and links no compiler.
#include "fam/image/image.h"
#include "fam/prims/standard_files.h"
#include "frontend/cli/process.h"

static const char USAGE[] = "Usage: famrun [OPTION...] IMAGE [ARG...]\n"
                            "Runs an image made by `ml -c` or by saveimage.\n"
                            "\n";

int main(int argc, char **argv) {
    standard_files_open();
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
