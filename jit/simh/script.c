// A trial as a script for SIMH's `vax`, which loads the machine, runs it, and compares its end with
// ours. Scripts cannot compare memory, so a small VAX program does that. It lies in the first
// 64 KiB, which the arena leaves free, and our end state is loaded above the arena.
#include "jit/simh/trial.h"

#include "fam/prims/files.h"
#include "jit/vax/decoder.h"

#include <inttypes.h>

// The addresses in `judge` are these.
enum {
    RECORD_SIZE = (VAX_GENERAL_REGISTERS + 3) * WORD_SIZE, // with SP, PC and the condition codes
    SIMH_RECORD = 0x800 - RECORD_SIZE,
    OUR_RECORD = 0x800,
    TABLE = 0x900,
};

static const char judge[] =
    "; An interrupt starts the judge, with PC and PSL on a stack of its own. It pushes SP and R0\n"
    "; to R11 too. Each row of the table at 900 is an address, that of our copy, and a count.\n"
    "dep is 800\n"
    "dep 84 201\n"
    "dep -m 200 MFPR #0,-(SP)\n"
    "dep -m 203 PUSHR #0FFF\n"
    "dep -m 207 BICL2 #0FFFFFFF0,38(SP)\n"
    "dep -m 20F MOVL #900,R6\n"
    "dep -m 216 MOVQ (R6)+,R2\n"
    "dep -m 219 MOVL (R6)+,R4\n"
    "dep -m 21C BEQL 22E\n"
    "dep -m 21E MOVL (R2)+,R0\n"
    "dep -m 221 CMPL R0,(R3)+\n"
    "dep -m 224 BNEQ 22F\n"
    "dep -m 226 SOBGTR R4,21E\n"
    "dep -m 229 BRW 216\n"
    "dep -m 22F SUBL2 #4,R2\n"
    "dep -m 232 MOVL -(R3),R1\n"
    "break 22E;echo SIMH AGREES with the simulator on all registers and memory.\n"
    "break 235;echo SIMH DIFFERS: it has R0 and the simulator R1 at address R2.;ex r0,r1,r2\n"
    "dep sisr 2\n"
    "cont\n";

static const char *const part_names[PART_COUNT] = {
    [PART_MACHINE] = "machine", [PART_CODE] = "code",
    [PART_FIXED] = "fixed",     [PART_REMEMBERED] = "remembered",
    [PART_STACK] = "stack",     [PART_PROMOTED] = "promoted",
    [PART_OLD] = "old",         [PART_NURSERY] = "nursery"};

typedef struct {
    const char *path;
    Text script;
    Address next_row;
    int error; // the first
} Writer;

static void write_data(Writer *writer, const char *name, const char *suffix, const Text *contents) {
    Text path = {0};
    text_format(&path, "%s.data/%s%s", writer->path, name, suffix);
    if (writer->error == 0) {
        writer->error =
            replace_file(text_string(&path), text_string(contents), contents->length, ANY_SIGNAL);
    }
    text_free(&path);
}

// SIMH replaces %0 by the script's own path, so the files may be moved together.
static void load(Writer *writer, Part part, const char *suffix, uint64_t address) {
    text_format(&writer->script, "load -o %%0.data/%s%s %" PRIX64 "\n", part_names[part], suffix,
                address);
}

static void load_start(Writer *writer, const MachineState *start) {
    for (Part part = 0; part < PART_COUNT; part++) {
        if (start->contents[part].length > 0) {
            write_data(writer, part_names[part], "", &start->contents[part]);
            load(writer, part, "", start->areas[part].start);
        }
    }
    text_append(&writer->script, "dep psl 0\n");
    for (int number = 0; number < VAX_GENERAL_REGISTERS; number++) {
        text_format(&writer->script, "dep r%d %X\n", number, start->cpu.registers[number]);
    }
    text_format(&writer->script, "dep sp %X\ndep pc %X\n", start->cpu.registers[VAX_SP],
                start->cpu.pc);
}

static void add_row(Writer *writer, Address address, uint64_t copy, size_t size) {
    const uint64_t row[] = {address, copy, size / WORD_SIZE};
    for (size_t i = 0; i < COUNT_OF(row); i++, writer->next_row += WORD_SIZE) {
        text_format(&writer->script, "dep %X %" PRIX64 "\n", writer->next_row, row[i]);
    }
}

// Also lists them as SIMH does, in the file "registers.end".
static void expect_registers(Writer *writer, const VaxCpu *cpu) {
    const struct {
        const char *name;
        uint32_t value;
    } last[] = {{"SP", cpu->registers[VAX_SP]}, {"PC", cpu->pc}, {"PSL", cpu->condition_codes}};
    Text listing = {0};
    for (int i = 0; i < RECORD_SIZE / WORD_SIZE; i++) {
        int beyond = i - VAX_GENERAL_REGISTERS;
        uint32_t value = beyond < 0 ? cpu->registers[i] : last[beyond].value;
        text_format(&writer->script, "dep %X %X\n", OUR_RECORD + i * WORD_SIZE, value);
        if (beyond < 0) {
            text_format(&listing, "R%d:\t%08X\n", i, value);
        } else {
            text_format(&listing, "%s:\t%08X\n", last[beyond].name, value);
        }
    }
    write_data(writer, "registers", ".end", &listing);
    text_free(&listing);
    add_row(writer, SIMH_RECORD, OUR_RECORD, RECORD_SIZE);
}

static void expect_memory(Writer *writer, const Trial *trial, uint64_t copy) {
    for (Part part = 0; part < PART_COUNT; part++) {
        const Text *contents = &trial->end.contents[part];
        const char *suffix = same_part(&trial->start, &trial->end, part) ? "" : ".end";
        if (*suffix != '\0') {
            write_data(writer, part_names[part], suffix, contents);
        }
        if (contents->length > 0) {
            load(writer, part, suffix, copy);
            add_row(writer, trial->end.areas[part].start, copy, contents->length);
            copy += contents->length;
        }
    }
}

static void describe_stop(Text *text, const Jit *jit, const Trial *trial) {
    if (trial->stop != STOP_AT_SERVICE) {
        text_append(text, trial->stop == STOP_AT_REAL
                              ? "before any service, at IEEE arithmetic, which no VAX has"
                              : "before any service, at the limit set by --simh-steps");
        return;
    }
    VaxInstruction instruction;
    vax_decode(jit->base, trial->end.cpu.pc, jit->next_code, &instruction);
    int32_t service = instruction.operands[0].value;
    size_t exit = (size_t)service - SERVICE_FIRST_EXIT;
    text_append(text, "at a service: ");
    format_service(text, service, exit < jit->exits.count ? &jit->exits.items[exit] : NULL);
}

static void run_and_show(Text *script, const Jit *jit, const Trial *trial) {
    const Tally *tally = &trial->tally;
    text_format(script,
                "echo Instructions %" PRIu64 ", calls %" PRIu64 ", bytes allocated %u, "
                "traps set %" PRIu64 ", raises %" PRIu64 ", indexed operands %" PRIu64 ".\n",
                tally->instructions, tally->calls,
                trial->end.cpu.registers[HEAP_REGISTER] - trial->start.cpu.registers[HEAP_REGISTER],
                tally->traps, tally->raises, tally->indexed_operands);
    text_append(script, "echo The run ends ");
    describe_stop(script, jit, trial);
    text_append(script, ".\n");
    if (tally->instructions > 0) {
        text_format(script, "step %" PRIu64 "\n", tally->instructions);
    }
    text_append(script, "ex r0,r1,r2,r3,r4,r5,r6,r7,r8,r9,r10,r11,sp,pc,psl\n");
}

// In the sizes that `set cpu` takes; more than SIMH has, if none is enough.
static uint64_t memory_needed(const Jit *jit, const Trial *trial) {
    uint64_t needed = jit_space(jit)->nursery.end, size = (uint64_t)64 * MIB;
    for (Part part = 0; part < PART_COUNT; part++) {
        needed += trial->end.contents[part].length;
    }
    while (size < needed) {
        size *= 2;
    }
    return size;
}

static void compose(Writer *writer, const Jit *jit, const Trial *trial) {
    static const char *const verdicts[] = {
        [TRANSLATION_AGREES] = "AGREES with the simulator at the first service",
        [TRANSLATION_DIFFERS] = "DIFFERS from the simulator at the first service",
        [TRANSLATION_ABSENT] = "was not in use",
        [TRANSLATION_UNTRIED] = "was not compared, as it can be stopped only at a service"};
    load_start(writer, &trial->start);
    run_and_show(&writer->script, jit, trial);
    text_append(&writer->script, "; How the simulator ended.\n");
    expect_registers(writer, &trial->end.cpu);
    expect_memory(writer, trial, jit_space(jit)->nursery.end);
    text_format(&writer->script, "%secho The host translation %s.\nquit\n", judge,
                verdicts[trial->translation]);
}

bool write_script(const Jit *jit, const Trial *trial, const char *path, const char *title,
                  Text *problem) {
    uint64_t memory = memory_needed(jit, trial);
    if (memory > SIMH_MEMORY) {
        text_format(problem,
                    "the machine and a copy of its data do not fit SIMH's %d MiB; lower "
                    "--max-heap or --max-stack",
                    SIMH_MEMORY / MIB);
        return false;
    }
    Writer writer = {.path = path, .next_row = TABLE};
    text_format(&writer.script, "%s.data", path);
    writer.error = make_folder(text_string(&writer.script));
    text_truncate(&writer.script, 0);
    text_format(&writer.script, "echo %s\nset cpu %" PRIu64 "m\n", title, memory / MIB);
    compose(&writer, jit, trial);
    if (writer.error == 0) {
        writer.error = replace_file(path, writer.script.bytes, writer.script.length, ANY_SIGNAL);
    }
    if (writer.error != 0) {
        text_append(problem, strerror(writer.error));
    }
    text_free(&writer.script);
    return writer.error == 0;
}
