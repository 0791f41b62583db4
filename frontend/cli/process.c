#include "frontend/cli/process.h"

#include "fam/system.h"

#include <signal.h>

// A signal handler has no other way to its context.
static Machine *volatile interruptible;

static void on_interrupt(int signal_number) {
    (void)signal_number;
    if (interruptible != NULL) {
        machine_interrupt(interruptible);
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
    const Process *process = context;
    if (process->options->stats) {
        system_flush(process->machine->system);
        machine_print_stats(process->machine, stderr);
    }
}

void process_start(Process *process, const RunOptions *options, const CommandLine *line,
                   const char *name) {
    Machine *machine = machine_create(&options->machine);
    if (machine == NULL) {
        fprintf(stderr, "%s: error: the system has too little memory for the heap and stack\n",
                line->program);
        exit(STATUS_FAILURE);
    }
    *process = (Process){options, machine};
    int count = 0;
    while (line->next[count] != NULL) {
        count++;
    }
    system_set_arguments(machine->system, name, count, line->next);
    system_on_exit(machine->system, print_stats, process);
    catch_interrupts(machine);
}

int process_finish(Process *process, int status) {
    print_stats(process);
    status = system_finish(process->machine->system, status);
    interruptible = NULL;
    machine_destroy(process->machine);
    return status;
}
