/* Symbolic differentiation. Jumps are passed over: a comparison has the derivative 0. */
#pragma once

#include "core/formula/expr.h"

/* ∂expr/∂variable, the other variables held still. `expr` has no RITZ_OP_DERIVATIVE. */
const RitzExpr *ritz_partial(RitzPool *pool, const RitzExpr *expr, RitzVariable variable);

/* d expr/dx on an interval, where the unknown moves with x. `expr` has no RITZ_VAR_U4. */
const RitzExpr *ritz_total_derivative(RitzPool *pool, const RitzExpr *expr);

/* d expr/dx or d expr/dy in the plane. `expr` has no second derivative of the unknown. */
const RitzExpr *ritz_plane_derivative(RitzPool *pool, const RitzExpr *expr, RitzVariable by);

/* Carries out every RITZ_OP_DERIVATIVE. NULL if the order would pass 4, or 2 in the plane. */
const RitzExpr *ritz_expand_derivatives(RitzPool *pool, const RitzExpr *expr, gboolean plane);

/* An antiderivative by `variable`, or NULL if the table has none: it knows sums, constant factors,
 * polynomials, and powers and elementary functions of a linear argument. */
const RitzExpr *ritz_antiderivative(RitzPool *pool, const RitzExpr *expr, RitzVariable variable);
