#include "frontend/compile/match_listing.h"

enum { LISTING_INDENT = 2, MAX_LISTING_INDENT = 40 };

static void append_head(Text *text, const Pattern *head) {
    const Constant *constant = &head->constant;
    if (head->kind == PATTERN_CONSTRUCTOR) {
        text_append(text, head->constructor->name->text);
    } else if (constant->kind == CONSTANT_SMALL) {
        text_format(text, "%s%d", constant->small < 0 ? "~" : "", abs(constant->small));
    } else {
        const char *quote = constant->kind == CONSTANT_STRING ? "\"" : "";
        text_format(text, "%s%.*s%s", quote, (int)constant->length, constant->bytes, quote);
    }
}

// Such as `x1.2`, the second field of the first subject, or `x1.node.2` within a constructor.
static void append_path(Text *text, const Occurrence *occurrence) {
    if (occurrence->parent == NULL) {
        text_format(text, "x%u", occurrence->index + 1);
        return;
    }
    append_path(text, occurrence->parent);
    if (occurrence->constructor != NULL) {
        text_format(text, ".%s", occurrence->constructor->name->text);
    } else {
        text_format(text, ".%u", occurrence->index + 1);
    }
}

static void list_test(Text *text, const DecisionTree *tree, const Decision *decision, int indent);

static void list_outcome(Text *text, const DecisionTree *tree, const Decision *decision,
                         int indent) {
    if (decision->subject == NULL && decision->number == tree->rules->count) {
        text_append(text, "fail\n");
    } else if (decision->subject == NULL) {
        text_format(text, "rule %u\n", decision->number + 1);
    } else if (decision->references > 1) {
        text_format(text, "go to %u\n", decision->number);
    } else {
        list_test(text, tree, decision, indent);
    }
}

static void list_test(Text *text, const DecisionTree *tree, const Decision *decision, int indent) {
    indent = MIN(indent + LISTING_INDENT, MAX_LISTING_INDENT);
    text_append(text, "test ");
    append_path(text, decision->subject);
    text_append_char(text, '\n');
    for (uint32_t i = 0; i < decision->count; i++) {
        text_format(text, "%*s", indent, "");
        append_head(text, decision->branches[i].head);
        text_append(text, " -> ");
        list_outcome(text, tree, decision->branches[i].decision, indent);
    }
    if (decision->otherwise != NULL) {
        text_format(text, "%*selse -> ", indent, "");
        list_outcome(text, tree, decision->otherwise, indent);
    }
}

void list_decision_tree(Text *text, const DecisionTree *tree, uint32_t line) {
    text_format(text, "match on line %u: ", line);
    list_test(text, tree, tree->root, 0);
    for (size_t i = tree->decisions.count; i-- > 0;) {
        const Decision *decision = tree->decisions.items[i];
        if (decision->subject != NULL && decision->references > 1) {
            text_format(text, "%u: ", decision->number);
            list_test(text, tree, decision, 0);
        }
    }
}
