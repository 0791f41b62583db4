// Reading a `.cm` file: which members it has, and what each defines.
#include "frontend/projects/group.h"
#include "frontend/projects/words.h"
#include "lib/ml/library.h"

#include <strings.h>

static bool is_defined(ModuleOracle *oracle, Symbol *symbol, NameSpace space) {
    const Group *group = (Group *)oracle;
    SpacedName name = {symbol, space};
    const LibraryName *built_in = library_name(symbol->text, library_kinds[space]);
    return definer_of(group, name) != NULL || table_find(group->imported, name_key(name)) != NULL ||
           (built_in != NULL && !built_in->is_private);
}

// `listed` is the path of the member that it is, or is made from.
static void add_source(Load *load, BuildFile *file, const char *path, const char *listed,
                       Span span) {
    Group *group = file->contents;
    Member *member = ARENA_NEW(&load->arena, Member);
    *member = (Member){read_member(load, file, path, span), listed, .span = span};
    member->outline = outline_source(load, member->source, group->spelt);
    if (member->outline.is_unbalanced) {
        parse_source(load, member->source);
    }
    VECTOR_EACH(name, &member->outline.defined) {
        const Member *rival = definer_of(group, *name);
        if (rival != NULL && strcmp(rival->source->name, path) == 0 && rival != member) {
            return; // it is listed twice
        }
        if (rival != NULL && rival != member) {
            fail_at(reporter_for(load, file), span, "The %s %s is defined in both %s and %s",
                    module_keyword(name->space), name->symbol->text, rival->source->name, path);
        }
        table_insert(group->definers, name_key(*name))->pointer = member;
    }
    VECTOR_PUSH_IN(&load->arena, &group->members, member);
}

static void add_import(Load *load, BuildFile *file, const CmMember *member, const char *path) {
    PathContext context = {reporter_for(load, file), file->variables, &load->arena};
    const PathVariables *variables = file->variables;
    VECTOR_EACH(binding, &member->anchors) {
        PathVariables anchor = {binding->anchor.symbol->text,
                                resolve_cm_path(context, binding->value), variables};
        variables = arena_copy(&load->arena, &anchor, sizeof anchor);
    }
    const Group *import =
        read_import(load, file, &cm_format, path, member->path.span, variables)->contents;
    VECTOR_EACH(export, &import->exports) {
        table_insert(((Group *)file->contents)->imported, name_key(export->name));
    }
}

static bool is_of_class(const char *class, const char *name, const char *other) {
    return strcasecmp(class, name) == 0 || strcasecmp(class, other) == 0;
}

static void add_member(Load *load, BuildFile *file, const CmMember *member) {
    Span span = member->path.span;
    PathContext context = {reporter_for(load, file), file->variables, &load->arena};
    if (member->is_error) {
        fail_at(context.reporter, span, "#error %s", member->path.symbol->text);
    }
    const char *path = resolve_cm_path(context, member->path);
    if (path == NULL) {
        return;
    }
    const char *class = member->class.symbol ? member->class.symbol->text : NULL;
    const Generator *generator = generator_for(class, path);
    if (generator != NULL) {
        for (const char **made = generate(load, file, generator, path, span); *made; made++) {
            add_source(load, file, *made, path, span);
        }
    } else if (class ? is_of_class(class, "cm", "cmfile") : format_of(path) == &cm_format) {
        add_import(load, file, member, path);
    } else if (class ? is_of_class(class, "sml", "ml")
                     : !format_of(path) &&
                           dialect_of_file(path) == load->session->options.dialect) {
        add_source(load, file, path, path, span);
    } else if (class != NULL) {
        fail_at(context.reporter, member->class.span,
                "There is no tool for the class %s\n"
                "Run it yourself, and list the files that it makes",
                class);
    } else {
        fail_at(context.reporter, span, "%s is not a .sml, .sig, .fun, .cm, .lex or .grm file%s",
                path, *path_extension(path) ? "" : "\nA path that holds a space needs quotes");
    }
}

// One that exports nothing is there for its effect.
static bool may_need(const Group *group, const Group *import) {
    bool is_named = import->exports.count == 0;
    VECTOR_EACH(export, &import->exports) {
        is_named |= table_find(group->spelt, (uintptr_t) export->name.symbol) != NULL;
    }
    return is_named;
}

// SML/NJ would not compile them, so they may have errors that nobody has seen.
static void drop_unneeded_imports(BuildFile *file) {
    const Group *group = file->contents;
    VECTOR_EACH(export, &group->exports) {
        table_insert(group->spelt, (uintptr_t) export->name.symbol);
    }
    size_t count = 0;
    VECTOR_EACH(import, &file->imports) {
        if (may_need(group, (*import)->contents)) {
            file->imports.items[count++] = *import;
        }
    }
    file->imports.count = count;
}

static void read_cm(Load *load, BuildFile *file) {
    const Description *description = parse_cm(new_parser(load, file->source));
    Group *group = file->contents = ARENA_NEW(&load->arena, Group);
    *group = (Group){{is_defined, &load->session->reporter},
                     description->is_library,
                     .definers = new_table(load),
                     .imported = new_table(load),
                     .spelt = new_table(load)};
    VECTOR_EACH(member, &description->members) {
        reporter_for(load, file);
        if (branch_is_taken(member->branch, &group->oracle)) {
            add_member(load, file, member);
        }
    }
    group->exports = find_exports(load, file, description->exports);
    drop_unneeded_imports(file);
}

const Format cm_format = {".cm", read_cm, compile_group, .runs_at_each_use = false};
