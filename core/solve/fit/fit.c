#include "core/solve/fit/fit.h"

#include "core/domain/probe.h"
#include "core/solve/fit/search.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Energies that agree to this share are the same. */
static const double SAME = 1e-11;

double ritz_chart_value(RitzChart chart, double t)
{
    return chart.unit * (chart.keeps_sign ? exp(t) : sinh(t));
}

static double chart_variable(RitzChart chart, double value)
{
    return chart.keeps_sign ? log(value / chart.unit) : asinh(value / chart.unit);
}

double ritz_search_height(const RitzSearch *search, const RitzSolution *member)
{
    static const RitzWarningCode doubts[] = {RITZ_WARNING_UNRESOLVED, RITZ_WARNING_ILL_CONDITIONED};
    for (gsize i = 0; member && i < G_N_ELEMENTS(doubts); i++)
        if (ritz_warnings_have(member->warnings, doubts[i]) &&
            !ritz_warnings_have(search->start->warnings, doubts[i]))
            return NAN;
    const double height = !member ? NAN
                          : member->mode_count > 0
                              ? member->eigenvalues[0]
                              : ritz_sought_sign(member->problem) * member->functional;
    return isfinite(height) ? height : NAN;
}

static RitzSolution *member_at(const RitzSearch *search, const double *t, GError **error)
{
    double values[RITZ_MAX_NONLINEAR];
    memcpy(values, search->start->space->method->values, sizeof values);
    for (gsize i = 0; i < search->count; i++)
        values[search->charts[i].index] = ritz_chart_value(search->charts[i], t[i]);
    return ritz_member_new(search->method, search->n, values, RITZ_MAX_NONLINEAR, search->start,
                           search->cancel, error);
}

static RitzDescentPoint point_of(const RitzSearch *search, const RitzSolution *member)
{
    RitzDescentPoint point = {.value = ritz_search_height(search, member)};
    for (gsize i = 0; member && i < search->count; i++) {
        const RitzChart chart = search->charts[i];
        point.t[i] = chart_variable(chart, member->space->method->values[chart.index]);
        point.value = isfinite(point.t[i]) ? point.value : NAN;
    }
    return point;
}

static void evaluate(gpointer data, RitzDescentPoint *point)
{
    RitzSearch *search = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(RitzSolution) member =
        ritz_cancelled(search->cancel, &error) ? NULL : member_at(search, point->t, &error);
    *point = point_of(search, member);
    if (error) {
        g_clear_error(&search->obstacle);
        search->obstacle = g_steal_pointer(&error);
    }
}

/* Says for which coefficients the error holds. */
static gboolean fail_at(const RitzMethod *method, const double *values, GError *failure,
                        GError **error)
{
    if (failure->code == RITZ_ERROR_INPUT || failure->code == RITZ_ERROR_UNSOLVABLE) {
        g_autofree char *text = ritz_values_text(method->trial, values);
        g_autofree char *reason = failure->message;
        failure->message = g_strdup_printf(_("With %s: %s"), text, reason);
    }
    g_propagate_error(error, failure);
    return ritz_blame(error, "method", "trial");
}

/* Coefficients without a guess start at 1. Where that is not admissible, as in x^k for a beam or in
 * two exponentials that then are the same, the j-th starts at first · ratioʲ. */
static gboolean find_start(RitzSearch *search, GError **error)
{
    static const struct {
        double first, ratio;
    } starts[] = {{1, 1}, {1, 3}, {2, 3}, {0.5, 0.3}, {4, 3}, {0.01, 0.3}};
    const RitzTrial *trial = search->method->trial;
    g_autoptr(GError) failure = NULL;
    for (gsize k = 0; k < G_N_ELEMENTS(starts); k++) {
        double values[RITZ_MAX_NONLINEAR] = {0};
        for (gsize j = 0; j < trial->nonlinear_count; j++)
            values[j] = isnan(trial->nonlinear[j]->guess)
                            ? starts[k].first * pow(starts[k].ratio, (double)j)
                            : trial->nonlinear[j]->guess;
        search->start = ritz_member_new(search->method, search->n, values, RITZ_MAX_NONLINEAR, NULL,
                                        search->cancel, k == 0 ? &failure : NULL);
        if (!isnan(ritz_search_height(search, search->start)))
            return TRUE;
        g_clear_pointer(&search->start, ritz_solution_unref);
    }
    if (ritz_cancelled(search->cancel, error))
        return FALSE;
    if (!failure)
        ritz_fail(&failure, RITZ_ERROR_UNSOLVABLE, _("The energy is not finite."));
    return fail_at(search->method, search->method->values, g_steal_pointer(&failure), error);
}

static gboolean has_name(const RitzExpr *node, gconstpointer name)
{
    return node->op == RITZ_OP_NAMED && g_str_equal(node->name, name);
}

/* With fewer terms than the trial function has, a coefficient may be left out. */
static gboolean is_sought(const RitzSearch *search, gsize index)
{
    const RitzMethod *method = search->method;
    const char *name = method->trial->nonlinear[index]->letter->name;
    if (method->functions.tangent)
        return index < search->n;
    gboolean occurs = FALSE;
    for (guint c = 0; c < method->problem->symbols.components; c++) {
        const RitzTrialFunctions *part = ritz_functions_of(&method->functions, c);
        for (gsize i = 0; i <= search->n; i++)
            occurs |= ritz_any_node(i < search->n ? part->formulas[i] : part->lift, has_name, name);
    }
    return occurs;
}

static double height_beside(const RitzSearch *search, gsize index, double value)
{
    g_autoptr(RitzSolution) member =
        ritz_member_beside(search->start, index, value, search->cancel, NULL);
    return ritz_search_height(search, member);
}

/* A coefficient keeps its sign if it cannot be 0, and the other sign brings nothing. */
static RitzChart chart_of(const RitzSearch *search, gsize index)
{
    const double value = search->start->space->method->values[index];
    const double height = ritz_search_height(search, search->start);
    if (value != 0 && isnan(height_beside(search, index, 0)) &&
        !(fabs(height_beside(search, index, -value) - height) > SAME * fabs(height)))
        return (RitzChart){index, value, TRUE};
    return (RitzChart){index, value != 0 ? fabs(value) : 1, FALSE};
}

static RitzSolution *find_best(RitzSearch *search, GError **error)
{
    const RitzMethod *method = search->method;
    for (gsize j = 0; j < method->trial->nonlinear_count; j++)
        if (is_sought(search, j))
            search->charts[search->count++] = chart_of(search, j);
    const gsize ties = method->functions.tangent ? method->problem->multiplier_count : 0;
    const RitzDescent *descent = &search->descent;
    ritz_descend(&(RitzObjective){evaluate, search, search->count, ties},
                 point_of(search, search->start), &search->descent);
    if (ritz_cancelled(search->cancel, error))
        return NULL;

    /* A function such as sin ax may meet the conditions at the start, and nowhere near it. */
    if (descent->end == RITZ_DESCENT_BLOCKED && descent->steps == 0 && search->obstacle) {
        g_propagate_error(error, g_steal_pointer(&search->obstacle));
        return NULL;
    }
    g_autoptr(RitzSolution) best = ritz_search_check_end(search, error)
                                       ? member_at(search, descent->path[descent->steps].t, error)
                                       : NULL;
    if (best)
        ritz_search_record(search, best);
    return best && !ritz_cancelled(search->cancel, error) ? g_steal_pointer(&best) : NULL;
}

RitzSolution *ritz_solve_fit(const RitzMethod *method, gsize n, GCancellable *cancel,
                             GError **error)
{
    g_return_val_if_fail(ritz_method_is_nonlinear(method), NULL);
    const RitzProblem *problem = method->problem;
    if (problem->goal != RITZ_GOAL_MODES && !ritz_form_cells(&problem->form)->density) {
        ritz_fail(error, RITZ_ERROR_INPUT,
                  _("The trial function is not linear in “%s”, so it needs an energy to minimise, "
                    "and this equation has none. State the problem as a functional, or make “%s” a "
                    "parameter."),
                  method->trial->nonlinear[0]->name, method->trial->nonlinear[0]->name);
        ritz_blame(error, "method", "trial");
        return NULL;
    }
    g_autofree RitzSearch *search = g_new(RitzSearch, 1);
    *search = (RitzSearch){method, n, .cancel = cancel};
    RitzSolution *best = ritz_problem_check_unique(problem, error) && find_start(search, error)
                             ? find_best(search, error)
                             : NULL;
    g_clear_pointer(&search->start, ritz_solution_unref);
    g_clear_error(&search->obstacle);
    return best;
}
