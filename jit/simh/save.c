// Which entries to compiled code are saved for SIMH, and under what names.
#include "jit/simh/trial.h"

#include "fam/prims/files.h"
#include "fam/system.h"

#include <ctype.h>
#include <inttypes.h>

enum { MAX_NAME = 40 };

bool jit_prepare_simh(const Machine *machine, const SimhOptions *options, Text *problem) {
    size_t size = machine->heap.space.nursery.end;
    if (size >= SIMH_MEMORY) {
        text_format(problem,
                    "these limits make a machine of %zu MiB, and SIMH has %d; lower --max-heap or "
                    "--max-stack",
                    size / MIB, SIMH_MEMORY / MIB);
        return false;
    }
    int error = make_folder(options->folder);
    if (error != 0) {
        text_format(problem, "cannot make the folder %s: %s", options->folder, strerror(error));
    }
    return error == 0;
}

static bool is_chosen(const SimhOptions *options, const char *function, uint64_t entry) {
    bool is_listed = false;
    for (size_t i = 0; i < options->entry_count; i++) {
        is_listed |= options->entries[i] == entry;
    }
    return is_listed && (options->function == NULL || strcmp(options->function, function) == 0);
}

// Without what would mean something to the shell or to SIMH.
static void append_plain_name(Text *text, const char *name) {
    for (size_t i = 0; name[i] != '\0' && i < MAX_NAME; i++) {
        text_append_char(text, isalnum((uint8_t)name[i]) ? name[i] : '_');
    }
}

static void save(Jit *jit, const VaxCpu *cpu, const Region *region, const char *function) {
    SimhOptions *options = &jit->options.simh;
    Text name = {0}, path = {0}, title = {0}, problem = {0};
    append_plain_name(&name, function);
    text_format(&path, "%s/%s-%u-%" PRIu64 ".simh", options->folder, text_string(&name),
                region->number, region->entries);
    text_format(&title, "Function %s, region %u, entry %" PRIu64 ".", text_string(&name),
                region->number, region->entries);
    Trial trial;
    run_trial(jit, cpu, options->steps, &trial);
    system_flush(jit->machine->system);
    if (write_script(jit, &trial, text_string(&path), text_string(&title), &problem)) {
        fprintf(stderr, "saved %s\n", text_string(&path));
        jit->saved_entries++;
    } else {
        fprintf(stderr, "warning: cannot save %s: %s\n", text_string(&path), text_string(&problem));
        options->folder = NULL;
    }
    if (trial.translation == TRANSLATION_DIFFERS) {
        fprintf(stderr, "warning: the host translation and the simulator differ on this entry\n");
    }
    free_trial(&trial);
    text_free(&name);
    text_free(&path);
    text_free(&title);
    text_free(&problem);
}

void offer_to_simh(Jit *jit, const VaxCpu *cpu) {
    SimhOptions *options = &jit->options.simh;
    Region *region = region_at(jit, cpu->pc);
    if (region == NULL) {
        return;
    }
    const char *function = region->profiles[0]->function->code->name;
    if (!is_chosen(options, function, ++region->entries)) {
        return;
    }
    if (jit->saved_entries < options->count) {
        save(jit, cpu, region, function);
    } else {
        system_flush(jit->machine->system);
        fprintf(stderr, "saved no more, as --simh-count is %u\n", options->count);
        options->folder = NULL;
    }
}

void finish_simh(const Jit *jit) {
    if (jit->options.simh.folder != NULL && jit->saved_entries == 0) {
        fprintf(stderr, "warning: nothing was saved for SIMH, as %s\n",
                jit->stats.regions == 0 ? "nothing was compiled; try --jit-threshold=1"
                                        : "no entry to compiled code was among those chosen");
    }
}
