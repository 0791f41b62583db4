#include "frontend/repl/input.h"

#include "frontend/repl/interrupt_key.h"
#include "frontend/session/output.h"
#include "lib/base/clock.h"

#include <ctype.h>
#include <poll.h>
#include <unistd.h>

static bool has_pending(const StandardInput *input) {
    return input->pending_start < input->pending.length;
}

static void take_pending(StandardInput *input, Text *line) {
    const char *start = input->pending.bytes + input->pending_start;
    size_t length = input->pending.length - input->pending_start;
    const char *newline = memchr(start, '\n', length);
    length = newline != NULL ? (size_t)(newline + 1 - start) : length;
    text_append_bytes(line, start, length);
    input->pending_start += length;
}

void input_discard(StandardInput *input) {
    text_truncate(&input->pending, 0);
    input->pending_start = 0;
}

void input_put_back(StandardInput *input, const Text *line) {
    Text lines = {0};
    text_append_bytes(&lines, line->bytes, line->length);
    text_append(&lines, text_string(&input->pending) + input->pending_start);
    text_free(&input->pending);
    input->pending = lines;
    input->pending_start = 0;
}

static ReadResult read_keyboard(StandardInput *input, const char *prompt, bool is_phrase,
                                Text *line) {
    System *system = input->session->machine->system;
    start_fresh_line(input->session);
    ReadResult result;
    if (input->editor == NULL) {
        fputs(prompt, stdout);
        if ((result = read_plain_line(system, line)) != READ_LINE) {
            putchar('\n');
        }
    } else {
        system_flush(system);
        input_discard(input);
        if ((result = editor_read(input->editor, prompt, is_phrase, &input->pending)) ==
            READ_LINE) {
            take_pending(input, line);
        }
    }
    system_take_unfinished_line(system);
    return result;
}

static ReadResult next_line(StandardInput *input, const char *prompt, bool is_phrase, Text *line) {
    if (has_pending(input)) {
        take_pending(input, line);
        return READ_LINE;
    }
    double start = clock_seconds();
    ReadResult result = input->is_terminal
                            ? read_keyboard(input, prompt, is_phrase, line)
                            : system_read_line(input->session->machine->system, line);
    input->session->options.console->waited_seconds += clock_seconds() - start;
    return result;
}

static void finish_entry(StandardInput *input) {
    Text *entry = &input->entry;
    while (entry->length > 0 && isspace((uint8_t)entry->bytes[entry->length - 1])) {
        text_truncate(entry, entry->length - 1);
    }
    if (entry->length > 0) {
        editor_remember(input->editor, entry->bytes);
    }
    text_truncate(entry, 0);
}

void input_end_phrase(StandardInput *input, const char *rest) {
    if (input->entry.length > 0 && rest[strspn(rest, " \t\n")] == '\0') {
        finish_entry(input);
    }
}

void input_note_error(StandardInput *input, Span span) {
    if (input->editor != NULL && span.start >= input->entry_start) {
        input->editor->fault = (int)(span.start - input->entry_start);
    }
}

static bool is_typed_ahead(const StandardInput *input) {
    return has_pending(input) ||
           poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, 0) > 0;
}

static ReadResult read_line(LineReader *reader, Prompt prompt, Text *lines) {
    StandardInput *input = (StandardInput *)reader;
    const Dialect *dialect = input->session->options.dialect;
    if (prompt == PROMPT_PHRASE) {
        finish_entry(input);
    } else if (prompt == PROMPT_NONE && input->is_terminal && !is_typed_ahead(input)) {
        return READ_END;
    }
    size_t start = lines->length;
    ReadResult result =
        next_line(input, prompt == PROMPT_PHRASE ? dialect->prompt : dialect->continuation_prompt,
                  prompt == PROMPT_PHRASE, lines);
    if (input->editor != NULL && result == READ_LINE) {
        if (input->entry.length == 0) {
            input->entry_start = input->session->sources.items[0]->text.length;
            input->editor->fault = NO_FAULT;
        }
        text_append(&input->entry, text_string(lines) + start);
    }
    return result;
}

ReadResult input_ask(StandardInput *input, const char *question, Text *answer) {
    // What is not typed at the question is not echoed after it.
    bool is_unseen = !input->is_terminal || has_pending(input);
    if (is_unseen) {
        fputs(question, stdout);
    }
    ReadResult result = next_line(input, question, false, answer);
    if (is_unseen) {
        printf("%.*s\n", (int)strcspn(text_string(answer), "\r\n"), text_string(answer));
    }
    return result;
}

StandardInput *standard_input(Session *session) {
    Terminal *terminal = (Terminal *)session->options.console;
    StandardInput *input = &terminal->input;
    if (input->session == NULL) {
        *input = (StandardInput){{read_line}, session, .is_terminal = isatty(STDIN_FILENO)};
        terminal->console.is_attended = input->is_terminal;
        if (input->is_terminal && isatty(STDOUT_FILENO) && !session->reporter.in_smlnj_form) {
            input->editor = editor_open(session);
        }
    }
    return input;
}

void input_close(StandardInput *input) {
    if (input->editor != NULL) {
        finish_entry(input);
        editor_close(input->editor);
    }
    text_free(&input->pending);
    text_free(&input->entry);
}
