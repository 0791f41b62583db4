// Whole programs with known answers on the simulator and the translator, and the code cache.
#include "jit/host/host.h"
#include "jit/vax/simulator.h"
#include "tests/unit/check.h"
#include "tests/vax/batch.h"

#include <math.h>

enum {
    CODE = BATCH_LOW,
    CODE_SIZE = 4 << 20,
    DATA = CODE + CODE_SIZE,
    ARENA_SIZE = 48 << 20,
    STACK_TOP = CODE + ARENA_SIZE,
    CACHE_SIZE = 64 << 10,
};

#define EMIT(...) VAX_EMIT(&rig->assembler, __VA_ARGS__)
#define R(number) vax_register(number)
#define N(number) vax_constant(number)

typedef struct {
    Base base;
    Host *host; // NULL for the simulator
    Address free_code;
    VaxAssembler assembler;
    VECTOR(VaxLabel) entry_labels;
    Address entries[8]; // of the last installation
} Rig;

static VaxLabel new_label(Rig *rig) {
    return vax_new_label(&rig->assembler);
}

static VaxLabel bind_entry(Rig *rig, VaxLabel label) {
    vax_bind(&rig->assembler, label);
    VECTOR_PUSH(&rig->entry_labels, label);
    return label;
}

static VaxLabel entry(Rig *rig) {
    return bind_entry(rig, new_label(rig));
}

static HostResult try_install(Rig *rig) {
    Address address = rig->free_code;
    size_t length = vax_assemble(&rig->assembler, address);
    memcpy(pointer_at(rig->base, address), rig->assembler.code.bytes, length);
    size_t count = rig->entry_labels.count;
    for (size_t i = 0; i < count; i++) {
        rig->entries[i] = vax_label_address(&rig->assembler, rig->entry_labels.items[i]);
    }
    vax_assembler_free(&rig->assembler);
    VECTOR_FREE(&rig->entry_labels);
    rig->free_code += (Address)length;
    return rig->host ? host_translate(rig->host, address, length, rig->entries, count) : HOST_OK;
}

// Returns the first entry.
static Address install(Rig *rig) {
    CHECK_EQUAL(try_install(rig), HOST_OK);
    return rig->entries[0];
}

static void resume(Rig *rig, VaxCpu *cpu) {
    if (rig->host != NULL) {
        host_run(rig->host, cpu);
    } else {
        vax_simulate(rig->base, cpu);
    }
}

static VaxCpu run(Rig *rig, Address address, uint32_t argument) {
    VaxCpu cpu = {.registers = {argument, [VAX_SP] = STACK_TOP}, .pc = address};
    resume(rig, &cpu);
    return cpu;
}

static void redirect(Rig *rig, Address from, Address to) {
    vax_patch_jump(rig->base, from, to);
    CHECK(rig->host == NULL || host_redirect(rig->host, from, to) == HOST_OK);
}

static Address install_stop(Rig *rig, uint32_t service) {
    entry(rig);
    EMIT(SERVICE, N(service));
    return install(rig);
}

// Recurses R0 deep, counting returns in R1. With R2 set, the deepest call cuts the stack instead.
static void test_deep_recursion(Rig *rig) {
    VaxLabel descend = new_label(rig);
    VaxLabel bottom = new_label(rig);
    VaxLabel handler = new_label(rig);
    VaxLabel leave = new_label(rig);
    entry(rig);
    EMIT(PUSHAB, vax_label(handler));
    EMIT(MOVL, R(VAX_SP), R(10));
    EMIT(MOVAB, vax_label(descend), R(3));
    EMIT(JSB, vax_label(descend));
    EMIT(SERVICE, N(1));
    vax_bind(&rig->assembler, handler);
    EMIT(SERVICE, N(2));
    vax_bind(&rig->assembler, descend);
    EMIT(SUBL2, N(1), R(0));
    EMIT(BLSS, vax_label(bottom));
    EMIT(JSB, vax_at(3, 0));
    EMIT(ADDL2, N(1), R(1));
    EMIT(RSB, {0});
    vax_bind(&rig->assembler, bottom);
    EMIT(BLBC, R(2), vax_label(leave));
    EMIT(MOVL, R(10), R(VAX_SP));
    vax_bind(&rig->assembler, leave);
    EMIT(RSB, {0});
    Address start = install(rig);

    VaxCpu cpu = run(rig, start, 10000000);
    CHECK(cpu.service == 1 && cpu.registers[1] == 10000000);
    cpu = (VaxCpu){.registers = {100000, 0, 1, [VAX_SP] = STACK_TOP}, .pc = start};
    resume(rig, &cpu);
    CHECK(cpu.service == 2 && cpu.registers[1] == 0 && cpu.registers[VAX_SP] == STACK_TOP);
}

// Sums what a service makes of R0, R0 - 1, ... 1. The service runs another CPU to square it.
static void test_services(Rig *rig) {
    VaxLabel loop = entry(rig);
    EMIT(SERVICE, N(0xFFFFFFF0));
    EMIT(ADDL2, R(5), R(1));
    EMIT(SUBL2, N(1), R(0));
    EMIT(BGTR, vax_label(loop));
    EMIT(SERVICE, N(0));
    entry(rig);
    EMIT(MULL2, R(0), R(0));
    EMIT(SERVICE, N(0));
    VaxCpu cpu = run(rig, install(rig), 10);
    while (cpu.service == 0xFFFFFFF0) {
        cpu.registers[5] = run(rig, rig->entries[1], cpu.registers[0]).registers[0];
        resume(rig, &cpu);
    }
    CHECK_EQUAL(cpu.registers[1], 385);
}

// R0 chooses among the ways to one entry: a table, a branch, a call, a computed jump, falling in.
static void test_redirection(Rig *rig) {
    enum { WAYS = 5 };
    VaxLabel target = new_label(rig);
    VaxLabel ways[WAYS] = {target, new_label(rig), new_label(rig), new_label(rig), new_label(rig)};
    entry(rig);
    vax_emit_case(&rig->assembler, R(0), 0, ways, WAYS);
    vax_bind(&rig->assembler, ways[1]);
    EMIT(BLBS, R(0), vax_label(target));
    vax_bind(&rig->assembler, ways[2]);
    EMIT(JSB, vax_label(target));
    vax_bind(&rig->assembler, ways[3]);
    EMIT(MOVAB, vax_label(target), R(1));
    EMIT(JMP, vax_at(1, 0));
    vax_bind(&rig->assembler, ways[4]);
    EMIT(ADDL2, N(1), R(2));
    bind_entry(rig, target);
    EMIT(SERVICE, N(1));
    Address start = install(rig);
    Address first = rig->entries[1];
    entry(rig);
    EMIT(JMP, vax_absolute(first));
    Address outside = install(rig);
    Address second = install_stop(rig, 2);
    Address third = install_stop(rig, 3);
    Address fourth = install_stop(rig, 4);
    Address fifth = install_stop(rig, 5);

    // In the last, `second` moves after `first` has left it, which must not move `first`.
    const struct {
        Address from;
        Address to;
        uint32_t service;
    } moves[] = {{first, second, 2}, {second, third, 3}, {first, fourth, 4}, {second, fifth, 4}};
    for (size_t i = 0; i < COUNT_OF(moves); i++) {
        redirect(rig, moves[i].from, moves[i].to);
        for (uint32_t way = 0; way < WAYS; way++) {
            VaxCpu cpu = run(rig, start, way);
            CHECK_EQUAL(cpu.service, moves[i].service);
            CHECK_EQUAL(cpu.registers[2], way == 4);
        }
        CHECK_EQUAL(run(rig, first, 0).service, moves[i].service);
        CHECK_EQUAL(run(rig, outside, 0).service, moves[i].service);
    }
}

static bool real_branch_taken(Rig *rig, VaxOpcode branch, double left, double right) {
    memcpy(pointer_at(rig->base, DATA + 4), (double[]){left, right}, 2 * sizeof(double));
    VaxLabel taken = new_label(rig);
    entry(rig);
    EMIT(FLOAD, vax_absolute(DATA + 4), vax_real(0));
    EMIT(FLOAD, vax_absolute(DATA + 12), vax_real(1));
    EMIT(FCMP, vax_real(0), vax_real(1));
    vax_emit(&rig->assembler, (VaxInstruction){branch, {vax_label(taken)}});
    EMIT(SERVICE, N(false));
    vax_bind(&rig->assembler, taken);
    EMIT(SERVICE, N(true));
    return run(rig, install(rig), 0).service;
}

static void test_reals(Rig *rig) {
    Address stop = install_stop(rig, 0); // translated before any use of reals
    entry(rig);
    EMIT(FCVTL, R(0), vax_real(0));
    EMIT(FCVTL, N(-7), vax_real(63));
    EMIT(FSUB, vax_real(63), vax_real(0), vax_real(1));
    EMIT(FSQRT, vax_real(1), vax_real(2));
    EMIT(FDIV, vax_real(2), vax_real(63), vax_real(40));
    EMIT(JMP, vax_absolute(stop));
    VaxCpu cpu = run(rig, install(rig), 9);
    CHECK(cpu.reals[1] == 16 && cpu.reals[2] == 4 && cpu.reals[40] == -1.75);

    static const double pairs[][2] = {{1, 2}, {2, 1}, {0, -0.0}, {NAN, 1}, {1, NAN}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        double a = pairs[i][0];
        double b = pairs[i][1];
        const bool holds[] = {a < b, a <= b, a == b};
        const VaxOpcode branches[] = {VAX_BLSS, VAX_BLEQ, VAX_BEQL};
        for (size_t k = 0; k < COUNT_OF(branches); k++) {
            CHECK_EQUAL(real_branch_taken(rig, branches[k], a, b), holds[k]);
            CHECK_EQUAL(real_branch_taken(rig, vax_inverse(branches[k]), a, b), !holds[k]);
        }
    }
}

// The common sequences cost what they would in a native compiler's output.
static void test_tight_code(Rig *rig) {
    VaxLabel exit = new_label(rig);
    entry(rig);
    EMIT(BLBS, R(0), vax_label(exit));
    EMIT(CMPL, R(0), N(4));
    EMIT(BLSS, vax_label(exit));
    EMIT(MOVL, R(0), vax_increment(11));
    EMIT(MOVL, R(1), vax_increment(11));
    EMIT(ADDL2, N(4), R(11));
    vax_bind(&rig->assembler, exit);
    EMIT(SERVICE, N(0));
    Address start = install(rig);
#ifdef __aarch64__
    static const uint32_t expected[] = {
        0x370000C0, // tbnz w0, #0, exit
        0x7100101F, // cmp w0, #4
        0x5400008B, // b.lt exit
        0xB9000160, // str w0, [x11]
        0xB9000561, // str w1, [x11, #4]
        0x1100316B, // add w11, w11, #12
    };
#else
    static const uint8_t expected[] = {
        0xF6, 0xC1, 0x01,       // test cl, 1
        0x75, 0x10,             // jne exit
        0x83, 0xF9, 0x04,       // cmp ecx, 4
        0x7C, 0x0B,             // jl exit
        0x41, 0x89, 0x0F,       // mov [r15], ecx
        0x41, 0x89, 0x77, 0x04, // mov [r15 + 4], esi
        0x45, 0x8D, 0x7F, 0x0C, // lea r15d, [r15 + 12]
    };
#endif
    HostCode code = host_code(rig->host, start, rig->free_code - VAX_SERVICE_SIZE - start);
    CHECK(code.size == sizeof expected && memcmp(code.start, expected, code.size) == 0);
    CHECK_EQUAL(host_code(rig->host, rig->free_code, 1).size, 0);
}

// Every kind of branch, forwards and backwards over `padding` instructions, and a table of cases
// that the host keeps beyond them. R2 counts the branches that are reached.
static void test_reach(Rig *rig, int padding) {
    const VaxInstruction hops[][2] = {
        {{VAX_TSTL, {R(0)}}, {.opcode = VAX_BNEQ}},
        {{VAX_CMPL, {R(0), N(2)}}, {.opcode = VAX_BLSS}},
        {{VAX_BITL, {N(2), R(0)}}, {.opcode = VAX_BEQL}},
        {{VAX_TSTL, {R(0)}}, {VAX_BLBS, {R(0)}}},
    };
    enum { HOPS = 2 * COUNT_OF(hops) };
    VaxLabel places[HOPS + 1];
    for (size_t i = 0; i <= HOPS; i++) {
        places[i] = new_label(rig);
    }
    VaxLabel cases[] = {places[HOPS], places[0], places[HOPS], places[HOPS], places[0]};
    entry(rig);
    vax_emit_case(&rig->assembler, R(0), 0, cases, COUNT_OF(cases));
    for (size_t side = 0; side < 2; side++) {
        for (size_t i = side; i < HOPS; i += 2) {
            VaxInstruction branch = hops[i / 2][1];
            branch.operands[vax_operand_count(branch.opcode) - 1] = vax_label(places[i + 1]);
            vax_bind(&rig->assembler, places[i]);
            EMIT(ADDL2, N(1), R(2));
            vax_emit(&rig->assembler, hops[i / 2][0]);
            vax_emit(&rig->assembler, branch);
            EMIT(JMP, vax_label(places[HOPS]));
        }
        if (side == 0) {
            entry(rig); // or else the padding would be left out
            for (int i = 0; i < padding; i++) {
                EMIT(ADDL2, vax_at(3, 0), vax_at(4, 0));
            }
        }
    }
    vax_bind(&rig->assembler, places[HOPS]);
    EMIT(SERVICE, N(0));
    Address start = install(rig);
    CHECK_EQUAL(run(rig, start, 1).registers[2], HOPS);
    CHECK_EQUAL(run(rig, start, 4).registers[2], 3);
}

static void test_far_branches(void) {
    Rig rig = {.base = map_arena(CODE, ARENA_SIZE, true), .free_code = CODE};
    rig.host = host_create(rig.base, CODE, CODE_SIZE, (size_t)8 * CODE_SIZE);
    // These span over 128 bytes, 32 KiB and 1 MiB of host code.
    test_reach(&rig, 50);
    test_reach(&rig, 5000);
    test_reach(&rig, 100000);
    host_destroy(rig.host);
    unmap_arena(rig.base, CODE, ARENA_SIZE);
}

static bool has_writable_code(void) {
    FILE *maps = fopen("/proc/self/maps", "r");
    bool found = maps == NULL;
    for (char line[512]; !found && fgets(line, sizeof line, maps) != NULL;) {
        found = strstr(line, " rwx") != NULL;
    }
    return maps == NULL || fclose(maps) != 0 || found;
}

static void test_full_cache(Rig *rig) {
    Address first = install_stop(rig, 7);
    HostResult result = HOST_OK;
    for (int i = 0; i < CACHE_SIZE && result == HOST_OK; i++) {
        entry(rig);
        EMIT(JMP, vax_absolute(first));
        result = try_install(rig);
    }
    CHECK_EQUAL(result, HOST_CACHE_FULL);
    CHECK_EQUAL(run(rig, first, 0).service, 7);
    CHECK(!has_writable_code());
    host_reset(rig->host);
    CHECK_EQUAL(host_code(rig->host, first, 1).size, 0);
    rig->free_code = first;
    CHECK_EQUAL(run(rig, install_stop(rig, 8), 0).service, 8);
}

static void test_engine(bool translated, bool at_zero) {
    Rig rig = {.base = map_arena(CODE, ARENA_SIZE, at_zero), .free_code = CODE};
    if (translated) {
        rig.host = host_create(rig.base, CODE, CODE_SIZE, CACHE_SIZE);
        CHECK_EQUAL(rig.host != NULL, HAS_TRANSLATOR);
    }
    test_deep_recursion(&rig);
    test_services(&rig);
    test_redirection(&rig);
    test_reals(&rig);
    if (rig.host != NULL && CHECK_EQUAL(rig.base == 0, at_zero)) {
        if (at_zero) {
            test_tight_code(&rig);
        }
        test_full_cache(&rig);
        test_redirection(&rig);
    }
    host_destroy(rig.host);
    unmap_arena(rig.base, CODE, ARENA_SIZE);
}

int main(void) {
    test_engine(false, false);
    test_engine(true, true);
    test_engine(true, false);
    test_far_branches();
    return check_status();
}
