#pragma once

#include "core/solve/solution.h"

/* A solution on an interval that is good to rounding where that can be had: elements of degree 10,
 * halved wherever their last terms have not died out. `accuracy` receives how far it may be off in
 * the max norm, as halving them all shows. An eigenproblem gets at least four modes. */
RitzSolution *ritz_line_reference(const RitzProblem *problem, double *accuracy,
                                  GCancellable *cancel, GError **error);

/* Whether the lowest eigenvalue is multiple, so that there is no one first mode to measure by. */
gboolean ritz_first_mode_multiple(const RitzSolution *solution);
