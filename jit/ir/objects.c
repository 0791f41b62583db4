// Steps that make, read and update objects.
//
// An immutable object starts out virtual: the builder only notes its fields. It is allocated on the
// paths where it escapes, at the point where it does, or else by an exit that needs it. Such
// objects have no identity, so making one twice changes nothing.
#include "jit/ir/builder.h"

enum {
    MAX_TREE_SIZE = 24,
    // What one check of the heap's limit allows. An object of any size fits NURSERY_SLACK too.
    HEAP_CREDIT = 4 * KIB,
};

// A value that will not change: small ones and those that never move are constants.
static Node *constant_if_fixed(Builder *builder, Value value) {
    const Function *function = builder->path->activation->profile->function;
    bool is_fixed =
        is_small(value) || area_contains(function->unit->machine->heap.space.fixed, value);
    return is_fixed ? constant(builder, value) : NULL;
}

// A literal's place, seen as a ref.
static Node *literal_holder(Builder *builder, Address address) {
    Node *holder = graph_add_node(builder->graph, IR_Constant, 0, NULL);
    holder->number = (int32_t)(address - FIELDS_OFFSET);
    return holder;
}

void set_register(Builder *builder, Address address, Value number) {
    append(builder, IR_Store, INPUTS(literal_holder(builder, address), constant(builder, number)));
}

static Node *literal(Builder *builder, Address address) {
    Value value = *word_at(builder->base, address);
    Node *node = constant_if_fixed(builder, value);
    if (node != NULL) {
        return node;
    }
    // A variable that is not yet defined must be read when its step runs, as a ref is.
    if (value == NO_VALUE) {
        return append(builder, IR_Load, INPUTS(literal_holder(builder, address)));
    }
    TableEntry *entry = table_insert(&builder->constants, (uint64_t)address << 32);
    if (entry->pointer == NULL) {
        node = entry->pointer = graph_add_node(builder->graph, IR_Literal, 0, NULL);
        node->number = (int32_t)address;
        node->known = value;
    }
    return entry->pointer;
}

Node *field(Builder *builder, Node *object, int32_t number) {
    if (object->operation == IR_Virtual && number < object->input_count) {
        return object->inputs[number];
    }
    if (object->operation == IR_Character && number == LENGTH_FIELD) {
        return constant(builder, small_value(1));
    }
    Value known = NO_VALUE;
    if (object->known != NO_VALUE) {
        const Value *fields = object_fields(builder->base, object->known);
        Kind kind = object_kind(builder->base, object->known);
        // On a path that cannot be taken, the object need not be what the step expects.
        bool has_field = kind_has_length(kind) ? number == LENGTH_FIELD
                                               : kind <= KIND_CLOSURE &&
                                                     (size_t)number < object_words(fields - 1) - 1;
        known = has_field ? fields[number] : NO_VALUE;
    }
    Node *node = constant_if_fixed(builder, known);
    if (node == NULL) {
        node = compute(builder, IR_Field, object, NULL, number);
        node->known = known;
    }
    return node;
}

Node *virtual_object(Builder *builder, Header header, int32_t count, Node *const *fields) {
    Node *object = graph_add_node(builder->graph, IR_Virtual, count, fields);
    object->number = (int32_t)header;
    object->tree_size = 1;
    for (int32_t i = 0; i < count; i++) {
        object->tree_size += MAX(fields[i]->tree_size, 1);
    }
    return object;
}

Node *box_real(Builder *builder, Node *real) {
    return graph_add_node(builder->graph, IR_VirtualReal, INPUTS(real));
}

Node *unbox_real(Builder *builder, Node *boxed) {
    return boxed->operation == IR_VirtualReal ? boxed->inputs[0]
                                              : compute(builder, IR_Unbox, boxed, NULL, 0);
}

Node *allocation_of(const Path *path, const Node *value) {
    return node_is_virtual(value) ? recall(path, IR_New, value, NULL, 0) : NULL;
}

// The outermost loop around the current step that the value was made before, or NULL.
static Loop *loop_entered_since(const Builder *builder, const Node *value) {
    Loop *outermost = NULL;
    uint32_t index = builder->path->index;
    for (const Activation *each = builder->path->activation; each != NULL; each = each->caller) {
        VECTOR_EACH(loop, &each->loops) {
            if ((*loop)->first_node > value->id && (*loop)->entry != builder->path &&
                bitset_has((*loop)->body, index) &&
                (outermost == NULL || (*loop)->first_node < outermost->first_node)) {
                outermost = *loop;
            }
        }
        index = each->call_index;
    }
    return outermost;
}

static Node *allocate_here(Builder *builder, const Node *value) {
    Path *path = builder->path;
    Node **fields = ARENA_ARRAY(builder->arena, Node *, value->input_count);
    for (int32_t i = 0; i < value->input_count; i++) {
        fields[i] = materialise(builder, value->inputs[i]);
    }
    bool is_real = value->operation == IR_VirtualReal,
         is_integer = value->operation == IR_VirtualInteger;
    int32_t size =
        is_integer ? SHORT_BIGNUM_SIZE
                   : (1 + (int32_t)header_size(is_real ? real_header() : (Header)value->number)) *
                         WORD_SIZE;
    if (path->heap_credit < size) {
        guard(builder, test_of(TEST_HeapHasRoom, NULL, NULL), EXIT_ROUTINE);
        path->heap_credit = HEAP_CREDIT;
    }
    path->heap_credit -= size;
    Node *allocation = append(builder,
                              is_real      ? IR_NewReal
                              : is_integer ? IR_NewInteger
                                           : IR_New,
                              value->input_count, fields);
    allocation->number = value->number;
    // Later snapshots should hold the object rather than all of its fields.
    path->snapshot = NULL;
    return allocation;
}

Node *materialise(Builder *builder, Node *value) {
    if (!node_is_virtual(value)) {
        return value;
    }
    Path *path = builder->path;
    Node *allocation = allocation_of(path, value);
    if (allocation != NULL) {
        return allocation;
    }
    // An object from outside a loop is allocated once, before it.
    const Loop *loop = loop_entered_since(builder, value);
    builder->path = loop != NULL ? loop->entry : path;
    allocation = loop != NULL ? materialise(builder, value) : allocate_here(builder, value);
    builder->path = path;
    remember(builder, IR_New, value, NULL, 0, allocation);
    return allocation;
}

static Node *build_new(Builder *builder, const Step *step) {
    Nodes fields = {0};
    const char *roles = step_info[step->kind].roles;
    for (int i = 2; roles[i] != '\0' && roles[i] != ROLE_NUMBER; i++) {
        for (int32_t k = 0; roles[i] == ROLE_RANGE && k < step->operands[i + 1]; k++) {
            VECTOR_PUSH_IN(builder->arena, &fields, slot_value(builder, step->operands[i] - k));
        }
        if (roles[i] != ROLE_RANGE) {
            VECTOR_PUSH_IN(builder->arena, &fields, operand_node(builder, step, i));
        }
    }
    Node *object = virtual_object(builder, (Header)step->b, (int32_t)fields.count, fields.items);
    bool must_exist = header_kind((Header)step->b) == KIND_REF || object->tree_size > MAX_TREE_SIZE;
    return must_exist ? materialise(builder, object) : object;
}

// `index` is NULL for a ref.
static void store(Builder *builder, Node *object, Node *index, Node *value) {
    bool is_from_zero = current_step(builder)->rules != RULES_PLAIN;
    Node *stored = materialise(builder, value);
    Node *node = index != NULL ? append(builder, IR_SetElement, INPUTS(object, index, stored))
                               : append(builder, IR_Store, INPUTS(object, stored));
    node->number = is_from_zero;
    if (stored->operation != IR_Constant && !known_small(builder->path, stored, NULL)) {
        exiting(builder, node, EXIT_ROUTINE);
    }
    builder->path->memory_era = ++builder->eras;
    remember(builder, index != NULL ? IR_Element : IR_Load, object, index, is_from_zero, value);
}

// False if the path has ended.
static bool require_in_bounds(Builder *builder, Node *array, Node *index, const char *failure) {
    Test in_bounds = test_of(TEST_InBounds, array, index);
    if (!builder->is_cautious) {
        return require(builder, in_bounds);
    }
    // If the array's indices are all small, there is nothing for the general case to do but fail.
    if (require(builder, is_small_test(compute(builder, IR_Field, array, NULL, ARRAY_ORIGIN)))) {
        fail_on(builder, split(builder, test_not(in_bounds), failure_probability), failure);
    }
    return builder->path != NULL;
}

static void build_array_step(Builder *builder, const Step *step) {
    bool reads = step->kind == STEP_ArrayGet;
    Node *array = materialise(builder, operand_node(builder, step, reads));
    Node *result = NULL;
    begin_fast_case(builder, current_generality(builder) != NEEDS_FAST_CASE);
    Node *index = require_small(builder, operand_node(builder, step, reads + 1));
    if (index != NULL && require_in_bounds(builder, array, index, reads ? "sub" : "update")) {
        if (reads) {
            result = compute(builder, IR_Element, array, index, 0);
        } else {
            store(builder, array, index, slot_value(builder, step->c));
        }
    }
    finish_both_cases(builder, step, result);
}

static Node *read_byte(Builder *builder, Node *string, Node *index) {
    return string->operation == IR_Character
               ? string->inputs[0]
               : compute_small(builder, IR_StringByte, string, index, 0, (WideRange){0, UINT8_MAX});
}

static void write_byte(Builder *builder, Node *bytes, Node *index, Node *value) {
    Node *byte = value->operation == IR_VirtualInteger
                     ? value->inputs[0]
                     : untag(builder, materialise(builder, value));
    append(builder, IR_SetByte, INPUTS(bytes, index, byte));
    builder->path->memory_era = ++builder->eras;
}

// A step whose indices start from 0, so that one comparison checks them.
static void build_indexing(Builder *builder, const Step *step) {
    bool reads = step_first_role(step) == ROLE_RESULT;
    Node *object = materialise(builder, operand_node(builder, step, reads));
    Node *length = field(builder, object, LENGTH_FIELD);
    assume_range(builder, length, 0, SMALL_MAX);
    begin_fast_case(builder, current_generality(builder) != NEEDS_FAST_CASE);
    Node *index = require_small(builder, operand_node(builder, step, reads + 1));
    if (index != NULL && require(builder, test_of(TEST_Below, index, length))) {
        Node *result = NULL;
        if (reads) {
            result = step->kind == STEP_ArrayGet ? compute(builder, IR_Element, object, index, true)
                                                 : read_byte(builder, object, index);
        } else {
            (step->kind == STEP_ArraySet ? store : write_byte)(builder, object, index,
                                                               slot_value(builder, step->c));
        }
        finish_step(builder, result);
    }
    VECTOR_EACH(path, &builder->slow_paths) {
        fail_on(builder, *path, index_failure(step));
    }
}

static Node *build_tag(Builder *builder, Node *object) {
    if (object->operation == IR_Virtual) {
        return constant(builder, small_value((int32_t)header_tag((Header)object->number)));
    }
    Node *tag = compute(builder, IR_Tag, object, NULL, 0);
    set_range(tag, 0, MAX_TAG);
    return tag;
}

static Node *build_field_at(Builder *builder, Node *object, Node *number) {
    if (number->operation == IR_Constant && number->is_small && number->number >= 0) {
        return field(builder, object, number->range.low);
    }
    return compute(builder, IR_FieldAt, object, number, 0);
}

void build_object_step(Builder *builder, const Step *step) {
    Node *result = NULL;
    switch (step->kind) {
    case STEP_Literal:
        result = literal(builder, (Address)step->b);
        break;
    case STEP_Define:
        store(builder, literal_holder(builder, (Address)step->a), NULL,
              slot_value(builder, step->b));
        break;
    case STEP_Field:
        result = field(builder, slot_value(builder, step->b), step->c);
        break;
    case STEP_FieldAt:
        result =
            build_field_at(builder, slot_value(builder, step->b), slot_value(builder, step->c));
        break;
    case STEP_Tag:
        result = build_tag(builder, slot_value(builder, step->b));
        break;
    case STEP_Character:
        result = compute(builder, IR_Character, slot_value(builder, step->b), NULL, step->c);
        break;
    case STEP_Deref:
        result = compute(builder, IR_Load, slot_value(builder, step->b), NULL, 0);
        break;
    case STEP_Assign:
        store(builder, materialise(builder, slot_value(builder, step->a)), NULL,
              slot_value(builder, step->b));
        break;
    case STEP_ArrayGet:
    case STEP_ArraySet:
    case STEP_StringByte:
    case STEP_ByteSet:
        (index_failure(step) != NULL ? build_indexing : build_array_step)(builder, step);
        return;
    default:
        result = build_new(builder, step);
    }
    finish_step(builder, result);
}
