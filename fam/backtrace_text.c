// Backtraces as text: see fam/backtrace.h.
#include "fam/backtrace.h"

#include "fam/calls.h"
#include "fam/prims/exceptions.h"
#include "fam/prims/support.h"

enum { MAX_SOURCE_WIDTH = 160 };

// A location; or without a file, as in a Footprint, but counting lines.
typedef struct {
    Location location;
    uint32_t period, repeats;
} Line;

typedef VECTOR(Line) Lines;

static bool is_library_line(const Line *line) {
    return line->location.file != NULL && is_library_file(line->location.file);
}

// Of the library's calls in a row only the outermost stays, which is the one that the program made.
static void add_line(Lines *lines, Line line) {
    if (lines->count > 0 && is_library_line(&VECTOR_LAST(lines)) && is_library_line(&line)) {
        lines->count--;
    }
    VECTOR_PUSH(lines, line);
}

static Lines lines_of(const Machine *machine, const Trail *trail) {
    Lines lines = {0};
    Locations locations = {0};
    size_t starts[MAX_TRAIL];
    for (uint32_t i = 0; trail != NULL && i < trail->count; i++) {
        const Footprint *print = &trail->prints[i];
        starts[i] = lines.count;
        locations.count = 0;
        if (print->step != NULL) {
            add_locations(machine, print->step, &locations);
        } else {
            uint32_t period = (uint32_t)(lines.count - starts[i - print->period]);
            add_line(&lines, (Line){.period = period, .repeats = print->repeats});
        }
        VECTOR_EACH(location, &locations) {
            add_line(&lines, (Line){.location = *location});
        }
    }
    VECTOR_FREE(&locations);
    return lines;
}

static void format_omission(Text *text, const Line *line) {
    text_append(text, "...");
    if (line->period > 1) {
        text_format(text, " the last %u calls", line->period);
    }
    if (line->repeats > 0) {
        text_format(text, " %u more time%s", line->repeats, line->repeats > 1 ? "s" : "");
    }
}

static void quote_source(const Trails *trails, Location location, Text *text) {
    Text source = {0};
    if (trails->read_source != NULL) {
        trails->read_source(trails->source_context, location.file, location.line, &source);
    }
    const char *code = text_string(&source) + strspn(text_string(&source), " \t");
    int width = (int)strnlen(code, MAX_SOURCE_WIDTH);
    while ((code[width] & 0xC0) == 0x80 && width > 0) {
        width--; // to the start of a character of UTF-8
    }
    if (width > 0) {
        text_format(text, "    %u | %.*s%s\n", location.line, width, code,
                    code[width] ? "..." : "");
    }
    text_free(&source);
}

static void describe_trail(const Machine *machine, const Trail *trail, Text *text) {
    if (trail->cause.length > 0) {
        text_format(text, "  cause: %s\n", trail->cause.bytes);
    }
    Lines lines = lines_of(machine, trail);
    bool has_quoted = false;
    VECTOR_EACH(line, &lines) {
        text_append(text, "  ");
        if (line->location.file == NULL) {
            format_omission(text, line);
        } else {
            text_append(text, line == lines.items ? "raised at " : "called from ");
            format_location(text, line->location);
        }
        text_append_char(text, '\n');
        if (!has_quoted && line->location.file != NULL && !is_library_line(line)) {
            quote_source(machine->trails, line->location, text);
            has_quoted = true;
        }
    }
    VECTOR_FREE(&lines);
}

void describe_escape(Machine *machine, Text *text) {
    Text value = {0};
    describe_unstated_value(&value, machine->base, machine->exception);
    if (value.length > 0) {
        text_format(text, "  value: %s\n", value.bytes);
    }
    text_free(&value);
    const Trail *trail = machine->trails->escaped;
    if (trail != NULL && trail == find_trail(machine, machine->exception.identity, &(Trail){0})) {
        describe_trail(machine, trail, text);
    }
    machine->trails->escaped = NULL;
}

Value primitive_exception_history(Machine *machine, Value *arguments) {
    Trail scratch;
    Value identity = object_fields(machine->base, arguments[0])[0];
    Lines lines = lines_of(machine, find_trail(machine, identity, &scratch));
    Text text = {0};
    Value list = VALUE_NIL;
    heap_protect(&machine->heap, &list, 1);
    bool fits = true;
    while (fits && lines.count > 0) {
        const Line *line = &lines.items[--lines.count];
        text_truncate(&text, 0);
        if (line->location.file == NULL) {
            format_omission(&text, line);
        } else {
            format_location(&text, line->location);
        }
        fits = list_push(machine, &list, machine_new_string(machine, text.bytes, text.length));
    }
    heap_unprotect(&machine->heap);
    text_free(&text);
    VECTOR_FREE(&lines);
    return fits ? list : NO_VALUE;
}
