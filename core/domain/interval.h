/* The interval as a domain: ritz_interval_kind. */
#pragma once

#include "core/domain/domain.h"

/* Whether the formula, as a function of x, jumps between `from` and `to`. */
gboolean ritz_jumps_between(const RitzExpr *expr, double from, double to);

/* The value of a formula in x; at ±∞, as far out as it can be evaluated. */
double ritz_value_or_limit(const RitzExpr *formula, double x);

/* For an infinite interval that is being built, once its problem is known. Fails if its scale is
 * beyond the numbers' range or precision. */
gboolean ritz_interval_fit(RitzDomain *domain, RitzMapping map, const double shown[2],
                           const double horizon[2], GError **error);
