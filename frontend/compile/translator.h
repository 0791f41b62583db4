// Translation from the checked syntax tree to the lambda IR. This header joins its parts.
#ifndef FRONTEND_COMPILE_TRANSLATOR_H
#define FRONTEND_COMPILE_TRANSLATOR_H

#include "frontend/compile/compile.h"
#include "frontend/compile/match.h"

typedef struct {
    Program *program;
    const CheckedPhrase *phrase;
    Text *match_dump;
    Label *loop;              // that a REPEAT goes to
    VECTOR(Variable *) bound; // so far, to be cleaned up and perhaps exported at the end
} Translator;

// Gives the program its body.
void translate_phrase(Program *program, const CheckedPhrase *phrase, Text *match_dump);

// ---- translate.c

Term *translate_expression(Translator *translator, const Expression *expression);
Term *translate_constant(Program *program, const Constant *constant);
// Gives new terms its position, if it has one.
void move_to_span(Program *program, Span span);
Term *translate_string(Program *program, const char *text);
Term *translate_variable(Program *program, const Variable *variable);
// A plain failure.
Term *translate_failure(Program *program, const char *name);
void give_local(Translator *translator, Variable *variable, Local *local);

// ---- translate_function.c

// Adds the statement that binds a new, empty group.
Group *add_group(Program *program);
// Gives a new function its parameters and body.
void translate_function(Translator *translator, Function *function, const Expression *expression,
                        bool is_recursive);
// A function as a value: an EXPRESSION_FUNCTION, or a constructor or intrinsic that is not applied.
Term *translate_anonymous(Translator *translator, const Expression *expression);

// ---- translate_in_line.c

// Of an exception that is a constructor.
Term *translate_identity(Program *program, const Constructor *packet);
Term *translate_packet(Program *program, const Constructor *packet, Term *argument);
// Applies a constructor or an intrinsic.
Term *apply_in_line(Program *program, const Expression *function, Term *argument);

// ---- translate_match.c

// These add statements to the sequence under construction.
// Evaluates a subject. One that is written as a tuple is not built.
Occurrence *evaluate_subject(Program *program, Term *value);
// Binds the variables of a pattern that is known to match.
void translate_pattern(Translator *translator, Occurrence *subject, const Pattern *pattern);
// Binds them, or raises the phrase's `bind_failure`.
void translate_binding(Translator *translator, Occurrence *subject, Pattern *pattern);

// Takes the first rule that matches, or raises the phrase's `match_failure`.
Term *translate_match(Translator *translator, Occurrence **subjects, const Rules *rules);

#endif
