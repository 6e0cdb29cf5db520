/* The two ways in which a symmetric band becomes LDLᵀ. Only factor.c needs them. */
#pragma once

#include "core/solve/factor.h"

/* Factors all but the last `kept` columns in place, and leaves in those the Schur complement;
 * `kept` is 0 or the bandwidth. Adds to the factor's `singular` and `negatives`. FALSE if
 * cancelled. */
gboolean ritz_eliminate(const RitzBand *band, gsize kept, RitzFactor *factor, GCancellable *cancel);

/* Whether the band is long and narrow enough to be eliminated from both ends at once. */
gboolean ritz_halves_suit(const RitzBand *band);

/* Does that, partly in place, and sets the factor's `halves`. */
gboolean ritz_halves_factor(const RitzBand *band, RitzFactor *factor, GCancellable *cancel,
                            GError **error);
void ritz_halves_solve(const RitzHalves *halves, double *x);
void ritz_halves_free(RitzHalves *halves);
