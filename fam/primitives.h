// Primitives are the operations written in C. Images name them, so their order is free; but one
// that has been released must stay.
//
// A primitive's arguments are roots: after an allocation, read them from `arguments` again. It
// returns its result, or NO_VALUE once an exception is pending (see machine_fail).
#ifndef FAM_PRIMITIVES_H
#define FAM_PRIMITIVES_H

#include "gc/value.h"

typedef struct Machine Machine;

enum { MAX_PRIMITIVE_ARITY = 5 };

// X(name, arity)
// A word in quotes is the failure raised on bad arguments. Primitives that need no argument take
// unit, so that each can be used as a function.
// clang-format off
#define FAM_PRIMITIVES(X) \
    /* The general cases of instructions, which the engines call when their own fast case fails. */ \
    X(add, 2) \
    X(subtract, 2) \
    X(multiply, 2) \
    X(divide, 2) \
    X(modulo, 2) \
    X(multiply_add_divide, 4) /* (a * b + c) div d */ \
    X(multiply_add_modulo, 4) /* (a * b + c) mod d */ \
    X(compare, 2)             /* integers: -1, 0 or 1 */ \
    X(equal, 2)               /* never allocates in the heap */ \
    X(array_get, 2) \
    X(array_set, 3) \
    X(real_of_int, 1) \
    X(int_add, 2) \
    X(int_subtract, 2) \
    X(int_multiply, 2) \
    X(int_divide, 2) \
    X(floor_divide, 2) \
    X(floor_modulo, 2) \
    X(quotient, 2) \
    X(remainder, 2) \
    X(int_multiply_add_divide, 4) \
    X(int_multiply_add_modulo, 4) \
    X(floor_multiply_add_divide, 4) \
    X(floor_multiply_add_modulo, 4) \
    X(narrow, 2)              /* this and the next six take the width last */ \
    X(wrap, 2) \
    X(sign_extend, 2) \
    X(word_add, 3) \
    X(word_subtract, 3) \
    X(word_multiply, 3) \
    X(shift_left, 3) \
    X(bit_and, 2) \
    X(bit_or, 2) \
    X(bit_xor, 2) \
    X(shift_right, 2) \
    \
    X(string_of_int, 1)       /* with '-' if negative */ \
    X(int_of_string, 1)       /* digits after an optional '-' or '~'; "intofstring" */ \
    \
    X(concat, 2) \
    X(extract, 3)             /* string, start from 1, length; "extract" */ \
    X(explode, 1)             /* to a list of strings of one character */ \
    X(implode, 1)             /* joins a list of strings */ \
    X(explode_ascii, 1)       /* to a list of codes */ \
    X(implode_ascii, 1)       /* from a list of codes; "implodeascii" */ \
    X(character, 1)           /* the string of one code; "chr" */ \
    X(string_compare, 2)      /* by bytes: -1, 0 or 1 */ \
    \
    X(array_make, 3)          /* lower bound, size, element; "array" */ \
    X(array_of_list, 2)       /* lower bound, list */ \
    X(array_lower_bound, 1) \
    \
    /* Indexed from 0; "Size" or "Subscript". A source may be mutable or not. */ \
    X(array_new, 2)           /* size, element */ \
    X(array_from_list, 1) \
    X(vector_from_list, 1) \
    X(array_extract, 3)       /* source, start, count; copies */ \
    X(vector_extract, 3)      /* likewise */ \
    X(array_copy, 5)          /* source, start, count, array, position; they may overlap */ \
    X(array_freeze, 1)        /* makes a vector of an array that nothing else refers to */ \
    X(array_max_length, 1) \
    X(bytes_new, 2)           /* these are the same, for bytes and strings */ \
    X(bytes_extract, 3) \
    X(string_extract, 3) \
    X(bytes_copy, 5) \
    X(bytes_freeze, 1) \
    X(bytes_max_length, 1) \
    \
    X(string_append, 2)       /* "Size" */ \
    X(string_join, 2)         /* separator, list; "Size" */ \
    X(string_occurs_at, 3)    /* pattern, string, any position */ \
    X(string_search, 4)       /* pattern, string, start, count; the position, or -1; "Subscript" */ \
    X(substring_compare, 2)   /* valid blocks of string, start and count; the sign tells */ \
    X(string_hash, 4)         /* string, start, count, bits of the result; "Subscript" */ \
    \
    X(record_clone, 1)        /* with a new Ref in place of each old one */ \
    X(record_insert, 3)       /* record, position, field; gives a new record; "record" */ \
    X(record_replace, 3)      /* likewise */ \
    \
    X(string_of_real, 1)      /* see format_real; with '-' if negative */ \
    X(rounded_string_of_real, 2) /* real, most digits */ \
    X(real_of_string, 1)      /* takes '-' or '~'; "realofstring" */ \
    X(real_floor, 1)          /* to an integer; "floor" unless finite */ \
    X(real_ceiling, 1)        /* "ceiling" */ \
    X(real_round, 1)          /* halves go to the even side; "round" */ \
    X(real_truncate, 1)       /* "truncate" */ \
    X(real_to_single, 1)      /* to the nearest IEEE single */ \
    X(real_sin, 1) \
    X(real_cos, 1) \
    X(real_tan, 1) \
    X(real_arctan, 2)         /* y, x */ \
    X(real_exp, 1) \
    X(real_ln, 1) \
    X(real_power, 2) \
    X(real_asin, 1) \
    X(real_acos, 1) \
    X(real_atan, 1) \
    X(real_log10, 1) \
    X(real_sinh, 1) \
    X(real_cosh, 1) \
    X(real_tanh, 1) \
    X(real_remainder, 2)      /* with the sign of the first */ \
    X(real_copy_sign, 2) \
    \
    /* A mode is 0 to 3: to nearest, down, up, to zero. For formats, see real_formats.h. */ \
    X(set_rounding_mode, 1) \
    X(rounding_mode, 1) \
    X(real_whole, 2)          /* mode, real; gives a real */ \
    X(real_exponent, 1)       /* as frexp; 0 unless finite */ \
    X(real_scale, 2)          /* real, power of two */ \
    X(real_next, 3)           /* format, real, target */ \
    X(real_to_bits, 2)        /* format, real */ \
    X(real_of_bits, 2)        /* format, integer */ \
    /* Three give the digits and exponent of a finite real's magnitude: 0.digits * 10^exponent. */ \
    X(real_fixed_digits, 2)   /* real, places after the point */ \
    X(real_leading_digits, 2) /* real, places after the first digit */ \
    X(real_shortest_digits, 2) /* format, real */ \
    X(real_of_digits, 4)      /* format, whether negative, digits, exponent */ \
    \
    X(integer_bit_length, 1)  /* of the magnitude */ \
    X(integer_digits, 2)      /* integer, bits in a digit, 1 to 4; without a sign */ \
    X(integer_shift_left, 2)  /* loses no bits */ \
    X(packed_get, 4)          /* string or bytes, index, width, is big-endian; "Subscript" */ \
    X(packed_set, 5)          /* likewise of bytes, then a word */ \
    \
    X(user_time, 1)           /* these four are microseconds since the start */ \
    X(system_time, 1) \
    X(collector_time, 1) \
    X(elapsed_time, 1) \
    X(local_zone, 1)          /* instant; an option of seconds east, is summer, and name */ \
    X(local_instant, 2)       /* local seconds, an option of is summer; an option */ \
    \
    X(stream_terminal, 1)     /* standard input and output */ \
    X(stream_errors, 1)       /* standard error, write-only */ \
    X(stream_new, 1) \
    X(stream_file, 1)         /* path; "file" */ \
    X(stream_existing_file, 1) /* likewise, and if there is none */ \
    X(stream_save, 2)         /* path, stream; "save" */ \
    X(stream_channel, 1)      /* shell command; "channel" */ \
    X(stream_input, 2)        /* stream, count; "input" */ \
    X(stream_output, 2)       /* stream, string; "output" */ \
    X(stream_lookahead, 3)    /* stream, start from 1, length; "lookahead" */ \
    X(stream_can_input, 1) \
    X(stream_read_line, 1)    /* keeps the newline; gives "" at the end */ \
    X(stream_read_all, 1)     /* waits for the end */ \
    X(stream_at_end, 1)       /* waits until it can tell */ \
    X(stream_flush, 1)        /* "output" */ \
    X(stream_close, 1)        /* ends a channel's input; "output" */ \
    \
    X(exception_name, 1)      /* of a pair of an identity and a value */ \
    X(exception_message, 1)   /* likewise, with the value */ \
    X(describe_value, 2)      /* form, value: see fam/prims/exceptions.h */ \
    X(is_stop, 1)             /* whether an identity is "interrupt", "collect" or "stack" */ \
    X(use_file, 1)            /* path; "use", once the reason has been reported */ \
    \
    X(weak_new, 1)            /* a reference that does not keep its target alive */ \
    X(weak_get, 1)            /* 0 once that has died, or else a block that holds it */ \
    X(collect_garbage, 1)     /* a major collection */ \
    \
    X(program_name, 1) \
    X(program_arguments, 1)   /* a list of strings */ \
    X(getenv, 1)              /* "getenv" if unset */ \
    X(exit, 1)                /* status; does not return */ \
    X(cpu_time, 1)            /* microseconds */ \
    X(wall_time, 1)           /* microseconds since 1970 */ \
    X(save_image, 2)          /* path, function of unit; "saveimage" */ \
    X(import_module, 2)       /* name, version; the module's block of values; "link" */ \
    X(import_unchanged, 3)    /* name, version, epoch */ \
    X(module_epoch, 1) \
    X(module_value, 2)        /* the block of a built-in module, name; "link" */ \
    \
    /* The operating system: see fam/prims/posix/calls.h. All fail with "SysErr". */ \
    X(set_exit_action, 1)     /* see system_run_exit_actions */ \
    X(set_input_action, 1)    /* see system_read_line */ \
    X(standard_output, 2)     /* string or byte, whether to flush */ \
    X(standard_output_drop, 1) /* what that has not yet sent */ \
    X(posix_constant, 1)      /* its name in C */ \
    X(posix_error_name, 1)    /* as in C; "" if it has none */ \
    X(posix_error_message, 1) \
    X(posix_open, 3)          /* path, flags, mode */ \
    X(posix_close, 1) \
    X(posix_read, 3)          /* descriptor, most bytes, whether to wait out EAGAIN */ \
    X(posix_write, 3)         /* descriptor, (bytes, start, length), likewise; the count */ \
    X(posix_pipe, 1)          /* flags; (read end, write end) */ \
    X(posix_dup2, 2) \
    X(posix_fcntl, 3)         /* for commands that take a number */ \
    X(posix_lock, 3)          /* descriptor, command, (type, whence, start, length); adds pid */ \
    X(posix_lseek, 3) \
    X(posix_fsync, 1) \
    X(posix_ftruncate, 2) \
    X(posix_poll, 2)          /* list of (descriptor, events), optional time; list of events */ \
    X(posix_stat, 2)          /* file, whether to follow a link */ \
    X(posix_read_directory, 1) /* descriptor; some more names, or none at the end */ \
    X(posix_chdir, 1) \
    X(posix_realpath, 1) \
    X(posix_readlink, 1) \
    X(posix_link, 2) \
    X(posix_symlink, 2) \
    X(posix_rename, 2) \
    X(posix_mkdir, 2) \
    X(posix_mkfifo, 2) \
    X(posix_chmod, 2) \
    X(posix_chown, 3) \
    X(posix_unlink, 1) \
    X(posix_rmdir, 1) \
    X(posix_umask, 1) \
    X(posix_access, 2)        /* a boolean */ \
    X(posix_utime, 2)         /* path, optional (access time, modification time) */ \
    X(posix_pathconf, 2)      /* -1 if there is no limit */ \
    X(posix_temporary_file, 1) /* the start of its path; makes it, and gives the whole */ \
    X(posix_fork, 1) \
    X(posix_exec, 4)          /* path, words, environment, whether to search PATH */ \
    X(posix_spawn, 4)         /* path, words, environment, the child's first descriptors */ \
    X(posix_waitpid, 2)       /* (pid, status) */ \
    X(posix_kill, 2) \
    X(posix_alarm, 1)         /* in seconds */ \
    X(posix_setsid, 1) \
    X(posix_setpgid, 2) \
    X(posix_identity, 1)      /* {egid, euid, gid, pgrp, pid, ppid, uid} */ \
    X(posix_setuid, 1) \
    X(posix_setgid, 1) \
    X(posix_getgroups, 1) \
    X(posix_getlogin, 1) \
    X(posix_environ, 1) \
    X(posix_uname, 1) \
    X(posix_times, 1)         /* elapsed, user, system, and the children's two */ \
    X(posix_sysconf, 1)       /* -1 if there is no limit */ \
    X(posix_user, 1)          /* name or number; {gid, home, name, shell, uid} */ \
    X(posix_group, 1)         /* likewise; {gid, members, name} */ \
    X(posix_isatty, 1) \
    X(posix_ttyname, 1) \
    X(posix_ctermid, 1) \
    X(posix_tcgetattr, 1) \
    X(posix_tcsetattr, 3) \
    X(posix_tcsendbreak, 2) \
    X(posix_tcdrain, 1) \
    X(posix_tcflush, 2) \
    X(posix_tcflow, 2) \
    X(posix_tcgetpgrp, 1) \
    X(posix_tcsetpgrp, 2) \
    \
    X(exception_history, 1)   /* packet; its backtrace, as a list of strings */ \
    \
    /* Continuations: see fam/continuations.h. Neither returns as a primitive does. */ \
    X(continuation_capture, 1) /* closure, to apply to the continuation */ \
    X(continuation_resume, 3) /* continuation, or unit for none; closure; argument */ \
    \
    /* C calls: see fam/prims/foreign.h. All fail with "foreign". */ \
    X(foreign_bind, 3)        /* library, symbol, signature */ \
    X(foreign_call, 2)        /* what foreign_bind gave, list of arguments from the last */ \
    X(foreign_problem, 1)     /* the reason for the last such failure */ \
    X(foreign_peek, 2)        /* type, address */ \
    X(foreign_poke, 3)        /* type, address, value */ \
    X(foreign_size, 1)        /* type */ \
    X(foreign_string, 1)      /* address; the bytes before a NUL */ \
    X(foreign_bytes, 2)       /* address, length */ \
    X(foreign_errno, 1)       /* as the last call left it */ \
    X(foreign_set_errno, 1)   /* as the next call will find it */ \
    X(buffer_new, 1)          /* size */ \
    X(buffer_size, 1) \
    X(buffer_address, 1) \
    X(buffer_read, 3)         /* buffer, offset, length */ \
    X(buffer_write, 3)        /* buffer, offset, string */
// clang-format on

typedef enum {
#define X(name, arity) PRIMITIVE_##name,
    FAM_PRIMITIVES(X)
#undef X
        PRIMITIVE_COUNT
} PrimitiveId;

#define X(name, arity) Value primitive_##name(Machine *machine, Value *arguments);
FAM_PRIMITIVES(X)
#undef X

typedef struct {
    const char *name;
    int arity;
    Value (*function)(Machine *machine, Value *arguments);
} PrimitiveInfo;

extern const PrimitiveInfo primitive_info[PRIMITIVE_COUNT];

// PRIMITIVE_COUNT if there is none of that name.
PrimitiveId primitive_named(const char *name);

#endif
