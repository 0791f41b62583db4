#include "frontend/cli/process.h"

#include "fam/backtrace.h"
#include "fam/prims/files.h"
#include "fam/system.h"
#include "jit/jit.h"
#include "lib/base/encoding.h"

#include <signal.h>
#include <sys/stat.h>

// A signal handler has no other way to its context.
static Machine *volatile interruptible;

static void on_interrupt(int signal_number) {
    (void)signal_number;
    if (interruptible != NULL) {
        system_interrupt(interruptible->system);
    }
}

// There is no SA_RESTART, so that Ctrl-C also ends a wait for input. A background job that was
// started with the signal ignored keeps ignoring it.
static void catch_interrupts(Machine *machine) {
    struct sigaction inherited;
    sigaction(SIGINT, NULL, &inherited);
    interruptible = machine;
    if (inherited.sa_handler != SIG_IGN) {
        sigaction(SIGINT, &(struct sigaction){.sa_handler = on_interrupt}, NULL);
    }
}

static void print_stats(void *context) {
    Process *process = context;
    sampling_finish(&process->sampling);
    if (process->options->stats) {
        system_flush(process->machine->system);
        machine_print_stats(process->machine, stderr);
        jit_print_stats(process->machine, stderr);
    }
}

// As the lexer saw it, so that the lines have the same numbers. A pipe cannot be read again.
static void reread_source(const char *name, Text *source) {
    struct stat status;
    Queue file = {0};
    if (stat(name, &status) == 0 && S_ISREG(status.st_mode) &&
        read_whole_file(name, &file, ANY_SIGNAL) == 0) {
        append_opening(source, queue_bytes(&file), file.length, NULL);
    }
    queue_free(&file);
}

static void append_source_line(void *context, const char *name, uint32_t line, Text *text) {
    const Process *process = context;
    Text reread = {0};
    const Text *source = process->typed;
    if (source == NULL || strcmp(name, process->typed_name) != 0) {
        reread_source(name, &reread);
        source = &reread;
    }
    for (size_t i = 0; i < source->length && line > 0; i++) {
        unsigned char byte = (unsigned char)source->bytes[i];
        if (line == 1 && (byte >= ' ' || byte == '\t')) {
            text_append_char(text, (char)byte);
        }
        line -= byte == '\n';
    }
    text_free(&reread);
}

// Ends the process if what is asked cannot be done.
static SimhOptions prepare_simh(const Process *process, const CommandLine *line) {
    enum { USUAL_COUNT = 20, USUAL_STEPS = 20000000 };
    SimhOptions simh = process->options->simh;
    Text problem = {0};
    if (simh.folder == NULL) {
        if (simh.function != NULL || simh.entry_count > 0 || simh.count > 0 || simh.steps > 0) {
            usage_error(line, "the --simh-... options go with --simh=FOLDER");
        }
    } else if (process->options->engine == USE_INTERPRETER) {
        usage_error(line, "--simh needs VAX code, and --engine=interp makes none");
    } else if (!jit_prepare_simh(process->machine, &simh, &problem)) {
        usage_error(line, "%s", text_string(&problem));
    }
    if (simh.entry_count == 0) {
        simh.entries[simh.entry_count++] = 1;
    }
    simh.count = simh.count != 0 ? simh.count : USUAL_COUNT;
    simh.steps = simh.steps != 0 ? simh.steps : USUAL_STEPS;
    return simh;
}

static MachineOptions machine_options(const RunOptions *options) {
    // The default of both limits in a machine that must fit SIMH's memory.
    enum { SIMH_LIMIT = 64 * MIB };
    MachineOptions machine = options->machine;
    if (options->simh.folder != NULL) {
        machine.heap.max_heap = machine.heap.max_heap != 0 ? machine.heap.max_heap : SIMH_LIMIT;
        machine.heap.max_stack = machine.heap.max_stack != 0 ? machine.heap.max_stack : SIMH_LIMIT;
    }
    return machine;
}

static void attach_jit(Process *process, SimhOptions simh) {
    const RunOptions *options = process->options;
    // With no translator the default engine only interprets, which would leave SIMH nothing to run.
    bool simulates = options->engine == USE_SIMULATOR || (simh.folder != NULL && !HAS_TRANSLATOR);
    JitOptions jit = {
        .engine = simulates ? ENGINE_VAXSIM : ENGINE_JIT,
        .threshold = options->jit_threshold,
        .dump_trace = options->listings[LIST_TRACE],
        .dump_ir = options->listings[LIST_IR],
        .dump_vax = options->listings[LIST_VAX],
        .dump_host = options->listings[LIST_HOST],
        .source_line = append_source_line,
        .source_context = process,
        .keeps_time = options->stats,
        .writes_perf_map = options->perf_map,
        .scribbles = options->vax_stress,
        .simh = simh,
    };
    jit_attach(process->machine, &jit);
}

void process_start(Process *process, const RunOptions *options, const CommandLine *line,
                   const char *name) {
    MachineOptions limits = machine_options(options);
    Machine *machine = machine_create(&limits);
    if (machine == NULL) {
        fprintf(stderr, "%s: error: the system has too little memory for the heap and stack\n",
                line->program);
        exit(STATUS_FAILURE);
    }
    *process = (Process){.options = options, .machine = machine};
    machine->trails->read_source = append_source_line;
    machine->trails->source_context = process;
    SimhOptions simh = prepare_simh(process, line);
    if (options->engine != USE_INTERPRETER) {
        attach_jit(process, simh);
    }
    int count = 0;
    while (line->next[count] != NULL) {
        count++;
    }
    system_set_arguments(machine->system, name, count, line->next);
    system_on_exit(machine->system, print_stats, process);
    catch_interrupts(machine);
    sampling_start(&process->sampling, machine, options, line);
}

void process_finish(Process *process, int status) {
    system_run_exit_actions(process->machine->system);
    print_stats(process);
    status = system_finish(process->machine->system, status);
    interruptible = NULL;
    machine_destroy(process->machine);
    end_process(status);
}
