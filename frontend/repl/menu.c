#include "frontend/repl/menu.h"

#include "frontend/repl/input.h"

#include <ctype.h>
#include <strings.h>

enum { MAX_REPLY = 15 };

// A kind of answer. `read` gives its meaning, or false if the word is not one.
typedef struct {
    bool (*read)(const char *word, unsigned *meaning);
    const char *help;
} Form;

static bool read_choice(const char *word, unsigned *is_yes) {
    *is_yes = strcasecmp(word, "y") == 0 || strcasecmp(word, "yes") == 0;
    return *is_yes || *word == '\0' || strcasecmp(word, "n") == 0 || strcasecmp(word, "no") == 0;
}

static bool read_watch(const char *word, unsigned *mask) {
    if (read_choice(word, mask)) {
        *mask *= WATCH_ALL;
        return true;
    }
    char *end;
    *mask = (unsigned)(strtoull(word, &end, 16) & WATCH_ALL);
    return isxdigit((uint8_t)*word) && *end == '\0';
}

static const Form CHOICE = {read_choice, "\"y\" for Yes; <CR> for No."};
static const Form MASK = {read_watch, "Add 1 for minor collections, 2 for major ones, and 4 for "
                                      "the words of each value; <CR> for none."};

static bool read_reply(const Text *line, const Form *form, unsigned *meaning) {
    const char *start = text_string(line) + strspn(text_string(line), " \t");
    size_t length = strcspn(start, " \t\r\n");
    char word[MAX_REPLY + 1];
    snprintf(word, sizeof word, "%.*s", (int)MIN(length, MAX_REPLY), start);
    const char *rest = start + strlen(word);
    return rest[strspn(rest, " \t\r\n")] == '\0' && form->read(word, meaning);
}

// False if the user leaves the question unanswered. Piped text that is no answer is left to be read
// as ML.
static bool ask(Session *session, const char *question, const Form *form, unsigned *meaning) {
    StandardInput *input = standard_input(session);
    Text line = {0};
    bool is_answered = false;
    ReadResult result;
    while ((result = input_ask(input, question, &line)) == READ_LINE &&
           !(is_answered = read_reply(&line, form, meaning))) {
        if (!input->is_terminal) {
            input_put_back(input, &line);
            break;
        }
        puts(form->help);
        text_truncate(&line, 0);
    }
    if (result == READ_INTERRUPTED && session->sources.count > 1) {
        machine_interrupt(session->machine); // it stops the file too
    }
    text_free(&line);
    return is_answered;
}

static bool ask_flag(Session *session, const char *question, unsigned flag) {
    unsigned is_yes, *dumps = &session->options.dumps;
    if (!ask(session, question, &CHOICE, &is_yes)) {
        return false;
    }
    *dumps = is_yes ? *dumps | flag : *dumps & ~flag;
    return true;
}

// `setting` becomes `if_yes`, or else its opposite.
static bool ask_setting(Session *session, const char *question, bool *setting, bool if_yes) {
    unsigned is_yes;
    if (!ask(session, question, &CHOICE, &is_yes)) {
        return false;
    }
    *setting = is_yes == if_yes;
    return true;
}

static bool ask_watch(Session *session) {
    unsigned mask;
    if (!ask(session, "Watch? hex: ", &MASK, &mask)) {
        return false;
    }
    session->monitor.watch = mask;
    return true;
}

static bool ask_all(Session *session) {
    return ask_flag(session, "ParseTree? ", DUMP_AST) && ask_flag(session, "Types? ", DUMP_TYPES) &&
           ask_setting(session, "TypeVariables? ", &session->checker.types.shows_attributes,
                       true) &&
           ask_flag(session, "Match? ", DUMP_MATCH) && ask_flag(session, "StackCode? ", DUMP_FAM) &&
           ask_setting(session, "OptimizerOff? ", &session->options.optimise, false) &&
           ask_flag(session, "AssemblerCode? ", DUMP_ASSEMBLER) &&
           ask_flag(session, "ObjectCode? ", DUMP_OBJECT) &&
           ask_flag(session, "Environment? ", DUMP_ENVIRONMENT) &&
           ask_setting(session, "StopBeforeExec? ", &session->monitor.stops, true) &&
           ask_flag(session, "CheckHeap? ", DUMP_HEAP_CHECK) &&
           ask_flag(session, "MemoryAllocation? ", DUMP_MEMORY) && ask_watch(session) &&
           ask_flag(session, "Timing? ", DUMP_TIMING);
}

void run_monitor_menu(Session *session) {
    puts(CHOICE.help);
    ask_all(session);
}

bool confirm_execution(Session *session) {
    unsigned is_yes;
    if (ask(session, "Execute? ", &CHOICE, &is_yes) && is_yes) {
        return true;
    }
    puts("Not executed");
    return false;
}
