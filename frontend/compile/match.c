#include "frontend/compile/match.h"

#include "lib/base/table.h"

#include <string.h>

enum {
    BUDGET_PER_TEST = 8,
    // How far to look when choosing what to test.
    CHOICE_TESTS = 8,
    CHOICE_ROWS = 16,
};

// What a rule still asks of the subjects, from left to right. Rows share the tails of these lists.
typedef struct Test {
    Occurrence *subject;
    const Pattern *head;
    const struct Test *next;
} Test;

typedef struct {
    const Test *tests;
    uint32_t rule;
} Row;

typedef struct {
    const Row *items;
    size_t count;
} Rows;

// A row, and what it asks of the subject being tested: NULL if nothing.
typedef struct {
    const Row *row;
    const Test *test;
} Entry;

typedef struct {
    Arena *arena;
    DecisionTree *tree;
    Table tests; // the decisions so far, by a hash of what they do
    size_t test_count;
    bool has_choices;
    size_t choice_count; // of the rows that or-patterns have made
    uint32_t depth;
} Builder;

// ---- Occurrences

Occurrence *new_subject(Arena *arena, uint32_t index) {
    Occurrence *subject = ARENA_NEW(arena, Occurrence);
    subject->index = index;
    return subject;
}

Occurrence *field_occurrence(Arena *arena, Occurrence *tuple, uint32_t index, uint32_t width) {
    if (tuple->fields == NULL) {
        tuple->width = width;
        tuple->fields = ARENA_ARRAY(arena, Occurrence *, width);
    }
    if (tuple->fields[index] == NULL) {
        tuple->fields[index] = new_subject(arena, index);
        tuple->fields[index]->parent = tuple;
    }
    return tuple->fields[index];
}

static Occurrence **place_of_argument(Arena *arena, Occurrence *parent,
                                      const Constructor *constructor) {
    if (is_open_ended(constructor)) {
        Occurrence **link = &parent->open_arguments;
        while (*link != NULL && (*link)->constructor->tag != constructor->tag) {
            link = &(*link)->next_open;
        }
        return link;
    }
    if (parent->arguments == NULL) {
        parent->arguments = ARENA_ARRAY(arena, Occurrence *, MAX(constructor->block_count, 1));
    }
    return &parent->arguments[constructor->block_count ? constructor->tag : 0];
}

Occurrence *argument_occurrence(Arena *arena, Occurrence *parent, const Constructor *constructor) {
    Occurrence **argument = place_of_argument(arena, parent, constructor);
    if (*argument == NULL) {
        *argument = ARENA_NEW(arena, Occurrence);
        (*argument)->parent = parent;
        (*argument)->constructor = constructor;
    }
    return *argument;
}

// ---- Patterns

static bool has_rivals(const Constructor *constructor) {
    return constructor->constant_count + constructor->block_count > 1 || is_open_ended(constructor);
}

bool is_inert_constructor(const Constructor *constructor) {
    return !has_rivals(constructor) && constructor->representation != REPRESENT_REF;
}

bool is_inert(const Pattern *pattern) {
    switch (pattern->kind) {
    case PATTERN_CONSTANT:
    case PATTERN_OR:
        return false;
    case PATTERN_TUPLE:
        VECTOR_EACH(item, &pattern->items) {
            if (!is_inert(*item)) {
                return false;
            }
        }
        return true;
    case PATTERN_CONSTRUCTOR:
        if (!is_inert_constructor(pattern->constructor)) {
            return false;
        }
        break;
    default:
        break;
    }
    return pattern->argument == NULL || is_inert(pattern->argument);
}

static const Test *new_test(Builder *builder, Occurrence *subject, const Pattern *head,
                            const Test *next) {
    builder->test_count++;
    return arena_copy(builder->arena, &(Test){subject, head, next}, sizeof(Test));
}

static const Test *add_tests(Builder *builder, Occurrence *subject, const Pattern *pattern,
                             const Test *rest);

// The tests that are left once the pattern's own head has matched.
static const Test *add_inner_tests(Builder *builder, Occurrence *subject, const Pattern *pattern,
                                   const Test *rest) {
    if (pattern->kind != PATTERN_CONSTRUCTOR || pattern->argument == NULL) {
        return rest;
    }
    Occurrence *argument = argument_occurrence(builder->arena, subject, pattern->constructor);
    return add_tests(builder, argument, pattern->argument, rest);
}

static const Test *add_tests(Builder *builder, Occurrence *subject, const Pattern *pattern,
                             const Test *rest) {
    switch (pattern->kind) {
    case PATTERN_VARIABLE:
        return pattern->argument ? add_tests(builder, subject, pattern->argument, rest) : rest;
    case PATTERN_OR:
        builder->has_choices = true;
        return new_test(builder, subject, pattern, rest);
    case PATTERN_CONSTANT:
        return new_test(builder, subject, pattern, rest);
    case PATTERN_CONSTRUCTOR:
        return has_rivals(pattern->constructor) ? new_test(builder, subject, pattern, rest)
                                                : add_inner_tests(builder, subject, pattern, rest);
    case PATTERN_TUPLE: {
        uint32_t width = (uint32_t)pattern->items.count;
        for (uint32_t i = width; i-- > 0;) {
            Occurrence *field = field_occurrence(builder->arena, subject, i, width);
            rest = add_tests(builder, field, pattern->items.items[i], rest);
        }
        return rest;
    }
    default:
        return rest;
    }
}

static int compare_numbers(int64_t left, int64_t right) {
    return (left > right) - (left < right);
}

static int compare_heads(const Pattern *left, const Pattern *right) {
    if (left->kind == PATTERN_CONSTRUCTOR) {
        int order = compare_numbers(left->argument != NULL, right->argument != NULL);
        return order ? order : compare_numbers(left->constructor->tag, right->constructor->tag);
    }
    const Constant *first = &left->constant;
    const Constant *second = &right->constant;
    if (first->kind != second->kind) {
        return compare_numbers(first->kind, second->kind);
    }
    if (first->kind == CONSTANT_SMALL) {
        return compare_numbers(first->small, second->small);
    }
    int order = compare_numbers(first->length, second->length);
    return order ? order : memcmp(first->bytes, second->bytes, first->length);
}

// By head and then by rule, with the rows that have no test last.
static int compare_entries(const void *left_entry, const void *right_entry) {
    const Entry *left = left_entry;
    const Entry *right = right_entry;
    int order = left->test && right->test ? compare_heads(left->test->head, right->test->head)
                                          : compare_numbers(!left->test, !right->test);
    return order ? order : compare_numbers(left->row->rule, right->row->rule);
}

// ---- Rows

static const Test *find_test(const Row *row, const Occurrence *subject) {
    const Test *test = row->tests;
    while (test != NULL && test->subject != subject) {
        test = test->next;
    }
    return test;
}

// How many rows from the first all test the subject, up to a limit.
static size_t run_length(Rows rows, const Occurrence *subject, size_t limit) {
    size_t length = 0;
    while (length < MIN(rows.count, limit) && find_test(&rows.items[length], subject) != NULL) {
        length++;
    }
    return length;
}

// The first row's test that the longest run of rows needs, since that repeats the fewest.
static Occurrence *choose_subject(Rows rows) {
    const Test *test = rows.items[0].tests;
    Occurrence *best = test->subject;
    size_t best_length = 0;
    for (int i = 0; test != NULL && i < CHOICE_TESTS; i++, test = test->next) {
        size_t length = run_length(rows, test->subject, CHOICE_ROWS);
        if (length > best_length) {
            best = test->subject;
            best_length = length;
        }
    }
    return best;
}

// The entry's row with `rest` in place of its test and those after it.
static Row replace_tests(Builder *builder, Entry entry, const Test *rest) {
    Row row = *entry.row;
    const Test **link = &row.tests;
    for (const Test *test = entry.row->tests; test != entry.test; test = test->next) {
        Test *copy = arena_copy(builder->arena, test, sizeof(Test));
        *link = copy;
        link = &copy->next;
    }
    *link = rest;
    return row;
}

static Row pass_test(Builder *builder, Entry entry) {
    const Test *test = entry.test;
    return replace_tests(builder, entry,
                         add_inner_tests(builder, test->subject, test->head, test->next));
}

// A row that has an or-pattern for the subject becomes one for each alternative. They all lead to
// one rule, which finds out again which it was if it needs their variables.
static Rows spread_choices(Builder *builder, Rows rows, Occurrence *subject) {
    VECTOR(Row) spread = {0};
    for (const Row *row = rows.items; row < rows.items + rows.count; row++) {
        const Test *test = find_test(row, subject);
        if (test == NULL || test->head->kind != PATTERN_OR) {
            VECTOR_PUSH_IN(builder->arena, &spread, *row);
            continue;
        }
        VECTOR_EACH(choice, &test->head->items) {
            const Test *rest = add_tests(builder, subject, *choice, test->next);
            VECTOR_PUSH_IN(builder->arena, &spread,
                           replace_tests(builder, (Entry){row, test}, rest));
        }
        builder->choice_count += test->head->items.count;
    }
    builder->tree->has_too_many_choices |= builder->choice_count > MAX_CHOICES;
    return (Rows){spread.items, spread.count};
}

// The rows of one branch: those that pass its test, and the indifferent ones, in their order.
static Rows merge_rows(Builder *builder, const Entry *passing, const Entry *passing_end,
                       const Entry *others, const Entry *others_end) {
    Row *rows = ARENA_ARRAY(builder->arena, Row, (passing_end - passing) + (others_end - others));
    size_t count = 0;
    while (passing < passing_end || others < others_end) {
        bool passing_is_next = others == others_end ||
                               (passing < passing_end && passing->row->rule < others->row->rule);
        rows[count++] = passing_is_next ? pass_test(builder, *passing++) : *others++->row;
    }
    return (Rows){rows, count};
}

// ---- Trees

static Decision *add_decision(Builder *builder, Decision decision) {
    decision.number = (uint32_t)builder->tree->decisions.count;
    Decision *added = arena_copy(builder->arena, &decision, sizeof decision);
    VECTOR_PUSH_IN(builder->arena, &builder->tree->decisions, added);
    return added;
}

static bool are_alike(const Decision *left, const Decision *right) {
    if (left->subject != right->subject || left->count != right->count ||
        left->otherwise != right->otherwise) {
        return false;
    }
    for (uint32_t i = 0; i < left->count; i++) {
        if (left->branches[i].decision != right->branches[i].decision ||
            compare_heads(left->branches[i].head, right->branches[i].head) != 0) {
            return false;
        }
    }
    return true;
}

// Gives an earlier decision that does the same, if there is one.
static Decision *add_test(Builder *builder, Decision test) {
    uint64_t words[] = {(uintptr_t)test.subject, (uintptr_t)test.otherwise, 0};
    for (uint32_t i = 0; i < test.count; i++) {
        words[2] = test.branches[i].decision->number;
        words[0] = hash_bytes(words, sizeof words);
    }
    TableEntry *entry = table_insert(&builder->tests, words[0] | 1);
    if (entry->pointer == NULL || !are_alike(entry->pointer, &test)) {
        entry->pointer = add_decision(builder, test);
    }
    return entry->pointer;
}

// The rows sorted by what they ask of one subject.
typedef struct {
    Occurrence *subject;
    Entry *entries;
    Entry *indifferent, *end;
    uint32_t head_count;
} Column;

static Entry *next_head(const Column *column, Entry *entry) {
    const Pattern *head = entry->test->head;
    while (entry < column->indifferent && compare_heads(entry->test->head, head) == 0) {
        entry++;
    }
    return entry;
}

static Column sort_column(Builder *builder, Rows rows, Occurrence *subject) {
    Entry *entries = ARENA_ARRAY(builder->arena, Entry, rows.count);
    Column column = {subject, entries, entries, entries + rows.count, 0};
    for (size_t i = 0; i < rows.count; i++) {
        entries[i] = (Entry){&rows.items[i], find_test(&rows.items[i], subject)};
        column.indifferent += entries[i].test != NULL;
    }
    qsort(entries, rows.count, sizeof(Entry), compare_entries);
    for (Entry *entry = entries; entry < column.indifferent; entry = next_head(&column, entry)) {
        column.head_count++;
    }
    return column;
}

static Decision *decide(Builder *builder, Rows rows, Decision *fallback);

static Decision *decide_on(Builder *builder, const Column *column, Decision *fallback) {
    Decision decision = {.subject = column->subject};
    decision.branches = ARENA_ARRAY(builder->arena, Branch, column->head_count);
    for (Entry *entry = column->entries; entry < column->indifferent;) {
        Entry *end = next_head(column, entry);
        Rows rows = merge_rows(builder, entry, end, column->indifferent, column->end);
        decision.branches[decision.count++] =
            (Branch){entry->test->head, decide(builder, rows, fallback)};
        entry = end;
    }
    const Pattern *head = decision.branches[0].head;
    if (head->kind == PATTERN_CONSTANT || is_open_ended(head->constructor) ||
        decision.count < head->constructor->constant_count + head->constructor->block_count) {
        Rows rows = merge_rows(builder, column->end, column->end, column->indifferent, column->end);
        decision.otherwise = decide(builder, rows, fallback);
    }
    return add_test(builder, decision);
}

static Decision *decide_some(Builder *builder, Rows rows, Decision *fallback) {
    DecisionTree *tree = builder->tree;
    Occurrence *subject = choose_subject(rows);
    Rows spread = builder->has_choices ? spread_choices(builder, rows, subject) : rows;
    if (spread.count > rows.count) {
        return decide(builder, spread, fallback);
    }
    if (tree->budget > 0) {
        Column column = sort_column(builder, rows, subject);
        size_t repeats = (size_t)(column.end - column.indifferent) * column.head_count;
        if (repeats < tree->budget) {
            tree->budget -= repeats;
            return decide_on(builder, &column, fallback);
        }
        tree->budget = 0;
    }
    size_t length = run_length(rows, subject, SIZE_MAX);
    fallback = decide(builder, (Rows){rows.items + length, rows.count - length}, fallback);
    Column column = sort_column(builder, (Rows){rows.items, length}, subject);
    return decide_on(builder, &column, fallback);
}

static Decision *decide(Builder *builder, Rows rows, Decision *fallback) {
    // A row that asks nothing more hides those after it.
    for (size_t i = 0; i < rows.count; i++) {
        if (rows.items[i].tests == NULL) {
            fallback = builder->tree->decisions.items[rows.items[i].rule];
            rows.count = i;
        }
    }
    builder->tree->is_too_deep |= builder->depth == MAX_DECISION_DEPTH;
    if (rows.count == 0 || builder->tree->is_too_deep || builder->tree->has_too_many_choices) {
        return fallback;
    }
    builder->depth++;
    Decision *decision = decide_some(builder, rows, fallback);
    builder->depth--;
    return decision;
}

// A decision's dominators all come after it in the list.
static void add_reference(const DecisionTree *tree, Decision *from, Decision *to) {
    Decision *dominator = to->references++ == 0 ? from : to->dominator;
    while (dominator != from && dominator != tree->root) {
        if (dominator->number < from->number) {
            dominator = dominator->dominator;
        } else {
            from = from->dominator;
        }
    }
    to->dominator = dominator;
}

static void find_shared(DecisionTree *tree) {
    tree->root->references = 1;
    for (size_t i = tree->decisions.count; i-- > 0;) {
        Decision *decision = tree->decisions.items[i];
        for (uint32_t j = 0; decision->references > 0 && j < decision->count; j++) {
            add_reference(tree, decision, decision->branches[j].decision);
        }
        if (decision->references > 0 && decision->otherwise != NULL) {
            add_reference(tree, decision, decision->otherwise);
        }
    }
    VECTOR_EACH(item, &tree->decisions) {
        Decision *decision = *item;
        if (decision->references > 1) {
            decision->next_shared = decision->dominator->first_shared;
            decision->dominator->first_shared = decision;
        }
    }
}

void build_decision_tree(Arena *arena, DecisionTree *tree) {
    Builder builder = {.arena = arena, .tree = tree};
    uint32_t count = (uint32_t)tree->rules->count;
    Row *rows = ARENA_ARRAY(arena, Row, count);
    for (uint32_t rule = 0; rule < count; rule++) {
        const Patterns *patterns = &tree->rules->items[rule].patterns;
        rows[rule].rule = rule;
        for (size_t i = patterns->count; i-- > 0;) {
            rows[rule].tests =
                add_tests(&builder, tree->subjects[i], patterns->items[i], rows[rule].tests);
        }
        add_decision(&builder, (Decision){0});
    }
    Decision *failure = add_decision(&builder, (Decision){0});
    tree->budget += BUDGET_PER_TEST * builder.test_count;
    tree->root = decide(&builder, (Rows){rows, count}, failure);
    find_shared(tree);
    table_free(&builder.tests);
}
