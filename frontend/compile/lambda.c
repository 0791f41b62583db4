#include "frontend/compile/lambda.h"

void program_refuse(Program *program, const char *format, ...) {
    if (program->refused) {
        return;
    }
    program->refused = true;
    va_list arguments;
    va_start(arguments, format);
    text_format_list(program->problem, format, arguments);
    va_end(arguments);
}

KnownFunction known_global(const Program *program, const Term *term) {
    const Exported *exported = program->exported;
    bool is_listed =
        is_datum(term, LITERAL_GLOBAL) && (size_t)term->datum->number < exported->globals.count;
    return is_listed ? exported->globals.items[term->datum->number] : (KnownFunction){0};
}

Datum *datum_new(Program *program, LiteralKind kind, int32_t number) {
    Datum *datum = ARENA_NEW(&program->arena, Datum);
    datum->kind = kind;
    datum->number = number;
    return datum;
}

Local *local_new(Program *program) {
    return ARENA_NEW(&program->arena, Local);
}

Function *function_new(Program *program, Group *group, const char *name) {
    Function *function = ARENA_NEW(&program->arena, Function);
    function->name = name;
    function->position = program->position;
    function->position.routine = ARENA_NEW(&program->arena, Routine);
    function->position.routine->name = name;
    function->group = group;
    function->local = local_new(program);
    function->local->function = function;
    VECTOR_PUSH_IN(&program->arena, &group->functions, function);
    return function;
}

Shape function_shape(const Function *function) {
    Shape shape = 0;
    for (size_t i = function->arguments.count; i-- > 0;) {
        shape = shape << SHAPE_DIGIT_BITS | (Shape)MAX(function->arguments.items[i].width, 1);
    }
    return shape;
}

Term *term_new(Program *program, TermKind kind, size_t count) {
    Term *term = arena_allocate(&program->arena, sizeof(Term) + count * sizeof(Term *));
    term->kind = kind;
    term->position = program->position;
    term->count = (uint32_t)count;
    return term;
}

Term *term_of(Program *program, TermKind kind, Term *const *parts, size_t count) {
    Term *term = term_new(program, kind, count);
    for (size_t i = 0; i < count; i++) {
        term->parts[i] = parts[i];
    }
    return term;
}

Term *term_datum(Program *program, Datum *datum) {
    Term *term = term_new(program, TERM_DATUM, 0);
    term->datum = datum;
    return term;
}

Term *term_small(Program *program, int32_t number) {
    return term_datum(program, datum_new(program, LITERAL_SMALL, number));
}

Term *term_local(Program *program, Local *local) {
    Term *term = term_new(program, TERM_LOCAL, 0);
    term->local = local;
    return term;
}

Term *term_unary(Program *program, Opcode opcode, Term *operand) {
    Term *term = term_of(program, TERM_OPERATION, &operand, 1);
    term->opcode = opcode;
    return term;
}

Term *term_binary(Program *program, Opcode opcode, Term *left, Term *right) {
    Term *term = term_of(program, TERM_OPERATION, (Term *[]){left, right}, 2);
    term->opcode = opcode;
    return term;
}

Term *term_field(Program *program, Term *block, uint32_t index) {
    Term *term = term_unary(program, OP_Field, block);
    term->operand = (int32_t)index;
    return term;
}

Term *term_tuple(Program *program, size_t width) {
    Term *term = term_new(program, TERM_BLOCK, width);
    term->is_tuple = true;
    return term;
}

Term *term_if(Program *program, Term *condition, Term *if_true, Term *if_false) {
    return term_of(program, TERM_IF, (Term *[]){condition, if_true, if_false}, 3);
}

Term *term_goto(Program *program, Label *label) {
    Term *term = term_new(program, TERM_GOTO, 0);
    term->label = label;
    return term;
}

void add_statement(Program *program, Term *statement) {
    VECTOR_PUSH(&program->statements, statement);
}

void add_let(Program *program, Local *local, Term *value) {
    Term *let = term_of(program, TERM_LET, &value, 1);
    let->local = local;
    add_statement(program, let);
}

Term *close_sequence(Program *program, size_t start, Term *result) {
    Terms *statements = &program->statements;
    if (statements->count == start) {
        return result;
    }
    add_statement(program, result);
    size_t count = statements->count - start;
    statements->count = start;
    return term_of(program, TERM_SEQUENCE, statements->items + start, count);
}
