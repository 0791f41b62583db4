// The routines that enter and leave translated code. host_enter() jumps to the first with the CPU
// in RDI and its continuation in RDX, and expects only RSP, RBP and RBX to be as they were: the C
// compiler may find its frame through any of those.
#include "jit/host/x86/translator.h"

#include "jit/vax/cpu.h"

#include <asm/hwcap2.h>
#include <asm/prctl.h>
#include <sys/auxv.h>
#include <sys/syscall.h>

static X86Operand cpu_field(size_t offset) {
    return x86_memory(RDX, (int32_t)offset);
}

static void transfer_registers(X86 *x86, X86Opcode load_or_store) {
    for (unsigned number = 0; number <= VAX_SP; number++) {
        if (host_register(number) != NO_REGISTER) {
            x86_op(x86, load_or_store, host_register(number),
                   cpu_field(offsetof(VaxCpu, registers) + number * sizeof(uint32_t)));
        }
    }
}

// On every entry, because GS belongs to the thread, and that may run several arenas.
static void point_gs_at(X86 *x86, Base base) {
    x86_load_constant(x86, RSI, base);
    if (getauxval(AT_HWCAP2) & HWCAP2_FSGSBASE) {
        x86_unary(x86, X86_WRGSBASE, x86_register(RSI));
    } else {
        x86_load_constant(x86, RAX, SYS_arch_prctl);
        x86_load_constant(x86, RDI, ARCH_SET_GS);
        x86_fixed(x86, X86_SYSCALL);
    }
}

static void make_enter(X86 *x86, const Runtime *runtime) {
    x86_load_address(x86, X86_WIDE, RSP, frame_slot(-FRAME_SIZE));
    x86_move(x86, X86_WIDE, frame_slot(FRAME_CPU), x86_register(RDI));
    x86_move(x86, X86_WIDE, frame_slot(FRAME_CONTINUATION), EDX);
    x86_move(x86, X86_WIDE, frame_slot(FRAME_SAVED_RBP), x86_register(RBP));
    x86_move(x86, X86_WIDE, frame_slot(FRAME_SAVED_RBX), x86_register(RBX));
    x86_move(x86, X86_WIDE, EDX, x86_register(RDI));
    if (runtime->base != 0) {
        point_gs_at(x86, runtime->base);
    }
    transfer_registers(x86, X86_LOAD);
    x86_move(x86, 0, EAX, cpu_field(offsetof(VaxCpu, pc)));
    x86_unary(x86, X86_JMP, table_slot(x86, runtime, RAX));
}

// EAX is the address after the SERVICE.
static void make_stop(X86 *x86, const Runtime *runtime) {
    x86_move(x86, X86_WIDE, EDX, frame_slot(FRAME_CPU));
    transfer_registers(x86, X86_STORE);
    x86_move(x86, 0, cpu_field(offsetof(VaxCpu, pc)), EAX);
    X86Operand number = x86_memory(RAX, -(int32_t)sizeof(uint32_t));
    number.kind = X86_ARENA;
    x86_move(x86, 0, cpu_field(offsetof(VaxCpu, service)), number);

    HostLabel save_reals = layout_new_label(&x86->layout);
    x86_load_constant(x86, RAX, (uintptr_t)&runtime->uses_reals);
    x86_test(x86, x86_memory(RAX, 0), x86_immediate(true));
    x86_jump(x86, IF_NOT_EQUAL, save_reals);
    HostLabel leave = layout_here(&x86->layout);
    x86_move(x86, X86_WIDE, x86_register(RBP), frame_slot(FRAME_SAVED_RBP));
    x86_move(x86, X86_WIDE, x86_register(RBX), frame_slot(FRAME_SAVED_RBX));
    x86_move(x86, X86_WIDE, EDX, frame_slot(FRAME_CONTINUATION));
    x86_load_address(x86, X86_WIDE, RSP, frame_slot(FRAME_SIZE));
    x86_unary(x86, X86_JMP, EDX);

    layout_bind(&x86->layout, save_reals);
    for (unsigned i = 0; i < XMM_REALS; i++) {
        x86_op(x86, X86_STORESD, i, cpu_field(offsetof(VaxCpu, reals) + i * sizeof(double)));
    }
    x86_jump(x86, ALWAYS, leave);
}

void backend_make_runtime(Runtime *runtime, uintptr_t origin, Text *code) {
    X86 x86 = {.segmented = runtime->base != 0};
    make_enter(&x86, runtime);
    HostLabel untranslated = layout_here(&x86.layout);
    x86_fixed(&x86, X86_UD2);
    layout_align(&x86.layout, 32);
    HostLabel stop = layout_here(&x86.layout);
    make_stop(&x86, runtime);
    layout_finish(&x86.layout, origin, code);
    runtime->enter = origin;
    runtime->untranslated = x86.layout.labels.items[untranslated];
    runtime->stop = x86.layout.labels.items[stop];
    layout_free(&x86.layout);
}
