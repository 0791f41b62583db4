#include "jit/simh/trial.h"

#include "jit/vax/decoder.h"
#include "jit/vax/simulator.h"

// A return address is never zero, and no compiled frame is nearly this large.
enum { STACK_GAP = 64 * KIB };

// What deeper calls have left lies below SP.
static Address lowest_written(Base base, Area stack, Address stack_pointer) {
    Address lowest = stack_pointer;
    for (Address word = lowest; word > stack.start && lowest - word < STACK_GAP;) {
        word -= WORD_SIZE;
        lowest = *word_at(base, word) != 0 ? word : lowest;
    }
    return lowest;
}

// `deepest` is an address that the stack is known to have reached.
static void capture(const Jit *jit, const VaxCpu *cpu, Address deepest, MachineState *state) {
    const Heap *heap = &jit->machine->heap;
    const Space *space = &heap->space;
    *state = (MachineState){
        .cpu = *cpu,
        .areas = {
            [PART_MACHINE] = {REGISTERS_ADDRESS, REGISTERS_ADDRESS + sizeof(Registers)},
            [PART_CODE] = {space->native.start, (Address)round_up(jit->next_code, WORD_SIZE)},
            [PART_FIXED] = {space->fixed.start, heap->fixed.unused},
            [PART_REMEMBERED] = {space->remembered.start, heap->registers->remembered_next},
            [PART_STACK] = {lowest_written(jit->base, space->stack, deepest), space->stack.end},
            [PART_PROMOTED] = old_small_objects(&heap->old),
            [PART_OLD] = old_large_objects(&heap->old),
            [PART_NURSERY] = {space->nursery.start, cpu->registers[HEAP_REGISTER]},
        }};
    for (Part part = 0; part < PART_COUNT; part++) {
        text_append_bytes(&state->contents[part], pointer_at(jit->base, state->areas[part].start),
                          area_size(state->areas[part]));
    }
}

static void free_state(MachineState *state) {
    for (Part part = 0; part < PART_COUNT; part++) {
        text_free(&state->contents[part]);
    }
}

static void clear(const Jit *jit, Area area) {
    memset(pointer_at(jit->base, area.start), 0, area_size(area));
}

// Clears what a run has added too, so that the next cannot seem to have written it.
static void undo(const Jit *jit, const MachineState *start, const MachineState *end) {
    for (Part part = 0; part < PART_COUNT; part++) {
        if (!same_part(start, end, part)) {
            clear(jit, end->areas[part]);
            memcpy(pointer_at(jit->base, start->areas[part].start),
                   text_string(&start->contents[part]), start->contents[part].length);
        }
    }
}

static bool same_state(const MachineState *a, const MachineState *b) {
    bool is_same = a->cpu.pc == b->cpu.pc && a->cpu.service == b->cpu.service &&
                   memcmp(a->cpu.registers, b->cpu.registers, sizeof a->cpu.registers) == 0;
    for (Part part = 0; part < PART_COUNT; part++) {
        is_same = is_same && same_part(a, b, part);
    }
    return is_same;
}

static void count_instruction(Tally *tally, const VaxInstruction *instruction, uint64_t runs) {
    const VaxOperand *operands = instruction->operands;
    VaxOperand trap = vax_absolute(REGISTER_ADDRESS(trap));
    bool raises = instruction->opcode == VAX_MOVL &&
                  vax_same_operand(operands[0], vax_register(PAIR_REGISTER)) &&
                  vax_same_operand(operands[1], vax_register(VAX_SP));
    tally->instructions += runs;
    tally->calls += runs * (instruction->opcode == VAX_JSB);
    tally->traps +=
        runs * (instruction->opcode == VAX_MOVAB && vax_same_operand(operands[1], trap));
    tally->raises += runs * raises;
    for (unsigned i = 0; i < vax_operand_count(instruction->opcode); i++) {
        tally->indexed_operands += runs * operands[i].indexed;
    }
}

static Stop kind_of_stop(Base base, Address pc) {
    const uint8_t *bytes = pointer_at(base, pc);
    if (bytes[0] != VAX_XFC) {
        return STOP_AT_LIMIT;
    }
    return (bytes[0] << 8 | bytes[1]) == VAX_ENCODING_SERVICE ? STOP_AT_SERVICE : STOP_AT_REAL;
}

// As far as a real VAX can go.
static Tally simulate_to_xfc(const Jit *jit, VaxCpu *cpu, uint64_t limit) {
    Area code = {jit_space(jit)->native.start, jit->next_code};
    uint32_t *runs = NEW_ARRAY(uint32_t, area_size(code));
    for (; limit > 0 && kind_of_stop(jit->base, cpu->pc) == STOP_AT_LIMIT; limit--) {
        runs[cpu->pc - code.start]++;
        vax_step(jit->base, cpu);
    }
    Tally tally = {0};
    for (Address pc = code.start; pc < code.end; pc++) {
        VaxInstruction instruction;
        if (runs[pc - code.start] > 0 && vax_decode(jit->base, pc, code.end, &instruction) > 0) {
            count_instruction(&tally, &instruction, runs[pc - code.start]);
        }
    }
    free(runs);
    return tally;
}

static TranslationVerdict judge_translation(const Jit *jit, const MachineState *start,
                                            const MachineState *expected) {
    VaxCpu cpu = start->cpu;
    host_run(jit->host, &cpu);
    MachineState end;
    capture(jit, &cpu, start->cpu.registers[VAX_SP], &end);
    undo(jit, start, &end);
    bool agrees = same_state(&end, expected);
    free_state(&end);
    return agrees ? TRANSLATION_AGREES : TRANSLATION_DIFFERS;
}

void run_trial(Jit *jit, const VaxCpu *cpu, uint64_t limit, Trial *trial) {
    Heap *heap = &jit->machine->heap;
    Address stack_pointer = cpu->registers[VAX_SP];
    // Nothing below SP is live at an entry.
    space_discard(&heap->space, (Area){heap->space.stack.start, stack_pointer});
    clear(jit, (Area){lowest_written(jit->base, heap->space.stack, stack_pointer), stack_pointer});
    capture(jit, cpu, stack_pointer, &trial->start);

    VaxCpu simulated = *cpu;
    trial->tally = simulate_to_xfc(jit, &simulated, limit);
    trial->stop = kind_of_stop(jit->base, simulated.pc);
    capture(jit, &simulated, stack_pointer, &trial->end);

    bool is_running = true;
    for (uint64_t done = trial->tally.instructions; is_running && done <= limit; done++) {
        is_running = vax_step(jit->base, &simulated);
    }
    MachineState last;
    capture(jit, &simulated, stack_pointer, &last);
    undo(jit, &trial->start, &last);
    trial->translation = jit->host == NULL ? TRANSLATION_ABSENT
                         : is_running      ? TRANSLATION_UNTRIED
                                           : judge_translation(jit, &trial->start, &last);
    free_state(&last);
    // Undoing must not lose an interrupt that came meanwhile.
    heap_set_attention(heap, heap->attention);
}

void free_trial(Trial *trial) {
    free_state(&trial->start);
    free_state(&trial->end);
}
