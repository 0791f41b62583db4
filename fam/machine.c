#include "fam/machine.h"

#include "fam/backtrace.h"
#include "fam/continuations.h"
#include "fam/interpreter/interpreter.h"
#include "fam/profiler.h"
#include "fam/reach.h"
#include "fam/system.h"
#include "lib/base/clock.h"

#include <inttypes.h>

enum {
    // Each callback from C into ML nests on the C stack.
    MAX_NESTING = 1000,

    // The frame of machine_apply.
    APPLY_CLOSURE = -1,
    APPLY_ARGUMENT = -2,
    APPLY_TRAP = -3,
    APPLY_CALL = -5,
};

static void visit_machine_roots(void *context, bool all, RootVisitor *visitor,
                                void *visitor_context) {
    Machine *machine = context;
    size_t count = all ? machine->globals.count : machine->changed_globals.count;
    for (size_t i = 0; i < count; i++) {
        visitor(visitor_context,
                &machine->globals.items[all ? i : machine->changed_globals.items[i]]);
    }
    visit_frames(machine, all, visitor, visitor_context);
    visitor(visitor_context, &machine->exception.identity);
    visitor(visitor_context, &machine->exception.value);
    if (machine->system != NULL) {
        system_visit_roots(machine->system, visitor, visitor_context);
    }
    if (all) {
        visit_trails(machine, visitor, visitor_context);
    } else {
        machine->changed_globals.count = 0;
    }
}

static void release_nothing(Owner *owner) {
    (void)owner;
}

static void make_own_steps(Machine *machine) {
    Address address = fixed_allocate(&machine->heap.fixed, &machine->permanent, sizeof(OwnSteps));
    OwnSteps *steps = machine->own_steps = pointer_at(machine->base, address);
    int32_t handler = (int32_t)address_of(machine->base, &steps->fail);
    *steps = (OwnSteps){
        .trap = {.kind = STEP_Trap, .a = handler, .b = APPLY_TRAP},
        .apply = {.kind = STEP_Apply, .a = APPLY_CALL, .b = APPLY_CLOSURE, .c = APPLY_ARGUMENT},
        .halt = {.kind = STEP_Halt, .a = APPLY_CALL},
        .fail = {.kind = STEP_Constant, .a = APPLY_CALL, .b = NO_VALUE},
        .halt_failed = {.kind = STEP_Halt, .a = APPLY_CALL},
        .native_call = {.kind = STEP_Call, .a = 0},
        .resume_native = {.kind = STEP_ResumeNative},
        .barred_call = {.kind = STEP_Call, .a = 0},
        .pass_barrier = {.kind = STEP_PassBarrier},
        .enter = {.kind = STEP_TailCall},
        .leave = {.kind = STEP_Return, .a = -1},
        .unwind = {.kind = STEP_Unwind},
    };
    prepare_continuations(machine);
    thread_steps(&steps->trap, sizeof(OwnSteps) / sizeof(Step), false);
}

// The memory must be zeroed.
static Value place_string(Base base, Address address, const char *bytes, size_t length) {
    Value string = object_at(address);
    *word_at(base, address) = string_header();
    object_fields(base, string)[LENGTH_FIELD] = small_value((int32_t)length);
    memcpy(string_bytes(base, string), bytes, length);
    return string;
}

static void make_characters(Machine *machine) {
    machine->characters = fixed_allocate(&machine->heap.fixed, &machine->permanent,
                                         (size_t)CHARACTER_COUNT * CHARACTER_SIZE);
    for (Address code = 0; code < CHARACTER_COUNT; code++) {
        char byte = (char)code;
        place_string(machine->base, machine->characters + code * CHARACTER_SIZE, &byte, 1);
    }
}

Machine *machine_create(const MachineOptions *options) {
    Machine *machine = NEW(Machine);
    if (!heap_create(&machine->heap, &options->heap, (RootSource){machine, visit_machine_roots})) {
        free(machine);
        return NULL;
    }
    machine->base = machine->heap.base;
    machine->trails = NEW(Trails);
    machine->plain_steps = options->plain_steps;
    machine->start_seconds = clock_seconds();
    machine->permanent = (Owner){.release = release_nothing, .pins = 1};
    fixed_add_owner(&machine->heap.fixed, &machine->permanent);
    make_own_steps(machine);
    make_characters(machine);
    machine->collect_reason = machine_reason(machine, "collect");
    machine->throw_identity = machine_reason(machine, "throw");
    machine->system = system_create(machine);
    return machine;
}

void machine_destroy(Machine *machine) {
    if (machine->jit != NULL) {
        machine->jit->destroy(machine->jit);
        machine->jit = NULL;
    }
    system_destroy(machine->system);
    heap_destroy(&machine->heap);
    profiler_destroy(machine->profiler);
    trails_destroy(machine->trails);
    VECTOR_FREE(&machine->checkpoints);
    VECTOR_FREE(&machine->globals);
    VECTOR_FREE(&machine->changed_globals);
    table_free(&machine->reasons);
    free(machine);
}

Value machine_apply(Machine *machine, Value closure, Value argument) {
    if (machine->nesting == MAX_NESTING) {
        return machine_fail(machine, "stack");
    }
    Registers *registers = machine->heap.registers;

    Address trap = registers->trap;
    Suspension outer = machine->suspension;
    Value *frame =
        outer.frame != NULL ? outer.values : word_at(machine->base, machine->heap.space.stack.end);
    machine->suspension = (Suspension){.bottom = &frame[APPLY_CALL], .outer = &outer};
    frame[APPLY_CLOSURE] = closure;
    frame[APPLY_ARGUMENT] = argument;

    double start = machine->nesting++ == 0 ? clock_seconds() : 0;
    Value result = interpret(machine, (Cursor){&machine->own_steps->trap, frame});
    machine->nesting--;

    if (result == NO_VALUE) {
        machine->exception = (Exception){frame[APPLY_TRAP], frame[APPLY_TRAP - 1]};
    }
    machine->suspension = outer;
    registers->trap = trap;
    if (machine->nesting == 0) {
        machine->run_seconds += clock_seconds() - start;
        heap_reset_stack(&machine->heap);
    }
    return result;
}

Value machine_run(Machine *machine, Unit *unit) {
    LoadedUnit *loaded = load_unit(machine, unit);
    if (loaded == NULL) {
        return NO_VALUE;
    }
    Value body = static_closure(machine->base, &loaded->functions[0]);
    Value exports = reach_exports(machine->base, loaded);
    heap_protect(&machine->heap, &exports, 1);
    loaded->owner.pins--;
    bool outer_forbids_capture = machine->forbids_capture;
    machine->forbids_capture = unit->forbids_capture;
    Value result = machine_apply(machine, body, VALUE_UNIT);
    machine->forbids_capture = outer_forbids_capture;
    heap_unprotect(&machine->heap);
    // A phrase that was to define nothing has lost nothing by a throw to an earlier one.
    if (result == NO_VALUE && unit->exports.count == 0 &&
        machine->exception.identity == machine_reason(machine, ABANDONED)) {
        return VALUE_UNIT;
    }
    VECTOR_EACH(export, &unit->exports) {
        Value value = loaded->owner.values[export->literal];
        if (result != NO_VALUE && value != NO_VALUE) {
            machine_set_global(machine, export->global, value);
        }
    }
    return result;
}

Value machine_global(const Machine *machine, uint32_t global) {
    return global < machine->globals.count ? machine->globals.items[global] : VALUE_UNIT;
}

void machine_set_global(Machine *machine, uint32_t global, Value value) {
    while (machine->globals.count <= global) {
        VECTOR_PUSH(&machine->globals, VALUE_UNIT);
    }
    machine->globals.items[global] = value;
    if (heap_is_young(&machine->heap, value)) {
        VECTOR_PUSH(&machine->changed_globals, global);
    }
}

Value machine_reason(Machine *machine, const char *reason) {
    size_t length = strlen(reason);
    if (length == 1) {
        return machine_character(machine, (uint8_t)reason[0]);
    }
    TableEntry *entry = table_insert(&machine->reasons, hash_bytes(reason, length));
    if (entry->number == 0 ||
        strcmp(string_bytes(machine->base, (Value)entry->number), reason) != 0) {
        size_t size = words_for_length(KIND_STRING, length) * WORD_SIZE;
        Address address = fixed_allocate(&machine->heap.fixed, &machine->permanent, size);
        if (address == 0) {
            return machine->collect_reason;
        }
        entry->number = place_string(machine->base, address, reason, length);
    }
    return (Value)entry->number;
}

Value machine_fail(Machine *machine, const char *reason) {
    machine->exception = (Exception){machine_reason(machine, reason), VALUE_UNIT};
    return NO_VALUE;
}

Value machine_fail_because(Machine *machine, const char *reason, const char *cause) {
    text_truncate(&machine->trails->cause, 0);
    text_append(&machine->trails->cause, cause);
    return machine_fail(machine, reason);
}

void machine_interrupt(Machine *machine) {
    heap_set_attention(&machine->heap, true);
}

bool machine_take_interrupt(Machine *machine) {
    bool asked = machine->heap.attention;
    if (asked) {
        heap_set_attention(&machine->heap, false);
    }
    return asked;
}

Value machine_new_string(Machine *machine, const char *bytes, size_t length) {
    if (length == 1) {
        return machine_character(machine, (uint8_t)bytes[0]);
    }
    Value string = machine_new_sized(machine, KIND_STRING, length, 0);
    if (string != NO_VALUE && length > 0) {
        memcpy(string_bytes(machine->base, string), bytes, length);
    }
    return string;
}

Value machine_new_real(Machine *machine, double number) {
    Value real = machine_new_object(machine, KIND_REAL, header_size(real_header()), 0);
    if (real != NO_VALUE) {
        memcpy(object_fields(machine->base, real), &number, sizeof number);
    }
    return real;
}

Value machine_character(const Machine *machine, uint8_t code) {
    return object_at(machine->characters + (Address)code * CHARACTER_SIZE);
}

void machine_print_stats(const Machine *machine, FILE *out) {
    const Heap *heap = &machine->heap;
    uint64_t young = heap->registers->heap_next - heap->space.nursery.start;
    fprintf(out, "gc.minor: %" PRIu64 "\n", heap->stats.minor_collections);
    fprintf(out, "gc.major: %" PRIu64 "\n", heap->stats.major_collections);
    fprintf(out, "gc.allocated_bytes: %" PRIu64 "\n", heap->stats.allocated_bytes + young);
    fprintf(out, "gc.copied_bytes: %" PRIu64 "\n", heap->stats.copied_bytes);
    fprintf(out, "gc.marked_bytes: %" PRIu64 "\n", heap->stats.marked_bytes);
    fprintf(out, "gc.remembered_spills: %" PRIu64 "\n", heap->stats.remembered_spills);
    fprintf(out, "gc.barrier_moves: %" PRIu64 "\n", heap->stats.barrier_moves);
    fprintf(out, "time.gc: %.6f\n", heap->stats.seconds);
}
