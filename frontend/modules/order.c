// Only tokens are looked at: a file may not parse without the fixities of those before it, and its
// errors are for the compiler to report.
#include "frontend/modules/order.h"

#include <sys/stat.h>

typedef VECTOR(const Symbol *) Symbols;

typedef struct File {
    const char *path;
    Symbols defines, imports; // the latter, of other files
    bool has_program;         // phrases that define no module
    enum { WAITING, PLACING, PLACED } state;
} File;

typedef struct {
    Arena arena;
    Lexicon lexicon;
    VECTOR(File) files;
    Table scanned; // the files that the current one has used, by inode
    const char **next_path;
    Text *problem;
} Ordering;

static bool is_among(const Symbols *symbols, const Symbol *wanted) {
    VECTOR_EACH(symbol, symbols) {
        if (*symbol == wanted) {
            return true;
        }
    }
    return false;
}

// ---- What a file defines and imports

static bool is_keyword(const Token *token, const char *word) {
    return token->kind == TOKEN_RESERVED && token_is(token, word);
}

// NULL if the token could not name a module.
static const Symbol *name_in(Lexer *lexer, const Token *token) {
    if (token_is_string(token)) {
        return symbol_named(lexer->symbols, token->constant.bytes);
    }
    return token->kind == TOKEN_NAME ? token->symbol : NULL;
}

static int depth_change(const Syntax *syntax, const Token *token) {
    for (const Bracket *bracket = syntax->brackets; bracket->opening != NULL; bracket++) {
        if (is_keyword(token, bracket->opening) || is_keyword(token, bracket->closing)) {
            return token_is(token, bracket->opening) ? 1 : -1;
        }
    }
    return 0;
}

static void scan_file(Ordering *ordering, File *file, const char *path);

static void scan_tokens(Ordering *ordering, File *file, Lexer *lexer) {
    Arena *arena = &ordering->arena;
    const Syntax *syntax = ordering->lexicon.syntax;
    Token keyword = {0}; // that the latest names come after
    long depth = 0;
    for (Token token; (token = lexer_next(lexer)).kind != TOKEN_END;) {
        file->has_program |=
            depth == 0 && !is_keyword(&token, "module") && !token_is(&token, syntax->terminator);
        depth += depth_change(syntax, &token);
        const Symbol *name = name_in(lexer, &token);
        if (name == NULL) {
            keyword = token_is(&token, ",") ? keyword : token;
        } else if (is_keyword(&keyword, "module")) {
            VECTOR_PUSH_IN(arena, &file->defines, name);
        } else if (is_keyword(&keyword, "use")) {
            scan_file(ordering, file, source_locate(lexer->source, name->text, arena));
        } else if ((is_keyword(&keyword, "import") || is_keyword(&keyword, "includes")) &&
                   !is_among(&file->defines, name)) {
            VECTOR_PUSH_IN(arena, &file->imports, name);
        }
    }
}

// A pipe can be read only once, so it is left for the compiler.
static void scan_file(Ordering *ordering, File *file, const char *path) {
    struct stat status;
    Source source;
    Text ignored = {0};
    if (stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
        table_insert(&ordering->scanned, status.st_ino + 1)->number++ == 0 &&
        source_read_file(&source, path, &ignored)) {
        Parser parser = parser_create(&source, &ordering->lexicon, NULL, &ordering->arena);
        parser.lexer.prompt = PROMPT_NONE;
        scan_tokens(ordering, file, &parser.lexer);
        parser_free(&parser);
        source_free(&source);
    }
    text_free(&ignored);
}

// ---- The order

static const char *last_part(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

static bool is_own_file_of_module(const File *file) {
    const char *name = last_part(file->path);
    bool is_namesake = false;
    VECTOR_EACH(module, &file->defines) {
        const char *stem = last_part((*module)->text);
        is_namesake |= strncmp(name, stem, strlen(stem)) == 0 && name[strlen(stem)] == '.';
    }
    return is_namesake && !file->has_program;
}

static bool place(Ordering *ordering, File *file);

static bool place_definers(Ordering *ordering, const File *importer, const Symbol *module) {
    VECTOR_EACH(file, &ordering->files) {
        if (file == importer || !is_among(&file->defines, module)) {
            continue;
        }
        if (file->state == PLACING) {
            text_format(ordering->problem,
                        "the files import each other in a circle: %s needs module %s of %s, which "
                        "needs it in turn",
                        importer->path, module->text, file->path);
            return false;
        }
        if (!place(ordering, file)) {
            return false;
        }
    }
    return true;
}

static bool place(Ordering *ordering, File *file) {
    if (file->state == PLACED) {
        return true;
    }
    file->state = PLACING;
    VECTOR_EACH(module, &file->imports) {
        if (!place_definers(ordering, file, *module)) {
            return false;
        }
    }
    file->state = PLACED;
    *ordering->next_path++ = file->path;
    return true;
}

// The program is named after its last file, so one that could give it a name waits for the rest.
static File *last_to_place(Ordering *ordering) {
    for (size_t i = ordering->files.count; i-- > 0;) {
        if (!is_own_file_of_module(&ordering->files.items[i])) {
            return &ordering->files.items[i];
        }
    }
    return &VECTOR_LAST(&ordering->files);
}

bool order_by_imports(const Syntax *syntax, const char **paths, size_t count, Text *problem) {
    if (count < 2) {
        return true;
    }
    Ordering ordering = {.next_path = paths, .problem = problem};
    lexicon_use_syntax(&ordering.lexicon, syntax);
    for (size_t i = 0; i < count; i++) {
        File file = {.path = paths[i]};
        scan_file(&ordering, &file, file.path);
        table_free(&ordering.scanned);
        VECTOR_PUSH_IN(&ordering.arena, &ordering.files, file);
    }
    File *last = last_to_place(&ordering);
    bool is_ordered = true;
    VECTOR_EACH(file, &ordering.files) {
        is_ordered = is_ordered && (file == last || place(&ordering, file));
    }
    is_ordered = is_ordered && place(&ordering, last);
    lexicon_free(&ordering.lexicon);
    arena_free(&ordering.arena);
    return is_ordered;
}
