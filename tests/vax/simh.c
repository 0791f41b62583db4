#include "tests/vax/simh.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

// A CPU as the monitor pops it from the interrupt stack, and pushes it back.
typedef struct {
    uint32_t registers[VAX_GENERAL_REGISTERS];
    uint32_t sp;
    uint32_t pc;
    uint32_t psl;
} Record;

// XFC faults through the system control block, at address zero. Its handler runs on the interrupt
// stack, and so leaves the program's own stack alone.
enum {
    VECTOR_COUNT = 128,
    XFC_VECTOR = 0x14 / 4,
    ON_INTERRUPT_STACK = 1,
    KERNEL_PSL = 0x001F0000,
    ON_XFC = VECTOR_COUNT * 4,
    RUN_NEXT = ON_XFC + 10,
    FINISHED = RUN_NEXT + 8,
    ON_FAULT = FINISHED + 2, // like ON_XFC, a multiple of four
};

// clang-format off
static const uint8_t monitor[] = {
    0xDB, 0x00, 0x7E,           // ON_XFC:   MFPR #KSP,-(SP)
    0xBB, 0x8F, 0xFF, 0x0F,     //           PUSHR #^M<R0..R11>
    0xC0, sizeof(Record), 0x5E, //           ADDL2 #size,SP
    0xBA, 0x8F, 0xFF, 0x0F,     // RUN_NEXT: POPR #^M<R0..R11>
    0xDA, 0x8E, 0x00,           //           MTPR (SP)+,#KSP
    0x02,                       //           REI
    0x00, 0x00,                 // FINISHED: HALT
    0x00,                       // ON_FAULT: HALT
};
// clang-format on

enum { MAX_FILES = 4 };

// One run of the program, and its temporary files.
typedef struct {
    Text script;
    Text files[MAX_FILES];
    size_t file_count;
    FILE *output;
    char line[256];
} Session;

static const char *write_file(Session *session, const void *bytes, size_t size) {
    const char *folder = getenv("TMPDIR");
    Text *path = &session->files[session->file_count++];
    text_format(path, "%s/simh-XXXXXX", folder != NULL ? folder : "/tmp");
    int file = mkstemp(path->bytes);
    if (file < 0 || write(file, bytes, size) != (ssize_t)size || close(file) != 0) {
        panic("cannot write %s", path->bytes);
    }
    return path->bytes;
}

static void load(Session *session, Address address, const void *bytes, size_t size) {
    text_format(&session->script, "load -o %s %X\n", write_file(session, bytes, size), address);
}

static void begin(Session *session, SimhMemory memory, size_t extra) {
    size_t end = memory.start + memory.size + extra;
    if (end > 16 << 20) { // the default, which is quickest to start
        text_format(&session->script, "set cpu %s\n", end <= 64 << 20 ? "64m" : "512m");
    }
    load(session, memory.start, pointer_at(memory.base, memory.start), memory.size);
}

static void launch(Session *session) {
    text_append(&session->script, "quit\n");
    Text command = {0};
    text_format(&command, "timeout 120 vax '%s' </dev/null",
                write_file(session, session->script.bytes, session->script.length));
    session->output = popen(command.bytes, "r");
    if (session->output == NULL) {
        panic("cannot run %s", command.bytes);
    }
    text_free(&command);
}

// The value in the next line of the form "PLACE:<tab>VALUE", or NULL.
static const char *next_answer(Session *session) {
    while (fgets(session->line, sizeof session->line, session->output) != NULL) {
        const char *separator = strstr(session->line, ":\t");
        if (separator != NULL) {
            return separator + 2;
        }
    }
    return NULL;
}

static bool read_longwords(Session *session, void *longwords, size_t size) {
    for (size_t i = 0; i < size / sizeof(uint32_t); i++) {
        const char *answer = next_answer(session);
        if (answer == NULL) {
            return false;
        }
        ((uint32_t *)longwords)[i] = (uint32_t)strtoul(answer, NULL, 16);
    }
    return true;
}

static bool end(Session *session, bool answered) {
    bool succeeded = pclose(session->output) == 0 && answered;
    if (!succeeded) {
        fprintf(stderr, "SIMH did not finish its script. Is the simh package installed?\n");
    }
    for (size_t i = 0; i < session->file_count; i++) {
        unlink(session->files[i].bytes);
        text_free(&session->files[i]);
    }
    text_free(&session->script);
    return succeeded;
}

static void load_monitor(Session *session) {
    struct {
        uint32_t vectors[VECTOR_COUNT];
        uint8_t code[sizeof monitor];
    } low = {0};
    for (size_t i = 0; i < VECTOR_COUNT; i++) {
        low.vectors[i] = (i == XFC_VECTOR ? ON_XFC : ON_FAULT) | ON_INTERRUPT_STACK;
    }
    memcpy(low.code, monitor, sizeof monitor);
    load(session, 0, &low, sizeof low);
}

static Record record_of(const VaxCpu *cpu) {
    Record record = {
        .sp = cpu->registers[VAX_SP], .pc = cpu->pc, .psl = KERNEL_PSL | cpu->condition_codes};
    memcpy(record.registers, cpu->registers, sizeof record.registers);
    return record;
}

static void update_cpu(VaxCpu *cpu, const Record *record, Base base) {
    memcpy(cpu->registers, record->registers, sizeof record->registers);
    cpu->registers[VAX_SP] = record->sp;
    cpu->pc = record->pc;
    cpu->condition_codes = record->psl & VAX_NZVC;
    const uint8_t *xfc = pointer_at(base, cpu->pc);
    if ((xfc[0] << 8 | xfc[1]) == VAX_ENCODING_SERVICE) {
        memcpy(&cpu->service, xfc + 2, sizeof cpu->service);
        cpu->pc += VAX_SERVICE_SIZE;
    }
}

bool simh_run(SimhMemory memory, VaxCpu *cpus, size_t count) {
    size_t records_size = (count + 1) * sizeof(Record);
    Address stack = memory.start + (Address)memory.size;
    Record *records = allocate(records_size);
    for (size_t i = 0; i < count; i++) {
        records[i] = record_of(&cpus[i]);
    }
    records[count] = record_of(&(VaxCpu){.pc = FINISHED});

    Session session = {0};
    begin(&session, memory, records_size);
    load_monitor(&session);
    load(&session, stack, records, records_size);
    text_format(&session.script, "dep sp %X\ngo %X\nex pc\nex -l %X-%zX\n", stack, RUN_NEXT,
                memory.start, stack + records_size - 1);
    launch(&session);
    Address halted = 0;
    bool answered = read_longwords(&session, &halted, sizeof halted) &&
                    read_longwords(&session, pointer_at(memory.base, memory.start), memory.size) &&
                    read_longwords(&session, records, records_size);
    bool succeeded = end(&session, answered);
    if (succeeded && halted != FINISHED + 1) {
        fprintf(stderr, "SIMH %s at %X\n", halted == ON_FAULT + 1 ? "faulted" : "halted", halted);
        succeeded = false;
    }
    for (size_t i = 0; succeeded && i < count; i++) {
        update_cpu(&cpus[i], &records[i], memory.base);
    }
    free(records);
    return succeeded;
}

bool simh_disassemble(SimhMemory memory, const Address *addresses, size_t count, Text *lines) {
    Session session = {0};
    begin(&session, memory, 0);
    for (size_t i = 0; i < count; i++) {
        text_format(&session.script, "ex -m %X\n", addresses[i]);
    }
    launch(&session);
    size_t answers = 0;
    for (const char *answer; (answer = next_answer(&session)) != NULL; answers++) {
        text_append(lines, answer);
    }
    return end(&session, answers == count);
}
