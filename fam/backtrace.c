#include "fam/backtrace.h"

#include "fam/calls.h"
#include "fam/continuations.h"
#include "fam/prims/exceptions.h"
#include "fam/reach.h"
#include "fam/verifier.h"

enum { MAX_PERIOD = 8, KEPT_INNERMOST = 24, DROPPED = 16, KEY_BYTES = 64 };

void trails_destroy(Trails *trails) {
    for (size_t i = 0; i < COUNT_OF(trails->recent); i++) {
        text_free(&trails->recent[i].cause);
    }
    text_free(&trails->cause);
    free(trails);
}

static const Step *last_raise(const Machine *machine) {
    Address address = machine->heap.registers->last_raise;
    return address != 0 ? pointer_at(machine->base, address) : NULL;
}

static void keep_code(Machine *machine, const Step *step, RootVisitor *visitor, void *context) {
    if (step != NULL) {
        visitor(context,
                &(Value){reach_code_only(machine->base, function_of_step(machine, step)->unit)});
    }
}

void visit_trails(Machine *machine, RootVisitor *visitor, void *context) {
    keep_code(machine, last_raise(machine), visitor, context);
    for (size_t i = 0; i < COUNT_OF(machine->trails->recent); i++) {
        const Trail *trail = &machine->trails->recent[i];
        keep_code(machine, trail->handler, visitor, context);
        for (uint32_t j = 0; j < trail->count; j++) {
            keep_code(machine, trail->prints[j].step, visitor, context);
        }
    }
}

// ---- Familiarity

static StepOrigin *origin_of(const Machine *machine, const Step *step) {
    const Function *function = function_of_step(machine, step);
    return &function->origins[step - function_steps(machine->base, function)];
}

bool is_familiar(const Machine *machine, const Step *step) {
    return origin_of(machine, step)->exceptions == FAMILIAR_COUNT;
}

static void count_exception(Machine *machine, const Step *step) {
    StepOrigin *origin = origin_of(machine, step);
    if (origin->exceptions < FAMILIAR_COUNT && ++origin->exceptions == FAMILIAR_COUNT &&
        (step->kind == STEP_FailWith || step->kind == STEP_Trap)) {
        ((Step *)step)->operands[OPERAND_IS_FAMILIAR] = true;
    }
}

static bool has_familiar_handler(const Machine *machine) {
    Value handler = *word_at(machine->base, machine->heap.registers->trap);
    return area_contains(machine->heap.space.fixed, handler)
               ? step_of_value(machine->base, handler)->operands[OPERAND_IS_FAMILIAR]
               : !(handler & UNFAMILIAR_HANDLER);
}

// ---- Folding

static bool are_same_calls(const Footprint *left, const Footprint *right, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (left[i].step != right[i].step || left[i].step == NULL) {
            return false;
        }
    }
    return true;
}

static void fold(Trail *trail) {
    for (uint32_t period = 1; period <= MAX_PERIOD && 2 * period <= trail->count; period++) {
        Footprint *last = &trail->prints[trail->count - period];
        if (last[-1].period == period && 2 * period < trail->count &&
            are_same_calls(last - 1 - period, last, period)) {
            last[-1].repeats++;
            trail->count -= period;
            return;
        }
        if (are_same_calls(last - period, last, period)) {
            *last = (Footprint){NULL, period, 1};
            trail->count -= period - 1;
            return;
        }
    }
}

// A full trail keeps both of its ends.
static void drop_middle(Trail *trail) {
    uint32_t end = KEPT_INNERMOST + DROPPED;
    for (uint32_t i = end; i < trail->count; i++) {
        end = i - trail->prints[i].period < end && trail->prints[i].period > 0 ? i + 1 : end;
    }
    trail->prints[KEPT_INNERMOST] = (Footprint){0};
    memmove(&trail->prints[KEPT_INNERMOST + 1], &trail->prints[end],
            (trail->count - end) * sizeof(Footprint));
    trail->count -= end - KEPT_INNERMOST - 1;
}

// NULL makes a gap.
static void add_print(Trail *trail, const Step *step) {
    if (trail->count == MAX_TRAIL) {
        drop_middle(trail);
    }
    trail->prints[trail->count++] = (Footprint){.step = step};
    fold(trail);
}

// ---- Recording

static uint64_t key_of(Base base, Value identity) {
    Value name = exception_name(base, identity);
    return name == NO_VALUE
               ? 0
               : hash_bytes(string_bytes(base, name), MIN(object_length(base, name), KEY_BYTES));
}

static Trail *trail_with(Trails *trails, uint64_t key) {
    for (size_t i = 0; i < COUNT_OF(trails->recent); i++) {
        if (trails->recent[i].key == key && trails->recent[i].count > 0) {
            return &trails->recent[i];
        }
    }
    return NULL;
}

static Trail *start_trail(Trails *trails, uint64_t key) {
    Trail *trail = trail_with(trails, key);
    trail = trail != NULL ? trail : &trails->recent[trails->started++ % COUNT_OF(trails->recent)];
    trail->key = key;
    trail->count = 0;
    text_truncate(&trail->cause, 0);
    if (trails->cause.length > 0) {
        text_append(&trail->cause, trails->cause.bytes);
    }
    return trail;
}

// Whether no familiar raise can have been of its exception since.
static bool is_current(const Machine *machine, const Trail *trail) {
    return last_raise(machine) == NULL ||
           (trail->handler != NULL && !is_familiar(machine, trail->handler));
}

const Trail *find_trail(Machine *machine, Value identity, Trail *scratch) {
    const Trail *trail = trail_with(machine->trails, key_of(machine->base, identity));
    if (trail == NULL || is_current(machine, trail)) {
        return trail;
    }
    *scratch = (Trail){.count = 1, .prints = {{.step = last_raise(machine)}}};
    return scratch;
}

typedef struct {
    Machine *machine;
    Trail *trail;
    bool is_recorded; // the next call is in the trail already
    // A full stack has a hundred million frames. So when the trail ends with a repeat of calls that
    // have no trap, the calls that go on with that are only counted.
    uint64_t trapless; // calls so far, apart from those
    Footprint *repeat;
    uint32_t phase; // how much of it has come again
} Recording;

static bool goes_on_repeating(Recording *recording, const Step *step) {
    Footprint *repeat = recording->repeat;
    if (repeat == NULL || (repeat - repeat->period)[recording->phase].step != step) {
        return false;
    }
    if (++recording->phase == repeat->period) {
        recording->phase = 0;
        repeat->repeats++;
    }
    return true;
}

static void stop_repeating(Recording *recording) {
    const Step *steps[MAX_PERIOD];
    for (uint32_t i = 0; i < recording->phase; i++) {
        steps[i] = (recording->repeat - recording->repeat->period)[i].step;
    }
    for (uint32_t i = 0; i < recording->phase; i++) {
        add_print(recording->trail, steps[i]);
    }
    recording->repeat = NULL;
    recording->phase = 0;
}

// False at the handler.
static bool record_call(Recording *recording, const Step *step) {
    Machine *machine = recording->machine;
    Trail *trail = recording->trail;
    if (goes_on_repeating(recording, step)) {
        return true;
    }
    stop_repeating(recording);
    if (!recording->is_recorded) {
        add_print(trail, step);
    }
    if (++recording->trapless > MAX_PERIOD && trail->prints[trail->count - 1].period > 0) {
        recording->repeat = &trail->prints[trail->count - 1];
    }
    recording->is_recorded = false;
    int32_t trap = origin_of(machine, step)->trap;
    if (trap != NO_TRAP) {
        trail->handler = &function_steps(machine->base, function_of_step(machine, step))[trap];
        count_exception(machine, trail->handler);
    }
    return trap == NO_TRAP;
}

// The frame has only gone on with a repeat. Those just like it need not even be looked up.
static void count_same_frames(Footprint *repeat, Ascent *ascent, const Frame *frame) {
    if (frame_depth(frame) % repeat->period != 0) {
        return;
    }
    uint32_t count = 0;
    for (; ascent->word != ascent->end && *ascent->word == frame->return_address; count++) {
        ascent->word += frame->high - frame->low;
    }
    repeat->repeats += count * (frame_depth(frame) / repeat->period);
}

// As walk_calls would with record_call.
static void record_calls(Recording *recording, const Step *step, Value *word) {
    bool goes_on = step == NULL || record_call(recording, step);
    Ascent ascent = {.word = word};
    for (Frame frame; goes_on && ascend(recording->machine, &ascent, &frame);) {
        uint64_t trapless = recording->trapless;
        for (uint32_t i = 0; goes_on && i < frame_depth(&frame); i++) {
            goes_on = record_call(recording, frame_step(recording->machine, &frame, i));
        }
        if (recording->repeat != NULL && recording->trapless == trapless) {
            count_same_frames(recording->repeat, &ascent, &frame);
        }
    }
    stop_repeating(recording);
}

// For a Reraise.
static Recording resume_trail(Machine *machine, uint64_t key, const Step *step) {
    Trail *trail = trail_with(machine->trails, key);
    bool is_here = trail != NULL && trail->handler != NULL &&
                   function_of_step(machine, trail->handler) == function_of_step(machine, step);
    if (is_here && is_current(machine, trail) &&
        (!is_familiar(machine, trail->handler) ||
         trail->next_trap == machine->heap.registers->trap)) {
        return (Recording){machine, trail, .is_recorded = true};
    }
    const Step *raise = last_raise(machine);
    if (trail == NULL || raise != NULL) {
        trail = start_trail(machine->trails, key);
    }
    if (raise != NULL) {
        add_print(trail, raise);
        if (origin_of(machine, raise)->trap != NO_TRAP &&
            function_of_step(machine, raise) == function_of_step(machine, step)) {
            return (Recording){machine, trail,
                               .is_recorded = true}; // it was caught in its own frame
        }
    }
    if (trail->count > 0) {
        add_print(trail, NULL);
    }
    return (Recording){machine, .trail = trail};
}

static void record(Machine *machine, const Step *raise, const Step *step, Value *word) {
    Trails *trails = machine->trails;
    uint64_t key = key_of(machine->base, machine->exception.identity);
    Recording recording = {machine, .trail = trails->escaped};
    bool has_crossed_c = raise->kind == STEP_Primitive && trails->escaped != NULL &&
                         trails->escaped->key == key && trails->escaped_from > machine->nesting;
    if (step_reraises(raise)) {
        recording = resume_trail(machine, key, raise);
    } else if (!has_crossed_c) {
        recording.trail = start_trail(trails, key);
    }
    count_exception(machine, raise);
    Registers *registers = machine->heap.registers;
    registers->last_raise = 0;
    recording.trail->handler = NULL;
    recording.trail->next_trap = word_at(machine->base, registers->trap)[1];
    record_calls(&recording, step, word);
    trails->escaped = recording.trail->handler == NULL ? recording.trail : NULL;
    trails->escaped_from = machine->nesting;
}

static bool take_first(void *first, const Step *step) {
    *(const Step **)first = step;
    return false;
}

void note_raise(Machine *machine, const Step *step, Value *word) {
    if (is_throwing(machine)) {
        return;
    }
    const Step *raise = step;
    if (raise == NULL) {
        walk_calls(machine, NULL, word, take_first, (void *)&raise);
    }
    if (raise == NULL) {
        machine->trails->escaped = NULL;
    } else if (!has_familiar_handler(machine) || !is_familiar(machine, raise)) {
        record(machine, raise, step, word);
    } else if (!step_reraises(raise)) {
        machine->heap.registers->last_raise = address_of(machine->base, raise);
    }
    machine->trails->cause.length = 0;
}
