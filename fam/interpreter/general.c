#include "fam/interpreter/general.h"

#include "fam/backtrace.h"
#include "fam/continuations.h"
#include "fam/hooks.h"
#include "fam/lower/lower.h"
#include "fam/profiler.h"

static Cursor unwinding(Machine *machine, Cursor cursor) {
    note_raise(machine, cursor.step, cursor.frame);
    return (Cursor){&machine->own_steps->unwind, cursor.frame};
}

static Cursor fail(Machine *machine, Cursor cursor, const char *reason) {
    machine_fail(machine, reason);
    return unwinding(machine, cursor);
}

static Cursor unwind(Machine *machine, Cursor cursor) {
    Registers *registers = machine->heap.registers;
    Value *trap = word_at(machine->base, registers->trap);
    unwind_barrier(machine, registers->trap);
    trap[0] &= ~UNFAMILIAR_HANDLER;
    if (area_contains(machine->heap.space.native, trap[0])) {
        machine->jit->unwind(machine->jit, &cursor);
        return cursor;
    }
    Exception exception = machine->exception;
    machine->exception.value = VALUE_UNIT;
    return enter_handler(machine->base, exception);
}

// False with an exception pending, if the stack is full or an interrupt is.
static bool poll(Machine *machine, Cursor cursor) {
    offer_sample(machine, cursor.step, cursor.frame);
    Address address = address_of(machine->base, cursor.frame);
    if (address >= machine->heap.registers->stack_limit) {
        return true;
    }
    if (machine_take_interrupt(machine)) {
        machine_fail(machine, "interrupt");
        return false;
    }
    if (!heap_grow_stack(&machine->heap, address)) {
        machine_fail(machine, "stack");
        return false;
    }
    return true;
}

static Cursor check_heat(Machine *machine, Function *function, int32_t *heat, Cursor cursor) {
    if (*heat > 0) {
        return cursor;
    }
    if (machine->jit != NULL) {
        machine->jit->hot(machine->jit, function, heat, &cursor);
    } else {
        *heat = INT32_MAX;
    }
    return cursor;
}

Cursor enter_slowly(Machine *machine, Function *function, Value *frame) {
    Cursor cursor = {NULL, frame};
    // Until it has a step, the frame is just its parameters; and its function must be kept too.
    Value *values = frame - function_parameters(function) - 1;
    values[0] = function_value(machine->base, function);
    suspend(machine, NULL, frame, values, (size_t)(frame - values));
    if (!poll(machine, cursor) || (function->steps == 0 && !lower_function(machine, function))) {
        return unwinding(machine, cursor);
    }
    cursor.step = function_steps(machine->base, function);
    return check_heat(machine, function, &function->heat, cursor);
}

static Cursor loop_slowly(Machine *machine, Cursor cursor) {
    Step *loop = cursor.step;
    if (!poll(machine, cursor)) {
        return unwinding(machine, cursor);
    }
    cursor.step = pointer_at(machine->base, (Address)loop->a);
    suspend_at(machine, cursor, 0);
    return check_heat(machine, function_at(machine->base, (Address)loop->b), &loop->c, cursor);
}

static Cursor deliver(Machine *machine, Cursor cursor, Value result) {
    if (result == NO_VALUE) {
        return unwinding(machine, cursor);
    }
    offer_sample(machine, cursor.step, cursor.frame);
    if (step_first_role(cursor.step) == ROLE_RESULT) {
        cursor.frame[cursor.step->a] = result;
    }
    cursor.step++;
    return cursor;
}

Cursor run_primitive(Machine *machine, Cursor cursor) {
    const Step *step = cursor.step;
    Value *arguments = suspend_at(machine, cursor, (size_t)step->d);
    for (int32_t i = 0; i < step->d; i++) {
        arguments[i] = cursor.frame[step->c - i];
    }
    return deliver(machine, cursor, primitive_info[step->b].function(machine, arguments));
}

static Generality generality_for(Base base, const Value *arguments, int count, Value result) {
    bool are_signed = read_int64(base, result, &(int64_t){0});
    bool are_unsigned = is_small(result) || is_uint64(base, result); // it may be an order
    for (int i = 0; i < count; i++) {
        are_signed &= read_int64(base, arguments[i], &(int64_t){0});
        are_unsigned &= is_uint64(base, arguments[i]);
    }
    return are_signed ? NEEDS_64_BITS : are_unsigned ? NEEDS_UNSIGNED : NEEDS_GENERAL_CASE;
}

// Calls the step's general primitive on its operands, in order.
static Value call_general(Machine *machine, Cursor cursor, PrimitiveId primitive) {
    Step *step = cursor.step;
    const char *roles = step_info[step->kind].roles;
    int arity = primitive_info[primitive].arity;
    int first = roles[0] != ROLE_SOURCE;
    Value *arguments = suspend_at(machine, cursor, (size_t)arity);
    for (int i = 0; i < arity; i++) {
        arguments[i] =
            operand_value(cursor.frame, (Role)roles[first + i], step->operands[first + i]);
    }
    Value result = primitive_info[primitive].function(machine, arguments);
    // A failure is no reason to think that the fast case will not do.
    if (result != NO_VALUE && step->generality != NEEDS_GENERAL_CASE) {
        note_need(step, generality_for(machine->base, arguments, arity, result));
    }
    return result;
}

static bool takes_branch(const Step *step, Value result) {
    if (step_family(step) == FAMILY_EQUAL) {
        return result == boolean_value(step->kind == STEP_IfEqual);
    }
    return step_family(step) == FAMILY_ORDER && order_jumps(step->kind, small_number(result), 0);
}

static Cursor run_through_primitive(Machine *machine, Cursor cursor, PrimitiveId primitive) {
    Value result = call_general(machine, cursor, primitive);
    if (result != NO_VALUE && takes_branch(cursor.step, result)) {
        return (Cursor){pointer_at(machine->base, (Address)cursor.step->a), cursor.frame};
    }
    return deliver(machine, cursor, result);
}

Cursor run_general_case(Machine *machine, Cursor cursor) {
    const Step *step = cursor.step;
    Value *frame = cursor.frame;
    switch ((StepKind)step->kind) {
    case STEP_Loop:
        return loop_slowly(machine, cursor);
    case STEP_FailWith:
        machine->exception = (Exception){frame[step->a], frame[step->b]};
        note_raise(machine, step, frame);
        return unwind(machine, cursor);
    case STEP_Unwind:
        return is_throwing(machine) ? land(machine) : unwind(machine, cursor);
    case STEP_Underflow:
        return underflow(machine, cursor);
    case STEP_ResumeNative:
        machine->jit->resume(machine->jit, &cursor);
        return cursor;
    case STEP_PassBarrier:
        frame[-1] = frame[0];
        frame[0] = pass_barrier(machine);
        return (Cursor){&machine->own_steps->leave, frame};
    case STEP_RealOfInt:
        if (is_small(frame[step->b])) {
            break;
        }
        // fall through
    default:
        if (index_failure(step) != NULL) {
            return fail(machine, cursor, index_failure(step));
        }
        if (general_primitive(step) != PRIMITIVE_COUNT) {
            return run_through_primitive(machine, cursor, general_primitive(step));
        }
    }
    // Every other step fails only for want of room.
    suspend_at(machine, cursor, 0);
    return heap_make_room(&machine->heap) ? cursor : fail(machine, cursor, "collect");
}
