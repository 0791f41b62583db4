#include "frontend/repl/interrupt_key.h"

#include <unistd.h>

int take_interrupt_key(const System *system, struct termios *usual) {
    if (!system_has_channels(system) || tcgetattr(STDIN_FILENO, usual) != 0 ||
        usual->c_cc[VINTR] == _POSIX_VDISABLE) {
        return NO_KEY;
    }
    struct termios modes = *usual;
    modes.c_cc[VEOL] = usual->c_cc[VINTR];
    modes.c_cc[VINTR] = _POSIX_VDISABLE;
    return tcsetattr(STDIN_FILENO, TCSANOW, &modes) == 0 ? usual->c_cc[VINTR] : NO_KEY;
}

ReadResult read_plain_line(System *system, Text *line) {
    struct termios usual;
    int key = take_interrupt_key(system, &usual);
    if (key == NO_KEY) {
        return system_read_line(system, line);
    }
    ReadResult result = system_read_line_unless(system, (char)key, line);
    tcsetattr(STDIN_FILENO, TCSANOW, &usual);
    return result;
}
