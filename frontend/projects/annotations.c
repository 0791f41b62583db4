// The annotations of ML Basis files, such as "nonexhaustiveMatch ignore".
#include "frontend/projects/load.h"

static const struct {
    const char *name;
    unsigned extensions;
} ALLOWANCES[] = {
    {"allowDoDecls", EXTENSION_DO},
    {"allowExtendedConsts", EXTENSION_NUMBERS | EXTENSION_TEXT},
    {"allowExtendedNumConsts", EXTENSION_NUMBERS},
    {"allowExtendedTextConsts", EXTENSION_TEXT},
    {"allowLineComments", EXTENSION_LINE_COMMENTS},
    {"allowOptBar", EXTENSION_FIRST_BAR},
    {"allowOptSemicolon", EXTENSION_LAST_SEMICOLON},
    {"allowOrPats", EXTENSION_OR_PATTERNS},
    {"allowRecordPunExps", EXTENSION_PUNS},
    {"allowSigWithtype", EXTENSION_SIGNATURE_WITHTYPE},
    {"allowSuccessorML", EXTENSIONS_OF_SUCCESSOR},
    {"allowVectorExps", EXTENSION_VECTORS},
    {"allowVectorExpsAndPats", EXTENSION_VECTORS},
    {"allowVectorPats", EXTENSION_VECTORS},
};

static const struct {
    const char *name;
    MatchCheck check;
} CHECKS[] = {
    {"nonexhaustiveBind", CHECK_MISSING_BINDING},
    {"nonexhaustiveMatch", CHECK_MISSING_CASE},
    {"redundantMatch", CHECK_REDUNDANT_RULE},
    {"redundantRaise", CHECK_REDUNDANT_HANDLER},
};

// These ask for what is done anyway.
static const char *const SATISFIED[] = {
    "allowFFI false",
    "forceUsed",
    "nonexhaustiveExnBind default",
    "nonexhaustiveExnMatch default",
    "nonexhaustiveExnRaise ignore",
    "nonexhaustiveRaise ignore",
    "redundantBind ignore",
    "redundantBind warn",
    "sequenceNonUnit ignore",
    "valrecConstr warn",
    "warnUnused false",
};

// Whether the text is these words, however they are spaced.
static bool says(const char *text, const char *words, const char *last) {
    for (const char *const *part = (const char *[]){words, last, NULL}; *part != NULL; part++) {
        for (const char *word = *part; *word != '\0'; word += strspn(word, " ")) {
            text += strspn(text, " \t");
            size_t length = strcspn(word, " ");
            if (strcspn(text, " \t") != length || strncmp(text, word, length) != 0) {
                return false;
            }
            text += length;
            word += length;
        }
    }
    return text[strspn(text, " \t")] == '\0';
}

// False if it has no meaning here.
static bool interpret(const char *text, MatchChecks *checks, unsigned *allowed) {
    static const char *const levels[] = {
        [CHECK_WARNS] = "warn", [CHECK_FAILS] = "error", [CHECK_IS_OFF] = "ignore"};
    text += strncmp(text, "mlton:", strlen("mlton:")) == 0 ? strlen("mlton:") : 0;
    for (size_t i = 0; i < COUNT_OF(ALLOWANCES); i++) {
        bool allows = says(text, ALLOWANCES[i].name, "true");
        if (allows || says(text, ALLOWANCES[i].name, "false")) {
            unsigned extensions = ALLOWANCES[i].extensions;
            *allowed = allows ? *allowed | extensions : *allowed & ~extensions;
            return true;
        }
    }
    for (size_t i = 0; i < COUNT_OF(CHECKS); i++) {
        for (CheckLevel level = 0; level < COUNT_OF(levels); level++) {
            if (says(text, CHECKS[i].name, levels[level])) {
                checks->levels[CHECKS[i].check] = level;
                return true;
            }
        }
    }
    bool is_satisfied = false;
    for (size_t i = 0; i < COUNT_OF(SATISFIED); i++) {
        is_satisfied |= says(text, SATISFIED[i], NULL);
    }
    return is_satisfied;
}

void check_annotation(Load *load, const BuildFile *file, Name annotation) {
    if (!interpret(annotation.symbol->text, &(MatchChecks){0}, &(unsigned){0}) &&
        table_insert(load->ignored_annotations, (uintptr_t)annotation.symbol)->number++ == 0) {
        warn_at(reporter_for(load, file), annotation.span,
                "The annotation \"%s\" does not apply here, and is ignored",
                annotation.symbol->text);
    }
}

void apply_annotation(Session *session, Name annotation) {
    interpret(annotation.symbol->text, &session->checker.match_checks, &session->lexicon.allowed);
}
