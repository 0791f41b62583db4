#include "frontend/repl/help_lines.h"

#include "lib/ml/library.h"

static const char TOP_LEVEL[] = "top", GAP[] = "  ";

// What a line starts with, unless it is about values.
static const char *const space_words[SPACE_COUNT] = {[SPACE_TYPE] = "type ",
                                                     [SPACE_EXCEPTION] = "exception ",
                                                     [SPACE_MODULE] = "structure ",
                                                     [SPACE_SIGNATURE] = "signature ",
                                                     [SPACE_FUNCTOR] = "functor "};

typedef struct {
    const char *section, *name;
    NameSpace space;
} Key;

static bool has_word(const char *words, const char *end, const char *word) {
    for (size_t length; words < end; words += length + 1) {
        length = MIN(strcspn(words, " "), (size_t)(end - words));
        if (length == strlen(word) && memcmp(words, word, length) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_about(const char *line, const char *gap, Key key) {
    for (NameSpace space = 0; space < SPACE_COUNT; space++) {
        const char *word = space_words[space];
        if (word != NULL && strncmp(line, word, strlen(word)) == 0) {
            return key.space == space && has_word(line + strlen(word), gap, key.name);
        }
    }
    return key.space == SPACE_VALUE && has_word(line, gap, key.name);
}

static const char *find_in_file(const char *line, Key key, Arena *arena) {
    bool in_section = false;
    for (const char *end; (end = strchr(line, '\n')) != NULL; line = end + 1) {
        if (*line == '[') {
            in_section = has_word(line + 1, end - 1, key.section);
            continue;
        }
        const char *gap = in_section ? memmem(line, (size_t)(end - line), GAP, strlen(GAP)) : NULL;
        if (gap != NULL && is_about(line, gap, key)) {
            const char *text = gap + strspn(gap, " ");
            return arena_string(arena, text, (size_t)(end - text));
        }
    }
    return NULL;
}

// A dialect has help/NAME.txt, and may have more in help/NAME/.
static const char *find_line(const Session *session, Key key, Arena *arena) {
    const char *stem = arena_format(arena, "help/%s", session->options.dialect->name), *line = NULL;
    for (uint32_t i = 0; line == NULL && i < library_source_count; i++) {
        LibrarySource file = library_source(i);
        if (strncmp(file.path, stem, strlen(stem)) == 0 && strchr("./", file.path[strlen(stem)])) {
            line = find_in_file(file.text, key, arena);
        }
    }
    return line;
}

// NULL unless it is a structure whose signature is the library's.
static const char *library_signature(const Member *member, Arena *arena) {
    const Symbol *name = family_of(&member->binding);
    return name != NULL && (member->is_library || name->bindings[SPACE_SIGNATURE] == NULL)
               ? public_signature(name, arena)
               : NULL;
}

// The section of a structure's members may be named by its signature, its path, or any end of
// that, in which the name of an outer structure may be replaced by its signature too.
static const char *find_under(const Session *session, const Member *owner, const char *tail,
                              Key key, Arena *arena) {
    const char *heads[] = {owner->is_library ? owner->binding.name->text : NULL,
                           library_signature(owner, arena)};
    const char *path = arena_format(arena, ".%s%s", owner->binding.name->text, tail);
    const char *line = owner->owner ? find_under(session, owner->owner, path, key, arena) : NULL;
    for (size_t i = 0; line == NULL && i < COUNT_OF(heads); i++) {
        if (heads[i] != NULL) {
            key.section = arena_format(arena, "%s%s", heads[i], tail);
            line = find_line(session, key, arena);
        }
    }
    return line;
}

const char *help_line(Session *session, const Member *member, Arena *arena) {
    Key key = {TOP_LEVEL, member->binding.name->text, binding_space(member->binding.kind)};
    const char *line = member->owner != NULL ? find_under(session, member->owner, "", key, arena)
                       : member->is_library  ? find_line(session, key, arena)
                                             : NULL;
    const char *signature = library_signature(member, arena);
    return line == NULL && signature != NULL
               ? find_line(session, (Key){TOP_LEVEL, signature, SPACE_SIGNATURE}, arena)
               : line;
}
