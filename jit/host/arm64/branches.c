// The part of the encoder that depends on addresses: branches, their patching, and padding.
//
// TBZ reaches 32 KiB either way; CBZ, B_IF and ADR reach 1 MiB. Beyond that, a branch becomes its
// opposite over a B, which spans the whole cache, and an ADR finds the page and then the offset.
#include "jit/host/arm64/encoder.h"

#include "jit/host/backend.h"

enum {
    KIND = 0x7E000000, // the bits that tell the conditional branches and ADR apart
    JUMP_KIND = 0x7C000000,
    NONZERO = 1 << 24, // turns CBZ into CBNZ, and TBZ into TBNZ
    REGISTER_FIELD = 31,
    PAGE_BITS = 12, // as ADRP counts them, whatever the system's pages are
    ADD_OFFSET = 0x91000000,
    ADRP = 0x90000000,
};

const size_t backend_reach = 1 << 27;
const size_t backend_jump_size = ARM_INSTRUCTION_SIZE;

ArmBranch arm_opposite(ArmBranch branch) {
    return branch ^ ((branch & KIND) == ARM_B_IF ? 1 : NONZERO);
}

void arm_refer(Layout *code, ArmBranch instruction, HostLabel label) {
    layout_reference(code, instruction, ARM_INSTRUCTION_SIZE, label);
}

static bool is_unconditional(ArmBranch branch) {
    return (branch & JUMP_KIND) == ARM_B;
}

// The width of the field that counts instructions to the target.
static unsigned distance_bits(ArmBranch branch) {
    return is_unconditional(branch) ? 26 : (branch & KIND) == ARM_TBZ ? 14 : 19;
}

static uint32_t with_distance(ArmBranch branch, uintptr_t distance) {
    uint32_t field = distance / ARM_INSTRUCTION_SIZE & ((1U << distance_bits(branch)) - 1);
    return branch | (is_unconditional(branch) ? field : field << 5);
}

// A B that falls short is in a translation too large for the cache, which never runs.
unsigned backend_reference_size(LabelReference reference) {
    uintptr_t span = (uintptr_t)ARM_INSTRUCTION_SIZE << distance_bits(reference.form);
    bool reaches = reference.target - reference.address + span / 2 < span;
    return reaches || is_unconditional(reference.form) ? reference.size : 2 * ARM_INSTRUCTION_SIZE;
}

static void put_far_address(Text *code, ArmRegister to, uintptr_t from, uintptr_t target) {
    uint32_t pages = (uint32_t)((target >> PAGE_BITS) - (from >> PAGE_BITS));
    uint32_t offset = target & ((1U << PAGE_BITS) - 1);
    arm_put(code, ADRP | (pages & 3) << 29 | (pages >> 2 & 0x7FFFF) << 5 | to);
    arm_put(code, ADD_OFFSET | offset << 10 | to << 5 | to);
}

void backend_put_reference(Text *code, LabelReference reference) {
    uintptr_t distance = reference.target - reference.address;
    if (reference.size == ARM_INSTRUCTION_SIZE) {
        arm_put(code, with_distance(reference.form, distance));
    } else if ((reference.form & KIND) == ARM_ADR) {
        put_far_address(code, reference.form & REGISTER_FIELD, reference.address, reference.target);
    } else {
        arm_put(code, with_distance(arm_opposite(reference.form), reference.size));
        arm_put(code, with_distance(ARM_B, distance - ARM_INSTRUCTION_SIZE));
    }
}

void backend_put_nops(Text *code, size_t size) {
    for (size_t i = 0; i < size; i += ARM_INSTRUCTION_SIZE) {
        arm_put(code, ARM_NOP);
    }
}

void backend_put_jump(uintptr_t site, uintptr_t destination) {
    *(uint32_t *)site = with_distance(ARM_B, destination - site);
}

void backend_repoint(uintptr_t end, uintptr_t destination) {
    uintptr_t site = end - ARM_INSTRUCTION_SIZE;
    ArmBranch jump_or_call = *(uint32_t *)site & ARM_BL;
    *(uint32_t *)site = with_distance(jump_or_call, destination - site);
}
