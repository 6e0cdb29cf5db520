/* Formulas as sums of terms, each a number times powers of bases: the form in which tidy.c collects
 * and cancels. Everything lives as long as its RitzAlgebra, and is not changed once made. */
#pragma once

#include "core/formula/expr.h"

typedef struct RitzSum RitzSum;

/* There is one for each distinct thing that is raised to a power, so they compare by address. */
typedef struct {
    const RitzExpr *expr;
    const RitzSum *sum; /* what it stands for, if it is itself a sum or a product */
    guint rank;         /* where it stands in a product */
} RitzBase;

typedef struct {
    const RitzBase *base;
    double exponent;
} RitzPower;

typedef struct {
    double coefficient;
    guint count;
    const RitzPower *factors; /* by rank, none with the exponent 0 */
} RitzTerm;

enum {
    RITZ_MOST_TERMS = 120
};

/* No two of its terms are alike, and none is 0. */
struct RitzSum {
    GArray *terms;
};

typedef struct {
    RitzPool *pool;    /* for the formulas written */
    RitzPool *scratch; /* for the rest */
    GPtrArray *bases, *arrays;
    guint work;
    gboolean failed; /* too much work, or a number out of range: the results mean nothing */
} RitzAlgebra;

RitzAlgebra ritz_algebra_new(RitzPool *pool);
void ritz_algebra_clear(RitzAlgebra *algebra);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RitzAlgebra, ritz_algebra_clear)

/* A whole formula as one term; a sum is then its only base. */
RitzTerm ritz_term_of(RitzAlgebra *algebra, const RitzExpr *expr);
RitzTerm ritz_term_times(RitzAlgebra *algebra, RitzTerm a, RitzTerm b);

typedef enum {
    RITZ_EXPAND_NEEDED, /* brackets round the unknown, and those with just a number before them */
    RITZ_EXPAND_ALL,
} RitzExpansion;

RitzSum *ritz_sum_new(RitzAlgebra *algebra);

/* Adds `term` with its brackets multiplied out. */
void ritz_sum_add(RitzAlgebra *algebra, RitzSum *sum, RitzTerm term, RitzExpansion expansion);

#define RITZ_TERM(sum, index) g_array_index((sum)->terms, RitzTerm, index)

/* The variables of its factors. */
RitzUses ritz_term_uses(RitzTerm term);

/* Whether the two have the same factors. */
gboolean ritz_terms_alike(RitzTerm a, RitzTerm b);

/* Whether `value` is a fraction, to within rounding, with a denominator up to `largest`. */
gboolean ritz_as_fraction(double value, int largest, double *numerator, double *denominator);

/* layout.c: back to formulas. */

const RitzExpr *ritz_term_write(RitzAlgebra *algebra, RitzTerm term);
const RitzExpr *ritz_sum_write(RitzAlgebra *algebra, const RitzSum *sum);

/* Puts the highest derivative first, and otherwise keeps the order. */
void ritz_sum_sort(RitzSum *sum);
