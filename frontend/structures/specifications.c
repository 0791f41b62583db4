// Bindings as text, in the syntax of specifications.
#include "frontend/structures/semantics.h"

enum { INDENT = 2, MAX_LENGTH = 100000, MAX_INDENT = 40, LINE_WIDTH = 72 };

typedef struct {
    Checker *checker;
    TypePrinter *types;
    Text *text;
    size_t end; // of the text that may be written
} Listing;

static void new_line(const Listing *listing, int indent) {
    text_format(listing->text, "\n%*s", indent, "");
}

static void print_constructor(const Listing *listing, const Constructor *constructor,
                              const Symbol *name) {
    text_append(listing->text, name->text);
    if (constructor->argument != NULL) {
        text_append(listing->text, " of ");
        print_type(listing->types, constructor->argument);
    }
}

// On one line if they fit, and otherwise on one each.
static void print_constructors(const Listing *listing, const TypeConstructor *type, int indent) {
    size_t start = listing->text->length;
    for (int is_tall = 0; is_tall <= 1; is_tall++) {
        text_truncate(listing->text, start);
        for (uint32_t i = 0; i < type->constructor_count && listing->text->length < listing->end;
             i++) {
            if (is_tall) {
                new_line(listing, indent + INDENT);
            }
            text_append(listing->text, is_tall ? (i > 0 ? "| " : "  ") : (i > 0 ? " | " : " "));
            print_constructor(listing, &type->constructors[i], type->constructors[i].name);
        }
        const char *line = strrchr(listing->text->bytes, '\n');
        if (type->constructor_count == 1 ||
            strlen(line ? line : listing->text->bytes) <= LINE_WIDTH) {
            return;
        }
    }
}

static void print_type_binding(const Listing *listing, const Binding *binding, int indent) {
    const TypeConstructor *type = binding->type;
    bool is_datatype = visible_constructors(type) > 0;
    // A transparent signature hides the constructors of a datatype behind an abbreviation.
    const TypeConstructor *name = type_name_of(binding->type);
    bool is_other_name = name == NULL || name->name != binding->name || name->path != type->path;
    text_append(listing->text, is_datatype                                       ? "datatype "
                               : !is_other_name && name->equality != EQUAL_NEVER ? "eqtype "
                                                                                 : "type ");
    print_type_head(listing->types, type, binding->name);
    if (is_datatype) {
        text_append(listing->text, " =");
        print_constructors(listing, type, indent);
    } else if (is_other_name) {
        text_append(listing->text, " = ");
        print_type(listing->types,
                   apply_type(&listing->checker->types, binding->type, type->parameters));
    }
}

static void print_binding(const Listing *listing, const Binding *binding, int indent);

bool is_implied(const Binding *binding) {
    return binding->kind == BINDING_CONSTRUCTOR &&
           binding->constructor->representation != REPRESENT_PACKET;
}

// Its names are in scope meanwhile, so that its own types are not qualified.
static void print_members(const Listing *listing, const Structure *structure, int indent) {
    Scope *scope = &listing->checker->scope;
    size_t mark = scope_mark(scope);
    scope_add_all(scope, *structure_bindings(structure));
    VECTOR_EACH(member, &structure->bindings) {
        if (listing->text->length > listing->end || indent > MAX_INDENT) {
            new_line(listing, indent);
            text_append(listing->text, "...");
            break;
        }
        if (!is_implied(member)) {
            new_line(listing, indent);
            print_binding(listing, member, indent);
            type_printer_restart(listing->types);
        }
    }
    scope_close(scope, mark);
}

// After a `:` or an `=`.
static void print_signature(const Listing *listing, const Structure *structure, bool by_name,
                            int indent) {
    if (structure_bindings(structure)->count == 0 || (by_name && structure->signature != NULL)) {
        text_format(listing->text, " %s",
                    by_name && structure->signature ? structure->signature->text : "sig end");
        return;
    }
    new_line(listing, indent + INDENT);
    text_append(listing->text, "sig");
    print_members(listing, structure, indent + 2 * INDENT);
    new_line(listing, indent + INDENT);
    text_append(listing->text, "end");
}

static void print_functor(const Listing *listing, const Functor *functor, int indent) {
    Scope *scope = &listing->checker->scope;
    size_t mark = scope_mark(scope);
    Structure *argument = functor->argument.structure;
    text_append(listing->text, " (");
    if (functor->parameter != NULL) {
        text_format(listing->text, "%s :", functor->parameter->text);
        print_signature(listing, argument, true, indent);
        scope_add(scope, (Binding){BINDING_STRUCTURE, functor->parameter, .structure = argument});
    } else {
        print_members(listing, argument, indent + 2 * INDENT);
        scope_add_all(scope, argument->bindings);
    }
    text_append(listing->text, ")");
    if (functor->result != NULL) {
        text_append(listing->text, " :");
        print_signature(listing, functor->result, true, indent);
    }
    scope_close(scope, mark);
}

static void print_binding(const Listing *listing, const Binding *binding, int indent) {
    Text *text = listing->text;
    const char *name = binding->name->text;
    switch (binding->kind) {
    case BINDING_TYPE:
        print_type_binding(listing, binding, indent);
        break;
    case BINDING_STRUCTURE:
        text_format(text, "structure %s :", name);
        print_signature(listing, binding->structure, true, indent);
        break;
    case BINDING_SIGNATURE:
        text_format(text, "signature %s =", name);
        print_signature(listing, binding->signature->structure,
                        binding->signature->structure->signature != binding->name, indent);
        break;
    case BINDING_FUNCTOR:
        text_format(text, "functor %s", name);
        print_functor(listing, binding->functor, indent);
        break;
    case BINDING_CONSTRUCTOR:
        text_append(text, is_implied(binding) ? "constructor " : "exception ");
        print_constructor(listing, binding->constructor, binding->name);
        break;
    default:
        force(binding->variable->deferred);
        text_format(text, "val %s : ", name);
        print_type(listing->types, binding->variable->type);
    }
}

void print_specification(Checker *checker, TypePrinter *printer, const Binding *binding) {
    print_binding(&(Listing){checker, printer, printer->text, printer->text->length + MAX_LENGTH},
                  binding, 0);
}
