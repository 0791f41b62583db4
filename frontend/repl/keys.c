#include "frontend/repl/keys.h"

#include "frontend/repl/commands.h"
#include "frontend/repl/draft.h"
#include "frontend/repl/interrupt_key.h"
#include "frontend/repl/readline.h"

#include <ctype.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define BUFFER READLINE(rl_line_buffer)
#define POINT READLINE(rl_point)

int keys_waiting(void) {
    int waiting = 0;
    return ioctl(STDIN_FILENO, FIONREAD, &waiting) == 0 ? waiting : 0;
}

static int line_start(int place) {
    while (place > 0 && BUFFER[place - 1] != '\n') {
        place--;
    }
    return place;
}

static int line_end(int place) {
    return place + (int)strcspn(BUFFER + place, "\n");
}

static bool is_indenting(void) {
    int start = line_start(POINT);
    return start + (int)strspn(BUFFER + start, " \t") >= POINT;
}

// ---- Tab

static char *next_match(const char *prefix, int is_further) {
    (void)prefix, (void)is_further;
    Words *matches = &active_editor->matches;
    return matches->count > 0 ? strdup(VECTOR_POP(matches)) : NULL;
}

// Readline goes on to file names, unless it is told that the attempt is over.
static char **find_matches(const char *prefix, int start, int end) {
    Editor *editor = active_editor;
    READLINE(rl_completion_suppress_append) = true;
    bool in_string = READLINE(rl_completion_quote_character) != 0;
    if (in_string && follows_use(BUFFER, (size_t)start - 1)) {
        return NULL;
    }
    READLINE(rl_attempted_completion_over) = true;
    if (in_string) {
        return NULL;
    }
    arena_free(&editor->match_arena);
    complete_word(editor->session, BUFFER, (size_t)start, (size_t)end, &editor->match_arena,
                  &editor->matches);
    return READLINE(rl_completion_matches)(prefix, next_match);
}

// A terminal that does not bracket a paste gives itself away by the text that follows the tab at
// once. Keys that were typed ahead go on as one would after a name.
static bool tab_is_pasted(void) {
    if (keys_waiting() < 2) {
        return false;
    }
    int next = READLINE(rl_read_key)();
    READLINE(rl_stuff_char)(next);
    return strchr(".;,) \r\n", next) == NULL;
}

static int press_tab(int count, int key) {
    (void)count, (void)key;
    if (is_indenting() || tab_is_pasted()) {
        READLINE(rl_insert_text)(active_editor->is_phrase && keys_waiting() == 0 ? "  " : "\t");
        return 0;
    }
    if (BUFFER[POINT - 1] == ' ' && follows_use(BUFFER, (size_t)POINT)) {
        READLINE(rl_insert_text)(active_editor->quote);
    }
    return READLINE(rl_complete_internal)(READLINE(rl_completion_mode)(press_tab));
}

// ---- Return

// Moves a line such as `end` back under what it closes, unless the user has indented it.
static void align_line(void) {
    Session *session = active_editor->session;
    int start = line_start(POINT), present = (int)strspn(BUFFER + start, " "), point = POINT;
    if (start > 0 && present == draft_indentation(session, BUFFER, (size_t)start, false)) {
        int surplus = present - draft_indentation(session, BUFFER, (size_t)start, true);
        READLINE(rl_delete_text)(start, start + surplus);
        POINT = MAX(start, point - surplus);
    }
}

// Text that follows at once is a paste, and has its own indentation.
static int open_line(int count, int key) {
    (void)count, (void)key;
    READLINE(rl_insert_text)("\n");
    int wanted = keys_waiting() > 0
                     ? 0
                     : draft_indentation(active_editor->session, BUFFER, (size_t)POINT, true);
    for (int present = (int)strspn(BUFFER + POINT, " "); present < wanted; present++) {
        READLINE(rl_insert_text)(" ");
    }
    return 0;
}

static int press_return(int count, int key) {
    Session *session = active_editor->session;
    if (!active_editor->is_phrase) {
        return READLINE(rl_newline)(count, key);
    }
    if (command_meant_by(session, BUFFER, (size_t)READLINE(rl_end)) != NULL) {
        POINT = READLINE(rl_end);
        READLINE(rl_insert_text)(session->lexicon.syntax->terminator);
    }
    if (keys_waiting() == 0) {
        align_line();
    }
    return draft_is_finished(session, BUFFER) ? READLINE(rl_newline)(count, key)
                                              : open_line(count, key);
}

// On an empty last line, it ends the input, as it does on an empty first one.
static int press_control_d(int count, int key) {
    if (POINT < READLINE(rl_end) || line_start(POINT) == 0 || !is_indenting()) {
        return READLINE(rl_delete)(count, key);
    }
    active_editor->is_leaving = true;
    return READLINE(rl_newline)(count, key);
}

// ---- Moving

static bool continues_character(int place) {
    return ((uint8_t)BUFFER[place] & 0xC0) == 0x80;
}

// To as many characters along that line as the cursor is along its own.
static void move_to_line(int start) {
    int target = start, end = line_end(start);
    for (int place = line_start(POINT); place < POINT && target < end; place++) {
        if (!continues_character(place)) {
            do {
                target++;
            } while (continues_character(target));
        }
    }
    POINT = target;
}

static int press_up(int count, int key) {
    Editor *editor = active_editor;
    if (line_start(POINT) > 0) {
        move_to_line(line_start(line_start(POINT) - 1));
        return 0;
    }
    int status = READLINE(rl_get_previous_history)(count, key);
    if (editor->fault != NO_FAULT && strchr(BUFFER, '\n') != NULL) {
        POINT = MIN(editor->fault, READLINE(rl_end));
    }
    editor->fault = NO_FAULT;
    return status;
}

static int press_down(int count, int key) {
    if (line_end(POINT) == READLINE(rl_end)) {
        return READLINE(rl_get_next_history)(count, key);
    }
    move_to_line(line_end(POINT) + 1);
    return 0;
}

static int press_home(int count, int key) {
    (void)count, (void)key;
    POINT = line_start(POINT);
    return 0;
}

static int press_end(int count, int key) {
    (void)count, (void)key;
    POINT = line_end(POINT);
    return 0;
}

// At the end of a line, it joins the next.
static int kill_line(int count, int key) {
    (void)count, (void)key;
    int end = MAX(line_end(POINT), MIN(POINT + 1, READLINE(rl_end)));
    return READLINE(rl_kill_text)(POINT, end);
}

static int clear_screen(int count, int key) {
    (void)count;
    screen_forget(&active_editor->screen);
    return READLINE(rl_clear_screen)(1, key);
}

static int ignore_key(int count, int key) {
    (void)count, (void)key;
    return 0;
}

// ---- Bindings

enum { EMACS = 1, VI_INSERT = 2, VI_COMMAND = 4, TYPING = EMACS | VI_INSERT, ALL = 7 };

static const char *const keymaps[] = {"emacs", "vi-insert", "vi-command"};

static const struct {
    const char *name; // for an inputrc
    rl_command_func_t *press;
    bool needs_screen;
    unsigned keymaps;
    const char *keys[5];
} bindings[] = {
    {"ml-complete", press_tab, false, TYPING, {"\\t"}},
    {NULL, ignore_key, false, TYPING, {"\\C-c"}},
    {"ml-return", press_return, true, ALL, {"\\r", "\\n"}},
    {"ml-open-line", open_line, true, EMACS, {"\\e\\r"}},
    {"ml-delete-or-leave", press_control_d, true, EMACS, {"\\C-d"}},
    {"ml-up", press_up, true, ALL, {"\\e[A", "\\eOA"}},
    {"ml-down", press_down, true, ALL, {"\\e[B", "\\eOB"}},
    {NULL, press_up, true, VI_COMMAND, {"k"}},
    {NULL, press_down, true, VI_COMMAND, {"j"}},
    {"ml-beginning-of-line", press_home, true, EMACS, {"\\C-a", "\\e[H", "\\eOH", "\\e[1~"}},
    {"ml-end-of-line", press_end, true, EMACS, {"\\C-e", "\\e[F", "\\eOF", "\\e[4~"}},
    {"ml-kill-line", kill_line, true, EMACS, {"\\C-k"}},
    {"ml-clear-screen", clear_screen, true, EMACS | VI_COMMAND, {"\\C-l"}},
};

void bind_keys(Editor *editor) {
    READLINE(rl_attempted_completion_function) = find_matches;
    READLINE(rl_completer_quote_characters) = editor->quote;
    READLINE(rl_completer_word_break_characters) = " \t\n!\"#$%&()*+,-./:;<=>?@[\\]^`{|}~";
    for (size_t i = 0; i < COUNT_OF(bindings); i++) {
        if (bindings[i].needs_screen && !editor->has_screen) {
            continue;
        }
        if (bindings[i].name != NULL) {
            READLINE(rl_add_defun)(bindings[i].name, bindings[i].press, NO_KEY);
        }
        for (size_t map = 0; map < COUNT_OF(keymaps); map++) {
            Keymap keys = READLINE(rl_get_keymap_by_name)(keymaps[map]);
            for (const char *const *key = bindings[i].keys;
                 *key && (bindings[i].keymaps >> map & 1); key++) {
                READLINE(rl_bind_keyseq_in_map)(*key, bindings[i].press, keys);
            }
        }
    }
}
