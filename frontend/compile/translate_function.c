// Functions, and the constructors and intrinsics that are used like them. A function takes as many
// curried arguments at once as it can without anyone noticing, and its tuples as separate fields.
#include "frontend/compile/translator.h"

#include "frontend/compile/needs.h"

Group *add_group(Program *program) {
    Term *statement = term_new(program, TERM_FUNCTIONS, 0);
    statement->group = ARENA_NEW(&program->arena, Group);
    add_statement(program, statement);
    return statement->group;
}

// ---- Layouts

static Layout new_layout(Program *program, size_t width) {
    if (width < 2 || width > SHAPE_MAX_WIDTH) {
        return (Layout){0};
    }
    return (Layout){(uint32_t)width, ARENA_ARRAY(&program->arena, Layout, width)};
}

// The width of the tuple that a pattern takes apart, or zero.
static size_t tuple_width(const Pattern *pattern) {
    while (pattern->kind == PATTERN_VARIABLE && pattern->argument != NULL) {
        pattern = pattern->argument;
    }
    return pattern->kind == PATTERN_TUPLE ? pattern->items.count : 0;
}

// The width of the tuple that a rule takes apart as the first thing it does with a variable.
static size_t width_in_body(const Pattern *pattern, const Expression *body) {
    const Expression *subject = NULL;
    const Pattern *first = NULL;
    if (body->kind == EXPRESSION_CASE && body->match.rules.count > 0) {
        subject = body->match.subject;
        first = body->match.rules.items[0].patterns.items[0];
    } else if (body->kind == EXPRESSION_LET && body->let.definitions.count > 0) {
        subject = body->let.definitions.items[0].value;
        first = body->let.definitions.items[0].pattern;
    }
    bool is_subject = subject != NULL && subject->kind == EXPRESSION_VARIABLE &&
                      pattern->kind == PATTERN_VARIABLE && subject->variable == pattern->variable;
    return is_subject ? tuple_width(first) : 0;
}

// Spreads the inner tuples that no pattern wants whole, while there is room for more parameters.
static void spread_inner_tuples(Program *program, Layout *layout, const Patterns *column,
                                size_t *room) {
    for (uint32_t i = 0; i < layout->width; i++) {
        Patterns fields = {0};
        size_t width = 0;
        bool is_wanted_whole = false;
        VECTOR_EACH(pattern, column) {
            const Pattern *field =
                (*pattern)->kind == PATTERN_TUPLE ? (*pattern)->items.items[i] : *pattern;
            is_wanted_whole |= field->kind != PATTERN_TUPLE && field->kind != PATTERN_ANY;
            width = MAX(width, tuple_width(field));
            VECTOR_PUSH_IN(&program->arena, &fields, (Pattern *)field);
        }
        if (!is_wanted_whole && width > 1 && width - 1 <= *room) {
            *room -= width - 1;
            layout->fields[i] = new_layout(program, width);
            spread_inner_tuples(program, &layout->fields[i], &fields, room);
        }
    }
}

// Spreading inner tuples costs an outside caller one more jump, so only recursion is worth it.
static Layout choose_layout(Program *program, const Rules *rules, size_t argument,
                            bool is_recursive) {
    Patterns column = {0};
    size_t width = 0;
    VECTOR_EACH(rule, rules) {
        Pattern *pattern = rule->patterns.items[argument];
        width = MAX(width, MAX(tuple_width(pattern), width_in_body(pattern, rule->body)));
        VECTOR_PUSH_IN(&program->arena, &column, pattern);
    }
    Layout layout = new_layout(program, width);
    if (is_recursive) {
        size_t room = SHAPE_MAX_WIDTH - layout.width;
        spread_inner_tuples(program, &layout, &column, &room);
    }
    return layout;
}

// Adds parameters for a layout, and gives the argument as they would make it up.
static Term *add_parameters(Program *program, Function *function, Layout layout) {
    if (layout.width == 0) {
        VECTOR_PUSH_IN(&program->arena, &function->parameters, local_new(program));
        return term_local(program, VECTOR_LAST(&function->parameters));
    }
    Term *tuple = term_tuple(program, layout.width);
    for (uint32_t i = 0; i < layout.width; i++) {
        tuple->parts[i] = add_parameters(program, function, layout.fields[i]);
    }
    return tuple;
}

static Term *add_argument(Program *program, Function *function, Layout layout) {
    VECTOR_PUSH_IN(&program->arena, &function->arguments, layout);
    return add_parameters(program, function, layout);
}

// ---- Functions

typedef struct {
    Translator *translator;
    Function *function;
    bool is_recursive;
    Rules rules;                         // of the innermost `fun` so far
    Occurrence **subjects;               // its arguments
    size_t taken;                        // how many of them have come
    Column columns[SHAPE_MAX_ARGUMENTS]; // the patterns for each argument of `function`
} Currying;

static Rules one_rule(Arena *arena, Pattern **patterns, size_t count, Expression *body) {
    Rule rule = {{.items = patterns, .count = count}, body};
    return (Rules){.items = arena_copy(arena, &rule, sizeof rule), .count = 1};
}

// A stepwise function ends at its first pattern that cannot wait, and gives another for the rest.
static Rules first_step(Arena *arena, const Expression *function) {
    const Rule *rule = &function->match.rules.items[0];
    Pattern **patterns = rule->patterns.items;
    for (size_t taken = 1; function->match.is_stepwise && taken < rule->patterns.count; taken++) {
        if (!is_inert(patterns[taken - 1])) {
            Expression *rest = arena_copy(arena, function, sizeof *function);
            rest->match.rules =
                one_rule(arena, patterns + taken, rule->patterns.count - taken, rule->body);
            return one_rule(arena, patterns, taken, rest);
        }
    }
    return function->match.rules;
}

static void begin_rules(Currying *currying, const Expression *function) {
    Arena *arena = &currying->translator->program->arena;
    currying->rules = first_step(arena, function);
    currying->subjects = ARENA_ARRAY(arena, Occurrence *, currying->rules.items[0].patterns.count);
    currying->taken = 0;
}

// Whether applying the function does nothing but make another, so that the two can be one.
static bool only_curries(const Rules *rules) {
    if (rules->count > 1 || rules->items[0].body->kind != EXPRESSION_FUNCTION) {
        return false;
    }
    VECTOR_EACH(pattern, &rules->items[0].patterns) {
        if (!is_inert(*pattern)) {
            return false;
        }
    }
    return true;
}

static void take_arguments(Currying currying);

// Takes arguments until the function has them all or can take no more, and gives its result.
static Term *translate_result(Currying *currying) {
    Translator *translator = currying->translator;
    Program *program = translator->program;
    for (;;) {
        const Patterns *patterns = &currying->rules.items[0].patterns;
        if (currying->taken == patterns->count && !only_curries(&currying->rules)) {
            return translate_match(translator, currying->subjects, &currying->rules);
        }
        if (currying->taken == patterns->count) {
            for (size_t i = 0; i < patterns->count; i++) {
                translate_pattern(translator, currying->subjects[i], patterns->items[i]);
            }
            begin_rules(currying, currying->rules.items[0].body);
        }
        if (currying->function->arguments.count == SHAPE_MAX_ARGUMENTS) {
            currying->function =
                function_new(program, add_group(program), currying->function->name);
            take_arguments(*currying);
            return term_local(program, currying->function->local);
        }
        currying->columns[currying->function->arguments.count] =
            (Column){currying->rules, currying->taken};
        Layout layout =
            choose_layout(program, &currying->rules, currying->taken, currying->is_recursive);
        Occurrence *subject =
            evaluate_subject(program, add_argument(program, currying->function, layout));
        subject->index = (uint32_t)currying->taken;
        currying->subjects[currying->taken++] = subject;
    }
}

static void take_arguments(Currying currying) {
    Program *program = currying.translator->program;
    Function *function = currying.function;
    size_t start = program->statements.count;
    function->body = close_sequence(program, start, translate_result(&currying));
    function->needs = find_needs(&program->arena, currying.columns, function->arguments.count - 1);
}

void translate_function(Translator *translator, Function *function, const Expression *expression,
                        bool is_recursive) {
    Currying currying = {
        .translator = translator, .function = function, .is_recursive = is_recursive};
    Program *program = translator->program;
    Position outer = program->position;
    program->position = function->position;
    move_to_span(program, expression->span);
    function->position = program->position;
    function->position.routine->name = function->name;
    begin_rules(&currying, expression);
    take_arguments(currying);
    program->position = outer;
}

static void wrap_in_line(Program *program, Function *function, const Expression *expression) {
    size_t width = 0;
    if (expression->kind == EXPRESSION_INTRINSIC) {
        width = expression->intrinsic.arity;
        width = expression->intrinsic.nested ? MIN(width, 2) : width;
    } else if (expression->constructor->representation == REPRESENT_BLOCK) {
        width = expression->constructor->width;
    }
    Position outer = program->position;
    program->position = function->position;
    Term *argument = add_argument(program, function, new_layout(program, width));
    function->body = apply_in_line(program, expression, argument);
    program->position = outer;
}

Term *translate_anonymous(Translator *translator, const Expression *expression) {
    Program *program = translator->program;
    size_t start = program->statements.count;
    Function *function = function_new(program, add_group(program), "fun");
    if (expression->kind == EXPRESSION_FUNCTION) {
        function->name = expression->match.name ? expression->match.name->text : function->name;
        translate_function(translator, function, expression, false);
    } else {
        wrap_in_line(program, function, expression);
    }
    return close_sequence(program, start, term_local(program, function->local));
}
