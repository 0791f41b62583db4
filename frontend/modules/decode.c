// After a fault the reader gives zeros, so each step checks `failed` before it follows an index.
#include "frontend/modules/interface.h"

#include "fam/image/container.h"
#include "frontend/types/inference.h"

typedef struct {
    Checker *checker;
    Reader reader;
    Imports imports;
    Interface *interface;
    VECTOR(TypeConstructor *) declared; // by this module
} Decoder;

static void malformed(Decoder *decoder, const char *what) {
    reader_fail(&decoder->reader, "the interface is malformed: %s", what);
}

static Symbol *get_symbol(Decoder *decoder) {
    size_t length;
    const char *text = get_copy(&decoder->reader, decoder->checker->arena, &length);
    if (length == 0 || strlen(text) != length) {
        malformed(decoder, "a name is not one");
    }
    return symbol_named(decoder->checker->types.symbols, text);
}

// NULL after a fault.
static TypeConstructor *get_named(Decoder *decoder, const Interface *interface) {
    uint32_t index = get_index(&decoder->reader, interface->types.count);
    return decoder->reader.failed ? NULL : interface->types.items[index];
}

// ---- Types

static Type *get_compound(Decoder *decoder, NodeKind kind, const TypeList *earlier) {
    Reader *reader = &decoder->reader;
    TypeConstructor *named = kind == NODE_NAMED ? get_named(decoder, decoder->interface) : NULL;
    uint32_t count = kind == NODE_TUPLE ? (uint32_t)get_number(reader, MAX_FIELDS)
                     : named != NULL    ? named->arity
                                        : 2;
    if (kind == NODE_TUPLE && count == 1) {
        malformed(decoder, "a tuple has one field");
    }
    Type **parts = ARENA_ARRAY(decoder->checker->arena, Type *, count);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t index = get_index(reader, earlier->count);
        if (reader->failed) {
            return NULL;
        }
        parts[i] = earlier->items[index];
    }
    Types *types = &decoder->checker->types;
    Type *type = named != NULL           ? named_type(types, named, parts)
                 : kind == NODE_FUNCTION ? function_type(types, parts[0], parts[1])
                                         : tuple_type(types, parts, count);
    type->serial = 0; // it outlives this phrase, so what the phrase does to it must be undoable
    return type;
}

// NULL if it has no nodes, or after a fault. `owner` is the type being defined, if any.
static Type *get_type(Decoder *decoder, const TypeConstructor *owner) {
    Reader *reader = &decoder->reader;
    TypeList nodes = {0};
    uint32_t variable_count = 0;
    for (uint32_t count = get_count(reader); count > 0 && !reader->failed; count--) {
        NodeKind kind = (NodeKind)get_number(reader, NODE_TUPLE);
        Type *node = NULL;
        if (kind == NODE_VARIABLE) {
            if (get_number(reader, UINT32_MAX) != variable_count++ || owner != NULL) {
                malformed(decoder, "a type variable is out of place");
            }
            uint8_t weakness = get_number(reader, 1) ? TYPE_WEAK : 0;
            node = fresh_variable(&decoder->checker->types, TYPE_GENERIC | weakness);
        } else if (kind == NODE_PARAMETER) {
            uint32_t index = get_index(reader, owner != NULL ? owner->arity : 0);
            node = owner == NULL || reader->failed ? NULL : owner->parameters[index];
        } else {
            node = get_compound(decoder, kind, &nodes);
        }
        VECTOR_PUSH_IN(decoder->checker->arena, &nodes, node);
    }
    return reader->failed || nodes.count == 0 ? NULL : VECTOR_LAST(&nodes);
}

// ---- Named types

static TypeConstructor *get_declared(Decoder *decoder) {
    Reader *reader = &decoder->reader;
    Symbol *name = get_symbol(decoder);
    size_t arity = get_number(reader, MAX_FIELDS);
    bool is_abstract = get_number(reader, 1);
    size_t count = get_count(reader);
    if (count > MAX_TAG || (count == 0 && !is_abstract)) {
        malformed(decoder, "a type has too few or too many constructors");
    }
    if (reader->failed) {
        return NULL;
    }
    decoder->checker->types.allowance += arity;
    TypeConstructor *type = new_datatype(&decoder->checker->types, name, arity, count);
    type->sealed_at = is_abstract; // before any phrase
    VECTOR_PUSH_IN(decoder->checker->arena, &decoder->declared, type);
    return type;
}

static TypeConstructor *lacks_type(Decoder *decoder, const Symbol *name) {
    reader_fail(&decoder->reader, "the interface has a type %s that this version lacks",
                symbol_spelling(name));
    return NULL;
}

static TypeConstructor *get_predefined(Decoder *decoder, TypeHome home) {
    Symbol *name = get_symbol(decoder);
    if (home == HOME_BUILTIN) {
        name = symbol_hidden(decoder->checker->types.symbols, name->text);
    }
    const Binding *binding = name->bindings[SPACE_TYPE];
    while (binding != NULL && binding->position >= decoder->checker->importer->library_mark) {
        binding = binding->hides;
    }
    if (binding == NULL || binding->type->expansion != NULL) {
        return lacks_type(decoder, name);
    }
    return binding->type;
}

static TypeConstructor *get_by_name(Decoder *decoder, const Interface *interface) {
    const Symbol *name = get_symbol(decoder);
    VECTOR_EACH(type, &interface->types) {
        if ((*type)->name == name) {
            return *type;
        }
    }
    return lacks_type(decoder, name);
}

static TypeConstructor *get_imported(Decoder *decoder) {
    const char *name = get_string(&decoder->reader, decoder->checker->arena);
    const char *version = get_string(&decoder->reader, decoder->checker->arena);
    VECTOR_EACH(import, &decoder->imports) {
        if (strcmp(import->name, name) == 0 &&
            strcmp(import->interface->exports.version, version) == 0) {
            return import->interface->exports.is_built_in ? get_by_name(decoder, import->interface)
                                                          : get_named(decoder, import->interface);
        }
    }
    malformed(decoder, "a type is from a module that is not imported");
    return NULL;
}

static void get_heads(Decoder *decoder) {
    Reader *reader = &decoder->reader;
    Interface *interface = decoder->interface;
    for (uint32_t count = get_count(reader); count > 0 && !reader->failed; count--) {
        TypeHome home = (TypeHome)get_number(reader, HOME_IMPORT);
        TypeConstructor *type = home == HOME_HERE     ? get_declared(decoder)
                                : home == HOME_IMPORT ? get_imported(decoder)
                                                      : get_predefined(decoder, home);
        if (type != NULL) {
            VECTOR_PUSH_IN(&decoder->checker->types.arena, &interface->types, type);
            interface->exports.has_abstract_types |= home != HOME_LIBRARY && type->sealed_at != 0;
        }
    }
}

static void get_constructors(Decoder *decoder, TypeConstructor *type) {
    for (uint32_t i = 0; i < type->constructor_count; i++) {
        type->constructors[i].name = get_symbol(decoder);
        type->constructors[i].argument = get_type(decoder, type);
    }
    decoder->checker->types.allowance += type->arity + 1;
    represent_constructors(&decoder->checker->types, type);
    for (uint32_t i = 0; i < type->constructor_count; i++) {
        Type *whole = type->constructors[i].type;
        whole->serial = 0; // as in get_compound
        if (whole->kind == TYPE_FUNCTION) {
            whole->arguments[1]->serial = 0;
        }
    }
}

// ---- Bindings

static Variable *get_value(Decoder *decoder, Symbol *name, EntryKind kind) {
    Checker *checker = decoder->checker;
    Variable *variable = new_variable(checker, name, get_type(decoder, NULL));
    if (variable->type == NULL) {
        malformed(decoder, "a value has no type");
    } else if (kind == ENTRY_PRIMITIVE) {
        const char *text = get_string(&decoder->reader, checker->arena);
        const Operation *operation = operation_named(checker, text);
        if (operation == NULL || variable->type->kind != TYPE_FUNCTION) {
            reader_fail(&decoder->reader,
                        "the interface has a primitive \"%s\" that this version lacks", text);
        } else {
            inline_variable(checker, variable, operation);
        }
    }
    return variable;
}

static Binding get_entry(Decoder *decoder) {
    Symbol *name = get_symbol(decoder);
    EntryKind kind = (EntryKind)get_number(&decoder->reader, ENTRY_SEALED_TYPE);
    if (kind == ENTRY_VALUE || kind == ENTRY_PRIMITIVE) {
        return (Binding){BINDING_VARIABLE, name, .variable = get_value(decoder, name, kind)};
    }
    TypeConstructor *type = get_named(decoder, decoder->interface);
    if (kind != ENTRY_CONSTRUCTOR || type == NULL) {
        return (Binding){BINDING_TYPE, name, .type = type, .is_sealed = kind == ENTRY_SEALED_TYPE};
    }
    uint32_t index = get_index(&decoder->reader, type->constructor_count);
    return (Binding){BINDING_CONSTRUCTOR, name, .constructor = &type->constructors[index]};
}

// The position of a binding that has a value is its field in the module's block.
static Bindings get_entries(Decoder *decoder) {
    Reader *reader = &decoder->reader;
    Bindings entries = {0};
    size_t field_count = 0;
    for (uint32_t count = get_count(reader); count > 0 && !reader->failed; count--) {
        Binding binding = get_entry(decoder);
        binding.position = lacks_global(&binding) ? field_count++ : 0;
        VECTOR_PUSH_IN(decoder->checker->arena, &entries, binding);
    }
    if (field_count > MAX_FIELDS) {
        malformed(decoder, "it has too many values");
    }
    return entries;
}

static void get_order(Decoder *decoder, Bindings entries) {
    Reader *reader = &decoder->reader;
    bool *is_listed = ARENA_ARRAY(decoder->checker->arena, bool, entries.count);
    size_t listed = 0;
    for (uint32_t count = get_count(reader); count > 0 && !reader->failed; count--) {
        ShownKind kind = (ShownKind)get_number(reader, SHOWN_MODULE);
        Binding binding = {.kind = BINDING_MODULE};
        if (kind == SHOWN_MODULE) {
            binding.name = get_symbol(decoder);
        } else {
            uint32_t index = get_index(reader, entries.count);
            if (reader->failed || is_listed[index]) {
                malformed(decoder, "a binding is listed twice");
                return;
            }
            is_listed[index] = true;
            listed++;
            binding = entries.items[index];
            binding.is_quiet = kind == SHOWN_QUIETLY;
        }
        VECTOR_PUSH_IN(&decoder->checker->types.arena, &decoder->interface->exports.bindings,
                       binding);
    }
    if (listed < entries.count) {
        malformed(decoder, "a binding is not listed");
    }
}

static Bindings get_signature(Decoder *decoder, const Module *module) {
    get_heads(decoder);
    VECTOR_EACH(type, &decoder->declared) {
        if (!decoder->reader.failed) {
            get_constructors(decoder, *type);
        }
    }
    Bindings entries = get_entries(decoder);
    size_t length = (size_t)((const char *)decoder->reader.next - module->interface);
    const char *version = version_of(decoder->checker->arena, module->interface, length);
    if (strcmp(version, module->version) != 0 && !decoder->interface->exports.is_built_in) {
        malformed(decoder, "it does not have the module's version");
    }
    return entries;
}

Interface *decode_interface(Checker *checker, const Module *module, Imports imports,
                            Text *problem) {
    Interface *interface = ARENA_NEW(&checker->types.arena, Interface);
    Decoder decoder = {checker, reader_of(module->interface, module->interface_length, problem),
                       imports, .interface = interface};
    Reader *reader = &decoder.reader;
    checker->types.allowance += module->interface_length; // each node takes a byte or more
    interface->exports.version = module->version;
    interface->exports.is_built_in = strcmp(module->version, BUILT_IN_VERSION) == 0;
    get_order(&decoder, get_signature(&decoder, module));
    return reader_finish(reader) ? interface : NULL;
}
