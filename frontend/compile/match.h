// Decision trees: the order in which a match tests the parts of its subjects.
//
// A tree tests no part twice, but to manage that it may have to repeat rules in several branches,
// and on bad matches it grows exponentially. So repeats are paid for from a budget. When that runs
// out, the rules are tried in runs, each falling back on the next, which repeats tests instead.
#ifndef FRONTEND_COMPILE_MATCH_H
#define FRONTEND_COMPILE_MATCH_H

#include "frontend/compile/lambda.h"
#include "frontend/syntax/ast.h"

// A part of a subject. Each has one Occurrence, which all rules share.
typedef struct Occurrence {
    struct Occurrence *parent;      // NULL for a subject
    const Constructor *constructor; // if it is that constructor's argument; else a tuple's field
    uint32_t index;                 // of the field or subject
    uint32_t width;                 // if it has been matched with a tuple
    struct Occurrence **fields;
    struct Occurrence **arguments;                 // by the constructor's tag
    struct Occurrence *open_arguments, *next_open; // a list, for constructors that are open-ended
    Local *local;   // that holds it in the code being translated, if any
    bool is_spread; // a tuple that was never built: only its fields have locals
} Occurrence;

typedef struct Decision Decision;

typedef struct {
    const Pattern *head; // a constant or a constructor, whose argument does not matter here
    Decision *decision;
} Branch;

// Rules, fallbacks and equal subtrees are shared, so this is a graph.
struct Decision {
    Occurrence *subject; // NULL at a leaf
    uint32_t number;     // its place in `decisions`, which for a leaf is its rule's
    Branch *branches;    // small values before blocks, each in rising order
    uint32_t count;
    Decision *otherwise; // NULL if the branches cover the type
    uint32_t references; // from the decisions that can be reached
    Decision *dominator; // the nearest one that every path to it passes
    // The shared decisions that it is the dominator of, each before those it leads to.
    Decision *first_shared, *next_shared;
    Label *label; // of a shared one
};

typedef struct {
    Occurrence **subjects; // one for each pattern of a rule
    const Rules *rules;
    size_t budget; // how many more rules may be repeated, beyond an allowance for their size

    Decision *root;
    VECTOR(Decision *) decisions; // each after those it leads to: the rules, failure, then tests
    bool is_too_deep;             // and so is incomplete
    bool has_too_many_choices;    // likewise
} DecisionTree;

enum { MAX_DECISION_DEPTH = 3 * MAX_NESTING, MAX_CHOICES = 1000000 };

Occurrence *new_subject(Arena *arena, uint32_t index);
Occurrence *field_occurrence(Arena *arena, Occurrence *tuple, uint32_t index, uint32_t width);
Occurrence *argument_occurrence(Arena *arena, Occurrence *parent, const Constructor *constructor);

// Takes the subjects, rules and budget from the tree, and fills in the rest.
void build_decision_tree(Arena *arena, DecisionTree *tree);

// Whether matching it can neither fail nor depend on when it is done.
bool is_inert(const Pattern *pattern);
bool is_inert_constructor(const Constructor *constructor);

#endif
