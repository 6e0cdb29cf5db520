/* The polynomials p that are orthonormal on the region with the weight ω, times ω. On an interval,
 * and on a disc, these are the functions with orthogonal derivatives.
 *
 * Powers are too nearly dependent to be made orthogonal. So, as in Arnoldi's method, each function
 * is x or y times one of the degree before, less its parts along the earlier ones. Only those of
 * the last three degrees have such a part. The same recurrence then gives the functions anywhere.
 */
#include "core/space/global/set.h"

#include "core/base/vector.h"

#include <math.h>

/* Against the product that it is taken from, a part that is 0 by symmetry. */
static const double NEGLIGIBLE = 1e-13;

/* φ = (z φ_parent − Σ parts[j − first] φⱼ)/norm, where z is a coordinate and j < its own index. */
typedef struct {
    guint axis;
    gsize parent, first;
    double *parts, norm;
} Step;

struct RitzRecurrence {
    gsize count;
    double centre[2], radius[2]; /* z runs from −1 to 1 across the box */
    Step *steps;                 /* the first has a norm alone */
};

void ritz_recurrence_free(RitzRecurrence *recurrence)
{
    for (gsize j = 0; j < recurrence->count; j++)
        g_free(recurrence->steps[j].parts);
    g_free(recurrence->steps);
    g_free(recurrence);
}

static RitzRecurrence *plan_steps(const RitzDomain *domain, gsize n)
{
    const RitzPoint low = domain->low, high = domain->high;
    RitzRecurrence *recurrence = g_new(RitzRecurrence, 1);
    *recurrence = (RitzRecurrence){ritz_polynomial_count(n),
                                   {(low.x + high.x) / 2, (low.y + high.y) / 2},
                                   {(high.x - low.x) / 2, (high.y - low.y) / 2},
                                   g_new0(Step, ritz_polynomial_count(n))};
    for (gsize degree = 1, index = 1; degree < n; degree++) {
        const gsize first = ritz_polynomial_count(MAX(degree, 2) - 2);
        for (gsize j = 0; j <= degree; j++, index++) {
            const guint axis = j == degree;
            recurrence->steps[index] = (Step){axis, index - degree - axis, first, NULL, 1};
        }
    }
    return recurrence;
}

/* `rows` holds the earlier polynomials at the points of a rule, times the roots of its weights. */
static void find_step(RitzRecurrence *recurrence, gsize index, const double *coordinates,
                      gsize points, double *rows)
{
    Step *step = &recurrence->steps[index];
    step->parts = g_new0(double, index - step->first);
    double *row = rows + index * points;
    const double *z = coordinates + step->axis * points, *parent = rows + step->parent * points;
    for (gsize i = 0; i < points; i++)
        row[i] =
            (z[i] - recurrence->centre[step->axis]) / recurrence->radius[step->axis] * parent[i];
    for (gsize j = step->first; j < index; j++) {
        const double part = ritz_dot(row, rows + j * points, points);
        if (fabs(part) <= NEGLIGIBLE)
            continue;
        step->parts[j - step->first] = part;
        ritz_add_scaled(row, -part, rows + j * points, points);
    }
    step->norm = sqrt(ritz_dot(row, row, points));
    ritz_scale(row, 1 / step->norm, points);
}

gboolean ritz_set_continue(RitzFunctionSet *set, const RitzRegion *region, gsize n, guint across,
                           GError **error)
{
    g_return_val_if_fail(set->count == 1, FALSE);
    gsize points = 0;
    g_autofree double *rule =
        ritz_region_rule(region, &(RitzRule){.points = across, .parts = 1}, FALSE, &points, error);
    g_autofree double *rows =
        rule ? ritz_vector_new(ritz_polynomial_count(n) * points, error) : NULL;
    if (!rows)
        return FALSE;
    ritz_program_run(set->programs[0], (const double *[RITZ_VAR_COUNT]){rule, rule + points},
                     points, &rows);

    /* So scaled, the functions are of about the size 1, whatever the units. */
    const double height = ritz_largest(rows, points);
    for (gsize i = 0; i < points; i++)
        rows[i] = sqrt(fabs(rows[i]) / height * rule[2 * points + i] / region->area);
    const double norm = sqrt(ritz_dot(rows, rows, points));
    ritz_scale(rows, 1 / norm, points);

    set->recurrence = plan_steps(&region->domain, n);
    set->count = set->recurrence->count;
    set->recurrence->steps[0].norm = height * norm;
    for (gsize index = 1; index < set->count; index++)
        find_step(set->recurrence, index, rule, points, rows);
    return TRUE;
}

/* By Leibniz's rule, a slot of z φ is z times that of φ, and its lower slot once for each time that
 * it is differentiated by z. */
static RITZ_VECTORISED(void, run_slot,
                       (const RitzRecurrence *recurrence, guint k, const RitzSetRow *z,
                        gsize points, RitzSetRow *table),
                       (recurrence, k, z, points, table))
{
    static const struct {
        guint lower[2];
        double times[2];
    } rule[RITZ_COMPONENT_SLOTS] = {{{0, 0}, {0, 0}}, {{0, 0}, {1, 0}}, {{0, 0}, {0, 1}},
                                    {{1, 0}, {2, 0}}, {{2, 1}, {1, 1}}, {{0, 2}, {0, 2}}};
    RitzSetRow *rows = table + k * recurrence->count;
    ritz_scale(rows[0], 1 / recurrence->steps[0].norm, points);
    for (gsize index = 1; index < recurrence->count; index++) {
        const Step *step = &recurrence->steps[index];
        const double *lower = table[rule[k].lower[step->axis] * recurrence->count + step->parent];
        const double slope = rule[k].times[step->axis] / recurrence->radius[step->axis];
        double *row = rows[index];
#pragma omp simd
        for (gsize i = 0; i < points; i++)
            row[i] = z[step->axis][i] * rows[step->parent][i] + slope * lower[i];
        for (gsize j = step->first; j < index; j++)
            if (step->parts[j - step->first] != 0)
                ritz_add_scaled(row, -step->parts[j - step->first], rows[j], points);
        ritz_scale(row, 1 / step->norm, points);
    }
}

void ritz_recurrence_run(const RitzRecurrence *recurrence, guint slots, const double *x,
                         const double *y, gsize points, RitzSetRow *table)
{
    RitzSetRow z[2];
    for (gsize i = 0; i < points; i++) {
        z[0][i] = (x[i] - recurrence->centre[0]) / recurrence->radius[0];
        z[1][i] = (y[i] - recurrence->centre[1]) / recurrence->radius[1];
    }
    for (guint k = 0; k < slots; k++)
        run_slot(recurrence, k, (const RitzSetRow *)z, points, table);
}
