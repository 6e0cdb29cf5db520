/* Factorisations: GSL's of a narrow band and SuiteSparse's of a wide one, with the checks that they
 * leave to their caller. Each can be cancelled, and adds to the progress.
 *
 * A = LDLᵀ is a congruence, so by Sylvester's law of inertia A has as many negative eigenvalues as
 * D has negative pivots. */
#pragma once

#include "core/base/error.h"
#include "core/linalg/band.h"

typedef struct RitzTwisted RitzTwisted;
typedef struct RitzCholesky RitzCholesky;

typedef struct {
    gboolean singular; /* a pivot is 0 or not finite: it cannot solve */
    gsize negatives;   /* after LDLᵀ: the negative pivots, and so the negative eigenvalues */

    gsize size, bandwidth;
    double *entries;
    unsigned int *pivots; /* NULL after LDLᵀ */
    RitzTwisted *twisted; /* of a long band that was factored from both ends; else NULL */

    /* Of a matrix with a pattern, one of these takes the place of the entries. */
    RitzCholesky *cholesky;
    gpointer sparse_lu;
} RitzFactor;

/* LDLᵀ of a symmetric matrix, which it takes. It does not pivot, so it solves to full accuracy only
 * if the matrix is definite. */
RitzFactor *ritz_factor_ldlt(RitzBand *band, GCancellable *cancel, GError **error);

/* The same for A + factor · B, which it leaves as they are. */
RitzFactor *ritz_factor_ldlt_sum(const RitzBand *a, double factor, const RitzBand *b,
                                 GCancellable *cancel, GError **error);

/* LU with pivoting, of any matrix or of its transpose. */
RitzFactor *ritz_factor_lu(const RitzBand *band, gboolean transposed, GCancellable *cancel,
                           GError **error);

void ritz_factor_free(RitzFactor *factor);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzFactor, ritz_factor_free)

/* After LDLᵀ: whether all pivots have one sign. */
gboolean ritz_factor_definite(const RitzFactor *factor);

/* x ← A⁻¹x. The factor must not be singular. */
void ritz_factor_solve(const RitzFactor *factor, double *x);
