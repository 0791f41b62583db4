// Chooses the interpreter's superinstructions: runs images with a probe on every step, then picks,
// one at a time, the run of steps that would save the most dispatches. Prints the header.
#include "fam/hooks.h"
#include "fam/image/image.h"
#include "fam/interpreter/interpreter.h"

#include <math.h>
#include <unistd.h>

enum { STEPS_MEASURED = 60 * 1000 * 1000, RUNS_CHOSEN = 250, LEAST_PROGRAMS = 3, KIND_BITS = 8 };

typedef struct {
    StepKind kind;
    double count;
    double continued; // how often the next step followed with no jump
} Sample;

typedef struct {
    JitHooks hooks;
    Machine *machine;
    VECTOR(Sample) samples; // of each function's steps in order
    Table positions;        // in the samples, by step
    const Step *previous;
    double total;
} Measurement;

// A run is its kinds plus one, a byte each, the first highest.
typedef uint64_t Run;

static Run extended(Run run, StepKind kind) {
    return run << KIND_BITS | (kind + 1);
}

static void plant_probes(JitHooks *hooks, Function *function, int32_t *heat, Cursor *cursor) {
    Measurement *measurement = (Measurement *)hooks;
    Step *steps = function_steps(measurement->machine->base, function);
    *heat = INT32_MAX;
    if (cursor->step != steps || table_find(&measurement->positions, (uintptr_t)steps) != NULL) {
        return;
    }
    function->unit->owner.pins++;
    for (size_t i = 0; i < function->step_count; i++) {
        table_insert(&measurement->positions, (uintptr_t)&steps[i])->number =
            measurement->samples.count;
        VECTOR_PUSH(&measurement->samples, (Sample){.kind = steps[i].kind});
        plant_probe(&steps[i]);
    }
}

static void count_step(JitHooks *hooks, Cursor cursor) {
    Measurement *measurement = (Measurement *)hooks;
    if (measurement->total >= STEPS_MEASURED) {
        machine_interrupt(measurement->machine);
        return;
    }
    Sample *sample =
        &measurement->samples
             .items[table_find(&measurement->positions, (uintptr_t)cursor.step)->number];
    sample->count++;
    measurement->total++;
    const Step *previous = measurement->previous;
    if (previous != NULL && previous + 1 == cursor.step && previous->kind != STEP_Primitive &&
        step_info[previous->kind].flow <= FLOW_BRANCH && step_first_role(previous) != ROLE_FRAME) {
        sample[-1].continued++;
    }
    measurement->previous = cursor.step;
}

static void destroy(JitHooks *hooks) {
    table_free(&((Measurement *)hooks)->positions);
}

static void measure(Measurement *measurement, const char *path) {
    Text problem = {0};
    Image *image = image_read(path, &problem);
    Machine *machine = machine_create(&(MachineOptions){0});
    if (image == NULL || machine == NULL) {
        fprintf(stderr, "cannot run %s: %s\n", path, text_string(&problem));
        exit(1);
    }
    *measurement =
        (Measurement){.hooks = {.hot = plant_probes, .probe = count_step, .destroy = destroy},
                      .machine = machine};
    machine->jit = &measurement->hooks;
    image_run(machine, image);
    machine_destroy(machine);
}

// Adds to `gains` the share of this program's steps whose dispatch each new run would save, and
// returns the share that are still dispatched.
static double estimate(const Measurement *measurement, const Table *chosen, Table *gains) {
    const Sample *samples = measurement->samples.items;
    size_t count = measurement->samples.count;
    double *absorbed = NEW_ARRAY(double, count + 1);
    double dispatches = 0;
    for (size_t start = 0; start < count; start++) {
        double flow = samples[start].count - absorbed[start];
        dispatches += flow;
        Run run = extended(0, samples[start].kind);
        for (size_t next = start + 1;
             next < start + MAX_FUSED_STEPS && flow > 0 && samples[next - 1].continued > 0;
             next++) {
            flow *= samples[next - 1].continued / samples[next - 1].count;
            run = extended(run, samples[next].kind);
            if (table_find(chosen, run) == NULL) {
                table_insert(gains, run)->number += (uint64_t)(flow / measurement->total * 1e9);
                break;
            }
            absorbed[next] += flow;
        }
    }
    free(absorbed);
    return dispatches / measurement->total;
}

// The choice must suit programs that are not here. So a run has to occur in several, and square
// roots favour one that helps many over one that helps a single program greatly.
static Run best_run(const Measurement *measurements, size_t count, const Table *chosen,
                    double *dispatched) {
    Table scores = {0}, programs = {0};
    TableEntry best = {0};
    *dispatched = 0;
    for (size_t i = 0; i < count; i++) {
        Table gains = {0};
        *dispatched += estimate(&measurements[i], chosen, &gains) / (double)count;
        for (const TableEntry *gain = gains.entries;
             gain != NULL && gain < gains.entries + gains.capacity; gain++) {
            if (gain->key != 0) {
                TableEntry *score = table_insert(&scores, gain->key);
                score->number += (uint64_t)sqrt((double)gain->number);
                bool is_common = ++table_insert(&programs, gain->key)->number >= LEAST_PROGRAMS;
                best = is_common && score->number > best.number ? *score : best;
            }
        }
        table_free(&gains);
    }
    table_free(&scores);
    table_free(&programs);
    return best.key;
}

static int longest_first(const void *first, const void *second) {
    return (*(const Run *)first < *(const Run *)second) -
           (*(const Run *)first > *(const Run *)second);
}

static void print_run(FILE *out, Run run) {
    int length = (64 - __builtin_clzll(run) + KIND_BITS - 1) / KIND_BITS;
    fprintf(out, " \\\n    X%d(", length);
    while (length-- > 0) {
        fprintf(out, "%s%s", step_info[(uint8_t)(run >> length * KIND_BITS) - 1].name,
                length > 0 ? ", " : ")");
    }
}

static void print_header(FILE *out, const Run *runs, size_t count, double dispatched) {
    fprintf(out,
            "// The runs of steps that get one handler, longest first. "
            "Made by `./dev superinstructions`\n"
            "// from the benchmarks, where they leave %.0f dispatches for every 100 steps.\n"
            "#ifndef FAM_INTERPRETER_SUPERINSTRUCTIONS_H\n"
            "#define FAM_INTERPRETER_SUPERINSTRUCTIONS_H\n\n"
            "// clang-format off\n"
            "#define SUPERINSTRUCTIONS(X2, X3, X4)",
            100 * dispatched);
    for (size_t i = 0; i < count; i++) {
        print_run(out, runs[i]);
    }
    fputs("\n// clang-format on\n\n#endif\n", out);
}

int main(int argc, char **argv) {
    // The programs' own output goes to standard error.
    FILE *out = fdopen(dup(STDOUT_FILENO), "w");
    dup2(STDERR_FILENO, STDOUT_FILENO);
    size_t count = (size_t)argc - 1;
    Measurement *measurements = NEW_ARRAY(Measurement, count);
    for (size_t i = 0; i < count; i++) {
        measure(&measurements[i], argv[1 + i]);
    }
    Table chosen = {0};
    Run runs[RUNS_CHOSEN];
    size_t run_count = 0;
    double dispatched = 1;
    while (run_count < RUNS_CHOSEN &&
           (runs[run_count] = best_run(measurements, count, &chosen, &dispatched)) != 0) {
        table_insert(&chosen, runs[run_count++]);
    }
    qsort(runs, run_count, sizeof(Run), longest_first);
    print_header(out, runs, run_count, dispatched);
    table_free(&chosen);
    return fclose(out) != 0;
}
