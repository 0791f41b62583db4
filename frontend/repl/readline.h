// GNU readline, which is loaded only for a user at a keyboard: linking it would slow the start of
// every script.
#ifndef FRONTEND_REPL_READLINE_H
#define FRONTEND_REPL_READLINE_H

#include <stdbool.h>
#include <stdio.h>

// Leaves out its obsolete type `Function`, since the machine has one too.
#define _FUNCTION_DEF // NOLINT(bugprone-reserved-identifier)
#include <readline/history.h>
#include <readline/readline.h>

// The functions and variables that are taken from the library.
#define READLINE_SYMBOLS(X)               \
    X(add_history)                        \
    X(rl_add_defun)                       \
    X(rl_attempted_completion_function)   \
    X(rl_attempted_completion_over)       \
    X(rl_bind_keyseq_in_map)              \
    X(rl_callback_handler_install)        \
    X(rl_callback_handler_remove)         \
    X(rl_callback_read_char)              \
    X(rl_callback_sigcleanup)             \
    X(rl_change_environment)              \
    X(rl_check_signals)                   \
    X(rl_clear_screen)                    \
    X(rl_complete_internal)               \
    X(rl_completer_quote_characters)      \
    X(rl_completer_word_break_characters) \
    X(rl_completion_display_matches_hook) \
    X(rl_completion_matches)              \
    X(rl_completion_mode)                 \
    X(rl_completion_quote_character)      \
    X(rl_completion_suppress_append)      \
    X(rl_delete)                          \
    X(rl_delete_text)                     \
    X(rl_deprep_term_function)            \
    X(rl_deprep_terminal)                 \
    X(rl_display_match_list)              \
    X(rl_display_prompt)                  \
    X(rl_done)                            \
    X(rl_end)                             \
    X(rl_forced_update_display)           \
    X(rl_free_line_state)                 \
    X(rl_get_keymap_by_name)              \
    X(rl_get_next_history)                \
    X(rl_get_previous_history)            \
    X(rl_getc)                            \
    X(rl_getc_function)                   \
    X(rl_initialize)                      \
    X(rl_insert_text)                     \
    X(rl_kill_text)                       \
    X(rl_line_buffer)                     \
    X(rl_newline)                         \
    X(rl_pending_signal)                  \
    X(rl_persistent_signal_handlers)      \
    X(rl_point)                           \
    X(rl_read_key)                        \
    X(rl_readline_name)                   \
    X(rl_redisplay)                       \
    X(rl_redisplay_function)              \
    X(rl_reset_screen_size)               \
    X(rl_stuff_char)

typedef struct {
#define DECLARE(name) __typeof__(name) *name;
    READLINE_SYMBOLS(DECLARE)
#undef DECLARE
} Readline;

// Like the library's own state, these belong to the process.
extern Readline readline_symbols;

#define READLINE(name) (*readline_symbols.name)

// False if it is not installed.
bool load_readline(void);

#endif
