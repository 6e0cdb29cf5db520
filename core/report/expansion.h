/* The approximation written out, where that is short enough to read. */
#pragma once

#include "core/solve/heights.h"

/* A coefficient in a formula, rounded to `digits`; 0 if it has no value. */
const RitzExpr *ritz_shown_number(RitzPool *pool, double value, int digits);

/* A component's ψ + Σ cᵢφᵢ in a global basis as a formula built in `pool`, with the coefficients
 * rounded to `digits`. NULL for a piecewise basis, many terms, or a ψ that is no short polynomial.
 */
const RitzExpr *ritz_expansion_formula(const RitzSolution *solution, guint component, gsize mode,
                                       int digits, RitzPool *pool);

/* A component's part of one φᵢ in a global basis; NULL if it has no short formula. */
const RitzExpr *ritz_expansion_function(const RitzSolution *solution, guint component, gsize index,
                                        int digits, RitzPool *pool);

/* ψ alone; NULL if it is no short polynomial. */
const RitzExpr *ritz_expansion_lift(const RitzSolution *solution, guint component, int digits,
                                    RitzPool *pool);

/* The sum for any basis as plain text, "0.7252 φ₁ + 1.026 φ₂ + 0.7252 φ₃", to be freed; NULL for
 * many terms. */
char *ritz_expansion_text(const RitzSolution *solution, guint component, gsize mode, int digits);

/* The name of a coefficient as the user's trial function spells it, or NULL; and its value. That is
 * the solution's, but in a mode whose first term has no coefficient it is relative to that term. */
const char *ritz_coefficient_name(const RitzSolution *solution, gsize index);
double ritz_named_coefficient(const RitzSolution *solution, gsize mode, gsize index);

/* That name as formulas show it, α for alpha; or NULL. It is interned. */
const char *ritz_coefficient_letter(const RitzSolution *solution, gsize index);

/* "φ₃"; and "c₃", or the user's name for just that coefficient. Free them. */
char *ritz_function_symbol(const RitzSolution *solution, gsize index);
char *ritz_coefficient_symbol(const RitzSolution *solution, gsize index);

/* The sentences that say where the continuous spectrum begins, and what that means; NULL if no Ritz
 * value lies in it. Free them. */
char *ritz_continuum_text(const RitzSolution *solution);

/* "ω₂ = 6.283", or "ω₁² = −3.2" if it is not real. Free it. */
char *ritz_eigenvalue_text(const RitzSolution *solution, gsize mode, int digits);
