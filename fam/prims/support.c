#include "fam/prims/support.h"

size_t list_length(Base base, Value list) {
    size_t length = 0;
    for (; list != VALUE_NIL; list = list_tail(base, list)) {
        length++;
    }
    return length;
}

bool list_push(Machine *machine, Value *list, Value item) {
    if (item == NO_VALUE) {
        return false;
    }
    heap_protect(&machine->heap, &item, 1);
    Value cell = machine_new_object(machine, KIND_BLOCK, 2, 0);
    heap_unprotect(&machine->heap);
    if (cell == NO_VALUE) {
        return false;
    }
    Value *fields = object_fields(machine->base, cell);
    fields[0] = item;
    fields[1] = *list;
    *list = cell;
    return true;
}

void fill_from_list(Machine *machine, Value *fields, Value list) {
    for (; list != VALUE_NIL; list = list_tail(machine->base, list), fields++) {
        *fields = VALUE_UNIT; // the barrier reads it
        heap_store(&machine->heap, fields, list_head(machine->base, list));
    }
}

const char *c_string(Base base, Value string) {
    const char *bytes = string_bytes(base, string);
    return strlen(bytes) == object_length(base, string) ? bytes : NULL;
}

Value make_handle(Machine *machine, const ResourceType *type, void *resource) {
    Value handle = machine_new_object(machine, KIND_HANDLE, 1, 0);
    if (handle == NO_VALUE) {
        type->release(resource);
    } else {
        heap_attach(&machine->heap, handle, type, resource);
    }
    return handle;
}
