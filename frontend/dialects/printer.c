#include "frontend/dialects/printer.h"

#include "fam/prims/exceptions.h"
#include "fam/prims/numbers.h"
#include "lib/base/encoding.h"

enum {
    MAX_DEPTH = 200,
    BRIEF_DEPTH = 30,
    MAX_LENGTH = 100000,
    BRIEF_LENGTH = 2000,
    BRIEF_DIGITS = 10000, // a number is of little use unless it is whole
    FIRST_PRINTABLE_CODE = 0xA0,
};

// What the parameters of a datatype stand for: the arguments of `applied`, read in `outer`.
typedef struct Instance {
    const Type *applied;
    const struct Instance *outer;
} Instance;

typedef struct {
    Value value;
    Type *type;
    const Instance *instance;
} Typed;

typedef enum { AT_TOP, INSIDE, AS_OPERAND, AS_ARGUMENT } Position;

// Nothing is allocated in the heap while printing, so values stay put.
typedef struct {
    Text *text;
    const Style *style;
    Types *types;
    Base base;
    size_t end; // of the text that may be written
    PrintLimits limits;
    int depth;
    Value enclosing[MAX_DEPTH]; // the values being printed, outermost first
} Walk;

static Typed resolve_typed(Walk *walk, Typed typed) {
    for (;;) {
        typed.type = resolve(typed.type);
        if (typed.type->kind == TYPE_RECORD) {
            typed.type = flatten_record(walk->types, typed.type);
        }
        if (typed.type->kind != TYPE_VARIABLE || typed.instance == NULL) {
            return typed;
        }
        const Type *applied = typed.instance->applied;
        uint32_t i = 0;
        while (i < applied->count && applied->constructor->parameters[i] != typed.type) {
            i++;
        }
        if (i == applied->count) {
            return typed;
        }
        typed = (Typed){typed.value, applied->arguments[i], typed.instance->outer};
    }
}

static Value field_of(const Walk *walk, Value object, uint32_t index) {
    return object_fields(walk->base, object)[index];
}

static bool is_full(const Walk *walk) {
    return walk->text->length > walk->end ||
           (size_t)walk->depth == MIN(walk->limits.depth, MAX_DEPTH);
}

// Says so in the text, if there is no room for another item.
static bool is_cut(Walk *walk) {
    bool full = is_full(walk);
    text_append(walk->text, full ? "..." : "");
    return full;
}

// The same, for the one at this index.
static bool is_cut_at(Walk *walk, size_t index) {
    text_append(walk->text, index == walk->limits.items ? "..." : "");
    return index == walk->limits.items || is_cut(walk);
}

static void print_string(Walk *walk, Value string) {
    const char *bytes = string_bytes(walk->base, string);
    size_t length = object_length(walk->base, string), i = 0;
    text_append_char(walk->text, walk->style->quote);
    while (i < MIN(length, walk->limits.string_length) && walk->text->length <= walk->end) {
        uint32_t code;
        size_t size = utf8_decode(bytes + i, length - i, &code);
        if (size > 0 && code >= FIRST_PRINTABLE_CODE && !walk->style->ascii_strings) {
            text_append_bytes(walk->text, bytes + i, size);
            i += size;
        } else {
            walk->style->string_byte(walk->text, (uint8_t)bytes[i++]);
        }
    }
    text_format(walk->text, "%c%s", walk->style->quote, i < length ? "..." : "");
}

static void print_integer(Walk *walk, Value integer) {
    Text *text = walk->text;
    size_t start = text->length;
    if (!format_integer(text, walk->base, integer, walk->style->minus)) {
        text_append(text, "...");
    } else if (text->length - start > walk->limits.digits) {
        size_t digits = text->length - start - (text->bytes[start] == walk->style->minus);
        text_truncate(text, start + MIN(walk->limits.digits, walk->limits.length));
        text_format(text, "... (%zu digits)", digits);
    }
}

static void print_typed(Walk *walk, Typed typed, Position place);

static Typed part_of(const Walk *walk, Typed record, uint32_t index) {
    return (Typed){field_of(walk, record.value, index), record.type->arguments[index],
                   record.instance};
}

static bool is_pair(Typed typed) {
    return is_tuple(typed.type) && typed.type->count == 2;
}

static void print_tuple(Walk *walk, Typed tuple, Position place) {
    bool bare = place == AT_TOP && walk->style->bare_tuples && tuple.type->count > 0;
    text_append(walk->text, bare ? "" : "(");
    for (uint32_t i = 0; i < tuple.type->count && !is_cut(walk);) {
        Typed part = resolve_typed(walk, part_of(walk, tuple, i++));
        if (walk->style->nested_pairs && i == tuple.type->count && is_pair(part)) {
            tuple = part;
            i = 0;
        } else {
            bool is_last = i == tuple.type->count;
            print_typed(walk, part, walk->style->guards_parts && !is_last ? AS_ARGUMENT : INSIDE);
            text_append(walk->text, is_last ? "" : walk->style->tuple_separator);
        }
    }
    text_append(walk->text, bare ? "" : ")");
}

static void print_record(Walk *walk, Typed record) {
    text_append(walk->text, "{");
    for (uint32_t i = 0; i < record.type->count && !is_cut(walk); i++) {
        Label label = record.type->labels[i];
        Typed part = part_of(walk, record, i);
        part.value = label.is_mutable ? field_of(walk, part.value, 0) : part.value;
        text_format(walk->text, "%s%s", label.name->text,
                    label.is_mutable                 ? ":="
                    : walk->style->types.is_spacious ? " = "
                                                     : "=");
        print_typed(walk, part, INSIDE);
        text_append(walk->text, i + 1 < record.type->count ? walk->style->tuple_separator : "");
    }
    text_append(walk->text, "}");
}

static void print_list(Walk *walk, Typed list) {
    text_append(walk->text, "[");
    size_t index = 0;
    for (Value cell = list.value; cell != VALUE_NIL && !is_cut_at(walk, index++);) {
        print_typed(walk, (Typed){field_of(walk, cell, 0), list.type->arguments[0], list.instance},
                    INSIDE);
        cell = field_of(walk, cell, 1);
        text_append(walk->text, cell != VALUE_NIL ? walk->style->list_separator : "");
    }
    text_append(walk->text, "]");
}

static void print_elements(Walk *walk, Typed array, const char *opening, const char *closing) {
    uint32_t length = object_length(walk->base, array.value);
    text_append(walk->text, opening);
    for (uint32_t i = 0; i < length && !is_cut_at(walk, i); i++) {
        Value element = array_elements(walk->base, array.value)[i];
        print_typed(walk, (Typed){element, array.type->arguments[0], array.instance}, INSIDE);
        text_append(walk->text, i + 1 < length ? walk->style->list_separator : "");
    }
    text_append(walk->text, closing);
}

static void print_packet(Walk *walk, Value packet, Position place) {
    Text text = {0};
    describe_exception(&text, walk->base,
                       (Exception){field_of(walk, packet, 0), field_of(walk, packet, 1)});
    bool bracketed = place == AS_ARGUMENT && strchr(text_string(&text), ' ') != NULL;
    text_format(walk->text, bracketed ? "(%s)" : "%s", text_string(&text));
    text_free(&text);
}

static const Constructor *constructor_of(const Walk *walk, Typed typed) {
    const TypeConstructor *datatype = typed.type->constructor;
    const Constructor *constructor = datatype->constructors;
    if (datatype->constructor_count > 1) {
        bool is_constant = is_small(typed.value);
        uint32_t tag =
            is_constant ? (uint32_t)small_number(typed.value) : object_tag(walk->base, typed.value);
        while (constructor->tag != tag || (constructor->argument == NULL) != is_constant) {
            constructor++;
        }
    }
    return constructor;
}

// `nil | :: of 'a # 'a self`, in either order, is laid out as the built-in list is.
static bool is_list(const Walk *walk, const Type *type) {
    const TypeConstructor *datatype = type->constructor;
    if (!walk->style->brackets_own_lists || datatype->arity != 1 ||
        datatype->constructor_count != 2) {
        return is_builtin(walk->types, type, BUILTIN_LIST);
    }
    bool nil_is_last = datatype->constructors[1].argument == NULL;
    const Constructor *nil = &datatype->constructors[nil_is_last];
    const Constructor *cons = &datatype->constructors[!nil_is_last];
    if (strcmp(nil->name->text, "nil") != 0 || nil->argument != NULL ||
        strcmp(cons->name->text, "::") != 0 || cons->width != 2) {
        return false;
    }
    Type *const *cell = resolve(cons->argument)->arguments;
    const Type *element = datatype->parameters[0], *rest = resolve(cell[1]);
    return resolve(cell[0]) == element && rest->kind == TYPE_NAMED &&
           rest->constructor == datatype && resolve(rest->arguments[0]) == element;
}

static bool is_applied(Walk *walk, Typed typed) {
    const Type *type = typed.type;
    return type->kind == TYPE_NAMED && type->constructor->constructor_count > 0 &&
           !is_abstract(type->constructor) && !is_list(walk, type) &&
           constructor_of(walk, typed)->argument != NULL;
}

static void print_construction(Walk *walk, Typed typed, Position place) {
    const Constructor *constructor = constructor_of(walk, typed);
    const char *name = symbol_spelling(constructor->name);
    if (constructor->argument == NULL) {
        text_append(walk->text, name);
        return;
    }
    Instance instance = {typed.type, typed.instance};
    bool is_boxed = constructor->representation == REPRESENT_REF || constructor->width == 1;
    Value inner = is_boxed ? field_of(walk, typed.value, 0) : typed.value;
    Typed argument = resolve_typed(walk, (Typed){inner, constructor->argument, &instance});
    bool is_infix = constructor->name->fixity.kind != FIXITY_NONFIX && is_pair(argument);
    bool bracketed = place == AS_ARGUMENT || (place == AS_OPERAND && is_infix);
    text_append(walk->text, bracketed ? "(" : "");
    if (is_infix) {
        print_typed(walk, part_of(walk, argument, 0), AS_OPERAND);
        text_format(walk->text, " %s ", name);
        print_typed(walk, part_of(walk, argument, 1), AS_OPERAND);
    } else {
        bool opens = is_tuple(argument.type) || is_applied(walk, argument);
        text_format(walk->text, "%s%s", name, opens ? walk->style->before_bracket : " ");
        print_typed(walk, argument, AS_ARGUMENT);
    }
    text_append(walk->text, bracketed ? ")" : "");
}

static bool is_mutable(const Walk *walk, const Type *type) {
    return is_builtin(walk->types, type, BUILTIN_REF) ||
           (type->kind == TYPE_NAMED && type->constructor == walk->types->array);
}

// A cycle must pass through a reference, an array or a mutable field.
static bool closes_cycle(const Walk *walk, Typed typed) {
    if (!is_mutable(walk, typed.type)) {
        return false;
    }
    for (int i = 0; i < walk->depth; i++) {
        if (walk->enclosing[i] == typed.value) {
            return true;
        }
    }
    return false;
}

static void print_opaque(Walk *walk, const char *word, Position place) {
    text_format(walk->text, walk->style->guards_parts && place == AS_ARGUMENT ? "(%s)" : "%s",
                word);
}

static void print_primitive(Walk *walk, Typed typed, Position place) {
    enum { SINGLE_DIGITS = 7 };
    const Types *types = walk->types;
    const TypeConstructor *type = typed.type->constructor;
    uint8_t class = type->scalar ? type->scalar->class : 0;
    if (class == CLASS_INTEGER || type == types->builtins[BUILTIN_INT]) {
        print_integer(walk, typed.value);
    } else if (class == CLASS_REAL || type == types->builtins[BUILTIN_REAL]) {
        format_real(walk->text, real_number(walk->base, typed.value),
                    type == types->builtins[BUILTIN_REAL] ? walk->style->real_digits
                                                          : SINGLE_DIGITS,
                    walk->style->minus);
    } else if (type == types->builtins[BUILTIN_STRING]) {
        print_string(walk, typed.value);
    } else if (class == CLASS_WORD) {
        format_word(walk->text, walk->base, typed.value);
    } else if (class == CLASS_CHARACTER) {
        text_append(walk->text, "#\"");
        walk->style->string_byte(walk->text, (uint8_t)small_number(typed.value));
        text_append(walk->text, "\"");
    } else if (type == types->vector || type == types->array) {
        print_elements(walk, typed, type == types->vector ? "#[" : "[|",
                       type == types->vector ? "]" : "|]");
    } else if (types->exception != NULL && type == types->exception->constructor) {
        print_packet(walk, typed.value, place);
    } else {
        print_opaque(walk, "-", place);
    }
}

static void print_form(Walk *walk, Typed typed, Position place) {
    const Type *type = typed.type;
    if (type->kind == TYPE_FUNCTION) {
        print_opaque(walk, walk->style->function, place);
    } else if (is_tuple(type)) {
        print_tuple(walk, typed, place);
    } else if (type->kind == TYPE_RECORD && type->rest == NULL) {
        print_record(walk, typed);
    } else if (type->kind != TYPE_NAMED || is_abstract(type->constructor)) {
        print_opaque(walk, "-", place);
    } else if (type->constructor->constructor_count == 0) {
        print_primitive(walk, typed, place);
    } else if (is_list(walk, type)) {
        print_list(walk, typed);
    } else {
        print_construction(walk, typed, place);
    }
}

static void print_typed(Walk *walk, Typed typed, Position place) {
    typed = resolve_typed(walk, typed);
    if (is_full(walk) || closes_cycle(walk, typed)) {
        text_append(walk->text, place == AS_ARGUMENT ? "(...)" : "...");
    } else {
        walk->enclosing[walk->depth++] = is_mutable(walk, typed.type) ? typed.value : NO_VALUE;
        print_form(walk, typed, place);
        walk->depth--;
    }
}

PrintLimits usual_limits(bool is_brief) {
    return is_brief ? (PrintLimits){BRIEF_LENGTH, BRIEF_DEPTH, SIZE_MAX, SIZE_MAX, BRIEF_DIGITS}
                    : (PrintLimits){MAX_LENGTH, MAX_DEPTH, SIZE_MAX, SIZE_MAX, SIZE_MAX};
}

// Only the functions in a row-polymorphic value use its field positions, so any will do to show it.
static Value value_to_show(Machine *machine, const Variable *variable) {
    uint32_t count = variable->indices ? (uint32_t)position_count(variable) : 0;
    Value positions = count > 1 ? machine_new_object(machine, KIND_BLOCK, count, 0) : VALUE_UNIT;
    Value value = machine_global(machine, (uint32_t)variable->global);
    if (variable->indices == NULL) {
        return value;
    }
    return positions == NO_VALUE ? NO_VALUE : machine_apply(machine, value, positions);
}

void print_variable_value(Printer *printer, const Variable *variable) {
    bool is_function = resolve(variable->type)->kind == TYPE_FUNCTION;
    const Variable *original = original_variable((Variable *)variable);
    if (original->constructor != NULL && !is_function) {
        const Type *type = resolve(variable->type);
        bool is_hidden = type->constructor->constructor_count == 0 &&
                         type->constructor != original->constructor->owner;
        text_append(printer->text, is_hidden ? "-" : original->constructor->name->text);
        return;
    }
    Value value = is_function || original->global == NO_GLOBAL
                      ? NO_VALUE
                      : value_to_show(printer->machine, original);
    if (value == NO_VALUE) {
        text_append(printer->text, is_function ? printer->style->function : "-");
        return;
    }
    Walk walk = {.text = printer->text,
                 .style = printer->style,
                 .types = printer->types.types,
                 .base = printer->machine->base,
                 .end = printer->text->length + printer->limits.length,
                 .limits = printer->limits};
    value = variable->is_assignable ? field_of(&walk, value, 0) : value;
    print_typed(&walk, (Typed){value, variable->type, NULL}, AT_TOP);
}

void print_value_and_type(Printer *printer, const Variable *variable) {
    print_variable_value(printer, variable);
    text_append(printer->text, " : ");
    print_type(&printer->types, variable->type);
}

void print_val_answer(Printer *printer, const Binding *binding, AnswerPlace place) {
    (void)place;
    if (binding->kind != BINDING_VARIABLE) {
        return; // the built-in types, in a list of the environment
    }
    text_format(printer->text, "val %s = ", binding->name->text);
    print_value_and_type(printer, binding->variable);
}

void print_type_definition(Printer *printer, const TypeConstructor *type, const char *defines) {
    print_type_head(&printer->types, type, type->name);
    if (is_abstract(type)) {
        return;
    }
    if (type->expansion != NULL) {
        text_append(printer->text, defines);
        print_type(&printer->types, type->expansion);
    }
    for (uint32_t i = 0; i < type->constructor_count; i++) {
        const Constructor *constructor = &type->constructors[i];
        text_format(printer->text, "%s%s", i == 0 ? defines : " | ", constructor->name->text);
        if (constructor->argument != NULL) {
            text_append(printer->text, " of ");
            print_type(&printer->types, constructor->argument);
        }
    }
}
