// The likely cause of an unbound name.
#include "frontend/dialects/sml/type_advice.h"

static const ForeignWord values[] = {
    {"==", "Equality is written ="},
    {"!=", "Inequality is written <>"},
    {"/=", "Inequality is written <>"},
    {"&&", "Conditions are joined by andalso"},
    {"||", "Conditions are joined by orelse"},
    {"or", "Conditions are joined by orelse"},
    {"%", "The remainder is written mod"},
    {"++", "Lists are joined by @, and strings by ^"},
    {"**", "Powers are Math.pow (x, y) and IntInf.pow (n, k)"},
    {"+=", "A reference is increased as in r := !r + 1"},
    {"<-", "A reference is assigned by :=, and an array by Array.update"},
    {"//", "A comment goes between (* and *), and integers are divided by div"},
    {"True", "The booleans are true and false"},
    {"False", "The booleans are true and false"},
    {"None", "The constructors of an option are NONE and SOME"},
    {"Some", "The constructors of an option are NONE and SOME"},
    {"return", "There is no return: a function gives the value of its body"},
    {"match", "A match is written: case x of pattern => result | ..."},
    {"failwith", "An error is raised as in raise Fail \"reason\""},
    {"fst", "The parts of a tuple are #1 and #2"},
    {"snd", "The parts of a tuple are #1 and #2"},
    {"head", "The parts of a list are hd and tl"},
    {"tail", "The parts of a list are hd and tl"},
    {0},
};

static const ForeignWord types[] = {
    {"Int", "The type is int; Int is the structure of its functions"},
    {"String", "The type is string; String is the structure of its functions"},
    {"Bool", "The type is bool; Bool is the structure of its functions"},
    {"float", "The type of floating-point numbers is real"},
    {"double", "The type of floating-point numbers is real"},
    {"boolean", "The type of true and false is bool"},
    {0},
};

static const char *const usual_structures[] = {"List", "String", "Int",      "Real",   "Math",
                                               "Char", "Option", "ListPair", "TextIO", "Array"};

static void offer_member(Text *offers, const Binding *structure, const Symbol *name,
                         NameSpace space) {
    enum { MAX_LENGTH = 50 };
    if (structure != NULL && structure->kind == BINDING_STRUCTURE && offers->length < MAX_LENGTH &&
        structure_find(structure->structure, name, space) != NULL) {
        text_format(offers, "%s%s.%s", offers->length > 0 ? " or " : "", structure->name->text,
                    name->text);
    }
}

// The program's own structures come first.
static const char *find_in_structures(Checker *checker, const Symbol *name, NameSpace space) {
    const Scope *scope = &checker->scope;
    Text offers = {0};
    for (size_t i = scope_mark(scope); i-- > 0;) {
        const Binding *binding = scope->stack.items[i];
        if (binding->kind == BINDING_STRUCTURE &&
            scope_find(scope, binding->name, SPACE_MODULE) == binding) {
            offer_member(&offers, binding, name, space);
        }
    }
    for (size_t i = 0; space == SPACE_VALUE && i < COUNT_OF(usual_structures); i++) {
        if (symbol_named(checker->types.symbols, usual_structures[i])->bindings[SPACE_MODULE] ==
            NULL) {
            offer_member(
                &offers,
                scope->outside->find_private(scope->outside, usual_structures[i], SPACE_MODULE),
                name, space);
        }
    }
    const char *advice =
        offers.length > 0 ? arena_format(checker->arena, "Did you mean %s?", offers.bytes) : NULL;
    text_free(&offers);
    return advice;
}

static bool follows(const Checker *checker, Span span, const char *word) {
    size_t length = strlen(word);
    return span.start >= length &&
           strncmp(checker->reporter->source->text.bytes + span.start - length, word, length) == 0;
}

const char *sml_advise_on_unbound(Checker *checker, const Symbol *name, NameSpace space,
                                  Span span) {
    const Scope *scope = &checker->scope;
    if (name->qualifier != NULL) {
        return NULL;
    }
    if (space == SPACE_MODULE) {
        return name->bindings[SPACE_VALUE] != NULL
                   ? "That is a value, not a structure: a field is selected as in #name r"
               : scope_find(scope, name, SPACE_SIGNATURE) ? "That is a signature, not a structure"
               : scope_find(scope, name, SPACE_FUNCTOR)
                   ? "That is a functor, which must be applied to give a structure"
                   : NULL;
    }
    if (space == SPACE_VALUE && follows(checker, span, "val ")) {
        return "A function is declared with fun, not val";
    }
    const char *advice = advice_on_word(space == SPACE_TYPE ? types : values, name);
    return advice != NULL ? advice : find_in_structures(checker, name, space);
}
