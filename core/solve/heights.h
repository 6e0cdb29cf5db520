/* How large the parts of a solution are, and so which of its numbers are mere rounding. */
#pragma once

#include "core/solve/solution.h"

/* A part below this share of the largest is rounding. */
#define RITZ_ROUNDING_SHARE 1e-12

/* max |y| of each component and max |φ_index|, roughly, from some points spread over the domain.
 * They tell which digits matter: on a long interval a tiny coefficient of x⁵ is no tiny term. A
 * component that is mere rounding gets the height of the largest, and a piecewise
 * function 1. */
void ritz_solution_heights(const RitzSolution *solution, gsize mode,
                           double heights[RITZ_MAX_COMPONENTS]);
double ritz_function_height(const RitzSolution *solution, gsize index);

/* Whether a component's ψ is other than 0. */
gboolean ritz_is_lifted(const RitzSolution *solution, guint component);

typedef enum {
    RITZ_TIMES_FUNCTIONS, /* coefficients */
    RITZ_OF_FUNCTIONS,    /* loads, which grow with their functions */
} RitzListKind;

/* Of numbers for the first `count` basis functions, sets to 0 those that a hand calculation would.
 */
void ritz_clear_rounding(const RitzSolution *solution, RitzListKind kind, double *values,
                         gsize count);
