#include "frontend/repl/editor.h"

#include "fam/prims/descriptors.h"
#include "frontend/repl/completion.h"
#include "frontend/repl/history.h"
#include "frontend/repl/interrupt_key.h"
#include "lib/base/locales.h"

#include <ctype.h>
#include <dlfcn.h>
#include <errno.h>
#include <poll.h>
#include <readline/history.h>
#include <readline/readline.h>
#include <sys/ioctl.h>
#include <unistd.h>

// The functions and variables that are taken from the library.
#define READLINE_SYMBOLS(X)               \
    X(add_history)                        \
    X(rl_add_defun)                       \
    X(rl_attempted_completion_function)   \
    X(rl_attempted_completion_over)       \
    X(rl_bind_key_in_map)                 \
    X(rl_callback_handler_install)        \
    X(rl_callback_handler_remove)         \
    X(rl_callback_read_char)              \
    X(rl_callback_sigcleanup)             \
    X(rl_change_environment)              \
    X(rl_check_signals)                   \
    X(rl_complete_internal)               \
    X(rl_completer_quote_characters)      \
    X(rl_completer_word_break_characters) \
    X(rl_completion_matches)              \
    X(rl_completion_mode)                 \
    X(rl_completion_quote_character)      \
    X(rl_completion_suppress_append)      \
    X(rl_end)                             \
    X(rl_forced_update_display)           \
    X(rl_free_line_state)                 \
    X(rl_get_keymap_by_name)              \
    X(rl_getc)                            \
    X(rl_getc_function)                   \
    X(rl_initialize)                      \
    X(rl_insert_text)                     \
    X(rl_line_buffer)                     \
    X(rl_pending_signal)                  \
    X(rl_persistent_signal_handlers)      \
    X(rl_point)                           \
    X(rl_read_key)                        \
    X(rl_readline_name)                   \
    X(rl_redisplay)                       \
    X(rl_reset_screen_size)               \
    X(rl_stuff_char)

typedef struct {
#define DECLARE(name) __typeof__(name) *name;
    READLINE_SYMBOLS(DECLARE)
#undef DECLARE
} Readline;

struct Editor {
    const Session *session;
    Readline readline;
    History history;
    char quote[2];
    // The line being read.
    const char *prompt;
    int interrupt_key; // or NO_KEY
    bool is_entered;
    char *line; // NULL at the end of input
    Words matches;
};

// Readline's callbacks take no context.
static Editor *active;

#define READLINE(name) (*active->readline.name)

static bool load_readline(Readline *readline) {
    char file[32];
    snprintf(file, sizeof file, "libreadline.so.%d", RL_VERSION_MAJOR);
    void *library = dlopen(file, RTLD_LAZY);
    bool is_whole = library != NULL;
#define FIND(name) is_whole &= library != NULL && (readline->name = dlsym(library, #name)) != NULL;
    READLINE_SYMBOLS(FIND)
#undef FIND
    return is_whole;
}

// ---- Tab

static char *next_match(const char *prefix, int is_further) {
    Words *matches = &active->matches;
    if (!is_further) {
        complete_name(active->session, prefix, matches);
    }
    return matches->count > 0 ? strdup(VECTOR_POP(matches)) : NULL;
}

// Readline goes on to file names, unless it is told that the attempt is over.
static char **find_matches(const char *prefix, int start, int end) {
    (void)end;
    READLINE(rl_completion_suppress_append) = true;
    bool in_string = READLINE(rl_completion_quote_character) != 0;
    if (in_string && follows_use(READLINE(rl_line_buffer), (size_t)start - 1)) {
        return NULL;
    }
    READLINE(rl_attempted_completion_over) = true;
    return in_string ? NULL : READLINE(rl_completion_matches)(prefix, next_match);
}

// A terminal that does not bracket a paste gives itself away by the text that follows the tab at
// once. Keys that were typed ahead go on as one would after a name.
static bool tab_is_pasted(void) {
    int waiting = 0;
    if (ioctl(STDIN_FILENO, FIONREAD, &waiting) != 0 || waiting < 2) {
        return false;
    }
    int next = READLINE(rl_read_key)();
    READLINE(rl_stuff_char)(next);
    return strchr(";,) \r\n", next) == NULL;
}

static bool is_indenting(const char *line, int point) {
    while (point > 0 && isblank((uint8_t)line[point - 1])) {
        point--;
    }
    return point == 0 || line[point - 1] == '\n';
}

static int press_tab(int count, int key) {
    (void)count, (void)key;
    const char *line = READLINE(rl_line_buffer);
    int point = READLINE(rl_point);
    if (is_indenting(line, point) || tab_is_pasted()) {
        READLINE(rl_insert_text)("\t");
        return 0;
    }
    if (line[point - 1] == ' ' && follows_use(line, (size_t)point)) {
        READLINE(rl_insert_text)(active->quote);
    }
    return READLINE(rl_complete_internal)(READLINE(rl_completion_mode)(press_tab));
}

// ---- Reading

// Readline would otherwise prompt again at once.
static void accept_line(char *line) {
    active->line = line;
    active->is_entered = true;
    READLINE(rl_callback_handler_remove)();
}

static int get_key(FILE *keyboard) {
    int key = READLINE(rl_getc)(keyboard);
    if (key != EOF && key == active->interrupt_key) {
        tcflush(STDIN_FILENO, TCIFLUSH); // as the terminal would have
        machine_interrupt(active->session->machine);
    }
    return key;
}

static int ignore_key(int count, int key) {
    (void)count, (void)key;
    return 0;
}

// Readline sets its own handlers, to keep the terminal in order when the process is resized,
// stopped or killed. Ctrl-C is the machine's, so it waits until that handler is back.
static void keeping_interrupt(void (*action)(void)) {
    sigset_t usual = block_signal(SIGINT);
    struct sigaction interrupt;
    sigaction(SIGINT, NULL, &interrupt);
    action();
    struct termios modes; // readline puts back those that it found
    int key = take_interrupt_key(active->session->machine->system, &modes);
    active->interrupt_key = key != NO_KEY ? key : active->interrupt_key;
    sigaction(SIGINT, &interrupt, NULL);
    sigprocmask(SIG_SETMASK, &usual, NULL);
}

static void start_line(void) {
    active->is_entered = false;
    active->interrupt_key = NO_KEY;
    READLINE(rl_reset_screen_size)();
    READLINE(rl_callback_handler_install)(active->prompt, accept_line);
}

static void drop_line(void) {
    READLINE(rl_callback_sigcleanup)();
    READLINE(rl_point) = READLINE(rl_end);
    READLINE(rl_redisplay)();
    READLINE(rl_free_line_state)();
    fputs("^C", stdout);
    READLINE(rl_callback_handler_remove)();
}

// After Ctrl-Z and `fg`, the shell has written below the line.
static void handle_signals(void) {
    int pending = READLINE(rl_pending_signal)();
    if (pending != 0) {
        keeping_interrupt(active->readline.rl_check_signals);
    }
    if (pending == SIGTSTP) {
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

ReadResult editor_read(Editor *editor, const char *prompt, Text *lines) {
    editor->prompt = prompt;
    locale_t own = uselocale(LC_GLOBAL_LOCALE);
    ReadResult result = edit_line(editor, lines);
    uselocale(own);
    return result;
}

void editor_remember(Editor *editor, const char *entry) {
    if (history_add(&editor->history, entry)) {
        READLINE(add_history)(entry);
    }
}

// The user's inputrc is read last, and so has the last word.
static void configure(Editor *editor) {
    READLINE(rl_readline_name) = "ml";
    READLINE(rl_change_environment) = false;
    READLINE(rl_persistent_signal_handlers) = true;
    READLINE(rl_attempted_completion_function) = find_matches;
    READLINE(rl_completer_quote_characters) = editor->quote;
    READLINE(rl_completer_word_break_characters) = " \t\n!\"#$%&()*+,-./:;<=>?@[\\]^`{|}~";
    READLINE(rl_getc_function) = get_key;
    READLINE(rl_add_defun)("ml-complete", press_tab, NO_KEY);
    static const char *const typing_modes[] = {"emacs", "vi-insert"};
    for (size_t i = 0; i < COUNT_OF(typing_modes); i++) {
        Keymap keys = READLINE(rl_get_keymap_by_name)(typing_modes[i]);
        READLINE(rl_bind_key_in_map)('\t', press_tab, keys);
        READLINE(rl_bind_key_in_map)(CTRL('C'), ignore_key, keys);
    }
    locale_t own = uselocale(LC_GLOBAL_LOCALE);
    READLINE(rl_initialize)();
    uselocale(own);
}

Editor *editor_open(const Session *session) {
    const Dialect *dialect = session->options.dialect;
    Editor *editor = active = NEW(Editor);
    *editor = (Editor){.session = session, .quote = {dialect->syntax->lexer.quote}};
    if (!load_readline(&editor->readline)) {
        editor_close(editor);
        return NULL;
    }
    configure(editor);
    history_open(&editor->history, dialect->name, editor->readline.add_history);
    return editor;
}

void editor_close(Editor *editor) {
    history_close(&editor->history);
    VECTOR_FREE(&editor->matches);
    free(editor);
    active = NULL;
}
