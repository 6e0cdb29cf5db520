#include "core/space/trial/check.h"

#include "core/base/vector.h"
#include "core/domain/interval.h"
#include "core/domain/probe.h"
#include "core/formula/algebra/tidy.h"
#include "core/formula/print.h"
#include "core/formula/program/program.h"
#include "core/problem/conditions/admissible.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A function is independent of others if more than this share of it is orthogonal to them. */
static const double INDEPENDENT = 1e-13;

static double miss_of(const RitzDomain *domain, const RitzDemand *demand, const RitzExpr *function,
                      gboolean homogeneous)
{
    const double slack = RITZ_TRIAL_SLACK * ritz_probe_size(domain, RITZ_ANYWHERE, function);
    return ritz_demand_miss(domain, demand,
                            &(RitzCandidate){function, homogeneous, slack, domain->length});
}

/* y(0) = 1, y(1) − y(0) = 0 or u_n = 0. Free it. */
static char *demand_text(const RitzProblem *problem, guint component, const RitzDemand *demand)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const guint k = demand->derivative;
    const int joined = demand->essential->joined;
    const RitzVariable slot = demand->side && k > 0 ? (RitzVariable)(RITZ_VAR_UN + component)
                                                    : ritz_slot_for(ritz_slot(k, 0), component);
    const RitzExpr *left =
        demand->side ? ritz_variable(pool, slot) : ritz_point(pool, slot, demand->at);
    if (joined)
        left = (joined > 0 ? ritz_subtract : ritz_add)(
            pool, left, ritz_point(pool, slot, problem->domain->parts[RITZ_LEFT].at));
    const RitzExpr *right = joined ? ritz_number(pool, 0) : demand->essential->given[k];
    return ritz_print(ritz_equal(pool, left, right), &problem->symbols);
}

/* The middle of a straight side, and some point of a curved one. */
static RitzPointText middle_of(const RitzPart *side)
{
    const RitzPoint *points = side->site.points, last = points[side->site.count - 1];
    if (side->normal[0]->uses || side->normal[1]->uses)
        return ritz_point_text(points[side->site.count / 2]);
    return ritz_point_text((RitzPoint){(points[0].x + last.x) / 2, (points[0].y + last.y) / 2});
}

/* Names the condition, if some choice of the coefficients would break it. */
static gboolean check_demand(const RitzProblem *problem, const RitzTrialFunctions *part,
                             guint component, const RitzDemand *demand, GError **error)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzExpr *lift = part->lift ? part->lift : ritz_number(pool, 0);
    const double missed = miss_of(problem->domain, demand, lift, FALSE);
    const RitzExpr *found =
        ritz_number(pool, missed == 0 ? demand->essential->value[demand->derivative]
                                      : miss_of(problem->domain, demand, lift, TRUE));
    gboolean is_met = missed == 0;
    for (gsize i = 0; i < part->count && !part->tangent; i++) {
        const double value = miss_of(problem->domain, demand, part->formulas[i], TRUE);
        const RitzExpr *name =
            part->names[i] ? ritz_named(pool, part->names[i], 1) : ritz_number(pool, 1);
        found = ritz_add(pool, found, ritz_multiply(pool, ritz_number(pool, value), name));
        is_met &= value == 0;
    }
    if (is_met)
        return TRUE;
    g_autofree char *condition = demand_text(problem, component, demand);
    if (demand->side)
        return ritz_fail(error, RITZ_ERROR_INPUT,
                         _("The trial function misses the condition %s on the side through %s. It "
                           "must meet that condition whatever its coefficients are."),
                         condition, middle_of(demand->side).text);
    g_autofree char *value = ritz_print(ritz_tidy(pool, found), &problem->symbols);
    return ritz_fail(
        error, RITZ_ERROR_INPUT,
        _("The trial function misses the condition %s: it gives %s there. It must meet "
          "that condition whatever its coefficients are."),
        condition, value);
}

gboolean ritz_check_trial(const RitzProblem *problem, const RitzTrialFunctions *functions,
                          GError **error)
{
    g_return_val_if_fail(functions->names, FALSE);
    for (guint c = 0; c < problem->symbols.components; c++) {
        const RitzTrialFunctions *part = ritz_functions_of(functions, c);
        if (part->lift && !ritz_problem_is_smooth(problem, c, part->lift))
            return ritz_fail(
                error, RITZ_ERROR_INPUT,
                _("The trial function must be continuous, and for a beam so must its slope."));
        g_autoptr(GArray) demands = ritz_problem_demands(problem, c);
        for (guint i = 0; i < demands->len; i++)
            if (!check_demand(problem, part, c, &g_array_index(demands, RitzDemand, i), error))
                return FALSE;
    }
    return TRUE;
}

/* The functions at some points: a row for each, with its parts one after the other. */
typedef struct {
    const RitzProblem *problem;
    const RitzTrialFunctions *functions;
    RitzPool *pool;
    guint parts;
    gsize points;
    const double *x, *y;
    double *rows;
} Table;

static const RitzExpr *part_of(const Table *table, gsize index, guint component)
{
    return ritz_trial_function(ritz_functions_of(table->functions, component), index, table->pool);
}

/* Its first part that is not 0. Free it. */
static char *function_text(const Table *table, gsize index)
{
    guint c = 0;
    while (c + 1 < table->parts && ritz_is_zero(part_of(table, index, c)))
        c++;
    return ritz_print(part_of(table, index, c), table->functions->symbols);
}

/* Fills in a row, and says whether the function is finite and smooth enough. */
static gboolean tabulate(const Table *table, gsize index)
{
    const RitzProblem *problem = table->problem;
    const RitzDomain *domain = problem->domain;
    const gboolean is_factor = problem->symbols.dimension > 1 && !table->functions->planar;
    const gsize length = table->parts * table->points;
    for (guint c = 0; c < problem->symbols.components; c++) {
        const RitzExpr *part = part_of(table, index, c);
        for (guint d = 0; is_factor && d < problem->symbols.orders[c]; d++)
            if (ritz_jumps_between(ritz_slot_of(table->pool, ritz_slot(d, 0), part), domain->low.x,
                                   domain->high.x))
                return FALSE;
        if (!is_factor && !ritz_problem_is_smooth(problem, c, part))
            return FALSE;
        g_autoptr(RitzProgram) program = ritz_program_new(&part, 1);
        ritz_program_run(
            program, (const double *[RITZ_VAR_COUNT]){table->x, table->y}, table->points,
            (double *[]){table->rows + index * length + c % table->parts * table->points});
    }
    return isfinite(ritz_largest(table->rows + index * length, length));
}

/* Makes the row orthogonal to those above it, and returns how much of it was left. */
static double orthonormalise(double *rows, gsize index, gsize count)
{
    double *row = rows + index * count;
    const double before = sqrt(ritz_dot(row, row, count));
    for (gsize j = 0; j < 2 * index; j++) {
        const double *above = rows + j % index * count;
        ritz_add_scaled(row, -ritz_dot(row, above, count), above, count);
    }
    const double after = sqrt(ritz_dot(row, row, count));
    ritz_scale(row, 1 / after, count);
    return after / before;
}

static gboolean check_sides(const Table *table, gsize index, GError **error)
{
    const RitzProblem *problem = table->problem;
    for (guint c = 0; c < problem->symbols.components; c++) {
        g_autoptr(GArray) demands = ritz_problem_demands(problem, c);
        for (guint i = 0; i < demands->len; i++) {
            const RitzDemand *demand = &g_array_index(demands, RitzDemand, i);
            if (miss_of(problem->domain, demand, part_of(table, index, c), TRUE) == 0)
                continue;
            g_autofree char *text = function_text(table, index);
            return ritz_fail(error, RITZ_ERROR_INPUT,
                             demand->derivative > 0
                                 ? _("Trial function %u, %s, has a slope across the side through "
                                     "%s. Where the slope is fixed, it must be 0.")
                                 : _("Trial function %u, %s, is not 0 on the side through %s. On a "
                                     "fixed side it must be; the boundary values are added for "
                                     "you."),
                             (guint)index + 1, text, middle_of(demand->side).text);
        }
    }
    return TRUE;
}

/* The rows before this one are orthonormal by now. */
static gboolean check_function(const Table *table, gsize index, GError **error)
{
    const RitzTrialFunctions *functions = table->functions;
    const gboolean smooth = tabulate(table, index);
    if (smooth && functions->planar && !functions->names && !check_sides(table, index, error))
        return FALSE;
    if (smooth && orthonormalise(table->rows, index, table->parts * table->points) > INDEPENDENT)
        return TRUE;

    g_autofree char *text = function_text(table, index);
    return ritz_fail(error, RITZ_ERROR_INPUT,
                     smooth
                         ? _("Trial function %u, %s, is zero or, to within rounding, a "
                             "combination of those before it. The functions must be independent.")
                     : functions->planar
                         ? _("Trial function %u, %s, must be defined in the whole region, and be "
                             "one formula without pieces.")
                         : _("Trial function %u, %s, must be defined and continuous on the whole "
                             "interval, and for a beam so must its slope."),
                     (guint)index + 1, text);
}

gboolean ritz_check_functions(const RitzProblem *problem, const RitzTrialFunctions *functions,
                              gsize n, GError **error)
{
    const RitzDomain *domain = problem->domain;
    g_autoptr(RitzPool) pool = ritz_pool_new();
    Table table = {problem,
                   functions,
                   pool,
                   functions->parts ? problem->symbols.components : 1,
                   RITZ_PROBES,
                   domain->probe_x,
                   domain->probe_y,
                   NULL};

    /* Polynomials of high degree can be told apart only on points that crowd towards the ends. */
    const double width = domain->high.x - domain->low.x;
    g_autofree double *crowded = NULL;
    if (!functions->planar && !ritz_domain_is_infinite(domain)) {
        table.points += 3 * n;
        table.x = crowded = g_new(double, table.points);
        for (gsize i = 0; i < table.points; i++)
            crowded[i] = domain->low.x +
                         width * (1 - cos(G_PI * ((double)i + 0.4) / (double)table.points)) / 2;
    }
    g_autofree double *rows = g_new(double, table.parts *table.points *n);
    table.rows = rows;
    for (gsize j = 0; j < n && !functions->tangent; j++)
        if (!check_function(&table, j, error))
            return ritz_blame(error, "method", functions->names ? "trial" : "functions");
    return TRUE;
}
