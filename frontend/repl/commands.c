#include "frontend/repl/commands.h"

#include "frontend/repl/describe.h"
#include "frontend/repl/function_code.h"
#include "frontend/repl/search.h"
#include "frontend/session/output.h"
#include "frontend/session/stages.h"
#include "frontend/session/use.h"
#include "frontend/syntax/grammar.h"
#include "frontend/types/inference.h"
#include "lib/base/clock.h"

#include <ctype.h>
#include <inttypes.h>

// One use of a command.
typedef struct {
    Session *session;
    Parser *parser;
    Span span;            // of the argument, without any terminator
    const char *argument; // likewise
    Phrase phrase;
    TypeSyntax *type;
} Order;

// ---- Arguments

static void read_phrase(Order *order) {
    order->session->lexicon.syntax->phrase(order->parser, &order->phrase);
    order->phrase.span = order->span;
}

static void read_wanted_type(Order *order) {
    const Dialect *dialect = order->session->options.dialect;
    if (dialect->type_syntax != NULL) {
        lexicon_use_syntax(order->parser->lexicon, dialect->type_syntax);
        order->parser->lexer.rules = &dialect->type_syntax->lexer;
    }
    order->parser->type_variables = NULL;
    order->type = (dialect->parse_type != NULL ? dialect->parse_type : parse_type)(order->parser);
    parser_expect_terminator(order->parser);
}

static bool try_to_read(Order *order, void (*read)(Order *order)) {
    jmp_buf escape;
    order->session->reporter.escape = &escape;
    if (setjmp(escape) != 0) {
        return false;
    }
    read(order);
    if (parser_peek(order->parser)->kind != TOKEN_END) {
        parser_expected(order->parser, "the end of the line");
    }
    return true;
}

// The syntax and the fixities are left as they were, even after an error.
static void parse_argument(Order *order, void (*read)(Order *order)) {
    Lexicon *lexicon = &order->session->lexicon;
    Reporter *reporter = &order->session->reporter;
    const Syntax *syntax = lexicon->syntax;
    size_t fixities = lexicon->changes.count;
    jmp_buf *escape = reporter->escape;
    bool is_read = try_to_read(order, read);
    reporter->escape = escape;
    lexicon_use_syntax(lexicon, syntax);
    order->parser->lexer.rules = &syntax->lexer;
    lexicon_close_scope(lexicon, fixities);
    if (!is_read) {
        longjmp(*escape, 1);
    }
}

// ---- The commands

// The expression is checked as the body of a function, where nothing limits its polymorphism.
static Outcome show_type(Order *order) {
    Session *session = order->session;
    Arena *arena = &session->arena;
    Phrase *phrase = &order->phrase;
    parse_argument(order, read_phrase);
    if (phrase->kind != PHRASE_EXPRESSION) {
        fail_at(&session->reporter, order->span, ":type takes an expression");
    }
    Rules rules =
        build_rules(arena, new_pattern(arena, PATTERN_ANY, order->span), phrase->expression);
    phrase->expression = build_function(arena, rules, order->span);
    check_phrase(&session->checker, arena, session_declaration(session, phrase), order->span);
    Type *function = resolve(VECTOR_LAST(&session->checker.scope.stack)->variable->type);
    show_typed(session, order->argument, function->arguments[1]);
    checker_abandon(&session->checker);
    return OUTCOME_DONE;
}

static Outcome show_doc(Order *order) {
    const char *name = order->argument;
    name += strncmp(name, "op ", strlen("op ")) == 0 ? strlen("op ") : 0;
    show_documentation(order->session, name + strspn(name, " "), order->span);
    return OUTCOME_DONE;
}

static Outcome show_members(Order *order) {
    browse(order->session, order->argument, order->span);
    return OUTCOME_DONE;
}

// An empty phrase gets the checker ready.
static Outcome search(Order *order) {
    Session *session = order->session;
    parse_argument(order, read_wanted_type);
    Declaration *nothing = new_declaration(&session->arena, DECLARE_SEQUENCE, order->span);
    check_phrase(&session->checker, &session->arena, nothing, order->span);
    search_by_type(session, read_scheme(&session->checker, order->type));
    return OUTCOME_DONE;
}

static Outcome time_phrase(Order *order) {
    Session *session = order->session;
    if (*order->argument == '\0') {
        session->options.dumps ^= DUMP_TIMING;
        printf("Timing is %s.\n", session->options.dumps & DUMP_TIMING ? "on" : "off");
        end_answer(session);
        return OUTCOME_DONE;
    }
    parse_argument(order, read_phrase);
    const Phrase *phrase = &order->phrase;
    const HeapStats *heap = &session->machine->heap.stats, before = *heap;
    double start = clock_seconds(), cpu_start = cpu_seconds();
    Outcome outcome =
        phrase->kind == PHRASE_USE ? use_file(session, phrase) : obey_phrase(session, phrase);
    printf("time: %.3f s elapsed, %.3f s of CPU, %" PRIu64 " minor and %" PRIu64
           " major collections\n",
           clock_seconds() - start, cpu_seconds() - cpu_start,
           heap->minor_collections - before.minor_collections,
           heap->major_collections - before.major_collections);
    if (outcome == OUTCOME_DONE) {
        end_answer(session);
    }
    return outcome;
}

static Outcome reload(Order *order) {
    Session *session = order->session;
    if (*order->argument != '\0') {
        fail_at(&session->reporter, order->span, ":reload takes nothing after it");
    }
    if (session->latest_file == NULL) {
        fail_at(&session->reporter, order->parser->phrase_start,
                "No file has been loaded yet\nThis loads again the file of ml -i FILE, or the "
                "latest that was used");
    }
    return load_file(session, session->latest_file->text) ? OUTCOME_DONE : OUTCOME_FAILED;
}

static Outcome show_code(Order *order, CodeKind kind) {
    parse_argument(order, read_phrase);
    return show_function_code(order->session, &order->phrase, kind);
}

static Outcome show_fam(Order *order) {
    return show_code(order, CODE_FAM);
}

static Outcome show_vax(Order *order) {
    return show_code(order, CODE_VAX);
}

static Outcome quit(Order *order) {
    (void)order;
    return OUTCOME_END;
}

static Outcome help(Order *order);

typedef struct {
    const char *name, *argument, *purpose;
    Outcome (*obey)(Order *order);
    bool ends_answer; // itself
} Command;

// A name that is cut short means the first that starts so. An argument in brackets may be left out.
static const Command commands[] = {
    {"type", "EXPRESSION", "Gives its type, and does not run it.", show_type, false},
    {"doc", "NAME", "Says what a value, type or module is.", show_doc, false},
    {"browse", "[MODULE]", "Lists what a structure or module has, or all the names.", show_members,
     false},
    {"search", "TYPE", "Finds values by type, with their arguments in any order.", search, false},
    {"time", "[PHRASE]", "Times it. Alone, turns the timing of all phrases on or off.", time_phrase,
     true},
    {"reload", "", "Loads the latest file again.", reload, true},
    {"fam", "NAME", "Lists a function's FAM bytecode.", show_fam, false},
    {"vax", "NAME", "Lists the VAX code that the JIT makes of it.", show_vax, false},
    {"help", "", "Shows this.", help, false},
    {"quit", "", "Leaves, as Ctrl-D does.", quit, true},
};

static Outcome help(Order *order) {
    enum { USAGE_WIDTH = 16 };
    if (*order->argument != '\0') {
        return show_doc(order);
    }
    for (const Command *command = commands; command < commands + COUNT_OF(commands); command++) {
        printf(":%s %-*s%s\n", command->name, USAGE_WIDTH - (int)strlen(command->name),
               command->argument, command->purpose);
    }
    printf(
        "\nA command takes one line, and may be cut short, as in :t. A phrase ends with \"%s\".\n"
        "Until then Return opens a line, and Up and Down move among the lines.\n"
        "Tab completes a name, Up recalls a phrase, and Ctrl-C drops or stops one.\n",
        order->session->lexicon.syntax->terminator);
    return OUTCOME_DONE;
}

void list_commands(void (*offer)(void *, const char *), void *context) {
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        offer(context, commands[i].name);
    }
}

static const Command *command_named(Session *session, const char *text, Span name) {
    int length = (int)(name.end - name.start);
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (strncmp(commands[i].name, text + name.start + 1, (size_t)length - 1) == 0) {
            return &commands[i];
        }
    }
    fail_at(&session->reporter, name, "There is no command %.*s\nType :help for the list", length,
            text + name.start);
}

Outcome obey_command(Session *session, Parser *parser, Span line) {
    const char *text = parser->lexer.source->text.bytes;
    Span name = {line.start, line.start + 1, line.line, line.file}, span = line;
    while (isalnum((uint8_t)text[name.end]) || text[name.end] == '_') {
        name.end++;
    }
    const Command *command = command_named(session, text, name);
    span.start = name.end + (uint32_t)strspn(text + name.end, " \t");
    parser_enter_command(parser, span);
    while (span.end > span.start && strchr("; \t", text[span.end - 1]) != NULL) {
        span.end--;
    }
    if (span.start == span.end && isupper((uint8_t)*command->argument)) {
        fail_at(&session->reporter, name, "Something is missing: write :%s %s", command->name,
                command->argument);
    }
    session->running = span;
    Order order = {session, parser, span,
                   .argument =
                       arena_string(&session->arena, text + span.start, span.end - span.start)};
    start_fresh_line(session);
    Outcome outcome = command->obey(&order);
    if (outcome == OUTCOME_DONE && !command->ends_answer) {
        end_answer(session);
    }
    return outcome;
}

// ---- Words that a newcomer tries

const char *command_meant_by(Session *session, const char *word, size_t length) {
    static const char leave[] = "To leave, type :quit or Ctrl-D";
    static const char *const advice[][2] = {
        {"help", "For help, type :help"}, {"quit", leave}, {"exit", leave}};
    for (size_t i = 0; i < COUNT_OF(advice); i++) {
        const Symbol *name = symbol_named(&session->lexicon.symbols, advice[i][0]);
        if (length == name->length && memcmp(word, name->text, length) == 0 &&
            scope_find(&session->checker.scope, name, SPACE_VALUE) == NULL) {
            return advice[i][1];
        }
    }
    return NULL;
}

void suggest_command(Session *session) {
    Reporter *reporter = &session->reporter;
    Span span = reporter->span;
    const char *advice =
        command_meant_by(session, reporter->source->text.bytes + span.start, span.end - span.start);
    if (advice != NULL) {
        text_format(&reporter->message, "\n%s", advice);
    }
}
