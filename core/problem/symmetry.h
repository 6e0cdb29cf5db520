/* What the Jacobian of a weak form on an interval is like. These are judged by samples, since
 * terms such as (x²)′ − 2x cancel in value and not in shape. */
#pragma once

#include "core/problem/problem.h"

/* `at` is the point of point terms, or NULL for an integrand. */
gboolean ritz_terms_symmetric(const RitzProblem *problem, const RitzTerms *terms, const double *at);
