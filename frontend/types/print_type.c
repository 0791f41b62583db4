#include "frontend/types/print_type.h"

#include "frontend/types/scope.h"

enum { MAX_PRINTED_LENGTH = 10000, MAX_PRINTED_DEPTH = 200, LETTERS = 26 };

typedef enum { BINDS_ARROW, BINDS_SUM, BINDS_PRODUCT, BINDS_TIGHTLY, BINDS_NOTHING } Strength;

void print_primed_variable(Text *text, size_t index, bool is_weak) {
    for (size_t i = 0; i <= index / LETTERS; i++) {
        text_append_char(text, '\'');
    }
    text_format(text, "%s%c", is_weak ? "_" : "", (char)('a' + index % LETTERS));
}

void print_numbered_variable(Text *text, size_t index, bool is_weak) {
    print_primed_variable(text, index % LETTERS, is_weak);
    if (index >= LETTERS) {
        text_format(text, "%zu", index / LETTERS);
    }
}

// _'a[0] is weak, !'a[2] is otherwise not generic, and 'a[I] is generic: its level is infinite.
static void print_attributes(TypePrinter *printer, const Type *variable, size_t index) {
    bool is_generic = variable->flags & TYPE_GENERIC;
    text_append(printer->text, variable->flags & TYPE_WEAK ? "_" : is_generic ? "" : "!");
    printer->style->variable(printer->text, index, false);
    if (is_generic) {
        text_append(printer->text, "[I]");
    } else {
        text_format(printer->text, "[%u]", variable->level);
    }
}

static void print_variable(TypePrinter *printer, const Type *variable) {
    if ((variable->flags & (TYPE_RIGID | TYPE_GENERIC)) == TYPE_RIGID && variable->name != NULL) {
        text_append(printer->text, variable->name->text);
        return;
    }
    TableEntry *entry = table_insert(&printer->names, (uintptr_t)variable);
    if (entry->number == 0) {
        entry->number = printer->names.count;
    }
    if (printer->types->shows_attributes) {
        print_attributes(printer, variable, entry->number - 1);
        return;
    }
    // Others are held back too, such as an operand of =, but only until the end of their phrase.
    bool is_weak =
        variable->level == 0 && !(variable->flags & (TYPE_GENERIC | TYPE_HELD | TYPE_COMPARED));
    // Beside written variables, one that is still unknown must look different.
    is_weak |= printer->types->scope != NULL && !(variable->flags & (TYPE_GENERIC | TYPE_RIGID));
    if ((variable->flags & TYPE_EQUALITY) ||
        ((variable->flags & TYPE_COMPARED) && printer->types->equality_variables)) {
        text_append_char(printer->text, '\'');
    }
    printer->style->variable(printer->text, entry->number - 1, is_weak);
}

static Strength strength(const TypePrinter *printer, const Type *type) {
    if (type->kind == TYPE_FUNCTION) {
        return BINDS_ARROW;
    }
    if (type->kind == TYPE_NAMED && type->count == 2 && printer->types->scope == NULL &&
        !strcmp(type->constructor->name->text, "+")) {
        return BINDS_SUM;
    }
    return is_tuple(type) && type->count > 0 ? BINDS_PRODUCT : BINDS_TIGHTLY;
}

// `outer` is the operator that the type is an operand of.
static bool needs_brackets(Bracketing bracketing, Strength inner, Strength outer, bool is_last) {
    if (inner == BINDS_TIGHTLY) {
        return false;
    }
    if (bracketing == BRACKET_ALWAYS) {
        return inner != outer || !is_last;
    }
    if (outer == BINDS_NOTHING || bracketing == BRACKET_OPERANDS) {
        return outer != BINDS_NOTHING;
    }
    return inner < outer || (inner == outer && (!is_last || inner == BINDS_PRODUCT));
}

static void print_part(TypePrinter *printer, Type *type, Strength outer, bool is_last, int depth);

static void print_argument(TypePrinter *printer, Type *type, uint32_t index, Strength outer,
                           bool is_last, int depth) {
    const Clash *clash = printer->clash;
    uint32_t left = clash != NULL ? clash->route_length - (uint32_t)depth : 0;
    bool is_on_route = left > 0 && clash->route[left - 1] == index;
    size_t start = printer->text->length;
    printer->clash = is_on_route && left > 1 ? clash : NULL;
    print_part(printer, type, outer, is_last, depth + 1);
    printer->clash = clash;
    if (is_on_route && left == 1) {
        printer->mark_start = start;
        printer->mark_end = printer->text->length;
    }
}

static void print_parts(TypePrinter *printer, Type *const *parts, uint32_t count,
                        const char *separator, Strength outer, int depth) {
    for (uint32_t i = 0; i < count; i++) {
        bool is_cut = printer->text->length > printer->limit;
        text_append(printer->text, i > 0 ? separator : "");
        print_argument(printer, parts[i], i, outer, i + 1 == count, depth);
        if (is_cut) {
            return;
        }
    }
}

// ---- Qualified names

// The library's top level gives short names to a few types, such as `substring`.
static bool denotes(const Types *types, const Symbol *name, TypeConstructor *constructor) {
    const Binding *binding = scope_find(types->scope, name, SPACE_TYPE);
    if (binding == NULL || binding->type == constructor) {
        return binding != NULL;
    }
    return !binding->type->is_generative && type_name_of(binding->type) == constructor;
}

// The constructor's name, after the innermost `count` structures of its path.
static Symbol *qualify(const Types *types, const Path *path, size_t count, Symbol *name) {
    if (count == 0) {
        return name;
    }
    return symbol_qualified(types->symbols, qualify(types, path->outer, count - 1, path->name),
                            name);
}

// NULL if the structure, whose own name is `qualifier` unless that is NULL, does not have the type.
static Symbol *name_within(const Types *types, const Structure *structure, Symbol *qualifier,
                           const TypeConstructor *constructor) {
    Symbol *found = NULL;
    VECTOR_EACH(binding, structure_bindings(structure)) {
        bool is_it = binding->kind == BINDING_TYPE && type_name_of(binding->type) == constructor;
        if (found == NULL && (is_it || binding->kind == BINDING_STRUCTURE)) {
            Symbol *name = qualifier ? symbol_qualified(types->symbols, qualifier, binding->name)
                                     : binding->name;
            found = is_it ? name : name_within(types, binding->structure, name, constructor);
        }
    }
    return found;
}

// A type that the library makes in a private structure is shown as programs know it.
static const Symbol *public_name(const Types *types, const TypeConstructor *constructor,
                                 const Symbol *own) {
    Outside *library = types->scope->outside;
    if (constructor->is_generative || constructor->path == NULL || constructor->scalar != NULL) {
        return own;
    }
    const Structure *homes =
        library->find_private(library, "HomesOfTypes", SPACE_MODULE)->structure;
    const Symbol *name = name_within(types, homes, NULL, constructor);
    return name != NULL ? name : own;
}

// The shortest that means the constructor here. If none does, the longest unless `must_denote`.
static const Symbol *visible_name(const Types *types, TypeConstructor *constructor,
                                  bool must_denote) {
    enum { MAX_QUALIFIERS = 16 };
    if (types->scope == NULL) {
        return constructor->name;
    }
    const Path *rest = constructor->path;
    for (size_t count = 0;; count++, rest = rest->outer) {
        const Symbol *name = qualify(types, constructor->path, count, constructor->name);
        if (denotes(types, name, constructor)) {
            return name;
        }
        if (rest == NULL || count == MAX_QUALIFIERS) {
            return must_denote ? NULL : public_name(types, constructor, name);
        }
    }
}

// NULL if the abbreviation is out of scope.
static const Symbol *alias_name(const Types *types, const Type *alias) {
    return denotes(types, alias->written, alias->constructor)
               ? alias->written
               : visible_name(types, alias->constructor, true);
}

bool have_same_name(const Types *types, TypeConstructor *first, TypeConstructor *second) {
    return visible_name(types, first, false) == visible_name(types, second, false);
}

// ---- Forms

static void print_named(TypePrinter *printer, const Symbol *name, Type *const *arguments,
                        uint32_t arity, int depth) {
    bool several = arity > 1;
    text_append(printer->text, several ? "(" : "");
    print_parts(printer, arguments, arity, printer->style->is_spacious ? ", " : ",",
                several ? BINDS_NOTHING : BINDS_TIGHTLY, depth);
    text_format(printer->text, "%s%s%s", several ? ")" : "", arity > 0 ? " " : "",
                symbol_spelling(name));
}

static void print_record(TypePrinter *printer, const Type *record, int depth) {
    text_append(printer->text, "{");
    for (uint32_t i = 0; i < record->count && printer->text->length <= printer->limit; i++) {
        Label label = record_label(printer->types, record, i);
        text_format(printer->text, "%s%s%s", i > 0 ? ", " : "", label.name->text,
                    label.is_mutable              ? ":="
                    : printer->style->is_spacious ? " : "
                                                  : ":");
        print_argument(printer, record->arguments[i], i, BINDS_NOTHING, true, depth);
    }
    if (record->rest != NULL) {
        text_append(printer->text, record->count > 0 ? ", ..." : "...");
        if (printer->types->scope == NULL) {
            print_variable(printer, resolve(record->rest));
        }
    }
    text_append(printer->text, "}");
}

static void print_part(TypePrinter *printer, Type *type, Strength outer, bool is_last, int depth) {
    if (depth > MAX_PRINTED_DEPTH || printer->text->length > printer->limit) {
        text_append(printer->text, "...");
        return;
    }
    for (type = follow_links(type); type->kind == TYPE_ALIAS; type = follow_links(type->link)) {
        const Symbol *name = printer->clash == NULL ? alias_name(printer->types, type) : NULL;
        if (name != NULL) {
            print_named(printer, name, type->arguments, type->count, depth);
            return;
        }
    }
    if (type->kind == TYPE_VARIABLE && type->classes != 0) {
        type = default_type(printer->types, type->classes);
    }
    type = type->kind == TYPE_RECORD ? flatten_record(printer->types, type) : type;
    Strength inner = strength(printer, type);
    if (inner != BINDS_TIGHTLY) {
        const char *operators[] = {" -> ", " + ", printer->style->product};
        bool bracketed = needs_brackets(printer->style->bracketing, inner, outer, is_last);
        text_append(printer->text, bracketed ? "(" : "");
        print_parts(printer, type->arguments, type->count, operators[inner], inner, depth);
        text_append(printer->text, bracketed ? ")" : "");
    } else if (type->kind == TYPE_VARIABLE) {
        print_variable(printer, type);
    } else if (type->kind == TYPE_NAMED) {
        print_named(printer, visible_name(printer->types, type->constructor, false),
                    type->arguments, type->count, depth);
    } else if (is_tuple(type)) {
        text_append(printer->text, printer->style->unit);
    } else {
        print_record(printer, type, depth);
    }
}

void print_type(TypePrinter *printer, Type *type) {
    printer->limit = printer->text->length + MAX_PRINTED_LENGTH;
    print_part(printer, type, BINDS_NOTHING, true, 0);
}

bool print_clashing_type(TypePrinter *printer, Type *type) {
    enum { MAX_MARKED_LINE = 100 };
    Text *text = printer->text;
    const Clash clash = printer->types->clash; // printing may reach into the library
    const char *newline = strrchr(text_string(text), '\n');
    size_t line = newline != NULL ? (size_t)(newline + 1 - text->bytes) : 0;
    printer->clash = clash.route_length > 0 && clash.route_length <= MAX_ROUTE ? &clash : NULL;
    printer->mark_start = printer->mark_end = 0;
    print_type(printer, type);
    printer->clash = NULL;
    if (text->length - line > MAX_MARKED_LINE || clash.route_length > MAX_ROUTE) {
        return clash.route_length == 0;
    }
    if (printer->mark_end > 0) {
        text_format(text, "\n%*s", (int)(printer->mark_start - line), "");
        for (size_t i = printer->mark_start; i < printer->mark_end; i++) {
            text_append_char(text, '~');
        }
    }
    return true;
}

void print_type_head(TypePrinter *printer, const TypeConstructor *constructor, const Symbol *name) {
    printer->limit = printer->text->length + MAX_PRINTED_LENGTH;
    print_named(printer, name, constructor->parameters, constructor->arity, 0);
}

void type_printer_restart(TypePrinter *printer) {
    table_free(&printer->names);
}
