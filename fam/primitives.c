#include "fam/primitives.h"

const PrimitiveInfo primitive_info[PRIMITIVE_COUNT] = {
#define X(name, arity) {#name, arity, primitive_##name},
    FAM_PRIMITIVES(X)
#undef X
};

PrimitiveId primitive_named(const char *name) {
    PrimitiveId id = 0;
    while (id < PRIMITIVE_COUNT && strcmp(primitive_info[id].name, name) != 0) {
        id++;
    }
    return id;
}
