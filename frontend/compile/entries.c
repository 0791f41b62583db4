#include "frontend/compile/entries.h"

#include "frontend/compile/closures.h"
#include "frontend/compile/needs.h"

// The way to a value: an instruction that pushes a whole argument, then fields to take from it.
typedef struct {
    Instruction steps[1 + SHAPE_MAX_WIDTH + MAX_NEED_DEPTH];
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

// Pushes a copy of a value that has unit in place of what is not needed.
static void push_needed(Bytecode *bytecode, Path *path, Need need) {
    if (need.is_whole) {
        push_leaves(bytecode, path, (Layout){0});
        return;
    }
    for (uint32_t i = 0; i < need.width; i++) {
        path->steps[path->count++] = (Instruction){.opcode = OP_Field, .first = (int32_t)i};
        push_needed(bytecode, path, need.fields[i]);
        path->count--;
    }
    bytecode_emit(bytecode, need.width > 0 ? OP_Block : OP_Int, need.width);
}

// The link of the chain that takes argument `index`. After the first, it has captured the first
// one's closure, if the worker needs that, and then what is needed of the earlier arguments.
typedef struct {
    const Function *function;
    uint32_t index;
    uint32_t code;
} Link;

// Pushes what the link holds: ready for the worker, or else for the next link to capture.
static void push_held(Bytecode *bytecode, Link link, bool for_worker) {
    uint32_t place = 0;
    if (closure_size(link.function->group) > 0) {
        bytecode_emit(bytecode, link.index == 0 ? OP_GetLocal : OP_GetCaptured, place++);
    } else if (for_worker) {
        bytecode_emit(bytecode, OP_Int, 0);
    }
    for (uint32_t i = 0; i < link.index; i++) {
        Layout layout = for_worker ? link.function->arguments.items[i] : (Layout){0};
        push_unpacked(bytecode, OP_GetCaptured, place++, layout);
    }
}

// Takes all the remaining arguments at once. A shape spreads only their outer tuples.
static uint32_t generate_shortcut(Bytecode *bytecode, Link link, Shape shape) {
    const Function *function = link.function;
    uint32_t shortcut = bytecode_declare(bytecode, function->name, (uint32_t)shape_values(shape),
                                         bytecode->unit->functions.items[link.code].capture_count);
    bytecode_begin(bytecode, shortcut, function->position);
    push_held(bytecode, link, true);
    uint32_t place = 1;
    for (size_t i = link.index; i < function->arguments.count; i++) {
        Layout argument = function->arguments.items[i];
        if (argument.width == 0) {
            bytecode_emit(bytecode, OP_GetLocal, place++);
        }
        for (uint32_t field = 0; field < argument.width; field++) {
            push_unpacked(bytecode, OP_GetLocal, place++, argument.fields[field]);
        }
    }
    bytecode_emit(bytecode, OP_TailCall, function->worker);
    bytecode_end(bytecode);
    return shortcut;
}

// Gives the next link.
static Link generate_link(Bytecode *bytecode, Link link) {
    const Function *function = link.function;
    Link next = {.function = function, .index = link.index + 1};
    bool is_last = next.index == function->arguments.count;
    bytecode_begin(bytecode, link.code, function->position);
    push_held(bytecode, link, is_last);
    if (is_last) {
        push_unpacked(bytecode, OP_GetLocal, 1, function->arguments.items[link.index]);
        bytecode_emit(bytecode, OP_TailCall, function->worker);
    } else {
        uint32_t held = next.index + (closure_size(function->group) > 0);
        next.code = bytecode_declare(bytecode, function->name, 1, held);
        Path argument = {.steps = {{.opcode = OP_GetLocal, .first = 1}}, .count = 1};
        push_needed(bytecode, &argument,
                    function->needs ? function->needs[link.index] : (Need){.is_whole = true});
        bytecode_emit(bytecode, OP_Closure, next.code);
        bytecode_emit(bytecode, OP_Return, 0);
    }
    bytecode_end(bytecode);
    return next;
}

void generate_entry(Bytecode *bytecode, const Function *function) {
    Link link = {.function = function, .code = function->entry};
    for (Shape shape = function_shape(function); shape != 0; shape = shape_rest(shape)) {
        if (shape != SHAPE_PLAIN) {
            bool suits_worker =
                link.index == 0 && (size_t)shape_values(shape) == function->parameters.count;
            uint32_t worker =
                suits_worker ? function->worker : generate_shortcut(bytecode, link, shape);
            bytecode->unit->functions.items[link.code].shape = shape;
            bytecode->unit->functions.items[link.code].worker = worker;
        }
        link = generate_link(bytecode, link);
    }
}
