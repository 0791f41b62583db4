#include "frontend/toplevel/input.h"

#include <poll.h>
#include <unistd.h>

static ReadResult read_line(LineReader *reader, Prompt prompt, Text *lines) {
    const StandardInput *input = (const StandardInput *)reader;
    if (!input->is_terminal) {
        return system_read_line(input->system, lines);
    }
    if (prompt != PROMPT_NONE) {
        const Dialect *dialect = input->dialect;
        fputs(prompt == PROMPT_PHRASE ? dialect->prompt : dialect->continuation_prompt, stdout);
    } else if (poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, 0) <= 0) {
        return READ_END;
    }
    ReadResult result = system_read_line(input->system, lines);
    if (result != READ_LINE) {
        putchar('\n');
    }
    return result;
}

StandardInput standard_input(System *system, const Dialect *dialect) {
    return (StandardInput){{read_line}, system, dialect, isatty(STDIN_FILENO)};
}
