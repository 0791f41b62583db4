// The routines that enter and leave translated code. host_enter() jumps to the first with CPU and
// CONTINUATION set, and expects none of the translator's other registers to be as they were.
#include "jit/host/arm64/translator.h"

#include "jit/vax/cpu.h"

static void transfer_registers(Layout *code, uint32_t pair_opcode, uint32_t opcode) {
    for (unsigned number = 0; number < VAX_GENERAL_REGISTERS; number += 2) {
        arm_access_pair(code, pair_opcode, host_register(number), host_register(number + 1), CPU,
                        offsetof(VaxCpu, registers) + number * sizeof(uint32_t));
    }
    arm_access(code, opcode, host_register(VAX_SP), CPU, offsetof(VaxCpu, registers[VAX_SP]));
}

static void make_enter(Layout *code, const Runtime *runtime) {
    arm_load_constant(code, TABLE, runtime->table);
    arm_load_constant(code, ARENA, runtime->base);
    arm_load_constant(code, LOW_DATA, runtime->base + LOWEST_DATA);
    transfer_registers(code, ARM_LOAD_PAIR, ARM_LOAD);
    arm_access(code, ARM_LOAD, LEFT, CPU, offsetof(VaxCpu, pc));
    go_through_table(code, ARM_BR, LEFT);
}

// LEFT is the address after the SERVICE.
static void make_stop(Layout *code, const Runtime *runtime) {
    transfer_registers(code, ARM_STORE_PAIR, ARM_STORE);
    arm_access(code, ARM_STORE, LEFT, CPU, offsetof(VaxCpu, pc));
    arm_op_constant(code, ARM_SUB, LEFT, LEFT, sizeof(uint32_t));
    arm_access_indexed(code, ARM_LOAD, LEFT, ARENA, LEFT, false);
    arm_access(code, ARM_STORE, LEFT, CPU, offsetof(VaxCpu, service));

    HostLabel leave = layout_new_label(code);
    arm_load_constant(code, PLACE, (uintptr_t)&runtime->uses_reals);
    arm_access(code, ARM_LOAD_BYTE, LEFT, PLACE, 0);
    arm_refer(code, ARM_CBZ | LEFT, leave);
    for (unsigned i = 0; i < HOST_REALS; i += 2) {
        arm_access_pair(code, ARM_STORE_DOUBLE_PAIR, host_real(i), host_real(i + 1), CPU,
                        offsetof(VaxCpu, reals) + i * sizeof(double));
    }
    layout_bind(code, leave);
    arm_op(code, ARM_BR, 0, CONTINUATION, 0);
}

void backend_make_runtime(Runtime *runtime, uintptr_t origin, Text *code) {
    Layout layout = {0};
    make_enter(&layout, runtime);
    HostLabel untranslated = layout_here(&layout);
    arm_emit(&layout, ARM_UDF);
    HostLabel stop = layout_here(&layout);
    make_stop(&layout, runtime);
    layout_finish(&layout, origin, code);
    runtime->enter = origin;
    runtime->untranslated = layout.labels.items[untranslated];
    runtime->stop = layout.labels.items[stop];
    layout_free(&layout);
}
