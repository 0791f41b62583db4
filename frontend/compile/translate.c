// Expressions and definitions.
#include "frontend/compile/translator.h"

#include "frontend/compile/recursion.h"
#include "gc/value.h"

void give_local(Translator *translator, Variable *variable, Local *local) {
    variable = original_variable(variable);
    if (variable->compiled == NULL) {
        VECTOR_PUSH(&translator->bound, variable);
    }
    variable->compiled = local;
}

Term *translate_variable(Program *program, const Variable *variable) {
    Local *local = variable->compiled;
    if (local != NULL) {
        local->uses++;
        note_mention(program, local);
        return term_local(program, local);
    }
    return term_datum(program, datum_new(program, LITERAL_GLOBAL, variable->global));
}

Term *translate_constant(Program *program, const Constant *constant) {
    if (constant->kind == CONSTANT_SMALL) {
        return term_small(program, constant->small);
    }
    Datum *datum = datum_new(program, LITERAL_REAL, 0);
    if (constant->kind == CONSTANT_REAL) {
        datum->real = constant->real;
    } else {
        datum->kind = constant->kind == CONSTANT_STRING ? LITERAL_STRING : LITERAL_BIGNUM;
        datum->bytes = constant->bytes;
        datum->length = constant->length;
    }
    return term_datum(program, datum);
}

Term *translate_string(Program *program, const char *text) {
    return translate_constant(program,
                              &(Constant){CONSTANT_STRING, (uint32_t)strlen(text), .bytes = text});
}

Term *translate_failure(Program *program, const char *name) {
    return term_binary(program, OP_FailWith, translate_string(program, name),
                       term_small(program, 0));
}

void move_to_span(Program *program, Span span) {
    if (span.file != NULL) {
        program->position.file = span.file;
        program->position.line = span.line;
    }
}

// ---- Definitions

// Gives how many definitions it took.
static size_t define_functions(Translator *translator, const Definition *first,
                               const Definition *end) {
    Program *program = translator->program;
    Group *group = add_group(program);
    bool is_recursive = first->recursive_group != 0;
    const Definition *next = first;
    do {
        Variable *variable = next->pattern->variable;
        const Symbol *name = variable->name ? variable->name : next->value->match.name;
        Function *function = function_new(program, group, name ? name->text : "fun");
        give_local(translator, variable, function->local);
        next++;
    } while (is_recursive && next < end && next->recursive_group == first->recursive_group);
    for (size_t i = 0; i < group->functions.count; i++) {
        group->translating = group->functions.items[i];
        translate_function(translator, group->translating, first[i].value, is_recursive);
    }
    group->translating = NULL;
    split_last_group(program);
    return (size_t)(next - first);
}

static void translate_definitions(Translator *translator, const Definitions *definitions) {
    Program *program = translator->program;
    for (size_t i = 0; i < definitions->count;) {
        const Definition *definition = &definitions->items[i];
        Pattern *pattern = definition->pattern;
        move_to_span(program, definition->value->span);
        if (pattern->kind == PATTERN_VARIABLE && pattern->argument == NULL &&
            definition->value->kind == EXPRESSION_FUNCTION) {
            i += define_functions(translator, definition, definitions->items + definitions->count);
        } else {
            Term *value = translate_expression(translator, definition->value);
            translate_binding(translator, evaluate_subject(program, value), pattern);
            i++;
        }
    }
}

// ---- Expressions

static Term *translate_items(Translator *translator, Term *term, const Expressions *items) {
    for (size_t i = 0; i < items->count; i++) {
        term->parts[i] = translate_expression(translator, items->items[i]);
    }
    return term;
}

static Term *translate_tuple(Translator *translator, const Expressions *items) {
    Program *program = translator->program;
    if (items->count > MAX_FIELDS) {
        program_refuse(program, "The tuple on line %u has %zu fields; the limit is %d",
                       program->position.line, items->count, MAX_FIELDS);
    }
    return items->count == 0
               ? term_small(program, 0)
               : translate_items(translator, term_tuple(program, items->count), items);
}

static Term *translate_list(Translator *translator, const Expressions *items) {
    Term *nil = term_small(translator->program, 0);
    if (items->count == 0) {
        return nil;
    }
    Term *list = term_new(translator->program, TERM_LIST, items->count + 1);
    list->parts[items->count] = nil;
    return translate_items(translator, list, items);
}

static bool is_in_line(const Expression *function) {
    return function->kind == EXPRESSION_CONSTRUCTOR || function->kind == EXPRESSION_INTRINSIC;
}

static bool is_true_application(const Expression *expression) {
    return expression->kind == EXPRESSION_APPLY && !is_in_line(expression->apply.function);
}

static Term *translate_application(Translator *translator, const Expression *expression) {
    if (!is_true_application(expression)) {
        return apply_in_line(translator->program, expression->apply.function,
                             translate_expression(translator, expression->apply.argument));
    }
    size_t count = 1;
    for (const Expression *inner = expression; is_true_application(inner);
         inner = inner->apply.function) {
        count++;
    }
    Term *term = term_new(translator->program, TERM_APPLY, count);
    for (; count > 1; expression = expression->apply.function) {
        term->parts[--count] = translate_expression(translator, expression->apply.argument);
    }
    term->parts[0] = translate_expression(translator, expression);
    return term;
}

static Term *translate_if(Translator *translator, const Expression *expression) {
    Term *term = term_new(translator->program, TERM_IF, 3);
    term->parts[0] = translate_expression(translator, expression->branch.condition);
    term->parts[1] = translate_expression(translator, expression->branch.if_true);
    term->parts[2] = translate_expression(translator, expression->branch.if_false);
    return term;
}

static Term *translate_loop(Translator *translator, const Expression *body) {
    Term *loop = term_new(translator->program, TERM_LOOP, 1);
    Label *outer = translator->loop;
    translator->loop = loop->label = ARENA_NEW(&translator->program->arena, Label);
    loop->parts[0] = translate_expression(translator, body);
    translator->loop = outer;
    return loop;
}

static Local *new_variable(Translator *translator, Variable *variable) {
    Local *local = local_new(translator->program);
    if (variable != NULL) {
        give_local(translator, variable, local);
    }
    return local;
}

static Term *translate_trap(Translator *translator, const Expression *expression) {
    Term *trap = term_new(translator->program, TERM_TRAP, 2);
    trap->parts[0] = translate_expression(translator, expression->trap.body);
    trap->packet.identity = new_variable(translator, expression->trap.identity);
    trap->packet.value = new_variable(translator, expression->trap.value);
    trap->parts[1] = translate_expression(translator, expression->trap.handler);
    return trap;
}

static Term *translate_raise(Translator *translator, const Expression *expression) {
    Term *identity = translate_expression(translator, expression->raise.identity);
    Term *value = translate_expression(translator, expression->raise.value);
    return term_binary(translator->program, OP_FailWith, identity, value);
}

static Term *translate_case(Translator *translator, const Expression *expression) {
    Term *value = translate_expression(translator, expression->match.subject);
    Occurrence *subject = evaluate_subject(translator->program, value);
    return translate_match(translator, &subject, &expression->match.rules);
}

static Term *translate_constructor(Translator *translator, const Expression *expression) {
    Program *program = translator->program;
    const Constructor *constructor = expression->constructor;
    if (constructor->argument != NULL) {
        return translate_anonymous(translator, expression);
    }
    return constructor->representation == REPRESENT_PACKET
               ? translate_packet(program, constructor, term_small(program, 0))
               : term_small(program, (int32_t)constructor->tag);
}

// May add statements to the sequence under construction.
static Term *translate_open(Translator *translator, const Expression *expression) {
    Program *program = translator->program;
    switch (expression->kind) {
    case EXPRESSION_CONSTANT:
        return translate_constant(program, &expression->constant);
    case EXPRESSION_VARIABLE:
        return translate_variable(program, expression->variable);
    case EXPRESSION_CONSTRUCTOR:
        return translate_constructor(translator, expression);
    case EXPRESSION_INTRINSIC:
    case EXPRESSION_FUNCTION:
        return translate_anonymous(translator, expression);
    case EXPRESSION_APPLY:
        return translate_application(translator, expression);
    case EXPRESSION_CASE:
        return translate_case(translator, expression);
    case EXPRESSION_TUPLE:
        return translate_tuple(translator, &expression->items);
    case EXPRESSION_FIELD:
        return term_field(program, translate_expression(translator, expression->field.record),
                          expression->field.index);
    case EXPRESSION_LIST:
        return translate_list(translator, &expression->items);
    case EXPRESSION_SEQUENCE:
        return translate_items(translator,
                               term_new(program, TERM_SEQUENCE, expression->items.count),
                               &expression->items);
    case EXPRESSION_IF:
        return translate_if(translator, expression);
    case EXPRESSION_LET:
        translate_definitions(translator, &expression->let.definitions);
        return translate_expression(translator, expression->let.body);
    case EXPRESSION_LOOP:
        return translate_loop(translator, expression->loop);
    case EXPRESSION_REPEAT:
        return term_goto(program, translator->loop);
    case EXPRESSION_RAISE:
        return translate_raise(translator, expression);
    case EXPRESSION_TRAP:
        return translate_trap(translator, expression);
    default:
        panic("the checker left an expression of kind %d", expression->kind);
    }
}

Term *translate_expression(Translator *translator, const Expression *expression) {
    Program *program = translator->program;
    Position outer = program->position;
    size_t start = program->statements.count;
    move_to_span(program, expression->span);
    Term *term = close_sequence(program, start, translate_open(translator, expression));
    program->position = outer;
    return term;
}

void translate_phrase(Program *program, const CheckedPhrase *phrase, Text *match_dump) {
    Translator translator = {.program = program, .phrase = phrase, .match_dump = match_dump};
    translate_definitions(&translator, &phrase->definitions);
    Term *result = phrase->result != NULL ? translate_expression(&translator, phrase->result)
                                          : term_small(program, 0);
    VECTOR_EACH(variable, &translator.bound) {
        if ((*variable)->global != NO_GLOBAL) {
            Term *value = translate_variable(program, *variable);
            Term *export = term_of(program, TERM_EXPORT, &value, 1);
            export->global = (uint32_t)(*variable)->global;
            add_statement(program, export);
        }
        (*variable)->compiled = NULL;
    }
    VECTOR_FREE(&translator.bound);
    program->body.body = close_sequence(program, 0, result);
}
