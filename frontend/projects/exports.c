// The export lists of `.cm` files, which are expressions over sets of names.
#include "fam/prims/files.h"
#include "frontend/projects/group.h"
#include "frontend/projects/words.h"

typedef struct {
    Load *load;
    const BuildFile *file;
    Group *group;
} Exporter;

static const Group *group_of(const BuildFile *file) {
    return file->contents;
}

static void add_export(const Exporter *exporter, ExportedNames *exports, SpacedName name,
                       Span span) {
    VECTOR_PUSH_IN(&exporter->load->arena, exports, (ExportedName){name, span});
}

// `path` is NULL for all of them. These two give false if there is none.
static bool add_sources(const Exporter *exporter, ExportedNames *exports, const char *path,
                        Span span) {
    bool is_found = false;
    VECTOR_EACH(member, &exporter->group->members) {
        if (path == NULL || strcmp(path, (*member)->path) == 0) {
            is_found = true;
            VECTOR_EACH(name, &(*member)->outline.defined) {
                add_export(exporter, exports, *name, span);
            }
        }
    }
    return is_found;
}

// A NULL `path` stands for the groups, and not the libraries.
static bool add_imports(const Exporter *exporter, ExportedNames *exports, const char *path,
                        Span span) {
    bool is_found = false;
    VECTOR_EACH(import, &exporter->file->imports) {
        if (path == NULL ? !group_of(*import)->is_library
                         : is_same_file(path, (*import)->source->name)) {
            is_found = true;
            VECTOR_EACH(export, &group_of(*import)->exports) {
                add_export(exporter, exports, export->name, span);
            }
        }
    }
    return is_found;
}

// A library that is built in adds nothing, since its names are always in sight.
static void add_member_exports(const Exporter *exporter, ExportedNames *exports,
                               const ExportSet *set) {
    Name written = set->name;
    Reporter *reporter = exporter->group->oracle.reporter;
    PathContext context = {reporter, exporter->file->variables, &exporter->load->arena};
    bool is_all = strcmp(written.symbol->text, "-") == 0;
    const char *path = is_all ? NULL : resolve_cm_path(context, written);
    if (!is_all && path == NULL) {
        return;
    }
    bool is_found = set->kind == SET_OF_SOURCE ? add_sources(exporter, exports, path, written.span)
                                               : add_imports(exporter, exports, path, written.span);
    if (!is_found && !is_all) {
        fail_at(reporter, written.span, "%s is not among the members", written.symbol->text);
    }
}

// Keeps one of each name that is among the others, or else of each that is not.
static ExportedNames filter(ExportedNames exports, ExportedNames others, bool keeps_common) {
    enum { ABSENT, COMMON, TAKEN };
    Table states = {0};
    VECTOR_EACH(other, &others) {
        table_insert(&states, name_key(other->name))->number = COMMON;
    }
    size_t count = 0;
    VECTOR_EACH(export, &exports) {
        TableEntry *state = table_insert(&states, name_key(export->name));
        if (state->number == (keeps_common ? COMMON : ABSENT)) {
            state->number = TAKEN;
            exports.items[count++] = *export;
        }
    }
    table_free(&states);
    exports.count = count;
    return exports;
}

static void add_set(const Exporter *exporter, ExportedNames *exports, const ExportSet *set);

static void add_combination(const Exporter *exporter, ExportedNames *exports,
                            const ExportSet *set) {
    ExportedNames result = {0};
    add_set(exporter, &result, set->parts.items[0]);
    for (size_t i = 1; i < set->parts.count; i++) {
        ExportedNames others = {0};
        add_set(exporter, &others, set->parts.items[i]);
        result = filter(result, others, set->kind == SET_INTERSECTION);
    }
    VECTOR_EACH(export, &result) {
        add_export(exporter, exports, export->name, export->span);
    }
}

static void add_set(const Exporter *exporter, ExportedNames *exports, const ExportSet *set) {
    ModuleOracle *oracle = &exporter->group->oracle;
    if (!branch_is_taken(set->branch, oracle)) {
        return;
    }
    switch (set->kind) {
    case SET_MODULE:
        add_export(exporter, exports, (SpacedName){set->name.symbol, set->space}, set->name.span);
        break;
    case SET_UNION:
        VECTOR_EACH(part, &set->parts) {
            add_set(exporter, exports, *part);
        }
        break;
    case SET_DIFFERENCE:
    case SET_INTERSECTION:
        add_combination(exporter, exports, set);
        break;
    case SET_ERROR:
        fail_at(oracle->reporter, set->name.span, "#error %s", set->name.symbol->text);
    default:
        add_member_exports(exporter, exports, set);
        break;
    }
}

ExportedNames find_exports(Load *load, const BuildFile *file, const ExportSet *list) {
    Exporter exporter = {load, file, file->contents};
    ExportedNames exports = {0};
    Reporter *reporter = reporter_for(load, file);
    if (list->parts.count == 0) {
        add_sources(&exporter, &exports, NULL, (Span){.line = 1});
        add_imports(&exporter, &exports, NULL, (Span){.line = 1});
    }
    add_set(&exporter, &exports, list);
    ModuleOracle *oracle = &exporter.group->oracle;
    VECTOR_EACH(export, &exports) {
        if (!oracle->is_defined(oracle, export->name.symbol, export->name.space)) {
            fail_at(reporter, export->span, "No member defines the %s %s",
                    module_keyword(export->name.space), export->name.symbol->text);
        }
    }
    return filter(exports, (ExportedNames){0}, false);
}
