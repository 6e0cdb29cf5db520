/* The coefficients of a whole trial function as a solution has them, linear or not. */
#pragma once

#include "core/solve/solution.h"

/* The trial function that it was solved with, or NULL. */
const RitzTrial *ritz_solution_trial(const RitzSolution *solution);

/* The index-th of its coefficients that n does not leave out; NULL past the last. */
const RitzCoefficient *ritz_trial_listed(const RitzSolution *solution, gsize index);

/* The unknown of the space that stands for a coefficient, or −1. */
gssize ritz_trial_unknown(const RitzSolution *solution, const RitzCoefficient *coefficient);

/* An unknown of any solution as tables show it: one that stands for a nonlinear coefficient has
 * that one's value. */
double ritz_shown_coefficient(const RitzSolution *solution, gsize mode, gsize index);

/* The value of one of its coefficients; NaN for a linear one that n leaves out. */
double ritz_trial_value(const RitzSolution *solution, gsize mode,
                        const RitzCoefficient *coefficient);

/* A component of the trial function with the values put in, rounded. A mode keeps its scale. */
const RitzExpr *ritz_trial_formula(const RitzSolution *solution, guint component, gsize mode,
                                   int digits, RitzPool *pool);
