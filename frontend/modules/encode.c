#include "frontend/modules/interface.h"

#include "fam/image/container.h"
#include "frontend/types/inference.h"

// Each table gives a position plus one.
typedef struct {
    Checker *checker;
    Imports imports;
    VECTOR(const TypeConstructor *) types; // in the order they were met
    Table type_numbers;
    Table with_constructors; // the types of the exported constructors
} Encoder;

// One type, as a list of nodes that refer to earlier ones. No two nodes are alike.
typedef struct {
    const TypeConstructor *owner; // whose parameters it may use; or NULL
    Text nodes;
    VECTOR(size_t) starts;
    Table by_type, by_bytes;
    uint32_t variable_count;
} Scheme;

static size_t type_number(Encoder *encoder, const TypeConstructor *type) {
    TableEntry *entry = table_insert(&encoder->type_numbers, (uintptr_t)type);
    if (entry->number == 0) {
        VECTOR_PUSH(&encoder->types, type);
        entry->number = encoder->types.count;
    }
    return entry->number - 1;
}

// ---- Types

static size_t intern_node(Scheme *scheme, const Text *node) {
    TableEntry *entry = table_insert(&scheme->by_bytes, hash_bytes(node->bytes, node->length) | 1);
    size_t start = entry->number != 0 ? scheme->starts.items[entry->number - 1] : 0;
    if (entry->number == 0 || start + node->length > scheme->nodes.length ||
        memcmp(scheme->nodes.bytes + start, node->bytes, node->length) != 0) {
        VECTOR_PUSH(&scheme->starts, scheme->nodes.length);
        text_append_bytes(&scheme->nodes, node->bytes, node->length);
        entry->number = scheme->starts.count;
    }
    return entry->number - 1;
}

static void put_variable(Text *node, Scheme *scheme, const Type *variable) {
    for (uint32_t i = 0; scheme->owner != NULL && i < scheme->owner->arity; i++) {
        if (scheme->owner->parameters[i] == variable) {
            put_number(node, NODE_PARAMETER);
            put_number(node, i);
            return;
        }
    }
    put_number(node, NODE_VARIABLE);
    put_number(node, scheme->variable_count++);
    put_number(node, (variable->flags & TYPE_WEAK) != 0);
}

static size_t node_number(Encoder *encoder, Scheme *scheme, Type *type) {
    type = resolve(type);
    const TableEntry *known = table_find(&scheme->by_type, (uintptr_t)type);
    if (known != NULL) {
        return known->number;
    }
    Text node = {0};
    if (type->kind == TYPE_VARIABLE) {
        put_variable(&node, scheme, type);
    } else if (type->kind == TYPE_NAMED) {
        put_number(&node, NODE_NAMED);
        put_number(&node, type_number(encoder, type->constructor));
    } else if (type->kind == TYPE_FUNCTION) {
        put_number(&node, NODE_FUNCTION);
    } else {
        put_number(&node, NODE_TUPLE);
        put_number(&node, type->count);
    }
    for (uint32_t i = 0; i < type_width(type); i++) {
        put_number(&node, node_number(encoder, scheme, type->arguments[i]));
    }
    size_t number = intern_node(scheme, &node);
    text_free(&node);
    table_insert(&scheme->by_type, (uintptr_t)type)->number = number;
    return number;
}

// `type` may be NULL, which has no nodes.
static void put_type(Text *out, Encoder *encoder, Type *type, const TypeConstructor *owner) {
    Scheme scheme = {.owner = owner};
    if (type != NULL) {
        node_number(encoder, &scheme, type);
    }
    put_number(out, scheme.starts.count);
    text_append_bytes(out, scheme.nodes.bytes, scheme.nodes.length);
    text_free(&scheme.nodes);
    VECTOR_FREE(&scheme.starts);
    table_free(&scheme.by_type);
    table_free(&scheme.by_bytes);
}

// ---- Named types

static bool put_predefined(Text *out, const Checker *checker, const TypeConstructor *type) {
    for (Builtin builtin = 0; builtin < BUILTIN_COUNT; builtin++) {
        if (checker->types.builtins[builtin] == type) {
            put_number(out, HOME_BUILTIN);
            put_string(out, type->name->text);
            return true;
        }
    }
    for (size_t i = 0; i < checker->importer->library_mark; i++) {
        const Binding *binding = checker->scope.stack.items[i];
        if (binding->kind == BINDING_TYPE && binding->type == type) {
            put_number(out, HOME_LIBRARY);
            put_string(out, binding->name->text);
            return true;
        }
    }
    return false;
}

static bool put_imported(Text *out, const Encoder *encoder, const TypeConstructor *type) {
    VECTOR_EACH(import, &encoder->imports) {
        for (size_t i = 0; i < import->interface->types.count; i++) {
            if (import->interface->types.items[i] == type) {
                put_number(out, HOME_IMPORT);
                put_string(out, import->name);
                put_string(out, import->interface->exports.version);
                if (import->interface->exports.is_built_in) {
                    put_string(out, type->name->text);
                } else {
                    put_number(out, i);
                }
                return true;
            }
        }
    }
    return false;
}

static void put_constructors(Text *out, Encoder *encoder, const TypeConstructor *type,
                             uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        put_string(out, type->constructors[i].name->text);
        put_type(out, encoder, type->constructors[i].argument, type);
    }
}

static void put_named(Text *heads, Text *bodies, Encoder *encoder, const TypeConstructor *type) {
    if (put_predefined(heads, encoder->checker, type)) {
        return;
    }
    if (put_imported(heads, encoder, type)) {
        Text unused = {0}; // but an importer can reach the types in it, so they need numbers
        put_constructors(&unused, encoder, type, type->constructor_count);
        text_free(&unused);
        return;
    }
    // The representation of an abstract type is no part of the interface.
    bool is_open = type->sealed_at == 0 || table_find(&encoder->with_constructors, (uintptr_t)type);
    uint32_t count = is_open ? type->constructor_count : 0;
    put_number(heads, HOME_HERE);
    put_string(heads, type->name->text);
    put_number(heads, type->arity);
    put_number(heads, type->sealed_at != 0);
    put_number(heads, count);
    put_constructors(bodies, encoder, type, count);
}

// ---- Bindings

static void put_entry(Text *out, Encoder *encoder, const Binding *binding) {
    put_string(out, binding->name->text);
    if (binding->kind == BINDING_TYPE) {
        put_number(out, binding->is_sealed ? ENTRY_SEALED_TYPE : ENTRY_TYPE);
        put_number(out, type_number(encoder, binding->type));
    } else if (binding->kind == BINDING_CONSTRUCTOR) {
        const TypeConstructor *owner = binding->constructor->owner;
        table_insert(&encoder->with_constructors, (uintptr_t)owner);
        put_number(out, ENTRY_CONSTRUCTOR);
        put_number(out, type_number(encoder, owner));
        put_number(out, (size_t)(binding->constructor - owner->constructors));
    } else {
        const Operation *operation = binding->variable->inlined;
        put_number(out, operation != NULL ? ENTRY_PRIMITIVE : ENTRY_VALUE);
        put_type(out, encoder, binding->variable->type, NULL);
        if (operation != NULL) {
            put_string(out, operation->text);
        }
    }
}

static void put_signature(Text *out, Encoder *encoder, Bindings sorted) {
    Text heads = {0}, bodies = {0}, entries = {0};
    VECTOR_EACH(binding, &sorted) {
        put_entry(&entries, encoder, binding);
    }
    for (size_t i = 0; i < encoder->types.count; i++) {
        put_named(&heads, &bodies, encoder, encoder->types.items[i]);
    }
    put_number(out, encoder->types.count);
    put_part(out, &heads);
    put_part(out, &bodies);
    put_number(out, sorted.count);
    put_part(out, &entries);
}

static void put_order(Text *out, Bindings exports, Bindings sorted) {
    Table ranks = {0};
    for (size_t i = 0; i < sorted.count; i++) {
        table_insert(&ranks, sorted.items[i].position + 1)->number = i;
    }
    put_number(out, exports.count);
    VECTOR_EACH(binding, &exports) {
        if (binding->kind == BINDING_MODULE) {
            put_number(out, SHOWN_MODULE);
            put_string(out, binding->name->text);
        } else {
            put_number(out, binding->is_quiet ? SHOWN_QUIETLY : SHOWN_ENTRY);
            put_number(out, table_find(&ranks, binding->position + 1)->number);
        }
    }
    table_free(&ranks);
}

size_t encode_interface(Text *out, Checker *checker, Bindings exports, Imports imports) {
    Encoder encoder = {.checker = checker, .imports = imports};
    Bindings sorted = sort_exports(exports, checker->arena);
    put_signature(out, &encoder, sorted);
    size_t signature_length = out->length;
    put_order(out, exports, sorted);
    VECTOR_FREE(&encoder.types);
    table_free(&encoder.type_numbers);
    table_free(&encoder.with_constructors);
    return signature_length;
}
