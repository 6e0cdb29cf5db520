/* Where Newton's method begins in the plane. It takes the nearest function that meets the essential
 * conditions, so the formulas here need not meet them: from 0 it gets a smooth filling of the
 * boundary values. */
#include "core/space/plane/plane.h"

#include "core/domain/probe.h"

/* 1 in the middle of the box, and 0 on its edges. */
static const RitzExpr *bump_of(const RitzDomain *domain, RitzPool *pool)
{
    const double box[2][2] = {{domain->low.x, domain->high.x}, {domain->low.y, domain->high.y}};
    const RitzExpr *bump = ritz_number(pool, 1);
    for (guint axis = 0; axis < RITZ_MAX_DIMENSION; axis++) {
        const RitzExpr *at = ritz_variable(pool, RITZ_VAR_X + axis);
        const RitzExpr *half = ritz_number(pool, (box[axis][1] - box[axis][0]) / 2);
        const RitzExpr *rise = ritz_subtract(pool, at, ritz_number(pool, box[axis][0]));
        const RitzExpr *fall = ritz_subtract(pool, ritz_number(pool, box[axis][1]), at);
        bump = ritz_multiply(
            pool, bump,
            ritz_multiply(pool, ritz_divide(pool, rise, half), ritz_divide(pool, fall, half)));
    }
    return bump;
}

static gboolean is_defined_along(const RitzProblem *problem, const RitzExpr *const *functions,
                                 RitzPool *pool)
{
    const RitzTerms *terms = ritz_form_cells(&problem->form);
    const RitzExpr *formulas[RITZ_MAX_SLOTS + 1];
    gsize count = 0;
    for (guint k = 0; k <= problem->symbols.slot_count; k++) {
        const RitzExpr *term = k ? terms->residual[k - 1] : terms->density;
        if (term)
            formulas[count++] = ritz_along(pool, term, functions);
    }
    g_auto(RitzProbe) probe = ritz_probe(problem->domain, RITZ_ANYWHERE, formulas, count);
    for (gsize i = 0; i < count * probe.count; i++)
        if (!isfinite(probe.values[i % count][i / count]))
            return FALSE;
    return TRUE;
}

void ritz_plane_start(const RitzProblem *problem, RitzIntegration *integration)
{
    /* Without boundary values the integrand may be undefined at 0. The last is for the message. */
    static const double heights[] = {0, 0.5, -0.5, 0.03, -0.03, 4, -4, 0};
    RitzPool *pool = integration->pool;
    const RitzExpr *bump = bump_of(problem->domain, pool);
    for (guint c = 0; c < problem->symbols.components; c++)
        integration->bump[c] = bump;
    for (gsize i = 0; !problem->guess[0] && i < G_N_ELEMENTS(heights); i++) {
        for (guint c = 0; c < problem->symbols.components; c++)
            integration->start[c] = ritz_multiply(pool, ritz_number(pool, heights[i]), bump);
        if (problem->trace.size > 0 || is_defined_along(problem, integration->start, pool))
            break;
    }
}
