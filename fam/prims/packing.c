// Natural numbers of one to eight bytes, as the elements of a string or of bytes.
#include "fam/prims/integers.h"
#include "fam/prims/support.h"

#include <limits.h>

typedef struct {
    uint8_t *lowest; // the least significant byte
    ptrdiff_t step;  // to the next one
    int width;
} Element;

// From the first four arguments. False if the element is not all there.
static bool find_element(Base base, const Value *arguments, Element *element) {
    int width = small_number(arguments[2]);
    if (width < 1 || width > (int)sizeof(uint64_t) || !is_count(arguments[1]) ||
        (uint32_t)small_number(arguments[1]) >= object_length(base, arguments[0]) / width) {
        return false;
    }
    uint8_t *first =
        (uint8_t *)string_bytes(base, arguments[0]) + (ptrdiff_t)small_number(arguments[1]) * width;
    bool is_big_endian = arguments[3] == VALUE_TRUE;
    *element = is_big_endian ? (Element){first + width - 1, -1, width} : (Element){first, 1, width};
    return true;
}

Value primitive_packed_get(Machine *machine, Value *arguments) {
    Element element;
    if (!find_element(machine->base, arguments, &element)) {
        return machine_fail(machine, "Subscript");
    }
    uint64_t number = 0;
    for (int i = 0; i < element.width; i++) {
        number |= (uint64_t)element.lowest[i * element.step] << i * CHAR_BIT;
    }
    return integer_from_wide(machine, number);
}

Value primitive_packed_set(Machine *machine, Value *arguments) {
    Element element;
    if (!find_element(machine->base, arguments, &element)) {
        return machine_fail(machine, "Subscript");
    }
    Wide number = 0;
    integer_to_wide(machine->base, arguments[4], &number);
    for (int i = 0; i < element.width; i++) {
        element.lowest[i * element.step] = (uint8_t)(number >> i * CHAR_BIT);
    }
    return VALUE_UNIT;
}
