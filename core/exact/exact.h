/* A solution worked out in fractions and letters. It is derived from the problem's formulas, never
 * guessed from decimals, and has been checked against the numerical solution. Immutable. */
#pragma once

#include "core/solve/solution.h"

enum {
    RITZ_MAX_EXACT_UNKNOWNS = 25
};

/* A linear constraint, whose integral is at_zero + Σ slopes[i] cᵢ. */
typedef struct {
    const RitzExpr *at_zero, **slopes;
    const RitzExpr *multiplier;
} RitzExactConstraint;

/* Each formula is reduced and factored as a book would print it, and has a numerical value. An
 * integer too long for a double is a RITZ_OP_NAMED whose name is its digits. What does not apply is
 * NULL. */
typedef struct {
    RitzPool *pool; /* owns the formulas, which may build on the problem's and the method's */
    gsize size;     /* the number of unknowns */

    /* Each component's ψ, and its part of each φᵢ; in pieces for elements. */
    const RitzExpr *lift[RITZ_MAX_COMPONENTS], **functions[RITZ_MAX_COMPONENTS];

    /* The quantities of RitzSystem and RitzSolution, with their conventions. Matrices go by rows.
     */
    const RitzExpr **matrix, **mass, **load;
    const RitzExpr **coefficients;
    const RitzExpr *solution[RITZ_MAX_COMPONENTS];   /* NULL if it alone is too long */
    const RitzExpr *functional, *functional_at_zero; /* J at the solution, and at c = 0 */

    RitzExactConstraint constraints[RITZ_MAX_CONSTRAINTS];
    const RitzExpr **free_load; /* `load` without what their multipliers add to it */

    const RitzExpr *determinant; /* of K − λM, in the user's eigenvalue */
    const RitzExpr *
        *eigenvalues; /* the user's, one for each mode; NULL unless all have a closed form */
} RitzExact;

typedef enum {
    RITZ_PARAMETERS_AS_LETTERS,
    RITZ_PARAMETERS_AS_VALUES,
} RitzParameterStyle;

/* Fails with RITZ_ERROR_UNSOLVABLE, and a sentence for the user that says why, if there is no
 * closed form, if it would be too large, or if it disagrees with the solution. Any thread may call
 * it. */
RitzExact *ritz_exact_new(const RitzSolution *solution, RitzParameterStyle style,
                          GCancellable *cancel, GError **error);

typedef enum {
    RITZ_EXACT_FOUND,
    RITZ_EXACT_NOT_ATTEMPTED, /* the problem is nonlinear, say, or the basis has no formulas */
    RITZ_EXACT_NO_CLOSED_FORM,
    RITZ_EXACT_TOO_LARGE,
    RITZ_EXACT_DISAGREES,
    RITZ_EXACT_CANCELLED,
} RitzExactVerdict;

/* The same, and which of these it was. */
RitzExact *ritz_exact_try(const RitzSolution *solution, RitzParameterStyle style,
                          RitzExactVerdict *verdict, GCancellable *cancel, GError **error);
void ritz_exact_free(RitzExact *exact);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzExact, ritz_exact_free)

/* What one element of a piecewise basis on an interval adds to the matrix. */
typedef struct {
    const RitzExpr *from, *to;
    gsize width;             /* the number of its functions */
    const gssize *unknowns;  /* theirs; those outside 0 … size − 1 are fixed */
    const RitzExpr **matrix; /* width × width, by rows */
} RitzExactElement;

/* NULL if the basis has no elements on an interval, or there is no such element. */
const RitzExactElement *ritz_exact_element(const RitzExact *exact, gsize element);
