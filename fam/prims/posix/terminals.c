// The control of terminals.
#include "fam/prims/posix/calls.h"

#include <termios.h>

// The fields of the record that stands for a `struct termios`.
enum { CHARACTERS, CONTROL, INPUT, INPUT_SPEED, LOCAL, OUTPUT, OUTPUT_SPEED };

Value primitive_posix_isatty(Machine *machine, Value *arguments) {
    return boolean_value(isatty(int_argument(machine, arguments[0])));
}

Value primitive_posix_ttyname(Machine *machine, Value *arguments) {
    return string_result(machine, ttyname(int_argument(machine, arguments[0])));
}

Value primitive_posix_ctermid(Machine *machine, Value *arguments) {
    (void)arguments;
    return string_result(machine, ctermid(NULL));
}

Value primitive_posix_tcgetattr(Machine *machine, Value *arguments) {
    struct termios modes = {0};
    if (tcgetattr(int_argument(machine, arguments[0]), &modes) != 0) {
        return fail_with_errno(machine, errno);
    }
    Datum data[] = {[CHARACTERS] = {.text = (const char *)modes.c_cc, .length = NCCS},
                    [CONTROL] = {.number = modes.c_cflag},
                    [INPUT] = {.number = modes.c_iflag},
                    [INPUT_SPEED] = {.number = cfgetispeed(&modes)},
                    [LOCAL] = {.number = modes.c_lflag},
                    [OUTPUT] = {.number = modes.c_oflag},
                    [OUTPUT_SPEED] = {.number = cfgetospeed(&modes)}};
    return make_data_block(machine, data, COUNT_OF(data));
}

// What has been written must reach the terminal under the old modes.
static int terminal_argument(Machine *machine, Value descriptor) {
    system_flush(machine->system);
    return int_argument(machine, descriptor);
}

Value primitive_posix_tcsetattr(Machine *machine, Value *arguments) {
    int terminal = terminal_argument(machine, arguments[0]);
    const Value *fields = object_fields(machine->base, arguments[2]);
    struct termios modes;
    if (tcgetattr(terminal, &modes) != 0) {
        return fail_with_errno(machine, errno);
    }
    modes.c_cflag = (tcflag_t)long_argument(machine, fields[CONTROL]);
    modes.c_iflag = (tcflag_t)long_argument(machine, fields[INPUT]);
    modes.c_lflag = (tcflag_t)long_argument(machine, fields[LOCAL]);
    modes.c_oflag = (tcflag_t)long_argument(machine, fields[OUTPUT]);
    memcpy(modes.c_cc, string_bytes(machine->base, fields[CHARACTERS]),
           MIN(sizeof modes.c_cc, object_length(machine->base, fields[CHARACTERS])));
    if (cfsetispeed(&modes, (speed_t)int_argument(machine, fields[INPUT_SPEED])) != 0 ||
        cfsetospeed(&modes, (speed_t)int_argument(machine, fields[OUTPUT_SPEED])) != 0) {
        return fail_with_errno(machine, errno);
    }
    int when = int_argument(machine, arguments[1]);
    return unit_result(machine, PATIENTLY(machine, tcsetattr(terminal, when, &modes)));
}

static Value control(Machine *machine, const Value *arguments, int (*call)(int, int)) {
    int terminal = terminal_argument(machine, arguments[0]);
    int operand = int_argument(machine, arguments[1]);
    return unit_result(machine, PATIENTLY(machine, call(terminal, operand)));
}

Value primitive_posix_tcsendbreak(Machine *machine, Value *arguments) {
    return control(machine, arguments, tcsendbreak);
}

Value primitive_posix_tcflush(Machine *machine, Value *arguments) {
    return control(machine, arguments, tcflush);
}

Value primitive_posix_tcflow(Machine *machine, Value *arguments) {
    return control(machine, arguments, tcflow);
}

Value primitive_posix_tcsetpgrp(Machine *machine, Value *arguments) {
    return control(machine, arguments, tcsetpgrp);
}

Value primitive_posix_tcdrain(Machine *machine, Value *arguments) {
    int terminal = terminal_argument(machine, arguments[0]);
    return unit_result(machine, PATIENTLY(machine, tcdrain(terminal)));
}

Value primitive_posix_tcgetpgrp(Machine *machine, Value *arguments) {
    return integer_result(machine, tcgetpgrp(int_argument(machine, arguments[0])));
}
