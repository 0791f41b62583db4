// Reading the files of a project. A build file is read once, however many paths lead to it.
#include "frontend/projects/load.h"

#include <limits.h>
#include <strings.h>

Table *new_table(Load *load) {
    VECTOR_PUSH_IN(&load->arena, &load->tables, ARENA_NEW(&load->arena, Table));
    return VECTOR_LAST(&load->tables);
}

Parser *new_parser(Load *load, Source *source) {
    Session *session = load->session;
    parser_free(&load->parser);
    load->parser = parser_create(source, &session->lexicon, &session->reporter, &load->arena);
    session->reporter.source = source;
    return &load->parser;
}

Reporter *reporter_for(Load *load, const BuildFile *file) {
    load->session->reporter.source = file->source;
    return &load->session->reporter;
}

const Format *format_of(const char *path) {
    const char *extension = path_extension(path);
    return strcasecmp(extension, mlb_format.extension) == 0  ? &mlb_format
           : strcasecmp(extension, cm_format.extension) == 0 ? &cm_format
                                                             : NULL;
}

void add_to_fingerprint(BuildFile *file, const void *bytes, size_t length) {
    uint64_t both[] = {file->fingerprint, hash_bytes(bytes, length)};
    file->fingerprint = hash_bytes(both, sizeof both);
}

static Source *read_source(Load *load, const BuildFile *file, const char *path, Span span) {
    Reporter *reporter = reporter_for(load, file);
    Source *source = ARENA_NEW(&load->arena, Source);
    text_format(&reporter->message, "Cannot open file: %s: ", path);
    if (!source_read_file(source, path, &reporter->message)) {
        fail_at(reporter, span, "%s", "");
    }
    text_truncate(&reporter->message, 0);
    VECTOR_PUSH_IN(&load->arena, &load->sources, source);
    return source;
}

Source *read_member(Load *load, BuildFile *file, const char *path, Span span) {
    Source *source = read_source(load, file, path, span);
    add_to_fingerprint(file, source->text.bytes, source->text.length);
    return source;
}

static const Symbol *real_path_of(Load *load, const char *path) {
    char real[PATH_MAX];
    return symbol_named(&load->session->lexicon.symbols, realpath(path, real) ? real : path);
}

static BuildFile *read_build_file(Load *load, BuildFile start) {
    BuildFile *file = arena_copy(&load->arena, &start, sizeof start);
    table_insert(load->files_by_path, (uintptr_t)file->real_path)->pointer = file;
    add_to_fingerprint(file, file->source->text.bytes, file->source->text.length);
    load->depth++;
    file->format->read(load, file);
    load->depth--;
    file->is_read = true;
    return file;
}

static void list_needed(Load *load, BuildFile *file) {
    file->is_listed = true;
    VECTOR_EACH(import, &file->imports) {
        if (!(*import)->is_listed) {
            list_needed(load, *import);
        }
    }
    VECTOR_PUSH_IN(&load->arena, &load->files, file);
}

void read_root(Load *load, Source *source) {
    BuildFile root = {format_of(source->name), source, real_path_of(load, source->name),
                      .variables = load->projects->variables};
    list_needed(load, read_build_file(load, root));
}

static void list_importers(Text *message, const BuildFile *file, const BuildFile *first) {
    if (file != first) {
        list_importers(message, file->importer, first);
    }
    text_format(message, "%s -> ", file->source->name);
}

BuildFile *read_import(Load *load, BuildFile *file, const Format *format, const char *path,
                       Span span, const PathVariables *variables) {
    Reporter *reporter = reporter_for(load, file);
    check_nesting(reporter, load->depth, span, "project");
    const Symbol *real_path = real_path_of(load, path);
    const TableEntry *known = table_find(load->files_by_path, (uintptr_t)real_path);
    BuildFile *import =
        known != NULL
            ? known->pointer
            : read_build_file(load, (BuildFile){format, read_source(load, file, path, span),
                                                real_path, file, .variables = variables});
    if (!import->is_read) {
        text_append(&reporter->message, "These files import each other in a circle: ");
        list_importers(&reporter->message, file, import);
        fail_at(reporter, span, "%s", import->source->name);
    }
    if (import->format != format) {
        fail_at(reporter, span, "%s has been read as a %s file", path, import->format->extension);
    }
    VECTOR_PUSH_IN(&load->arena, &file->imports, import);
    return import;
}
