#include "frontend/repl/completion.h"

#include "frontend/repl/commands.h"
#include "frontend/session/monitor.h"

#include <ctype.h>
#include <dirent.h>

typedef struct {
    Session *session;
    const char *prefix;
    Arena *arena;
    Words *words;
} Completion;

static void offer(void *context, const char *word) {
    const Completion *completion = context;
    if (strncmp(word, completion->prefix, strlen(completion->prefix)) == 0) {
        VECTOR_PUSH(completion->words, word);
    }
}

static size_t start_of_name(const char *line, size_t place, const char *marks) {
    while (place > 0 && (isalnum((uint8_t)line[place - 1]) || strchr(marks, line[place - 1]))) {
        place--;
    }
    return place;
}

// The word before this place, past any of the separators. Moves the place to its start.
static bool takes_word_back(const char *line, size_t *place, const char *separators,
                            const char *word) {
    size_t end = *place;
    while (end > 0 && strchr(separators, line[end - 1]) != NULL) {
        end--;
    }
    *place = start_of_name(line, end, "_'");
    return end - *place == strlen(word) && memcmp(line + *place, word, strlen(word)) == 0;
}

bool follows_use(const char *line, size_t place) {
    return takes_word_back(line, &place, " \t\n(", "use");
}

// One `import` or `includes` may name several modules.
static bool follows_import(const char *line, size_t place) {
    for (size_t later = SIZE_MAX; place < later;) {
        size_t other = later = place;
        if (takes_word_back(line, &place, " \t", "import") ||
            takes_word_back(line, &other, " \t", "includes")) {
            return true;
        }
    }
    return false;
}

static void offer_compiled_modules(Completion *completion, const char *path) {
    DIR *folder = opendir(path);
    if (folder == NULL) {
        return;
    }
    for (const struct dirent *file; (file = readdir(folder)) != NULL;) {
        const char *dot = strrchr(file->d_name, '.');
        if (dot != NULL && strcmp(dot, ".fam") == 0) {
            offer(completion,
                  arena_string(completion->arena, file->d_name, (size_t)(dot - file->d_name)));
        }
    }
    closedir(folder);
}

static void offer_modules(Completion *completion, Words built_in) {
    VECTOR_EACH(module, &built_in) {
        offer(completion, *module);
    }
    const char *path = getenv("FAM_PATH");
    char *folders = arena_format(completion->arena, ".:%s", path != NULL ? path : "");
    while (built_in.count > 0 && folders != NULL) {
        offer_compiled_modules(completion, strsep(&folders, ":"));
    }
}

// False if the name has none. A module is not looked into, since finding one can fail.
static bool offer_members(Completion *completion, const char *name, Words modules) {
    if (modules.count > 0 || !isalpha((uint8_t)*name)) {
        return false;
    }
    MemberList owners = members_named(completion->session, name, completion->arena);
    bool has_any = false;
    VECTOR_EACH(owner, &owners) {
        MemberList members = members_of(completion->session, owner, completion->arena);
        VECTOR_EACH(member, &members) {
            offer(completion, member->binding.name->text);
            has_any = true;
        }
    }
    return has_any;
}

// Nothing of the library is read for this.
static void offer_names(Completion *completion) {
    const Session *session = completion->session;
    const Scope *scope = &session->checker.scope;
    VECTOR_EACH(binding, &scope->stack) {
        if (!symbol_is_hidden((*binding)->name)) {
            offer(completion, (*binding)->name->text);
        }
    }
    for (NameSpace space = 0; scope->outside != NULL && space < SPACE_COUNT; space++) {
        scope->outside->list(scope->outside, space, offer, completion);
    }
    for (const char *const *word = session->lexicon.syntax->lexer.reserved; *word; word++) {
        offer(completion, *word);
    }
    offer(completion, MONITOR_COMMAND);
}

void complete_word(Session *session, const char *line, size_t start, size_t end, Arena *arena,
                   Words *words) {
    Completion completion = {session, arena_string(arena, line + start, end - start), arena, words};
    Words modules = library_modules(session, arena);
    size_t margin = strspn(line, " \t"), path = start_of_name(line, start, "_'.");
    bool is_command = line[margin] == ':';
    if (is_command && start == margin + 1) {
        list_commands(offer, &completion);
    } else if (modules.count > 0 && follows_import(line, start)) {
        offer_modules(&completion, modules);
    } else if (path == start ||
               !offer_members(&completion, arena_string(arena, line + path, start - 1 - path),
                              modules)) {
        offer_names(&completion);
        offer_modules(&completion, is_command ? modules : (Words){0});
    }
}
