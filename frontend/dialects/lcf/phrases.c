// Top-level phrases, and the calls that the parser itself obeys.
//
// `mlinfix`, `mlcinfix` and `mlin` change how later text is read, and a compiler runs nothing. So
// they act here, where a phrase applies them to constants. The library's functions of those names
// are reached only by other calls, and fail.
#include "frontend/dialects/lcf/parser.h"

#include "frontend/types/scope.h"

#include <ctype.h>

// Whether it is this name, and the program has not declared its own.
static bool is_standard(const Expression *expression, const char *name) {
    if (!lcf_is_name(expression, name)) {
        return false;
    }
    const Binding *binding = expression->name->bindings[SPACE_VALUE];
    return binding == NULL || binding->hides == NULL;
}

static bool is_token(const Expression *expression) {
    return expression->kind == EXPRESSION_CONSTANT && expression->constant.kind == CONSTANT_STRING;
}

// ---- Infixes

static bool is_identifier(const Constant *token) {
    if (token->length == 1 && token->bytes[0] != '\0' && strchr(LCF_FREE_MARKS, token->bytes[0])) {
        return true;
    }
    for (uint32_t i = 0; i < token->length; i++) {
        if (!isalnum((uint8_t)token->bytes[i]) && token->bytes[i] != '_' &&
            token->bytes[i] != '\'') {
            return false;
        }
    }
    return isalpha((uint8_t)token->bytes[0]);
}

// If `function` declares infixes, does that for the tokens and leaves it nothing more to do.
static void declare_infixes(Parser *parser, Expression *function, Expression *const *tokens,
                            size_t count) {
    bool curried = is_standard(function, "mlcinfix");
    if (!curried && !is_standard(function, "mlinfix")) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        if (!is_token(tokens[i])) {
            fail_at(parser->reporter, tokens[i]->span, "%s needs a token that is written out",
                    function->name->text);
        }
        Symbol *name = symbol_named(&parser->lexicon->symbols, tokens[i]->constant.bytes);
        if (!is_identifier(&tokens[i]->constant) || name->reserved) {
            fail_at(parser->reporter, tokens[i]->span,
                    "`%s` cannot be made an infix\nOnly an identifier, or one of %s, can",
                    name->text, LCF_FREE_MARKS);
        }
        lexicon_set_fixity(parser->lexicon, name,
                           (Fixity){FIXITY_LEFT, PRECEDENCE_DECLARED, .curried = curried});
    }
    *function = *lcf_hidden(parser, "ignore", function->span);
}

// Looks at the calls that a phrase is sure to make: `f t` and `map f [t; ...]`, alone, after `do`,
// or as parts of a sequence, pair or list.
static void obey_infix_calls(Parser *parser, Expression *phrase) {
    Expressions pending = {0};
    VECTOR_PUSH_IN(parser->arena, &pending, phrase);
    for (size_t i = 0; i < pending.count; i++) {
        Expression *next = pending.items[i];
        if (next->kind == EXPRESSION_SEQUENCE || next->kind == EXPRESSION_TUPLE ||
            next->kind == EXPRESSION_LIST) {
            VECTOR_EACH(item, &next->items) {
                VECTOR_PUSH_IN(parser->arena, &pending, *item);
            }
        }
        if (next->kind != EXPRESSION_APPLY) {
            continue;
        }
        Expression *function = next->apply.function, *argument = next->apply.argument;
        if (lcf_is_name(function, "do")) {
            VECTOR_PUSH_IN(parser->arena, &pending, argument);
        } else if (function->kind == EXPRESSION_APPLY &&
                   lcf_is_name(function->apply.function, "map") &&
                   argument->kind == EXPRESSION_LIST) {
            declare_infixes(parser, function->apply.argument, argument->items.items,
                            argument->items.count);
        } else {
            declare_infixes(parser, function, &argument, 1);
        }
    }
}

// ---- Files

// `mlin(file, answers)` becomes a PHRASE_USE.
static void recognise_input(Parser *parser, Phrase *phrase) {
    const Expression *call = phrase->expression;
    if (call->kind != EXPRESSION_APPLY || !is_standard(call->apply.function, "mlin")) {
        return;
    }
    const Expression *pair = call->apply.argument;
    SymbolTable *symbols = &parser->lexicon->symbols;
    if (pair->kind != EXPRESSION_TUPLE || pair->items.count != 2 ||
        !is_token(pair->items.items[0]) || pair->items.items[1]->kind != EXPRESSION_NAME ||
        !symbol_is_hidden(pair->items.items[1]->name)) {
        fail_at(parser->reporter, pair->span,
                "mlin needs a token and a truth value that are written out");
    }
    const Expression *file = pair->items.items[0];
    phrase->kind = PHRASE_USE;
    phrase->name = (Name){symbol_named(symbols, file->constant.bytes), file->span};
    phrase->is_quiet = pair->items.items[1]->name == symbol_hidden(symbols, "false");
}

// ---- Phrases

// The two words are not reserved: a program may have variables of those names.
static bool at_section_command(Parser *parser) {
    return (parser_at(parser, "begin") || parser_at(parser, "end")) &&
           parser_peek(parser)->symbol->bindings[SPACE_VALUE] == NULL;
}

static void parse_section_command(Parser *parser, Phrase *phrase) {
    Token keyword = parser_take(parser);
    phrase->kind = token_is(&keyword, "begin") ? PHRASE_BEGIN_SECTION : PHRASE_END_SECTION;
    if (parser_peek(parser)->kind == TOKEN_NAME) {
        phrase->name = parser_expect_name(parser, "the name of a section");
    }
}

static void parse_declaration_or_let(Parser *parser, Phrase *phrase) {
    Declaration *declaration = lcf_declaration(parser, BEFORE_BODY);
    if (parser_accept(parser, "in")) {
        Expression *body = lcf_expression(parser);
        phrase->kind = PHRASE_EXPRESSION;
        phrase->expression =
            build_let(parser->arena, declaration, body, parser_since(parser, declaration->span));
    } else {
        phrase->kind = PHRASE_DECLARATION;
        phrase->declaration = declaration;
    }
}

void lcf_phrase(Parser *parser, Phrase *phrase) {
    parser->in_list = false;
    if (parser_at(parser, ";;")) {
        phrase->kind = PHRASE_EMPTY;
    } else if (at_section_command(parser)) {
        parse_section_command(parser, phrase);
    } else if (lcf_at_declaration(parser, BEFORE_BODY)) {
        parse_declaration_or_let(parser, phrase);
    } else {
        phrase->kind = PHRASE_EXPRESSION;
        phrase->expression = lcf_expression(parser);
        obey_infix_calls(parser, phrase->expression);
        recognise_input(parser, phrase);
    }
    parser_expect_terminator(parser);
}
