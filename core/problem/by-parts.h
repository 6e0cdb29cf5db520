/* From a differential equation to Galerkin's weak form: it is multiplied by v, and derivatives are
 * moved over to v until u and v have equally many. In a system, each equation is multiplied by the
 * v of one component. */
#pragma once

#include "core/problem/draft.h"

/* Fills in what multiplies each slot of the component's v, for the equation `expr` = 0. `expanded`
 * is the same with its derivatives carried out. FALSE if it has no weak form. */
gboolean ritz_by_parts(RitzDraft *draft, guint component, const RitzExpr *expr,
                       const RitzExpr *expanded, const RitzExpr *residual[RITZ_MAX_SLOTS]);

/* Makes the residuals of a system symmetric, if factors and one more integration by parts can. */
void ritz_make_system_symmetric(RitzDraft *draft, const RitzExpr *residual[RITZ_MAX_SLOTS]);
