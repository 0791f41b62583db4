#include "frontend/structures/library.h"

#include "frontend/types/inference.h"
#include "lib/ml/library.h"

const char library_kinds[SPACE_COUNT] = {[SPACE_VALUE] = LIBRARY_VALUE,
                                         [SPACE_TYPE] = LIBRARY_TYPE,
                                         [SPACE_MODULE] = LIBRARY_STRUCTURE,
                                         [SPACE_SIGNATURE] = LIBRARY_SIGNATURE,
                                         [SPACE_FUNCTOR] = LIBRARY_FUNCTOR};

typedef struct {
    Aside aside;
    IndexedLibrary *library;
    const LibraryName *place;
    Binding binding; // its name is NULL until the declaration has been read
} Entry;

static Source *source_numbered(IndexedLibrary *library, uint32_t number) {
    TableEntry *known = table_insert(&library->sources, number + 1);
    if (known->pointer == NULL) {
        LibrarySource file = library_source(number);
        Source source = {file.path, .text = {(char *)file.text, .length = file.length},
                         .is_built_in = true, .is_library = true};
        known->pointer = arena_copy(&library->checker->types.arena, &source, sizeof source);
    }
    return known->pointer;
}

static void read_declaration(Checker *checker, Aside *aside);

// NULL if the library does not have the name.
static Entry *entry_for(IndexedLibrary *library, const Symbol *name, NameSpace space) {
    uint64_t key = (uintptr_t)name + space;
    const TableEntry *known = table_find(&library->entries, key);
    if (known != NULL) {
        return known->pointer;
    }
    const LibraryName *place = library_name(name->text, library_kinds[space]);
    Entry *entry = NULL;
    if (place != NULL) {
        entry = ARENA_NEW(&library->checker->types.arena, Entry);
        *entry = (Entry){new_aside(library->checker, read_declaration), library, .place = place};
        entry->aside.scope = NULL;
        entry->aside.path = NULL;
    }
    return table_insert(&library->entries, key)->pointer = entry;
}

static void read_declaration(Checker *checker, Aside *aside) {
    const Entry *entry = (Entry *)aside;
    IndexedLibrary *library = entry->library;
    const LibraryName *place = entry->place;
    Excerpt excerpt = {source_numbered(library, place->source),
                       {place->offset, place->offset, .line = place->line},
                       .parse = library->parse};
    size_t mark = scope_mark(&checker->scope);
    check_declaration(checker,
                      parse_excerpt(&excerpt, checker->lexicon, checker->reporter, checker->arena),
                      &(Definitions){0});
    Bindings bindings = take_scope(checker, mark);
    VECTOR_EACH(binding, &bindings) {
        Entry *declared = entry_for(library, binding->name, binding_space(binding->kind));
        if (declared == NULL) {
            fail_at(checker->reporter, excerpt.span, "%s is not in the index", binding->name->text);
        }
        if (binding->kind == BINDING_STRUCTURE) {
            force(binding->structure->deferred);
            *declared->binding.structure = *binding->structure;
        } else {
            declared->binding = *binding;
        }
    }
}

// The types that only the library can name have hidden ones.
static const Binding *find_private_type(const Checker *checker, const Symbol *name) {
    return checker->in_library && !symbol_is_hidden(name)
               ? symbol_hidden(checker->types.symbols, name->text)->bindings[SPACE_TYPE]
               : NULL;
}

static const Binding *find_narrow_word(IndexedLibrary *library, const Symbol *name) {
    Binding *word = &entry_for(library, name, SPACE_MODULE)->binding;
    Symbol *narrow = symbol_named(library->checker->types.symbols, "Word32");
    *word = *library->outside.find(&library->outside, narrow, SPACE_MODULE);
    word->name = (Symbol *)name;
    return word;
}

// A structure can be named, and given other names, without being read.
static const Binding *find(Outside *outside, const Symbol *name, NameSpace space) {
    IndexedLibrary *library = (IndexedLibrary *)outside;
    Checker *checker = library->checker;
    if (checker->has_word32 && space == SPACE_MODULE && strcmp(name->text, "Word") == 0) {
        return find_narrow_word(library, name);
    }
    Entry *entry = entry_for(library, name, space);
    if (entry == NULL || (entry->place->is_private && !checker->in_library)) {
        return space == SPACE_TYPE ? find_private_type(checker, name) : NULL;
    }
    if (entry->binding.name == NULL && space == SPACE_MODULE) {
        Structure unread = {&entry->aside.deferred, .is_permanent = true};
        entry->binding =
            (Binding){BINDING_STRUCTURE, (Symbol *)name,
                      .structure = arena_copy(&checker->types.arena, &unread, sizeof unread)};
    } else if (entry->binding.name == NULL) {
        force(&entry->aside.deferred);
    }
    return &entry->binding;
}

static const Binding *find_private(Outside *outside, const char *name, NameSpace space) {
    Checker *checker = ((IndexedLibrary *)outside)->checker;
    bool in_library = checker->in_library;
    checker->in_library = true;
    const Binding *binding = find(outside, symbol_named(checker->types.symbols, name), space);
    checker->in_library = in_library;
    return binding;
}

static void list(Outside *outside, NameSpace space, void (*offer)(void *, const char *),
                 void *context) {
    (void)outside;
    for (size_t i = 0; i < library_name_count; i++) {
        if (library_names[i].kind == library_kinds[space] && !library_names[i].is_private) {
            offer(context, library_names[i].name);
        }
    }
}

void indexed_library_init(IndexedLibrary *library, Checker *checker, ExcerptParser *parse) {
    *library = (IndexedLibrary){{find, list, find_private}, checker, .parse = parse};
    checker->scope.outside = &library->outside;
}

void indexed_library_free(IndexedLibrary *library) {
    table_free(&library->entries);
    table_free(&library->sources);
}
