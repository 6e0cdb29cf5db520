/* A trial function that is not linear in its coefficients. The linear ones are solved for at each
 * value of the others, which leaves the energy a function of those few. */
#pragma once

#include "core/solve/solution.h"

RitzSolution *ritz_solve_fit(const RitzMethod *method, gsize n, GCancellable *cancel,
                             GError **error);
