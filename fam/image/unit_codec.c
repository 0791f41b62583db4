#include "fam/image/unit_codec.h"

#include "fam/primitives.h"
#include "fam/verifier.h"
#include "lib/base/table.h"

enum { NEW_LINE = 0x80 }; // in an opcode's byte: a change of line follows the operands

_Static_assert((int)OPCODE_COUNT <= NEW_LINE, "an opcode must fit seven bits");

// A module's unit is kept apart from its file's version. So one of format 2 says so itself, by
// starting with this, which cannot be the name of a source.
static const char HAS_ORIGINS[] = "/";

// The primitives that a unit calls, in order of first use.
typedef struct {
    PrimitiveId ids[PRIMITIVE_COUNT];
    uint32_t count;
} PrimitiveList;

static uint32_t list_primitive(PrimitiveList *list, PrimitiveId id) {
    uint32_t index = 0;
    while (index < list->count && list->ids[index] != id) {
        index++;
    }
    list->ids[index] = id;
    list->count = MAX(list->count, index + 1);
    return index;
}

static void put_operand(Text *out, PrimitiveList *primitives, OperandKind kind, int32_t operand) {
    if (kind == OPERAND_INTEGER) {
        put_signed(out, operand);
    } else if (kind == OPERAND_PRIMITIVE) {
        put_number(out, list_primitive(primitives, (PrimitiveId)operand));
    } else if (kind != OPERAND_NONE) {
        put_number(out, (uint32_t)operand);
    }
}

static void put_function(Text *out, PrimitiveList *primitives, const FunctionCode *function) {
    put_string(out, function->name);
    put_number(out, function->arity);
    put_number(out, function->capture_count);
    put_number(out, (uint32_t)function->shape);
    if (function->shape != 0) {
        put_number(out, function->worker);
    }
    put_number(out, function->instructions.count);
    Instruction last = {0};
    VECTOR_EACH(instruction, &function->instructions) {
        bool changes_origin = instruction->origin != last.origin;
        bool moves = changes_origin || instruction->line != last.line;
        const OpcodeInfo *info = &opcode_info[instruction->opcode];
        put_byte(out, (uint8_t)(instruction->opcode | (moves ? NEW_LINE : 0)));
        put_operand(out, primitives, info->first, instruction->first);
        put_operand(out, primitives, info->second, instruction->second);
        if (changes_origin) {
            put_signed(out, 0);
            put_number(out, instruction->origin);
        }
        if (moves) {
            put_signed(out, (int32_t)(instruction->line - last.line));
        }
        last = *instruction;
    }
}

static void put_literal(Text *out, const Literal *literal) {
    put_byte(out, (uint8_t)literal->kind);
    switch (literal->kind) {
    case LITERAL_SMALL:
    case LITERAL_GLOBAL:
        put_signed(out, literal->number);
        break;
    case LITERAL_BIGNUM:
    case LITERAL_STRING:
        put_bytes(out, literal->bytes, literal->length);
        break;
    case LITERAL_REAL:
        put_real(out, literal->real);
        break;
    case LITERAL_BLOCK:
        put_signed(out, literal->number);
        put_number(out, literal->length);
        for (uint32_t i = 0; i < literal->length; i++) {
            put_number(out, literal->fields[i]);
        }
        break;
    case LITERAL_VARIABLE:
        break;
    }
}

// Without its folder, so that the bytes do not depend on where the source was.
static void put_file(Text *out, const char *file) {
    const char *slash = strrchr(file, '/');
    put_string(out, slash != NULL && !is_library_file(file) ? slash + 1 : file);
}

static void put_origins(Text *out, const Unit *unit) {
    Table files = {0}; // the first origin of each, from 1
    put_number(out, unit->origins.count);
    VECTOR_EACH(origin, &unit->origins) {
        TableEntry *first =
            table_insert(&files, hash_bytes(origin->file, strlen(origin->file)) | 1);
        bool is_known = first->number != 0 &&
                        strcmp(unit->origins.items[first->number - 1].file, origin->file) == 0;
        put_number(out, is_known ? first->number : 0);
        if (!is_known) {
            put_file(out, origin->file);
            first->number = (size_t)(origin - unit->origins.items) + 1;
        }
        put_string(out, origin->inlined != NULL ? origin->inlined : "");
        if (origin->inlined != NULL) {
            put_number(out, origin->call_line);
            put_number(out, origin->caller);
        }
    }
    table_free(&files);
}

void put_unit(Text *out, const Unit *unit) {
    PrimitiveList primitives = {0};
    Text functions = {0};
    VECTOR_EACH(function, &unit->functions) {
        put_function(&functions, &primitives, function);
    }
    put_string(out, HAS_ORIGINS);
    put_file(out, unit->source_name);
    put_origins(out, unit);
    put_number(out, primitives.count);
    for (uint32_t i = 0; i < primitives.count; i++) {
        put_string(out, primitive_info[primitives.ids[i]].name);
    }
    put_number(out, unit->functions.count);
    text_append_bytes(out, functions.bytes, functions.length);
    text_free(&functions);
    put_number(out, unit->literals.count);
    VECTOR_EACH(literal, &unit->literals) {
        put_literal(out, literal);
    }
    put_number(out, unit->exports.count);
    VECTOR_EACH(export, &unit->exports) {
        put_number(out, export->literal);
        put_number(out, export->global);
    }
}

// Reads a count, and makes the vector that long.
#define GET_VECTOR(reader, arena, vector)                      \
    ((vector)->capacity = (vector)->count = get_count(reader), \
     (vector)->items = ARENA_ARRAY(arena, __typeof__(*(vector)->items), (vector)->count))

static uint32_t get_word(Reader *reader) {
    return (uint32_t)get_number(reader, INT32_MAX);
}

static void get_primitives(Reader *reader, Arena *arena, PrimitiveList *primitives) {
    primitives->count = (uint32_t)get_number(reader, PRIMITIVE_COUNT);
    for (uint32_t i = 0; i < primitives->count; i++) {
        const char *name = get_string(reader, arena);
        primitives->ids[i] = primitive_named(name);
        if (primitives->ids[i] == PRIMITIVE_COUNT) {
            reader_fail(reader, "the image needs a primitive that this version lacks: %.40s", name);
        }
    }
}

static int32_t get_operand(Reader *reader, const PrimitiveList *primitives, OperandKind kind) {
    if (kind == OPERAND_INTEGER) {
        return get_signed(reader);
    }
    if (kind == OPERAND_PRIMITIVE) {
        return (int32_t)primitives->ids[get_index(reader, primitives->count)];
    }
    return kind != OPERAND_NONE ? (int32_t)get_word(reader) : 0;
}

static void get_origins(Reader *reader, Unit *unit) {
    GET_VECTOR(reader, &unit->arena, &unit->origins);
    for (size_t i = 0; i < unit->origins.count; i++) {
        CodeOrigin *origin = &unit->origins.items[i];
        size_t same = get_number(reader, i);
        origin->file =
            same != 0 ? unit->origins.items[same - 1].file : get_string(reader, &unit->arena);
        const char *inlined = get_string(reader, &unit->arena);
        if (inlined[0] != '\0') {
            origin->inlined = inlined;
            origin->call_line = get_word(reader);
            origin->caller = (uint32_t)get_number(reader, i);
        }
    }
}

// A change of no lines says that the origin changes, and is followed by that and the real change.
static void get_move(Reader *reader, const Unit *unit, Instruction *position) {
    int32_t change = get_signed(reader);
    if (change == 0) {
        position->origin = (uint32_t)get_number(reader, unit->origins.count);
        change = get_signed(reader);
    }
    position->line += (uint32_t)change;
}

static void get_function(Reader *reader, Unit *unit, const PrimitiveList *primitives,
                         FunctionCode *function) {
    Arena *arena = &unit->arena;
    function->name = get_string(reader, arena);
    function->arity = get_word(reader);
    function->capture_count = get_word(reader);
    function->shape = (Shape)get_word(reader);
    function->worker = function->shape != 0 ? get_word(reader) : 0;
    GET_VECTOR(reader, arena, &function->instructions);
    Instruction position = {0};
    VECTOR_EACH(instruction, &function->instructions) {
        uint8_t byte = get_byte(reader);
        if (byte % NEW_LINE >= OPCODE_COUNT) {
            reader_fail(reader, "the image has an instruction that this version lacks");
            return;
        }
        instruction->opcode = (Opcode)(byte % NEW_LINE);
        const OpcodeInfo *info = &opcode_info[instruction->opcode];
        instruction->first = get_operand(reader, primitives, info->first);
        instruction->second = get_operand(reader, primitives, info->second);
        if (byte & NEW_LINE) {
            get_move(reader, unit, &position);
        }
        instruction->line = position.line;
        instruction->origin = position.origin;
    }
}

static void get_literal(Reader *reader, Arena *arena, Literal *literal) {
    literal->kind = (LiteralKind)get_number(reader, LITERAL_VARIABLE);
    switch (literal->kind) {
    case LITERAL_SMALL:
    case LITERAL_GLOBAL:
        literal->number = get_signed(reader);
        break;
    case LITERAL_BIGNUM:
    case LITERAL_STRING: {
        size_t length;
        literal->bytes = get_copy(reader, arena, &length);
        literal->length = (uint32_t)length;
        break;
    }
    case LITERAL_REAL:
        literal->real = get_real(reader);
        break;
    case LITERAL_BLOCK: {
        literal->number = get_signed(reader);
        literal->length = get_count(reader);
        uint32_t *fields = ARENA_ARRAY(arena, uint32_t, literal->length);
        for (uint32_t i = 0; i < literal->length; i++) {
            fields[i] = get_word(reader);
        }
        literal->fields = fields;
        break;
    }
    case LITERAL_VARIABLE:
        break;
    }
}

Unit *get_unit(Reader *reader) {
    Unit *unit = unit_create("");
    Arena *arena = &unit->arena;
    unit->source_name = get_string(reader, arena);
    if (strcmp(unit->source_name, HAS_ORIGINS) == 0) {
        unit->source_name = get_string(reader, arena);
        get_origins(reader, unit);
    }
    PrimitiveList primitives = {0};
    get_primitives(reader, arena, &primitives);
    GET_VECTOR(reader, arena, &unit->functions);
    VECTOR_EACH(function, &unit->functions) {
        get_function(reader, unit, &primitives, function);
    }
    GET_VECTOR(reader, arena, &unit->literals);
    VECTOR_EACH(literal, &unit->literals) {
        get_literal(reader, arena, literal);
    }
    GET_VECTOR(reader, arena, &unit->exports);
    VECTOR_EACH(export, &unit->exports) {
        export->literal = get_word(reader);
        export->global = get_word(reader);
    }
    Text reason = {0};
    if (!reader->failed && !verify_unit(unit, &reason)) {
        reader_fail(reader, "the image has invalid code: %s", text_string(&reason));
    }
    text_free(&reason);
    if (reader->failed) {
        unit_destroy(unit);
        return NULL;
    }
    return unit;
}
