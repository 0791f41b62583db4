// Exceptions as values of the type exn. A packet is a pair of what the machine raises: an identity
// and a value. An identity is a new reference, which holds what fam/prims/exceptions.h needs to
// describe the packet.
#include "fam/prims/exceptions.h"
#include "frontend/types/inference.h"

Constructor *new_packet(Checker *checker, Symbol *name, Type *argument) {
    Types *types = &checker->types;
    Constructor packet = {.name = name,
                          .representation = REPRESENT_PACKET,
                          .tag = ++types->clock,
                          .owner = types->exception->constructor,
                          .argument = argument,
                          .type = argument ? function_type(types, argument, types->exception)
                                           : types->exception};
    return arena_copy(&types->arena, &packet, sizeof packet);
}

static Expression *new_identity(Checker *checker, const Constructor *packet, Span span) {
    Arena *arena = checker->arena;
    Expression *description = build_string(arena, packet->name->text, span);
    if (packet->argument != NULL) {
        description = build_two(arena, EXPRESSION_TUPLE, description,
                                build_form(checker, packet->argument, span));
    }
    return build_instruction(arena, OP_Ref, description, NULL);
}

// Rule 30. Those at the library's top level that take no argument are the machine's own failures,
// and so is that of system calls.
static const Constructor *declare_packet(Checker *checker, const Alternative *written,
                                         Definitions *definitions) {
    Type *argument = written->argument ? read_type(checker, written->argument) : NULL;
    Constructor *packet = new_packet(checker, written->name.symbol, argument);
    bool is_plain = argument == NULL || strcmp(packet->name->text, SYSTEM_FAILURE) == 0;
    if (checker->is_lazy && checker->depth == 1 && is_plain) {
        packet->failure = packet->name->text;
    } else {
        packet->identity = define_temporary(checker, definitions,
                                            new_identity(checker, packet, written->name.span));
    }
    return packet;
}

// Rule 31.
static const Constructor *find_packet(Checker *checker, Name name) {
    const Binding *binding = look_up(checker, name.symbol, SPACE_VALUE, name.span);
    if (binding->kind != BINDING_CONSTRUCTOR ||
        binding->constructor->representation != REPRESENT_PACKET) {
        fail_at(checker->reporter, name.span, "%s is not an exception", name.symbol->text);
    }
    return binding->constructor;
}

void check_packets(Checker *checker, const Declaration *declaration, Definitions *definitions) {
    Bindings bindings = {0};
    VECTOR_EACH(written, &declaration->exceptions) {
        const Constructor *packet = written->original.symbol
                                        ? find_packet(checker, written->original)
                                        : declare_packet(checker, written, definitions);
        VECTOR_PUSH_IN(checker->arena, &bindings,
                       (Binding){BINDING_CONSTRUCTOR, written->name.symbol, .constructor = packet});
    }
    size_t mark = scope_mark(&checker->scope);
    for (size_t i = 0; i < bindings.count; i++) {
        bind_once(checker, bindings.items[i], mark, declaration->exceptions.items[i].name.span);
    }
}

static Expression *build_raise(Arena *arena, Expression *identity, Expression *value, Span span) {
    Expression *raise = new_expression(arena, EXPRESSION_RAISE, span);
    raise->raise.identity = identity;
    raise->raise.value = value;
    return raise;
}

// Rule 11.
Type *infer_packet_raise(Checker *checker, Expression *raise) {
    Arena *arena = checker->arena;
    Span span = raise->span;
    check_part(checker, checker->types.exception, raise->raise.value,
               (Site){SITE_RAISED, .context = span});
    Definitions steps = {0};
    Variable *packet = define_temporary(checker, &steps, raise->raise.value);
    become_let(raise, steps,
               build_raise(arena, build_field(arena, build_variable(arena, packet, span), 0),
                           build_field(arena, build_variable(arena, packet, span), 1), span));
    return fresh_variable(&checker->types, 0);
}

static bool catches_everything(const Pattern *pattern) {
    if (pattern->kind == PATTERN_OR) {
        VECTOR_EACH(choice, &pattern->items) {
            if (catches_everything(*choice)) {
                return true;
            }
        }
    }
    return pattern->kind == PATTERN_ANY ||
           (pattern->kind == PATTERN_VARIABLE &&
            (pattern->argument == NULL || catches_everything(pattern->argument)));
}

static Expression *raise_again(Arena *arena, const Expression *trap) {
    return build_raise(arena, build_variable(arena, trap->trap.identity, trap->span),
                       build_variable(arena, trap->trap.value, trap->span), trap->span);
}

// Ctrl-C and the lack of memory are not exceptions. A string's first field is its length, so most
// identities are let through without a call.
static Expression *let_stops_pass(Arena *arena, const Expression *trap, Expression *handler) {
    Span span = trap->span;
    Expression *first = build_field(arena, build_variable(arena, trap->trap.identity, span), 0);
    Expression *identity = build_variable(arena, trap->trap.identity, span);
    Expression *is_stop = build_if(arena, build_instruction(arena, OP_IsSmall, first, NULL),
                                   build_primitive(arena, PRIMITIVE_is_stop, &identity, span),
                                   build_small(arena, false, span), span);
    return build_if(arena, is_stop, raise_again(arena, trap), handler, span);
}

// Rule 10.
Type *infer_packet_handler(Checker *checker, Expression *trap) {
    Arena *arena = checker->arena;
    Span span = trap->span;
    Expression *body = trap->handle.body;
    Rules rules = trap->handle.rules;
    Type *result = infer(checker, body);
    check_rules(checker, rules, &checker->types.exception, result, span, (Span){0});
    if (gives_warnings(checker) && rules.count > 1) {
        oblige(checker, (Obligation){warn_about_handler, span, .rules = rules});
    }
    bool is_total = false;
    VECTOR_EACH(rule, &rules) {
        is_total |= catches_everything(rule->patterns.items[0]);
    }
    Variable *identity = new_variable(checker, NULL, NULL);
    Variable *value = new_variable(checker, NULL, NULL);
    *trap = (Expression){EXPRESSION_TRAP, span, .trap = {body, NULL, identity, value}};
    Rules last =
        build_rules(arena, new_pattern(arena, PATTERN_ANY, span), raise_again(arena, trap));
    VECTOR_PUSH_IN(arena, &rules, last.items[0]);
    Expression *handler = new_expression(arena, EXPRESSION_CASE, span);
    handler->match.rules = rules;
    handler->match.subject =
        build_two(arena, EXPRESSION_TUPLE, build_variable(arena, identity, span),
                  build_variable(arena, value, span));
    trap->trap.handler = is_total ? let_stops_pass(arena, trap, handler) : handler;
    return result;
}
