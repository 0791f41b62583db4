// Skipping the library's declarations by their layout, which costs far less than parsing them. One
// ends before the next line that is not indented further, unless that starts with `and`.
#include "frontend/dialects/sml/parser.h"

static size_t indentation_of(const char *line) {
    size_t count = 0;
    while (line[count] == ' ') {
        count++;
    }
    return count;
}

static bool starts_with(const char *text, const char *word) {
    size_t length = strlen(word);
    return strncmp(text, word, length) == 0 && (text[length] == ' ' || text[length] == '\n');
}

static bool is_closing(const char *text) {
    return *text == ')' || starts_with(text, "end") || starts_with(text, "in") ||
           strncmp(text, "end)", strlen("end)")) == 0;
}

// Skips the next token's line, and those after it that are indented beyond the margin.
static void skip_indented(Parser *parser, size_t margin) {
    const char *text = parser->lexer.source->text.bytes;
    Span here = parser_here(parser);
    const char *line = text + here.start;
    size_t indentation;
    do {
        line = strchrnul(line, '\n');
        line += *line == '\n';
        here.line++;
        indentation = indentation_of(line);
    } while (*line != '\0' && (indentation > margin || line[indentation] == '\n'));
    parser->taken_end = here.start = (uint32_t)(line - text);
    parser_rewind(parser, here);
}

// After the `val`, `fun` or `and`. The symbol is NULL if a pattern must be parsed to find it.
static Name take_bound_name(Parser *parser, bool is_function) {
    bool has_op = parser_accept(parser, "op");
    if (!sml_is_value_name(parser_peek(parser))) {
        return (Name){0};
    }
    Token name = parser_take(parser);
    const Token *next = parser_peek(parser);
    bool is_plain = is_function ? has_op || next->kind != TOKEN_NAME || token_is_prefix_name(next)
                                : token_is(next, "=") || token_is(next, ":");
    return is_plain ? (Name){name.symbol, name.span} : (Name){0};
}

const Excerpt *sml_skim(Parser *parser, ExcerptParser *parse, Names *names) {
    const Source *source = parser->lexer.source;
    if (!source->is_library) {
        return NULL;
    }
    Bookmark start = parser_bookmark(parser);
    const char *first = source->text.bytes + start.next.start, *line = first;
    while (line > source->text.bytes && line[-1] == ' ') {
        line--;
    }
    if (line > source->text.bytes && line[-1] != '\n') {
        return NULL;
    }
    size_t margin = (size_t)(first - line);
    bool is_function = parser_at(parser, "fun");
    Excerpt *excerpt = begin_excerpt(parser, parse);
    do {
        Span keyword = parser_take(parser).span;
        Name name = take_bound_name(parser, is_function);
        if (name.symbol == NULL) {
            parser_go_back(parser, start);
            return NULL;
        }
        VECTOR_PUSH_IN(parser->arena, names, name);
        parser_rewind(parser, keyword);
        skip_indented(parser, margin);
        line = lexer_text(&parser->lexer);
    } while (indentation_of(line) == margin && starts_with(line + margin, "and"));
    if (indentation_of(line) < margin && !is_closing(line + indentation_of(line))) {
        parser_go_back(parser, start); // its last line closes something larger
        return NULL;
    }
    end_excerpt(parser, excerpt);
    return excerpt;
}
