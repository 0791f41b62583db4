// Calls, inlined and real, and the exceptions that pass through them.
#include "jit/ir/builder.h"

#include "fam/backtrace.h"

// Sizes are in recorded steps.
enum {
    TINY_FUNCTION = 10,      // no larger than a call
    RECURSIVE_FUNCTION = 24, // inlined into itself once
    LOOPING_FUNCTION = 30,
    ORDINARY_FUNCTION = 50,
    SPECIALISED_FUNCTION = 150, // is passed a closure or object that inlining may remove
    REGION_BUDGET = 400,
    TINY_BUDGET = 1000,
    MAX_INLINE_DEPTH = 16,
    MAX_FRAME_DISTANCE = 400,
};

// A call that is rarer than this, for each entry to the region, is left a call.
static const double rare_frequency = 0.02;
// Of the calls at a site, the share that earns a callee its own test.
static const double worthwhile_share = 0.15;
static const double raise_probability = 0.05;

typedef struct {
    Node *items[MAX_ARITY + 1];
    int32_t count;
    bool is_tail;
} Arguments;

// Moves the path to the handler that an exception would reach, if that is in the region.
static const Step *find_handler(const Builder *builder, Path *path) {
    uint32_t index = path->index;
    for (Activation *each = path->activation; each != NULL; each = each->caller) {
        const Step *trap = trap_in_force(builder->base, each->profile->function, index);
        if (trap != NULL) {
            path->activation = each;
            return trap;
        }
        index = each->call_index;
    }
    return NULL;
}

// Ends the block with a node that the stack may be walked from.
static Node *end_with_frame(Builder *builder, Operation operation, int32_t count,
                            Node *const *arguments) {
    Node **inputs = ARENA_ARRAY(builder->arena, Node *, count);
    for (int32_t i = 0; i < count; i++) {
        inputs[i] = materialise(builder, arguments[i]);
    }
    Node *end = end_block(builder, operation, count, inputs);
    const Step *step = current_step(builder);
    if (step_family(step) != FAMILY_CALL || step_info[step->kind].flow != FLOW_LEAVE) {
        VECTOR_PUSH_IN(builder->arena, &end->steps, step);
    }
    for (const Activation *each = builder->path->activation; each->caller; each = each->caller) {
        VECTOR_PUSH_IN(builder->arena, &end->steps, &each->caller->steps[each->call_index]);
    }
    return end;
}

// The current path has been moved to the trap's activation.
static void enter_handler(Builder *builder, const Step *trap, Node *identity, Node *value) {
    set_slot(builder, trap->b, identity);
    set_slot(builder, trap->b - 1, value);
    if (is_familiar(builder->recorder->machine, trap)) {
        go_to(builder, target_index(builder, trap->a));
        return;
    }
    // If this is hot, the region is compiled again, and the handler is then familiar.
    builder->path->index = target_index(builder, trap->a);
    builder->path->snapshot = NULL;
    exit_region(builder, EXIT_UNRECORDED);
}

// The interpreter does those that need a backtrace.
void raise_exception(Builder *builder, Node *identity, Node *value) {
    const Machine *machine = builder->recorder->machine;
    const Step *step = current_step(builder);
    Path probe = *builder->path;
    const Step *trap = find_handler(builder, &probe);
    if (!is_familiar(machine, step) || (trap != NULL && !is_familiar(machine, trap))) {
        exit_region(builder, EXIT_UNRECORDED);
        return;
    }
    if (!step_reraises(step)) {
        set_register(builder, REGISTER_ADDRESS(last_raise), address_of(builder->base, step));
    }
    if (trap == NULL) {
        end_with_frame(builder, IR_Raise, INPUTS(identity, value));
        builder->path = NULL;
    } else {
        enter_handler(builder, find_handler(builder, builder->path), identity, value);
    }
}

void fail_on(Builder *builder, Path *path, const char *reason) {
    Path *current = builder->path;
    builder->path = path;
    if (path != NULL) {
        Machine *machine = path->activation->profile->function->unit->machine;
        raise_exception(builder, constant(builder, machine_reason(machine, reason)),
                        constant(builder, VALUE_UNIT));
    }
    builder->path = current != path ? current : NULL;
}

static Node *receive(Builder *builder, int32_t number) {
    Node *parameter = append(builder, IR_Parameter, 0, NULL);
    parameter->number = number;
    return parameter;
}

// The current path's block has been ended by a call. Goes on after it, and returns its result.
static Node *continue_after_call(Builder *builder) {
    Path *path = builder->path;
    path->memory_era = path->call_era = ++builder->eras;
    path->heap_credit = 0;
    path->snapshot = NULL;
    Path *returned = branch_off(builder, path, 1);
    Path probe = *path;
    const Step *trap = find_handler(builder, &probe);
    if (trap != NULL) {
        path->block->end->has_unfamiliar_handler = !is_familiar(builder->recorder->machine, trap);
        builder->path = branch_off(builder, path, raise_probability);
        Node *identity = receive(builder, 0);
        Node *value = receive(builder, 1);
        enter_handler(builder, find_handler(builder, builder->path), identity, value);
    }
    builder->path = returned;
    return receive(builder, 0);
}

Node *call_primitive(Builder *builder, PrimitiveId primitive, Node *const *arguments) {
    end_with_frame(builder, IR_CallPrimitive, primitive_info[primitive].arity, arguments)->number =
        (int32_t)primitive;
    return continue_after_call(builder);
}

void begin_fast_case(Builder *builder, bool cautious) {
    builder->is_cautious = cautious;
    builder->slow_paths = (Paths){0};
}

void skip_fast_case(Builder *builder) {
    VECTOR_PUSH_IN(builder->arena, &builder->slow_paths, builder->path);
    builder->path = NULL;
}

Node *call_general_case(Builder *builder, const Step *step) {
    if (builder->slow_paths.count == 0) {
        return NULL;
    }
    builder->path = merge_paths(builder, &builder->slow_paths);
    PrimitiveId primitive = general_primitive(step);
    Node *arguments[MAX_PRIMITIVE_ARITY];
    for (int i = 0; i < primitive_info[primitive].arity; i++) {
        arguments[i] = operand_node(builder, step, i + (step_first_role(step) != ROLE_SOURCE));
    }
    return call_primitive(builder, primitive, arguments);
}

void finish_both_cases(Builder *builder, const Step *step, Node *fast_result) {
    if (builder->path != NULL) {
        finish_step(builder, fast_result);
    }
    Node *result = call_general_case(builder, step);
    if (result != NULL) {
        finish_step(builder, step_first_role(step) == ROLE_RESULT ? result : NULL);
    }
}

static void call(Builder *builder, Operation operation, Profile *callee,
                 const Arguments *arguments) {
    poll_for_interrupt(builder);
    end_with_frame(builder, operation, arguments->count, arguments->items)->callee = callee;
    if (arguments->is_tail && builder->path->activation->caller == NULL) {
        builder->path = NULL;
    } else if (arguments->is_tail) {
        return_value(builder, continue_after_call(builder));
    } else {
        finish_step(builder, continue_after_call(builder));
    }
}

static bool has_loop(const Profile *profile) {
    for (uint32_t i = 0; i < profile->function->step_count; i++) {
        if (profile->loop_ends[i] != 0) {
            return true;
        }
    }
    return false;
}

static uint32_t size_limit(const Builder *builder, const Profile *callee,
                           const Arguments *arguments) {
    int depth = 0, instances = 0;
    for (const Activation *each = builder->path->activation; each != NULL; each = each->inliner) {
        depth++;
        instances += each->profile == callee;
    }
    if (depth > MAX_INLINE_DEPTH || builder->inlined_steps > TINY_BUDGET ||
        (instances > 0 && (instances > 1 || arguments->is_tail))) {
        return 0;
    }
    if (builder->inlined_steps > REGION_BUDGET || builder->path->frequency < rare_frequency) {
        return instances > 0 ? 0 : TINY_FUNCTION;
    }
    if (instances > 0) {
        return RECURSIVE_FUNCTION;
    }
    bool loops = has_loop(callee);
    for (int32_t i = 0; i < (int32_t)callee->function->code->arity; i++) {
        const Node *argument = arguments->items[i];
        if (known_function(builder, builder->path, argument) != NULL ||
            (node_is_virtual(argument) && !loops)) {
            return SPECIALISED_FUNCTION;
        }
    }
    return loops ? LOOPING_FUNCTION : ORDINARY_FUNCTION;
}

static bool should_inline(const Builder *builder, Profile *callee, const Arguments *arguments) {
    bool covers_all = builder->coverage == COVER_ALL;
    if (callee->sites == NULL || (callee->recorded_steps == 0 && !covers_all) ||
        builder->path->activation->frame + callee->function->slot_count > MAX_FRAME_DISTANCE) {
        return false;
    }
    analyse_flow(builder->base, callee);
    uint32_t size = covers_all ? callee->function->step_count : callee->recorded_steps;
    return size <= size_limit(builder, callee, arguments);
}

static void inline_call(Builder *builder, Profile *callee, const Arguments *arguments) {
    Activation *inliner = builder->path->activation;
    uint32_t index = builder->path->index;
    bool is_tail = arguments->is_tail;
    Activation *activation =
        activate(builder, callee, inliner->frame - (is_tail ? 0 : current_step(builder)->a));
    activation->inliner = inliner;
    activation->caller = is_tail ? inliner->caller : inliner;
    activation->call_index = is_tail ? inliner->call_index : index;
    builder->inlined_steps += MAX(callee->recorded_steps, TINY_FUNCTION / 2);
    for (int32_t i = 0; i < arguments->count; i++) {
        set_slot(builder, -1 - i, arguments->items[i]);
    }
    go_to(builder, 0);
    build_activation(builder, activation);
}

static void invoke(Builder *builder, Function *function, Arguments arguments) {
    Profile *callee = profile_of(builder->recorder, function);
    arguments.count = MIN(arguments.count, function_parameters(function));
    if (should_inline(builder, callee, &arguments)) {
        inline_call(builder, callee, &arguments);
    } else {
        depend_on(builder, callee);
        call(builder, IR_Call, callee, &arguments);
    }
}

static Test function_test(Builder *builder, Node *closure, Profile *profile) {
    depend_on(builder, profile);
    Node *function = constant(builder, function_value(builder->base, profile->function));
    return (Test){TEST_HasWord, false, closure, function, CLOSURE_FUNCTION};
}

bool assume_sole_callee(Builder *builder, Node *closure) {
    const Site *site = current_site(builder);
    Profile *sole = site->callees[0].profile;
    if (sole == NULL || sole->function == NULL || site->callees[1].profile != NULL ||
        known_function(builder, builder->path, closure) != NULL) {
        return true;
    }
    return guard(builder, function_test(builder, closure, sole), EXIT_CALLEE);
}

// What a step runs when it applies a closure of this function, or NULL if it cannot be reached so.
static Function *applied_function(const Builder *builder, Function *function, bool to_worker,
                                  const Arguments *arguments) {
    if (function != NULL && to_worker) {
        function = function->worker != 0 ? function_at(builder->base, function->worker) : NULL;
    }
    return function != NULL && (int32_t)function->code->arity == arguments->count - 1 ? function
                                                                                      : NULL;
}

// Tests for the common callees that are worth inlining.
static void peel_callees(Builder *builder, Node *closure, bool to_worker,
                         const Arguments *arguments) {
    const Site *site = current_site(builder);
    double total = site->other_calls;
    for (int i = 0; i < MAX_CALLEES; i++) {
        total += site->callees[i].count;
    }
    double remaining = total;
    for (const Callee *callee = site->callees;
         callee < site->callees + MAX_CALLEES && builder->path != NULL; callee++) {
        Function *function = callee->profile ? applied_function(builder, callee->profile->function,
                                                                to_worker, arguments)
                                             : NULL;
        if (function == NULL || callee->count < worthwhile_share * total ||
            !should_inline(builder, profile_of(builder->recorder, function), arguments)) {
            continue;
        }
        Block *block = builder->path->block;
        Snapshot *snapshot = take_snapshot(builder);
        Path *matched = split(builder, function_test(builder, closure, callee->profile),
                              callee->count / (remaining + 1));
        Path *others = builder->path;
        if (matched != NULL && others != NULL) {
            block->end->snapshot = snapshot; // not to exit by: see jit/ir/references.h
        }
        remaining -= callee->count;
        builder->path = matched;
        if (matched != NULL) {
            invoke(builder, function, *arguments);
        }
        builder->path = others;
    }
}

static void apply(Builder *builder, bool to_worker, const Arguments *arguments) {
    Node *closure = arguments->items[arguments->count - 1];
    if (!assume_sole_callee(builder, closure)) {
        return;
    }
    Function *known = known_function(builder, builder->path, closure);
    Function *function = applied_function(builder, known, to_worker, arguments);
    if (function != NULL) {
        invoke(builder, function, *arguments);
        return;
    }
    peel_callees(builder, closure, to_worker, arguments);
    if (builder->path != NULL) {
        call(builder, to_worker ? IR_CallWorker : IR_CallClosure, NULL, arguments);
    }
}

void build_call_step(Builder *builder, const Step *step) {
    Arguments arguments = {.is_tail = step_info[step->kind].flow == FLOW_LEAVE};
    const char *roles = step_info[step->kind].roles;
    const char *range = strchr(roles, ROLE_RANGE);
    if (range == NULL) {
        arguments.items[arguments.count++] = slot_value(builder, step->operands[strlen(roles) - 1]);
    }
    for (int32_t i = 0; range != NULL && i < step->operands[range - roles + 1]; i++) {
        arguments.items[arguments.count++] = slot_value(builder, step->operands[range - roles] - i);
    }
    if (step->kind == STEP_Primitive) {
        finish_step(builder, call_primitive(builder, (PrimitiveId)step->b, arguments.items));
    } else if (called_function(step) != 0) {
        invoke(builder, function_at(builder->base, called_function(step)), arguments);
    } else {
        if (step->kind != STEP_TailApplyWorker) {
            arguments.items[arguments.count++] = slot_value(builder, closure_slot(step));
        }
        apply(builder, range != NULL, &arguments);
    }
}
