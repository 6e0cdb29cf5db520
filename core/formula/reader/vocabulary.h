/* The names that a formula may use, in all their spellings. */
#pragma once

#include "core/formula/reader/tokens.h"

/* A known name at the start of some plain text. */
typedef struct {
    gsize length;
    guint cost; /* of several ways to split a word, the cheapest is taken */
    RitzTokenKind kind;
    const RitzFunction *function;
    const RitzExpr *parameter;
    const RitzDefinition *definition;
    const char *constant; /* "π" or "e" */
    RitzVariable variable;
} RitzName;

/* Adds to `names` every RitzName with which `text` starts. */
void ritz_names_at(const char *text, const RitzScope *scope, GArray *names);

/* The letter for a name such as "eps", or NULL. */
const char *ritz_greek_letter(const char *name, gsize length);

/* The name of the Greek letter with which `text` starts, or NULL. */
const char *ritz_greek_name(const char *text);

/* A pattern that matches any letter, or a Greek letter's name. Free it. */
char *ritz_letter_pattern(void);

gboolean ritz_is_infinity(const char *word);

/* Whether the name is y, u, Y or U. If the only unknown has such a name, all four stand for it. */
gboolean ritz_is_usual_unknown(const char *name);
gboolean ritz_has_usual_unknown(const RitzSymbols *symbols);

/* The name of a function that differs from `word` by one typing error, or NULL. */
const char *ritz_function_like(const char *word);
