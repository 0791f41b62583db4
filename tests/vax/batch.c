#include "tests/vax/batch.h"

#include "jit/host/host.h"
#include "jit/vax/decoder.h"
#include "jit/vax/disassembler.h"
#include "jit/vax/simulator.h"

#include <math.h>
#include <stdio.h>
#include <sys/mman.h>

// From the origin: the shared entries, the cases' windows, and then their code.
enum { FIRST_WINDOW = 64, CODE_OFFSET = 256 << 10, ARENA_SIZE = 4 << 20, MAX_REPORTS = 5 };

typedef enum { SIMULATOR, SIMH, HOST_AT_ZERO, HOST_WITH_BASE } Engine;

static const char *const engine_names[] = {"the simulator", "SIMH", "the translation",
                                           "the translation with a base"};

typedef struct {
    Engine engine;
    Base base;
    VaxCpu *cpus;
} Run;

Base map_arena(Address start, size_t size, bool at_zero) {
    void *memory = mmap(at_zero ? pointer_at(0, start) : NULL, size, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) {
        panic("cannot map an arena of %zu bytes", size);
    }
    return (Base)memory - start;
}

void unmap_arena(Base base, Address start, size_t size) {
    munmap(pointer_at(base, start), size);
}

uint32_t random_bits(Batch *batch) {
    batch->seed = batch->seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(batch->seed >> 32);
}

uint32_t random_below(Batch *batch, uint32_t bound) {
    return (uint32_t)((uint64_t)random_bits(batch) * bound >> 32);
}

uint32_t random_longword(Batch *batch) {
    uint32_t nudge = random_below(batch, 3) - 1;
    uint32_t shift = random_below(batch, 32);
    uint32_t number = random_bits(batch);
    switch (random_below(batch, 6)) {
    case 0:
        return nudge;
    case 1:
        return (1U << 31) + nudge;
    case 2:
        return (1U << shift) + nudge;
    case 3:
        return (UINT32_MAX << shift) + nudge;
    case 4:
        return (uint32_t)((int32_t)number >> shift);
    default:
        return number;
    }
}

VaxOpcode random_branch(Batch *batch) {
    return VAX_BNEQ + random_below(batch, VAX_BLBS - VAX_BNEQ);
}

static size_t place_code(Batch *batch, VaxAssembler *assembler, Address address) {
    size_t length = vax_assemble(assembler, address);
    if (address - batch->origin + length > ARENA_SIZE) {
        panic("the batch's code does not fit");
    }
    memcpy(pointer_at(batch->base, address), assembler->code.bytes, length);
    return length;
}

void batch_open(Batch *batch, Address origin, uint64_t seed) {
    *batch = (Batch){.origin = origin,
                     .seed = seed,
                     .base = map_arena(origin, ARENA_SIZE, false),
                     .data_used = FIRST_WINDOW};
    VAX_EMIT(&batch->assembler, RSB, {0});
    batch_stop(batch);
    place_code(batch, &batch->assembler, origin);
    vax_assembler_free(&batch->assembler);
}

Case *batch_begin_case(Batch *batch, uint32_t window_size) {
    if (batch->data_used + window_size > CODE_OFFSET) {
        batch_run(batch);
    }
    Case test = {.window = batch->origin + batch->data_used,
                 .window_size = window_size,
                 .start = vax_new_label(&batch->assembler)};
    batch->data_used += window_size;
    for (uint32_t offset = 0; offset < window_size; offset += WORD_SIZE) {
        *word_at(batch->base, test.window + offset) = random_longword(batch);
    }
    for (unsigned i = 0; i <= VAX_SP; i++) {
        test.cpu.registers[i] = random_longword(batch);
    }
    VECTOR_PUSH(&batch->cases, test);
    return &VECTOR_LAST(&batch->cases);
}

void batch_stop(Batch *batch) {
    VAX_EMIT(&batch->assembler, SERVICE, vax_constant(random_bits(batch)));
}

static void branch_tree(Batch *batch, const VaxOpcode *branches, size_t depth) {
    if (depth == 0) {
        batch_stop(batch);
        return;
    }
    VaxLabel taken = vax_new_label(&batch->assembler);
    vax_emit(&batch->assembler, (VaxInstruction){branches[0], {vax_label(taken)}});
    branch_tree(batch, branches + 1, depth - 1);
    vax_bind(&batch->assembler, taken);
    branch_tree(batch, branches + 1, depth - 1);
}

// The translator computes only what is read, so each shape of tree tests different code.
void batch_observe(Batch *batch) {
    static const VaxOpcode every_code[] = {VAX_BLSS, VAX_BEQL, VAX_BVS, VAX_BLSSU};
    static const size_t depths[] = {0, 0, 1, 1, 1, 1, 2};
    uint32_t shape = random_below(batch, COUNT_OF(depths) + 1);
    if (shape == COUNT_OF(depths)) {
        branch_tree(batch, every_code, COUNT_OF(every_code));
        return;
    }
    VaxOpcode branches[2];
    branches[0] = random_branch(batch);
    branches[1] = random_branch(batch);
    branch_tree(batch, branches, depths[shape]);
}

static void bind_scratch(Batch *batch, VaxLabel label) {
    vax_bind(&batch->assembler, label);
    batch_stop(batch);
    batch_stop(batch);
}

VaxLabel batch_near_label(Batch *batch) {
    VaxLabel label = vax_new_label(&batch->assembler);
    bind_scratch(batch, label);
    return label;
}

VaxLabel batch_far_label(Batch *batch) {
    VECTOR_PUSH(&batch->far_labels, vax_new_label(&batch->assembler));
    return VECTOR_LAST(&batch->far_labels);
}

// Counts a failure, and shows the first few with the start of their code.
static bool report(Batch *batch, const Case *test, const char *engine) {
    if (batch->failures++ >= MAX_REPORTS) {
        return false;
    }
    Text listing = {0};
    vax_disassemble(&listing, batch->base, test->cpu.pc, 64);
    fprintf(stderr, "%s disagrees on:\n%s", engine, text_string(&listing));
    text_free(&listing);
    return true;
}

static void print_cpu(const char *title, const VaxCpu *cpu) {
    fprintf(stderr, "%9s:", title);
    for (unsigned i = 0; i < VAX_GENERAL_REGISTERS; i++) {
        fprintf(stderr, " %08X", cpu->registers[i]);
    }
    fprintf(stderr, " SP %08X PC %08X NZVC %X\n", cpu->registers[VAX_SP], cpu->pc,
            cpu->condition_codes);
}

static bool same_reals(const VaxCpu *a, const VaxCpu *b, uint64_t defined) {
    for (unsigned i = 0; i < VAX_REAL_REGISTERS; i++) {
        double x = a->reals[i];
        double y = b->reals[i];
        bool same = (x == y && !signbit(x) == !signbit(y)) || (isnan(x) && isnan(y));
        if ((defined >> i & 1) && !same) {
            return false;
        }
    }
    return true;
}

static bool same_memory(const Run *a, const Run *b, Address start, size_t size) {
    return memcmp(pointer_at(a->base, start), pointer_at(b->base, start), size) == 0;
}

static void compare_runs(Batch *batch, const Run *reference, const Run *run, size_t size) {
    size_t failures = batch->failures;
    for (size_t i = 0; i < batch->cases.count; i++) {
        const Case *test = &batch->cases.items[i];
        const VaxCpu *expected = &reference->cpus[i];
        const VaxCpu *actual = &run->cpus[i];
        bool same = memcmp(expected->registers, actual->registers, sizeof actual->registers) == 0 &&
                    expected->pc == actual->pc && expected->service == actual->service &&
                    (run->engine != SIMH || expected->condition_codes == actual->condition_codes) &&
                    same_reals(expected, actual, test->defined_reals) &&
                    same_memory(reference, run, test->window, test->window_size);
        if (!same && report(batch, test, engine_names[run->engine])) {
            print_cpu("before", &test->cpu);
            print_cpu("simulator", expected);
            print_cpu("other", actual);
        }
    }
    if (batch->failures == failures && !same_memory(reference, run, batch->origin, size)) {
        fprintf(stderr, "%s disagrees on memory outside the windows\n", engine_names[run->engine]);
        batch->failures++;
    }
}

static void check_stops(Batch *batch, const Run *run) {
    for (size_t i = 0; i < batch->cases.count; i++) {
        const Case *test = &batch->cases.items[i];
        if (test->stop != 0 && run->cpus[i].pc != vax_label_address(&batch->assembler, test->stop) +
                                                      VAX_SERVICE_SIZE) {
            report(batch, test, "the expected stop");
        }
    }
}

// The cases are translated before the entries that they share, and so have to be linked later.
static bool run_translated(const Batch *batch, const Run *run) {
    size_t count = batch->cases.count;
    Address *entries = NEW_ARRAY(Address, count);
    for (size_t i = 0; i < count; i++) {
        entries[i] = run->cpus[i].pc;
    }
    Address shared[] = {batch->origin + BATCH_RSB, batch->origin + BATCH_SERVICE};
    Host *host = host_create(run->base, batch->origin, ARENA_SIZE, (size_t)4 * ARENA_SIZE);
    bool translated = host != NULL &&
                      host_translate(host, batch->origin + CODE_OFFSET,
                                     batch->assembler.code.length, entries, count) == HOST_OK &&
                      host_translate(host, batch->origin, BATCH_SERVICE + VAX_SERVICE_SIZE, shared,
                                     COUNT_OF(shared)) == HOST_OK;
    for (size_t i = 0; translated && i < count; i++) {
        host_run(host, &run->cpus[i]);
    }
    host_destroy(host);
    free(entries);
    return translated;
}

// The simulator stands in for SIMH on the cases that it is known to get wrong.
static bool run_on_simh(const Batch *batch, const Run *run, size_t size) {
    VECTOR(VaxCpu) cpus = {0};
    VECTOR_EACH(test, &batch->cases) {
        if (!test->trips_simh) {
            VECTOR_PUSH(&cpus, test->cpu);
        }
    }
    bool ran = simh_run((SimhMemory){run->base, batch->origin, size}, cpus.items, cpus.count);
    for (size_t i = batch->cases.count; ran && i-- > 0;) {
        if (batch->cases.items[i].trips_simh) {
            vax_simulate(run->base, &run->cpus[i]);
        } else {
            run->cpus[i] = VECTOR_POP(&cpus);
        }
    }
    VECTOR_FREE(&cpus);
    return ran;
}

static Run run_on(Batch *batch, Engine engine, size_t size) {
    size_t count = batch->cases.count;
    Run run = {engine, map_arena(batch->origin, ARENA_SIZE, engine == HOST_AT_ZERO),
               NEW_ARRAY(VaxCpu, count)};
    memcpy(pointer_at(run.base, batch->origin), pointer_at(batch->base, batch->origin), size);
    for (size_t i = 0; i < count; i++) {
        run.cpus[i] = batch->cases.items[i].cpu;
        if (engine == SIMULATOR) {
            vax_simulate(run.base, &run.cpus[i]);
        }
    }
    if ((engine == SIMH && !run_on_simh(batch, &run, size)) ||
        (engine >= HOST_AT_ZERO && !run_translated(batch, &run))) {
        panic("%s could not run", engine_names[engine]);
    }
    return run;
}

static void free_run(const Batch *batch, const Run *run) {
    unmap_arena(run->base, batch->origin, ARENA_SIZE);
    free(run->cpus);
}

static void compare_disassembly(Batch *batch, size_t size) {
    VECTOR(Address) addresses = {0};
    VECTOR_EACH(test, &batch->cases) {
        if (test->subject != 0) {
            VECTOR_PUSH(&addresses, vax_label_address(&batch->assembler, test->subject));
        }
    }
    Text theirs = {0};
    if (addresses.count > 0 && !simh_disassemble((SimhMemory){batch->base, batch->origin, size},
                                                 addresses.items, addresses.count, &theirs)) {
        panic("SIMH could not disassemble");
    }
    const char *line = text_string(&theirs);
    VECTOR_EACH(address, &addresses) {
        VaxInstruction instruction;
        Text ours = {0};
        if (vax_decode(batch->base, *address, batch->origin + (Address)size, &instruction) != 0) {
            vax_format(&ours, &instruction);
        }
        size_t length = strcspn(line, "\n");
        bool same = length == ours.length && memcmp(line, text_string(&ours), length) == 0;
        if (!same && batch->failures++ < MAX_REPORTS) {
            fprintf(stderr, "SIMH disassembles %s as %.*s\n", text_string(&ours), (int)length,
                    line);
        }
        line += length + 1;
        text_free(&ours);
    }
    text_free(&theirs);
    VECTOR_FREE(&addresses);
}

void batch_run(Batch *batch) {
    if (batch->cases.count == 0) {
        return;
    }
    VECTOR_EACH(label, &batch->far_labels) {
        bind_scratch(batch, *label);
    }
    size_t length = place_code(batch, &batch->assembler, batch->origin + CODE_OFFSET);
    size_t size = CODE_OFFSET + round_up(length, WORD_SIZE);
    VECTOR_EACH(test, &batch->cases) {
        test->cpu.pc = vax_label_address(&batch->assembler, test->start);
    }
    bool suits_simh = batch->origin == BATCH_LOW && !batch->uses_reals;
    if (suits_simh) {
        compare_disassembly(batch, size);
    }
    Run reference = run_on(batch, SIMULATOR, size);
    check_stops(batch, &reference);
    for (Engine engine = SIMH; engine <= HOST_WITH_BASE; engine++) {
        if (engine == SIMH ? suits_simh : HAS_TRANSLATOR) {
            Run run = run_on(batch, engine, size);
            compare_runs(batch, &reference, &run, size);
            free_run(batch, &run);
        }
    }
    free_run(batch, &reference);
    batch->cases_run += batch->cases.count;
    batch->data_used = FIRST_WINDOW;
    VECTOR_FREE(&batch->cases);
    VECTOR_FREE(&batch->far_labels);
    vax_assembler_free(&batch->assembler);
}

bool batch_close(Batch *batch) {
    batch_run(batch);
    unmap_arena(batch->base, batch->origin, ARENA_SIZE);
    printf("%zu cases, %zu disagreements\n", batch->cases_run, batch->failures);
    return batch->cases_run > 0 && batch->failures == 0;
}
