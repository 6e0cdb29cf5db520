/* The formulas, as they will be shown, against the numerical engine. */
#include "core/exact/system.h"

#include "core/base/vector.h"
#include "core/domain/probe.h"
#include "core/formula/program/program.h"
#include "core/solve/system.h"

#include <math.h>

/* An integral that is 0 comes out as this share of its integrand, or less. */
static const double ROUNDING = 1e-10;

typedef struct {
    const RitzExact *exact;
    const RitzSolution *solution;
    const RitzSystem *system;
    double heights[RITZ_MAX_EXACT_UNKNOWNS]; /* about max |φᵢ| */
    double load, density; /* about ∫ |integrand| of a load whose function is 1, and of J at c = 0 */
} Check;

static gboolean is_near(double a, double b, double size, double rounded_size)
{
    return fabs(a - b) <= RITZ_AGREEMENT * size + ROUNDING * rounded_size;
}

/* About ∫ |term| at u = ψ. */
static double size_of(const Check *check, const RitzIntegral *integral, const RitzExpr *term)
{
    const RitzDomain *domain = check->solution->problem->domain;
    const RitzSpace *space = check->solution->space;
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzExpr *lifts[RITZ_MAX_COMPONENTS] = {0};
    for (guint c = 0; c < space->problem->symbols.components; c++)
        lifts[c] = space->kind->lift_formula(space, c, pool);
    const guint dimension = domain->kind->dimension;
    return ritz_probe_size(domain, ritz_integral_site(integral), ritz_along(pool, term, lifts)) *
           pow(domain->length, integral->over == RITZ_OVER_POINT
                                   ? 0
                                   : dimension - (integral->over == RITZ_OVER_SIDE));
}

static void find_sizes(Check *check)
{
    const RitzProblem *problem = check->solution->problem;
    const RitzSpace *space = check->solution->space;
    const RitzDomain *domain = problem->domain;
    for (gsize i = 0; i < check->exact->size; i++) {
        double values[RITZ_PROBES];
        RitzSamples samples = {domain->probe_x, domain->probe_y, RITZ_PROBES, {NULL}};
        samples.slots[problem->symbols.first_slot[ritz_space_component(space, i)]] = values;
        ritz_space_function(space, i, samples);
        check->heights[i] = ritz_largest(values, RITZ_PROBES);
    }
    for (gsize i = 0; i < problem->form.count; i++) {
        const RitzIntegral *integral = &problem->form.integrals[i];
        check->density += size_of(check, integral, integral->terms.density);
        for (guint k = 0; k < problem->symbols.slot_count; k++)
            check->load += size_of(check, integral, integral->terms.residual[k]) /
                           pow(domain->length, ritz_slot_order(problem->symbols.slots[k]));
    }
}

/* Entries are compared as if every function had the height 1. */
static gboolean same_matrix(const Check *check, const RitzExpr *const *exact, const RitzBand *band)
{
    const gsize n = check->exact->size;
    const double *heights = check->heights;
    double size = 0;
    for (gsize i = 0; i < n * n; i++)
        size = fmax(size, fabs(exact[i]->value) / (heights[i / n] * heights[i % n]));
    gboolean same = TRUE;
    for (gsize i = 0; i < n * n; i++)
        same &= is_near(exact[i]->value, ritz_band_get(band, i / n, i % n),
                        size * heights[i / n] * heights[i % n], size == 0);
    return same;
}

/* Coefficients are compared by what they do to the equations, since an ill-conditioned basis leaves
 * few digits of the numerical ones. */
static gboolean same_solution(const Check *check)
{
    const RitzExact *exact = check->exact;
    const double *c = check->solution->coefficients;
    gboolean same = TRUE;
    double energy = 0, work = 0, largest = 0;
    for (gsize i = 0; i < exact->size; i++)
        largest = fmax(largest, fabs(check->system->load[i]) / check->heights[i]);
    for (gsize i = 0; i < exact->size; i++) {
        const double rounded = check->load * check->heights[i];
        double sums[2] = {0}, size = largest * check->heights[i];
        same &= is_near(exact->load[i]->value, check->system->load[i], size, rounded);
        for (gsize j = 0; j < exact->size; j++) {
            const double entry = ritz_band_get(check->system->matrix, i, j);
            sums[0] += entry * exact->coefficients[j]->value;
            sums[1] += entry * c[j];
            size += fabs(entry * c[j]);
        }
        same &= is_near(sums[0], sums[1], size, rounded);
        energy += fabs(check->system->load[i] * c[i]);
        work += rounded * fabs(c[i]);
    }
    return same &&
           (!exact->functional ||
            is_near(exact->functional->value, check->solution->functional,
                    energy + fabs(exact->functional_at_zero->value), work + check->density));
}

/* A may be singular where there are constraints, so the coefficients are compared as they are. The
 * multipliers are part of the load. */
static gboolean same_constrained(const Check *check)
{
    const RitzSolution *solution = check->solution;
    double size = solution->space->lift_size;
    for (gsize i = 0; i < solution->unknowns; i++)
        size = fmax(size, fabs(solution->coefficients[i]) * check->heights[i]);
    gboolean same = TRUE;
    for (gsize i = 0; solution->problem->goal == RITZ_GOAL_CONSTRAINED && i < solution->unknowns;
         i++)
        same &= is_near(check->exact->coefficients[i]->value, solution->coefficients[i],
                        size / check->heights[i], size == 0);
    return same;
}

/* Near 0 a root magnifies rounding, so the eigenvalues are compared as the solvers' λ. */
static gboolean same_eigenvalues(const Check *check)
{
    const RitzSolution *solution = check->solution;
    const double *lambda = solution->eigenvalues;
    const double size = fmax(fmax(fabs(lambda[0]), fabs(lambda[solution->mode_count - 1])), 1);
    gboolean same = TRUE;
    for (gsize mode = 0; check->exact->eigenvalues && mode < solution->mode_count; mode++) {
        const double power =
            pow(check->exact->eigenvalues[mode]->value, solution->problem->eigen.power);
        same &=
            is_near(solution->problem->eigen.sign * power, lambda[mode], fabs(lambda[mode]), size);
    }
    return same;
}

gboolean ritz_exact_agrees(const RitzExact *exact, const RitzSolution *solution,
                           GCancellable *cancel)
{
    g_autoptr(RitzSystem) system =
        ritz_system_new(solution, RITZ_SYSTEM_AS_ASSEMBLED, cancel, NULL);
    Check check = {exact, solution, .system = system};
    find_sizes(&check);
    return system && same_matrix(&check, exact->matrix, system->matrix) &&
           (exact->mass ? same_matrix(&check, exact->mass, system->mass) && same_eigenvalues(&check)
                        : same_solution(&check) && same_constrained(&check));
}
