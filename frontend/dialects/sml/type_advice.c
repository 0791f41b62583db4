#include "frontend/dialects/sml/type_advice.h"

enum { MAX_NAME = 40, MAX_COMPARED_DEPTH = 4 };

// ---- What is at the site

static const char *text_at(const Checker *checker, Span span) {
    return checker->reporter->source->text.bytes + span.start;
}

// Of what is applied; or "the function" if that is no name.
static const char *function_name(const Checker *checker, const Site *site) {
    Span span = head_of(site->function)->span;
    const char *text = text_at(checker, span);
    size_t length = span.end - span.start;
    bool is_name = length <= MAX_NAME && strcspn(text, " \n(") >= length;
    return is_name ? arena_string(checker->arena, text, length) : "the function";
}

static bool is_operand(const Site *site) {
    return site->kind == SITE_ARGUMENT && site->item != 0 &&
           site->function->span.start > site->context.start &&
           site->function->kind != EXPRESSION_APPLY &&
           site->function->span.end < site->context.end &&
           (site->item == 1) == (site->blame.start < site->function->span.start) &&
           site->item <= 2 && resolve(site->function_type->arguments[0])->count == 2;
}

static bool is_applying(const Checker *checker, const Site *site, const char *names) {
    if (site->kind != SITE_ARGUMENT) {
        return false;
    }
    return strstr(names, arena_format(checker->arena, " %s ", function_name(checker, site))) !=
           NULL;
}

void sml_headline(Checker *checker, const Site *site) {
    static const char *const headlines[] = {
        [SITE_OTHER] = "This does not have the type that is needed here",
        [SITE_CONDITION] = "This condition is not a bool",
        [SITE_BRANCH] = "The branches of this if have different types",
        [SITE_PATTERN] = "This pattern does not fit the type of what it is to match",
        [SITE_RESULT] = "This result does not have the type of the others",
        [SITE_ELEMENT] = "This element does not have the type of those before it",
        [SITE_ANNOTATED] = "This does not have the type that is required of it",
        [SITE_BOUND] = "This value does not fit its pattern",
        [SITE_CONSTRUCTED] = "This pattern does not fit the argument of its constructor",
        [SITE_SELECTED] = "This is not a record that has the field selected",
        [SITE_RAISED] = "This is raised, but is not an exception",
    };
    Text *message = &checker->reporter->message;
    if (site->kind == SITE_FUNCTION && site->function->kind == EXPRESSION_APPLY) {
        text_format(message, "Too many arguments are given to %s", function_name(checker, site));
    } else if (site->kind == SITE_FUNCTION) {
        text_append(message, "This is given an argument, but is not a function");
    } else if (is_operand(site)) {
        text_format(message, "The %s operand of %s has the wrong type",
                    site->item == 1 ? "left" : "right", function_name(checker, site));
    } else if (site->kind == SITE_ARGUMENT) {
        text_format(message, "This argument of %s has the wrong type",
                    function_name(checker, site));
    } else {
        text_append(message, headlines[site->kind]);
    }
}

// ---- Types

static uint8_t classes_of(Type *type) {
    type = resolve(type);
    if (type->kind == TYPE_VARIABLE) {
        return type->classes;
    }
    return type->kind == TYPE_NAMED && type->constructor->scalar ? type->constructor->scalar->class
                                                                 : 0;
}

static bool is_named(Type *type, const char *name) {
    type = resolve(type);
    return type->kind == TYPE_NAMED && strcmp(type->constructor->name->text, name) == 0;
}

// A guess, which changes neither.
static bool could_match(Type *first, Type *second, int depth) {
    first = resolve(first);
    second = resolve(second);
    if (classes_of(first) != 0 && classes_of(second) != 0) {
        return (classes_of(first) & classes_of(second)) != 0;
    }
    if (first->kind == TYPE_VARIABLE || second->kind == TYPE_VARIABLE) {
        return classes_of(first->kind == TYPE_VARIABLE ? first : second) == 0 ||
               (second->kind == TYPE_VARIABLE && classes_of(second) == 0);
    }
    if (first->kind != second->kind || first->count != second->count ||
        (first->kind == TYPE_NAMED && first->constructor != second->constructor)) {
        return false;
    }
    for (uint32_t i = 0; depth < MAX_COMPARED_DEPTH && i < first->count; i++) {
        if (!could_match(first->arguments[i], second->arguments[i], depth + 1)) {
            return false;
        }
    }
    return true;
}

// Whether `outer` is a `name` of something like `inner`.
static bool wraps(Type *outer, const char *name, Type *inner) {
    return is_named(outer, name) && resolve(outer)->count == 1 &&
           could_match(resolve(outer)->arguments[0], inner, 0);
}

static uint32_t count_arrows(Type *type) {
    uint32_t count = 0;
    for (type = resolve(type); type->kind == TYPE_FUNCTION; type = resolve(type->arguments[1])) {
        count++;
    }
    return count;
}

// ---- Causes. Each of these gives NULL if it knows none.

static const char *misused_operator(Checker *checker, const Site *site) {
    uint8_t found = classes_of(site->found);
    bool is_left = site->item == 1, is_function = resolve(site->found)->kind == TYPE_FUNCTION;
    if (is_applying(checker, site, " - ") && is_left && is_function) {
        return "A negative number is written with ~, as in f ~1; - only subtracts";
    }
    if (is_applying(checker, site, " + ") &&
        (found == CLASS_STRING || is_named(site->found, "list"))) {
        return found == CLASS_STRING ? "Strings are joined by ^" : "Lists are joined by @";
    }
    if (is_applying(checker, site, " / ") && found == CLASS_INTEGER) {
        return "The operator / divides reals; integers are divided by div";
    }
    if (is_applying(checker, site, " div mod ") && found == CLASS_REAL) {
        return "The operators div and mod are for integers; reals are divided by /";
    }
    if (is_applying(checker, site, " = <> ") && found == CLASS_REAL) {
        return "Compare reals with < and >, or with Real.== (a, b)";
    }
    if (is_applying(checker, site, " = ") && !is_left && wraps(site->wanted, "ref", site->found)) {
        return "A reference is assigned by :=, and read by !";
    }
    if (is_applying(checker, site, " := ") && is_left && !is_named(site->found, "ref")) {
        return "Only a reference can be assigned: declare it as in val x = ref 0";
    }
    if (is_applying(checker, site, " :: ") && !is_left &&
        is_named(resolve(site->wanted)->arguments[0], "list")) {
        return "The operator :: puts one element in front of a list; two lists are joined by @";
    }
    if (is_applying(checker, site, " @ ") && !is_named(site->found, "list")) {
        return "The operator @ joins two lists; put an element in brackets, or in front with ::";
    }
    return NULL;
}

static const char *misgrouped_arguments(Checker *checker, const Site *site) {
    Type *wanted = resolve(site->wanted), *found = resolve(site->found);
    if (site->kind != SITE_ARGUMENT || site->item != 0) {
        return NULL;
    }
    const char *name = function_name(checker, site);
    if (is_tuple(wanted) && is_tuple(found) && wanted->count != found->count) {
        return arena_format(checker->arena, "It takes %u values, and is given %u", wanted->count,
                            found->count);
    }
    if (is_tuple(wanted) && wanted->count > 1 && found->kind != TYPE_RECORD &&
        could_match(wanted->arguments[0], found, 0)) {
        return arena_format(checker->arena,
                            "Its arguments go together in one tuple, as in %s (a, b)", name);
    }
    if (is_tuple(found) && found->count > 1 && count_arrows(site->function_type) > 1 &&
        wanted->kind != TYPE_RECORD) {
        return arena_format(checker->arena,
                            "It is curried, so its arguments come one by one, as in %s a b", name);
    }
    return NULL;
}

static const char *missing_step(const Site *site) {
    Type *wanted = resolve(site->wanted), *found = resolve(site->found);
    if (wraps(found, "ref", wanted)) {
        return "This is a reference: its contents are read by !";
    }
    if (wraps(found, "option", wanted)) {
        return "This is an option, which may be NONE: take it apart with case, or valOf";
    }
    if (wraps(wanted, "option", found)) {
        return "An option is needed: put SOME in front";
    }
    if (found->kind == TYPE_FUNCTION && could_match(wanted, found->arguments[1], 0)) {
        return site->kind == SITE_ARGUMENT && site->item == 0
                   ? "This function lacks its argument, or the two need parentheses: f (g x), not "
                     "f g x"
                   : "This function lacks an argument";
    }
    return NULL;
}

static const char *missing_conversion(const Site *site) {
    static const struct {
        uint8_t wanted, found;
        const char *advice;
    } conversions[] = {
        {CLASS_REAL, CLASS_INTEGER,
         "An int never becomes a real by itself: write 1.0, or use the function real"},
        {CLASS_INTEGER, CLASS_REAL,
         "Integers and reals do not mix: convert with real, or with floor or round"},
        {CLASS_STRING, CLASS_INTEGER, "An int becomes a string by Int.toString"},
        {CLASS_STRING, CLASS_REAL, "A real becomes a string by Real.toString"},
        {CLASS_STRING, CLASS_CHARACTER, "A char becomes a string by str"},
        {CLASS_CHARACTER, CLASS_STRING, "A character is written with a #, as in #\"a\""},
        {CLASS_INTEGER, CLASS_CHARACTER, "The code of a character is given by ord"},
    };
    for (size_t i = 0; i < COUNT_OF(conversions); i++) {
        if (classes_of(site->wanted) == conversions[i].wanted &&
            classes_of(site->found) == conversions[i].found) {
            return conversions[i].advice;
        }
    }
    if (is_named(site->wanted, "list") && classes_of(site->found) == CLASS_STRING) {
        return "A string is not a list: its length is size, and explode gives its characters";
    }
    return site->kind == SITE_CONDITION && classes_of(site->found) == CLASS_INTEGER
               ? "A number is not true or false: compare it, as in n <> 0"
               : NULL;
}

static bool is_frozen(Type *type) {
    type = resolve(type);
    return type->kind == TYPE_NAMED && type->constructor->name->text[0] == '_';
}

static bool calls_restricted(const Site *site) {
    const Expression *head = site->kind == SITE_ARGUMENT ? head_of(site->function) : NULL;
    return head != NULL && head->kind == EXPRESSION_VARIABLE && head->variable->is_restricted;
}

static const char *limit_of_polymorphism(const Checker *checker, const Site *site) {
    const Clash *clash = &checker->types.clash;
    const Type *wanted = resolve(clash->wanted), *found = resolve(clash->found);
    if (clash->kind == CLASH_CIRCULAR) {
        return "The one would have to contain the other; is there a :: for an @, or a missing "
               "argument?";
    }
    if (is_frozen(clash->wanted) || is_frozen(clash->found) || calls_restricted(site)) {
        return "By the value restriction, what a call returns cannot be polymorphic\n"
               "Give its declaration a type, or if it is a function, an argument";
    }
    return clash->kind == CLASH_SHAPE && ((wanted->flags | found->flags) & TYPE_RIGID)
               ? "A type variable that is written out stands for every type, so cannot be any one "
                 "of them"
               : NULL;
}

// Whether the rule that is blamed is laid out as one of a match further out.
static bool is_outdented(const Checker *checker, const Site *site) {
    const Source *source = checker->reporter->source;
    const char *text = source->text.bytes;
    const char *line = memrchr(text, '\n', site->blame.start),
               *opening = memrchr(text, '\n', site->context.start);
    long margin = margin_at(source, site->blame.start);
    return site->kind == SITE_PATTERN && line != opening && line[1 + margin] == '|' &&
           strncmp(text + site->context.start, "case", strlen("case")) == 0 &&
           margin <= margin_at(source, site->context.start) &&
           memmem(opening ? opening : text,
                  (size_t)(text + site->context.start - (opening ? opening : text)), "=>",
                  2) != NULL;
}

static const char *misplaced_text(const Checker *checker, const Site *site) {
    if (is_outdented(checker, site)) {
        return "This rule belongs to the inner case; if it is meant for the outer, put the inner "
               "in parentheses";
    }
    return site->kind == SITE_FUNCTION && site->function->kind != EXPRESSION_APPLY &&
                   checker->types.clash.kind != CLASH_CIRCULAR
               ? "Is an operator, a comma or a semicolon missing after it?"
               : NULL;
}

void sml_advise_on_clash(Checker *checker, const Site *site) {
    const char *advice = misplaced_text(checker, site);
    advice = advice ? advice : limit_of_polymorphism(checker, site);
    advice = advice ? advice : misused_operator(checker, site);
    advice = advice ? advice : misgrouped_arguments(checker, site);
    advice = advice ? advice : missing_step(site);
    advice = advice ? advice : missing_conversion(site);
    if (advice != NULL) {
        text_format(&checker->reporter->message, "\n%s", advice);
    }
}
