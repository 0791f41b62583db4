#include "fam/loader.h"

#include "fam/hooks.h"
#include "fam/prims/numbers.h"
#include "fam/reach.h"

static void release_unit(Owner *owner) {
    LoadedUnit *loaded = (LoadedUnit *)owner;
    JitHooks *jit = loaded->machine->jit;
    for (size_t i = 0; loaded->functions != NULL && i < loaded->unit->functions.count; i++) {
        Function *function = &loaded->functions[i];
        if (function->profile != NULL && jit != NULL) {
            jit->forget(jit, function);
        }
        free(function->origins);
        free(function->live_slots);
    }
    unit_destroy(loaded->unit);
    free(loaded);
}

static Value make_block(Machine *machine, const Literal *literal, const Value *earlier) {
    Value block =
        machine_new_object(machine, KIND_BLOCK, literal->length, (uint32_t)literal->number);
    for (size_t i = 0; block != NO_VALUE && i < literal->length; i++) {
        object_fields(machine->base, block)[i] = earlier[literal->fields[i]];
    }
    return block;
}

static Value make_literal(Machine *machine, const Literal *literal, const Value *earlier) {
    switch (literal->kind) {
    case LITERAL_SMALL:
        return small_value(literal->number);
    case LITERAL_BIGNUM:
        return integer_from_decimal(machine, literal->bytes, literal->length);
    case LITERAL_STRING:
        return machine_new_string(machine, literal->bytes, literal->length);
    case LITERAL_REAL:
        return machine_new_real(machine, literal->real);
    case LITERAL_BLOCK:
        return make_block(machine, literal, earlier);
    case LITERAL_GLOBAL:
        return machine_global(machine, (uint32_t)literal->number);
    case LITERAL_VARIABLE:
        break;
    }
    return NO_VALUE;
}

static bool make_literals(LoadedUnit *loaded) {
    Value *values = loaded->owner.values;
    for (size_t i = 0; i < loaded->unit->literals.count; i++) {
        const Literal *literal = &loaded->unit->literals.items[i];
        Value value = make_literal(loaded->machine, literal, values);
        if (value == NO_VALUE && literal->kind != LITERAL_VARIABLE) {
            return false;
        }
        heap_store(&loaded->machine->heap, &values[i], value);
    }
    return true;
}

static void make_functions(LoadedUnit *loaded) {
    Base base = loaded->machine->base;
    for (size_t i = 0; i < loaded->unit->functions.count; i++) {
        const FunctionCode *code = &loaded->unit->functions.items[i];
        Function *function = &loaded->functions[i];
        *function = (Function){
            .shape = code->shape,
            .worker = code->shape != 0 ? address_of(base, &loaded->functions[code->worker]) : 0,
            .native = stub_address(&loaded->machine->heap.space, STUB_CALL),
            .closure_header = make_header(KIND_CLOSURE, CLOSURE_CAPTURES, 0),
            .closure_function = function_value(base, function),
            .code = code,
            .unit = loaded,
        };
    }
}

// The unit's bytecode and records are C memory that only a major collection can free.
static size_t external_size(const Unit *unit) {
    size_t size = 4 * (size_t)KIB + unit->literals.count * sizeof(Literal);
    VECTOR_EACH(code, &unit->functions) {
        size += code->instructions.count * sizeof(Instruction);
    }
    return size;
}

LoadedUnit *load_unit(Machine *machine, Unit *unit) {
    Heap *heap = &machine->heap;
    heap_catch_up(heap); // earlier units may have made a collection due, yet allocated nothing
    LoadedUnit *loaded = NEW(LoadedUnit);
    *loaded = (LoadedUnit){
        {.trace = trace_unit, .release = release_unit, .pins = 1}, machine, unit, NULL};
    fixed_add_owner(&heap->fixed, &loaded->owner);
    heap_note_external(heap, external_size(unit));

    size_t size = unit->functions.count * sizeof(Function) + unit->literals.count * sizeof(Value);
    Address chunk = heap_allocate_fixed(heap, &loaded->owner, size);
    if (chunk != 0) {
        loaded->functions = function_at(machine->base, chunk);
        loaded->owner.values = (Value *)(loaded->functions + unit->functions.count);
        loaded->owner.value_count = unit->literals.count;
        make_functions(loaded);
        if (make_literals(loaded)) {
            return loaded;
        }
    }
    loaded->owner.pins = 0;
    machine_fail(machine, "collect");
    return NULL;
}
