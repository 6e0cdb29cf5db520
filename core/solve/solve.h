/* Solving on an interval. The answer depends on the arguments alone, never on earlier solves. */
#pragma once

#include "core/solve/system.h"

/* The largest n within the limits, and within the user's list of trial functions. */
gsize ritz_line_largest_n(const RitzMethod *method, RitzBasis basis);

RitzSolution *ritz_line_solve(const RitzMethod *method, RitzBasis basis, gsize n,
                              GCancellable *cancel, GError **error);

/* The same in a piecewise basis on any mesh, which it takes, and with `modes` modes of an
 * eigenproblem. Newton's method begins at `near` unless that is NULL. */
RitzSolution *ritz_line_solve_on(const RitzProblem *problem, RitzBasis basis, RitzMesh mesh,
                                 gsize modes, const RitzSolution *near, GCancellable *cancel,
                                 GError **error);

RitzSystem *ritz_line_system(const RitzSolution *solution, GCancellable *cancel, GError **error);
