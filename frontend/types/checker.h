// The type checker of every dialect. It infers types, resolves names, and rewrites a phrase into
// the core forms of frontend/syntax/ast.h.
//
// Library source may write `primitive "NAME"` for a function of any type, which it then constrains.
// NAME is an instruction (`Add`), a primitive (`concat`), or `and`, `or` or `identity`. It may be
// followed by the instruction to use on reals (`Add RealAdd`), or by `not` (`Equal not`). A library
// variable bound to one has no value of its own: it is that intrinsic wherever it is used.
//
// A case that cites a rule implements that rule of the Definition of Standard ML (1997).
#ifndef FRONTEND_TYPES_CHECKER_H
#define FRONTEND_TYPES_CHECKER_H

#include "frontend/syntax/parser.h"
#include "frontend/types/advice.h"
#include "frontend/types/print_type.h"
#include "frontend/types/scope.h"

// Where dialects differ.
typedef struct {
    // Only syntactic values are generalised. Otherwise everything is, but for weak variables.
    bool value_restriction;
    bool monomorphic_references;        // `ref` and `:=` need a type without variables
    bool polymorphic_equality;          // otherwise `=` needs a known type without functions
    bool equality_variables;            // but its operands' type may be generalised, as ''a
    bool equality_outlasts_abstraction; // a type declared inside an abstype keeps its equality
    bool polymorphic_records; // otherwise all the fields of a record must be known in its phrase
    bool types_stay_in_scope; // a local type may not appear in the type of what it is local to
    bool phrase_wide_type_variables; // otherwise 'a belongs to the declaration that first has it
    bool parameters_shadow;          // a curried parameter may have the name of an earlier one
    bool match_warnings;             // for missing and redundant cases
    bool redundancy_warnings;        // for redundant cases alone
    bool bindings_need_variables;    // or get a warning, unless they are at the top level
    // The types of Standard ML '97: equality attributes, overloaded literals, generative datatypes,
    // and abbreviations that keep their names. See primitive_types.c.
    bool standard_types;
    bool explicit_type_variables; // 'a is rigid, and has the scope of a value declaration
    bool brackets_may_be_own;     // see own_lists.c
    // A constructor has exactly the scope of its type: it goes when that is hidden, and until then
    // nothing else may take its name.
    bool constructors_follow_types;
} Policies;

// What an import needs of a module. Importing it gives a block, in which each binding that
// `lacks_global` has the field numbered by its `position`.
typedef struct {
    const char *version;
    Bindings bindings;
    bool is_built_in; // so it changes with the library, and other modules must go by its names
    bool is_library;  // whose bindings are the first in the scope; nothing else here is set
    bool has_abstract_types; // other than the library's
} ModuleInterface;

// Whether the binding has a value at run time, but no global to hold it.
static inline bool lacks_global(const Binding *binding) {
    return binding_has_variable(binding) && binding->variable->inlined == NULL &&
           binding->variable->global == NO_GLOBAL;
}

// Whether the one variable in its type stands only for integers or reals.
bool is_overloaded(const Variable *variable);

typedef struct Importer {
    // Does not return if the module cannot be had.
    const ModuleInterface *(*find)(struct Importer *importer, Name name);
    // A module that can be imported, and would bind the name; or NULL.
    const char *(*exporter)(struct Importer *importer, const Symbol *name, NameSpace space);
    size_t library_mark; // how many of the scope's bindings are the library's
} Importer;

// What checks the declarations of structures, signatures and functors: see frontend/structures/.
typedef struct ModuleChecker {
    void (*declare)(Checker *checker, Declaration *declaration, Definitions *definitions);
} ModuleChecker;

// The parts of the library that have been reached, and not yet compiled: see deferred.c.
typedef struct {
    Arena arena;
    Definitions definitions;
} LibraryCode;

typedef struct Obligation Obligation;
typedef struct IndexScope IndexScope;

typedef struct {
    Symbol *name;
    Type *type;
    uint32_t level;
} WrittenVariable;

// A variable outside any value declaration, whose expression is not a value.
typedef struct {
    const Variable *variable;
    Span span; // of its declaration, if that is at the top level; or line zero
} Undetermined;

typedef enum {
    CHECK_MISSING_CASE,
    CHECK_MISSING_BINDING,
    CHECK_REDUNDANT_RULE,
    CHECK_REDUNDANT_HANDLER,
    CHECK_COUNT
} MatchCheck;

typedef enum { CHECK_WARNS, CHECK_FAILS, CHECK_IS_OFF } CheckLevel;

// What a project's annotations have made of the warnings about matches.
typedef struct {
    CheckLevel levels[CHECK_COUNT];
} MatchChecks;

struct Checker {
    Types types;
    Scope scope;
    Reporter *reporter;
    const Policies *policies;
    const TypeStyle *style;
    Advisor advisor;
    Importer *importer;
    ModuleChecker *modules; // may be NULL
    Lexicon *lexicon;
    LibraryCode library;
    size_t builtin_mark; // how many of the scope's bindings are built in
    bool makes_image;    // so nothing can be read while the program runs
    bool has_word32;     // see checker_use_word32
    bool lacks_names;    // a declaration with an error may have bound any
    bool is_tainted;     // the declaration has used a variable whose own has an error
    bool in_library;
    bool is_lazy;             // for the library's own sake, so its values can wait
    bool is_expanding;        // a functor, whose body has had its warnings
    bool leaves_undetermined; // for later phrases to determine, and the caller to freeze
    MatchChecks match_checks;

    // The phrase being checked.
    Arena *arena;
    size_t phrase_mark;
    uint32_t depth;          // of recursion
    uint32_t function_depth; // enclosing functions
    uint32_t local_depth;    // enclosing `let`s, and first parts of `local`s
    uint32_t body_depth;     // enclosing second parts of `local`s and `abstype`s
    uint32_t recursive_groups;
    const Symbol *defining;      // the innermost function that is being defined without recursion
    const Symbol *defining_type; // likewise
    Definitions preamble;        // to be evaluated before the rest of it
    VECTOR(WrittenVariable) written_variables;
    VECTOR(Obligation) obligations;
    size_t first_written, first_obligation; // those before belong to a phrase that is waiting
    size_t first_overloaded;                // obligation that may not have been settled
    VECTOR(Undetermined) undetermined;
    IndexScope *index_scope;
    uint32_t latest_brackets; // where they start
    bool owns_brackets;       // so they made a list of the program's own
    const struct Operation *latest_operation;
};

// Binds the built-in types `int`, `string`, `real`, `bool`, `list`, `ref` and `unit`, and their
// constructors. For derived forms, each has a hidden name too (see symbol_hidden).
void checker_init(Checker *checker, Lexicon *lexicon, Reporter *reporter, const Policies *policies,
                  const TypeStyle *style);
// Before anything is checked, makes `word` the same type as `Word32.word`, as it is in MLton.
void checker_use_word32(Checker *checker);
void checker_free(Checker *checker);

// Leaves what the declaration binds in the scope. Fails through the reporter.
Definitions check_phrase(Checker *checker, Arena *arena, Declaration *declaration, Span span);
// How many field positions a variable with `indices` is applied to, as a tuple, to get its value.
size_t position_count(const Variable *variable);
// A variable as a core expression, even if it compiles in line.
Expression *value_of_variable(Arena *arena, Variable *variable, Span span);
// `checker_abandon` forgets all that was checked since `checker_begin`. None of it must have run.
void checker_begin(Checker *checker);
void checker_abandon(Checker *checker);

#endif
