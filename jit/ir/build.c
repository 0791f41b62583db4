// The walk over steps: see jit/ir/builder.h.
#include "jit/ir/builder.h"

#include "fam/calls.h"

// Beyond this the region exits, whatever has been recorded.
enum { MAX_NODES = 12000 };

void depend_on(Builder *builder, Profile *profile) {
    VECTOR_EACH(known, &builder->graph->profiles) {
        if (*known == profile) {
            return;
        }
    }
    VECTOR_PUSH_IN(builder->arena, &builder->graph->profiles, profile);
}

Activation *activate(Builder *builder, Profile *profile, int32_t frame) {
    const Function *function = profile->function;
    analyse_flow(builder->base, profile);
    depend_on(builder, profile);
    Activation *activation = ARENA_NEW(builder->arena, Activation);
    activation->profile = profile;
    activation->steps = function_steps(builder->base, function);
    activation->frame = frame;
    activation->waiting = ARENA_ARRAY(builder->arena, Paths, function->step_count);

    Path *path = builder->path;
    int32_t extent = frame + (int32_t)function->slot_count;
    if (extent > path->value_count) {
        Node **values = ARENA_ARRAY(builder->arena, Node *, extent);
        for (int32_t i = 0; i < path->value_count; i++) {
            values[i] = path->values[i];
        }
        path->values = values;
        path->value_count = extent;
    }

    path->activation = activation;
    return activation;
}

void return_value(Builder *builder, Node *value) {
    Path *path = builder->path;
    const Activation *callee = path->activation;
    if (callee->caller == NULL) {
        end_block(builder, IR_Return, INPUTS(materialise(builder, value)));
        builder->path = NULL;
        return;
    }
    path->values[callee->frame] = value;
    path->activation = callee->caller;
    go_to(builder, callee->call_index + 1);
}

// Does the current step if that takes no code, and returns the index of the next; or else -1.
static int64_t take_free_step(Builder *builder, const Step *step) {
    uint32_t next = builder->path->index + 1;
    Test test;
    switch (step->kind) {
    case STEP_Move:
    case STEP_Constant:
        set_slot(builder, step->a, operand_node(builder, step, 1));
        return next;
    case STEP_Trap:
    case STEP_Untrap:
        return next;
    case STEP_Jump:
        return target_index(builder, step->a);
    case STEP_Case:
    case STEP_CaseTag: {
        int32_t taken = decide_case(builder, step);
        return taken < 0 ? -1 : (int64_t)next + taken;
    }
    default:
        if (!branch_test(builder, step, &test)) {
            return -1;
        }
        Verdict verdict = decide(builder, builder->path, test);
        return verdict == SOMETIMES ? -1
               : verdict == ALWAYS  ? (int64_t)target_index(builder, step->a)
                                    : next;
    }
}

static void move_to(Builder *builder, uint32_t index) {
    builder->path->index = index;
    builder->path->snapshot = NULL;
}

// A path goes on alone for as long as that is free. So one that has just made a boolean or a
// constructor passes through the test of it, instead of losing that knowledge in a merge.
void go_to(Builder *builder, uint32_t index) {
    Activation *activation = builder->path->activation;
    move_to(builder, index);
    while (activation->profile->loop_ends[index] == 0) {
        const Step *step = current_step(builder);
        if (step->kind == STEP_Return) {
            return_value(builder, slot_value(builder, step->a));
            return;
        }
        int64_t next = take_free_step(builder, step);
        if (next < 0) {
            break;
        }
        index = (uint32_t)next;
        move_to(builder, index);
    }
    VECTOR_PUSH_IN(builder->arena, &activation->waiting[index], builder->path);
    builder->path = NULL;
}

void finish_step(Builder *builder, Node *result) {
    if (result != NULL) {
        set_slot(builder, current_step(builder)->a, result);
    }
    go_to(builder, builder->path->index + 1);
}

// One that is not free.
static void build_control_step(Builder *builder, const Step *step) {
    if (step->kind == STEP_Return) {
        return_value(builder, slot_value(builder, step->a));
    } else if (step->kind == STEP_Loop) {
        close_loop(builder, target_index(builder, step->a));
    } else {
        raise_exception(builder, slot_value(builder, step->a), slot_value(builder, step->b));
    }
}

// Whether the profiler must look before this step, to charge its line with what has been done.
static bool ends_line(const Machine *machine, const Step *step) {
    if (step_info[step->kind].flow != FLOW_NEXT || step_family(step) == FAMILY_CALL ||
        step_family(step + 1) == FAMILY_CONTROL) {
        return true;
    }
    Location here = step_location(machine, step), next = step_location(machine, step + 1);
    return here.line != next.line || here.file != next.file;
}

static void build_step(Builder *builder, const Step *step) {
    static void (*const builders[])(Builder *, const Step *) = {
        [FAMILY_CONTROL] = build_control_step,    [FAMILY_OBJECT] = build_object_step,
        [FAMILY_INTEGER] = build_integer_step,    [FAMILY_REAL] = build_real_step,
        [FAMILY_CONVERT] = build_integer_step,    [FAMILY_ORDER] = build_order_step,
        [FAMILY_SAME] = build_equality_step,      [FAMILY_EQUAL] = build_equality_step,
        [FAMILY_INSPECT] = build_inspection_step, [FAMILY_REAL_TEST] = build_real_test_step,
        [FAMILY_CASE] = build_case_step,          [FAMILY_CALL] = build_call_step,
        [FAMILY_WORD] = build_word_step,
    };
    int64_t next = take_free_step(builder, step);
    if (next >= 0) {
        go_to(builder, (uint32_t)next);
        return;
    }
    const Machine *machine = builder->recorder->machine;
    if (machine->profiler != NULL && ends_line(machine, step)) {
        builder->path->has_polled = false;
        poll_for_interrupt(builder);
    }
    builders[step_family(step)](builder, step);
}

static bool is_covered(const Builder *builder, const Activation *activation, uint32_t index) {
    StepKind kind = activation->steps[index].kind;
    return activation->profile->sites[index].count > 0 || builder->coverage == COVER_ALL ||
           (builder->coverage == COVER_ANCHOR && activation->inliner == NULL) || kind == STEP_Loop;
}

static void build_waiting(Builder *builder, Activation *activation, uint32_t index) {
    Paths *waiting = &activation->waiting[index];
    bool is_full = builder->graph->nodes.count > MAX_NODES;
    if (is_full || !is_covered(builder, activation, index)) {
        // Merging could only cost these paths allocations.
        VECTOR_EACH(path, waiting) {
            builder->path = *path;
            exit_region(builder, is_full ? EXIT_ROUTINE : EXIT_UNRECORDED);
        }
        return;
    }
    builder->path = merge_paths(builder, waiting);
    if (activation->profile->loop_ends[index] != 0) {
        open_loop(builder);
    }
    if (builder->path != NULL) {
        build_step(builder, &activation->steps[index]);
    }
}

void build_activation(Builder *builder, Activation *activation) {
    for (uint32_t i = 0; i < activation->profile->function->step_count; i++) {
        if (activation->waiting[i].count > 0) {
            build_waiting(builder, activation, i);
        }
    }
}

static void choose_parameters(Graph *graph, const Site *anchor) {
    const Profile *profile = anchor->profile;
    if (site_index(anchor) == 0) {
        for (int32_t i = 1; i <= function_parameters(profile->function); i++) {
            VECTOR_PUSH_IN(&graph->arena, &graph->parameters, -i);
        }
        return;
    }
    BITSET_EACH(distance, live_slots(profile->function, site_index(anchor))) {
        VECTOR_PUSH_IN(&graph->arena, &graph->parameters, -distance);
    }
}

bool build_graph(Graph *graph, Recorder *recorder, Site *anchor, Coverage coverage) {
    *graph = (Graph){.base = recorder->base};
    Builder builder = {graph, &graph->arena, recorder->base, recorder, .coverage = coverage};
    Path entry = {.block = graph_add_block(graph, 1), .frequency = 1, .index = site_index(anchor)};
    builder.path = &entry;
    Activation *activation = activate(&builder, anchor->profile, 0);
    choose_parameters(graph, anchor);
    if (graph->parameters.count > EXTRA_ARGUMENT_COUNT) {
        return false;
    }
    for (size_t i = 0; i < graph->parameters.count; i++) {
        Node *parameter = append(&builder, IR_Parameter, 0, NULL);
        parameter->number = (int32_t)i;
        set_slot(&builder, graph->parameters.items[i], parameter);
    }
    go_to(&builder, site_index(anchor));
    build_activation(&builder, activation);
    table_free(&builder.constants);
    return true;
}
