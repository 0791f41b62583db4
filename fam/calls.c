#include "fam/calls.h"

#include "fam/continuations.h"

void walk_calls(Machine *machine, const Step *step, Value *word, CallVisitor *visitor,
                void *context) {
    if (step != NULL && !visitor(context, step)) {
        return;
    }
    Ascent ascent = {.word = word};
    for (Frame frame; ascend(machine, &ascent, &frame);) {
        for (uint32_t i = 0; i < frame_depth(&frame); i++) {
            if (!visitor(context, frame_step(machine, &frame, i))) {
                return;
            }
        }
    }
}

static const Instruction *instruction_of(Base base, const Function *function, const Step *step) {
    uint32_t index = function->origins[step - function_steps(base, function)].instruction;
    return &function->code->instructions.items[index];
}

static Location location_in(const Function *function, uint32_t number, uint32_t line) {
    const Unit *unit = function->unit->unit;
    const CodeOrigin *origin = number != 0 ? &unit->origins.items[number - 1] : NULL;
    const char *own_name = function_index(function) > 0 ? function->code->name : NULL;
    return (Location){origin != NULL && origin->inlined != NULL ? origin->inlined : own_name,
                      origin != NULL ? origin->file : unit->source_name, line};
}

Location step_location(const Machine *machine, const Step *step) {
    const Function *function = function_of_step(machine, step);
    const Instruction *instruction = instruction_of(machine->base, function, step);
    return location_in(function, instruction->origin, instruction->line);
}

void add_locations(const Machine *machine, const Step *step, Locations *locations) {
    const Function *function = function_of_step(machine, step);
    const CodeOrigin *origins = function->unit->unit->origins.items;
    VECTOR_PUSH(locations, step_location(machine, step));
    uint32_t number = instruction_of(machine->base, function, step)->origin;
    for (; number != 0 && origins[number - 1].inlined != NULL;
         number = origins[number - 1].caller) {
        const CodeOrigin *origin = &origins[number - 1];
        VECTOR_PUSH(locations, location_in(function, origin->caller, origin->call_line));
    }
}

void format_location(Text *text, Location location) {
    text_format(text, "%s:%u", location.file, location.line);
    if (location.function != NULL) {
        // The library's hidden names start with a space.
        text_format(text, " in %s", location.function + strspn(location.function, " "));
    }
}
