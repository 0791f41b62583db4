// What the interpreter does when a step's fast case fails: bignums, collections, exceptions, and
// everything else that is too rare or too long for the dispatch loop.
#ifndef FAM_INTERPRETER_GENERAL_H
#define FAM_INTERPRETER_GENERAL_H

#include "fam/loader.h"

// Each returns where to go on, which may be the same step again.
Cursor run_general_case(Machine *machine, Cursor cursor);
Cursor run_primitive(Machine *machine, Cursor cursor);
// Enters a function whose frame is ready, when its heat or the stack limit asks for attention.
Cursor enter_slowly(Machine *machine, Function *function, Value *frame);

// Pops the innermost trap, which must be the interpreter's, and hands it the exception.
static inline Cursor enter_handler(Base base, Exception exception) {
    Registers *registers = registers_at(base);
    Value *words = word_at(base, registers->trap);
    const Step *trap = step_of_value(base, words[0]);
    registers->trap = words[1];
    words[1] = exception.identity;
    words[0] = exception.value;
    return (Cursor){pointer_at(base, (Address)trap->a), words + 1 - trap->b};
}

#endif
