#include "frontend/cli/profile.h"

#include "fam/profiler.h"
#include "fam/system.h"

#include <errno.h>
#include <unistd.h>

enum { NANOSECONDS = 1000000000 };

static void on_tick(int signal_number, siginfo_t *details, void *context) {
    (void)signal_number;
    (void)context;
    if (details->si_code == SI_TIMER) {
        profiler_tick(details->si_value.sival_ptr, 1 + (unsigned)details->si_overrun);
    }
}

void sampling_start(Sampling *sampling, Machine *machine, const RunOptions *options,
                    const CommandLine *line) {
    if (!options->profile && options->stacks_file == NULL) {
        return;
    }
    *sampling = (Sampling){machine, .owner = getpid(), .prints_tables = options->profile};
    if (options->stacks_file != NULL) {
        sampling->stacks = fopen(options->stacks_file, "we");
        if (sampling->stacks == NULL) {
            usage_error(line, "cannot write %s: %s", options->stacks_file, strerror(errno));
        }
    }
    profiler_start(machine);
    sigaction(SIGPROF,
              &(struct sigaction){.sa_sigaction = on_tick, .sa_flags = SA_SIGINFO | SA_RESTART},
              NULL);
    struct sigevent event = {
        .sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGPROF, .sigev_value.sival_ptr = machine};
    struct timespec tick = {.tv_nsec = NANOSECONDS / TICKS_PER_SECOND};
    if (timer_create(CLOCK_PROCESS_CPUTIME_ID, &event, &sampling->timer) != 0 ||
        timer_settime(sampling->timer, 0, &(struct itimerspec){tick, tick}, NULL) != 0) {
        usage_error(line, "cannot start the profiler's timer: %s", strerror(errno));
    }
}

void sampling_finish(Sampling *sampling) {
    Machine *machine = sampling->machine;
    sampling->machine = NULL;
    if (machine == NULL || sampling->owner != getpid()) {
        return;
    }
    signal(SIGPROF, SIG_IGN);
    timer_delete(sampling->timer);
    system_flush(machine->system);
    Text text = {0};
    if (sampling->prints_tables) {
        profiler_report(machine->profiler, &text);
        fputs(text.bytes, stderr);
        text_truncate(&text, 0);
    }
    if (sampling->stacks != NULL) {
        profiler_fold_stacks(machine->profiler, &text);
        bool is_written = fputs(text_string(&text), sampling->stacks) != EOF;
        if (fclose(sampling->stacks) != 0 || !is_written) {
            fprintf(stderr, "error: cannot write the sampled stacks: %s\n", strerror(errno));
        }
    }
    text_free(&text);
}
