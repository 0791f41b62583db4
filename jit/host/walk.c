#include "jit/host/walk.h"

#include "jit/vax/decoder.h"

enum { LOOP_ALIGNMENT = 16, ENTRY_ALIGNMENT = 32 };

static void settle(Walk *walk, unsigned number) {
    if (walk->owed[number] != 0) {
        backend_add(walk, number, walk->owed[number]);
        walk->owed[number] = 0;
    }
}

void walk_settle(Walk *walk) {
    for (unsigned number = 0; number <= VAX_SP; number++) {
        settle(walk, number);
    }
}

int32_t walk_displacement(Walk *walk, VaxOperand operand, unsigned size) {
    uint32_t displacement = (uint32_t)operand.value;
    if (vax_has_base(operand)) {
        uint32_t *owed = &walk->owed[operand.base];
        *owed -= operand.mode == VAX_MODE_AUTODECREMENT ? size : 0;
        displacement += *owed;
        *owed += operand.mode == VAX_MODE_AUTOINCREMENT ? size : 0;
    }
    return (int32_t)(displacement + (operand.indexed ? walk->owed[operand.index] * size : 0));
}

static void settle_operands(Walk *walk, const VaxInstruction *instruction) {
    const uint8_t *types = vax_opcodes[instruction->opcode].types;
    for (unsigned i = 0; i < VAX_MAX_OPERANDS; i++) {
        VaxOperand operand = instruction->operands[i];
        if (operand.mode == VAX_MODE_REGISTER && types[i] != VAX_WL && types[i] != VAX_WQ) {
            settle(walk, operand.base);
            settle(walk, operand.base + (types[i] == VAX_RQ));
        }
    }
}

// Cancels what is owed to the registers that the instruction has overwritten.
static void forget_overwritten(Walk *walk, const VaxInstruction *instruction) {
    const uint8_t *types = vax_opcodes[instruction->opcode].types;
    for (unsigned i = 0; i < VAX_MAX_OPERANDS; i++) {
        VaxOperand operand = instruction->operands[i];
        if (operand.mode == VAX_MODE_REGISTER && (types[i] == VAX_WL || types[i] == VAX_WQ)) {
            walk->owed[operand.base] = 0;
            walk->owed[operand.base + (types[i] == VAX_WQ)] = 0;
        }
    }
}

// An addition of a constant to a register, whose flags no one reads, only becomes owed.
static bool defer_addition(Walk *walk, const VaxInstruction *instruction) {
    VaxOpcode opcode = instruction->opcode;
    const VaxOperand *operands = instruction->operands;
    bool adds = opcode == VAX_ADDL2 || opcode == VAX_ADDL3;
    bool subtracts = opcode == VAX_SUBL2 || opcode == VAX_SUBL3;
    if (!(adds || subtracts) || walk->wanted != 0 || operands[0].mode != VAX_MODE_CONSTANT ||
        operands[1].mode != VAX_MODE_REGISTER ||
        !vax_same_operand(operands[1], operands[vax_operand_count(opcode) - 1])) {
        return false;
    }
    uint32_t constant = (uint32_t)operands[0].value;
    walk->owed[operands[1].base] += adds ? constant : 0U - constant;
    return true;
}

// The first labels are those of the steps.
static HostLabel step_label(const Walk *walk, const VaxStep *step) {
    return (HostLabel)(step - walk->flow->steps.items);
}

bool walk_find_label(const Walk *walk, Address target, HostLabel *label) {
    const VaxStep *step = flow_step_at(walk->flow, target);
    if (step == NULL || step->is_entry) {
        return false;
    }
    *label = step_label(walk, step);
    return true;
}

void walk_link(Walk *walk, LinkKind kind, Address entry) {
    VECTOR_PUSH(&walk->result->links, (Link){kind, entry, layout_here(walk->layout)});
}

void walk_to_target(Walk *walk) {
    const VaxStep *step = walk->step;
    const VaxStep *next = flow_step_at(walk->flow, step->next);
    while (next != NULL && !next->is_reachable) {
        next = flow_step_at(walk->flow, next->next);
    }
    if (next == NULL || next->address != step->target) {
        backend_make_exact(walk, step->live_out);
        backend_jump(walk, step->target);
        walk->falls_in = false;
    }
}

const Address *walk_cases(const Walk *walk) {
    return &walk->flow->case_targets.items[walk->step->first_case];
}

HostLabel walk_case_table(Walk *walk) {
    Layout *layout = walk->layout;
    const Address *targets = walk_cases(walk);
    layout->cold = true;
    layout_align(layout, sizeof(uintptr_t));
    HostLabel table = layout_here(layout);
    for (uint32_t i = 0; i < vax_case_count(&walk->step->instruction); i++) {
        HostLabel label;
        if (walk_find_label(walk, targets[i], &label)) {
            layout_pointer(layout, label);
        } else {
            walk_link(walk, LINK_POINTER, targets[i]);
            text_append_bytes(layout_bytes(layout), &(uintptr_t){0}, sizeof(uintptr_t));
        }
    }
    layout->cold = false;
    return table;
}

static VaxInstruction without_push(VaxInstruction instruction) {
    if (instruction.opcode == VAX_PUSHL || instruction.opcode == VAX_PUSHAB) {
        instruction.opcode = instruction.opcode == VAX_PUSHL ? VAX_MOVL : VAX_MOVAB;
        instruction.operands[1] = vax_decrement(VAX_SP);
    }
    return instruction;
}

static void translate_step(Walk *walk, const VaxStep *step) {
    VaxInstruction instruction = without_push(step->instruction);
    walk->step = step;
    walk->wanted = step->live_out & vax_opcodes[instruction.opcode].writes;
    walk->falls_in = true;
    if (defer_addition(walk, &instruction)) {
        return;
    }
    // A branch is coming. Settling now keeps it next to its test, so the processor fuses them.
    if (walk->wanted != 0 || vax_is_conditional(instruction.opcode)) {
        walk_settle(walk);
    }
    settle_operands(walk, &instruction);
    backend_step(walk, &instruction);
    forget_overwritten(walk, &instruction);
}

static void align(Walk *walk, const VaxStep *step) {
    VaxOpcode previous = walk->step != NULL ? walk->step->instruction.opcode : VAX_RSB;
    // A return is predicted to land just after its call; and exit stubs should stay small.
    bool starts_procedure =
        step->is_entry && !step->is_branched_to && step->instruction.opcode != VAX_SERVICE;
    if (previous != VAX_JSB && (step->is_loop_head || starts_procedure)) {
        layout_align(walk->layout, walk->falls_in ? LOOP_ALIGNMENT : ENTRY_ALIGNMENT);
    }
}

// Leaves the registers and flags as any other way to this address would. `reserved` is the length
// that the code must have reached by then.
static void prepare_join(Walk *walk, Address address, size_t reserved) {
    walk_settle(walk);
    if (walk->falls_in) {
        backend_make_exact(walk, flow_live_at(walk->flow, address));
    }
    backend_join(walk);
    Text *bytes = layout_bytes(walk->layout);
    backend_put_nops(bytes, reserved - MIN(reserved, bytes->length));
}

static void translate_steps(Walk *walk) {
    size_t reserved = 0; // redirecting an entry may write a jump over its first bytes
    VECTOR_EACH(step, &walk->flow->steps) {
        if (step_is_join(step)) {
            prepare_join(walk, step->address, reserved);
            align(walk, step);
        }
        layout_bind(walk->layout, step_label(walk, step));
        if (step->is_entry && walk->falls_in) {
            walk_link(walk, LINK_FALL_IN, step->address);
            reserved = layout_bytes(walk->layout)->length + backend_jump_size;
        }
        if (step->is_reachable && !step->is_absorbed) {
            translate_step(walk, step);
        }
    }
    prepare_join(walk, walk->flow->end, reserved);
    if (walk->falls_in) {
        backend_jump(walk, walk->flow->end);
    }
}

void walk_translate(Walk *walk, uintptr_t origin) {
    Layout *layout = walk->layout;
    Translation *result = walk->result;
    size_t count = walk->flow->steps.count;
    for (size_t i = 0; i < count; i++) {
        layout_new_label(layout);
    }
    walk->stop = layout_label_at(layout, walk->runtime->stop);
    translate_steps(walk);
    layout_finish(layout, origin, &result->code);

    result->offsets = NEW_ARRAY(uint32_t, count + 1);
    for (size_t i = 0; i < count; i++) {
        result->offsets[i] = (uint32_t)(layout->labels.items[i] - origin);
    }
    result->offsets[count] = (uint32_t)result->code.length;
    VECTOR_EACH(link, &result->links) {
        link->site = layout->labels.items[link->site];
    }
    layout_free(layout);
}
