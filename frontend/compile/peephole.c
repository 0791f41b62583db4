#include "frontend/compile/peephole.h"

#include "lib/base/memory.h"

#include <string.h>

enum { MAX_PASSES = 6 };

typedef struct {
    int32_t position; // after compaction
    bool is_live, is_target, is_loop_head;
    bool is_in_table; // one of the jumps after a Case, which must stay as they are
} Note;

typedef struct {
    Instruction *code;
    Note *notes;
    int32_t count;
} Peephole;

static bool has_label(const Instruction *instruction) {
    return opcode_info[instruction->opcode].first == OPERAND_LABEL;
}

static bool is_conditional(const Instruction *instruction) {
    return instruction->opcode == OP_JumpIfTrue || instruction->opcode == OP_JumpIfFalse;
}

static void find_tables_and_loops(Peephole *peephole) {
    memset(peephole->notes, 0, sizeof(Note) * (size_t)(peephole->count + 1));
    for (int32_t i = 0; i < peephole->count; i++) {
        const Instruction *instruction = &peephole->code[i];
        if (instruction->opcode == OP_Case) {
            for (int32_t entry = 0; entry <= instruction->first; entry++) {
                peephole->notes[i + 1 + entry].is_in_table = true;
            }
        } else if (instruction->opcode == OP_Jump && instruction->first <= i) {
            peephole->notes[instruction->first].is_loop_head = true;
        }
    }
}

// Works backwards, so that the jump at a target is already threaded. Jumps back, and the heads they
// go to, are left alone: they define the loops.
static void thread_jumps(Peephole *peephole) {
    Instruction *code = peephole->code;
    for (int32_t i = peephole->count - 1; i-- > 0;) {
        Instruction *instruction = &code[i];
        if (instruction->opcode == OP_Slide && code[i + 1].opcode == OP_Return) {
            *instruction = code[i + 1];
        }
        int32_t target = instruction->first;
        if ((instruction->opcode != OP_Jump && !is_conditional(instruction)) || target <= i ||
            peephole->notes[target].is_loop_head) {
            continue;
        }
        if (code[target].opcode == OP_Jump && code[target].first > target) {
            instruction->first = code[target].first;
        } else if (code[target].opcode == OP_Return && instruction->opcode == OP_Jump &&
                   !peephole->notes[i].is_in_table) {
            *instruction = code[target];
        }
    }
}

// One pass is enough, since a loop is entered at its head.
static void find_live_code(Peephole *peephole) {
    Note *notes = peephole->notes;
    notes[0].is_live = true;
    for (int32_t i = 0; i < peephole->count; i++) {
        const Instruction *instruction = &peephole->code[i];
        if (!notes[i].is_live) {
            continue;
        }
        if (has_label(instruction)) {
            notes[instruction->first].is_live = notes[instruction->first].is_target = true;
        }
        Flow flow = opcode_info[instruction->opcode].flow;
        if ((flow != FLOW_JUMP && flow != FLOW_LEAVE) || notes[i + 1].is_in_table) {
            notes[i + 1].is_live = true;
        }
    }
}

static bool only_pushes(Opcode opcode) {
    return opcode == OP_Int || opcode == OP_GetLocal || opcode == OP_GetLiteral ||
           opcode == OP_GetCaptured;
}

// Merges an instruction with the next, which nothing jumps to. `after` is where control then goes.
static bool merge(Instruction *first, const Instruction *second, int32_t after) {
    if (is_conditional(first) && first->first == after && second->opcode == OP_Jump &&
        second->first >= after) {
        first->opcode = first->opcode == OP_JumpIfTrue ? OP_JumpIfFalse : OP_JumpIfTrue;
        first->first = second->first;
        return true;
    }
    bool both_drop = (first->opcode == OP_Pop && second->opcode == OP_Pop) ||
                     (first->opcode == OP_Slide && second->opcode == OP_Slide) ||
                     (first->opcode == OP_Slide && second->opcode == OP_Pop);
    if (both_drop || (only_pushes(first->opcode) && second->opcode == OP_Pop)) {
        first->first = second->first + (both_drop ? first->first : -1);
        first->opcode = second->opcode;
        return true;
    }
    return false;
}

// Works backwards, so that what follows an instruction is final when it is looked at.
static void remove_waste(Peephole *peephole) {
    Note *notes = peephole->notes;
    int32_t next = peephole->count; // the next live instruction, and the one after that
    int32_t after = peephole->count;
    for (int32_t i = peephole->count; i-- > 0;) {
        Instruction *instruction = &peephole->code[i];
        if (!notes[i].is_live) {
            continue;
        }
        if (next < peephole->count && !notes[next].is_target &&
            merge(instruction, &peephole->code[next], after)) {
            notes[next].is_live = false;
            next = after;
            after = -1; // not known in this pass
        }
        bool goes_next =
            has_label(instruction) && instruction->first > i && instruction->first <= next;
        if (goes_next && is_conditional(instruction)) {
            *instruction = (Instruction){OP_Pop, 1, 0, instruction->line, instruction->origin};
        }
        if ((goes_next && instruction->opcode == OP_Jump && !notes[i].is_in_table) ||
            (instruction->opcode == OP_Pop && instruction->first == 0)) {
            notes[i].is_live = false;
            notes[next].is_target |= notes[i].is_target;
        } else {
            after = next == peephole->count ? -1 : next;
            next = i;
        }
    }
}

static void compact(Peephole *peephole) {
    int32_t count = 0;
    for (int32_t i = 0; i < peephole->count; i++) {
        peephole->notes[i].position = count;
        if (peephole->notes[i].is_live) {
            peephole->code[count++] = peephole->code[i];
        }
    }
    for (int32_t i = 0; i < count; i++) {
        if (has_label(&peephole->code[i])) {
            peephole->code[i].first = peephole->notes[peephole->code[i].first].position;
        }
    }
    peephole->count = count;
}

size_t improve_code(Instruction *code, size_t count) {
    Peephole peephole = {code, NEW_ARRAY(Note, count + 1), (int32_t)count};
    int32_t before = 0;
    for (int pass = 0; pass < MAX_PASSES && peephole.count != before; pass++) {
        before = peephole.count;
        find_tables_and_loops(&peephole);
        thread_jumps(&peephole);
        find_live_code(&peephole);
        remove_waste(&peephole);
        compact(&peephole);
    }
    free(peephole.notes);
    return (size_t)peephole.count;
}
