#include "fam/frames.h"

#include "fam/liveness.h"
#include "fam/reach.h"

enum {
    BARRIER_SPACING = 4 * KIB,
    STRESS_SPACING = 4 * WORD_SIZE,
    // A call step keeps its live slots as a mask if its frame is this small. Bit 0 says that it
    // has.
    MASK_BITS = 32,
};

typedef struct {
    Machine *machine;
    bool all;
    RootVisitor *visitor;
    void *context;

    Address stop;            // the barrier, in a minor collection
    Address next_checkpoint; // no return address below this becomes one
    Value last_return;       // recursion repeats one, and its description is then at hand
    const NativeFrame *last_native;
} Walk;

static inline void visit(const Walk *walk, Value *slot) {
    if (!is_small(*slot)) {
        walk->visitor(walk->context, slot);
    }
}

static void visit_code(const Walk *walk, Value code) {
    if (walk->all) {
        walk->visitor(walk->context, &code);
    }
}

static void visit_first_slots(const Walk *walk, Value *frame, int32_t count) {
    for (int32_t distance = 1; distance <= count; distance++) {
        visit(walk, frame - distance);
    }
}

static void visit_running_frame(const Walk *walk, const Step *step, Value *frame) {
    Base base = walk->machine->base;
    Function *function = function_of_step(walk->machine, step);
    visit_code(walk, reach_from_step(base, step));
    if (function->is_vast) {
        visit_first_slots(walk, frame, step->slots_used);
        return;
    }
    analyse_slots(base, function);
    BITSET_EACH(distance, live_slots(function, (uint32_t)(step - function_steps(base, function)))) {
        visit(walk, frame - distance);
    }
}

static void visit_calling_frame_slowly(const Walk *walk, Step *call, Value *frame) {
    Base base = walk->machine->base;
    Function *function = function_of_step(walk->machine, call);
    if (function->is_vast) {
        visit_first_slots(walk, frame, -call->a - 1);
        return;
    }
    analyse_slots(base, function);
    uint32_t mask = 1;
    for (uint32_t distance = 1; distance < (uint32_t)-call->a; distance++) {
        if (outlives_call(base, function, (uint32_t)(call - function_steps(base, function)),
                          distance)) {
            visit(walk, frame - distance);
            mask |= 1U << distance % MASK_BITS;
        }
    }
    call->e = -call->a <= MASK_BITS ? (int32_t)mask : 0;
}

// Each of these visits the frame above a return address, and gives the place of that frame's own.
static Value *visit_interpreted(const Walk *walk, Value *word, Value return_address) {
    Step *call = step_of_value(walk->machine->base, return_address);
    Value *frame = word - call->a;
    visit_code(walk, return_address);
    if (call->e == 0) {
        visit_calling_frame_slowly(walk, call, frame);
        return frame;
    }
    for (uint32_t mask = (uint32_t)call->e - 1; mask != 0; mask &= mask - 1) {
        visit(walk, frame - __builtin_ctz(mask));
    }
    return frame;
}

static Value *visit_native(Walk *walk, Value *word, Value return_address) {
    if (return_address != walk->last_return) {
        JitHooks *jit = walk->machine->jit;
        walk->last_return = return_address;
        walk->last_native = jit->describe_frame(jit, return_address,
                                                walk->all ? walk->visitor : NULL, walk->context);
    }
    const NativeFrame *frame = walk->last_native;
    for (uint32_t i = 0; i < frame->live_count; i++) {
        visit(walk, word + frame->live[i]);
    }
    return word + frame->size;
}

static inline Value return_address_at(const Machine *machine, const Value *word) {
    return address_of(machine->base, word) == machine->heap.registers->barrier
               ? machine->barred_return
               : *word;
}

// Where one engine has called the other, there is a second return address.
static inline bool switches_engine(const Machine *machine, Value return_address) {
    return return_address == step_value(machine->base, &machine->own_steps->native_call) ||
           return_address == stub_address(&machine->heap.space, STUB_RETURN);
}

static inline bool is_bottom(const Machine *machine, Value return_address) {
    return return_address == step_value(machine->base, &machine->own_steps->apply);
}

bool frame_above(Machine *machine, Value *word, Frame *frame) {
    word += switches_engine(machine, *word);
    *frame = (Frame){.low = word, .return_address = return_address_at(machine, word)};
    if (area_contains(machine->heap.space.native, frame->return_address)) {
        frame->native =
            machine->jit->describe_frame(machine->jit, frame->return_address, NULL, NULL);
        frame->high = word + frame->native->size;
    } else {
        frame->high = word - step_of_value(machine->base, frame->return_address)->a;
    }
    return !is_bottom(machine, frame->return_address);
}

void visit_frame(Machine *machine, const Frame *frame, RootVisitor *visitor, void *context) {
    Walk walk = {machine,
                 false,
                 visitor,
                 context,
                 .last_return = frame->return_address,
                 .last_native = frame->native};
    if (frame->native != NULL) {
        visit_native(&walk, frame->low, frame->return_address);
    } else {
        visit_interpreted(&walk, frame->low, frame->return_address);
    }
}

// Walks from a return address to the start of its machine_apply. False if it met the barrier first.
static bool visit_callers(Walk *walk, Value *word) {
    Machine *machine = walk->machine;
    const Space *space = &machine->heap.space;
    Address spacing = machine->heap.stress ? STRESS_SPACING : BARRIER_SPACING;
    walk->next_checkpoint = address_of(machine->base, word) + spacing;
    for (;;) {
        Address address = address_of(machine->base, word);
        if (address == walk->stop) {
            return false;
        }
        Value return_address = return_address_at(machine, word);
        if (is_bottom(machine, return_address)) {
            return true;
        }
        if (switches_engine(machine, return_address)) {
            word++;
            continue;
        }
        if (!walk->all && address >= walk->next_checkpoint) {
            VECTOR_PUSH(&machine->checkpoints, address);
            walk->next_checkpoint = address + spacing;
        }
        word = area_contains(space->native, return_address)
                   ? visit_native(walk, word, return_address)
                   : visit_interpreted(walk, word, return_address);
    }
}

static void walk_stack(Walk *walk) {
    walk->machine->stack_walks++;
    for (const Suspension *each = &walk->machine->suspension; each != NULL && each->frame != NULL;
         each = each->outer) {
        for (size_t i = 0; i < each->count; i++) {
            visit(walk, &each->values[i]);
        }
        if (each->step != NULL) {
            visit_running_frame(walk, each->step, each->frame);
        }
        if (!visit_callers(walk, each->frame)) {
            return;
        }
    }
}

static void raise_barrier(Machine *machine) {
    Registers *registers = machine->heap.registers;
    registers->barrier =
        machine->checkpoints.count > 0 ? VECTOR_LAST(&machine->checkpoints) : NO_BARRIER;
    if (registers->barrier != NO_BARRIER) {
        const Space *space = &machine->heap.space;
        Value *word = word_at(machine->base, registers->barrier);
        machine->barred_return = *word;
        *word = area_contains(space->native, *word)
                    ? stub_address(space, STUB_BARRIER)
                    : step_value(machine->base, &machine->own_steps->barred_call);
    }
}

void visit_frames(Machine *machine, bool all, RootVisitor *visitor, void *context) {
    Address barrier = machine->heap.registers->barrier;
    size_t known = machine->checkpoints.count;
    walk_stack(&(Walk){machine, all, visitor, context, .stop = all ? NO_BARRIER : barrier});
    if (machine->checkpoints.count == known) {
        return;
    }
    // The new checkpoints were found from the top of the stack, and are passed in that order.
    for (Address *low = machine->checkpoints.items + known,
                 *high = &VECTOR_LAST(&machine->checkpoints);
         low < high; low++, high--) {
        Address swapped = *low;
        *low = *high;
        *high = swapped;
    }
    if (barrier != NO_BARRIER) {
        *word_at(machine->base, barrier) = machine->barred_return;
    }
    raise_barrier(machine);
}

static void ignore(void *context, Value *root) {
    (void)context;
    (void)root;
}

bool has_native_frames(Machine *machine) {
    Walk walk = {machine, true, ignore, NULL, .stop = NO_BARRIER};
    walk_stack(&walk);
    return walk.last_native != NULL || machine->native_hold != NULL;
}

Value pass_barrier(Machine *machine) {
    Value return_address = machine->barred_return;
    machine->checkpoints.count--;
    machine->heap.stats.barrier_moves++;
    raise_barrier(machine);
    return return_address;
}

void unwind_barrier(Machine *machine, Address address) {
    if (machine->heap.registers->barrier < address) {
        while (machine->checkpoints.count > 0 && VECTOR_LAST(&machine->checkpoints) < address) {
            machine->checkpoints.count--;
        }
        machine->heap.stats.barrier_moves++;
        raise_barrier(machine);
    }
}
