/* What can be known of a problem on an interval before it is solved. */
#pragma once

#include "core/quadrature/panels.h"
#include "core/space/line/line.h"

typedef struct {
    /* Each is by component. A function that meets the essential conditions with zeros, and is about
     * 1 in size. */
    const RitzExpr *bump[RITZ_MAX_COMPONENTS];
    /* Where Newton's method begins: the guess; else ψ, with as much of the bump as it takes to be
     * inside the integrand's domain. NULL for a linear problem. */
    const RitzExpr *start[RITZ_MAX_COMPONENTS];
    RitzData data;
    RitzPanels panels;
} RitzAnalysis;

/* ψ of a component as a formula in x, with numbers for its coefficients. */
const RitzExpr *ritz_mapped_lift(const RitzMesh *mesh, const RitzProblem *problem, guint component,
                                 RitzPool *pool);

/* Builds its formulas in `pool`. `mesh` may be NULL. Fails where the problem is undefined or an
 * integral diverges. */
gboolean ritz_analyse(const RitzProblem *problem, const RitzMesh *mesh, RitzPool *pool,
                      RitzAnalysis *analysis, GError **error);
void ritz_analysis_clear(RitzAnalysis *analysis);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RitzAnalysis, ritz_analysis_clear)
