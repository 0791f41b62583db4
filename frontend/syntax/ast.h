// The syntax tree that all dialects share.
//
// A parser builds any of these forms. The checker then rewrites the tree in place until only the
// core forms are left, with every name resolved, so the compiler knows nothing of types, scopes,
// records, exception declarations, assignable variables, overloading or modules.
//
// A tree lives in its phrase's arena, and no node is shared. A checked tree is little deeper than
// MAX_NESTING, and the C stack allows STACK_PER_LEVEL bytes for each level, so passes may recurse
// on depth. They must loop over anything held in a vector, which may have a million items.
#ifndef FRONTEND_SYNTAX_AST_H
#define FRONTEND_SYNTAX_AST_H

#include "frontend/syntax/symbol.h"
#include "frontend/types/entities.h"
#include "lib/base/vector.h"

enum { MAX_NESTING = 10000, STACK_PER_LEVEL = 8192 };

typedef struct Expression Expression;
typedef struct Pattern Pattern;
typedef struct Declaration Declaration;
typedef struct TypeSyntax TypeSyntax;
typedef struct ModuleBinding ModuleBinding; // see module_syntax.h
typedef struct Excerpt Excerpt;

typedef VECTOR(Expression *) Expressions;
typedef VECTOR(Pattern *) Patterns;
typedef VECTOR(Declaration *) Declarations;
typedef VECTOR(TypeSyntax *) TypeSyntaxes;

typedef struct {
    Symbol *symbol;
    Span span;
} Name;

typedef VECTOR(Name) Names;

typedef enum { CONSTANT_SMALL, CONSTANT_BIGNUM, CONSTANT_STRING, CONSTANT_REAL } ConstantKind;

// As in fam/unit.h. An integer that fits a small one is never a bignum; a bignum's digits have no
// leading zero.
typedef struct {
    ConstantKind kind;
    uint32_t length;
    union {
        int32_t small;
        const char *bytes;
        double real;
    };
    enum { WRITTEN_PLAINLY, WRITTEN_AS_WORD, WRITTEN_AS_CHARACTER } form; // of an integer
} Constant;

// A field of a record expression, pattern or type.
typedef struct {
    Name label;
    bool is_mutable;
    union {
        Expression *value;
        Pattern *pattern;
        TypeSyntax *type;
    };
} Field;

typedef VECTOR(Field) Fields;

// ---- Types as written

typedef enum {
    WRITTEN_VARIABLE, // name; weak if it starts with '_
    WRITTEN_NAMED,    // arguments, name
    WRITTEN_TUPLE,    // arguments; none for unit
    WRITTEN_FUNCTION, // two arguments
    WRITTEN_RECORD,   // fields
} TypeSyntaxKind;

struct TypeSyntax {
    TypeSyntaxKind kind;
    Span span;
    Symbol *name;
    TypeSyntaxes arguments;
    Fields fields;
};

// ---- Patterns

typedef enum {
    // Core forms.
    PATTERN_ANY,
    PATTERN_VARIABLE,    // variable; with an argument, `variable as argument`
    PATTERN_CONSTANT,    // constant: an integer or a string
    PATTERN_TUPLE,       // items: none for unit, otherwise two or more, or one from a record
    PATTERN_CONSTRUCTOR, // constructor, and an argument exactly if it takes one
    PATTERN_OR, // items, tried in turn; a later one's variables are the `same_as` the first's
    // Forms that the checker removes.
    PATTERN_NAME,       // a constructor if `name` is one, else a variable; may have an argument
    PATTERN_CONSTRAINT, // argument : type
    PATTERN_RECORD,     // record
    PATTERN_VECTOR,     // items
} PatternKind;

struct Pattern {
    PatternKind kind;
    bool is_recursive; // a variable that `rec` binds, so it may have been a constructor
    Span span;
    Symbol *name; // of PATTERN_NAME, and of PATTERN_VARIABLE until the checker sets `variable`
    Pattern *argument;
    union {
        Variable *variable;
        Constant constant;
        struct {
            Patterns items;
            const struct Label *labels; // of a tuple that was a record, for messages
        };
        const Constructor *constructor;
        TypeSyntax *type;
        struct {
            Fields fields;
            bool is_open; // it may have other fields
        } record;
    };
};

// ---- Expressions

typedef struct {
    Patterns patterns; // one for each curried argument; as many in every rule of a match
    Expression *body;
} Rule;

// The first rule that matches is taken. If none does, the phrase's `match_failure` is raised.
typedef VECTOR(Rule) Rules;

// What the checker makes of declarations: a flat list, evaluated in order. If a value does not
// match its pattern, the phrase's `bind_failure` is raised.
typedef struct {
    Pattern *pattern;
    Expression *value;
    // Zero, or a number shared by adjacent definitions that may refer to each other and to
    // themselves. Each of those binds a plain PATTERN_VARIABLE to an EXPRESSION_FUNCTION.
    uint32_t recursive_group;
} Definition;

typedef VECTOR(Definition) Definitions;

typedef enum {
    // Core forms. Operands are evaluated left to right, a function before its argument.
    EXPRESSION_CONSTANT,    // constant
    EXPRESSION_VARIABLE,    // variable
    EXPRESSION_CONSTRUCTOR, // constructor: a constant, or a function, most often applied at once
    EXPRESSION_INTRINSIC,   // intrinsic: a function, most often applied at once
    EXPRESSION_APPLY,       // apply
    EXPRESSION_FUNCTION,    // match.rules, tried once all arguments have come, unless stepwise
    EXPRESSION_CASE,        // match
    EXPRESSION_TUPLE,       // items: unit if none, else a block of tag 0 (of MAX_FIELDS at most)
    EXPRESSION_FIELD,       // field.index of the tuple field.record
    EXPRESSION_LIST,        // items, perhaps none
    EXPRESSION_SEQUENCE,    // items, one or more; gives the last
    EXPRESSION_IF,          // branch; also stands for the short-circuit connectives
    EXPRESSION_LET,         // let.definitions, then let.body
    // Gives the value of `loop`, in which a REPEAT starts it again. A REPEAT belongs to the nearest
    // LOOP and is in tail position in it: perhaps in a trap's handler, never in a trap's body or
    // in a function. `while a do b` is LOOP(IF(a, SEQUENCE(b, REPEAT), unit)).
    EXPRESSION_LOOP,
    EXPRESSION_REPEAT,
    EXPRESSION_RAISE, // raise.identity and raise.value, as FailWith takes them
    EXPRESSION_TRAP,  // trap.body; on any exception, trap.handler with the packet in two variables

    // Forms that the checker removes.
    EXPRESSION_NAME,       // name
    EXPRESSION_CONSTRAINT, // constraint
    EXPRESSION_FAIL,       // raises the string raise.identity
    EXPRESSION_THROW,      // raises the exception called raise.name, with raise.value
    EXPRESSION_CATCH,      // handle.body; on any exception handle.rules, applied to its string
    EXPRESSION_HANDLE,     // handle.body; on exception handle.name, handle.rules on its value
    EXPRESSION_RAISE_ANY,  // raise.value, which is of type exn
    EXPRESSION_HANDLE_ANY, // handle.body; on an exception, handle.rules applied to it as an exn
    EXPRESSION_VECTOR,     // items
    EXPRESSION_ASSIGN,     // assign: sets the assignable variables of a pattern; gives the value
    EXPRESSION_RECORD,     // record.fields
    EXPRESSION_EXTEND,     // record.base with record.fields, which it must lack
    EXPRESSION_REPLACE,    // record.base with new record.fields in place of old ones
    EXPRESSION_SELECT,     // field.label of field.record; for a mutable field, its contents
    EXPRESSION_STORE,      // sets the mutable field.label of field.record to field.value
} ExpressionKind;

struct Expression {
    ExpressionKind kind;
    Span span;
    union {
        Constant constant;
        Symbol *name;
        Variable *variable;
        const Constructor *constructor;
        Intrinsic intrinsic;
        Expressions items;
        Expression *loop;
        struct {
            Expression *function, *argument;
        } apply;
        struct {
            Expression *subject; // NULL in a function
            Rules rules;
            Symbol *name; // of a function, for listings; may be NULL
            // A function of one rule that matches each argument as it comes, like nested `fun`s.
            bool is_stepwise;
        } match;
        struct {
            Expression *condition, *if_true, *if_false;
        } branch;
        struct {
            Declaration *declaration; // before checking
            Definitions definitions;  // after
            Expression *body;
        } let;
        struct {
            Expression *identity, *value;
            Name name;
        } raise;
        struct {
            Expression *body, *handler;
            Variable *identity, *value;
        } trap;
        struct {
            Expression *body;
            Rules rules;
            Name name;
        } handle;
        struct {
            Expression *value;
            TypeSyntax *type;
        } constraint;
        struct {
            Pattern *target;
            Expression *value;
        } assign;
        struct {
            Expression *base;
            Fields fields;
        } record;
        struct {
            Expression *record, *value;
            Symbol *label;
            uint32_t index;
            bool is_mutable;
        } field;
    };
};

// ---- Declarations, which only the checker reads

typedef struct {
    Pattern *pattern;
    Expression *value;
    Span span;
    bool is_recursive;   // all such bindings of a declaration see each other
    bool ends_recursion; // except that those up to this one and those after it do not
    // Written `f p == e`. If `f` turns out to be a constructor, that is a pattern after all.
    bool is_clausal;
} ValueBinding;

typedef struct {
    Name name;
    TypeSyntax *argument; // may be NULL
    Name original;        // of an exception that is another name for this one
} Alternative;

typedef VECTOR(Alternative) Alternatives;

typedef struct {
    Name name;
    Names parameters;
    Alternatives constructors;
    TypeSyntax *abbreviates;           // in place of constructors
    bool is_recursive, ends_recursion; // as in a ValueBinding
    bool is_withtype; // an abbreviation that the recursive ones may use, and that may use them
    enum { UNSEEN, SEEN_IF_NEW, SEEN_BY_NEXT } sight; // by the rest of the `withtype`
    bool admits_equality;                             // one that is specified by `eqtype`
} TypeBinding;

typedef enum { EXPORT_VALUE, EXPORT_TYPE, EXPORT_ABSTRACT_TYPE } ExportKind;

typedef struct {
    ExportKind kind;
    Name name;
} ExportItem;

typedef enum {
    DECLARE_VALUES,     // values
    DECLARE_ASSIGNABLE, // values, whose variables EXPRESSION_ASSIGN may change
    DECLARE_TEMPORARY,  // values, never generalised: for derived forms
    DECLARE_TYPES,      // types
    DECLARE_EXCEPTIONS, // exceptions
    DECLARE_SEQUENCE,   // items, perhaps none; a fixity directive leaves an empty one
    DECLARE_LOCAL,      // scoped.inner is seen only by scoped.outer
    DECLARE_ABSTRACT,   // likewise, but the types of scoped.inner stay, without their constructors
    DECLARE_EXPORT,     // export
    DECLARE_IMPORT,     // modules
    DECLARE_PACKETS,    // exceptions, as constructors of the type exn
    DECLARE_REPLICA,    // replica: another name for a type, with its constructors
    DECLARE_OPEN,       // modules
    DECLARE_DEFERRED,   // deferred: a DECLARE_VALUES that has not been parsed
    DECLARE_UNREADABLE, // one with a syntax error, which has been reported
    DECLARE_STRUCTURES, // bindings
    DECLARE_SIGNATURES, // bindings
    DECLARE_FUNCTORS,   // bindings
} DeclarationKind;

typedef VECTOR(ModuleBinding) ModuleBindings;

// Where type variables are explicit: those that a value declaration names after its keyword, and
// those that occur in it outside any smaller one (section 4.6 of the Definition).
typedef struct {
    Names bound, unguarded;
} TypeVariables;

struct Declaration {
    DeclarationKind kind;
    Span span;
    TypeVariables *type_variables; // may be NULL
    union {
        VECTOR(ValueBinding) values;
        VECTOR(TypeBinding) types;
        Alternatives exceptions;
        Declarations items;
        Names modules;
        ModuleBindings bindings;
        struct {
            Name name, original;
        } replica;
        struct {
            Names names;
            const Excerpt *excerpt;
        } deferred;
        struct {
            Declaration *inner, *outer;
        } scoped;
        struct {
            VECTOR(ExportItem) items;
            Declaration *from;
        } export;
    };
};

// ---- Phrases

typedef enum {
    PHRASE_END_OF_INPUT,
    PHRASE_EMPTY,
    PHRASE_EXPRESSION,    // expression, whose value becomes `it`
    PHRASE_DECLARATION,   // declaration
    PHRASE_USE,           // name: a file
    PHRASE_MODULE,        // name, declaration; what it includes is imported at the start
    PHRASE_MONITOR,       //
    PHRASE_BEGIN_SECTION, // name, whose symbol may be NULL
    PHRASE_END_SECTION,   // likewise
    PHRASE_COMMAND,       // such as `:help`, which is all of the span
} PhraseKind;

typedef struct {
    PhraseKind kind;
    Span span;
    Name name;
    Expression *expression;
    TypeVariables *type_variables; // of the expression; may be NULL
    Declaration *declaration;
    bool is_quiet; // a file is used without answers
} Phrase;

#endif
