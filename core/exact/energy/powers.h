/* The integrals that lead to Euler's Γ: of sums of terms c xᵖ exp(−r x^q) and c xᵖ (a + b x^q)ˢ,
 * from 0 to ∞ or to the zero of that bracket. All their constants may be letters. */
#pragma once

#include "core/formula/expr.h"

/* Of a formula in x from 0 to `end`, which is NULL for ∞. The result is not reduced. NULL if the
 * formula is not of this kind.
 *
 * Each Γ is written as a multiple of one in `gammas`, whose argument differs by a whole number, so
 * that they cancel in a quotient. That is an array of RitzGamma, and grows as needed. */
const RitzExpr *ritz_integrate_powers(RitzPool *pool, const RitzExpr *integrand,
                                      const RitzExpr *end, GArray *gammas);

typedef struct {
    const RitzExpr *argument;
    const RitzExpr *letter; /* that stands for Γ(argument) */
} RitzGamma;
