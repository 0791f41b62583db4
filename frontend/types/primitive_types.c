// The types of Standard ML that cannot be declared in it. Most are visible only to the library,
// whose structures give them their public names: `int8` is `Int8.int`.
#include "fam/arithmetic.h"
#include "frontend/types/inference.h"

typedef struct {
    const char *name;
    const char *structure, *member; // that it prints as; NULL for one that programs can name
    Scalar scalar;
    uint8_t arity;
    Equality equality;
} PrimitiveType;

#define INTEGER(name, structure, bits)                                                   \
    {                                                                                    \
        name, structure, "int", .scalar = { CLASS_INTEGER, bits, structure "Operators" } \
    }
#define WORD(name, structure, bits)                                                    \
    {                                                                                  \
        name, structure, "word", .scalar = { CLASS_WORD, bits, structure "Operators" } \
    }

static const PrimitiveType primitive_types[] = {
    {"int", .scalar = {CLASS_INTEGER, INT_BITS, "IntOperators"}},
    {"word", .scalar = {CLASS_WORD, INT_BITS, "WordOperators"}},
    {"real", .scalar = {CLASS_REAL, 64, "RealOperators"}, .equality = EQUAL_NEVER},
    {"char", .scalar = {CLASS_CHARACTER, 8, "CharOperators"}},
    {"string", .scalar = {CLASS_STRING, 0, "StringOperators"}},
    {"exn", .equality = EQUAL_NEVER},
    {"vector", .arity = 1},
    {"array", .arity = 1, .equality = EQUAL_ALWAYS},
    INTEGER("int8", "Int8", 8),
    INTEGER("int16", "Int16", 16),
    INTEGER("int31", "Int31", 31),
    INTEGER("int32", "Int32", 32),
    INTEGER("int64", "Int64", 64),
    INTEGER("intinf", "IntInf", 0),
    WORD("word8", "Word8", 8),
    WORD("word16", "Word16", 16),
    WORD("word31", "Word31", 31),
    WORD("word32", "Word32", 32),
    WORD("word64", "Word64", 64),
    {"real32", "Real32", "real", {CLASS_REAL, 32, "Real32Operators"}, .equality = EQUAL_NEVER},
    {"bytes", "CharArray", "array", .equality = EQUAL_ALWAYS},
    {"array2", "Array2", "array", .arity = 1, .equality = EQUAL_ALWAYS},
};

// The library finds a private one by its hidden name.
static TypeConstructor *declare(Checker *checker, const PrimitiveType *primitive) {
    Types *types = &checker->types;
    Symbol *name = symbol_named(types->symbols, primitive->name);
    if (name->bindings[SPACE_TYPE] != NULL) {
        return name->bindings[SPACE_TYPE]->type;
    }
    TypeConstructor *type = new_datatype(types, name, primitive->arity, 0);
    if (primitive->structure != NULL) {
        Path path = {.name = symbol_named(types->symbols, primitive->structure)};
        type->path = arena_copy(&types->arena, &path, sizeof path);
        type->name = symbol_named(types->symbols, primitive->member);
        name = symbol_hidden(types->symbols, primitive->name);
    }
    scope_add(&checker->scope, (Binding){BINDING_TYPE, name, .type = type});
    return type;
}

static TypeConstructor *public_type(Types *types, const char *name) {
    return symbol_named(types->symbols, name)->bindings[SPACE_TYPE]->type;
}

void declare_primitive_types(Checker *checker) {
    for (size_t i = 0; i < COUNT_OF(primitive_types); i++) {
        const PrimitiveType *primitive = &primitive_types[i];
        TypeConstructor *type = declare(checker, primitive);
        type->equality = primitive->equality;
        type->scalar = primitive->scalar.class != 0 ? &primitive->scalar : NULL;
    }
    Types *types = &checker->types;
    scope_add(&checker->scope, (Binding){BINDING_TYPE, symbol_hidden(types->symbols, "word63"),
                                         .type = public_type(types, "word")});
    types->builtins[BUILTIN_REF]->equality = EQUAL_ALWAYS;
    types->word = named_type(types, public_type(types, "word"), NULL);
    types->character = named_type(types, public_type(types, "char"), NULL);
    types->exception = named_type(types, public_type(types, "exn"), NULL);
    types->vector = public_type(types, "vector");
    types->array = public_type(types, "array");
}

void checker_use_word32(Checker *checker) {
    Types *types = &checker->types;
    TypeConstructor *narrow = symbol_hidden(types->symbols, "word32")->bindings[SPACE_TYPE]->type;
    Path path = {.name = symbol_named(types->symbols, "Word63")};
    public_type(types, "word")->path = arena_copy(&types->arena, &path, sizeof path);
    narrow->path = NULL;
    narrow->name->bindings[SPACE_TYPE]->type = narrow;
    types->word = named_type(types, narrow, NULL);
    checker->has_word32 = true;
}
