#include "frontend/compile/closures.h"

#include "frontend/compile/reentry.h"
#include "frontend/compile/unpack.h"
#include "gc/value.h"

// Beyond these, passing the variables costs more than making a closure once.
enum { MAX_LIFTED_CAPTURES = 3, MAX_LIFTED_ARITY = 6 };

typedef struct {
    Program *program;
    Function *function;     // being scanned
    bool runs_once;         // in the unit's body, outside any loop
    uint32_t reentries;     // how many calls that may return twice the function has made
    VECTOR(Group *) groups; // each after those whose functions it can see
} Converter;

// ---- Finding free variables

static void declare(Converter *converter, Local *local) {
    local->owner = converter->function;
    local->is_bound_once = converter->runs_once;
    local->reentries = converter->reentries;
}

// Until some code can capture a continuation, none can be captured while the unit's body runs.
static void note_reentry(Converter *converter) {
    converter->reentries++;
    converter->runs_once &= !converter->program->exported->has_continuations;
}

static void declare_all(Converter *converter, const Locals *locals) {
    VECTOR_EACH(local, locals) {
        declare(converter, *local);
    }
}

static void add_capture(Converter *converter, Group *group, Local *local) {
    if (local->noted_by != group) {
        local->noted_by = group;
        VECTOR_PUSH_IN(&converter->program->arena, &group->captures, local);
    }
}

static void note_use(Converter *converter, Local *local) {
    Group *group = converter->function->group;
    if (local->owner == converter->function ||
        (local->function != NULL && local->function->group == group)) {
        return;
    }
    local->is_cell = false;
    if (!local->is_bound_once) {
        add_capture(converter, group, local);
    } else if (local->function == NULL) {
        local->is_static = true;
    }
}

// Empties the group's list of captures, and gives what it held.
static Locals take_captures(Group *group) {
    Locals captures = group->captures;
    group->captures = (Locals){0};
    VECTOR_EACH(local, &captures) {
        (*local)->noted_by = NULL;
    }
    return captures;
}

static void scan(Converter *converter, const Term *term);

static void scan_group(Converter *converter, Group *group) {
    VECTOR_PUSH(&converter->groups, group);
    VECTOR_EACH(member, &group->functions) {
        declare(converter, (*member)->local);
    }
    group->may_return_twice = group_may_return_twice(converter->program, group);
    Function *outer = converter->function;
    uint32_t outer_reentries = converter->reentries;
    bool outer_runs_once = converter->runs_once;
    converter->runs_once = false;
    VECTOR_EACH(member, &group->functions) {
        converter->function = *member;
        declare_all(converter, &(*member)->parameters);
        scan(converter, (*member)->body);
    }
    converter->function = outer;
    converter->reentries = outer_reentries;
    converter->runs_once = outer_runs_once;

    // Inner groups take the marks over, so a variable may be listed twice.
    Locals found = take_captures(group);
    VECTOR_EACH(local, &found) {
        add_capture(converter, group, *local);
    }
    VECTOR_EACH(local, &group->captures) {
        note_use(converter, *local);
    }
}

static void scan_parts(Converter *converter, const Term *term, uint32_t start, uint32_t end) {
    for (uint32_t i = start; i < end; i++) {
        scan(converter, term->parts[i]);
    }
}

static void scan_loop(Converter *converter, const Term *loop) {
    scan_parts(converter, loop, 0, loop->count - 1);
    bool may_repeat = any_may_return_twice(converter->program, last_part(loop));
    converter->reentries += may_repeat;
    bool outer_runs_once = converter->runs_once;
    converter->runs_once = false;
    declare_all(converter, &loop->label->parameters);
    scan(converter, last_part(loop));
    converter->runs_once = outer_runs_once;
    if (may_repeat) {
        note_reentry(converter);
    }
}

static void scan_value(Converter *converter, Local *local) {
    local->is_cell = false;
    if (local->function != NULL) {
        local->function->escapes = true;
    }
    note_use(converter, local);
}

static void scan(Converter *converter, const Term *term) {
    uint32_t start = 0;
    switch (term->kind) {
    case TERM_LOCAL:
        scan_value(converter, term->local);
        break;
    case TERM_OPERATION:
        if ((term->opcode == OP_Deref || term->opcode == OP_Assign) &&
            term->parts[0]->kind == TERM_LOCAL) {
            Local *reference = term->parts[start++]->local;
            reference->is_cell &= reference->reentries == converter->reentries;
            note_use(converter, reference);
        }
        break;
    case TERM_CALL:
        note_use(converter, term->function->local);
        break;
    case TERM_LET:
        scan(converter, term->parts[start++]);
        declare(converter, term->local);
        term->local->is_cell = converter->program->optimise && is_operation(term->parts[0], OP_Ref);
        break;
    case TERM_TRAP:
        scan(converter, term->parts[start++]);
        declare(converter, term->packet.identity);
        declare(converter, term->packet.value);
        term->packet.identity->is_caught = true;
        break;
    case TERM_EXPORT:
        if (term->parts[0]->kind == TERM_LOCAL && term->parts[0]->local->function == NULL) {
            term->parts[0]->local->is_static |= term->parts[0]->local->is_bound_once;
        }
        break;
    case TERM_FUNCTIONS:
        scan_group(converter, term->group);
        break;
    case TERM_LOOP:
        scan_loop(converter, term);
        return;
    default:
        break;
    }
    scan_parts(converter, term, start, term->count);
    converter->program->exported->has_continuations |= captures_continuation(term);
    if (may_return_twice(converter->program, term)) {
        note_reentry(converter);
    }
}

// ---- Choosing captures

static void capture_function(Converter *converter, Group *group, const Function *function) {
    const Group *home = function->group;
    if (home->is_lifted) {
        VECTOR_EACH(local, &home->captures) {
            add_capture(converter, group, *local);
        }
    } else if (home->captures.count > 0) {
        add_capture(converter, group, closure_holder(function));
    }
}

static void settle_group(Converter *converter, Group *group) {
    Locals free_variables = take_captures(group);
    VECTOR_EACH(local, &free_variables) {
        if ((*local)->function == NULL) {
            add_capture(converter, group, *local);
        } else {
            capture_function(converter, group, (*local)->function);
        }
    }
    size_t widest = 0;
    group->carrier = group->functions.items[0];
    VECTOR_EACH(member, &group->functions) {
        widest = MAX(widest, (*member)->parameters.count);
        if ((*member)->escapes && group->escaping++ == 0) {
            group->carrier = *member;
        }
    }
    size_t count = group->captures.count;
    group->is_lifted = converter->program->optimise && group->escaping == 0 &&
                       count <= MAX_LIFTED_CAPTURES && widest + count <= MAX_LIFTED_ARITY;
    if (count > MAX_FIELDS - CLOSURE_CAPTURES) {
        program_refuse(converter->program,
                       "The function on line %u uses %zu variables of the functions around it; "
                       "the limit is %d",
                       group->carrier->position.line, count, MAX_FIELDS - CLOSURE_CAPTURES);
    }
}

void convert_closures(Program *program) {
    Converter converter = {.program = program, .function = &program->body, .runs_once = true};
    scan(&converter, program->body.body);
    VECTOR_EACH(group, &converter.groups) {
        settle_group(&converter, *group);
    }
    VECTOR_EACH(group, &converter.groups) {
        unpack_captures(program, *group);
    }
    VECTOR_FREE(&converter.groups);
}
