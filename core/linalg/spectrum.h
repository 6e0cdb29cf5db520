/* The lowest eigenpairs of a banded pencil K c = λ M c, none skipped and none repeated: the signs
 * of LDLᵀ of K − σM count the eigenvalues below σ. M is positive, or at least not negative. */
#pragma once

#include "core/linalg/lanczos.h"

/* K − σM for some σ. */
typedef struct {
    RitzFactor *factor;
    double shift;
} RitzShifted;

/* Sorted RitzPair: the `wanted` lowest, or all that there are. Unless it is NULL, `last` receives
 * the factor that found the last of them, for the caller to free. */
GArray *ritz_spectrum_lowest(const RitzPencil *pencil, gsize wanted, RitzShifted *last,
                             GError **error);

/* How far rounding in K may have moved the pair's eigenvalue: λ = cᵀK c, so about ε Σ |kᵢᵢ| cᵢ². */
double ritz_spectrum_rounding(const RitzPencil *pencil, const RitzPair *pair);
