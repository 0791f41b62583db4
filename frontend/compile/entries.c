#include "frontend/compile/entries.h"

#include "frontend/compile/closures.h"

// The way to a value: an instruction that pushes a whole argument, then fields to take from it.
typedef struct {
    Instruction steps[1 + SHAPE_MAX_WIDTH];
    uint32_t count;
} Path;

static void push_leaves(Bytecode *bytecode, Path *path, Layout layout) {
    for (uint32_t i = 0; layout.width == 0 && i < path->count; i++) {
        bytecode_append(bytecode, path->steps[i]);
    }
    for (uint32_t i = 0; i < layout.width; i++) {
        path->steps[path->count++] = (Instruction){.opcode = OP_Field, .first = (int32_t)i};
        push_leaves(bytecode, path, layout.fields[i]);
        path->count--;
    }
}

static void push_unpacked(Bytecode *bytecode, Opcode getter, uint32_t place, Layout layout) {
    Path path = {.steps = {{.opcode = getter, .first = (int32_t)place}}, .count = 1};
    push_leaves(bytecode, &path, layout);
}

// A shape spreads only the outer tuples, so a worker that takes inner ones spread too is reached
// through a function that unpacks them.
static uint32_t generate_unpacker(Bytecode *bytecode, const Function *function, uint32_t arity) {
    uint32_t unpacker =
        bytecode_declare(bytecode, function->name, arity, closure_size(function->group));
    bytecode_begin(bytecode, unpacker, function->line);
    uint32_t place = 0;
    bytecode_emit(bytecode, OP_GetLocal, place++);
    VECTOR_EACH(argument, &function->arguments) {
        if (argument->width == 0) {
            bytecode_emit(bytecode, OP_GetLocal, place++);
        }
        for (uint32_t i = 0; i < argument->width; i++) {
            push_unpacked(bytecode, OP_GetLocal, place++, argument->fields[i]);
        }
    }
    bytecode_emit(bytecode, OP_TailCall, function->worker);
    bytecode_end(bytecode);
    return unpacker;
}

// The link that takes argument `index` has captured the first closure, if the worker needs it, and
// the earlier arguments. Gives the next link.
static uint32_t generate_link(Bytecode *bytecode, const Function *function, uint32_t link,
                              uint32_t index) {
    bool is_last = index + 1 == function->arguments.count;
    uint32_t held = 0;
    bytecode_begin(bytecode, link, function->line);
    if (closure_size(function->group) > 0) {
        bytecode_emit(bytecode, index == 0 ? OP_GetLocal : OP_GetCaptured, held++);
    } else if (is_last) {
        bytecode_emit(bytecode, OP_Int, 0);
    }
    for (uint32_t i = 0; i <= index; i++, held++) {
        Layout layout = is_last ? function->arguments.items[i] : (Layout){0};
        push_unpacked(bytecode, i < index ? OP_GetCaptured : OP_GetLocal, i < index ? held : 1,
                      layout);
    }
    if (is_last) {
        bytecode_emit(bytecode, OP_TailCall, function->worker);
    } else {
        link = bytecode_declare(bytecode, function->name, 1, held);
        bytecode_emit(bytecode, OP_Closure, link);
        bytecode_emit(bytecode, OP_Return, 0);
    }
    bytecode_end(bytecode);
    return link;
}

void generate_entry(Bytecode *bytecode, const Function *function) {
    Shape shape = function_shape(function);
    uint32_t arity = (uint32_t)shape_values(shape);
    uint32_t worker = arity == function->parameters.count
                          ? function->worker
                          : generate_unpacker(bytecode, function, arity);
    bytecode->unit->functions.items[function->entry].shape = shape;
    bytecode->unit->functions.items[function->entry].worker = worker;
    uint32_t link = function->entry;
    for (uint32_t i = 0; i < function->arguments.count; i++) {
        link = generate_link(bytecode, function, link, i);
    }
}
