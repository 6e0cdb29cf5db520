/* Conditions that hold a plate at a point. */
#include "core/problem/conditions/conditions.h"

#include "core/domain/region.h"
#include "core/formula/algebra/calculus.h"
#include "core/formula/program/program.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Against their size, two places or two values that differ by rounding alone. */
static const double SAME = 1e-11;

/* The value that a linear condition gives its point; NULL if it says anything else. */
static const RitzExpr *solve_for_value(RitzPool *pool, const RitzPlaced *placed)
{
    const RitzVariable slot = placed->point->variable;
    if (!placed->equation || ritz_is_derivative(slot) || placed->side || placed->elsewhere)
        return NULL;
    const RitzExpr *const *sides = placed->equation->args;
    const RitzExpr *expr = ritz_subtract(pool, sides[0], sides[1]);
    expr = ritz_replace(pool, expr, placed->point, ritz_variable(pool, RITZ_VAR_K));
    if (expr->uses != RITZ_USES(RITZ_VAR_K) || ritz_find(expr, RITZ_OP_DERIVATIVE))
        return NULL;
    const RitzExpr *factor = ritz_partial(pool, expr, RITZ_VAR_K);
    const RitzExpr *rest = ritz_substitute(pool, expr, RITZ_VAR_K, ritz_number(pool, 0));
    const RitzExpr *value = ritz_divide(pool, ritz_negate(pool, rest), factor);
    return !factor->uses && !value->uses && isfinite(value->value) ? value : NULL;
}

static gboolean lies_on(const RitzDomain *domain, const RitzArc *side, RitzPoint point)
{
    const double slack = SAME * domain->length, t = ritz_conic_parameter(side->conic, point);
    return fabs(ritz_conic_depth(side->conic, point)) <= slack &&
           (side->conic->curved || (t >= side->from - slack && t <= side->to + slack));
}

/* Whether a fixed side, or an earlier support, gives the point another value. */
static gboolean contradicts(const RitzProblem *problem, const RitzSupport *support)
{
    const RitzDomain *domain = problem->domain;
    const double point[RITZ_VAR_COUNT] = {support->point.x, support->point.y};
    for (gsize i = 0; i < domain->part_count; i++) {
        const RitzEssential *side = &problem->essential[support->component][i];
        const double value = side->value[0] != 0 ? ritz_evaluate(side->given[0], point) : 0;
        if (side->fixed[0] &&
            lies_on(domain, &ritz_domain_region(domain)->sides[i], support->point) &&
            fabs(value - support->essential.value[0]) > SAME * side->value[0])
            return TRUE;
    }
    for (const RitzSupport *at = problem->supports; at < problem->supports + problem->support_count;
         at++)
        if (at->component == support->component && ritz_same_place(at->point.x, support->point.x) &&
            ritz_same_place(at->point.y, support->point.y) &&
            at->essential.value[0] != support->essential.value[0])
            return TRUE;
    return FALSE;
}

static gboolean add_support(RitzDraft *draft, const RitzPlaced *placed, GError **error)
{
    RitzProblem *problem = draft->problem;
    const RitzExpr *const *at = placed->point->args;
    const RitzPoint point = {at[0]->value, at[1]->value};
    const guint component = ritz_slot_component(placed->point->variable);
    const RitzExpr *value = solve_for_value(draft->pool, placed);
    if (draft->symbols->orders[component] < 2)
        return ritz_clause_fail(error, placed->clause, "%s",
                                ritz_in_letters_of(draft->symbols, component,
                                                   _("A single point can hold only a plate. Fix u "
                                                     "along a side, as in “u = 0 on x = 0”.")));
    if (!value)
        return ritz_clause_fail(
            error, placed->clause, "%s",
            ritz_in_letters_of(draft->symbols, component,
                               _("A support gives the value at one point, as in u(0, 0) = 0.")));
    if (!draft->domain->kind->contains(draft->domain, point))
        return ritz_clause_fail(error, placed->clause, _("The point %s lies outside the region."),
                                ritz_point_text(point).text);
    const RitzSupport support = {component,
                                 point,
                                 at[0],
                                 at[1],
                                 {.fixed = {TRUE}, .value = {value->value}, .given = {value}}};
    if (contradicts(problem, &support))
        return ritz_clause_fail(error, placed->clause, _("No function can meet this condition."));
    problem->supports[problem->support_count++] = support;
    return TRUE;
}

gboolean ritz_draft_point_supports(RitzDraft *draft, GError **error)
{
    draft->problem->supports =
        ritz_pool_alloc(draft->pool, draft->placed->len * sizeof(RitzSupport));
    for (guint i = 0; i < draft->placed->len; i++) {
        const RitzPlaced *placed = &g_array_index(draft->placed, RitzPlaced, i);
        if (placed->point && !add_support(draft, placed, error))
            return FALSE;
    }
    return TRUE;
}
