// The rules that make Mini-ML a subset of Standard ML, checked on the tree of a parsed phrase.
//
// The checker has not yet bounded the depth of the tree, so the walk keeps its own agenda. Of the
// rules that the phrase breaks, it reports the one that comes first in the text.
#include "frontend/dialects/miniml/miniml.h"

#define TWO_KINDS ": its declarations are val and fun"
#define FUN_FORM "\nWrite fun f(x: argument type): result type = ..."

static const char ARGUMENT_TYPE[] = "Mini-ML requires a type annotation on a function's argument"
                                    "\nWrite it in the form (x: int)";
static const char RESULT_TYPE[] = "Mini-ML requires a fun to declare its result type" FUN_FORM;
static const char ARGUMENT_PATTERN[] =
    "Mini-ML does not allow pattern matching on a function's argument"
    "\nName the argument, and take it apart with case";
static const char SINGLE_ARGUMENT[] = "Mini-ML requires a function to take a single argument"
                                      "\nTake a tuple, or return a fn";
static const char MUTUAL_RECURSION[] = "Mini-ML does not allow mutually recursive functions"
                                       "\nDeclare one inside the other, or pass it as an argument";
static const char RECURSIVE_VALUE[] =
    "Mini-ML declares a recursive function only with fun and an argument" FUN_FORM;
static const char SEVERAL_BINDINGS[] = "Mini-ML allows one binding in a val declaration"
                                       "\nWrite two declarations, or bind a tuple";
static const char STRING_IN_RECORD[] =
    "Mini-ML does not allow a string constant in a record pattern"
    "\nBind the field to a variable, and compare that";
static const char LISTS[] = "Mini-ML has no polymorphic lists"
                            "\nAn intlist is Nil or Cons (head, tail)";
static const char TYPE_VARIABLES[] = "Mini-ML has no type variables: a function has one type";
static const char TYPES[] =
    "Mini-ML has no type declarations" TWO_KINDS "\nIts datatypes are bool, intlist and intoption";
static const char EXCEPTIONS[] = "Mini-ML has no exceptions to declare, raise or handle";
static const char LOOPS[] = "Mini-ML has no while loops\nWrite a recursive function";
static const char LOCAL[] = "Mini-ML has no local declarations" TWO_KINDS "\nUse let";
static const char FIXITY[] = "Mini-ML has no fixity declarations" TWO_KINDS;
static const char MODULES[] = "Mini-ML has no modules, and so no Basis Library";

typedef struct {
    const Pattern *pattern;
    bool in_record;
} PlacedPattern;

typedef struct {
    Arena *arena;
    VECTOR(const Expression *) expressions;
    VECTOR(PlacedPattern) patterns;
    VECTOR(const TypeSyntax *) types;
    const char *broken; // the earliest rule so far, or NULL
    Span span;
} Walk;

static void refuse(Walk *walk, Span span, const char *rule) {
    if (walk->broken == NULL || span.start < walk->span.start) {
        walk->broken = rule;
        walk->span = span;
    }
}

static void add_expression(Walk *walk, const Expression *expression) {
    VECTOR_PUSH_IN(walk->arena, &walk->expressions, expression);
}

static void add_pattern(Walk *walk, const Pattern *pattern, bool in_record) {
    if (pattern != NULL) {
        VECTOR_PUSH_IN(walk->arena, &walk->patterns, (PlacedPattern){pattern, in_record});
    }
}

static void add_type(Walk *walk, const TypeSyntax *type) {
    VECTOR_PUSH_IN(walk->arena, &walk->types, type);
}

// ---- Names, types and patterns

static void check_name(Walk *walk, const Symbol *name, Span span) {
    const char *text = symbol_spelling(name);
    if (strcmp(text, "nil") == 0 || strcmp(text, "::") == 0 || strcmp(text, "@") == 0) {
        refuse(walk, span, LISTS);
    } else if (strchr(text, '.') != NULL) {
        refuse(walk, span, MODULES);
    }
}

static void check_type(Walk *walk, const TypeSyntax *type) {
    if (type->kind == WRITTEN_VARIABLE) {
        refuse(walk, type->span, TYPE_VARIABLES);
    } else if (type->kind == WRITTEN_NAMED && strcmp(type->name->text, "list") == 0) {
        refuse(walk, type->span, LISTS);
    } else if (type->kind == WRITTEN_NAMED) {
        check_name(walk, type->name, type->span);
    }
    VECTOR_EACH(argument, &type->arguments) {
        add_type(walk, *argument);
    }
    VECTOR_EACH(field, &type->fields) {
        add_type(walk, field->type);
    }
}

static void check_pattern(Walk *walk, PlacedPattern placed) {
    const Pattern *pattern = placed.pattern;
    add_pattern(walk, pattern->argument, placed.in_record);
    if (pattern->kind == PATTERN_NAME) {
        check_name(walk, pattern->name, pattern->span);
    } else if (pattern->kind == PATTERN_CONSTRAINT) {
        add_type(walk, pattern->type);
    } else if (pattern->kind == PATTERN_TUPLE) {
        VECTOR_EACH(item, &pattern->items) {
            add_pattern(walk, *item, placed.in_record);
        }
    } else if (pattern->kind == PATTERN_RECORD) {
        VECTOR_EACH(field, &pattern->record.fields) {
            add_pattern(walk, field->pattern, true);
        }
    } else if (pattern->kind == PATTERN_CONSTANT && pattern->constant.kind == CONSTANT_STRING &&
               placed.in_record) {
        refuse(walk, pattern->span, STRING_IN_RECORD);
    }
}

// ---- Functions

// A program can neither declare nor hide a constructor, so the top level's bindings tell.
static bool only_names(const Pattern *pattern) {
    if (pattern->kind != PATTERN_NAME) {
        return pattern->kind == PATTERN_ANY;
    }
    const Binding *binding = pattern->name->bindings[SPACE_VALUE];
    return pattern->argument == NULL && (binding == NULL || binding->kind != BINDING_CONSTRUCTOR);
}

static void check_argument(Walk *walk, const Pattern *argument) {
    const Pattern *bare = argument;
    while (bare->kind == PATTERN_CONSTRAINT) {
        bare = bare->argument;
    }
    if (bare->kind == PATTERN_VARIABLE && symbol_is_hidden(bare->name)) {
        return; // the function is a selector
    }
    if (!only_names(bare)) {
        refuse(walk, argument->span, ARGUMENT_PATTERN);
    } else if (bare == argument) {
        refuse(walk, argument->span, ARGUMENT_TYPE);
    }
}

static void check_function(Walk *walk, Rules rules) {
    Patterns arguments = rules.items[0].patterns;
    check_argument(walk, arguments.items[0]);
    if (arguments.count > 1) {
        refuse(walk, arguments.items[1]->span, SINGLE_ARGUMENT);
    }
    if (rules.count > 1) {
        refuse(walk, rules.items[1].patterns.items[0]->span, ARGUMENT_PATTERN);
    }
}

// A result type is a constraint that is written before the body. A fault in the arguments is
// reported first, so the blame goes to the body.
static void check_result_type(Walk *walk, const Expression *body) {
    if (body->kind != EXPRESSION_CONSTRAINT ||
        body->constraint.type->span.start > body->constraint.value->span.start) {
        refuse(walk, body->span, RESULT_TYPE);
    }
}

// ---- Declarations and expressions

static void check_binding(Walk *walk, const ValueBinding *binding, bool is_first) {
    if (!is_first) {
        refuse(walk, binding->span, binding->is_recursive ? MUTUAL_RECURSION : SEVERAL_BINDINGS);
    } else if (binding->is_clausal) {
        check_result_type(walk, binding->value->match.rules.items[0].body);
    } else if (binding->is_recursive) {
        refuse(walk, binding->span, RECURSIVE_VALUE);
    }
    add_pattern(walk, binding->pattern, false);
    add_expression(walk, binding->value);
}

static void check_declaration(Walk *walk, const Declaration *declaration) {
    static const char *const refused[] = {
        [DECLARE_TYPES] = TYPES,     [DECLARE_ABSTRACT] = TYPES, [DECLARE_EXCEPTIONS] = EXCEPTIONS,
        [DECLARE_SEQUENCE] = FIXITY, [DECLARE_LOCAL] = LOCAL,    [DECLARE_IMPORT] = MODULES,
    };
    if (refused[declaration->kind] != NULL) {
        refuse(walk, declaration->span, refused[declaration->kind]);
        return;
    }
    VECTOR_EACH(binding, &declaration->values) {
        check_binding(walk, binding, binding == declaration->values.items);
    }
}

static void check_declarations(Walk *walk, const Declaration *sequence) {
    VECTOR_EACH(declaration, &sequence->items) {
        check_declaration(walk, *declaration);
    }
}

static void check_match(Walk *walk, const Expression *match) {
    if (match->kind == EXPRESSION_FUNCTION) {
        check_function(walk, match->match.rules);
    } else {
        add_expression(walk, match->match.subject);
    }
    VECTOR_EACH(rule, &match->match.rules) {
        add_pattern(walk, rule->patterns.items[0], false);
        add_expression(walk, rule->body);
    }
}

static void add_parts(Walk *walk, const Expression *expression) {
    if (expression->kind == EXPRESSION_APPLY) {
        add_expression(walk, expression->apply.function);
        add_expression(walk, expression->apply.argument);
    } else if (expression->kind == EXPRESSION_IF) {
        add_expression(walk, expression->branch.condition);
        add_expression(walk, expression->branch.if_true);
        add_expression(walk, expression->branch.if_false);
    } else if (expression->kind == EXPRESSION_CONSTRAINT) {
        add_expression(walk, expression->constraint.value);
        add_type(walk, expression->constraint.type);
    } else if (expression->kind == EXPRESSION_SELECT) {
        add_expression(walk, expression->field.record);
    } else if (expression->kind == EXPRESSION_RECORD) {
        VECTOR_EACH(field, &expression->record.fields) {
            add_expression(walk, field->value);
        }
    } else if (expression->kind == EXPRESSION_TUPLE || expression->kind == EXPRESSION_SEQUENCE) {
        VECTOR_EACH(item, &expression->items) {
            add_expression(walk, *item);
        }
    }
}

static void check_expression(Walk *walk, const Expression *expression) {
    switch (expression->kind) {
    case EXPRESSION_NAME:
        check_name(walk, expression->name, expression->span);
        break;
    case EXPRESSION_FUNCTION:
    case EXPRESSION_CASE:
        check_match(walk, expression);
        break;
    case EXPRESSION_LET:
        check_declarations(walk, expression->let.declaration);
        add_expression(walk, expression->let.body);
        break;
    case EXPRESSION_LIST:
        refuse(walk, expression->span, LISTS);
        break;
    case EXPRESSION_LOOP:
        refuse(walk, expression->span, LOOPS);
        break;
    case EXPRESSION_FAIL:
    case EXPRESSION_CATCH:
        refuse(walk, expression->span, EXCEPTIONS);
        break;
    default:
        add_parts(walk, expression);
    }
}

void miniml_check_rules(Parser *parser, const Phrase *phrase) {
    Walk walk = {.arena = parser->arena};
    if (phrase->kind == PHRASE_DECLARATION) {
        check_declarations(&walk, phrase->declaration);
    } else if (phrase->kind == PHRASE_EXPRESSION) {
        add_expression(&walk, phrase->expression);
    }
    while (walk.expressions.count > 0) {
        check_expression(&walk, VECTOR_POP(&walk.expressions));
    }
    while (walk.patterns.count > 0) {
        check_pattern(&walk, VECTOR_POP(&walk.patterns));
    }
    while (walk.types.count > 0) {
        check_type(&walk, VECTOR_POP(&walk.types));
    }
    if (walk.broken != NULL) {
        fail_at(parser->reporter, walk.span, "%s", walk.broken);
    }
}
