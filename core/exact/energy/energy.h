/* The energy of a nonlinear trial function as a formula in its coefficients, and its best point as
 * far as that has a closed form. All of it has been checked against the numerical solution. */
#pragma once

#include "core/exact/exact.h"

enum {
    RITZ_MOST_LETTERS = 4 /* coefficients */
};

typedef struct {
    const RitzCoefficient *coefficient;
    const RitzExpr *letter;
    const RitzExpr *slope; /* ∂energy/∂letter, or NULL */
    const RitzExpr *best;  /* or NULL */
} RitzEnergyLetter;

/* What does not apply, or has no closed form, is NULL. */
typedef struct {
    const RitzExpr *energy;                      /* J, or the eigenvalue as the problem names it */
    const RitzExpr *above, *below;               /* a(u, u) and m(u, u) of a Rayleigh quotient */
    RitzEnergyLetter letters[RITZ_MOST_LETTERS]; /* those that it depends on */
    gsize count;
    const RitzExpr *best;
} RitzExactEnergy;

/* For a solution that has a `fit`. The formulas are built in `pool`. */
RitzExactEnergy ritz_exact_energy(const RitzSolution *solution, RitzParameterStyle style,
                                  RitzPool *pool, GCancellable *cancel);
