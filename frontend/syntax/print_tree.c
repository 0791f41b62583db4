#include "frontend/syntax/print_tree.h"

#include "frontend/syntax/module_syntax.h"

enum { MAX_DEPTH = 500 }; // the checker has not yet refused a tree that is too deep

typedef struct {
    Text *text;
    int depth;
} Tree;

static void print_expression(Tree *tree, const Expression *expression);
static void print_declaration(Tree *tree, const Declaration *declaration);

// Every item starts with a space.
static void print_word(Tree *tree, const char *word) {
    text_format(tree->text, " %s", word);
}

static void print_name(Tree *tree, const Symbol *name) {
    if (name != NULL) {
        text_format(tree->text, " %s%s", symbol_is_hidden(name) ? "%" : "", symbol_spelling(name));
    }
}

// False if the node is too deep to show.
static bool open_node(Tree *tree, const char *kind) {
    if (tree->depth > MAX_DEPTH) {
        print_word(tree, "...");
        return false;
    }
    text_format(tree->text, " (%s", kind);
    tree->depth++;
    return true;
}

static void close_node(Tree *tree) {
    text_append(tree->text, ")");
    tree->depth--;
}

static void print_constant(Tree *tree, const Constant *constant) {
    if (constant->kind == CONSTANT_SMALL) {
        text_format(tree->text, " %d", constant->small);
    } else if (constant->kind == CONSTANT_REAL) {
        text_format(tree->text, " %.17g", constant->real);
    } else if (constant->kind == CONSTANT_BIGNUM) {
        print_word(tree, constant->bytes);
    } else {
        print_word(tree, "\"");
        for (uint32_t i = 0; i < constant->length; i++) {
            uint8_t byte = (uint8_t)constant->bytes[i];
            text_format(tree->text, byte < ' ' || byte == '"' ? "\\%03u" : "%c", byte);
        }
        text_append(tree->text, "\"");
    }
}

static void print_label(Tree *tree, const Field *field) {
    text_format(tree->text, " %s%s", field->label.symbol->text, field->is_mutable ? ":=" : "=");
}

static void print_written(Tree *tree, const TypeSyntax *type) {
    static const char *const kinds[] = {
        [WRITTEN_TUPLE] = "product", [WRITTEN_FUNCTION] = "->", [WRITTEN_RECORD] = "record"};
    if (type == NULL || (type->name != NULL && type->arguments.count == 0)) {
        print_name(tree, type ? type->name : NULL);
    } else if (open_node(tree, type->name ? symbol_spelling(type->name) : kinds[type->kind])) {
        VECTOR_EACH(argument, &type->arguments) {
            print_written(tree, *argument);
        }
        VECTOR_EACH(field, &type->fields) {
            print_label(tree, field);
            print_written(tree, field->type);
        }
        close_node(tree);
    }
}

static void print_pattern(Tree *tree, const Pattern *pattern) {
    static const char *const kinds[] = {
        [PATTERN_VARIABLE] = "as",  [PATTERN_TUPLE] = "tuple",   [PATTERN_NAME] = "apply",
        [PATTERN_CONSTRAINT] = ":", [PATTERN_RECORD] = "record", [PATTERN_OR] = "or",
        [PATTERN_VECTOR] = "vector"};
    if (pattern->kind == PATTERN_ANY) {
        print_word(tree, "_");
    } else if (pattern->kind == PATTERN_CONSTANT) {
        print_constant(tree, &pattern->constant);
    } else if (pattern->name != NULL && pattern->argument == NULL) {
        print_name(tree, pattern->name);
    } else if (open_node(tree, kinds[pattern->kind])) {
        print_name(tree, pattern->name);
        if (pattern->argument != NULL) {
            print_pattern(tree, pattern->argument);
            print_written(tree, pattern->kind == PATTERN_CONSTRAINT ? pattern->type : NULL);
        } else if (pattern->kind != PATTERN_RECORD) {
            VECTOR_EACH(item, &pattern->items) {
                print_pattern(tree, *item);
            }
        } else {
            VECTOR_EACH(field, &pattern->record.fields) {
                print_label(tree, field);
                print_pattern(tree, field->pattern);
            }
        }
        close_node(tree);
    }
}

static void print_rules(Tree *tree, Rules rules) {
    VECTOR_EACH(rule, &rules) {
        if (open_node(tree, "rule")) {
            VECTOR_EACH(pattern, &rule->patterns) {
                print_pattern(tree, *pattern);
            }
            print_expression(tree, rule->body);
            close_node(tree);
        }
    }
}

static void print_exception_parts(Tree *tree, const Expression *expression) {
    if (expression->kind == EXPRESSION_FAIL || expression->kind == EXPRESSION_THROW ||
        expression->kind == EXPRESSION_RAISE_ANY) {
        print_name(tree, expression->raise.name.symbol);
        print_expression(tree, expression->raise.identity);
        print_expression(tree, expression->raise.value);
    } else {
        print_expression(tree, expression->handle.body);
        print_name(tree, expression->handle.name.symbol);
        print_rules(tree, expression->handle.rules);
    }
}

static void print_record_parts(Tree *tree, const Expression *expression) {
    if (expression->kind == EXPRESSION_SELECT || expression->kind == EXPRESSION_STORE) {
        print_expression(tree, expression->field.record);
        print_name(tree, expression->field.label);
        print_expression(tree, expression->field.value);
        return;
    }
    print_expression(tree, expression->record.base);
    VECTOR_EACH(field, &expression->record.fields) {
        print_label(tree, field);
        print_expression(tree, field->value);
    }
}

static void print_items(Tree *tree, const Expression *expression) {
    VECTOR_EACH(item, &expression->items) {
        print_expression(tree, *item);
    }
}

static void print_match(Tree *tree, const Expression *expression) {
    print_expression(tree, expression->match.subject);
    print_rules(tree, expression->match.rules);
}

static void print_other_parts(Tree *tree, const Expression *expression) {
    switch (expression->kind) {
    case EXPRESSION_APPLY:
        print_expression(tree, expression->apply.function);
        print_expression(tree, expression->apply.argument);
        break;
    case EXPRESSION_IF:
        print_expression(tree, expression->branch.condition);
        print_expression(tree, expression->branch.if_true);
        print_expression(tree, expression->branch.if_false);
        break;
    case EXPRESSION_LET:
        print_declaration(tree, expression->let.declaration);
        print_expression(tree, expression->let.body);
        break;
    case EXPRESSION_LOOP:
        print_expression(tree, expression->loop);
        break;
    case EXPRESSION_CONSTRAINT:
        print_expression(tree, expression->constraint.value);
        print_written(tree, expression->constraint.type);
        break;
    case EXPRESSION_ASSIGN:
        print_pattern(tree, expression->assign.target);
        print_expression(tree, expression->assign.value);
        break;
    default:
        break;
    }
}

static void print_expression(Tree *tree, const Expression *expression) {
    static const struct {
        const char *name;
        void (*print_parts)(Tree *tree, const Expression *expression);
    } kinds[] = {
        [EXPRESSION_APPLY] = {"apply", print_other_parts},
        [EXPRESSION_FUNCTION] = {"fun", print_match},
        [EXPRESSION_CASE] = {"case", print_match},
        [EXPRESSION_TUPLE] = {"tuple", print_items},
        [EXPRESSION_LIST] = {"list", print_items},
        [EXPRESSION_SEQUENCE] = {"sequence", print_items},
        [EXPRESSION_IF] = {"if", print_other_parts},
        [EXPRESSION_LET] = {"let", print_other_parts},
        [EXPRESSION_LOOP] = {"loop", print_other_parts},
        [EXPRESSION_REPEAT] = {"repeat", print_other_parts},
        [EXPRESSION_CONSTRAINT] = {":", print_other_parts},
        [EXPRESSION_FAIL] = {"fail", print_exception_parts},
        [EXPRESSION_THROW] = {"raise", print_exception_parts},
        [EXPRESSION_CATCH] = {"trap", print_exception_parts},
        [EXPRESSION_HANDLE] = {"handle", print_exception_parts},
        [EXPRESSION_RAISE_ANY] = {"raise", print_exception_parts},
        [EXPRESSION_HANDLE_ANY] = {"handle", print_exception_parts},
        [EXPRESSION_VECTOR] = {"vector", print_items},
        [EXPRESSION_ASSIGN] = {"assign", print_other_parts},
        [EXPRESSION_RECORD] = {"record", print_record_parts},
        [EXPRESSION_EXTEND] = {"extend", print_record_parts},
        [EXPRESSION_REPLACE] = {"replace", print_record_parts},
        [EXPRESSION_SELECT] = {"select", print_record_parts},
        [EXPRESSION_STORE] = {"store", print_record_parts},
    };
    if (expression == NULL || expression->kind == EXPRESSION_NAME) {
        print_name(tree, expression ? expression->name : NULL);
    } else if (expression->kind == EXPRESSION_CONSTANT) {
        print_constant(tree, &expression->constant);
    } else if (open_node(tree, kinds[expression->kind].name)) {
        kinds[expression->kind].print_parts(tree, expression);
        close_node(tree);
    }
}

static void print_alternatives(Tree *tree, Alternatives alternatives) {
    VECTOR_EACH(alternative, &alternatives) {
        if (open_node(tree, alternative->name.symbol->text)) {
            print_written(tree, alternative->argument);
            print_name(tree, alternative->original.symbol);
            close_node(tree);
        }
    }
}

static void print_names(Tree *tree, Names names) {
    VECTOR_EACH(name, &names) {
        print_name(tree, name->symbol);
    }
}

static void print_bindings(Tree *tree, const Declaration *declaration) {
    if (declaration->kind == DECLARE_TYPES) {
        VECTOR_EACH(binding, &declaration->types) {
            text_append(tree->text, binding->is_recursive ? " rec" : "");
            print_names(tree, binding->parameters);
            print_name(tree, binding->name.symbol);
            print_written(tree, binding->abbreviates);
            print_alternatives(tree, binding->constructors);
        }
        return;
    }
    VECTOR_EACH(binding, &declaration->values) {
        text_append(tree->text, binding->is_recursive ? " rec" : "");
        print_pattern(tree, binding->pattern);
        print_expression(tree, binding->value);
    }
}

// Only by its name, if it has one.
static void print_signature(Tree *tree, const SignatureSyntax *signature) {
    if (signature != NULL) {
        print_word(tree, signature->name ? signature->name->text : "sig");
    }
}

static void print_structure(Tree *tree, const StructureSyntax *structure) {
    static const char *const kinds[] = {[STRUCTURE_BODY] = "struct",
                                        [STRUCTURE_LET] = "let",
                                        [STRUCTURE_TRANSPARENT] = ":",
                                        [STRUCTURE_OPAQUE] = ":>",
                                        [STRUCTURE_APPLY] = "apply"};
    if (structure == NULL || structure->kind == STRUCTURE_NAME) {
        print_name(tree, structure ? structure->name.symbol : NULL);
    } else if (open_node(tree, kinds[structure->kind])) {
        print_name(tree, structure->name.symbol);
        if (structure->declaration != NULL) {
            print_declaration(tree, structure->declaration);
        }
        print_structure(tree, structure->inner);
        print_signature(tree, structure->signature);
        close_node(tree);
    }
}

static void print_modules(Tree *tree, ModuleBindings bindings) {
    VECTOR_EACH(binding, &bindings) {
        print_name(tree, binding->name.symbol);
        print_name(tree, binding->parameter);
        print_signature(tree, binding->signature);
        print_structure(tree, binding->structure);
    }
}

static void print_declaration(Tree *tree, const Declaration *declaration) {
    static const char *const kinds[] = {
        [DECLARE_VALUES] = "val",
        [DECLARE_ASSIGNABLE] = "letref",
        [DECLARE_TEMPORARY] = "temporary",
        [DECLARE_TYPES] = "type",
        [DECLARE_EXCEPTIONS] = "exception",
        [DECLARE_SEQUENCE] = "declare",
        [DECLARE_LOCAL] = "local",
        [DECLARE_ABSTRACT] = "abstype",
        [DECLARE_EXPORT] = "export",
        [DECLARE_IMPORT] = "import",
        [DECLARE_PACKETS] = "exception",
        [DECLARE_REPLICA] = "replica",
        [DECLARE_OPEN] = "open",
        [DECLARE_UNREADABLE] = "error",
        [DECLARE_STRUCTURES] = "structure",
        [DECLARE_SIGNATURES] = "signature",
        [DECLARE_FUNCTORS] = "functor",
    };
    if (!open_node(tree, kinds[declaration->kind])) {
        return;
    }
    switch (declaration->kind) {
    case DECLARE_EXCEPTIONS:
    case DECLARE_PACKETS:
        print_alternatives(tree, declaration->exceptions);
        break;
    case DECLARE_SEQUENCE:
        VECTOR_EACH(item, &declaration->items) {
            print_declaration(tree, *item);
        }
        break;
    case DECLARE_LOCAL:
    case DECLARE_ABSTRACT:
        print_declaration(tree, declaration->scoped.inner);
        print_declaration(tree, declaration->scoped.outer);
        break;
    case DECLARE_EXPORT:
        VECTOR_EACH(item, &declaration->export.items) {
            print_name(tree, item->name.symbol);
        }
        print_declaration(tree, declaration->export.from);
        break;
    case DECLARE_REPLICA:
        print_name(tree, declaration->replica.name.symbol);
        print_name(tree, declaration->replica.original.symbol);
        break;
    case DECLARE_STRUCTURES:
    case DECLARE_SIGNATURES:
    case DECLARE_FUNCTORS:
        print_modules(tree, declaration->bindings);
        break;
    case DECLARE_IMPORT:
    case DECLARE_OPEN:
        print_names(tree, declaration->modules);
        break;
    default:
        print_bindings(tree, declaration);
    }
    close_node(tree);
}

void print_tree(Text *text, const Declaration *declaration) {
    text_append(text, "tree:");
    print_declaration(&(Tree){.text = text}, declaration);
    text_append(text, "\n");
}
