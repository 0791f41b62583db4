#include "frontend/syntax/diagnostic.h"

#include "lib/base/encoding.h"

#include <ctype.h>

enum { QUOTE_LENGTH = 64, EXCERPT_BEFORE = 80, EXCERPT_AFTER = 80 };

typedef struct {
    const char *word, *title;
    const char *colour;
} Severity;

static const char BOLD[] = "\033[1m", PLAIN[] = "\033[0m";
static const Severity ERROR = {"error", "Error", "\033[1;31m"},
                      WARNING = {"warning", "Warning", "\033[1;35m"};

static const Severity NOTE = {"note", "Note", "\033[1;36m"};

// The bytes in the character that starts here.
static size_t character_size(const char *at, const char *end) {
    uint32_t code;
    size_t size = utf8_decode(at, (size_t)(end - at), &code);
    return size > 0 ? size : 1;
}

static const char *character_start(const char *at, const char *earliest) {
    for (int i = 0; i < 3 && at > earliest && (*at & 0xC0) == 0x80; i++) {
        at--;
    }
    return at;
}

static void append_visible(Text *out, const char *from, const char *to) {
    for (; from < to; from++) {
        text_append_char(out, iscntrl((uint8_t)*from) && *from != '\t' ? ' ' : *from);
    }
}

static void append_excerpt(Text *out, const char *line, const char *start, const char *end,
                           const char *line_end, const char *colour) {
    const char *from = line, *to = line_end;
    if (start - line > EXCERPT_BEFORE) {
        from = character_start(start - EXCERPT_BEFORE / 2, line);
    }
    if (line_end - start > EXCERPT_AFTER) {
        to = character_start(start + EXCERPT_AFTER, start);
    }
    text_append(out, from > line ? "    ..." : "    ");
    append_visible(out, from, to);
    text_format(out, "%s\n    %s", to < line_end ? "..." : "", from > line ? "   " : "");
    for (const char *at = from; at < start; at += character_size(at, to)) {
        text_append_char(out, *at == '\t' ? '\t' : ' ');
    }
    text_format(out, "%s^", colour);
    for (const char *at = start; at < to && (at += character_size(at, to)) < MIN(end, to);) {
        text_append_char(out, '~');
    }
    text_format(out, "%s\n", *colour ? PLAIN : "");
}

static void append_diagnostic(Text *out, const Reporter *reporter, const Severity *severity,
                              Span span, const Text *message) {
    const Text *source = &reporter->source->text;
    const char *text = text_string(source), *text_end = text + source->length;
    const char *start = text + span.start, *line = start;
    while (line > text && line[-1] != '\n') {
        line--;
    }
    const char *line_end = memchr(start, '\n', (size_t)(text_end - start));
    size_t column = 1;
    for (const char *at = line; at < start; at += character_size(at, start)) {
        column++;
    }
    bool colour = reporter->colour, is_smlnj = reporter->in_smlnj_form;
    text_format(out, is_smlnj ? "%s%s:%u.%zu %s%s:%s %s\n" : "%s%s:%u:%zu: %s%s:%s %s\n",
                colour ? BOLD : "", reporter->source->name, span.line, column,
                colour ? severity->colour : "", is_smlnj ? severity->title : severity->word,
                colour ? PLAIN : "", text_string(message));
    append_excerpt(out, line, start, text + span.end, line_end ? line_end : text_end,
                   colour ? severity->colour : "");
}

// Another source's text is not at hand.
static void print_diagnostic(const Reporter *reporter, const Severity *severity) {
    Text out = {0};
    Place place = reporter->note_place;
    append_diagnostic(&out, reporter, severity, reporter->span, &reporter->message);
    if (reporter->note.length > 0 && place.source == reporter->source->identity) {
        append_diagnostic(&out, reporter, &NOTE, place.span, &reporter->note);
    } else if (reporter->note.length > 0) {
        text_format(&out, "%s:%u: note: %s\n", place.source, place.span.line, reporter->note.bytes);
    }
    system_flush(reporter->system);
    fwrite(out.bytes, 1, out.length, stderr);
    text_free(&out);
}

static void report(Reporter *reporter, const Severity *severity) {
    if (reporter->system != NULL) {
        print_diagnostic(reporter, severity);
    }
    text_truncate(&reporter->note, 0);
    text_truncate(&reporter->message, 0);
}

void fail_at(Reporter *reporter, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&reporter->message, format, arguments);
    va_end(arguments);
    reporter->span = span;
    longjmp(*reporter->escape, 1);
}

Text *add_note(Reporter *reporter, Place place, const char *format, ...) {
    text_truncate(&reporter->note, 0);
    reporter->note_place = place;
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&reporter->note, format, arguments);
    va_end(arguments);
    return &reporter->note;
}

Place place_here(const Reporter *reporter, Span span) {
    return (Place){span.line != 0 ? reporter->source->identity : NULL, span};
}

void report_error(Reporter *reporter) {
    reporter->error_count++;
    report(reporter, &ERROR);
}

void warn_at(Reporter *reporter, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&reporter->message, format, arguments);
    va_end(arguments);
    reporter->span = span;
    bool may_come_of_error = reporter->recovers && reporter->error_count > 0;
    if (reporter->warning_count++ < reporter->warnings_given || may_come_of_error) {
        text_truncate(&reporter->message, 0);
    } else {
        report(reporter, &WARNING);
    }
}

bool try_reporting(Reporter *reporter, void (*job)(void *context), void *context) {
    jmp_buf escape, *outer = reporter->escape;
    const Source *source = reporter->source;
    reporter->escape = &escape;
    volatile bool has_failed = false;
    if (setjmp(escape) == 0) {
        job(context);
    } else {
        has_failed = true;
        if (reporter->message.length > 0) {
            report_error(reporter);
        }
    }
    reporter->escape = outer;
    reporter->source = source;
    return !has_failed;
}

void check_nesting(Reporter *reporter, uint32_t depth, Span span, const char *what) {
    if (UNLIKELY(depth > reporter->max_nesting)) {
        text_truncate(&reporter->message, 0);
        fail_at(reporter, span, "This %s is nested too deeply: the limit is %u levels", what,
                reporter->max_nesting);
    }
}

static void append_on_one_line(Text *out, const char *from, const char *to) {
    for (const char *at = from; at < to; at++) {
        if ((uint8_t)*at > ' ') {
            text_append_char(out, *at);
        } else if (at > from && (uint8_t)at[-1] > ' ') {
            text_append_char(out, ' ');
        }
    }
}

void quote_source(Reporter *reporter, Span span) {
    const char *start = reporter->source->text.bytes + span.start;
    size_t length = span.end - span.start;
    if (length <= QUOTE_LENGTH) {
        append_on_one_line(&reporter->message, start, start + length);
    } else {
        append_on_one_line(&reporter->message, start, character_start(start + QUOTE_LENGTH, start));
        text_append(&reporter->message, "...");
    }
}

void quote_source_tail(Reporter *reporter, Span span) {
    const char *text = reporter->source->text.bytes, *start = text + span.start;
    if (span.end - span.start > QUOTE_LENGTH) {
        text_append(&reporter->message, "...");
        start = character_start(text + span.end - QUOTE_LENGTH, start);
    }
    append_on_one_line(&reporter->message, start, text + span.end);
}

bool seems_joined(const Symbol *name) {
    return name->length > 1 && strchr("~!", name->text[name->length - 1]) != NULL &&
           name->bindings[SPACE_VALUE] == NULL;
}

void explain_joined(Reporter *reporter, const Symbol *name) {
    text_format(&reporter->message, "\nSymbols that touch make one name: write \"%.*s %c\"",
                (int)name->length - 1, name->text, name->text[name->length - 1]);
}
