#include "fam/continuations.h"

#include "fam/interpreter/general.h"

enum {
    // The floor's slots. The closure and argument are needed only until it has called them.
    FLOOR_SEGMENTS = -1,
    FLOOR_TRAP = -2,
    FLOOR_CALL = -4,
    FLOOR_CLOSURE = -5,
    FLOOR_ARGUMENT = -6,

    // A continuation is a block of these. Its list ends with the serial number of a machine_apply.
    CONTINUATION_SEGMENTS = 0,
    CONTINUATION_SERIAL = 1,
    NO_SEGMENTS = 0, // the list of one that leads nowhere

    // A segment is an array of these. The collector sees the values, and not the copy.
    SEGMENT_NEXT = 0,
    SEGMENT_COPY = 1,
    SEGMENT_VALUES = 2,
    SEGMENT_TAG = 2,
    SEGMENT_WORDS = 48, // it ends with the frame that passes this
};

// Places count words from the first, which is a return address.
typedef struct {
    uint32_t word_count;
    uint32_t first_trap; // the innermost's place, or 0; each links to the next one's likewise
    uint32_t ends_native;
    uint32_t words[]; // and after them the place of each value, or NOWHERE
} Copy;

#define NOWHERE UINT32_MAX

static Copy *copy_in(Base base, Value segment) {
    return (Copy *)string_bytes(base, array_elements(base, segment)[SEGMENT_COPY]);
}

bool is_segment(Base base, Value object) {
    return object_header(base, object) == make_header(KIND_ARRAY, 0, SEGMENT_TAG);
}

void prepare_continuations(Machine *machine) {
    FloorSteps *steps = &machine->own_steps->floor;
    int32_t handler = (int32_t)address_of(machine->base, &steps->raised);
    *steps = (FloorSteps){
        .trap = {.kind = STEP_Trap, .a = handler, .b = FLOOR_TRAP},
        .apply = {.kind = STEP_Apply,
                  .operands = {FLOOR_CALL, FLOOR_CLOSURE, FLOOR_ARGUMENT, 0,
                               1 | 1 << -FLOOR_SEGMENTS}},
        .returned = {.kind = STEP_Underflow},
        .raised = {.kind = STEP_Underflow},
    };
}

static bool is_floor(const Machine *machine, const Frame *frame) {
    return frame->return_address == step_value(machine->base, &machine->own_steps->floor.apply);
}

// ---- Keeping compiled code

// While a segment may have frames of VAX code, this is alive and the JIT keeps its cache. It has a
// chunk for each return address, which leads the collector to all that such a frame may yet use.
struct NativeHold {
    Owner owner;
    Machine *machine;
    Table chunks; // by return address
};

static void reach_root(void *fixed, Value *root) {
    fixed_reach(fixed, *root);
}

static void trace_hold(const Owner *owner, Value pointer) {
    Machine *machine = ((const NativeHold *)owner)->machine;
    FixedSpace *fixed = &machine->heap.fixed;
    machine->jit->describe_frame(machine->jit, *word_at(machine->base, fixed_chunk(fixed, pointer)),
                                 reach_root, fixed);
}

static void release_hold(Owner *owner) {
    NativeHold *hold = (NativeHold *)owner;
    hold->machine->native_hold = NULL;
    table_free(&hold->chunks);
    free(hold);
}

// Never collects. NO_VALUE if there is no room.
static Value hold_native(Machine *machine, Address return_address) {
    NativeHold *hold = machine->native_hold;
    if (hold == NULL) {
        hold = machine->native_hold = NEW(NativeHold);
        *hold = (NativeHold){{.trace = trace_hold, .release = release_hold}, .machine = machine};
        fixed_add_owner(&machine->heap.fixed, &hold->owner);
    }
    TableEntry *entry = table_insert(&hold->chunks, return_address);
    if (entry->number == 0) {
        entry->number = fixed_allocate(&machine->heap.fixed, &hold->owner, sizeof(Address));
        if (entry->number != 0) {
            *word_at(machine->base, (Address)entry->number) = return_address;
        }
    }
    return object_at((Address)entry->number);
}

// ---- Capturing

// The frames that make one segment.
typedef struct {
    Value *low, *high;
    uint32_t value_count;
    Address trap; // the first at or above `low`
    bool ends_native;
} Stretch;

typedef VECTOR(Stretch) Stretches;

static void count_value(void *stretch, Value *slot) {
    (void)slot;
    ((Stretch *)stretch)->value_count++;
}

// Cuts up the stack from `word` on, and gives where its list of segments is to go on. They start
// short and double, since the innermost frames are likeliest to be brought back and captured again.
static const Value *survey(Machine *machine, Value *word, Stretches *stretches) {
    Address trap = machine->heap.registers->trap;
    const Value *top = word;
    Stretch *last = NULL;
    for (Frame frame; frame_above(machine, word, &frame); word = frame.high) {
        if (is_floor(machine, &frame)) {
            return &frame.high[FLOOR_SEGMENTS];
        }
        if (last == NULL || last->high - last->low > MIN(last->low - top, SEGMENT_WORDS)) {
            while (trap < address_of(machine->base, frame.low)) {
                trap = word_at(machine->base, trap)[1];
            }
            VECTOR_PUSH(stretches, (Stretch){.low = frame.low, .trap = trap});
            last = &VECTOR_LAST(stretches);
        }
        last->high = frame.high;
        last->ends_native = frame.native != NULL;
        last->value_count++; // for its code
        visit_frame(machine, &frame, count_value, last);
    }
    return &machine->suspension.serial;
}

typedef struct {
    Heap *heap;
    const Value *low;
    Value *values;
    uint32_t *places;
} Filler;

static void add_value(Filler *filler, Value value, uint32_t place) {
    heap_store(filler->heap, filler->values++, value);
    *filler->places++ = place;
}

static void add_slot(void *context, Value *slot) {
    Filler *filler = context;
    add_value(filler, *slot, (uint32_t)(slot - filler->low));
}

static void copy_words(Base base, Copy *copy, const Stretch *stretch) {
    *copy = (Copy){(uint32_t)(stretch->high - stretch->low), .ends_native = stretch->ends_native};
    memcpy(copy->words, stretch->low, copy->word_count * sizeof(Value));
    uint32_t *link = &copy->first_trap;
    for (const Value *trap = word_at(base, stretch->trap); trap < stretch->high;
         trap = word_at(base, trap[1])) {
        *link = (uint32_t)(trap - stretch->low);
        link = &copy->words[*link + 1];
    }
    *link = 0;
}

static bool fill_segment(Machine *machine, Value segment, const Stretch *stretch) {
    Base base = machine->base;
    Copy *copy = copy_in(base, segment);
    copy_words(base, copy, stretch);
    Filler filler = {&machine->heap, stretch->low, array_elements(base, segment) + SEGMENT_VALUES,
                     copy->words + copy->word_count};
    Frame frame = {.high = stretch->low};
    while (frame.high < stretch->high) {
        frame_above(machine, frame.high, &frame);
        copy->words[frame.low - stretch->low] = frame.return_address; // not the barrier
        Value code =
            frame.native ? hold_native(machine, frame.return_address) : frame.return_address;
        if (code == NO_VALUE) {
            machine_fail(machine, "collect");
            return false;
        }
        add_value(&filler, code, NOWHERE);
        visit_frame(machine, &frame, add_slot, &filler);
    }
    return true;
}

// Puts a segment in front of the list in `parts[SEGMENT_NEXT]`. Both parts are roots.
static bool add_segment(Machine *machine, Value *parts, const Stretch *stretch) {
    size_t words = (size_t)(stretch->high - stretch->low) + stretch->value_count;
    Value copy = machine_new_sized(machine, KIND_STRING, sizeof(Copy) + words * WORD_SIZE, 0);
    if (copy == NO_VALUE) {
        return false;
    }
    parts[SEGMENT_COPY] = copy;
    size_t length = SEGMENT_VALUES + stretch->value_count;
    Value segment = machine_new_sized(machine, KIND_ARRAY, length, SEGMENT_TAG);
    if (segment == NO_VALUE) {
        return false;
    }
    memset(object_fields(machine->base, segment) + ARRAY_ORIGIN, 0, (1 + length) * sizeof(Value));
    for (int i = 0; i < SEGMENT_VALUES; i++) {
        heap_store(&machine->heap, &array_elements(machine->base, segment)[i], parts[i]);
    }
    parts[SEGMENT_NEXT] = segment;
    return fill_segment(machine, segment, stretch);
}

// A frame that would only return the primitive's result is left out, as after a tail call.
static Value *first_captured(Machine *machine) {
    const Suspension *top = &machine->suspension;
    Value *word = top->frame;
    if (top->step != NULL) {
        // The step is lowered so that it can stand for a call: see step_captures.
        word += top->step->a;
        *word = step_value(machine->base, top->step);
        suspend(machine, NULL, word, top->values, top->count);
    }
    Frame frame;
    frame_above(machine, word, &frame);
    const Step *step = frame_step(machine, &frame, 0);
    bool is_tail = frame_depth(&frame) == 1 && step[1].kind == STEP_Return && step[1].a == step->a;
    return is_tail ? frame.high : word;
}

static Value capture(Machine *machine) {
    Suspension *top = &machine->suspension;
    if (top->serial == 0) {
        top->serial = machine->last_serial += small_value(1);
    }
    Stretches stretches = {0};
    Value parts[SEGMENT_VALUES] = {*survey(machine, first_captured(machine), &stretches)};
    heap_protect(&machine->heap, parts, SEGMENT_VALUES);
    bool fits = true;
    while (fits && stretches.count > 0) {
        fits = add_segment(machine, parts, &stretches.items[--stretches.count]);
    }
    Value continuation = fits ? machine_new_object(machine, KIND_BLOCK, 2, 0) : NO_VALUE;
    if (continuation != NO_VALUE) {
        object_fields(machine->base, continuation)[CONTINUATION_SEGMENTS] = parts[SEGMENT_NEXT];
        object_fields(machine->base, continuation)[CONTINUATION_SERIAL] = top->serial;
    }
    heap_unprotect(&machine->heap);
    VECTOR_FREE(&stretches);
    return continuation;
}

// ---- Throwing

// What a throw has for its value: a closure to apply, with the continuation under it.
enum { THROW_CONTINUATION, THROW_CLOSURE, THROW_ARGUMENT, THROW_SIZE };

// The parts must be roots.
static Value throw(Machine * machine, const Value *parts) {
    Value thrown = machine_new_object(machine, KIND_BLOCK, THROW_SIZE, 0);
    if (thrown != NO_VALUE) {
        memcpy(object_fields(machine->base, thrown), parts, THROW_SIZE * sizeof(Value));
        machine->exception = (Exception){machine->throw_identity, thrown};
    }
    return NO_VALUE;
}

Value primitive_continuation_capture(Machine *machine, Value *arguments) {
    if (machine->forbids_capture) {
        return machine_fail(machine, "callcc");
    }
    Value parts[THROW_SIZE] = {[THROW_CLOSURE] = arguments[0]};
    arguments[0] = VALUE_UNIT; // a compiled frame includes it
    heap_protect(&machine->heap, parts, THROW_SIZE);
    Value continuation = capture(machine);
    if (continuation != NO_VALUE) {
        parts[THROW_CONTINUATION] = parts[THROW_ARGUMENT] = continuation;
        throw(machine, parts);
    }
    heap_unprotect(&machine->heap);
    return NO_VALUE;
}

Value primitive_continuation_resume(Machine *machine, Value *arguments) {
    return throw(machine, arguments);
}

static bool is_further_out(const Machine *machine, Value serial) {
    const Suspension *each = machine->suspension.outer;
    while (each != NULL && each->serial != serial) {
        each = each->outer;
    }
    return each != NULL;
}

Cursor land(Machine *machine) {
    Base base = machine->base;
    const Value *thrown = object_fields(base, machine->exception.value);
    Value continuation = thrown[THROW_CONTINUATION];
    Value *floor = machine->suspension.bottom;
    OwnSteps *steps = machine->own_steps;
    unwind_barrier(machine, address_of(base, floor));
    Value *trap = floor - steps->apply.a + steps->trap.b - 1;
    machine->heap.registers->trap = address_of(base, trap);

    floor[FLOOR_SEGMENTS] = NO_SEGMENTS;
    if (!is_small(continuation)) {
        if (is_further_out(machine, object_fields(base, continuation)[CONTINUATION_SERIAL])) {
            return enter_handler(base, machine->exception);
        }
        floor[FLOOR_SEGMENTS] = object_fields(base, continuation)[CONTINUATION_SEGMENTS];
    }
    floor[FLOOR_CLOSURE] = thrown[THROW_CLOSURE];
    floor[FLOOR_ARGUMENT] = thrown[THROW_ARGUMENT];
    machine->exception = (Exception){VALUE_UNIT, VALUE_UNIT};
    return (Cursor){&steps->floor.trap, floor};
}

// ---- Coming back

// Puts the frames under the floor, and gives the place of their first return address.
static Value *restore(Machine *machine, Value *floor, Value segment) {
    Base base = machine->base;
    const Copy *copy = copy_in(base, segment);
    const Value *elements = array_elements(base, segment);
    floor[FLOOR_SEGMENTS] = elements[SEGMENT_NEXT];
    Value *high = &floor[FLOOR_CALL];
    *high = step_value(base, &machine->own_steps->floor.apply);
    if (copy->ends_native) {
        *--high = stub_address(&machine->heap.space, STUB_RETURN);
    }
    Value *low = high - copy->word_count;
    memcpy(low, copy->words, copy->word_count * sizeof(Value));
    const uint32_t *places = copy->words + copy->word_count;
    for (uint32_t i = 0; i < object_length(base, segment) - SEGMENT_VALUES; i++) {
        if (places[i] != NOWHERE) {
            low[places[i]] = elements[SEGMENT_VALUES + i];
        }
    }
    Address *link = &machine->heap.registers->trap;
    for (uint32_t place = copy->first_trap; place != 0; place = *link) {
        *link = address_of(base, low + place);
        link = &low[place + 1];
    }
    *link = address_of(base, &floor[FLOOR_TRAP - 1]);
    return low;
}

static Cursor return_past_floor(Machine *machine, Value *floor) {
    OwnSteps *steps = machine->own_steps;
    Value result = floor[FLOOR_CALL], segment = floor[FLOOR_SEGMENTS];
    Value *frame = floor;
    if (is_small(segment)) {
        machine->heap.registers->trap = floor[FLOOR_TRAP];
        if (segment == NO_SEGMENTS || segment != machine->suspension.serial) {
            machine_fail(machine, ABANDONED);
            return enter_handler(machine->base, machine->exception);
        }
    } else {
        frame = restore(machine, floor, segment);
        if (area_contains(machine->heap.space.native, *frame)) {
            *--frame = step_value(machine->base, &steps->native_call);
        }
    }
    frame[-1] = result;
    return (Cursor){&steps->leave, frame};
}

static Cursor raise_past_floor(Machine *machine, Value *floor) {
    Base base = machine->base;
    machine->exception = (Exception){floor[FLOOR_TRAP], floor[FLOOR_TRAP - 1]};
    Value segment = floor[FLOOR_SEGMENTS];
    while (!is_small(segment) && copy_in(base, segment)->first_trap == 0) {
        segment = array_elements(base, segment)[SEGMENT_NEXT];
    }
    if (!is_small(segment)) {
        floor[FLOOR_TRAP] = machine->heap.registers->trap;
        floor[FLOOR_TRAP - 1] = step_value(base, &machine->own_steps->floor.trap);
        restore(machine, floor, segment);
    }
    return (Cursor){&machine->own_steps->unwind, floor};
}

Cursor underflow(Machine *machine, Cursor cursor) {
    return cursor.step == &machine->own_steps->floor.returned
               ? return_past_floor(machine, cursor.frame)
               : raise_past_floor(machine, cursor.frame);
}

bool ascend(Machine *machine, Ascent *ascent, Frame *frame) {
    Base base = machine->base;
    for (;;) {
        if (ascent->word == ascent->end) {
            if (is_small(ascent->next)) {
                return false;
            }
            Copy *copy = copy_in(base, ascent->next);
            *ascent = (Ascent){copy->words, copy->words + copy->word_count,
                               array_elements(base, ascent->next)[SEGMENT_NEXT]};
        }
        if (!frame_above(machine, ascent->word, frame)) {
            return false;
        }
        if (!is_floor(machine, frame)) {
            ascent->word = frame->high;
            return true;
        }
        *ascent = (Ascent){.next = frame->high[FLOOR_SEGMENTS]};
    }
}
