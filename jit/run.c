// Running VAX code, and passing control between it and the interpreter.
//
// Both engines keep their frames on the one stack, and each returns only to addresses of its own
// kind. So where one calls the other, the callee's frame gets a second return address, which leads
// back here. A tail call in the other direction removes that again.
#include "jit/state.h"

#include "fam/backtrace.h"
#include "fam/frames.h"
#include "fam/profiler.h"
#include "jit/vax/simulator.h"
#include "lib/base/clock.h"

static Value native_call_value(const Jit *jit) {
    return step_value(jit->base, &jit->machine->own_steps->native_call);
}

// The interpreter's frame for a function whose VAX return address is here.
static Value *interpreter_frame(const Jit *jit, Address return_address) {
    Value *word = word_at(jit->base, return_address);
    if (*word == stub_address(jit_space(jit), STUB_RETURN)) {
        return word + 1;
    }
    word[-1] = native_call_value(jit);
    return word - 1;
}

// The reverse.
static Address native_frame(const Jit *jit, Value *frame) {
    if (*frame == native_call_value(jit)) {
        return address_of(jit->base, frame + 1);
    }
    frame[-1] = stub_address(jit_space(jit), STUB_RETURN);
    return address_of(jit->base, frame - 1);
}

static Value *argument_place(const Jit *jit, VaxCpu *cpu, int32_t number) {
    return number < ARGUMENT_REGISTERS ? &cpu->registers[number]
                                       : word_at(jit->base, extra_argument_address(number));
}

// Objects come from the nursery's slack, so nothing moves while the exit's values are read.
static Address take_young(const Jit *jit, Address size) {
    Registers *registers = jit->machine->heap.registers;
    registers->heap_next += size;
    return registers->heap_next - size;
}

static Value *new_young_object(const Jit *jit, Header header) {
    Value *words = word_at(jit->base, take_young(jit, (1 + header_size(header)) * WORD_SIZE));
    words[0] = header;
    return words;
}

static Value new_integer(const Jit *jit, uint64_t bits, bool is_natural) {
    int64_t number = (int64_t)bits;
    if (is_natural ? bits <= SMALL_MAX : fits_small(number)) {
        return small_value((int32_t)number);
    }
    return place_short_bignum(jit->base, take_young(jit, SHORT_BIGNUM_SIZE),
                              is_natural ? bits : magnitude_of(number), !is_natural && number < 0);
}

static Address return_address_place(const VaxCpu *cpu, const Exit *exit) {
    return cpu->registers[VAX_SP] + (Address)exit->frame_size;
}

static Value recover(const Jit *jit, const VaxCpu *cpu, const Exit *exit,
                     const Whereabouts **next) {
    Whereabouts where = *(*next)++;
    Value *object = NULL;
    switch (where.kind) {
    case FOUND_CONSTANT:
        return (Value)where.number;
    case FOUND_IN_REGISTER:
        return cpu->registers[where.number];
    case FOUND_ON_STACK:
        return *word_at(jit->base, return_address_place(cpu, exit) - (Address)where.number);
    case FOUND_AT_ADDRESS:
        return *word_at(jit->base, (Address)where.number);
    case FOUND_IN_HALVES: {
        uint64_t low = recover(jit, cpu, exit, next);
        return new_integer(jit, (uint64_t)recover(jit, cpu, exit, next) << 32 | low, where.number);
    }
    case FOUND_UNBOXED:
        object = new_young_object(jit, real_header());
        memcpy(object + 1, &cpu->reals[where.number], sizeof(double));
        break;
    case FOUND_VIRTUAL:
        object = new_young_object(jit, (Header)where.number);
        for (uint32_t i = 0; i < header_size(*object); i++) {
            object[1 + i] = recover(jit, cpu, exit, next);
        }
    }
    return object_at(address_of(jit->base, object));
}

static Cursor rebuild_frames(Jit *jit, const VaxCpu *cpu, const Exit *exit) {
    // The new frames lie over the old one, so everything is read first.
    const Whereabouts *next = exit->values;
    jit->exit_values.count = 0;
    for (uint32_t i = 0; i < exit->value_count; i++) {
        VECTOR_PUSH(&jit->exit_values, recover(jit, cpu, exit, &next));
    }
    Value *frame = interpreter_frame(jit, return_address_place(cpu, exit));
    for (uint32_t i = 0; i < exit->value_count; i++) {
        frame[-exit->distances[i]] = jit->exit_values.items[i];
    }
    Registers *registers = jit->machine->heap.registers;
    for (uint32_t i = exit->trap_count; i-- > 0;) {
        Value *link = frame - exit->distances[exit->value_count + i];
        *link = registers->trap;
        registers->trap = address_of(jit->base, link - 1);
    }
    Step *steps = function_steps(jit->base, exit->site->profile->function);
    return (Cursor){&steps[site_index(exit->site)], frame - exit->frame};
}

static Cursor take_exit(Jit *jit, const VaxCpu *cpu, Exit *exit) {
    Machine *machine = jit->machine;
    Cursor cursor = rebuild_frames(jit, cpu, exit);
    jit->stats.exit_bytes += machine->heap.registers->heap_next - cpu->registers[HEAP_REGISTER];
    suspend_at(machine, cursor, 0);
    offer_sample(machine, cursor.step, cursor.frame);
    // If the stack cannot grow, the interpreter will find that out at its next call.
    heap_grow_stack(&machine->heap,
                    MIN(cpu->registers[VAX_SP], address_of(jit->base, cursor.frame)));
    learn_from_exit(jit, exit, cursor);
    if (!heap_catch_up(&machine->heap)) {
        machine_fail(machine, "collect");
        note_raise(machine, cursor.step, cursor.frame);
        cursor.step = &machine->own_steps->unwind;
    }
    return cursor;
}

static Cursor call_interpreted(Jit *jit, VaxCpu *cpu) {
    // Such a call costs as much as several within the interpreter, and warms the callee
    // accordingly.
    enum { EXTRA_HEAT = 4 };
    Function *function = function_of_value(jit->base, cpu->registers[SCRATCH_REGISTER]);
    Value *frame = interpreter_frame(jit, cpu->registers[VAX_SP]);
    for (int32_t i = 0; i < function_parameters(function); i++) {
        frame[-1 - i] = *argument_place(jit, cpu, i);
    }
    jit->stats.interpreter_calls++;
    function->heat -= function->heat > EXTRA_HEAT ? EXTRA_HEAT : 0;
    Step *enter = &jit->machine->own_steps->enter;
    enter->c = (int32_t)address_of(jit->base, function);
    return (Cursor){enter, frame};
}

// False if it has raised an exception.
static bool call_primitive(Jit *jit, VaxCpu *cpu) {
    Value *arguments = word_at(jit->base, cpu->registers[VAX_SP]);
    // As if it were a call, so that the collector finds the frame.
    arguments[-1] = cpu->pc;
    suspend(jit->machine, NULL, arguments - 1, arguments - 1, 0);
    jit->stats.primitive_calls++;
    cpu->registers[0] = primitive_info[cpu->service].function(jit->machine, arguments);
    offer_sample(jit->machine, NULL, arguments - 1);
    return cpu->registers[0] != NO_VALUE;
}

// Gives the services after which VAX code goes on. False if it is the interpreter's turn.
static bool serve(Jit *jit, VaxCpu *cpu) {
    if (cpu->service == SERVICE_FIRST_STUB + STUB_BARRIER) {
        cpu->pc = pass_barrier(jit->machine);
        return true;
    }
    return cpu->service < PRIMITIVE_COUNT && call_primitive(jit, cpu);
}

static void run_to_service(Jit *jit, VaxCpu *cpu) {
    Registers *registers = jit->machine->heap.registers;
    cpu->registers[HEAP_REGISTER] = registers->heap_next;
    if (UNLIKELY(jit->options.simh.folder != NULL)) {
        offer_to_simh(jit, cpu);
    }
    if (jit->host != NULL) {
        host_run(jit->host, cpu);
    } else if (jit->options.scribbles) {
        vax_simulate_interrupted(jit->base, cpu);
    } else {
        vax_simulate(jit->base, cpu);
    }
    registers->heap_next = cpu->registers[HEAP_REGISTER];
}

// Runs VAX code, and the primitives that it calls, until the interpreter is needed.
static Cursor run(Jit *jit, VaxCpu *cpu) {
    Machine *machine = jit->machine;
    bool is_timed = jit->running++ == 0 && jit->times_native_code;
    double start = is_timed ? clock_seconds() - machine->heap.stats.seconds : 0;
    jit->stats.entries++;
    do {
        run_to_service(jit, cpu);
    } while (serve(jit, cpu));
    jit->running--;
    if (is_timed) {
        note_native_time(jit, clock_seconds() - machine->heap.stats.seconds - start);
    }

    Value *top = word_at(jit->base, cpu->registers[VAX_SP]);
    if (cpu->service >= SERVICE_FIRST_EXIT) {
        return take_exit(jit, cpu, &jit->exits.items[cpu->service - SERVICE_FIRST_EXIT]);
    }
    if (cpu->service == SERVICE_FIRST_STUB + STUB_CALL) {
        return call_interpreted(jit, cpu);
    }
    if (cpu->service == SERVICE_FIRST_STUB + STUB_RETURN) {
        top[-1] = cpu->registers[0];
        return (Cursor){&machine->own_steps->leave, top};
    }
    if (cpu->service == SERVICE_FIRST_STUB + STUB_RAISE) {
        machine->exception = (Exception){cpu->registers[0], cpu->registers[1]};
        note_raise(machine, NULL, top);
    } else {
        note_raise(machine, NULL, top - 1); // see call_primitive
    }
    return (Cursor){&machine->own_steps->unwind, top};
}

static void start_cpu(VaxCpu *cpu, Address pc, Address stack_pointer) {
    memset(cpu, 0, offsetof(VaxCpu, reals));
    cpu->pc = pc;
    cpu->registers[VAX_SP] = stack_pointer;
}

void enter_region(Jit *jit, const Region *region, Cursor *cursor) {
    // Compiled code allocates later than the program says, perhaps outside a trap. So it is the
    // interpreter that finds the heap full.
    if (jit->machine->heap.is_full) {
        return;
    }
    VaxCpu cpu;
    start_cpu(&cpu, region->code.start, 0);
    for (size_t i = 0; i < region->parameter_count; i++) {
        *argument_place(jit, &cpu, (int32_t)i) = cursor->frame[region->parameters[i]];
    }
    // The region takes over the traps that its function has set.
    Registers *registers = jit->machine->heap.registers;
    while (registers->trap < address_of(jit->base, cursor->frame)) {
        registers->trap = word_at(jit->base, registers->trap)[1];
    }
    cpu.registers[VAX_SP] = native_frame(jit, cursor->frame);
    *cursor = run(jit, &cpu);
}

void resume_native(JitHooks *hooks, Cursor *cursor) {
    Jit *jit = (Jit *)hooks;
    VaxCpu cpu;
    start_cpu(&cpu, cursor->frame[1], address_of(jit->base, cursor->frame + 2));
    cpu.registers[0] = cursor->frame[0];
    *cursor = run(jit, &cpu);
}

void unwind_native(JitHooks *hooks, Cursor *cursor) {
    Jit *jit = (Jit *)hooks;
    Machine *machine = jit->machine;
    Address trap = machine->heap.registers->trap;
    VaxCpu cpu;
    start_cpu(&cpu, *word_at(jit->base, trap), trap);
    cpu.registers[0] = machine->exception.identity;
    cpu.registers[1] = machine->exception.value;
    machine->exception.value = VALUE_UNIT;
    *cursor = run(jit, &cpu);
}
