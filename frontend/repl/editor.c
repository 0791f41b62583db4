#include "frontend/repl/editor.h"

#include "fam/prims/descriptors.h"
#include "frontend/repl/draft.h"
#include "frontend/repl/interrupt_key.h"
#include "frontend/repl/keys.h"
#include "frontend/repl/readline.h"
#include "lib/base/locales.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

Editor *active_editor;

// ---- Drawing

// Until a key is typed, a rejected phrase of several lines waits faintly at the prompt.
static const char *waiting_phrase(void) {
    const char *latest = text_string(&active_editor->history.latest);
    return active_editor->is_phrase && active_editor->has_colour &&
                   active_editor->fault != NO_FAULT && strchr(latest, '\n') != NULL
               ? latest
               : NULL;
}

static void draw(const char *line, size_t cursor, bool is_final) {
    Text text = {0};
    const char *waiting = *line == '\0' && !is_final ? waiting_phrase() : NULL;
    text_format(&text, "%s%s", waiting ? waiting : line, waiting ? "   [Up to edit]" : "");
    Ink *inks = NEW_ARRAY(Ink, text.length + 1);
    for (size_t i = 0; i < text.length; i++) {
        inks[i] = waiting != NULL ? INK_FAINT : INK_PLAIN;
    }
    if (waiting == NULL && active_editor->is_phrase && active_editor->has_colour) {
        draft_colour(active_editor->session, line, inks);
    }
    Picture picture = {.prompt = is_final ? active_editor->prompt : READLINE(rl_display_prompt),
                       .margin = active_editor->margin,
                       .margin_ink = active_editor->has_colour ? INK_FAINT : INK_PLAIN,
                       .text = text_string(&text),
                       .inks = inks,
                       .cursor = cursor};
    (is_final ? screen_finish : screen_draw)(&active_editor->screen, &picture);
    free(inks);
    text_free(&text);
}

// Text that comes faster than it could be read is drawn once, at its end.
static void redisplay(void) {
    if (!active_editor->is_entered &&
        (active_editor->screen.rows.count == 0 || keys_waiting() == 0)) {
        draw(READLINE(rl_line_buffer), (size_t)READLINE(rl_point), false);
    }
}

static void show_whole(void) {
    if (active_editor->has_screen) {
        draw(READLINE(rl_line_buffer), strlen(READLINE(rl_line_buffer)), true);
    } else {
        READLINE(rl_redisplay)();
    }
}

// Whatever key has entered the line, this comes next.
static void release_terminal(void) {
    if (READLINE(rl_done) && !active_editor->is_entered) {
        show_whole();
    }
    READLINE(rl_deprep_terminal)();
}

static void list_matches(char **matches, int count, int longest) {
    show_whole();
    READLINE(rl_display_match_list)(matches, count, longest);
    READLINE(rl_forced_update_display)();
}

// ---- Reading

// Readline would otherwise prompt again at once.
static void accept_line(char *line) {
    if (active_editor->has_screen && line != NULL) {
        putchar('\n');
    }
    active_editor->line = line;
    active_editor->is_entered = true;
    READLINE(rl_callback_handler_remove)();
}

static int get_key(FILE *keyboard) {
    int key = READLINE(rl_getc)(keyboard);
    if (key != EOF && key == active_editor->interrupt_key) {
        tcflush(STDIN_FILENO, TCIFLUSH); // as the terminal would have
        machine_interrupt(active_editor->session->machine);
    }
    return key;
}

// Readline sets its own handlers, to keep the terminal in order when the process is resized,
// stopped or killed. Ctrl-C is the machine's, so it waits until that handler is back.
static void keeping_interrupt(void (*action)(void)) {
    sigset_t usual = block_signal(SIGINT);
    struct sigaction interrupt;
    sigaction(SIGINT, NULL, &interrupt);
    action();
    struct termios modes; // readline puts back those that it found
    int key = take_interrupt_key(active_editor->session->machine->system, &modes);
    active_editor->interrupt_key = key != NO_KEY ? key : active_editor->interrupt_key;
    sigaction(SIGINT, &interrupt, NULL);
    sigprocmask(SIG_SETMASK, &usual, NULL);
}

static void start_line(void) {
    active_editor->is_entered = false;
    active_editor->interrupt_key = NO_KEY;
    screen_forget(&active_editor->screen);
    READLINE(rl_reset_screen_size)();
    READLINE(rl_callback_handler_install)(active_editor->prompt, accept_line);
}

// Several lines are too much to lose, so they go into the history.
static void drop_line(void) {
    Text dropped = {0};
    READLINE(rl_callback_sigcleanup)();
    READLINE(rl_point) = READLINE(rl_end);
    show_whole();
    active_editor->is_entered = true;
    text_append(&dropped, READLINE(rl_line_buffer));
    READLINE(rl_free_line_state)();
    fputs("^C", stdout);
    READLINE(rl_callback_handler_remove)();
    if (strchr(text_string(&dropped), '\n') != NULL) {
        editor_remember(active_editor, dropped.bytes);
    }
    text_free(&dropped);
}

// After Ctrl-Z and `fg`, the shell has written below the line.
static void handle_signals(void) {
    int pending = READLINE(rl_pending_signal)();
    if (pending != 0) {
        keeping_interrupt(readline_symbols.rl_check_signals);
    }
    if (pending == SIGTSTP) {
        screen_forget(&active_editor->screen);
        READLINE(rl_forced_update_display)();
    }
}

// Ctrl-Z waits for handle_signals, as readline itself would not draw the line again.
static void read_key(void) {
    sigset_t usual = block_signal(SIGTSTP);
    READLINE(rl_callback_read_char)();
    sigprocmask(SIG_SETMASK, &usual, NULL);
}

// False after Ctrl-C. Signals are held back between the checks and the wait, or one could fall
// between them and be missed.
static bool wait_for_key(Machine *machine) {
    sigset_t all, usual;
    sigfillset(&all);
    for (bool is_ready = false;;) {
        handle_signals();
        sigprocmask(SIG_BLOCK, &all, &usual);
        bool is_interrupted = machine_take_interrupt(machine);
        bool is_over = is_interrupted || is_ready;
        if (!is_over && READLINE(rl_pending_signal)() == 0) {
            struct pollfd keyboard = {.fd = STDIN_FILENO, .events = POLLIN};
            is_ready = ppoll(&keyboard, 1, NULL, &usual) > 0 || errno != EINTR;
        }
        sigprocmask(SIG_SETMASK, &usual, NULL);
        if (is_over) {
            return !is_interrupted;
        }
    }
}

static ReadResult edit_line(Editor *editor, Text *lines) {
    keeping_interrupt(start_line);
    while (!editor->is_entered) {
        if (!wait_for_key(editor->session->machine)) {
            drop_line();
            putchar('\n');
            return READ_INTERRUPTED;
        }
        read_key();
    }
    if (editor->line == NULL) {
        putchar('\n');
        return READ_END;
    }
    text_format(lines, "%s\n", editor->line);
    free(editor->line);
    return READ_LINE;
}

ReadResult editor_read(Editor *editor, const char *prompt, bool is_phrase, Text *lines) {
    if (editor->is_leaving) {
        return READ_END;
    }
    editor->prompt = prompt;
    editor->is_phrase = is_phrase && editor->has_screen;
    locale_t own = uselocale(LC_GLOBAL_LOCALE);
    ReadResult result = edit_line(editor, lines);
    uselocale(own);
    editor->fault = NO_FAULT;
    return result;
}

void editor_remember(Editor *editor, const char *entry) {
    if (history_add(&editor->history, entry)) {
        READLINE(add_history)(entry);
    }
}

// The user's inputrc is read last, and so has the last word. Readline would not look up the
// terminal's abilities if it knew that it is not to draw.
static void configure(Editor *editor) {
    READLINE(rl_readline_name) = "ml";
    READLINE(rl_change_environment) = false;
    READLINE(rl_persistent_signal_handlers) = true;
    READLINE(rl_getc_function) = get_key;
    bind_keys(editor);
    locale_t own = uselocale(LC_GLOBAL_LOCALE);
    READLINE(rl_initialize)();
    uselocale(own);
    if (editor->has_screen) {
        READLINE(rl_redisplay_function) = redisplay;
        READLINE(rl_deprep_term_function) = release_terminal;
        READLINE(rl_completion_display_matches_hook) = list_matches;
    }
}

Editor *editor_open(Session *session) {
    if (!load_readline()) {
        return NULL;
    }
    const Dialect *dialect = session->options.dialect;
    Editor *editor = active_editor = NEW(Editor);
    *editor = (Editor){.session = session,
                       .has_screen = terminal_has_cursor(),
                       .has_colour = terminal_wants_colour(),
                       .quote = {dialect->syntax->lexer.quote},
                       .fault = NO_FAULT};
    snprintf(editor->margin, sizeof editor->margin, "%-*s", (int)strlen(dialect->prompt), "=");
    configure(editor);
    history_open(&editor->history, dialect->name, readline_symbols.add_history);
    return editor;
}

void editor_close(Editor *editor) {
    history_close(&editor->history);
    screen_forget(&editor->screen);
    VECTOR_FREE(&editor->matches);
    arena_free(&editor->match_arena);
    free(editor);
    active_editor = NULL;
}
