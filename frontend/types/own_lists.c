// Brackets abbreviate `::` and `nil`, which a program may declare for a list type of its own. The
// library's functions still need the library's lists, so that is what brackets usually make.
#include "frontend/types/inference.h"

static bool has_own_lists(Checker *checker) {
    SymbolTable *symbols = checker->types.symbols;
    const Constructor *nil = find_constructor(checker, symbol_named(symbols, "nil"));
    const Constructor *cons = find_constructor(checker, symbol_named(symbols, "::"));
    return nil != NULL && cons != NULL && nil->owner == cons->owner &&
           cons->owner != checker->types.builtins[BUILTIN_LIST];
}

// A departure holds until the next, since the brackets of one phrase are mostly of one kind.
bool brackets_are_own(Checker *checker, Span span) {
    if (!checker->policies->brackets_may_be_own || !has_own_lists(checker)) {
        return false;
    }
    if (span.start != checker->latest_brackets) {
        checker->latest_brackets = span.start;
        checker->owns_brackets ^= readings_depart(checker->reporter->readings, span.start);
    }
    return checker->owns_brackets;
}

Symbol *bracket_constructor(Checker *checker, const char *name, Span span) {
    SymbolTable *symbols = checker->types.symbols;
    return brackets_are_own(checker, span) ? symbol_named(symbols, name)
                                           : symbol_hidden(symbols, name);
}
