/* A lift on any region. The formula of one side often serves for all; else a polynomial may. */
#include "core/space/global/set.h"

#include "core/base/vector.h"
#include "core/domain/probe.h"
#include "core/space/plane/axis.h"

#include <gsl/gsl_linalg.h>
#include <math.h>

enum {
    MOST_TERMS_EACH_WAY = 15,
    POINTS_PER_DEGREE = 3, /* along each side */
};

/* Against the largest, a direction that the samples do not settle, and a coefficient that is 0. */
static const double UNSETTLED = 1e-13, NEGLIGIBLE = 1e-15;

/* Inside, a formula for the boundary may be so many times larger than there, and still be smooth.
 */
static const double MOST_GROWTH = 100;

static gboolean is_finite_at(const RitzProblem *problem, const RitzExpr *formula, RitzPoint at)
{
    return !problem->domain->kind->contains(problem->domain, at) ||
           isfinite(ritz_evaluate(formula, (const double[RITZ_VAR_COUNT]){at.x, at.y}));
}

/* Values on a circle are often written with the angle or the radius, which are singular at its
 * centre. */
static gboolean is_smooth_inside(const RitzProblem *problem, const RitzExpr *formula,
                                 RitzPool *pool)
{
    const RitzRegion *region = ritz_domain_region(problem->domain);
    const RitzExpr *steepness = ritz_add(pool, formula,
                                         ritz_add(pool, ritz_slot_of(pool, RITZ_VAR_UXX, formula),
                                                  ritz_slot_of(pool, RITZ_VAR_UYY, formula)));
    gboolean finite = is_finite_at(problem, steepness, (RitzPoint){0, 0});
    for (gsize i = 0; i < region->corner_count; i++)
        finite &= is_finite_at(problem, steepness, region->sides[i].conic->origin);
    for (gsize i = 0; i < RITZ_PROBES; i++)
        finite &= is_finite_at(problem, steepness,
                               (RitzPoint){region->domain.probe_x[i], region->domain.probe_y[i]});
    return finite && !problem->domain->kind->jumps(problem->domain, formula) &&
           ritz_probe_size(problem->domain, RITZ_ANYWHERE, formula) <=
               MOST_GROWTH * problem->trace.size;
}

/* From −1 to 1 across the box. */
static const RitzExpr *centred(RitzPool *pool, RitzVariable axis, double low, double high)
{
    const RitzExpr *offset =
        ritz_subtract(pool, ritz_variable(pool, axis), ritz_number(pool, (low + high) / 2));
    return ritz_divide(pool, offset, ritz_number(pool, (high - low) / 2));
}

/* Appends an equation for the coefficients at each of some points of a side: that the k-th
 * derivative across it is the given one. Each is a row of factors, followed by that value. */
static void add_equations(const RitzFunctionSet *set, const RitzArc *side, guint k,
                          const RitzExpr *given, double length, gsize points, GArray *rows)
{
    g_autofree RitzSetRow *table = g_new(RitzSetRow, set->slots * set->count);
    for (gsize i = 0; i < points; i++) {
        const double share = ((double)i + 0.5) / (double)points;
        const RitzPoint at = ritz_arc_point(side, share), along = ritz_arc_velocity(side, share);
        const double unit = length / hypot(along.x, along.y);
        ritz_set_tabulate(set, set->slots, &at.x, &at.y, 1, table);
        for (gsize j = 0; j < set->count; j++) {
            const double factor = k == 0 ? table[j][0]
                                         : unit * (along.y * table[set->count + j][0] -
                                                   along.x * table[2 * set->count + j][0]);
            g_array_append_val(rows, factor);
        }
        const double value =
            pow(length, k) * ritz_evaluate(given, (const double[RITZ_VAR_COUNT]){at.x, at.y});
        g_array_append_val(rows, value);
    }
}

/* The shortest c among those that fit the rows best. */
static void fit(GArray *rows, gsize count, double *c)
{
    g_array_set_size(rows, MAX(rows->len, (guint)(count * (count + 1))));
    const gsize height = rows->len / (count + 1);
    gsl_matrix_view all = gsl_matrix_view_array((double *)rows->data, height, count + 1);
    gsl_matrix_view a = gsl_matrix_submatrix(&all.matrix, 0, 0, height, count);
    gsl_vector_view b = gsl_matrix_column(&all.matrix, count);
    g_autofree double *memory = g_new0(double, 3 * count + height);
    gsl_vector_view tau_q = gsl_vector_view_array(memory, count),
                    tau_z = gsl_vector_view_array(memory + count, count),
                    work = gsl_vector_view_array(memory + 2 * count, count),
                    residual = gsl_vector_view_array(memory + 3 * count, height),
                    solution = gsl_vector_view_array(c, count);
    gsl_permutation *order = gsl_permutation_alloc(count);
    gsize rank = 0;
    gsl_linalg_COD_decomp_e(&a.matrix, &tau_q.vector, &tau_z.vector, order,
                            UNSETTLED * sqrt((double)height), &rank, &work.vector);
    if (rank > 0)
        gsl_linalg_COD_lssolve(&a.matrix, &tau_q.vector, &tau_z.vector, order, rank, &b.vector,
                               &solution.vector, &residual.vector);
    gsl_permutation_free(order);
}

/* The polynomial of degree below n that comes nearest to the conditions. */
static const RitzExpr *nearest_polynomial(const RitzProblem *problem, guint component, gsize n,
                                          RitzPool *pool)
{
    const RitzRegion *region = ritz_domain_region(problem->domain);
    const RitzPoint low = region->domain.low, high = region->domain.high;
    const gsize count = ritz_polynomial_count(n);
    const RitzExpr *const *powers =
        ritz_weighted_powers(ritz_number(pool, 1), centred(pool, RITZ_VAR_X, low.x, high.x),
                             centred(pool, RITZ_VAR_Y, low.y, high.y), n, pool);
    RitzFunctionSet set = ritz_set_of_formulas(powers, count, 1);
    g_autoptr(GArray) rows = g_array_new(FALSE, TRUE, sizeof(double));
    for (gsize i = 0; i < 2 * region->corner_count; i++) {
        const RitzExpr *given = problem->essential[component][i / 2].given[i % 2];
        if (given)
            add_equations(&set, &region->sides[i / 2], i % 2, given, region->domain.length,
                          POINTS_PER_DEGREE * n, rows);
    }
    ritz_set_clear(&set);

    g_autofree double *c = g_new0(double, count);
    fit(rows, count, c);
    const double noise = NEGLIGIBLE * ritz_largest(c, count);
    const RitzExpr *sum = ritz_number(pool, 0);
    for (gsize j = 0; j < count; j++)
        if (fabs(c[j]) > noise)
            sum = ritz_add(pool, sum, ritz_multiply(pool, ritz_number(pool, c[j]), powers[j]));
    return sum;
}

const RitzExpr *ritz_find_lift(const RitzProblem *problem, guint component, RitzPool *pool)
{
    const RitzRegion *region = ritz_domain_region(problem->domain);
    if (!ritz_has_boundary_values(problem, component))
        return ritz_number(pool, 0);
    const RitzExpr *lift = region->rectangle ? ritz_axis_lift(problem, component, pool) : NULL;
    if (lift)
        return ritz_sides_admit(problem, component, lift) ? lift : NULL;
    for (gsize i = 0; i < region->corner_count; i++) {
        const RitzExpr *given = problem->essential[component][i].given[0];
        if (given && given != lift && is_smooth_inside(problem, lift = given, pool) &&
            ritz_sides_admit(problem, component, lift))
            return lift;
    }
    for (gsize n = 1; n <= MOST_TERMS_EACH_WAY; n++)
        if (ritz_sides_admit(problem, component,
                             lift = nearest_polynomial(problem, component, n, pool)))
            return lift;
    return NULL;
}
