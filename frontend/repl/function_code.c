#include "frontend/repl/function_code.h"

#include "fam/disassembler.h"
#include "frontend/session/library.h"
#include "frontend/session/output.h"
#include "frontend/session/stages.h"
#include "frontend/syntax/build.h"

static bool is_only_a_name(const Expression *expression) {
    while (expression->kind == EXPRESSION_SELECT) {
        expression = expression->field.record;
    }
    return expression->kind == EXPRESSION_NAME;
}

// A name may stand for a primitive, or for a part of the library that has not been compiled, so it
// is evaluated like any expression. NO_VALUE if an exception is pending.
static Value evaluate_name(Session *session, const Phrase *phrase) {
    Checker *checker = &session->checker;
    Span span = phrase->span;
    if (phrase->kind != PHRASE_EXPRESSION || !is_only_a_name(phrase->expression)) {
        fail_at(&session->reporter, span, "I was expecting the name of a function");
    }
    Definitions definitions = session_check(session, session_declaration(session, phrase), span);
    Variable *variable = VECTOR_LAST(&checker->scope.stack)->variable;
    if (resolve(variable->type)->kind != TYPE_FUNCTION) {
        fail_at(&session->reporter, span, "This is not a function, so it has no code");
    }
    Expression *result = build_variable(&session->arena, variable, span);
    Unit *unit = run_reached_library(session)
                     ? session_compile_unit(session, definitions, result, span)
                     : NULL;
    checker_abandon(checker);
    Value value = unit != NULL ? machine_run(session->machine, unit) : NO_VALUE;
    if (unit != NULL && value == NO_VALUE) {
        answer_exception(session);
    }
    return value;
}

static bool *reached_functions(const Unit *unit, uint32_t first, Arena *arena) {
    bool *is_reached = ARENA_ARRAY(arena, bool, unit->functions.count);
    VECTOR(uint32_t) waiting = {0};
    VECTOR_PUSH_IN(arena, &waiting, first);
    while (waiting.count > 0) {
        uint32_t index = VECTOR_POP(&waiting);
        if (is_reached[index]) {
            continue;
        }
        is_reached[index] = true;
        const FunctionCode *code = &unit->functions.items[index];
        VECTOR_PUSH_IN(arena, &waiting, code->shape != 0 ? code->worker : index);
        VECTOR_EACH(instruction, &code->instructions) {
            const OpcodeInfo *info = &opcode_info[instruction->opcode];
            if (info->first == OPERAND_FUNCTION) {
                VECTOR_PUSH_IN(arena, &waiting, (uint32_t)instruction->first);
            }
        }
    }
    return is_reached;
}

Outcome show_function_code(Session *session, const Phrase *phrase, CodeKind kind) {
    Value closure = evaluate_name(session, phrase);
    if (closure == NO_VALUE) {
        return OUTCOME_FAILED;
    }
    const Function *function = closure_function(session->machine->base, closure);
    const Unit *unit = function->unit->unit;
    const bool *is_reached =
        reached_functions(unit, (uint32_t)function_index(function), &session->arena);
    Text listing = {0};
    if (kind == CODE_VAX) {
        session->options.vax->list_loaded(function->unit, is_reached, &listing);
    }
    for (uint32_t i = 0; kind == CODE_FAM && i < unit->functions.count; i++) {
        if (is_reached[i]) {
            disassemble_function(&listing, unit, i);
        }
    }
    fputs(text_string(&listing), stdout);
    text_free(&listing);
    return OUTCOME_DONE;
}
