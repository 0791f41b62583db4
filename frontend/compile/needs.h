// What a curried function needs of its arguments. They wait, in a partial application or on the
// stack, until the last has come. Meanwhile they must keep alive only what the patterns name.
#ifndef FRONTEND_COMPILE_NEEDS_H
#define FRONTEND_COMPILE_NEEDS_H

#include "frontend/compile/lambda.h"
#include "frontend/syntax/ast.h"

// What lies deeper than this in an argument is needed whole.
enum { MAX_NEED_DEPTH = 32 };

// One pattern from each rule.
typedef struct {
    Rules rules;
    size_t index;
} Column;

// The rules' bodies must have been translated. NULL if every argument is needed whole.
const Need *find_needs(Arena *arena, const Column *columns, size_t count);
const Need *copy_needs(Arena *arena, const Function *function);

// A simplified term that has unit in place of what is not needed of an atom. It takes over that
// use.
Term *needed_part(Program *program, Term *atom, Need need);

#endif
