// The fast case of every step, for fam/interpreter/interpreter.c to paste into its handlers.
//
// A step either does all of its work, or does none and asks for the general case.
#ifndef FAM_INTERPRETER_FAST_H
#define FAM_INTERPRETER_FAST_H

#include "fam/interpreter/fast_numbers.h"

// Moving values

FAST(Move) {
    return give(core, SLOT(b));
}
FAST(Constant) {
    return give(core, OPERAND(b));
}
FAST(Literal) {
    return give(core, *word_at(core->base, OPERAND(b)));
}
FAST(Field) {
    return give(core, fields(core, SLOT(b))[core->step->c]);
}
FAST(FieldAt) {
    return give(core, fields(core, SLOT(b))[small_number(SLOT(c))]);
}
FAST(Tag) {
    return give(core, small_value((int32_t)object_tag(core->base, SLOT(b))));
}
FAST(Deref) {
    return give(core, fields(core, SLOT(b))[0]);
}

INLINE Outcome store(Core *core, Value *field, Value value) {
    if (is_small(value)) {
        *field = value;
    } else {
        heap_store(&core->machine->heap, field, value);
    }
    return GO_NEXT;
}

FAST(Define) {
    return store(core, word_at(core->base, OPERAND(a)), SLOT(b));
}
FAST(Assign) {
    return store(core, fields(core, SLOT(a)), SLOT(b));
}

// NULL unless the index is plainly in range.
INLINE Value *element(const Core *core, Value array, Value index) {
    Value *words = fields(core, array);
    Value offset = index - words[ARRAY_ORIGIN];
    if (UNLIKELY(!is_small(index | offset) || offset >= words[LENGTH_FIELD])) {
        return NULL;
    }
    return words + ARRAY_ELEMENTS + (offset >> 1);
}

FAST(ArrayGet) {
    Value *place = element(core, SLOT(b), SLOT(c));
    return place != NULL ? give(core, *place) : GO_GENERAL;
}

FAST(ArraySet) {
    Value *place = element(core, SLOT(a), SLOT(b));
    return place != NULL ? store(core, place, SLOT(c)) : GO_GENERAL;
}

INLINE bool has_byte(const Core *core, Value string, Value index) {
    return !UNLIKELY(!is_small(index) || index >= fields(core, string)[LENGTH_FIELD]);
}

FAST(StringByte) {
    if (!has_byte(core, SLOT(b), SLOT(c))) {
        return GO_GENERAL;
    }
    return give(core, small_value((uint8_t)string_bytes(core->base, SLOT(b))[SLOT(c) >> 1]));
}

FAST(ByteSet) {
    if (!has_byte(core, SLOT(a), SLOT(b))) {
        return GO_GENERAL;
    }
    string_bytes(core->base, SLOT(a))[SLOT(b) >> 1] = (char)small_number(SLOT(c));
    return GO_NEXT;
}

FAST(Character) {
    return give(core, OPERAND(c) + (Value)small_number(SLOT(b)) * CHARACTER_SIZE);
}

// Allocation

// Makes an object of the step's header, `count` given fields, and a range of slots.
INLINE Outcome new_object(Core *core, int count, const Value *given, Slot first, int32_t more) {
    if (heap_is_full(core)) {
        return GO_GENERAL;
    }
    Address address = core->heap_next;
    Value *words = word_at(core->base, address);
    Slot result = core->step->a;
    words[0] = OPERAND(b);
#pragma GCC unroll 3
    for (int i = 0; i < count; i++) {
        words[1 + i] = given[i];
    }
    for (int32_t i = 0; i < more; i++) {
        words[1 + count + i] = core->frame[first - i];
    }
    core->heap_next += (Address)(1 + count + more) * WORD_SIZE;
    core->frame[result] = object_at(address);
    return GO_NEXT;
}

FAST(New1) {
    return new_object(core, 1, (Value[]){SLOT(c)}, 0, 0);
}
FAST(New2) {
    return new_object(core, 2, (Value[]){SLOT(c), SLOT(d)}, 0, 0);
}
FAST(New3) {
    return new_object(core, 3, (Value[]){SLOT(c), SLOT(d), SLOT(e)}, 0, 0);
}
FAST(New) {
    return new_object(core, 0, NULL, core->step->c, core->step->d);
}
FAST(Closure1) {
    return new_object(core, 2, (Value[]){OPERAND(c), SLOT(d)}, 0, 0);
}
FAST(Closure2) {
    return new_object(core, 3, (Value[]){OPERAND(c), SLOT(d), SLOT(e)}, 0, 0);
}
FAST(Closure) {
    return new_object(core, 1, (Value[]){OPERAND(c)}, core->step->d, core->step->e);
}

// Branches

INLINE Outcome compare(Core *core, Value tags, bool taken) {
    return UNLIKELY(!is_small(tags)) ? GO_GENERAL : branch(core, taken);
}

INLINE Outcome equal(Core *core, bool sense) {
    if (SLOT(b) == SLOT(c)) {
        return branch(core, sense);
    }
    if (!is_small(SLOT(b) & SLOT(c))) {
        if (object_header(core->base, SLOT(b)) == object_header(core->base, SLOT(c))) {
            return GO_GENERAL;
        }
        note_need(core->step, NEEDS_GENERAL_CASE);
    }
    return branch(core, !sense);
}

FAST(IfLess) {
    return compare(core, SLOT(b) | SLOT(c), (int32_t)SLOT(b) < (int32_t)SLOT(c));
}
FAST(IfLessEqual) {
    return compare(core, SLOT(b) | SLOT(c), (int32_t)SLOT(b) <= (int32_t)SLOT(c));
}
FAST(IfLessConstant) {
    return compare(core, SLOT(b), (int32_t)SLOT(b) < core->step->c);
}
FAST(IfGreaterConstant) {
    return compare(core, SLOT(b), (int32_t)SLOT(b) > core->step->c);
}
FAST(IfSame) {
    return branch(core, SLOT(b) == SLOT(c));
}
FAST(UnlessSame) {
    return branch(core, SLOT(b) != SLOT(c));
}
FAST(IfConstant) {
    return branch(core, SLOT(b) == OPERAND(c));
}
FAST(UnlessConstant) {
    return branch(core, SLOT(b) != OPERAND(c));
}
FAST(IfEqual) {
    return equal(core, true);
}
FAST(UnlessEqual) {
    return equal(core, false);
}
FAST(IfSmall) {
    return branch(core, is_small(SLOT(b)));
}
FAST(UnlessSmall) {
    return branch(core, !is_small(SLOT(b)));
}
FAST(IfTag) {
    return branch(core, object_tag(core->base, SLOT(b)) == OPERAND(c));
}
FAST(UnlessTag) {
    return branch(core, object_tag(core->base, SLOT(b)) != OPERAND(c));
}
FAST(IfRealEqual) {
    return branch(core, (REAL(b) == REAL(c)) == core->step->d);
}
FAST(IfRealLess) {
    return branch(core, (REAL(b) < REAL(c)) == core->step->d);
}
FAST(IfRealLessEqual) {
    return branch(core, (REAL(b) <= REAL(c)) == core->step->d);
}
FAST(IfShape) {
    return branch(core, closure_function(core->base, SLOT(b))->shape == core->step->c);
}

INLINE Outcome take_case(Core *core, uint32_t number) {
    return jump_to(core, core->step[1 + MIN(number, OPERAND(b))].a);
}

// Rotating sends an object's tag bit to the top, beyond any case.
FAST(Case) {
    return take_case(core, SLOT(a) >> 1 | SLOT(a) << 31);
}
FAST(CaseTag) {
    return take_case(core, object_tag(core->base, SLOT(a)));
}
FAST(Jump) {
    return jump_to(core, core->step->a);
}

INLINE bool needs_attention(const Core *core, int32_t *heat) {
    return UNLIKELY(--*heat < 0) ||
           UNLIKELY(address_of(core->base, core->frame) < registers_at(core->base)->stack_limit);
}

FAST(Loop) {
    return needs_attention(core, &core->step->c) ? GO_GENERAL : jump_to(core, core->step->a);
}

// Calls

INLINE Outcome enter(Core *core, Function *function) {
    if (needs_attention(core, &function->heat)) {
        core->callee = function;
        return GO_ENTER;
    }
    return jump_to(core, (int32_t)function->steps);
}

INLINE void push_frame(Core *core) {
    core->frame += core->step->a;
    core->frame[0] = step_value(core->base, core->step);
}

INLINE Outcome enter_closure(Core *core, Value closure, Value argument) {
    core->frame[-1] = argument;
    core->frame[-2] = closure;
    return enter(core, closure_function(core->base, closure));
}

INLINE Outcome enter_worker(Core *core, Value closure) {
    return enter(core, function_at(core->base, closure_function(core->base, closure)->worker));
}

FAST(Call) {
    Function *function = function_at(core->base, OPERAND(d));
    push_frame(core);
    return enter(core, function);
}

FAST(Apply) {
    Value closure = SLOT(b);
    Value argument = SLOT(c);
    push_frame(core);
    return enter_closure(core, closure, argument);
}

FAST(ApplyWorker) {
    Value closure = SLOT(d);
    core->frame[core->step->b - core->step->c] = closure;
    push_frame(core);
    return enter_worker(core, closure);
}

FAST(TailCall) {
    return enter(core, function_at(core->base, OPERAND(c)));
}
FAST(TailApply) {
    return enter_closure(core, SLOT(a), SLOT(b));
}
FAST(TailApplyWorker) {
    return enter_worker(core, core->frame[-core->step->b]);
}

FAST(Return) {
    Step *call = step_of_value(core->base, core->frame[0]);
    core->frame[0] = SLOT(a);
    core->frame -= call->a;
    core->step = call + 1;
    return GO_JUMP;
}

// Exceptions

FAST(Trap) {
    Registers *registers = registers_at(core->base);
    Value *words = &SLOT(b) - 1;
    words[1] = registers->trap;
    words[0] = step_value(core->base, core->step);
    registers->trap = address_of(core->base, words);
    return GO_NEXT;
}

FAST(Untrap) {
    registers_at(core->base)->trap = SLOT(a);
    return GO_NEXT;
}

// Only between steps that are familiar: see fam/backtrace.h.
FAST(FailWith) {
    Registers *registers = registers_at(core->base);
    Value handler = *word_at(core->base, registers->trap);
    const int32_t *notes = core->step->operands;
    // The signed test includes UNFAMILIAR_HANDLER.
    if ((int32_t)handler < (int32_t)core->machine->heap.space.native.end ||
        registers->trap > registers->barrier ||
        !(notes[OPERAND_IS_FAMILIAR] &
          step_of_value(core->base, handler)->operands[OPERAND_IS_FAMILIAR])) {
        return GO_GENERAL;
    }
    if (!notes[OPERAND_RERAISES]) {
        registers->last_raise = address_of(core->base, core->step);
    }
    Cursor cursor = enter_handler(core->base, (Exception){SLOT(a), SLOT(b)});
    core->step = cursor.step;
    core->frame = cursor.frame;
    return GO_JUMP;
}

INLINE Outcome delegate(const Core *core, Outcome outcome) {
    (void)core;
    return outcome;
}

FAST(Primitive) {
    return delegate(core, GO_PRIMITIVE);
}
FAST(Unwind) {
    return delegate(core, GO_GENERAL);
}
FAST(ResumeNative) {
    return delegate(core, GO_GENERAL);
}
FAST(PassBarrier) {
    return delegate(core, GO_GENERAL);
}
FAST(Underflow) {
    return delegate(core, GO_GENERAL);
}
FAST(Halt) {
    return delegate(core, GO_HALT);
}

#endif
