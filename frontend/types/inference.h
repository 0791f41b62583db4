// What the parts of the checker share.
#ifndef FRONTEND_TYPES_INFERENCE_H
#define FRONTEND_TYPES_INFERENCE_H

#include "frontend/syntax/build.h"
#include "frontend/types/checker.h"

// ---- checker.c

// Puts back where the checker was in its phrase, from a copy of it.
void restore_phrase(Checker *checker, const Checker *outer);
// Every cycle of recursive calls must pass through a pair of these.
void checker_enter(Checker *checker, Span span);
void checker_leave(Checker *checker);
// `name` may be NULL.
Variable *new_variable(Checker *checker, Symbol *name, Type *type);
// Fails if the name has already been bound since `mark`.
void bind_once(Checker *checker, Binding binding, size_t mark, Span span);
// Fails if the name is unbound.
const Binding *look_up(Checker *checker, Symbol *name, NameSpace space, Span span);
// Ends the scope at the mark, and returns what was visible in it.
Bindings take_scope(Checker *checker, size_t mark);
// Adds a definition of a new variable, which it returns.
Variable *define_temporary(Checker *checker, Definitions *definitions, Expression *value);
// Makes `target` a checked `let`.
void become_let(Expression *target, Definitions definitions, Expression *body);

static inline bool recovers(const Checker *checker) {
    return checker->reporter->recovers && !checker->in_library;
}

static inline bool gives_warnings(const Checker *checker) {
    return !checker->in_library && !checker->is_expanding;
}

// ---- mismatch.c

// Unifies, or reports a clash in the text of `context`, pointing at `blame`.
void expect(Checker *checker, Type *wanted, Type *found, Span blame, Span context);
// The same, with more to say of where.
void expect_at(Checker *checker, Type *wanted, Type *found, Site site);
// Appends a line that says why a variable could not stand for a type, if that was the clash.
void explain_clash(TypePrinter *printer);
// Fails with the type between two texts.
_Noreturn void fail_with_type(Checker *checker, Span span, const char *before, Type *type,
                              const char *after);

// ---- expressions.c

Type *infer(Checker *checker, Expression *expression);
// Makes the expression a use of the variable.
Type *infer_variable(Checker *checker, Expression *expression, Variable *variable);
// `self`, unless NULL, is unified with the function's type before its body is looked at.
Type *infer_function(Checker *checker, Expression *function, Type *self);
// Of an expression that has not been checked yet.
bool is_syntactic_value(Checker *checker, const Expression *expression);
// Makes the expression give the value of the variable, whose use has this type.
void use_variable(Checker *checker, Expression *expression, Variable *variable, Type *type);
// Infers the type of a part, which must be the wanted one. It is what the site blames.
void check_part(Checker *checker, Type *wanted, Expression *part, Site site);
// `subject` is what they match, if that is one expression.
void check_rules(Checker *checker, Rules rules, Type *const *parameters, Type *result, Span whole,
                 Span subject);

// ---- literals.c

// The constant must stay where it is until the phrase has been checked.
Type *constant_type(Checker *checker, Constant *constant, Span span);
void settle_literal(Checker *checker, const Obligation *obligation);
// Makes the expression the operator of that name, once the type of its operands is known.
void use_overloaded(Checker *checker, Expression *expression, const struct Operation *operation,
                    Type *operand);
void settle_operator(Checker *checker, const Obligation *obligation);

// ---- primitive_types.c

void declare_primitive_types(Checker *checker);

// ---- forms.c

Expression *build_form(Checker *checker, Type *type, Span span);
// Makes the expression the function of that name in the library's structure `Described`, applied to
// the form of its argument once that is known.
void use_described(Checker *checker, Expression *expression, const struct Operation *operation,
                   Type *argument);

// ---- packets.c

// An exception that is a constructor of the type exn. `argument` may be NULL.
Constructor *new_packet(Checker *checker, Symbol *name, Type *argument);
void check_packets(Checker *checker, const Declaration *declaration, Definitions *definitions);
Type *infer_packet_raise(Checker *checker, Expression *raise);
Type *infer_packet_handler(Checker *checker, Expression *trap);

// ---- deferred.c

// Work on the library, which is done in the scope where it was put off, whatever phrase is being
// checked by then.
typedef struct Aside {
    Deferred deferred;
    Checker *checker;
    void (*work)(Checker *checker, struct Aside *aside);
    const struct KeptScope *scope;
    const Path *path;
    bool is_started;
} Aside;

// Outside the library, the work sees only the library's top level.
Aside new_aside(Checker *checker, void (*work)(Checker *checker, Aside *aside));
// A variable of the library whose type and value are not known yet.
Variable *deferred_variable(Checker *checker, Symbol *name, Aside *aside);
void check_deferred(Checker *checker, const Declaration *declaration, Definitions *definitions);
// A variable in one of the library's private structures.
Variable *private_member(Checker *checker, const char *structure, const Symbol *name);
// Moves the definitions to the library's code.
void commit_to_library(Checker *checker, Definitions *definitions);

// ---- patterns.c

// Binds its variables, none of which may have been bound since `mark`.
Type *infer_pattern(Checker *checker, Pattern *pattern, size_t mark);
// NULL if the name is not a constructor's.
const Constructor *find_constructor(const Checker *checker, const Symbol *name);

// ---- declarations.c, values.c, datatypes.c, builtins.c, imports.c

void check_declaration(Checker *checker, Declaration *declaration, Definitions *definitions);
void check_values(Checker *checker, Declaration *declaration, Definitions *definitions);
void check_types(Checker *checker, Declaration *declaration);
void check_replica(Checker *checker, const Declaration *declaration);
void check_import(Checker *checker, Names names, Definitions *definitions);
TypeConstructor *new_datatype(Types *types, Symbol *name, size_t arity, size_t constructors);
// Fails if the binding has a parameter twice, or too many of anything.
TypeConstructor *begin_type(Checker *checker, const TypeBinding *binding);
// Fills in the rest of each constructor, given its name and argument.
void represent_constructors(Types *types, TypeConstructor *datatype);
void declare_builtins(Checker *checker);
// Fails if the type mentions one that was declared between these times.
void forbid_escape(Checker *checker, Type *type, uint32_t from, uint32_t to, Span span);

static inline Binding type_binding(TypeConstructor *datatype) {
    return (Binding){BINDING_TYPE, datatype->name, .type = datatype};
}

static inline Binding constructor_binding(const Constructor *constructor) {
    return (Binding){BINDING_CONSTRUCTOR, constructor->name, .constructor = constructor};
}

// ---- own_lists.c

// Whether the brackets make a list of the program's own, where that is in doubt.
bool brackets_are_own(Checker *checker, Span span);
// The name of the `nil` or `::` that they stand for.
Symbol *bracket_constructor(Checker *checker, const char *name, Span span);

// ---- written_types.c

// The declaration whose right side is being read, which may use only its parameters.
typedef struct {
    const Names *names;
    Type *const *types;
} Parameters;

Type *read_type(Checker *checker, const TypeSyntax *written);
// Its variables are generic.
Type *read_scheme(Checker *checker, const TypeSyntax *written);
// Brings into scope the explicit type variables that a value declaration binds.
void bind_type_variables(Checker *checker, const TypeVariables *variables);
// TYPE_EQUALITY for ''a, and otherwise zero.
uint8_t equality_flag(const Checker *checker, const Symbol *variable);
Type *read_type_within(Checker *checker, const TypeSyntax *written, const Parameters *parameters);

// ---- equality.c

// By the attributes of its type constructors, and taking any parameters to admit it.
bool admits_equality(Types *types, Type *type);
// Gives equality to as many of these new datatypes as can have it.
void maximise_equality(Types *types, TypeConstructor *const *datatypes, size_t count);
void settle_equality(Checker *checker, const Obligation *obligation);
// Each ''a in the type of a variable's use must turn out to be comparable.
void oblige_equality_variables(Checker *checker, Type *instance, Span span);

// ---- intrinsics.c

typedef struct Operation {
    Intrinsic intrinsic;
    Opcode on_reals;  // OPCODE_COUNT unless it is overloaded
    const char *text; // that names it
    uint8_t classes;  // of one that stands for the operator `member` of its operands' type
    Symbol *member;   // with no classes, see `use_described`
} Operation;

// What `primitive "TEXT"` stands for; or NULL.
const Operation *operation_named(Checker *checker, const char *text);

// Whether the expression is the library's `primitive "NAME"`.
bool names_primitive(const Checker *checker, const Expression *expression);
Type *infer_primitive(Checker *checker, Expression *expression);
void inline_variable(Checker *checker, Variable *variable, const Operation *meaning);
// Makes the expression an intrinsic, for a use at this type.
void use_operation(Checker *checker, Expression *expression, const Operation *operation,
                   Type *type);
void settle_overloading(Checker *checker, const Obligation *obligation);
// For a use of `ref` or `:=` at this reference type.
void restrain_reference(Checker *checker, Type *reference, Span span);

// ---- Obligations: what can be settled only when all the types of the phrase are known

struct Obligation {
    void (*settle)(Checker *checker, const Obligation *obligation);
    Span span;
    Type *type;
    uint32_t time;
    IndexScope *index_scope;
    union {
        Expression *expression;
        Pattern *pattern;
        Rules rules;
        Constant *constant;
        Type *copy;
    };
    union {
        const char *what;
        Opcode on_reals;
        const Variable *variable;
        Symbol *member;
    };
    bool is_tainted; // as in the Checker
    Type **rows;
    Bindings sealed_imports; // where an `=` is
};

void oblige(Checker *checker, Obligation obligation);
// Settles those that choose an overloaded type.
void resolve_overloading(Checker *checker);
// Settles and forgets all but those of a phrase that is waiting.
void settle_obligations(Checker *checker);
// `what` starts the message, such as "A reference".
void require_monotype(Checker *checker, Type *type, Span span, const char *what);

// ---- records.c

// Sorts the fields, and makes their labels. Fails if one is repeated.
const Label *sort_fields(Checker *checker, Fields *fields);
Type *infer_record(Checker *checker, Expression *expression);
Type *infer_selection(Checker *checker, Expression *selection);
Type *infer_record_pattern(Checker *checker, Pattern *pattern, size_t mark);
typedef struct Members Members;
// Of a record expression that has not been checked yet.
const Members *record_members(Checker *checker, const Expression *record);

// ---- recovery.c

// Checks a declaration that holds no others at its own level, and goes on if it has an error.
void check_with_recovery(Checker *checker, Declaration *declaration, Definitions *definitions,
                         void (*check)(Checker *, Declaration *, Definitions *));
void settle_with_recovery(Checker *checker, const Obligation *obligation);
// Abandons the declaration without a word, since its error comes of one that has been reported.
_Noreturn void fail_quietly(Checker *checker);

// ---- undetermined.c

// For the variables bound since the mark by a declaration that has an expansive expression.
void note_undetermined(Checker *checker, size_t mark, Span span);
void freeze_undetermined(Checker *checker);

// ---- layouts.c

// To be called after an instantiation.
void tie_layouts(Checker *checker, Span span);
// Among the obligations from this one on.
void spread_layouts(Checker *checker, size_t first);

// ---- positions.c

// The final form of a record, or of a row. A row is empty unless something has determined it or
// takes its positions.
Type *settle_row(Checker *checker, const Obligation *obligation, Type *type);
// How many fields of a record or row come before the label.
Expression *position_in(Checker *checker, const Obligation *obligation, Type *type,
                        const Symbol *label);
// Adds to `generic_rows` the weak ones whose layout the phrase needs.
void add_weak_rows(Checker *checker);
// Brackets the checking of a binding's value, which may turn out to need field positions.
IndexScope *open_index_scope(Checker *checker);
void close_index_scope(Checker *checker);
// Makes a binding take the positions that the `generic_rows` call for.
void abstract_indices(Checker *checker, IndexScope *scope, Variable *variable, Expression **value);
// To be called straight after instantiating the variable's type.
void supply_indices(Checker *checker, Expression *use);

// ---- coverage.c

void warn_about_match(Checker *checker, const Obligation *obligation);
void warn_about_handler(Checker *checker, const Obligation *obligation);
void warn_about_binding(Checker *checker, const Obligation *obligation);

#endif
