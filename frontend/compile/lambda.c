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
    const History *history = program->history;
    bool is_listed =
        is_datum(term, LITERAL_GLOBAL) && (size_t)term->datum->number < history->globals.count;
    return is_listed ? history->globals.items[term->datum->number] : (KnownFunction){0};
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
    function->line = program->line;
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
    term->line = program->line;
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

typedef enum { EFFECT_NONE, EFFECT_READS, EFFECT_ANY } Effect;

enum { EFFECT_BUDGET = 64 }; // terms looked at

static Effect operation_effect(const Term *term) {
    switch (term->opcode) {
    case OP_Ref: // its result has an identity
    case OP_Deref:
        return EFFECT_READS;
    case OP_Divide:
    case OP_Modulo:
    case OP_MultiplyAddDivide:
    case OP_MultiplyAddModulo: {
        const Term *divisor = last_part(term);
        return is_datum(divisor, LITERAL_SMALL) && !is_number(divisor, 0) ? EFFECT_NONE
                                                                          : EFFECT_ANY;
    }
    case OP_Assign:
    case OP_ArrayGet:
    case OP_ArraySet:
    case OP_StringByte:
    case OP_StringCharacter:
    case OP_Primitive:
    case OP_FailWith:
        return EFFECT_ANY;
    default:
        return EFFECT_NONE;
    }
}

static Effect own_effect(const Term *term) {
    switch (term->kind) {
    case TERM_OPERATION:
        return operation_effect(term);
    case TERM_DATUM:
    case TERM_LOCAL:
    case TERM_BLOCK:
    case TERM_LIST:
    case TERM_SEQUENCE:
    case TERM_IF:
    case TERM_CASE:
    case TERM_LET:
    case TERM_FUNCTIONS:
        return EFFECT_NONE;
    default:
        return EFFECT_ANY;
    }
}

static bool has_effect_within(const Term *term, Effect most, int *budget) {
    if (--*budget < 0 || own_effect(term) > most) {
        return false;
    }
    for (uint32_t i = 0; i < term->count; i++) {
        if (!has_effect_within(term->parts[i], most, budget)) {
            return false;
        }
    }
    return true;
}

bool is_removable(const Term *term) {
    int budget = EFFECT_BUDGET;
    return has_effect_within(term, EFFECT_READS, &budget);
}

bool is_pure(const Term *term) {
    int budget = EFFECT_BUDGET;
    return has_effect_within(term, EFFECT_NONE, &budget);
}

// How many of its parts a term is sure to evaluate, once each, before it does anything else.
static uint32_t leading_parts(const Term *term) {
    switch (term->kind) {
    case TERM_APPLY:
        return 2;
    case TERM_SEQUENCE:
    case TERM_IF:
    case TERM_CASE:
    case TERM_JOIN:
        return 1;
    case TERM_LOOP:
        return term->count - 1;
    case TERM_TRAP:
        return 0;
    default:
        return term->count;
    }
}

static Term **find_use_within(Term **place, const Local *local, int *budget) {
    Term *term = *place;
    if (term->kind == TERM_LOCAL && term->local == local) {
        return place;
    }
    for (uint32_t i = 0; i < leading_parts(term) && --*budget > 0; i++) {
        Term **use = find_use_within(&term->parts[i], local, budget);
        if (use != NULL || !has_effect_within(term->parts[i], EFFECT_NONE, budget)) {
            return use;
        }
    }
    return NULL;
}

Term **find_early_use(Term **term, const Local *local) {
    int budget = EFFECT_BUDGET;
    return find_use_within(term, local, &budget);
}
