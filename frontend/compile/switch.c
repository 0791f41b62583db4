#include "frontend/compile/switch.h"

#include "frontend/compile/translator.h"

enum {
    MAX_CHAIN = 4,         // more integers than this are searched by halves
    MIN_INTEGER_TABLE = 3, // fewer are compared one by one
    // A table may have this many entries for each arm, and a few more.
    TABLE_SPREAD = 4,
    TABLE_SLACK = 32,
};

typedef struct {
    Program *program;
    Local *subject;
    Opcode key; // what is read from the subject: OP_Tag, OP_Length, or OPCODE_COUNT for itself
    Term *otherwise;
    Label *shared; // of the last resort, if more than one path takes it
} Switch;

// Some neighbouring branches.
typedef struct {
    const Branch *branches;
    Term **arms;
    uint32_t count;
} Arms;

static Arms some_arms(Arms all, uint32_t start, uint32_t end) {
    return (Arms){all.branches + start, all.arms + start, end - start};
}

static int32_t key_of(Arms arms, uint32_t index) {
    const Pattern *head = arms.branches[index].head;
    return head->kind == PATTERN_CONSTANT ? head->constant.small : (int32_t)head->constructor->tag;
}

static Term *read_subject(const Switch *test) {
    Term *subject = term_local(test->program, test->subject);
    return test->key != OPCODE_COUNT ? term_unary(test->program, test->key, subject) : subject;
}

static Term *take_otherwise(const Switch *test) {
    return test->shared != NULL ? term_goto(test->program, test->shared) : test->otherwise;
}

static void share_otherwise(Switch *test) {
    if (test->shared == NULL && test->otherwise->kind == TERM_GOTO && test->otherwise->count == 0) {
        test->shared = test->otherwise->label;
        test->otherwise = NULL;
    } else if (test->shared == NULL) {
        test->shared = ARENA_NEW(&test->program->arena, Label);
    }
}

static Term *compare_with(const Switch *test, Arms arms, uint32_t index) {
    Program *program = test->program;
    const Pattern *head = arms.branches[index].head;
    Term *key;
    bool is_unique;
    if (head->kind == PATTERN_CONSTRUCTOR &&
        head->constructor->representation == REPRESENT_PACKET) {
        key = translate_identity(program, head->constructor);
        is_unique = head->constructor->identity != NULL;
    } else {
        key = head->kind == PATTERN_CONSTANT ? translate_constant(program, &head->constant)
                                             : term_small(program, key_of(arms, index));
        is_unique = is_datum(key, LITERAL_SMALL);
    }
    return term_binary(program, is_unique ? OP_Same : OP_Equal, read_subject(test), key);
}

static Term *chain(const Switch *test, Arms arms, Term *otherwise) {
    Program *program = test->program;
    Term *term = term_new(program, TERM_IF, 2 * (size_t)arms.count + 1);
    Term **part = term->parts;
    for (uint32_t i = 0; i < arms.count; i++) {
        *part++ = compare_with(test, arms, i);
        *part++ = arms.arms[i];
    }
    *part = otherwise;
    return arms.count > 0 ? term : otherwise;
}

static bool fits_table(Arms arms, int32_t origin) {
    int64_t size = (int64_t)key_of(arms, arms.count - 1) - origin + 1;
    return key_of(arms, 0) >= origin && size <= (int64_t)arms.count * TABLE_SPREAD + TABLE_SLACK;
}

static Term *table(const Switch *test, Arms arms, int32_t origin, Term *otherwise) {
    Program *program = test->program;
    Term *term = term_new(program, TERM_CASE, (size_t)arms.count + 2);
    term->parts[0] = read_subject(test);
    if (origin != 0) {
        term->parts[0] =
            term_binary(program, OP_Subtract, term->parts[0], term_small(program, origin));
    }
    term->table.count = (uint32_t)(key_of(arms, arms.count - 1) - origin + 1);
    term->table.parts = ARENA_ARRAY(&program->arena, uint32_t, term->table.count);
    for (uint32_t i = 0; i < term->table.count; i++) {
        term->table.parts[i] = term->count - 1;
    }
    for (uint32_t i = 0; i < arms.count; i++) {
        term->table.parts[key_of(arms, i) - origin] = i + 1;
        term->parts[i + 1] = arms.arms[i];
    }
    term->parts[term->count - 1] = otherwise;
    return term;
}

// The keys are small integers.
static Term *select_integer(Switch *test, Arms arms) {
    int32_t origin = fits_table(arms, 0) ? 0 : key_of(arms, 0);
    if (arms.count >= MIN_INTEGER_TABLE && fits_table(arms, origin)) {
        return table(test, arms, origin, take_otherwise(test));
    }
    if (arms.count <= MAX_CHAIN) {
        return chain(test, arms, take_otherwise(test));
    }
    share_otherwise(test);
    uint32_t middle = arms.count / 2;
    Term *is_low = term_binary(test->program, OP_Less, read_subject(test),
                               term_small(test->program, key_of(arms, middle)));
    Term *low = select_integer(test, some_arms(arms, 0, middle));
    Term *high = select_integer(test, some_arms(arms, middle, arms.count));
    return term_if(test->program, is_low, low, high);
}

// With no `otherwise`, the last arm needs no test.
static Term *select_constructor(const Switch *test, Arms arms, Term *otherwise) {
    if (otherwise == NULL) {
        otherwise = arms.arms[--arms.count];
    }
    return arms.count > 1 && fits_table(arms, 0) ? table(test, arms, 0, otherwise)
                                                 : chain(test, arms, otherwise);
}

static Term *select_boolean(const Switch *test, Arms arms) {
    Term *choices[] = {test->otherwise, test->otherwise};
    for (uint32_t i = 0; i < arms.count; i++) {
        choices[key_of(arms, i)] = arms.arms[i];
    }
    return term_if(test->program, read_subject(test), choices[true], choices[false]);
}

static Term *select_by_constructor(Switch *test, Arms arms) {
    const Constructor *sample = arms.branches[0].head->constructor;
    if (sample->constant_count == 2 && sample->block_count == 0) {
        return select_boolean(test, arms);
    }
    uint32_t split = 0;
    while (split < arms.count && arms.branches[split].head->argument == NULL) {
        split++;
    }
    Arms constants = some_arms(arms, 0, split);
    Arms blocks = some_arms(arms, split, arms.count);
    if (blocks.count == 0) {
        return select_constructor(test, constants, test->otherwise);
    }
    bool lacks_constants = constants.count < sample->constant_count;
    bool lacks_blocks = blocks.count < sample->block_count;
    if (lacks_constants && lacks_blocks) {
        share_otherwise(test);
    }
    test->key = OP_Tag;
    Term *if_block = select_constructor(test, blocks, lacks_blocks ? take_otherwise(test) : NULL);
    test->key = OPCODE_COUNT;
    if (!lacks_constants && constants.count != 1) {
        return select_constructor(test, constants, if_block);
    }
    Term *if_small =
        select_constructor(test, constants, lacks_constants ? take_otherwise(test) : NULL);
    Term *is_constant = term_unary(test->program, OP_IsSmall, read_subject(test));
    is_constant->tests_zero = sample->constant_count == 1;
    return term_if(test->program, is_constant, if_small, if_block);
}

Term *translate_switch(Program *program, const Decision *decision, Local *subject, Term **arms,
                       Term *otherwise) {
    Switch test = {
        .program = program, .subject = subject, .key = OPCODE_COUNT, .otherwise = otherwise};
    Arms all = {decision->branches, arms, decision->count};
    const Pattern *last = decision->branches[decision->count - 1].head;
    Term *term = NULL;
    if (last->kind == PATTERN_CONSTRUCTOR && is_open_ended(last->constructor)) {
        test.key = last->constructor->representation == REPRESENT_VECTOR ? OP_Length : OPCODE_COUNT;
        term = chain(&test, all, otherwise);
    } else if (last->kind == PATTERN_CONSTRUCTOR) {
        term = select_by_constructor(&test, all);
    } else if (last->constant.kind == CONSTANT_SMALL) {
        term = select_integer(&test, all);
    } else {
        term = chain(&test, all, otherwise);
    }
    if (test.shared == NULL || test.otherwise == NULL) {
        return term;
    }
    Term *join = term_of(program, TERM_JOIN, (Term *[]){term, otherwise}, 2);
    join->labels = arena_copy(&program->arena, &test.shared, sizeof(Label *));
    return join;
}
