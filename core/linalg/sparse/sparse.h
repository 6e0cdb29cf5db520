/* The factors of a matrix with a pattern. Only factor.c needs them. A solve that finds no memory
 * for its workspace leaves NaN. */
#pragma once

#include "core/linalg/factor.h"

/* Takes the matrix, and sets the factor's `cholesky`, `singular` and `negatives`. */
gboolean ritz_cholesky_factor(RitzBand *band, RitzFactor *factor, GCancellable *cancel,
                              GError **error);
void ritz_cholesky_solve(const RitzCholesky *cholesky, double *x);
void ritz_cholesky_free(RitzCholesky *cholesky);

/* Sets the factor's `sparse_lu` and `singular`. */
gboolean ritz_sparse_lu_factor(const RitzBand *band, gboolean transposed, RitzFactor *factor,
                               GCancellable *cancel, GError **error);
void ritz_sparse_lu_solve(const RitzFactor *factor, double *x);
void ritz_sparse_lu_free(gpointer sparse_lu);
