/* A problem as a book prints it, sorted into its parts. No formula has been read yet, so the
 * outline exists for a problem that is half typed, and every part is a place in what was typed. */
#pragma once

#include "core/printed/gathered.h"

typedef struct {
    RitzClause whole;
    const char *letter; /* that it is about; NULL if it names none */
    enum {
        RITZ_RANGE_ENDS,      /* `from` and `to`; one without a key is infinite */
        RITZ_RANGE_PAIR,      /* `from` is both, as in 0, 1 */
        RITZ_RANGE_SYMMETRIC, /* `from` is the a of |x| < a */
    } kind;
    RitzClause from, to;
} RitzPrintedInterval;

typedef struct {
    RitzClause clause;
    gboolean is_free;    /* the clause is only the y(1) of “y(1) is free” */
    gboolean is_bounded; /* and it is free by being “bounded” */
    RitzClause place;    /* the 0 of “at x = 0” */
    gboolean everywhere; /* “on ∂Ω”, “at both ends” */
    enum {
        RITZ_ON_X,     /* `place` is the value of the variable */
        RITZ_ON_Y,     /* in the plane: that of y */
        RITZ_ON_CURVE, /* it is a whole equation */
        RITZ_ON_REST,  /* “elsewhere” */
    } on;
    int joins;         /* as from ritz_joining_word, for “u is periodic” too */
    RitzClause period; /* the 2π of u(x + 2π) = u(x) */
} RitzPrintedCondition;

typedef struct {
    RitzClause name, value;
} RitzPrintedDefinition;

typedef struct {
    RitzSymbols symbols; /* with λ unless `eigenvalue` names another */

    /* `functional` or `equation`, without a name before it or “→ min” after it. */
    RitzClause formula;
    const char *suited_key; /* which of the two it looks like */
    gboolean has_integral, asks_maximum;
    gboolean is_line; /* there is more than a formula, or there is the key `conditions` */

    GArray *equations;   /* RitzClause: of a system, those after `formula` */
    GArray *intervals;   /* RitzPrintedInterval */
    GArray *conditions;  /* RitzPrintedCondition */
    GArray *constraints; /* RitzClause */
    GArray *assumptions; /* RitzClause: “k > 0” */
    GArray *definitions; /* RitzPrintedDefinition: “where k = 2” */

    /* In the plane: what the line gives for these entries, and the file with them; else NULL. */
    RitzGathered region, boundary;
    RitzSource *keyed;
} RitzOutline;

RitzOutline *ritz_outline_new(const RitzSource *source, guint dimension, GError **error);
void ritz_outline_free(RitzOutline *outline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzOutline, ritz_outline_free)

/* Moves the place of an error in `keyed` to where that was typed. */
void ritz_outline_trace(const RitzOutline *outline, GError *error);

/* The names in all the formulas that state the problem; with `known_too`, also in `exact` and
 * `guess`. */
RitzNames ritz_outline_names(const RitzOutline *outline, const RitzSource *source,
                             gboolean known_too);

enum {
    RITZ_WORD_HINGED = 1 << 2 /* a further bit: the word lets a beam turn */
};

/* For a word such as "clamped", the derivatives that it sets to 0, as bits; else −1. */
int ritz_condition_word(const char *text, RitzSpan item);

/* 1 for the word "periodic", −1 for "antiperiodic"; else 0. */
int ritz_joining_word(const char *text, RitzSpan item);
