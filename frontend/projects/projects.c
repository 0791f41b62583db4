#include "frontend/projects/load.h"

#include "fam/image/image.h"
#include "frontend/session/globals.h"
#include "frontend/session/guess.h"
#include "frontend/session/library.h"
#include "frontend/session/stages.h"
#include "frontend/types/inference.h"

// A build file that has been loaded. Its values are held, for a later project that imports it.
typedef struct {
    uint64_t fingerprint;
    Binding basis;
} Loaded;

typedef VECTOR(Unit *) Units;

// ---- Compiling

// NULL if it has not been loaded as it is now.
static Basis *earlier_basis(const Load *load, const BuildFile *file) {
    const TableEntry *entry = table_find(&load->projects->loaded, (uintptr_t)file->real_path);
    const Loaded *loaded = entry != NULL ? entry->pointer : NULL;
    return loaded != NULL && loaded->fingerprint == file->fingerprint
               ? (Basis *)loaded->basis.structure
               : NULL;
}

static void compile_build_file(Load *load, BuildFile *file) {
    VECTOR_EACH(import, &file->imports) {
        add_to_fingerprint(file, &(uintptr_t){(uintptr_t)(*import)->basis}, sizeof(uintptr_t));
    }
    if (file->importer != NULL || !file->format->runs_at_each_use) {
        file->basis = earlier_basis(load, file);
    }
    if (file->basis == NULL) {
        BasisMark mark = begin_basis(load);
        file->format->compile(load, file);
        file->basis = end_basis(load, mark);
    }
}

// As in MLton, any later source may determine a type that a declaration has left open.
static void freeze_types(Load *load) {
    Checker *checker = &load->session->checker;
    checker->undetermined.count = 0;
    VECTOR_EACH(each, &load->undetermined) {
        VECTOR_PUSH(&checker->undetermined, *each);
    }
    types_begin_phrase(&checker->types, (Span){.line = 1});
    checker->types.allowance = SIZE_MAX / 2;
    freeze_undetermined(checker);
}

// If nothing has run, the session can start again with another `word`.
static void report_failure(const Load *load) {
    Session *session = load->session;
    Text *message = &session->reporter.message;
    if (message->length == 0 || turns_out_default(session)) {
        return;
    }
    if (may_need_word32(load)) {
        session->needs_word32 =
            session->sources.count == 1 || session->options.mode == SESSION_COMPILE;
        text_append(message,
                    "\nIf the project takes word for Word32.word, as MLton does, use --word32");
    }
    if (session->needs_word32) {
        text_truncate(message, 0);
    } else {
        report_error(&session->reporter);
    }
}

static bool read_and_compile(Load *load, Source *source) {
    Reporter *reporter = &load->session->reporter;
    jmp_buf escape;
    reporter->escape = &escape;
    if (setjmp(escape) != 0) {
        report_failure(load);
        return false;
    }
    read_root(load, source);
    VECTOR_EACH(file, &load->files) {
        compile_build_file(load, *file);
    }
    reporter->source = source;
    freeze_types(load);
    return run_reached_library(load->session);
}

// A project sees nothing of the top level: no name, and no fixity.
static bool compile_apart(Load *load, Source *source) {
    Checker *checker = &load->session->checker;
    Lexicon *lexicon = &load->session->lexicon;
    Outside *library = checker->scope.outside;
    size_t standard_count = lexicon->standard_count;
    BasisMark top_level = begin_basis(load);
    load->first_binding = top_level.bindings;
    hide_top_level(load);
    lexicon_standard_fixities(lexicon);
    lexicon->standard_count = lexicon->changes.count;
    checker->leaves_undetermined = true;
    load->session->reporter.recovers = false; // a first error may call for another attempt

    bool is_compiled = read_and_compile(load, source);

    drop_basis(load, top_level);
    lexicon->standard_count = standard_count;
    lexicon->allowed = 0;
    checker->match_checks = (MatchChecks){0};
    checker->leaves_undetermined = false;
    checker->scope.outside = library;
    checker->scope.veil_start = checker->scope.veil_end = 0;
    load->session->reporter.source = source;
    load->session->reporter.recovers = load->session->options.only_checks;
    return is_compiled;
}

// ---- Running

static void schedule(Load *load, BuildFile *file, Units *units) {
    file->is_scheduled = true;
    VECTOR_EACH(action, &file->actions) {
        if (action->unit != NULL) {
            VECTOR_PUSH_IN(&load->arena, units, action->unit);
            action->unit = NULL;
        } else if (!action->import->is_scheduled) {
            schedule(load, action->import, units);
        }
    }
}

// A value that only the project's own sources can name goes after the last that does.
static bool run_units(Load *load) {
    Session *session = load->session;
    Table *passing = new_table(load);
    VECTOR_EACH(binding, &load->held) {
        release_binding_later(session, binding, passing);
    }
    Units units = {0};
    schedule(load, VECTOR_LAST(&load->files), &units);
    const Globals *last_uses = find_last_uses(&load->arena, units.items, units.count,
                                              system_modules(session->machine->system));
    session->running = (Span){.line = 1};
    bool has_run = true;
    for (size_t i = 0; i < units.count; i++) {
        if (has_run) {
            has_run = session_execute(session, units.items[i]);
        } else {
            unit_destroy(units.items[i]);
        }
        VECTOR_EACH(global, &last_uses[i]) {
            if (table_find(passing, (uint64_t)*global + 1) != NULL) {
                machine_set_global(session->machine, *global, VALUE_UNIT);
            }
        }
    }
    return has_run;
}

static void export_to_top_level(Load *load, const Basis *basis) {
    Session *session = load->session;
    Scope *scope = &session->checker.scope;
    size_t mark = scope_mark(scope);
    VECTOR_EACH(binding, &basis->structure.bindings) {
        if (!symbol_is_hidden(binding->name)) {
            scope_add(scope, *binding);
            hold_binding(session, VECTOR_LAST(&scope->stack));
        }
    }
    release_hidden(session, mark);
    open_fixities(load, basis);
}

static bool run_and_keep(Load *load) {
    Session *session = load->session;
    Loaded *all = ARENA_ARRAY(&session->checker.types.arena, Loaded, load->files.count);
    for (size_t i = 0; i < load->files.count; i++) {
        const BuildFile *file = load->files.items[i];
        all[i] =
            (Loaded){file->fingerprint, {BINDING_STRUCTURE, .structure = &file->basis->structure}};
        hold_binding(session, &all[i].basis);
    }
    bool has_run = run_units(load);
    if (has_run) {
        export_to_top_level(load, VECTOR_LAST(&load->files)->basis);
    }
    for (size_t i = 0; i < load->files.count; i++) {
        Loaded *unwanted = &all[i];
        if (has_run) {
            TableEntry *entry =
                table_insert(&load->projects->loaded, (uintptr_t)load->files.items[i]->real_path);
            unwanted = entry->pointer;
            entry->pointer = &all[i];
        }
        if (unwanted != NULL) {
            release_binding(session, &unwanted->basis);
        }
    }
    return has_run;
}

// ---- Loads

static void free_load(Load *load) {
    VECTOR_EACH(binding, &load->held) {
        release_binding(load->session, binding);
    }
    VECTOR_EACH(file, &load->files) {
        VECTOR_EACH(action, &(*file)->actions) {
            unit_destroy(action->unit);
        }
    }
    VECTOR_EACH(source, &load->sources) {
        source_free(*source);
    }
    VECTOR_EACH(table, &load->tables) {
        table_free(*table);
    }
    parser_free(&load->parser);
    load->session->reporter.readings = NULL;
    arena_free(&load->arena);
}

static bool load_project(ProjectLoader *loader, Session *session, Source *source) {
    Load load = {session, .projects = (Projects *)loader, .root = source};
    load.files_by_path = new_table(&load);
    load.warnings_given = new_table(&load);
    load.ignored_annotations = new_table(&load);
    bool is_whole_program = session->sources.count == 1 && !source->has_sequel;
    bool is_loaded =
        compile_apart(&load, source) && (is_whole_program ? run_units(&load) : run_and_keep(&load));
    free_load(&load);
    return is_loaded;
}

static bool is_build_file(const char *path) {
    return format_of(path) != NULL;
}

Projects projects_create(const PathVariables *variables) {
    return (Projects){{is_build_file, load_project}, .variables = variables};
}

void projects_free(Projects *projects) {
    table_free(&projects->loaded);
}
