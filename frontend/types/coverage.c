// Warnings for matches that miss a case or have a rule that can never be taken. Both come from one
// question, as in Maranget's "Warnings for pattern matching": is there a value that one row of
// patterns matches, and none of some other rows?
#include "frontend/types/inference.h"
#include "lib/base/escapes.h"
#include "lib/base/spelling.h"

#include <ctype.h>

// The question is hard in general, so a match that needs more than this gets no warning.
enum { MAX_STEPS = 2000000, MAX_SHOWN_DEPTH = 20 };

// A row is a list of patterns, in which NULL matches anything.
typedef struct Row {
    const Pattern *first;
    const struct Row *rest;
} Row;

typedef VECTOR(const Row *) Rows;

typedef struct {
    Arena arena;
    uint32_t max_depth;
    long steps_left;
} Search;

static const Row *prepend(Search *search, const Pattern *pattern, const Row *rest) {
    while (pattern != NULL && (pattern->kind == PATTERN_VARIABLE || pattern->kind == PATTERN_ANY)) {
        pattern = pattern->argument;
    }
    search->steps_left--;
    return arena_copy(&search->arena, &(Row){pattern, rest}, sizeof(Row));
}

static const Row *row_of(Search *search, Patterns patterns) {
    const Row *row = NULL;
    while (patterns.count > 0) {
        row = prepend(search, VECTOR_POP(&patterns), row);
    }
    return row;
}

static size_t part_count(const Pattern *head) {
    return head->kind == PATTERN_TUPLE
               ? head->items.count
               : head->kind == PATTERN_CONSTRUCTOR && head->constructor->argument;
}

// A signature makes copies of constructors, and may share two datatypes that no structure could.
static bool same_constructor(const Constructor *one, const Constructor *other) {
    return is_open_ended(one) ? one->tag == other->tag : one->name == other->name;
}

static bool same_head(const Pattern *first, const Pattern *second) {
    if (first->kind != second->kind || part_count(first) != part_count(second)) {
        return false;
    }
    if (first->kind != PATTERN_CONSTANT) {
        return first->kind == PATTERN_TUPLE ||
               same_constructor(first->constructor, second->constructor);
    }
    const Constant *one = &first->constant, *other = &second->constant;
    if (one->kind != other->kind || one->length != other->length) {
        return false;
    }
    return one->kind == CONSTANT_SMALL ? one->small == other->small
                                       : memcmp(one->bytes, other->bytes, one->length) == 0;
}

// The row with the parts of its first pattern in place of that.
static const Row *open_first(Search *search, const Row *row, const Pattern *head) {
    const Pattern *first = row->first;
    const Row *result = row->rest;
    for (size_t i = part_count(head); i-- > 0;) {
        const Pattern *part = first == NULL                  ? NULL
                              : first->kind == PATTERN_TUPLE ? first->items.items[i]
                                                             : first->argument;
        result = prepend(search, part, result);
    }
    return result;
}

// The inverse of `open_first`.
static const Row *close_first(Search *search, const Row *row, const Pattern *head) {
    Pattern *whole = arena_copy(&search->arena, head, sizeof(Pattern));
    if (head->kind == PATTERN_TUPLE) {
        whole->items.items = ARENA_ARRAY(&search->arena, Pattern *, head->items.count);
    }
    for (size_t i = 0; i < part_count(head); i++, row = row->rest) {
        *(head->kind == PATTERN_TUPLE ? &whole->items.items[i] : &whole->argument) =
            (Pattern *)row->first;
    }
    return prepend(search, whole, row);
}

static bool find_uncovered(Search *search, Rows rows, const Row **candidate, uint32_t depth);

// Looks only at values that have this head.
static bool find_with_head(Search *search, Rows rows, const Row **candidate, const Pattern *head,
                           uint32_t depth) {
    Rows opened = {0};
    VECTOR_EACH(row, &rows) {
        if ((*row)->first == NULL || same_head((*row)->first, head)) {
            VECTOR_PUSH_IN(&search->arena, &opened, open_first(search, *row, head));
        }
    }
    const Row *found = open_first(search, *candidate, head);
    if (!find_uncovered(search, opened, &found, depth + 1)) {
        return false;
    }
    *candidate = close_first(search, found, head);
    return true;
}

static bool starts_a_row(Search *search, Rows rows, const Pattern *head) {
    search->steps_left -= (long)rows.count;
    VECTOR_EACH(row, &rows) {
        if ((*row)->first != NULL && same_head((*row)->first, head)) {
            return true;
        }
    }
    return false;
}

// Makes `head` the nth that its type has, if there are that many.
static bool choose_head(Search *search, Pattern *head, uint32_t n) {
    if (head->kind == PATTERN_CONSTRUCTOR && is_open_ended(head->constructor)) {
        head->kind = PATTERN_ANY; // some other exception, or length
    } else if (head->kind == PATTERN_CONSTANT && head->constant.form == WRITTEN_AS_CHARACTER) {
        head->constant.small = (int32_t)('a' + n) & UINT8_MAX;
        return n <= UINT8_MAX && search->steps_left > 0;
    } else if (head->kind == PATTERN_CONSTRUCTOR) {
        const TypeConstructor *owner = head->constructor->owner;
        if (n == owner->constructor_count) {
            return false;
        }
        head->constructor = &owner->constructors[n];
    } else if (head->kind == PATTERN_CONSTANT && head->constant.kind == CONSTANT_STRING) {
        head->constant.bytes = memset(arena_allocate(&search->arena, n + 1), 'a', n);
        head->constant.length = n;
    } else if (head->kind == PATTERN_CONSTANT) {
        head->constant =
            (Constant){CONSTANT_SMALL, .small = (int32_t)n, .form = head->constant.form};
    }
    return search->steps_left > 0 && (head->kind != PATTERN_TUPLE || n == 0);
}

static void add_choices(Search *search, Rows *rows, const Row *row) {
    if (row->first == NULL || row->first->kind != PATTERN_OR) {
        VECTOR_PUSH_IN(&search->arena, rows, row);
        return;
    }
    VECTOR_EACH(choice, &row->first->items) {
        add_choices(search, rows, prepend(search, *choice, row->rest));
    }
}

// A row that starts with an or-pattern becomes one for each alternative.
static Rows spread_choices(Search *search, Rows rows) {
    bool has_choice = false;
    VECTOR_EACH(row, &rows) {
        has_choice |= (*row)->first != NULL && (*row)->first->kind == PATTERN_OR;
    }
    Rows spread = {0};
    for (size_t i = 0; has_choice && i < rows.count; i++) {
        add_choices(search, &spread, rows.items[i]);
    }
    return has_choice ? spread : rows;
}

// On success, narrows the candidate to values that none of the rows match.
static bool find_uncovered(Search *search, Rows rows, const Row **candidate, uint32_t depth) {
    search->steps_left = depth > search->max_depth ? 0 : search->steps_left - (long)rows.count;
    if (rows.count == 0 || *candidate == NULL || search->steps_left <= 0) {
        return rows.count == 0;
    }
    rows = spread_choices(search, rows);
    if ((*candidate)->first != NULL && (*candidate)->first->kind == PATTERN_OR) {
        Rows choices = spread_choices(search, (Rows){candidate, 1, 1});
        VECTOR_EACH(choice, &choices) {
            if (find_uncovered(search, rows, choice, depth + 1)) {
                *candidate = *choice;
                return true;
            }
        }
        return false;
    }
    if ((*candidate)->first != NULL) {
        return find_with_head(search, rows, candidate, (*candidate)->first, depth);
    }
    Pattern head = {.kind = PATTERN_ANY};
    VECTOR_EACH(row, &rows) {
        head = (*row)->first ? *(*row)->first : head;
    }
    // If some head starts no row, it is the only one that need be tried.
    for (uint32_t n = 0; choose_head(search, &head, n); n++) {
        if (head.kind == PATTERN_ANY || !starts_a_row(search, rows, &head)) {
            head.argument = NULL;
            return find_with_head(search, rows, candidate, &head, depth);
        }
    }
    for (uint32_t n = 0; choose_head(search, &head, n); n++) {
        if (find_with_head(search, rows, candidate, &head, depth)) {
            return true;
        }
    }
    return false;
}

static void print_case(Text *text, const Pattern *pattern, bool is_atomic, int depth);

static void print_items(Text *text, const Pattern *tuple, const char *opening, const char *closing,
                        int depth) {
    text_append(text, opening);
    for (size_t i = 0; i < tuple->items.count; i++) {
        text_append(text, i > 0 ? ", " : "");
        if (tuple->labels != NULL) {
            text_format(text, "%s = ", tuple->labels[i].name->text);
        }
        print_case(text, tuple->items.items[i], false, depth + 1);
    }
    text_append(text, closing);
}

static void print_constant(Text *text, const Constant *constant) {
    text_append(text, constant->form == WRITTEN_AS_WORD ? "0w" : "");
    if (constant->form == WRITTEN_AS_CHARACTER) {
        text_append(text, "#\"");
        append_escaped(text, (uint8_t)constant->small);
        text_append(text, "\"");
    } else if (constant->kind == CONSTANT_SMALL) {
        text_format(text, "%s%d", constant->small < 0 ? "~" : "", abs(constant->small));
    } else {
        text_format(text, constant->kind == CONSTANT_STRING ? "\"%s\"" : "%s", constant->bytes);
    }
}

static void print_case(Text *text, const Pattern *pattern, bool is_atomic, int depth) {
    if (pattern == NULL || depth > MAX_SHOWN_DEPTH) {
        text_append(text, pattern ? "..." : "_");
    } else if (pattern->kind == PATTERN_TUPLE) {
        print_items(text, pattern, pattern->labels ? "{" : "(", pattern->labels ? "}" : ")", depth);
    } else if (pattern->kind == PATTERN_CONSTANT) {
        print_constant(text, &pattern->constant);
    } else if (pattern->constructor->representation == REPRESENT_VECTOR &&
               pattern->argument != NULL) {
        print_items(text, pattern->argument, "#[", "]", depth);
    } else if (pattern->constructor->argument == NULL) {
        text_append(text, pattern->constructor->name->text);
    } else {
        const Symbol *name = pattern->constructor->name;
        const Pattern *argument = pattern->argument;
        bool is_infix =
            name->fixity.kind != FIXITY_NONFIX && (!argument || part_count(argument) == 2);
        text_append(text, is_atomic ? "(" : "");
        if (is_infix) {
            print_case(text, argument ? argument->items.items[0] : NULL, true, depth + 1);
            argument = argument ? argument->items.items[1] : NULL;
        }
        text_format(text, "%s%s ", is_infix ? " " : "", name->text);
        print_case(text, argument, !is_infix, depth + 1);
        text_append(text, is_atomic ? ")" : "");
    }
}

// The message is in the reporter.
static void complain(Checker *checker, Search *search, MatchCheck check, Span span) {
    switch (checker->match_checks.levels[check]) {
    case CHECK_WARNS:
        warn_at(checker->reporter, span, "%s", "");
        break;
    case CHECK_FAILS:
        arena_free(&search->arena);
        fail_at(checker->reporter, span, "%s", "");
    case CHECK_IS_OFF:
        text_truncate(&checker->reporter->message, 0);
        break;
    }
}

static void warn_if_missing(Checker *checker, Search *search, Rows rows, size_t width, Span span,
                            MatchCheck check) {
    const Row *missing = NULL;
    for (size_t i = 0; i < width; i++) {
        missing = prepend(search, NULL, missing);
    }
    if (find_uncovered(search, rows, &missing, 0)) {
        Text *message = &checker->reporter->message;
        text_format(message, "This %s is not exhaustive\nA missing case is:",
                    check == CHECK_MISSING_CASE ? "match" : "binding");
        for (; missing != NULL; missing = missing->rest) {
            text_append(message, " ");
            print_case(message, missing->first, width > 1, 0);
        }
        complain(checker, search, check, span);
    }
}

static Search new_search(const Checker *checker) {
    return (Search){.max_depth = checker->reporter->max_nesting, .steps_left = MAX_STEPS};
}

// Looks for a variable that stands where the later pattern has a constructor, and is spelt nearly
// as one of that type is.
static bool explain_misspelling(Text *message, const Pattern *earlier, const Pattern *later) {
    if (earlier->kind == PATTERN_VARIABLE && later->kind == PATTERN_CONSTRUCTOR) {
        const TypeConstructor *owner = later->constructor->owner;
        const Symbol *name = earlier->variable->name;
        size_t limit = likely_slips(name);
        for (uint32_t i = 0; limit > 0 && i < owner->constructor_count; i++) {
            const char *meant = owner->constructors[i].name->text;
            if (owner->constructors[i].name != name &&
                spelling_distance(name->text, meant, limit) <= limit) {
                text_format(message, "\n%s is a variable, which matches anything. Did you mean %s?",
                            name->text, meant);
                return true;
            }
        }
    }
    if (earlier->kind == PATTERN_TUPLE && same_head(earlier, later)) {
        for (size_t i = 0; i < earlier->items.count; i++) {
            if (explain_misspelling(message, earlier->items.items[i], later->items.items[i])) {
                return true;
            }
        }
    }
    return earlier->kind == PATTERN_CONSTRUCTOR && later->kind == PATTERN_CONSTRUCTOR &&
           earlier->constructor == later->constructor && earlier->argument != NULL &&
           explain_misspelling(message, earlier->argument, later->argument);
}

// The last of the rules is the redundant one.
static void suggest_constructor(Checker *checker, Rules rules) {
    const Pattern *redundant = VECTOR_POP(&rules).patterns.items[0];
    VECTOR_EACH(rule, &rules) {
        if (explain_misspelling(&checker->reporter->message, rule->patterns.items[0], redundant)) {
            return;
        }
    }
}

// A last rule makes no other redundant, so only its capital gives away a misspelt constructor.
static void suspect_last_rule(Checker *checker, Rules rules) {
    const Pattern *last = VECTOR_POP(&rules).patterns.items[0];
    if (last->kind != PATTERN_VARIABLE || !isupper((uint8_t)last->variable->name->text[0])) {
        return;
    }
    Text advice = {0};
    VECTOR_EACH(rule, &rules) {
        if (explain_misspelling(&advice, last, rule->patterns.items[0])) {
            warn_at(checker->reporter, last->span, "%s", advice.bytes + strlen("\n"));
            break;
        }
    }
    text_free(&advice);
}

static void warn_about_rules(Checker *checker, const Obligation *obligation,
                             bool must_be_exhaustive, MatchCheck redundancy) {
    Search search = new_search(checker);
    Rows rows = {0};
    VECTOR_EACH(rule, &obligation->rules) {
        VECTOR_PUSH_IN(&search.arena, &rows, row_of(&search, rule->patterns));
    }
    const Rule *rules = obligation->rules.items;
    if (must_be_exhaustive) {
        warn_if_missing(checker, &search, rows, rules[0].patterns.count, obligation->span,
                        CHECK_MISSING_CASE);
    }
    for (size_t i = 1; i < rows.count; i++) {
        const Row *candidate = rows.items[i];
        if (!find_uncovered(&search, (Rows){rows.items, i, i}, &candidate, 0) &&
            search.steps_left > 0) {
            Span span =
                span_join(rules[i].patterns.items[0]->span, VECTOR_LAST(&rules[i].patterns)->span);
            text_append(&checker->reporter->message,
                        "This rule is redundant: the earlier ones match all that it does");
            suggest_constructor(checker, (Rules){obligation->rules.items, i + 1, i + 1});
            complain(checker, &search, redundancy, span);
        }
    }
    arena_free(&search.arena);
}

void warn_about_match(Checker *checker, const Obligation *obligation) {
    warn_about_rules(checker, obligation, checker->policies->match_warnings, CHECK_REDUNDANT_RULE);
    if (checker->policies->standard_types) {
        suspect_last_rule(checker, obligation->rules);
    }
}

void warn_about_handler(Checker *checker, const Obligation *obligation) {
    warn_about_rules(checker, obligation, false, CHECK_REDUNDANT_HANDLER);
}

void warn_about_binding(Checker *checker, const Obligation *obligation) {
    Search search = new_search(checker);
    const Row *row = prepend(&search, obligation->pattern, NULL);
    warn_if_missing(checker, &search, (Rows){&row, 1, 1}, 1, obligation->pattern->span,
                    CHECK_MISSING_BINDING);
    arena_free(&search.arena);
    if (checker->policies->bindings_need_variables &&
        pattern_variables(checker->arena, obligation->pattern).count == 0) {
        warn_at(checker->reporter, obligation->pattern->span, "This binding has no variable");
    }
}
