// The lambda IR: an untyped tree of terms, between the syntax tree and bytecode.
//
// Patterns are gone, functions take their arguments flat, and every variable is a Local with one
// binding, so a term can be moved without renaming. The parts of a term are evaluated left to right
// unless its kind says otherwise. Whatever grows with the length of a program rather than with its
// nesting (statements, list items, a chain of tests) is one term with many parts, so that passes
// recurse on nesting only.
#ifndef FRONTEND_COMPILE_LAMBDA_H
#define FRONTEND_COMPILE_LAMBDA_H

#include "fam/unit.h"
#include "lib/base/text.h"

typedef struct Term Term;
typedef struct Local Local;
typedef struct Function Function;
typedef struct Group Group;

typedef VECTOR(Term *) Terms;
typedef VECTOR(Local *) Locals;

// Where a term is in the source.
typedef struct {
    struct Routine *routine;
    const char *file;
    uint32_t line;
} Position;

// A function of the source, or one copy of it.
typedef struct Routine {
    const char *name;
    Position call; // that it has been inlined at; otherwise all zero
} Routine;

// A value that is known by the time the unit is loaded.
typedef struct Datum {
    LiteralKind kind; // never LITERAL_VARIABLE
    int32_t number;
    uint32_t length;
    uint32_t literal; // its index among the unit's literals plus one, once it has one
    union {
        const char *bytes;
        struct Datum **fields;
        double real;
    };
} Datum;

struct Local {
    Function *function; // the one it names, if any
    uint32_t uses;      // never fewer than there are

    // The simplifier's.
    bool is_nonzero;         // in the arm being simplified
    uint32_t region;         // the function or loop body that binds it
    uint32_t era;            // the stretch between calls that it is bound in
    Term *value;             // what a TERM_LET binds it to
    const Term *replacement; // the atom that it stands for

    // For delaying reads, along with `region`, `era` and `value`.
    uint32_t block_number; // nonzero if some read of it might be delayed
    Term **only_use;

    // Closure conversion's.
    Function *owner;
    Group *noted_by;
    const Locals *unpacked_in;
    uint32_t reentries; // see Converter
    bool is_bound_once; // by the unit's body, outside any loop
    bool is_caught;     // the identity that a handler is given
    bool is_static;     // kept in a LITERAL_VARIABLE
    bool is_cell;       // a Ref that nothing else can reach, whose contents live in the frame

    // The generator's: the instruction that pushes it in the function being generated.
    Opcode getter;
    int32_t place;
};

// How an argument is passed: whole if the width is zero, and otherwise as the fields of a tuple.
typedef struct Layout {
    uint32_t width;
    struct Layout *fields;
} Layout;

// What a function can name of an argument: all of it, or these parts of its fields, or nothing.
typedef struct Need {
    bool is_whole;
    uint32_t width;
    struct Need *fields;
} Need;

typedef enum { FUNCTION_WAITING, FUNCTION_SIMPLIFIED, FUNCTION_INLINED } FunctionState;

typedef struct {
    Locals parameters; // of a loop
    uint32_t uses;
    bool follows_call;   // on some path to it
    uint32_t head, tail; // the generator's labels
} Label;

struct Function {
    const char *name;
    Position position;
    Local *local;
    Group *group;
    VECTOR(Layout) arguments; // curried
    Locals parameters;        // the leaves of those layouts
    const Need *needs;        // for each argument but the last; NULL if all are needed whole
    Term *body;

    // For splitting its group: see recursion.h.
    VECTOR(Function *) siblings; // that its body mentions
    uint32_t visit;

    // The simplifier's.
    FunctionState state;
    bool is_needed;
    Function *next_needed;
    uint32_t self_tail_calls;
    Label *loop; // what its calls become while it is inlined as a loop

    bool escapes;           // it is used other than by a TERM_CALL
    uint32_t worker, entry; // among the unit's functions; zero until generated code asks for them
};

// Functions that may refer to each other. They share one list of captured variables.
struct Group {
    VECTOR(Function *) functions;
    Function *translating; // the member whose body the translator is in, if any
    Function *needed;      // the simplifier's list of work

    bool may_return_twice; // see reentry.h
    Locals captures;
    bool is_lifted;    // the captures are passed as further arguments, and there is no closure
    Function *carrier; // whose closure serves for calls of the members that do not escape
    uint32_t escaping; // how many do
};

typedef enum {
    // Atoms.
    TERM_DATUM,
    TERM_LOCAL,
    // Strict in all their parts.
    TERM_OPERATION, // one instruction
    TERM_BLOCK,
    TERM_LIST,  // items, then the tail
    TERM_CALL,  // `function`, with a part for each parameter
    TERM_ENTER, // a closure that is known to have `shape`, then that shape's values
    TERM_GOTO,  // `label`, with a part for each parameter; never leaves the body of a trap
    // A function, then its curried arguments: each is applied before the next is evaluated.
    TERM_APPLY,
    // Control.
    TERM_SEQUENCE, // statements, then the result
    TERM_IF,       // pairs of a condition and an arm, then the arm for when none holds
    TERM_CASE,     // a subject, then arms; the last is for a subject outside `table`
    TERM_JOIN,     // a body, then an arm for each of `labels`; an arm may go to later ones
    TERM_LOOP,     // the first values of the parameters of `label`, then the body
    TERM_TRAP,     // a body, and a handler that sees `packet`
    TERM_UNPACK,   // a body, which finds the captured variables `unpacked` in the frame
    // Only as statements, whose scope is the rest of their sequence.
    TERM_LET,
    TERM_FUNCTIONS,
    TERM_EXPORT,
} TermKind;

struct Term {
    TermKind kind;
    uint32_t count; // of parts
    Position position;
    union {
        Datum *datum;
        Local *local;
        Function *function;
        Group *group;
        Label *label;
        Label **labels;
        const Locals *unpacked;
        Shape shape;
        uint32_t global;
        struct {
            Opcode opcode;
            int32_t operand;
            // What a Field reads from, if a match has shown that; otherwise the width is zero.
            uint16_t source_tag, source_width;
            bool tests_zero; // an IsSmall of a type, such as list, whose only constant is zero
        };
        struct {
            uint32_t tag;
            bool is_tuple; // rather than a constructor: a function may take it spread
        };
        struct {
            uint32_t *parts; // the arm for each subject from zero
            uint32_t count;
        } table;
        struct {
            Local *identity, *value;
        } packet;
    };
    Term *parts[];
};

typedef struct {
    Shape shape; // zero if nothing is known
    const Need *needs;
    const Function *leaf; // if it can be inlined: see leaves.h
    bool may_return_twice;
} KnownFunction;

// What earlier phrases have exported.
typedef struct {
    Arena arena;
    VECTOR(KnownFunction) globals;
    bool has_continuations; // some code so far can capture one
} Exported;

// One phrase on its way through the compiler.
typedef struct {
    Arena arena;
    Function body;
    bool optimise;
    bool allows_continuations;
    Exported *exported;
    Terms statements;  // of the sequences under construction, innermost last
    Position position; // given to new terms
    Text *problem;
    bool refused;
} Program;

// Records that the phrase passes a limit. Passes carry on, and the unit is thrown away.
void program_refuse(Program *program, const char *format, ...) PRINTF_LIKE(2, 3);
// All zero unless the term is a global that is known to hold a function.
KnownFunction known_global(const Program *program, const Term *term);

Datum *datum_new(Program *program, LiteralKind kind, int32_t number);
Local *local_new(Program *program);
Function *function_new(Program *program, Group *group, const char *name);
Shape function_shape(const Function *function);

// The caller fills in the parts.
Term *term_new(Program *program, TermKind kind, size_t count);
Term *term_of(Program *program, TermKind kind, Term *const *parts, size_t count);
Term *term_datum(Program *program, Datum *datum);
Term *term_small(Program *program, int32_t number);
Term *term_local(Program *program, Local *local);
Term *term_unary(Program *program, Opcode opcode, Term *operand);
Term *term_binary(Program *program, Opcode opcode, Term *left, Term *right);
Term *term_field(Program *program, Term *block, uint32_t index);
Term *term_tuple(Program *program, size_t width);
Term *term_if(Program *program, Term *condition, Term *if_true, Term *if_false);
Term *term_goto(Program *program, Label *label);

// A sequence is built by adding statements, and closing it at the count they started from.
void add_statement(Program *program, Term *statement);
void add_let(Program *program, Local *local, Term *value);
Term *close_sequence(Program *program, size_t start, Term *result);

static inline Term *last_part(const Term *term) {
    return term->parts[term->count - 1];
}

// Of a TERM_IF, TERM_CASE or TERM_JOIN.
static inline bool is_arm(const Term *choice, uint32_t index) {
    return choice->kind == TERM_IF ? index % 2 == 1 || index == choice->count - 1 : index > 0;
}

static inline bool is_atom(const Term *term) {
    return term->kind == TERM_DATUM || term->kind == TERM_LOCAL;
}

static inline bool is_datum(const Term *term, LiteralKind kind) {
    return term->kind == TERM_DATUM && term->datum->kind == kind;
}

static inline bool is_number(const Term *term, int32_t number) {
    return is_datum(term, LITERAL_SMALL) && term->datum->number == number;
}

static inline bool is_operation(const Term *term, Opcode opcode) {
    return term->kind == TERM_OPERATION && term->opcode == opcode;
}

#endif
