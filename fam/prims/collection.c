// What a program can ask of the collector.
#include "fam/prims/support.h"

Value make_weak(Machine *machine) {
    Value weak = machine_new_object(machine, KIND_HANDLE, WEAK_SIZE, 0);
    if (weak != NO_VALUE) {
        heap_attach_weak(&machine->heap, weak);
    }
    return weak;
}

Value primitive_weak_new(Machine *machine, Value *arguments) {
    Value weak = make_weak(machine);
    if (weak != NO_VALUE) {
        heap_set_weak(&machine->heap, weak, arguments[0]);
    }
    return weak;
}

Value primitive_weak_get(Machine *machine, Value *arguments) {
    const Value none = small_value(0);
    // Made first, since making it may be what clears the reference.
    Value some = machine_new_object(machine, KIND_BLOCK, 1, 0);
    if (some == NO_VALUE) {
        return NO_VALUE;
    }
    Value target = weak_target(machine->base, arguments[0]);
    if (target == NO_VALUE) {
        return none;
    }
    object_fields(machine->base, some)[0] = target;
    return some;
}

Value primitive_collect_garbage(Machine *machine, Value *arguments) {
    (void)arguments;
    heap_collect_all(&machine->heap);
    return VALUE_UNIT;
}
