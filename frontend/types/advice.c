#include "frontend/types/advice.h"

const char *advice_on_word(const ForeignWord *words, const Symbol *name) {
    while (words->word != NULL && strcmp(words->word, name->text) != 0) {
        words++;
    }
    return words->advice;
}

const Expression *head_of(const Expression *function) {
    while (function->kind == EXPRESSION_APPLY) {
        function = function->apply.function;
    }
    return function;
}
