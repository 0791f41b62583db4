// The assembler's choices of encoding, its refusals, and branches of every reach.
#include "jit/vax/decoder.h"
#include "jit/vax/disassembler.h"
#include "jit/vax/simulator.h"
#include "tests/unit/check.h"
#include "tests/vax/batch.h"

#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { ORIGIN = 0x10000 };

// Assembles at ORIGIN, and checks how the listing starts.
static void check_listing(VaxAssembler *assembler, const char *expected) {
    size_t length = vax_assemble(assembler, ORIGIN);
    Text listing = {0};
    vax_disassemble(&listing, (Base)assembler->code.bytes - ORIGIN, ORIGIN, length);
    text_truncate(&listing, strlen(expected));
    CHECK_STRING(text_string(&listing), expected);
    text_free(&listing);
    vax_assembler_free(assembler);
}

static void test_encodings(void) {
    VaxAssembler assembler = {0};
    VaxLabel top = vax_new_label(&assembler);
    vax_bind(&assembler, top);
    VAX_EMIT(&assembler, MOVL, vax_constant(63), vax_at(1, 0));
    VAX_EMIT(&assembler, MOVL, vax_constant(64), vax_at(VAX_SP, -128));
    VAX_EMIT(&assembler, MOVZBL, vax_indexed(vax_at(2, 128), 3), vax_increment(11));
    VAX_EMIT(&assembler, ASHL, vax_constant(-1), vax_absolute(0x12345), vax_decrement(VAX_SP));
    VAX_EMIT(&assembler, PUSHAB, vax_label(top));
    VAX_EMIT(&assembler, FSUB, vax_real(0), vax_real(14), vax_real(63));
    VAX_EMIT(&assembler, SERVICE, vax_constant(0x1234));
    vax_emit_case(&assembler, vax_register(0), 1, &top, 1);
    check_listing(&assembler, "00010000  D0 3F 61                       MOVL #3F,(R1)\n"
                              "00010003  D0 8F 40 00 00 00 AE 80        MOVL #40,-80(SP)\n"
                              "0001000B  9A 43 C2 80 00 8B              MOVZBL 80(R2)[R3],(R11)+\n"
                              "00010011  78 8F FF 9F 45 23 01 00 7E     ASHL #FF,@#12345,-(SP)\n"
                              "0001001A  9F AF E3                       PUSHAB 10000\n"
                              "0001001D  FC 05 00 0E 3F                 XFC FSUB F0,F14,F63\n"
                              "00010022  FC 00 34 12 00 00              XFC SERVICE #1234\n"
                              "00010028  CF 50 01 00                    CASEL R0,#1,#0\n"
                              "0001002C  D4 FF                          .WORD 10000-1002C\n");
}

static void pad(VaxAssembler *assembler, size_t size) {
    for (size_t i = 0; i < size; i++) {
        VAX_EMIT(assembler, RSB, {0});
    }
}

static void check_forward_branch(size_t distance, const char *expected) {
    VaxAssembler assembler = {0};
    VaxLabel label = vax_new_label(&assembler);
    VAX_EMIT(&assembler, BVS, vax_label(label));
    pad(&assembler, distance);
    vax_bind(&assembler, label);
    check_listing(&assembler, expected);
}

static void test_shortest_branches(void) {
    check_forward_branch(127, "00010000  1D 7F                          BVS 10081\n");
    check_forward_branch(128, "00010000  1C 03                          BVC 10005\n"
                              "00010002  31 80 00                       BRW 10085\n");
    check_forward_branch(32767, "00010000  1C 03                          BVC 10005\n"
                                "00010002  31 FF 7F                       BRW 18004\n");
    check_forward_branch(32768, "00010000  1C 06                          BVC 10008\n"
                                "00010002  17 EF 00 80 00 00              JMP 18008\n");
}

static void emit_branch(VaxAssembler *assembler, VaxOpcode opcode, VaxLabel target) {
    VAX_EMIT(assembler, ADDL2, vax_register(0), vax_register(1));
    VaxInstruction branch = {opcode, {vax_register(1)}};
    branch.operands[vax_operand_count(opcode) - 1] = vax_label(target);
    vax_emit(assembler, branch);
}

static bool short_branch_is_taken(VaxOpcode opcode, VaxCpu cpu) {
    VaxAssembler assembler = {0};
    VaxLabel taken = vax_new_label(&assembler);
    emit_branch(&assembler, opcode, taken);
    VAX_EMIT(&assembler, SERVICE, vax_constant(false));
    vax_bind(&assembler, taken);
    VAX_EMIT(&assembler, SERVICE, vax_constant(true));
    vax_assemble(&assembler, ORIGIN);
    cpu.pc = ORIGIN;
    vax_simulate((Base)assembler.code.bytes - ORIGIN, &cpu);
    vax_assembler_free(&assembler);
    return cpu.service;
}

// A branch over padding, which must do what a short one does.
static void add_branch(Batch *batch, VaxOpcode opcode, size_t distance, bool backward) {
    VaxAssembler *assembler = &batch->assembler;
    Case *test = batch_begin_case(batch, WORD_SIZE);
    VaxLabel target = backward ? batch_near_label(batch) : vax_new_label(assembler);
    pad(assembler, backward ? distance : 0);
    vax_bind(assembler, test->start);
    emit_branch(assembler, opcode, target);
    VaxLabel next = batch_near_label(batch);
    if (!backward) {
        pad(assembler, distance);
        vax_bind(assembler, target);
        batch_stop(batch);
    }
    test->stop = short_branch_is_taken(opcode, test->cpu) ? target : next;
}

// A CASEL whose targets lie beyond some padding.
static void add_table(Batch *batch, uint32_t count, size_t distance) {
    enum { FIRST = 5 };
    VaxAssembler *assembler = &batch->assembler;
    VaxLabel dispatch = vax_new_label(assembler);
    VaxLabel *targets = NEW_ARRAY(VaxLabel, count);
    for (uint32_t i = 0; i < count; i++) {
        targets[i] = batch_far_label(batch);
    }
    vax_bind(assembler, dispatch);
    vax_emit_case(assembler, vax_register(0), FIRST, targets, count);
    VaxLabel otherwise = batch_near_label(batch);
    const uint32_t indices[] = {0, 1, count / 2, count - 1, count, UINT32_MAX};
    for (size_t i = 0; i < COUNT_OF(indices); i++) {
        Case *test = batch_begin_case(batch, WORD_SIZE);
        test->cpu.registers[0] = FIRST + indices[i];
        test->stop = indices[i] < count ? targets[indices[i]] : otherwise;
        vax_bind(assembler, test->start);
        VAX_EMIT(assembler, BRB, vax_label(dispatch));
    }
    pad(assembler, distance);
    free(targets);
}

static void test_every_reach(void) {
    Batch batch;
    batch_open(&batch, BATCH_LOW, 1);
    add_table(&batch, 3, 0);
    batch_run(&batch);
    add_table(&batch, 5, 40000);
    add_table(&batch, 20000, 0);
    batch_run(&batch);
    for (VaxOpcode opcode = VAX_BNEQ; opcode <= VAX_BRW; opcode++) {
        for (size_t distance = 100; distance < 130; distance++) {
            add_branch(&batch, opcode, distance, false);
            add_branch(&batch, opcode, distance, true);
        }
    }
    for (size_t distance = 32744; distance < 32760; distance++) {
        add_branch(&batch, VAX_BNEQ + distance % 16, distance, distance < 32752);
    }
    CHECK(batch_close(&batch));
}

static bool assembler_panics(VaxInstruction instruction) {
    fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        close(STDERR_FILENO);
        setrlimit(RLIMIT_CORE, &(struct rlimit){0});
        VaxAssembler assembler = {0};
        vax_emit(&assembler, instruction);
        vax_assemble(&assembler, ORIGIN);
        _exit(0);
    }
    int status = 0;
    return waitpid(child, &status, 0) == child && WIFSIGNALED(status) &&
           WTERMSIG(status) == SIGABRT;
}

static void test_refusals(void) {
    VaxOperand r0 = vax_register(0);
    const VaxInstruction refused[] = {
        {VAX_MOVL, {r0, vax_constant(1)}},
        {VAX_MOVL, {r0}},
        {VAX_CLRL, {r0, r0}},
        {VAX_CLRL, {vax_register(12)}},
        {VAX_CLRL, {vax_indexed(vax_increment(1), 2)}},
        {VAX_MOVAB, {r0, r0}},
        {VAX_ASHL, {r0, r0, r0}},
        {VAX_ASHL, {vax_constant(128), r0, r0}},
        {VAX_EMUL, {r0, r0, r0, vax_register(11)}},
        {VAX_ADDL2, {vax_increment(0), r0}},
        {VAX_FMOVE, {vax_real(0), vax_real(VAX_REAL_REGISTERS)}},
        {VAX_BRB, {vax_label(1)}},
        {VAX_CASEL, {r0, vax_constant(0), vax_constant(0)}},
    };
    CHECK(!assembler_panics((VaxInstruction){VAX_CLRL, {r0}}));
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        CHECK(assembler_panics(refused[i]));
    }
}

static size_t decoded_length(const char *bytes, Address length) {
    VaxInstruction instruction;
    return vax_decode((Base)bytes - ORIGIN, ORIGIN, ORIGIN + length, &instruction);
}

static void test_undecodable(void) {
    CHECK_EQUAL(decoded_length("\xD0\x50\x51", 3), 3);
    CHECK_EQUAL(decoded_length("\xD0\x50\x51", 2), 0);
    CHECK_EQUAL(decoded_length("\x01", 1), 0);                 // NOP
    CHECK_EQUAL(decoded_length("\xD4\xB1\x04", 3), 0);         // CLRL @4(R1)
    CHECK_EQUAL(decoded_length("\xFC\x7F", 2), 0);             // no such function
    CHECK_EQUAL(decoded_length("\xCF\x50\x00\x01\0\0", 6), 0); // half a table
}

int main(void) {
    test_encodings();
    test_shortest_branches();
    test_every_reach();
    test_refusals();
    test_undecodable();
    return check_status();
}
