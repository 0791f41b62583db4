// The direct-threaded interpreter.
#ifndef FAM_INTERPRETER_INTERPRETER_H
#define FAM_INTERPRETER_INTERPRETER_H

#include "fam/loader.h"

// Runs until a Halt step, and returns its operand.
Value interpret(Machine *machine, Cursor cursor);

enum { MAX_FUSED_STEPS = 4 };

// Gives steps their handlers. With `fuse`, a step's handler also runs the steps after it where a
// superinstruction exists. Those keep their own handlers, so any step can still be jumped to.
void thread_steps(Step *steps, size_t count, bool fuse);

// Makes an unfused step call the JIT's probe hook before it runs, until it is threaded again.
void plant_probe(Step *step);
// Makes the steps offer themselves to the profiler.
void plant_samplers(Step *steps, size_t count);

#endif
