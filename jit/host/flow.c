#include "jit/host/flow.h"

#include "jit/vax/decoder.h"
#include "lib/base/memory.h"

enum { MAX_THREADED_JUMPS = 8 }; // jumps may form a cycle

VaxStep *flow_step_at(const VaxFlow *flow, Address address) {
    if (address < flow->start || address >= flow->end) {
        return NULL;
    }
    uint32_t number = flow->step_numbers[address - flow->start];
    return number == 0 ? NULL : &flow->steps.items[number - 1];
}

const VaxStep *flow_sole_successor(const VaxFlow *flow, const VaxStep *step) {
    const VaxStep *next = flow_step_at(flow, step->next);
    return next != NULL && !step_is_join(next) ? next : NULL;
}

unsigned flow_live_at(const VaxFlow *flow, Address address) {
    const VaxStep *step = flow_step_at(flow, address);
    return step == NULL || step->is_entry ? 0 : step->live_in;
}

// The address that an operand names whatever the registers hold, or zero.
static Address constant_address(VaxOperand operand) {
    bool is_fixed = operand.mode == VAX_MODE_LABEL || operand.mode == VAX_MODE_ABSOLUTE;
    return is_fixed && !operand.indexed ? (Address)operand.value : 0;
}

static void find_targets(VaxFlow *flow, Base base, VaxStep *step) {
    VaxInstruction *instruction = &step->instruction;
    if (instruction->opcode == VAX_BRB || instruction->opcode == VAX_BRW) {
        instruction->opcode = VAX_JMP;
    }
    VaxOpcode opcode = instruction->opcode;
    if (opcode == VAX_JMP || opcode == VAX_JSB || vax_is_conditional(opcode)) {
        step->target = constant_address(instruction->operands[vax_operand_count(opcode) - 1]);
    } else if (opcode == VAX_CASEL) {
        step->target = step->next;
        step->first_case = (uint32_t)flow->case_targets.count;
        for (uint32_t i = 0; i < vax_case_count(instruction); i++) {
            VECTOR_PUSH(&flow->case_targets, vax_case_target(base, instruction, step->next, i));
        }
    }
}

static void decode(VaxFlow *flow, Base base) {
    for (Address address = flow->start; address < flow->end;) {
        VaxStep step = {.address = address};
        size_t length = vax_decode(base, address, flow->end, &step.instruction);
        if (length == 0) {
            panic("the VAX instruction at %08X is not in the subset", address);
        }
        address = step.next = address + (Address)length;
        find_targets(flow, base, &step);
        VECTOR_PUSH(&flow->steps, step);
        flow->step_numbers[step.address - flow->start] = (uint32_t)flow->steps.count;
    }
}

static void mark_landing(VaxFlow *flow, Address address) {
    VaxStep *step = flow_step_at(flow, address);
    if (step != NULL) {
        step->is_landing = true;
    }
}

static void mark_landings(VaxFlow *flow, const Address *entries, size_t entry_count) {
    for (size_t i = 0; i < entry_count; i++) {
        VaxStep *step = flow_step_at(flow, entries[i]);
        if (step == NULL) {
            panic("the entry %08X is not the start of a VAX instruction", entries[i]);
        }
        step->is_entry = step->is_landing = true;
    }
    VECTOR_EACH(step, &flow->steps) {
        VaxOpcode opcode = step->instruction.opcode;
        if (opcode == VAX_JSB || opcode == VAX_SERVICE) {
            mark_landing(flow, step->next);
        }
        if (opcode == VAX_JSB || opcode == VAX_MOVAB || opcode == VAX_PUSHAB) {
            mark_landing(flow, constant_address(step->instruction.operands[0]));
        }
    }
}

// The places that a step branches to within its own procedure, from index 0 until NULL.
static Address *branch_target(VaxFlow *flow, VaxStep *step, uint32_t index) {
    if (step->target == 0 || step->instruction.opcode == VAX_JSB) {
        return NULL;
    }
    if (index == 0) {
        return &step->target;
    }
    if (step->instruction.opcode == VAX_CASEL && index <= vax_case_count(&step->instruction)) {
        return &flow->case_targets.items[step->first_case + index - 1];
    }
    return NULL;
}

static bool falls_through(const VaxStep *step) {
    VaxOpcode opcode = step->instruction.opcode;
    return step->is_absorbed ||
           (opcode != VAX_JMP && opcode != VAX_RSB && opcode != VAX_CASEL && opcode != VAX_SERVICE);
}

static bool is_direct_jump(const VaxStep *step) {
    return step != NULL && step->instruction.opcode == VAX_JMP && step->target != 0;
}

static Address beyond_jumps(const VaxFlow *flow, Address target) {
    for (int i = 0; i < MAX_THREADED_JUMPS; i++) {
        const VaxStep *step = flow_step_at(flow, target);
        if (!is_direct_jump(step) || step->is_entry) {
            break;
        }
        target = step->target;
    }
    return target;
}

// Turns `Bcc skip; JMP far; skip:` into one branch.
static void absorb_jumps(VaxFlow *flow) {
    VECTOR_EACH(step, &flow->steps) {
        VaxStep *jump = flow_step_at(flow, step->next);
        if (vax_is_conditional(step->instruction.opcode) && is_direct_jump(jump) &&
            !step_is_join(jump) && step->target == beyond_jumps(flow, jump->next)) {
            step->instruction.opcode = vax_inverse(step->instruction.opcode);
            step->target = jump->target;
            jump->target = 0;
            jump->is_absorbed = true;
        }
    }
}

static void thread_jumps(VaxFlow *flow) {
    VECTOR_EACH(step, &flow->steps) {
        Address *target;
        for (uint32_t i = 0; (target = branch_target(flow, step, i)) != NULL; i++) {
            *target = beyond_jumps(flow, *target);
            VaxStep *reached = flow_step_at(flow, *target);
            if (reached != NULL) {
                reached->is_branched_to = true;
            }
        }
    }
}

typedef struct {
    VaxStep *step;
    uint32_t edges_followed;
} Visit;

// A depth-first search, in which an edge back to a step still on the path closes a loop.
static void search_from(VaxFlow *flow, VaxStep *root, Visit *path, bool *on_path) {
    size_t depth = 0;
    for (VaxStep *reached = root;;) {
        if (reached != NULL && on_path[reached - flow->steps.items]) {
            reached->is_loop_head = true;
        } else if (reached != NULL && !reached->is_reachable) {
            reached->is_reachable = on_path[reached - flow->steps.items] = true;
            path[depth++] = (Visit){reached, 0};
        }
        if (depth == 0) {
            return;
        }
        VaxStep *step = path[depth - 1].step;
        uint32_t edge = path[depth - 1].edges_followed++;
        if (edge == 0) {
            reached = falls_through(step) ? flow_step_at(flow, step->next) : NULL;
            continue;
        }
        const Address *target = branch_target(flow, step, edge - 1);
        reached = target != NULL ? flow_step_at(flow, *target) : NULL;
        if (reached != NULL) {
            reached->is_branched_to = true;
        } else if (target == NULL) {
            on_path[step - flow->steps.items] = false;
            depth--;
        }
    }
}

static void find_reachable(VaxFlow *flow) {
    Visit *path = NEW_ARRAY(Visit, flow->steps.count);
    bool *on_path = NEW_ARRAY(bool, flow->steps.count);
    VECTOR_EACH(step, &flow->steps) {
        step->is_branched_to = false;
    }
    VECTOR_EACH(step, &flow->steps) {
        if (step->is_landing) {
            search_from(flow, step, path, on_path);
        }
    }
    free(on_path);
    free(path);
}

static unsigned live_after(const VaxFlow *flow, const VaxStep *step) {
    VaxOpcode opcode = step->instruction.opcode;
    if (opcode == VAX_JSB || opcode == VAX_CASEL) {
        return 0;
    }
    return (falls_through(step) ? flow_live_at(flow, step->next) : 0) |
           flow_live_at(flow, step->target);
}

static void find_live_codes(VaxFlow *flow) {
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = flow->steps.count; i-- > 0;) {
            VaxStep *step = &flow->steps.items[i];
            const VaxOpcodeInfo *info = &vax_opcodes[step->instruction.opcode];
            step->live_out = (uint8_t)live_after(flow, step);
            uint8_t live_in = info->reads | (step->live_out & ~info->writes);
            changed |= live_in != step->live_in && step->is_branched_to;
            step->live_in = live_in;
        }
    }
}

void flow_analyse(VaxFlow *flow, Base base, Address address, size_t length, const Address *entries,
                  size_t entry_count) {
    *flow = (VaxFlow){.start = address,
                      .end = address + (Address)length,
                      .step_numbers = NEW_ARRAY(uint32_t, length)};
    decode(flow, base);
    mark_landings(flow, entries, entry_count);
    thread_jumps(flow);
    absorb_jumps(flow);
    find_reachable(flow);
    find_live_codes(flow);
}

void flow_free(VaxFlow *flow) {
    VECTOR_FREE(&flow->steps);
    VECTOR_FREE(&flow->case_targets);
    free(flow->step_numbers);
}
