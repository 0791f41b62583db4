#include "frontend/compile/generate.h"

#include "frontend/compile/bytecode.h"
#include "frontend/compile/closures.h"
#include "frontend/compile/effects.h"
#include "frontend/compile/entries.h"
#include "frontend/compile/leaves.h"

// Beyond this depth the unit's body keeps its variables in literals. A long program then has a
// small frame, whose slots can be analysed in linear time.
enum { MAX_BODY_DEPTH = 128 };

// What becomes of a term's value. The code for a term never falls through: it leaves by its exit,
// so a condition needs no boolean and a call in tail position is known to be one.
typedef struct {
    enum { EXIT_RETURN, EXIT_WITH_VALUE, EXIT_DISCARD, EXIT_BRANCH } kind;
    CodeLabel next; // for a branch, where to go if the value is true
    CodeLabel if_false;
} Exit;

typedef struct {
    Bytecode bytecode;
    Function *function; // being generated
    const Label *loop;  // the innermost one
    VECTOR(Function *) functions;
} Generator;

static void generate(Generator *generator, const Term *term, Exit exit);
static void push(Generator *generator, const Term *term);

// ---- Variables and closures

static uint32_t worker_of(Generator *generator, Function *function) {
    if (function->worker == 0) {
        const Group *group = function->group;
        size_t arity = function->parameters.count + (group->is_lifted ? group->captures.count : 0);
        function->worker = bytecode_declare(&generator->bytecode, function->name, (uint32_t)arity,
                                            closure_size(group));
        VECTOR_PUSH(&generator->functions, function);
    }
    return function->worker;
}

// The code that the function's closures point to.
static uint32_t entry_of(Generator *generator, Function *function) {
    uint32_t worker = worker_of(generator, function);
    if (!function->escapes || function_shape(function) == SHAPE_PLAIN) {
        return worker;
    }
    if (function->entry == 0) {
        function->entry = bytecode_declare(&generator->bytecode, function->name, 1,
                                           closure_size(function->group));
    }
    return function->entry;
}

static void push_local(Generator *generator, const Local *local);

static void push_captures(Generator *generator, const Group *group) {
    VECTOR_EACH(local, &group->captures) {
        push_local(generator, *local);
    }
}

static void push_new_closure(Generator *generator, Function *function) {
    push_captures(generator, function->group);
    bytecode_emit(&generator->bytecode, OP_Closure, entry_of(generator, function));
}

static void push_local(Generator *generator, const Local *local) {
    const Group *group = local->function ? local->function->group : NULL;
    if (group == NULL || (group != generator->function->group && closure_size(group) > 0)) {
        bytecode_emit(&generator->bytecode, local->getter, local->place);
    } else if (closure_size(group) > 0 && group->escaping <= 1) {
        bytecode_emit(&generator->bytecode, OP_GetLocal, 0); // the group has no other closure
    } else {
        push_new_closure(generator, local->function);
    }
}

static void locate(Local *local, Opcode getter, int64_t place) {
    local->getter = getter;
    local->place = (int32_t)place;
}

// Binds a variable to the value on top of the stack, which a static one takes away.
static void bind_top(Generator *generator, Local *local) {
    Bytecode *bytecode = &generator->bytecode;
    local->is_static |= local->is_bound_once && !local->is_cell && bytecode->depth > MAX_BODY_DEPTH;
    if (local->is_static) {
        locate(local, OP_GetLiteral, bytecode_variable(bytecode));
        bytecode_emit(bytecode, OP_Define, local->place);
    } else {
        locate(local, OP_GetLocal, bytecode->depth - 1);
    }
}

static void bind_slot(Generator *generator, Local *local, int32_t slot) {
    locate(local, OP_GetLocal, slot);
    if (local->is_static) {
        push_local(generator, local);
        bind_top(generator, local);
    }
}

static void close_group(Generator *generator, const Group *group) {
    VECTOR_EACH(member, &group->functions) {
        if (closure_size(group) > 0 && ((*member)->escapes || *member == group->carrier)) {
            push_new_closure(generator, *member);
            bind_top(generator, (*member)->local);
        }
    }
}

static void generate_export(Generator *generator, const Term *term) {
    Bytecode *bytecode = &generator->bytecode;
    const Term *value = term->parts[0];
    Export export = {.global = term->global};
    if (value->kind == TERM_DATUM) {
        export.literal = bytecode_literal(bytecode, value->datum);
    } else if (value->kind == TERM_LOCAL && value->local->is_static) {
        export.literal = (uint32_t)value->local->place;
    } else {
        push(generator, value);
        export.literal = bytecode_variable(bytecode);
        bytecode_emit(bytecode, OP_Define, export.literal);
    }
    VECTOR_PUSH_IN(&bytecode->unit->arena, &bytecode->unit->exports, export);
    remember_global(bytecode->program, term->global, value);
}

// ---- Values

static void push_parts(Generator *generator, const Term *term, uint32_t start, uint32_t end) {
    for (uint32_t i = start; i < end; i++) {
        push(generator, term->parts[i]);
    }
    generator->bytecode.position = term->position;
}

static void push_operation(Generator *generator, const Term *term) {
    Bytecode *bytecode = &generator->bytecode;
    const Term *first = term->count > 0 ? term->parts[0] : NULL;
    if (first == NULL || first->kind != TERM_LOCAL || !first->local->is_cell) {
        int32_t depth = bytecode->depth;
        push_parts(generator, term, 0, term->count);
        bool passes_on = term->opcode == OP_FailWith && first != NULL &&
                         first->kind == TERM_LOCAL && first->local->is_caught &&
                         first->local->owner == generator->function;
        bytecode_emit(bytecode, passes_on ? OP_Reraise : term->opcode, term->operand);
        bytecode->depth = depth + 1; // even after FailWith
    } else if (term->opcode == OP_Deref) {
        push_local(generator, first->local);
    } else {
        push_parts(generator, term, 1, 2);
        bytecode_emit(bytecode, OP_SetLocal, first->local->place);
        bytecode_emit(bytecode, OP_Int, 0);
    }
}

static void push_call(Generator *generator, const Term *call, bool is_tail) {
    Bytecode *bytecode = &generator->bytecode;
    const Group *group = call->function->group;
    if (group == generator->function->group) {
        bytecode_emit(bytecode, OP_GetLocal, 0);
    } else if (closure_size(group) > 0) {
        push_local(generator, closure_holder(call->function));
    } else {
        bytecode_emit(bytecode, OP_Int, 0);
    }
    push_parts(generator, call, 0, call->count);
    if (group->is_lifted) {
        push_captures(generator, group);
    }
    bytecode_emit(bytecode, is_tail ? OP_TailCall : OP_Call, worker_of(generator, call->function));
}

// Gives the argument's digit of the shape.
static Shape push_argument(Generator *generator, const Term *argument) {
    if (generator->bytecode.program->optimise && argument->kind == TERM_BLOCK &&
        argument->is_tuple && argument->count > 1 && argument->count <= SHAPE_MAX_WIDTH) {
        push_parts(generator, argument, 0, argument->count);
        return (Shape)argument->count;
    }
    push(generator, argument);
    return SHAPE_PLAIN;
}

// An argument joins the application before it if nobody can tell that it was evaluated early.
static void push_application(Generator *generator, const Term *term, bool is_tail) {
    Bytecode *bytecode = &generator->bytecode;
    push(generator, term->parts[0]);
    for (uint32_t next = 1; next < term->count;) {
        Shape shape = 0;
        int taken = 0;
        do {
            shape |= push_argument(generator, term->parts[next++]) << SHAPE_DIGIT_BITS * taken++;
        } while (bytecode->program->optimise && next < term->count && taken < SHAPE_MAX_ARGUMENTS &&
                 is_pure(term->parts[next]));
        bytecode->position = term->position;
        bytecode_emit(bytecode, is_tail && next == term->count ? OP_TailApply : OP_Apply, shape);
    }
}

// Gives false for a term that has control flow of its own.
static bool push_straight(Generator *generator, const Term *term, bool is_tail) {
    Bytecode *bytecode = &generator->bytecode;
    bytecode->position = term->position;
    switch (term->kind) {
    case TERM_DATUM:
        if (term->datum->kind == LITERAL_SMALL) {
            bytecode_emit(bytecode, OP_Int, term->datum->number);
        } else {
            bytecode_emit(bytecode, OP_GetLiteral, bytecode_literal(bytecode, term->datum));
        }
        return true;
    case TERM_LOCAL:
        push_local(generator, term->local);
        return true;
    case TERM_OPERATION:
        push_operation(generator, term);
        return true;
    case TERM_BLOCK:
        push_parts(generator, term, 0, term->count);
        bytecode_append(
            bytecode, (Instruction){OP_Block, (int32_t)term->count, .second = (int32_t)term->tag});
        return true;
    case TERM_LIST:
        push_parts(generator, term, 0, term->count);
        for (uint32_t i = 1; i < term->count; i++) {
            bytecode_emit(bytecode, OP_Block, 2);
        }
        return true;
    case TERM_CALL:
        push_call(generator, term, is_tail);
        return true;
    case TERM_ENTER:
        push_parts(generator, term, 0, term->count);
        bytecode_emit(bytecode, is_tail ? OP_TailApply : OP_Apply, term->shape);
        return true;
    case TERM_APPLY:
        push_application(generator, term, is_tail);
        return true;
    default:
        return false;
    }
}

static void push(Generator *generator, const Term *term) {
    if (!push_straight(generator, term, false)) {
        CodeLabel next = bytecode_label(&generator->bytecode, generator->bytecode.depth + 1);
        generate(generator, term, (Exit){.kind = EXIT_WITH_VALUE, .next = next});
        bytecode_place(&generator->bytecode, next);
    }
}

// Leaves with the value on top of the stack.
static void leave(Generator *generator, Exit exit) {
    Bytecode *bytecode = &generator->bytecode;
    switch (exit.kind) {
    case EXIT_RETURN:
        bytecode_emit(bytecode, OP_Return, 0);
        break;
    case EXIT_WITH_VALUE:
        bytecode_jump_with_top(bytecode, exit.next);
        break;
    case EXIT_DISCARD:
        bytecode_emit(bytecode, OP_Pop, 1); // next to its push, where the two may cancel
        bytecode_jump(bytecode, exit.next);
        break;
    case EXIT_BRANCH:
        bytecode_branch(bytecode, exit.next, exit.if_false);
        break;
    }
}

// ---- Control

static CodeLabel label_here(Generator *generator) {
    return bytecode_label(&generator->bytecode, generator->bytecode.depth);
}

static void generate_statement(Generator *generator, const Term *term) {
    generator->bytecode.position = term->position;
    if (term->kind == TERM_LET) {
        const Term *value = term->parts[0];
        push(generator, term->local->is_cell ? value->parts[0] : value);
        bind_top(generator, term->local);
    } else if (term->kind == TERM_FUNCTIONS) {
        close_group(generator, term->group);
    } else if (term->kind == TERM_EXPORT) {
        generate_export(generator, term);
    } else if (!is_atom(term)) {
        CodeLabel next = label_here(generator);
        generate(generator, term, (Exit){.kind = EXIT_DISCARD, .next = next});
        bytecode_place(&generator->bytecode, next);
    }
}

static void generate_sequence(Generator *generator, const Term *term, Exit exit) {
    for (uint32_t i = 0; i + 1 < term->count; i++) {
        generate_statement(generator, term->parts[i]);
    }
    generate(generator, last_part(term), exit);
}

static void generate_if(Generator *generator, const Term *term, Exit exit) {
    for (uint32_t i = 0; i + 1 < term->count; i += 2) {
        Exit branch = {.kind = EXIT_BRANCH};
        branch.next = label_here(generator);
        branch.if_false = label_here(generator);
        generate(generator, term->parts[i], branch);
        bytecode_place(&generator->bytecode, branch.next);
        generate(generator, term->parts[i + 1], exit);
        bytecode_place(&generator->bytecode, branch.if_false);
    }
    generate(generator, last_part(term), exit);
}

static void generate_case(Generator *generator, const Term *term, Exit exit) {
    Bytecode *bytecode = &generator->bytecode;
    Arena *arena = &bytecode->program->arena;
    CodeLabel *arms = ARENA_ARRAY(arena, CodeLabel, term->count);
    for (uint32_t i = 1; i < term->count; i++) {
        arms[i] = label_here(generator);
    }
    CodeLabel *table = ARENA_ARRAY(arena, CodeLabel, term->table.count + 1);
    for (uint32_t i = 0; i <= term->table.count; i++) {
        table[i] = arms[i < term->table.count ? term->table.parts[i] : term->count - 1];
    }
    push_parts(generator, term, 0, 1);
    bytecode_case(bytecode, table, term->table.count);
    for (uint32_t i = 1; i < term->count; i++) {
        bytecode_place(bytecode, arms[i]);
        generate(generator, term->parts[i], exit);
    }
}

static void generate_join(Generator *generator, const Term *term, Exit exit) {
    for (uint32_t i = 1; i < term->count; i++) {
        term->labels[i - 1]->tail = label_here(generator);
    }
    generate(generator, term->parts[0], exit);
    for (uint32_t i = 1; i < term->count; i++) {
        bytecode_place(&generator->bytecode, term->labels[i - 1]->tail);
        generate(generator, term->parts[i], exit);
    }
}

// Loops must nest, so an inner loop restarts an outer one by way of a jump at the outer one's tail.
static void generate_loop(Generator *generator, const Term *term, Exit exit) {
    Bytecode *bytecode = &generator->bytecode;
    Label *label = term->label;
    for (uint32_t i = 0; i + 1 < term->count; i++) {
        push(generator, term->parts[i]);
        bind_top(generator, label->parameters.items[i]);
    }
    label->head = label_here(generator);
    label->tail = label_here(generator);
    const Label *outer = generator->loop;
    generator->loop = label;
    bytecode_place(bytecode, label->head);
    generate(generator, last_part(term), exit);
    generator->loop = outer;
    bytecode_place(bytecode, label->tail);
    bytecode_jump(bytecode, label->head);
}

static bool keeps_parameter(const Term *jump, uint32_t index) {
    const Term *value = jump->parts[index];
    return value->kind == TERM_LOCAL && value->local == jump->label->parameters.items[index];
}

static void generate_goto(Generator *generator, const Term *term) {
    const Label *label = term->label;
    for (uint32_t i = 0; i < term->count; i++) {
        if (!keeps_parameter(term, i)) {
            push(generator, term->parts[i]);
        }
    }
    for (uint32_t i = term->count; i-- > 0;) {
        if (!keeps_parameter(term, i)) {
            bytecode_emit(&generator->bytecode, OP_SetLocal, label->parameters.items[i]->place);
        }
    }
    bytecode_jump(&generator->bytecode, label == generator->loop ? label->head : label->tail);
}

static void generate_trap(Generator *generator, const Term *term, Exit exit) {
    Bytecode *bytecode = &generator->bytecode;
    int32_t packet = bytecode->depth;
    CodeLabel handler = bytecode_label(bytecode, packet + opcode_info[OP_Trap].pushes);
    bytecode_emit(bytecode, OP_Trap, handler);
    push_parts(generator, term, 0, 1);
    bytecode_emit(bytecode, OP_Untrap, 0);
    leave(generator, exit);
    bytecode_place(bytecode, handler);
    bind_slot(generator, term->packet.identity, packet);
    bind_slot(generator, term->packet.value, packet + 1);
    generate(generator, term->parts[1], exit);
}

static void generate_unpack(Generator *generator, const Term *term, Exit exit) {
    Bytecode *bytecode = &generator->bytecode;
    const Locals *locals = term->unpacked;
    Instruction *getters = ARENA_ARRAY(&bytecode->program->arena, Instruction, locals->count);
    for (size_t i = 0; i < locals->count; i++) {
        Local *local = locals->items[i];
        getters[i] = (Instruction){.opcode = local->getter, .first = local->place};
        push_local(generator, local);
        locate(local, OP_GetLocal, bytecode->depth - 1);
    }
    generate(generator, term->parts[0], exit);
    for (size_t i = 0; i < locals->count; i++) {
        locate(locals->items[i], getters[i].opcode, getters[i].first);
    }
}

static void generate_value(Generator *generator, const Term *term, Exit exit) {
    if (exit.kind == EXIT_BRANCH && is_operation(term, OP_Not)) {
        generate(generator, term->parts[0], (Exit){EXIT_BRANCH, exit.if_false, exit.next});
    } else if (exit.kind == EXIT_BRANCH && is_datum(term, LITERAL_SMALL)) {
        bytecode_jump(&generator->bytecode, is_number(term, false) ? exit.if_false : exit.next);
    } else {
        push_straight(generator, term, exit.kind == EXIT_RETURN);
        leave(generator, exit);
    }
}

static void generate(Generator *generator, const Term *term, Exit exit) {
    generator->bytecode.position = term->position;
    switch (term->kind) {
    case TERM_SEQUENCE:
        generate_sequence(generator, term, exit);
        break;
    case TERM_IF:
        generate_if(generator, term, exit);
        break;
    case TERM_CASE:
        generate_case(generator, term, exit);
        break;
    case TERM_JOIN:
        generate_join(generator, term, exit);
        break;
    case TERM_LOOP:
        generate_loop(generator, term, exit);
        break;
    case TERM_GOTO:
        generate_goto(generator, term);
        break;
    case TERM_TRAP:
        generate_trap(generator, term, exit);
        break;
    case TERM_UNPACK:
        generate_unpack(generator, term, exit);
        break;
    default:
        generate_value(generator, term, exit);
        break;
    }
}

static void generate_function(Generator *generator, Function *function) {
    generator->function = function;
    bytecode_begin(&generator->bytecode, function->worker, function->position);
    int32_t slot = 1;
    VECTOR_EACH(parameter, &function->parameters) {
        locate(*parameter, OP_GetLocal, slot++);
    }
    const Group *group = function->group;
    for (size_t i = 0; group != NULL && i < group->captures.count; i++) {
        locate(group->captures.items[i], group->is_lifted ? OP_GetLocal : OP_GetCaptured,
               (int64_t)i + (group->is_lifted ? slot : 0));
    }
    generate(generator, function->body, (Exit){.kind = EXIT_RETURN});
    bytecode_end(&generator->bytecode);
}

void generate_unit(Program *program, Unit *unit) {
    Generator generator = {.bytecode = {.program = program, .unit = unit}};
    bytecode_declare(&generator.bytecode, program->body.name, 0, 0);
    generate_function(&generator, &program->body);
    // Only the functions that generated code mentions are generated.
    for (size_t i = 0; i < generator.functions.count; i++) {
        generate_function(&generator, generator.functions.items[i]);
    }
    VECTOR_EACH(function, &generator.functions) {
        if ((*function)->entry != 0) {
            generate_entry(&generator.bytecode, *function);
        }
    }
    VECTOR_FREE(&generator.functions);
    bytecode_free(&generator.bytecode);
}
