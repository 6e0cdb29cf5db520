/* The best function of a nonlinear trial function's family, once the nonlinear coefficients are
 * given. It is an ordinary solution, whose space's method has their values. */
#pragma once

#include "core/solve/solution.h"

/* Where no coefficient is linear, the first n are moved onto the constraints, except the one at the
 * index `held`; pass RITZ_MAX_NONLINEAR for none. `near` may be NULL. */
RitzSolution *ritz_member_new(const RitzMethod *method, gsize n, const double *values, gsize held,
                              const RitzSolution *near, GCancellable *cancel, GError **error);

/* The member with one coefficient of a solution set to another value. */
RitzSolution *ritz_member_beside(const RitzSolution *solution, gsize index, double value,
                                 GCancellable *cancel, GError **error);

/* J, or the lowest eigenvalue as the problem names it. */
double ritz_member_energy(const RitzSolution *member);
