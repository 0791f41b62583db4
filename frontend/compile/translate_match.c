// Turns a decision tree into terms. A part of the subject is loaded when a test or a variable first
// needs it, and stays in a local for the rest of that path.
#include "frontend/compile/match_listing.h"
#include "frontend/compile/switch.h"
#include "frontend/compile/translator.h"
#include "frontend/syntax/build.h"

// Beyond what the size of its patterns earns it.
enum { MATCH_BUDGET = 256 };

typedef struct {
    Translator *translator;
    DecisionTree tree;
    const char *failure;
    VECTOR(Occurrence *) loaded; // on the path to the decision being translated
} Match;

// ---- Reading the subject

static Occurrence *spread_subject(Program *program, Occurrence *subject, Term *value) {
    if (value->kind == TERM_LOCAL) {
        subject->local = value->local;
        return subject;
    }
    if (value->kind != TERM_BLOCK || !value->is_tuple) {
        subject->local = local_new(program);
        add_let(program, subject->local, value);
        return subject;
    }
    subject->is_spread = true;
    for (uint32_t i = 0; i < value->count; i++) {
        spread_subject(program, field_occurrence(&program->arena, subject, i, value->count),
                       value->parts[i]);
    }
    return subject;
}

Occurrence *evaluate_subject(Program *program, Term *value) {
    return spread_subject(program, new_subject(&program->arena, 0), value);
}

// A constructor's tuple, whose fields lie in the constructor's own block.
static bool is_flat(const Occurrence *occurrence) {
    const Constructor *constructor = occurrence->constructor;
    return constructor && constructor->representation == REPRESENT_BLOCK && constructor->width > 1;
}

static Local *load(Match *match, Occurrence *occurrence);

static Term *loaded_value(Match *match, Occurrence *occurrence) {
    return term_local(match->translator->program, load(match, occurrence));
}

static Term *rebuild_tuple(Match *match, Occurrence *occurrence, uint32_t width) {
    Program *program = match->translator->program;
    Term *tuple = term_tuple(program, width);
    for (uint32_t i = 0; i < width; i++) {
        tuple->parts[i] =
            loaded_value(match, field_occurrence(&program->arena, occurrence, i, width));
    }
    return tuple;
}

// A field of the block that holds a constructor's argument.
static Term *read_argument(Match *match, const Occurrence *argument, uint32_t index) {
    Term *field =
        term_field(match->translator->program, loaded_value(match, argument->parent), index);
    field->source_tag = (uint16_t)argument->constructor->tag;
    field->source_width = (uint16_t)argument->constructor->width;
    return field;
}

static Term *read_occurrence(Match *match, Occurrence *occurrence) {
    Program *program = match->translator->program;
    Occurrence *parent = occurrence->parent;
    const Constructor *constructor = occurrence->constructor;
    if (occurrence->is_spread) {
        return rebuild_tuple(match, occurrence, occurrence->width);
    }
    if (constructor == NULL && parent->constructor != NULL &&
        parent->constructor->representation == REPRESENT_VECTOR) {
        return term_binary(program, OP_ElementGet, loaded_value(match, parent->parent),
                           term_small(program, (int32_t)occurrence->index));
    }
    if (constructor == NULL) {
        return is_flat(parent)
                   ? read_argument(match, parent, occurrence->index)
                   : term_field(program, loaded_value(match, parent), occurrence->index);
    }
    if (constructor->representation == REPRESENT_PACKET) {
        return loaded_value(match, field_occurrence(&program->arena, parent, 1, 2));
    }
    if (constructor->representation == REPRESENT_REF) {
        return term_unary(program, OP_Deref, loaded_value(match, parent));
    }
    if (constructor->representation == REPRESENT_BLOCK && !is_flat(occurrence)) {
        return read_argument(match, occurrence, 0);
    }
    // A flat block of tag 0 is its own tuple.
    return is_flat(occurrence) && constructor->tag != 0
               ? rebuild_tuple(match, occurrence, constructor->width)
               : loaded_value(match, parent);
}

static Local *load(Match *match, Occurrence *occurrence) {
    Program *program = match->translator->program;
    if (occurrence->local == NULL) {
        Term *value = read_occurrence(match, occurrence);
        occurrence->local = local_new(program);
        add_let(program, occurrence->local, value);
        VECTOR_PUSH_IN(&program->arena, &match->loaded, occurrence);
    }
    return occurrence->local;
}

// One of the alternatives is known to match. A match of its own gives their variables as a tuple.
static void bind_choice(Match *match, Occurrence *subject, const Pattern *pattern) {
    Program *program = match->translator->program;
    Arena *arena = &program->arena;
    Variables variables = pattern_variables(arena, pattern);
    Expressions items = {0};
    VECTOR_EACH(variable, &variables) {
        VECTOR_PUSH_IN(arena, &items,
                       build_variable(arena, original_variable(*variable), pattern->span));
    }
    if (items.count == 0) {
        return;
    }
    Expression *tuple = build_items(arena, EXPRESSION_TUPLE, items, pattern->span);
    Rules rules = {0};
    VECTOR_EACH(choice, &pattern->items) {
        VECTOR_PUSH_IN(arena, &rules, (Rule){{choice, 1, 1}, tuple});
    }
    Occurrence *result =
        evaluate_subject(program, translate_match(match->translator, &subject, &rules));
    for (uint32_t i = 0; i < items.count; i++) {
        Occurrence *part =
            items.count > 1 ? field_occurrence(arena, result, i, (uint32_t)items.count) : result;
        give_local(match->translator, variables.items[i], load(match, part));
    }
}

static void bind_parts(Match *match, Occurrence *subject, const Pattern *pattern) {
    Arena *arena = &match->translator->program->arena;
    if (pattern->kind == PATTERN_OR) {
        bind_choice(match, subject, pattern);
    } else if (pattern->kind == PATTERN_TUPLE) {
        uint32_t width = (uint32_t)pattern->items.count;
        for (uint32_t i = 0; i < width; i++) {
            bind_parts(match, field_occurrence(arena, subject, i, width), pattern->items.items[i]);
        }
    } else if (pattern->kind == PATTERN_CONSTRUCTOR && pattern->argument != NULL) {
        bind_parts(match, argument_occurrence(arena, subject, pattern->constructor),
                   pattern->argument);
    } else if (pattern->kind == PATTERN_VARIABLE) {
        give_local(match->translator, pattern->variable, load(match, subject));
        if (pattern->argument != NULL) {
            bind_parts(match, subject, pattern->argument);
        }
    }
}

void translate_pattern(Translator *translator, Occurrence *subject, const Pattern *pattern) {
    bind_parts(&(Match){.translator = translator}, subject, pattern);
}

// ---- Decisions

static Term *translate_leaf(Match *match, uint32_t index) {
    Program *program = match->translator->program;
    if (index == match->tree.rules->count) {
        return translate_failure(program, match->failure);
    }
    const Rule *rule = &match->tree.rules->items[index];
    if (rule->body == NULL) {
        return term_small(program, 0); // only the test is wanted
    }
    for (size_t i = 0; i < rule->patterns.count; i++) {
        bind_parts(match, match->tree.subjects[i], rule->patterns.items[i]);
    }
    return translate_expression(match->translator, rule->body);
}

static Term *translate_decision(Match *match, const Decision *decision);

static Term *go_on_to(Match *match, const Decision *decision) {
    return decision->label != NULL ? term_goto(match->translator->program, decision->label)
                                   : translate_decision(match, decision);
}

static Term *translate_test(Match *match, const Decision *decision) {
    Program *program = match->translator->program;
    const Pattern *head = decision->branches[0].head;
    bool is_packet =
        head->kind == PATTERN_CONSTRUCTOR && head->constructor->representation == REPRESENT_PACKET;
    Local *subject =
        load(match, is_packet ? field_occurrence(&program->arena, decision->subject, 0, 2)
                              : decision->subject);
    Term **arms = ARENA_ARRAY(&program->arena, Term *, decision->count);
    for (uint32_t i = 0; i < decision->count; i++) {
        arms[i] = go_on_to(match, decision->branches[i].decision);
    }
    Term *otherwise = decision->otherwise ? go_on_to(match, decision->otherwise) : NULL;
    return translate_switch(program, decision, subject, arms, otherwise);
}

// A decision that several paths lead to is an arm of a join, around the last test they all pass.
static Term *translate_joined(Match *match, const Decision *decision) {
    Program *program = match->translator->program;
    size_t count = 0;
    for (Decision *shared = decision->first_shared; shared != NULL; shared = shared->next_shared) {
        shared->label = ARENA_NEW(&program->arena, Label);
        count++;
    }
    Term *test = translate_test(match, decision);
    if (count == 0) {
        return test;
    }
    Term *join = term_new(program, TERM_JOIN, 1 + count);
    join->labels = ARENA_ARRAY(&program->arena, Label *, count);
    join->parts[0] = test;
    const Decision *shared = decision->first_shared;
    for (size_t i = 0; i < count; i++, shared = shared->next_shared) {
        join->labels[i] = shared->label;
        join->parts[1 + i] = translate_decision(match, shared);
    }
    return join;
}

static Term *translate_decision(Match *match, const Decision *decision) {
    Program *program = match->translator->program;
    size_t start = program->statements.count;
    size_t loaded = match->loaded.count;
    Term *term = decision->subject ? translate_joined(match, decision)
                                   : translate_leaf(match, decision->number);
    while (match->loaded.count > loaded) {
        VECTOR_POP(&match->loaded)->local = NULL;
    }
    return close_sequence(program, start, term);
}

static Term *compile_match(Translator *translator, Occurrence **subjects, const Rules *rules,
                           const char *failure) {
    Program *program = translator->program;
    Match match = {.translator = translator, .failure = failure};
    match.tree = (DecisionTree){.subjects = subjects, .rules = rules, .budget = MATCH_BUDGET};
    build_decision_tree(&program->arena, &match.tree);
    if (match.tree.is_too_deep) {
        program_refuse(program, "The match on line %u needs more than %d tests in a row",
                       program->position.line, MAX_DECISION_DEPTH);
        return term_small(program, 0);
    }
    if (match.tree.has_too_many_choices) {
        program_refuse(program, "The or-patterns on line %u combine in more than %d ways",
                       program->position.line, MAX_CHOICES);
        return term_small(program, 0);
    }
    if (translator->match_dump != NULL && match.tree.root->subject != NULL) {
        list_decision_tree(translator->match_dump, &match.tree, program->position.line);
    }
    return translate_decision(&match, match.tree.root);
}

Term *translate_match(Translator *translator, Occurrence **subjects, const Rules *rules) {
    return compile_match(translator, subjects, rules, translator->phrase->match_failure);
}

// The test is a statement of its own, so that what follows is not nested in it.
void translate_binding(Translator *translator, Occurrence *subject, Pattern *pattern) {
    if (!is_inert(pattern)) {
        Rule rule = {.patterns = {.items = &pattern, .count = 1}};
        Rules rules = {.items = &rule, .count = 1};
        add_statement(translator->program, compile_match(translator, &subject, &rules,
                                                         translator->phrase->bind_failure));
    }
    translate_pattern(translator, subject, pattern);
}
