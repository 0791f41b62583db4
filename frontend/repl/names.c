#include "frontend/repl/names.h"

#include "lib/ml/library.h"

Words library_modules(const Session *session, Arena *arena) {
    const char *folder = arena_format(arena, "%s/modules/", session->options.dialect->name);
    Words names = {0};
    for (uint32_t i = 0; i < library_source_count; i++) {
        const char *path = library_source(i).path;
        if (strncmp(path, folder, strlen(folder)) == 0) {
            const char *name = path + strlen(folder);
            VECTOR_PUSH_IN(arena, &names, arena_string(arena, name, strcspn(name, ".")));
        }
    }
    return names;
}

static Member top_level_member(const Session *session, const Binding *binding) {
    bool is_library = binding->name->bindings[binding_space(binding->kind)] != binding ||
                      binding->position < session->library_mark ||
                      binding->origin == ORIGIN_LIBRARY;
    return (Member){*binding, NULL, is_library};
}

Member module_member(Session *session, const char *name, bool is_library) {
    return (Member){
        {BINDING_MODULE, .name = symbol_named(&session->lexicon.symbols, name)}, NULL, is_library};
}

typedef struct {
    Session *session;
    Arena *arena;
    NameSpace space;
    MemberList members;
} Gathering;

static void gather(void *context, const char *text) {
    Gathering *gathering = context;
    Session *session = gathering->session;
    const Symbol *name = symbol_named(&session->lexicon.symbols, text);
    if (name->bindings[gathering->space] == NULL) {
        const Binding *binding = scope_find(&session->checker.scope, name, gathering->space);
        VECTOR_PUSH_IN(gathering->arena, &gathering->members, top_level_member(session, binding));
    }
}

MemberList top_level_members(Session *session, Arena *arena) {
    const Scope *scope = &session->checker.scope;
    Gathering gathering = {.session = session, .arena = arena};
    for (int is_library = false; is_library <= true; is_library++) {
        VECTOR_EACH(slot, &scope->stack) {
            const Binding *binding = *slot;
            Member member = top_level_member(session, binding);
            if (binding->name->bindings[binding_space(binding->kind)] == binding &&
                member.is_library == is_library && binding->kind != BINDING_MODULE &&
                !symbol_is_hidden(binding->name) && !scope_has_retired(scope, binding)) {
                VECTOR_PUSH_IN(arena, &gathering.members, member);
            }
        }
    }
    for (; scope->outside != NULL && gathering.space < SPACE_COUNT; gathering.space++) {
        scope->outside->list(scope->outside, gathering.space, gather, &gathering);
    }
    return gathering.members;
}

// Where a record's fields are selected with a dot, it serves as a structure.
static Bindings fields_of(Session *session, const Variable *variable, Arena *arena) {
    Types *types = &session->checker.types;
    Bindings fields = {0};
    if (!session->checker.policies->polymorphic_records ||
        resolve(variable->type)->kind != TYPE_RECORD) {
        return fields;
    }
    types->allowance = SIZE_MAX / 2;
    Type *record = flatten_record(types, resolve(variable->type));
    for (uint32_t i = 0; record->labels != NULL && i < record->count; i++) {
        Variable *field = ARENA_NEW(arena, Variable);
        field->type = record->arguments[i];
        VECTOR_PUSH_IN(arena, &fields,
                       (Binding){BINDING_VARIABLE, record->labels[i].name, .variable = field});
    }
    return fields;
}

static Bindings bindings_of(Session *session, const Binding *owner, Arena *arena) {
    Importer *importer = session->checker.importer;
    switch (owner->kind) {
    case BINDING_STRUCTURE:
        return *structure_bindings(owner->structure);
    case BINDING_SIGNATURE:
        return *structure_bindings(owner->signature->structure);
    case BINDING_MODULE:
        return importer->find(importer, (Name){owner->name, session->running})->bindings;
    case BINDING_VARIABLE:
        return fields_of(session, owner->variable, arena);
    default:
        return (Bindings){0};
    }
}

MemberList members_of(Session *session, const Member *owner, Arena *arena) {
    Bindings bindings = bindings_of(session, &owner->binding, arena);
    const Member *kept = arena_copy(arena, owner, sizeof *owner);
    MemberList members = {0};
    VECTOR_EACH(binding, &bindings) {
        if (!symbol_is_hidden(binding->name) && binding->kind != BINDING_MODULE) {
            VECTOR_PUSH_IN(arena, &members, (Member){*binding, kept, owner->is_library});
        }
    }
    return members;
}

static MemberList top_level_named(Session *session, const char *text, Arena *arena) {
    const Symbol *name = symbol_named(&session->lexicon.symbols, text);
    MemberList found = {0};
    for (NameSpace space = 0; space < SPACE_COUNT; space++) {
        const Binding *binding = scope_find(&session->checker.scope, name, space);
        if (binding != NULL && binding->kind != BINDING_MODULE) {
            VECTOR_PUSH_IN(arena, &found, top_level_member(session, binding));
        }
    }
    Words modules = library_modules(session, arena);
    VECTOR_EACH(module, &modules) {
        if (strcmp(*module, text) == 0) {
            VECTOR_PUSH_IN(arena, &found, module_member(session, text, true));
        }
    }
    return found;
}

MemberList members_named(Session *session, const char *name, Arena *arena) {
    const char *dot = strrchr(name, '.');
    if (dot == NULL || dot == name) {
        return top_level_named(session, name, arena);
    }
    MemberList owners =
        members_named(session, arena_string(arena, name, (size_t)(dot - name)), arena);
    MemberList found = {0};
    for (size_t i = 0; i < owners.count && found.count == 0; i++) {
        MemberList members = members_of(session, &owners.items[i], arena);
        VECTOR_EACH(member, &members) {
            if (strcmp(member->binding.name->text, dot + 1) == 0) {
                VECTOR_PUSH_IN(arena, &found, *member);
            }
        }
    }
    return found;
}

MemberList all_members(Session *session, Arena *arena) {
    enum { MAX_MEMBERS = 1000000 }; // structures that share their parts can have untold paths
    MemberList all = top_level_members(session, arena);
    Words modules = library_modules(session, arena);
    VECTOR_EACH(module, &modules) {
        VECTOR_PUSH_IN(arena, &all, module_member(session, *module, true));
    }
    for (size_t i = 0; i < all.count && all.count < MAX_MEMBERS; i++) {
        if (all.items[i].binding.kind != BINDING_SIGNATURE) {
            MemberList members = members_of(session, &all.items[i], arena);
            VECTOR_EACH(member, &members) {
                VECTOR_PUSH_IN(arena, &all, *member);
            }
        }
    }
    return all;
}

const char *qualified_name(const Member *member, Arena *arena) {
    const char *name = member->binding.name->text;
    return member->owner ? arena_format(arena, "%s.%s", qualified_name(member->owner, arena), name)
                         : name;
}

const Symbol *family_of(const Binding *binding) {
    if (binding->kind != BINDING_STRUCTURE) {
        return NULL;
    }
    force(binding->structure->deferred);
    return binding->structure->family;
}

const char *public_signature(const Symbol *name, Arena *arena) {
    const LibraryName *place = library_name(name->text, LIBRARY_SIGNATURE);
    const char *year = place != NULL && place->is_private ? strstr(name->text, "_20") : NULL;
    return year != NULL ? arena_string(arena, name->text, (size_t)(year - name->text)) : name->text;
}

Type *type_of_binding(const Binding *binding) {
    if (binding_has_variable(binding)) {
        force(binding->variable->deferred);
        return binding->variable->type;
    }
    return binding->kind == BINDING_CONSTRUCTOR ? binding->constructor->type : NULL;
}
