/* From text to a formula. docs/formulas.md gives the language. */
#pragma once

#include "core/formula/expr.h"

/* A function with a name of its own, such as k(x) = 1 + x. */
typedef struct {
    const char *name;
    const RitzExpr *formula;
    RitzVariable argument; /* x, or an unknown */
    gboolean declared;     /* its name was given with the argument */
} RitzDefinition;

/* What a formula may mention. */
typedef struct {
    RitzUses variables;                /* with RITZ_VAR_Y, y is a coordinate */
    const RitzExpr *const *parameters; /* RITZ_OP_NAMED nodes; they hide λ, k and δ */
    gsize parameter_count;
    const RitzDefinition *definitions;
    gsize definition_count;
    const RitzSymbols *symbols; /* the letters; NULL for the usual ones */

    gboolean points;    /* y(0.3) and y′(1) are values at points, not products */
    gboolean dirac;     /* δ(x − 0.3) */
    gboolean integrals; /* ∫₀¹ … dx, read as RITZ_OP_INTEGRAL; there are no points inside */
    gboolean equation;  /* it is `left = right`, read as RITZ_OP_EQUAL */
    gboolean chain;     /* and may be a = b = c, read as a = (b = c) */
    int plus_minus;     /* the sign that ± is read as; 0 if it has none */
    GArray *warnings; /* if not NULL, receives RITZ_WARNING_AMBIGUOUS from a formula that is read */
} RitzScope;

/* Reads bytes start … end of `text`, keeping the formula as typed: nothing is folded.
 * On failure the error's place holds offsets into `text`, and any unknown name. */
const RitzExpr *ritz_read(RitzPool *pool, const char *text, gsize start, gsize end,
                          const RitzScope *scope, GError **error);

/* Bytes start … end of a text. */
typedef struct {
    gsize start, end;
} RitzSpan;

/* The items of a list, as RitzSpan: split at each `;` outside brackets, trimmed, none empty. */
GArray *ritz_split_list(const char *text);

/* Reads a point of the plane, `(0, 1/2)`, with or without its brackets. */
gboolean ritz_read_pair(RitzPool *pool, const char *text, gsize start, gsize end,
                        const RitzScope *scope, const RitzExpr *pair[2], GError **error);

/* The names in a text, which need not be a formula that can be read. Each array has strings of its
 * own, in order of appearance and without repeats. */
typedef struct {
    GPtrArray *defined;   /* the scope's parameters and definitions that occur */
    GPtrArray *undefined; /* in their one spelling */
    GPtrArray *keys;      /* for each undefined name, how to declare it: `eps`, or `f(x)` */
    RitzUses variables;
} RitzNames;

RitzNames ritz_names_new(void);
void ritz_names_clear(RitzNames *names);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RitzNames, ritz_names_clear)

/* Adds those of one more text. Its undefined names so far help to split words such as `mg`. */
void ritz_names_add(RitzNames *names, const char *text, RitzSpan span, const RitzScope *scope);

/* The one spelling by which a parameter is known (`eps` and `epsilon` are `ε`), to be freed; or
 * NULL and an error if `name` cannot name a parameter. */
char *ritz_parameter_name(const char *name, GError **error);

/* The same for the name in `k` or `k(x)`. `argument`, unless it is NULL, receives the first letter
 * in the brackets, or NULL. */
char *ritz_declared_name(const char *key, char **argument, GError **error);

/* Whether it is ∞ or −∞, as typed. */
gboolean ritz_is_infinite_place(const RitzExpr *expr);
