/* Two changes that let Newton's method work on an infinite interval, and leave a solution as it is.
 */
#include "core/problem/infinite/survey.h"

#include "core/domain/probe.h"
#include "core/formula/program/program.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Whether no value and no load draws the solution below 0. */
static gboolean stays_positive(const RitzProblem *problem)
{
    for (gsize i = 0; i < problem->form.count; i++) {
        const RitzIntegral *integral = &problem->form.integrals[i];
        const RitzExpr *residual = integral->terms.residual[0];
        if (residual && ritz_probe_extremes(problem->domain, ritz_integral_site(integral),
                                            ritz_clear_slots(problem->pool, RITZ_VAR_U, residual))
                                .greatest > 0)
            return FALSE;
    }
    return problem->essential[0][RITZ_LEFT].value[0] >= 0 &&
           problem->essential[0][RITZ_RIGHT].value[0] >= 0 && problem->support_count == 0;
}

static gboolean is_defined_at(const RitzProblem *problem, const RitzExpr *formula, double y)
{
    const double at[RITZ_VAR_COUNT] = {problem->domain->probe_x[0], [RITZ_VAR_U] = y};
    return !isnan(ritz_evaluate(formula, at));
}

void ritz_extend_below_zero(RitzProblem *problem)
{
    const double little = 1e-9;
    RitzPool *pool = problem->pool;
    const RitzTerms *stated = ritz_form_cells(&problem->form);
    const RitzExpr *source = stated->residual[0];
    if (problem->symbols.slot_count != 2 || problem->goal != RITZ_GOAL_STATIONARY || !source ||
        is_defined_at(problem, source, -little) || !is_defined_at(problem, source, 0) ||
        !stays_positive(problem))
        return;

    const RitzExpr *y = ritz_variable(pool, RITZ_VAR_U), *zero = ritz_number(pool, 0);
    const RitzExpr *above = ritz_node(pool, RITZ_OP_GREATER, y, zero, NULL);
    const RitzExpr *at_zero = ritz_substitute(pool, source, RITZ_VAR_U, zero);
    const RitzExpr *residual[RITZ_MAX_SLOTS] = {ritz_if(pool, above, source, at_zero),
                                                stated->residual[1]};
    RitzTerms extended = ritz_terms_from_residual(pool, &problem->symbols, residual);
    if (stated->density)
        extended.density =
            ritz_if(pool, above, stated->density,
                    ritz_add(pool, ritz_substitute(pool, stated->density, RITZ_VAR_U, zero),
                             ritz_multiply(pool, ritz_number(pool, problem->form.scale),
                                           ritz_multiply(pool, at_zero, y))));
    ritz_problem_replace_cells(problem, pool, extended);
}

static gboolean is_alike_everywhere(const RitzSurvey *survey)
{
    const RitzProblem *problem = survey->problem;
    const RitzExpr *terms[RITZ_MAX_TERMS];
    for (gsize i = ritz_terms_list(ritz_form_cells(&problem->form), terms); i-- > 0;)
        if (terms[i]->uses & RITZ_USES(RITZ_VAR_X))
            return FALSE;
    return isinf(survey->marked[RITZ_LEFT]);
}

void ritz_hold_in_place(RitzProblem *problem, const RitzSurvey *survey)
{
    if (!is_alike_everywhere(survey) || problem->form.linear || !problem->form.symmetric)
        return;
    guint c = 0;
    while (c < problem->symbols.components &&
           survey->limits[RITZ_LEFT][c] == survey->limits[RITZ_RIGHT][c])
        c++;
    const gboolean is_pulse = c == problem->symbols.components;
    if (is_pulse && !problem->guess[0] && problem->goal == RITZ_GOAL_STATIONARY)
        return;

    c = is_pulse ? 0 : c;
    const double x = problem->domain->map.centre;
    const double value =
        is_pulse ? 0 : (survey->limits[RITZ_LEFT][c] + survey->limits[RITZ_RIGHT][c]) / 2;
    RitzSupport *support = problem->supports = ritz_pool_alloc(problem->pool, sizeof *support);
    *support = (RitzSupport){c, {x, 0}, .at = ritz_number(problem->pool, x)};
    support->essential.fixed[is_pulse] = TRUE;
    support->essential.value[is_pulse] = value;
    support->essential.given[is_pulse] = ritz_number(problem->pool, value);
    problem->support_count = 1;
    ritz_warn(problem->warnings, RITZ_WARNING_AMBIGUOUS,
              /* Translators: the condition reads y(0) = 1 or y′(0) = 0. */
              _("A solution that is shifted along the line is a solution too. This is the one "
                "with %s%s(%s) = %s."),
              problem->symbols.unknowns[c], is_pulse ? "′" : "", ritz_number_short(x, 6).text,
              ritz_number_short(value, 6).text);
}
