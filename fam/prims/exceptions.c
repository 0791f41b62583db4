#include "fam/prims/exceptions.h"

#include "fam/prims/numbers.h"
#include "fam/prims/support.h"
#include "lib/base/escapes.h"

enum { MAX_DESCRIPTION = 10000, MAX_DEPTH = 200, REAL_DIGITS = 12 };

typedef struct {
    Text *text;
    Base base;
    size_t end; // of the text that may be written
    int depth;
    const char *datatypes[MAX_FORM_NESTING]; // the forms around the present one
    int datatype_count;
} Description;

static bool is_kind(Base base, Value value, Kind kind) {
    return !is_small(value) && value != NO_VALUE && object_kind(base, value) == kind;
}

// NO_VALUE if the value has no such field.
static Value field_of(Base base, Value block, uint32_t index) {
    bool has_fields = is_kind(base, block, KIND_BLOCK) || is_kind(base, block, KIND_REF);
    return has_fields && index < header_size(object_header(base, block))
               ? object_fields(base, block)[index]
               : NO_VALUE;
}

bool is_failure(Base base, Value identity, const char *reason) {
    return is_kind(base, identity, KIND_STRING) &&
           strcmp(string_bytes(base, identity), reason) == 0;
}

Value exception_name(Base base, Value identity) {
    for (int i = 0; i < 2 && !is_kind(base, identity, KIND_STRING); i++) {
        identity = field_of(base, identity, 0);
    }
    return is_kind(base, identity, KIND_STRING) ? identity : NO_VALUE;
}

typedef struct {
    const char *name;
    int name_length;
    char kind;
    uint32_t tag;
    const char *argument, *end;
} ConstructorForm;

static const char *skip_form(const char *form);

static ConstructorForm read_constructor(const char *form) {
    ConstructorForm read = {.name = form, .name_length = (int)strcspn(form, " ")};
    form += read.name_length + (form[read.name_length] == ' ');
    read.kind = *form;
    char *after;
    read.tag = (uint32_t)strtoul(form + (*form != '\0'), &after, 10);
    read.argument = after + (*after == ' ');
    read.end = read.kind == FORM_CONSTANT ? read.argument : skip_form(read.argument);
    return read;
}

// What comes after the first form.
static const char *skip_form(const char *form) {
    form += strspn(form, (char[]){FORM_LIST, FORM_OPTION, FORM_ENCLOSING, '\0'});
    if (*form == FORM_DATATYPE) {
        for (form++; *form != FORM_END && *form != '\0';) {
            form = read_constructor(form).end;
        }
    }
    if (*form != FORM_TUPLE && *form != FORM_RECORD) {
        return form + (*form != '\0');
    }
    bool has_labels = *form++ == FORM_RECORD;
    while (*form != FORM_END && *form != '\0') {
        form += has_labels ? strcspn(form, " ") : 0;
        form = skip_form(form + (*form == ' '));
    }
    return form + (*form != '\0');
}

static void describe(Description *description, const char *form, Value value, bool is_argument);

static Value form_of(Base base, Value identity) {
    Value form = field_of(base, field_of(base, identity, 0), 1);
    return is_kind(base, form, KIND_STRING) && object_length(base, form) <= MAX_DESCRIPTION
               ? form
               : NO_VALUE;
}

static bool is_unstated(Base base, Value identity) {
    return field_of(base, field_of(base, identity, 0), 2) != NO_VALUE;
}

static void describe_packet(Description *description, Exception exception, bool is_argument) {
    Base base = description->base;
    Value name = exception_name(base, exception.identity);
    Value form = form_of(base, exception.identity);
    static const char system_form[] = {FORM_TUPLE,   FORM_STRING, FORM_OPTION,
                                       FORM_INTEGER, FORM_END,    '\0'};
    bool is_system =
        is_failure(base, exception.identity, SYSTEM_FAILURE) && exception.value != VALUE_UNIT;
    bool has_form = is_system || (form != NO_VALUE && !is_unstated(base, exception.identity));
    text_append(description->text, has_form && is_argument ? "(" : "");
    if (name != NO_VALUE) {
        text_append_bytes(description->text, string_bytes(base, name), object_length(base, name));
    }
    if (has_form) {
        text_append(description->text, " ");
        Description inner = *description;
        inner.datatype_count = 0;
        describe(&inner, is_system ? system_form : string_bytes(base, form), exception.value, true);
        text_append(description->text, is_argument ? ")" : "");
    }
}

static void describe_fields(Description *description, const char *form, Value block) {
    bool has_labels = *form++ == FORM_RECORD;
    text_append(description->text, has_labels ? "{" : "(");
    for (uint32_t i = 0; *form != FORM_END && *form != '\0'; i++, form = skip_form(form)) {
        text_append(description->text, i > 0 ? ", " : "");
        if (has_labels) {
            size_t length = strcspn(form, " ");
            text_format(description->text, "%.*s = ", (int)length, form);
            form += length + (form[length] == ' ');
        }
        describe(description, form, field_of(description->base, block, i), false);
    }
    text_append(description->text, has_labels ? "}" : ")");
}

static void describe_list(Description *description, const char *form, Value list) {
    Base base = description->base;
    text_append(description->text, "[");
    while (is_kind(base, list, KIND_BLOCK)) {
        bool is_cut = description->text->length > description->end;
        describe(description, form, field_of(base, list, 0), false);
        list = is_cut ? VALUE_NIL : field_of(base, list, 1);
        text_append(description->text, list != VALUE_NIL ? ", " : "");
    }
    text_append(description->text, "]");
}

static bool has_made(Base base, ConstructorForm constructor, Value value) {
    if (constructor.kind == FORM_CONSTANT) {
        return value == small_value((int32_t)constructor.tag);
    }
    return constructor.kind == FORM_TRANSPARENT ||
           (field_of(base, value, 0) != NO_VALUE && object_tag(base, value) == constructor.tag);
}

// `level` is how many datatypes lie around the form.
static void describe_construction(Description inner, int level, const char *form, Value value,
                                  bool is_argument) {
    inner.datatypes[level] = form++;
    inner.datatype_count = level + 1;
    while (*form != FORM_END && *form != '\0') {
        ConstructorForm constructor = read_constructor(form);
        if (has_made(inner.base, constructor, value)) {
            bool is_applied = constructor.kind != FORM_CONSTANT;
            text_format(inner.text, "%s%.*s", is_applied && is_argument ? "(" : "",
                        constructor.name_length, constructor.name);
            if (is_applied) {
                text_append(inner.text, " ");
                describe(&inner, constructor.argument,
                         constructor.kind == FORM_BOXED ? field_of(inner.base, value, 0) : value,
                         true);
                text_append(inner.text, is_argument ? ")" : "");
            }
            return;
        }
        form = constructor.end;
    }
    text_append(inner.text, "-");
}

static void describe_string(Description *description, const char *bytes, size_t length) {
    text_append(description->text, "\"");
    for (size_t i = 0; i < MIN(length, MAX_DESCRIPTION); i++) {
        if ((uint8_t)bytes[i] > INT8_MAX && length > 1) {
            text_append_char(description->text, bytes[i]); // most likely a part of UTF-8
        } else {
            append_escaped(description->text, (uint8_t)bytes[i]);
        }
    }
    text_append(description->text, length > MAX_DESCRIPTION ? "\"..." : "\"");
}

static void describe_scalar(Description *description, char form, Value value) {
    Text *text = description->text;
    Base base = description->base;
    bool is_integer = is_small(value) || is_kind(base, value, KIND_BIGNUM);
    if (form == FORM_INTEGER && is_integer) {
        format_integer(text, base, value, '~');
    } else if (form == FORM_WORD && is_integer) {
        format_word(text, base, value);
    } else if (form == FORM_REAL && is_kind(base, value, KIND_REAL)) {
        format_real(text, real_number(base, value), REAL_DIGITS, '~');
    } else if (form == FORM_STRING && is_kind(base, value, KIND_STRING)) {
        describe_string(description, string_bytes(base, value), object_length(base, value));
    } else if (form == FORM_CHARACTER) {
        text_append(text, "#");
        describe_string(description, &(char){(char)small_number(value)}, 1);
    } else {
        text_append(text, form != FORM_BOOLEAN ? "-" : value == VALUE_FALSE ? "false" : "true");
    }
}

static void describe(Description *description, const char *form, Value value, bool is_argument) {
    Text *text = description->text;
    Base base = description->base;
    if (text->length > description->end || description->depth == MAX_DEPTH) {
        text_append(text, "...");
        return;
    }
    description->depth++;
    if (*form == FORM_TUPLE || *form == FORM_RECORD) {
        describe_fields(description, form, value);
    } else if (*form == FORM_LIST) {
        describe_list(description, form + 1, value);
    } else if (*form == FORM_OPTION && is_small(value)) {
        text_append(text, "NONE");
    } else if (*form == FORM_OPTION) {
        text_append(text, is_argument ? "(SOME " : "SOME ");
        describe(description, form + 1, field_of(base, value, 0), true);
        text_append(text, is_argument ? ")" : "");
    } else if (*form == FORM_DATATYPE && description->datatype_count < MAX_FORM_NESTING) {
        describe_construction(*description, description->datatype_count, form, value, is_argument);
    } else if (*form == FORM_ENCLOSING && form[1] >= '0' &&
               form[1] - '0' < description->datatype_count) {
        int level = form[1] - '0';
        describe_construction(*description, level, description->datatypes[level], value,
                              is_argument);
    } else if (*form == FORM_PACKET) {
        describe_packet(description,
                        (Exception){field_of(base, value, 0), field_of(base, value, 1)},
                        is_argument);
    } else {
        describe_scalar(description, *form, value);
    }
    description->depth--;
}

void describe_exception(Text *text, Base base, Exception exception) {
    describe_packet(&(Description){text, base, .end = text->length + MAX_DESCRIPTION}, exception,
                    false);
}

void describe_unstated_value(Text *text, Base base, Exception exception) {
    Value form = form_of(base, exception.identity);
    if (form != NO_VALUE && is_unstated(base, exception.identity)) {
        describe(&(Description){text, base, .end = text->length + MAX_DESCRIPTION},
                 string_bytes(base, form), exception.value, false);
    }
}

// ---- Primitives

Value primitive_exception_name(Machine *machine, Value *arguments) {
    Value name = exception_name(machine->base, field_of(machine->base, arguments[0], 0));
    return name != NO_VALUE ? name : machine_new_string(machine, "", 0);
}

Value primitive_exception_message(Machine *machine, Value *arguments) {
    Base base = machine->base;
    Text text = {0};
    describe_exception(
        &text, base, (Exception){field_of(base, arguments[0], 0), field_of(base, arguments[0], 1)});
    Value message = machine_new_string(machine, text_string(&text), text.length);
    text_free(&text);
    return message;
}

Value primitive_describe_value(Machine *machine, Value *arguments) {
    Text text = {0};
    describe(&(Description){&text, machine->base, .end = MAX_DESCRIPTION},
             string_bytes(machine->base, arguments[0]), arguments[1], false);
    Value description = machine_new_string(machine, text_string(&text), text.length);
    text_free(&text);
    return description;
}

Value primitive_is_stop(Machine *machine, Value *arguments) {
    return boolean_value(is_failure(machine->base, arguments[0], "interrupt") ||
                         is_failure(machine->base, arguments[0], "collect") ||
                         is_failure(machine->base, arguments[0], "stack"));
}
