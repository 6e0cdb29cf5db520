/* Eigenpairs of K c = λ M c near a shift, by Lanczos's method on (K − σM)⁻¹M. */
#pragma once

#include "core/linalg/factor.h"

typedef struct {
    double value;
    double *vector; /* cᵀM c = 1 */
} RitzPair;

/* An empty array of RitzPair that owns the vectors. */
GArray *ritz_pairs_new(void);

typedef struct {
    const RitzBand *stiffness, *mass;
    GCancellable *cancel;
    gboolean doubles; /* double eigenvalues are likely, as in the plane */
    double guess;     /* a shift that is likely to lie below the spectrum, and near it; or 0 */
    double growth;    /* the k-th eigenvalue grows as this power of k */
} RitzPencil;

/* Looks for `wanted` more pairs, nearest the shift first, that are orthogonal to `pairs`; and adds
 * those that converge, keeping the array sorted. `factor` is that of K − σM. `exhausted` tells
 * that there are none left to find. One run finds one copy of a multiple eigenvalue, or two if the
 * pencil has `doubles`. */
gboolean ritz_lanczos(const RitzPencil *pencil, const RitzFactor *factor, double shift,
                      gsize wanted, GArray *pairs, gboolean *exhausted, GError **error);
