#pragma once

#include "core/assembly/assemble.h"
#include "core/solve/solution.h"

/* The lowest eigenvalues of K c = λ M c, `wanted` of them if there are as many. The forms are
 * linear, symmetric and homogeneous, with the densities ½a(y, y) and ½m(y, y). Fills the solution's
 * eigenvalues, warnings, and coefficients with m(y, y) = 1 and the first lobe positive.
 * `near` is the solution in another space, or NULL. */
gboolean ritz_solve_modes(const RitzDiscrete *discrete, const RitzForm *stiffness,
                          const RitzForm *mass, gsize wanted, const RitzSolution *near,
                          RitzSolution *solution, GError **error);
