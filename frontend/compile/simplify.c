#include "frontend/compile/simplify.h"

#include "frontend/compile/census.h"
#include "frontend/compile/effects.h"
#include "frontend/compile/fold.h"
#include "frontend/compile/leaves.h"
#include "frontend/compile/needs.h"

enum {
    MAX_ROUNDS = 4,
    // A long chain of functions, each called once by the next, must not become a deep tree.
    MAX_INLINING_DEPTH = 500,
};

typedef struct {
    Program *program;
    // Each function body and loop body is a region. A value never moves out of its own, since it
    // would then be computed more often.
    uint32_t region, region_count;
    // Anything lengthy starts a new era. A value that moved to a later one would keep its operands
    // alive meanwhile.
    uint32_t era, era_count;
    uint32_t depth;
    Locals nonzero; // the variables that the tests on the way here have shown not to be zero
    bool wants_another_round;
} Simplifier;

// The flat arguments of a call.
typedef struct {
    Term *items[1 + MAX_ARITY];
    uint32_t count;
} Operands;

// May add statements to the sequence under construction, which run just before the result.
static Term *simplify_open(Simplifier *simplifier, Term *term);
static Term *simplify(Simplifier *simplifier, Term *term);

static void start_era(Simplifier *simplifier) {
    simplifier->era = ++simplifier->era_count;
}

// One of several alternatives. `latest` becomes the era after them, if this one's is later.
static Term *simplify_arm(Simplifier *simplifier, Term *arm, uint32_t *latest) {
    uint32_t era = simplifier->era;
    arm = simplify(simplifier, arm);
    *latest = MAX(*latest, simplifier->era);
    simplifier->era = era;
    return arm;
}

static Term *simplify_region(Simplifier *simplifier, Term *body) {
    uint32_t outer = simplifier->region, era = simplifier->era;
    simplifier->region = ++simplifier->region_count;
    body = simplify(simplifier, body);
    simplifier->region = outer;
    simplifier->era = era;
    return body;
}

// ---- Bindings

static void need_function(Function *function) {
    if (!function->is_needed) {
        function->is_needed = true;
        function->next_needed = function->group->needed;
        function->group->needed = function;
    }
}

// A block of atoms keeps them alive whether it has been built or not.
static bool only_gathers(const Term *term) {
    bool gathers = term->kind == TERM_BLOCK || term->kind == TERM_LIST;
    for (uint32_t i = 0; gathers && i < term->count; i++) {
        gathers = is_atom(term->parts[i]);
    }
    return gathers;
}

static bool can_move_here(const Simplifier *simplifier, const Local *local) {
    return local->uses == 1 && local->value != NULL && local->region == simplifier->region &&
           is_pure(local->value) && (local->era == simplifier->era || only_gathers(local->value));
}

static Term *simplify_local(Simplifier *simplifier, Term *term) {
    const Term *replacement = term->local->replacement;
    if (replacement != NULL && replacement->kind == TERM_DATUM) {
        return term_datum(simplifier->program, replacement->datum);
    }
    if (replacement != NULL) {
        term->local = replacement->local;
    }
    Local *local = term->local;
    if (local->function != NULL) {
        need_function(local->function);
    } else if (can_move_here(simplifier, local)) {
        Term *value = local->value;
        local->value = NULL;
        value->position = term->position;
        return value;
    }
    return term;
}

static Term *name_value(Simplifier *simplifier, Term *value);

// The value is simplified already.
static void bind_value(Simplifier *simplifier, Local *local, Term *value) {
    if (is_atom(value)) {
        local->replacement = value;
        if (value->kind == TERM_LOCAL) {
            value->local->uses += local->uses - 1;
        }
        return;
    }
    // Once its fields have names, they can be read without the block.
    if (value->kind == TERM_BLOCK && value->count <= SHAPE_MAX_WIDTH) {
        for (uint32_t i = 0; i < value->count; i++) {
            value->parts[i] = name_value(simplifier, value->parts[i]);
        }
    }
    local->value = value;
    local->region = simplifier->region;
    local->era = simplifier->era;
    add_let(simplifier->program, local, value);
    // Operands are all simplified before the first is bound, so the era may not have counted this.
    if (may_run_long(value)) {
        start_era(simplifier);
    }
}

// Evaluates a simplified term now, and gives an atom for it.
static Term *name_value(Simplifier *simplifier, Term *value) {
    if (is_atom(value)) {
        return value;
    }
    Local *local = local_new(simplifier->program);
    local->uses = 1;
    bind_value(simplifier, local, value);
    simplifier->wants_another_round = true;
    return term_local(simplifier->program, local);
}

// Functions are simplified last, when it is known which are still needed and were not inlined.
static void finish_group(Simplifier *simplifier, Group *group) {
    while (group->needed != NULL) {
        Function *function = group->needed;
        group->needed = function->next_needed;
        if (function->state == FUNCTION_WAITING && function->local->uses > 0) {
            function->state = FUNCTION_SIMPLIFIED;
            function->body = simplify_region(simplifier, function->body);
        }
    }
    size_t kept = 0;
    VECTOR_EACH(member, &group->functions) {
        if ((*member)->state == FUNCTION_SIMPLIFIED) {
            group->functions.items[kept++] = *member;
        } else if ((*member)->state == FUNCTION_WAITING) {
            forget_term((*member)->body);
            simplifier->wants_another_round = true;
        }
    }
    group->functions.count = kept;
}

// What is left of a statement once its scope has been simplified; NULL if nothing.
static Term *finish_statement(Simplifier *simplifier, Term *statement) {
    if (statement->kind == TERM_FUNCTIONS) {
        finish_group(simplifier, statement->group);
        return statement->group->functions.count > 0 ? statement : NULL;
    }
    if (statement->kind == TERM_LET) {
        if (statement->local->value == NULL) {
            return NULL; // it moved to its use
        }
        if (statement->local->uses > 0) {
            return statement;
        }
        statement = statement->parts[0];
    }
    if (!is_removable(statement)) {
        return statement;
    }
    forget_term(statement);
    simplifier->wants_another_round = true;
    return NULL;
}

// Any value may move to its only use if nothing happens in between. As an argument it is then the
// callee's to let go of, where a variable of this frame would keep it alive for the whole call.
static bool move_to_next(const Term *statement, Term **next) {
    if (statement->kind != TERM_LET || statement->local->uses != 1 ||
        is_operation(statement->parts[0], OP_Ref)) {
        return false;
    }
    Term **use = find_early_use(next, statement->local);
    if (use != NULL) {
        *use = statement->parts[0];
    }
    return use != NULL;
}

static Term *finish_sequence(Simplifier *simplifier, size_t start, Term *result) {
    Terms *statements = &simplifier->program->statements;
    size_t end = statements->count;
    for (size_t i = end, next = end; i-- > start;) {
        Term *statement = finish_statement(simplifier, statements->items[i]);
        if (statement != NULL &&
            move_to_next(statement, next < end ? &statements->items[next] : &result)) {
            statement = NULL;
        }
        statements->items[i] = statement;
        next = statement != NULL ? i : next;
    }
    size_t kept = start;
    for (size_t i = start; i < statements->count; i++) {
        if (statements->items[i] != NULL) {
            statements->items[kept++] = statements->items[i];
        }
    }
    statements->count = kept;
    return close_sequence(simplifier->program, start, result);
}

static Term *simplify(Simplifier *simplifier, Term *term) {
    size_t start = simplifier->program->statements.count;
    Term *result = simplify_open(simplifier, term);
    return simplifier->program->statements.count == start
               ? result
               : finish_sequence(simplifier, start, result);
}

// The bindings inside a value stay in the frame for longer if they are left open, which pays only
// when it shows what the value is.
static void simplify_let(Simplifier *simplifier, Term *let) {
    size_t start = simplifier->program->statements.count;
    Term *value = simplify_open(simplifier, let->parts[0]);
    if (!is_atom(value) && value->kind != TERM_BLOCK && !is_operation(value, OP_Ref)) {
        value = finish_sequence(simplifier, start, value);
    }
    simplifier->program->position = let->position;
    bind_value(simplifier, let->local, value);
}

static Term *simplify_sequence(Simplifier *simplifier, Term *term) {
    for (uint32_t i = 0; i + 1 < term->count; i++) {
        Term *statement = term->parts[i];
        if (statement->kind == TERM_LET) {
            simplify_let(simplifier, statement);
        } else if (statement->kind == TERM_FUNCTIONS) {
            add_statement(simplifier->program, statement);
        } else {
            add_statement(simplifier->program, simplify(simplifier, statement));
        }
    }
    return simplify_open(simplifier, last_part(term));
}

// ---- Calls

static Term *inline_loop(Simplifier *simplifier, Function *function, const Term *call) {
    Program *program = simplifier->program;
    Term *loop = term_new(program, TERM_LOOP, call->count + 1);
    for (uint32_t i = 0; i < call->count; i++) {
        loop->parts[i] = call->parts[i];
    }
    loop->label = function->loop = ARENA_NEW(&program->arena, Label);
    loop->label->parameters = function->parameters;
    loop->parts[call->count] = simplify_region(simplifier, function->body);
    return loop;
}

// In these, the arguments are simplified already.
static Term *inline_body(Simplifier *simplifier, const Function *function, Term **arguments) {
    for (size_t i = 0; i < function->parameters.count; i++) {
        bind_value(simplifier, function->parameters.items[i], arguments[i]);
    }
    return simplify_open(simplifier, function->body);
}

static Term *simplify_call(Simplifier *simplifier, Term *call) {
    Function *function = call->function;
    if (function->loop != NULL) {
        call->kind = TERM_GOTO;
        call->label = function->loop;
        return call;
    }
    bool is_only_call = function->local->uses == 1 + function->self_tail_calls;
    if (function->state != FUNCTION_WAITING || simplifier->depth > MAX_INLINING_DEPTH ||
        !(is_only_call || is_leaf(function))) {
        need_function(function);
        return call;
    }
    simplifier->wants_another_round = true;
    simplifier->program->position = call->position;
    if (!is_only_call) {
        function->local->uses--;
        return inline_body(simplifier, copy_leaf(simplifier->program, function), call->parts);
    }
    function->state = FUNCTION_INLINED;
    function->position.routine->call = call->position;
    return function->self_tail_calls > 0 ? inline_loop(simplifier, function, call)
                                         : inline_body(simplifier, function, call->parts);
}

static Term *simplify_enter(Simplifier *simplifier, Term *call) {
    const Function *leaf = known_global(simplifier->program, call->parts[0]).leaf;
    simplifier->program->position = call->position;
    return leaf ? inline_body(simplifier, copy_leaf(simplifier->program, leaf), call->parts + 1)
                : call;
}

// Evaluates the operands so far, and then the value, which it gives as an atom.
static Term *name_in_order(Simplifier *simplifier, Operands *operands, Term *value) {
    for (uint32_t i = 0; i < operands->count; i++) {
        operands->items[i] = name_value(simplifier, operands->items[i]);
    }
    return name_value(simplifier, value);
}

static void add_operand(Simplifier *simplifier, Operands *operands, Term *value, Layout layout) {
    Program *program = simplifier->program;
    if (layout.width == 0) {
        operands->items[operands->count++] = value;
        return;
    }
    bool is_built_here = value->kind == TERM_BLOCK && value->count == layout.width;
    if (!is_built_here && !is_atom(value)) {
        value = name_in_order(simplifier, operands, value);
    }
    for (uint32_t i = 0; i < layout.width; i++) {
        Term *field = is_built_here
                          ? value->parts[i]
                          : fold_term(program, term_field(program, copy_atom(program, value), i));
        add_operand(simplifier, operands, field, layout.fields ? layout.fields[i] : (Layout){0});
    }
    if (!is_built_here) {
        forget_term(value);
    }
}

static uint32_t shape_arguments(Shape shape) {
    return shape == 0 ? 0 : 1 + shape_arguments(shape_rest(shape));
}

// How many of these arguments must wait while a later one runs for long.
static uint32_t count_waiting(Term *const *arguments, uint32_t count) {
    while (count > 1 && !may_run_long(arguments[count - 1])) {
        count--;
    }
    return count - 1;
}

// Applies a function or global of this shape to as many of the arguments, which it simplifies. No
// effect can come between them, so they are all evaluated first.
static Term *apply_known(Simplifier *simplifier, Term *callee, Shape shape, Term **arguments) {
    Program *program = simplifier->program;
    Position position = program->position;
    Function *function = callee->kind == TERM_LOCAL ? callee->local->function : NULL;
    Operands operands;
    operands.count = 0;
    if (function == NULL) {
        operands.items[operands.count++] = callee;
    }
    const Need *needs = function ? function->needs : known_global(program, callee).needs;
    uint32_t waiting = needs != NULL ? count_waiting(arguments, shape_arguments(shape)) : 0;
    uint32_t i = 0;
    for (Shape rest = shape; rest != 0; rest = shape_rest(rest), i++) {
        Layout layout = {.width = shape_first(rest) > 1 ? (uint32_t)shape_first(rest) : 0};
        Term *argument = simplify(simplifier, arguments[i]);
        program->position = position;
        if (i < waiting && !needs[i].is_whole) {
            argument =
                needed_part(program, name_in_order(simplifier, &operands, argument), needs[i]);
        }
        add_operand(simplifier, &operands, argument,
                    function ? function->arguments.items[i] : layout);
    }
    Term *call =
        term_of(program, function ? TERM_CALL : TERM_ENTER, operands.items, operands.count);
    if (function == NULL) {
        call->shape = shape;
    } else {
        call->function = function;
    }
    return call;
}

static Shape known_shape(const Program *program, const Term *callee) {
    if (callee->kind == TERM_LOCAL && callee->local->function != NULL) {
        return function_shape(callee->local->function);
    }
    return known_global(program, callee).shape;
}

static Term *simplify_apply(Simplifier *simplifier, Term *term) {
    Program *program = simplifier->program;
    Term *callee = simplify_open(simplifier, term->parts[0]);
    uint32_t next = 1;
    for (;;) {
        Shape shape = known_shape(program, callee);
        if (shape == 0 || shape_arguments(shape) > term->count - next) {
            break;
        }
        program->position = term->position;
        callee = apply_known(simplifier, callee, shape, term->parts + next);
        next += shape_arguments(shape);
        simplifier->wants_another_round |= callee->kind == TERM_CALL;
        callee = callee->kind == TERM_CALL ? simplify_call(simplifier, callee)
                                           : simplify_enter(simplifier, callee);
        if (is_lengthy(callee)) {
            start_era(simplifier);
        }
    }
    uint32_t count = 1;
    for (; next < term->count; next++) {
        if (count > 1) {
            start_era(simplifier);
        }
        term->parts[count++] = simplify(simplifier, term->parts[next]);
    }
    term->parts[0] = callee;
    term->count = count;
    return count > 1 ? term : callee;
}

// ---- Control

static void forget_parts(const Term *term, uint32_t start, uint32_t kept) {
    for (uint32_t i = start; i < term->count; i++) {
        if (i != kept) {
            forget_term(term->parts[i]);
        }
    }
}

// Gives a count to pass to drop_assumptions.
static size_t assume(Simplifier *simplifier, const Term *condition, bool truth) {
    size_t count = simplifier->nonzero.count;
    bool is_negated = is_operation(condition, OP_Not);
    Local *tested = zero_tested(is_negated ? condition->parts[0] : condition);
    if (tested != NULL && truth == is_negated && !tested->is_nonzero) {
        tested->is_nonzero = true;
        VECTOR_PUSH_IN(&simplifier->program->arena, &simplifier->nonzero, tested);
    }
    return count;
}

static void drop_assumptions(Simplifier *simplifier, size_t count) {
    while (simplifier->nonzero.count > count) {
        VECTOR_POP(&simplifier->nonzero)->is_nonzero = false;
    }
}

static Term *simplify_if(Simplifier *simplifier, Term *term) {
    uint32_t kept = 0;
    uint32_t last = term->count - 1;
    uint32_t latest = 0;
    size_t outer_assumptions = simplifier->nonzero.count;
    for (uint32_t i = 0; i < last; i += 2) {
        Term *condition = simplify(simplifier, term->parts[i]);
        if (is_number(condition, false)) {
            forget_term(term->parts[i + 1]);
        } else if (is_number(condition, true)) {
            last = i + 1;
            forget_parts(term, last, last);
        } else {
            term->parts[kept++] = condition;
            size_t assumptions = assume(simplifier, condition, true);
            term->parts[kept++] = simplify_arm(simplifier, term->parts[i + 1], &latest);
            drop_assumptions(simplifier, assumptions);
            assume(simplifier, condition, false);
        }
    }
    if (kept == 0) {
        return simplify_open(simplifier, term->parts[last]);
    }
    term->parts[kept] = simplify_arm(simplifier, term->parts[last], &latest);
    simplifier->era = latest;
    term->count = kept + 1;
    drop_assumptions(simplifier, outer_assumptions);
    return fold_term(simplifier->program, term);
}

static void simplify_parts(Simplifier *simplifier, Term *term, uint32_t start, uint32_t end) {
    for (uint32_t i = start; i < end; i++) {
        term->parts[i] = simplify(simplifier, term->parts[i]);
    }
}

static Term *simplify_case(Simplifier *simplifier, Term *term) {
    Term *subject = term->parts[0] = simplify(simplifier, term->parts[0]);
    if (!is_datum(subject, LITERAL_SMALL)) {
        uint32_t latest = 0;
        for (uint32_t i = 1; i < term->count; i++) {
            term->parts[i] = simplify_arm(simplifier, term->parts[i], &latest);
        }
        simplifier->era = latest;
        return term;
    }
    uint32_t number = (uint32_t)subject->datum->number;
    uint32_t taken = number < term->table.count ? term->table.parts[number] : term->count - 1;
    forget_parts(term, 1, taken);
    return simplify_open(simplifier, term->parts[taken]);
}

static Term *simplify_join(Simplifier *simplifier, Term *term) {
    for (uint32_t i = 1; i < term->count; i++) {
        term->labels[i - 1]->uses = 0;
    }
    term->parts[0] = simplify(simplifier, term->parts[0]);
    uint32_t kept = 1;
    for (uint32_t i = 1; i < term->count; i++) {
        if (term->labels[i - 1]->uses == 0) {
            forget_term(term->parts[i]);
        } else {
            term->labels[kept - 1] = term->labels[i - 1];
            term->parts[kept++] = simplify(simplifier, term->parts[i]);
        }
    }
    term->count = kept;
    return kept > 1 ? term : term->parts[0];
}

static Term *simplify_compound(Simplifier *simplifier, Term *term) {
    switch (term->kind) {
    case TERM_APPLY:
        return simplify_apply(simplifier, term);
    case TERM_SEQUENCE:
        return simplify_sequence(simplifier, term);
    case TERM_IF:
        return simplify_if(simplifier, term);
    case TERM_CASE:
        return simplify_case(simplifier, term);
    case TERM_JOIN:
        return simplify_join(simplifier, term);
    case TERM_LOOP:
        simplify_parts(simplifier, term, 0, term->count - 1);
        term->parts[term->count - 1] = simplify_region(simplifier, last_part(term));
        return term;
    case TERM_CALL:
        simplify_parts(simplifier, term, 0, term->count);
        return simplify_call(simplifier, term);
    case TERM_GOTO:
        term->label->uses++;
        simplify_parts(simplifier, term, 0, term->count);
        return term;
    default:
        simplify_parts(simplifier, term, 0, term->count);
        return fold_term(simplifier->program, term);
    }
}

static Term *simplify_open(Simplifier *simplifier, Term *term) {
    simplifier->program->position = term->position;
    if (is_atom(term)) {
        return term->kind == TERM_LOCAL ? simplify_local(simplifier, term) : term;
    }
    simplifier->depth++;
    Term *result = simplify_compound(simplifier, term);
    simplifier->depth--;
    if (is_lengthy(result)) {
        start_era(simplifier);
    }
    return result;
}

void simplify_program(Program *program) {
    Simplifier simplifier = {.program = program, .wants_another_round = true};
    for (int round = 0; round < MAX_ROUNDS && simplifier.wants_another_round; round++) {
        simplifier.wants_another_round = false;
        take_census(program);
        program->body.body = simplify_region(&simplifier, program->body.body);
    }
}
