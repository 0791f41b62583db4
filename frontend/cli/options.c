#include "frontend/cli/options.h"

#include "fam/system.h"

#include <ctype.h>
#include <errno.h>

static const char SHARED_USAGE[] =
    "  --engine=ENGINE     jit (the default), interp or vaxsim\n"
    "  --jit-threshold=N   compile code once it has run N times\n"
    "  --max-heap=SIZE     limit the heap; SIZE is such as 64M or 1G\n"
    "  --max-stack=SIZE    limit the stack\n"
    "  --stats             print statistics on standard error at the end\n"
    "  --profile           print time by function and line on standard error at the end\n"
    "  --profile-stacks=F  write the sampled stacks to the file F, folded for flame graphs\n"
    "  --dump=LIST         list stages on standard error: ast,types,match,fam,trace,ir,vax,host\n"
    "  --perf-map          name compiled code for perf, in /tmp/perf-PID.map\n"
    "  --simh=FOLDER       save entries to compiled code, as scripts for SIMH's vax\n"
    "  --simh-function=F   only those to regions of the function F\n"
    "  --simh-entries=LIST which entries of each region, such as 1,10,500; by default 1\n"
    "  --simh-count=N      save at most N; by default 20\n"
    "  --simh-steps=N      end each run after N instructions; by default 20000000\n"
    "  --no-optimise       run the plainest code, as a reference\n"
    "  --gc-stress         collect at nearly every allocation, for tests\n"
    "  --vax-stress        make vaxsim overwrite what lies below SP, for tests\n"
    "  --help, --version\n"
    "\n"
    "Exit status: 0 success; 1 a compile error or an uncaught exception;\n"
    "2 bad usage, or a file that cannot be read.\n";

void usage_error(const CommandLine *line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s: error: ", line->program);
    vfprintf(stderr, format, arguments);
    fprintf(stderr, "\nTry '%s --help'.\n", line->program);
    va_end(arguments);
    exit(STATUS_BAD_INPUT);
}

bool at_option(CommandLine *line) {
    const char *argument = *line->next;
    return argument != NULL && argument[0] == '-' && argument[1] != '\0' && !take_flag(line, "--");
}

bool take_flag(CommandLine *line, const char *name) {
    bool found = strcmp(*line->next, name) == 0;
    line->next += found;
    return found;
}

const char *take_value(CommandLine *line, const char *name) {
    const char *argument = *line->next;
    size_t length = strlen(name);
    if (strncmp(argument, name, length) == 0 && argument[length] == '=') {
        line->next++;
        return argument + length + 1;
    }
    if (!take_flag(line, name)) {
        return NULL;
    }
    if (*line->next == NULL) {
        usage_error(line, "%s needs a value", name);
    }
    return *line->next++;
}

// The index of a word among some names; or their count.
static size_t find_word(const char *word, size_t length, const char *const *names, size_t count) {
    size_t i = 0;
    while (i < count && (strlen(names[i]) != length || strncmp(word, names[i], length) != 0)) {
        i++;
    }
    return i;
}

static EngineChoice read_engine(const CommandLine *line, const char *text) {
    static const char *const names[] = {
        [USE_JIT] = "jit", [USE_INTERPRETER] = "interp", [USE_SIMULATOR] = "vaxsim"};
    size_t engine = find_word(text, strlen(text), names, COUNT_OF(names));
    if (engine == COUNT_OF(names)) {
        usage_error(line, "there is no engine '%s': choose jit, interp or vaxsim", text);
    }
    return (EngineChoice)engine;
}

static void read_listings(const CommandLine *line, const char *text, bool *listings) {
    static const char *const names[LISTING_COUNT] = {"ast",   "types", "match", "fam",
                                                     "trace", "ir",    "vax",   "host"};
    for (;; text++) {
        size_t length = strcspn(text, ",");
        size_t listing = find_word(text, length, names, LISTING_COUNT);
        if (listing == LISTING_COUNT) {
            usage_error(line,
                        "cannot dump '%.*s': choose from ast,types,match,fam,trace,ir,vax,host",
                        (int)length, text);
        }
        listings[listing] = true;
        text += length;
        if (*text == '\0') {
            return;
        }
    }
}

// Zero unless the text starts with a number that fits.
static uint64_t read_number(const char *text, char **end) {
    errno = 0;
    uint64_t number = strtoull(text, end, 10);
    return isdigit((uint8_t)*text) && errno == 0 ? number : 0;
}

static size_t read_size(const CommandLine *line, const char *text) {
    static const char units[] = "KMG";
    char *end;
    uint64_t number = read_number(text, &end);
    const char *unit = *end != '\0' ? strchr(units, toupper((uint8_t)*end)) : NULL;
    int shift = unit ? 10 * (int)(unit - units + 1) : 0;
    if (number == 0 || end[unit != NULL] != '\0' || number > SIZE_MAX >> shift) {
        usage_error(line, "'%s' is not a size, such as 64M or 1G", text);
    }
    return (size_t)number << shift;
}

static uint32_t read_count(const CommandLine *line, const char *what, const char *text) {
    char *end;
    uint64_t number = read_number(text, &end);
    if (number == 0 || number > INT32_MAX || *end != '\0') {
        usage_error(line, "%s must be a whole number from 1 to %d, not '%s'", what, INT32_MAX,
                    text);
    }
    return (uint32_t)number;
}

static void read_entries(const CommandLine *line, const char *text, SimhOptions *simh) {
    simh->entry_count = 0;
    for (const char *next = text;;) {
        char *end;
        uint64_t number = read_number(next, &end);
        if (number == 0 || number > INT32_MAX || (*end != ',' && *end != '\0') ||
            simh->entry_count == MAX_SIMH_ENTRIES) {
            usage_error(line, "'%s' is not a list of at most %d entries, such as 1,10,500", text,
                        MAX_SIMH_ENTRIES);
        }
        simh->entries[simh->entry_count++] = (uint32_t)number;
        if (*end == '\0') {
            return;
        }
        next = end + 1;
    }
}

static bool take_simh_option(CommandLine *line, SimhOptions *simh) {
    const char *value;
    if ((value = take_value(line, "--simh")) != NULL) {
        simh->folder = value;
    } else if ((value = take_value(line, "--simh-function")) != NULL) {
        simh->function = value;
    } else if ((value = take_value(line, "--simh-entries")) != NULL) {
        read_entries(line, value, simh);
    } else if ((value = take_value(line, "--simh-count")) != NULL) {
        simh->count = read_count(line, "the count", value);
    } else if ((value = take_value(line, "--simh-steps")) != NULL) {
        simh->steps = read_count(line, "the number of steps", value);
    }
    return value != NULL;
}

static _Noreturn void exit_after_printing(const CommandLine *line) {
    if (fflush(stdout) != 0) {
        fprintf(stderr, "%s: error: cannot write to standard output: %s\n", line->program,
                strerror(errno));
        exit(STATUS_FAILURE);
    }
    exit(STATUS_SUCCESS);
}

void take_run_option(CommandLine *line, RunOptions *options) {
    const char *value;
    if ((value = take_value(line, "--engine")) != NULL) {
        options->engine = read_engine(line, value);
    } else if ((value = take_value(line, "--jit-threshold")) != NULL) {
        options->jit_threshold = read_count(line, "the threshold", value);
    } else if ((value = take_value(line, "--max-heap")) != NULL) {
        options->machine.heap.max_heap = read_size(line, value);
    } else if ((value = take_value(line, "--max-stack")) != NULL) {
        options->machine.heap.max_stack = read_size(line, value);
    } else if ((value = take_value(line, "--dump")) != NULL) {
        read_listings(line, value, options->listings);
    } else if (take_flag(line, "--stats")) {
        options->stats = true;
    } else if (take_flag(line, "--profile")) {
        options->profile = true;
    } else if ((value = take_value(line, "--profile-stacks")) != NULL) {
        options->stacks_file = value;
    } else if (take_flag(line, "--perf-map")) {
        options->perf_map = true;
    } else if (take_flag(line, "--no-optimise")) {
        options->machine.plain_steps = true;
    } else if (take_flag(line, "--gc-stress")) {
        options->machine.heap.stress = true;
    } else if (take_flag(line, "--vax-stress")) {
        options->vax_stress = true;
    } else if (take_flag(line, "--help") || take_flag(line, "-h")) {
        printf("%s%s", line->usage, SHARED_USAGE);
        exit_after_printing(line);
    } else if (take_flag(line, "--version")) {
        printf("%s (Fam ML) %s\n", line->program, FAM_VERSION);
        exit_after_printing(line);
    } else if (!take_simh_option(line, &options->simh)) {
        usage_error(line, "there is no option '%s'", *line->next);
    }
}
