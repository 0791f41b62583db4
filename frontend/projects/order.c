// Compiling the sources of a `.cm` file, each after those that it needs.
//
// Only the checker can tell which those are, since `open` may bring any name into scope. So the
// outlines give a likely order, and a source that turns out to name a module of one that has not
// been compiled is put aside, and tried again after that one.
#include "frontend/projects/group.h"
#include "frontend/projects/words.h"

typedef struct {
    Outside outside; // first, so that its hooks can find the rest
    Outside *library;
    Load *load;
    BuildFile *file;
    Group *group;
    Member *current; // NULL between sources
    SpacedName missed;
    Table *overridden; // by name_key: an imported Binding, which only the source that redefines it
                       // sees
    VECTOR(Member *) order;
    uint32_t depth;
} Builder;

// A source's name hides the library's even before that source is compiled.
static const Binding *find(Outside *outside, const Symbol *symbol, NameSpace space) {
    Builder *builder = (Builder *)outside;
    Checker *checker = &builder->load->session->checker;
    SpacedName name = {(Symbol *)symbol, space};
    Member *definer = definer_of(builder->group, name);
    bool is_written =
        !checker->in_library && !checker->is_expanding && checker->reporter->message.length == 0;
    if (is_written && definer != NULL && definer->basis == NULL && builder->current != NULL &&
        definer != builder->current) {
        builder->current->needs = definer;
        builder->missed = name;
        checker->lacks_names |= checker->reporter->recovers; // it is too late to try again
        return NULL;
    }
    return builder->library->find(builder->library, symbol, space);
}

static void list(Outside *outside, NameSpace space, void (*offer)(void *, const char *),
                 void *context) {
    Outside *library = ((Builder *)outside)->library;
    library->list(library, space, offer, context);
}

static const Binding *find_private(Outside *outside, const char *name, NameSpace space) {
    Outside *library = ((Builder *)outside)->library;
    return library->find_private(library, name, space);
}

static void descend(Builder *builder, const Member *member) {
    check_nesting(reporter_for(builder->load, builder->file), ++builder->depth, member->span,
                  "project");
}

static void add_to_order(Builder *builder, Member *member) {
    if (member == NULL || member->is_ordered) {
        return;
    }
    member->is_ordered = true;
    descend(builder, member);
    VECTOR_EACH(name, &member->outline.mentioned) {
        add_to_order(builder, definer_of(builder->group, *name));
    }
    builder->depth--;
    VECTOR_PUSH_IN(&builder->load->arena, &builder->order, member);
}

static void open_part(Load *load, const Basis *basis, bool takes_modules) {
    VECTOR_EACH(binding, &basis->structure.bindings) {
        if ((binding_space(binding->kind) >= SPACE_MODULE) == takes_modules) {
            scope_add(&load->session->checker.scope, *binding);
        }
    }
}

// As in SML/NJ, values, types and fixities at the top level of a source reach those that name its
// modules.
static void open_surroundings(Builder *builder, const Member *member) {
    Load *load = builder->load;
    Table opened = {0};
    VECTOR_EACH(name, &member->outline.mentioned) {
        const Member *definer = definer_of(builder->group, *name);
        if (definer != NULL && definer->basis != NULL &&
            table_insert(&opened, (uintptr_t)definer)->number++ == 0) {
            open_part(load, definer->basis, false);
            open_fixities(load, definer->basis);
        }
    }
    table_free(&opened);
    VECTOR_EACH(name, &member->outline.defined) {
        const TableEntry *imported = table_find(builder->overridden, name_key(*name));
        if (imported != NULL) {
            scope_add(&load->session->checker.scope, *(const Binding *)imported->pointer);
        }
    }
}

// False if it needs another first.
static bool try_member(Builder *builder, Member *member) {
    Load *load = builder->load;
    BasisMark surroundings = begin_basis(load);
    open_surroundings(builder, member);
    BasisMark own = begin_basis(load);
    builder->current = member;
    member->needs = NULL;
    if (try_to_compile_source(load, builder->file, member->source)) {
        member->basis = end_basis(load, own);
    } else if (member->needs == NULL) {
        Checker *checker = &load->session->checker;
        bool lacked_names = checker->lacks_names;
        give_up_on_source(load, builder->file, member->source);
        checker->lacks_names = member->needs != NULL ? lacked_names : checker->lacks_names;
        member->basis = end_basis(load, own);
    }
    builder->current = NULL;
    drop_basis(load, surroundings);
    return member->basis != NULL;
}

static _Noreturn void fail_in_circle(Builder *builder, const Member *last) {
    Reporter *reporter = &builder->load->session->reporter;
    text_append(&reporter->message, "These files need each other in a circle: ");
    for (const Member *member = last->needs; member != last; member = member->needs) {
        text_format(&reporter->message, "%s -> ", member->source->name);
    }
    fail_at(reporter, reporter->span, "%s -> %s\nThe last defines the %s %s", last->source->name,
            last->needs->source->name, module_keyword(builder->missed.space),
            builder->missed.symbol->text);
}

static void compile_member(Builder *builder, Member *member) {
    if (member->basis != NULL) {
        return;
    }
    Reporter *reporter = &builder->load->session->reporter;
    member->is_started = true;
    descend(builder, member);
    while (!try_member(builder, member)) {
        text_truncate(&reporter->message, 0);
        if (member->needs->is_started) {
            fail_in_circle(builder, member);
        }
        VECTOR_PUSH_IN(&builder->load->arena, &member->outline.mentioned, builder->missed);
        compile_member(builder, member->needs);
    }
    builder->depth--;
    open_part(builder->load, member->basis, true);
}

static void open_imports(Builder *builder) {
    Load *load = builder->load;
    VECTOR_EACH(import, &builder->file->imports) {
        VECTOR_PUSH_IN(&load->arena, &builder->file->actions, (Action){.import = *import});
        VECTOR_EACH(binding, &(*import)->basis->structure.bindings) {
            SpacedName name = {binding->name, binding_space(binding->kind)};
            if (definer_of(builder->group, name) != NULL) {
                table_insert(builder->overridden, name_key(name))->pointer = binding;
            } else {
                scope_add(&load->session->checker.scope, *binding);
            }
        }
    }
}

// A source that no export reaches is left out. One that defines no module is there for its effect.
static void compile_members(Builder *builder) {
    const Group *group = builder->group;
    VECTOR_EACH(export, &group->exports) {
        add_to_order(builder, definer_of(group, export->name));
    }
    VECTOR_EACH(member, &group->members) {
        add_to_order(builder, (*member)->outline.defined.count == 0 ? *member : NULL);
    }
    VECTOR_EACH(member, &builder->order) {
        compile_member(builder, *member);
    }
}

void compile_group(Load *load, BuildFile *file) {
    Scope *scope = &load->session->checker.scope;
    Builder builder = {{find, list, find_private},   scope->outside, load, file, file->contents,
                       .overridden = new_table(load)};
    BasisMark mark = begin_basis(load);
    open_imports(&builder);
    scope->outside = &builder.outside;
    Lexicon *lexicon = &load->session->lexicon;
    lexicon->allowed = lexicon->is_strict ? 0 : EXTENSION_SMLNJ;
    compile_members(&builder);
    lexicon->allowed = 0;
    scope->outside = builder.library;
    Bindings exported = {0};
    reporter_for(load, file);
    VECTOR_EACH(export, &builder.group->exports) {
        VECTOR_PUSH_IN(
            &load->arena, &exported,
            module_binding(load, export->name.space, (Name){export->name.symbol, export->span}));
    }
    drop_basis(load, mark);
    scope_add_all(scope, exported);
}
