#include "frontend/repl/completion.h"

#include "frontend/session/monitor.h"

#include <ctype.h>

static const char USE[] = "use";

static void offer(Words *words, const char *word, const char *prefix) {
    if (strncmp(word, prefix, strlen(prefix)) == 0) {
        VECTOR_PUSH(words, word);
    }
}

void complete_name(const Session *session, const char *prefix, Words *words) {
    VECTOR_EACH(binding, &session->checker.scope.stack) {
        if (!symbol_is_hidden((*binding)->name)) {
            offer(words, (*binding)->name->text, prefix);
        }
    }
    for (const char *const *word = session->lexicon.syntax->lexer.reserved; *word; word++) {
        offer(words, *word, prefix);
    }
    offer(words, MONITOR_COMMAND, prefix);
}

bool follows_use(const char *line, size_t place) {
    while (place > 0 && (isspace((uint8_t)line[place - 1]) || line[place - 1] == '(')) {
        place--;
    }
    size_t start = place;
    while (start > 0 && (isalnum((uint8_t)line[start - 1]) || strchr("_'", line[start - 1]))) {
        start--;
    }
    return place - start == strlen(USE) && memcmp(line + start, USE, strlen(USE)) == 0;
}
