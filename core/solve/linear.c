/* A linear problem is Newton's first step. Rounding in the matrix costs about n² ulps, so further
 * steps on the same factor follow: their residuals come from the weak form, not from the matrix. */
#include "core/solve/linear.h"

#include "core/base/vector.h"
#include "core/solve/condition.h"
#include "core/solve/factor.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

enum {
    MOST_REFINEMENTS = 60
};

static gboolean fail_singular(const RitzSolution *solution, GError **error)
{
    if (solution->problem->order == 2 && solution->n > 5000)
        return ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                         _("Rounding swamps this system: a beam’s condition number grows as n⁴. Try a smaller n."));
    return ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                     ritz_warnings_have(solution->warnings, RITZ_WARNING_ILL_CONDITIONED)
                         ? _("The system is singular to within rounding. Lower n, or use Legendre "
                             "polynomials or B-splines.")
                         : _("The system is singular to within rounding: in this space the problem "
                             "has no solution, or no unique one. Check the boundary conditions, or "
                             "try another n."));
}

/* LDLᵀ is the fastest and counts the negative eigenvalues, but only LU is safe on a saddle. */
static RitzFactor *factor_system(const RitzDiscrete *discrete, const RitzForm *form,
                                 RitzSolution *solution, gsize *negatives, GError **error)
{
    const RitzSums sums = {.residual = solution->coefficients};
    g_autoptr(RitzBand) band = ritz_discrete_jacobian(discrete, form, NULL, sums, error);
    if (!band || !ritz_check_independence(band, solution, discrete->cancel, error))
        return NULL;
    if (form->symmetric) {
        g_autoptr(RitzFactor) factor =
            ritz_factor_ldlt(g_steal_pointer(&band), discrete->cancel, error);
        if (!factor)
            return NULL;
        *negatives = factor->singular ? 1 : factor->negatives;
        if (ritz_factor_definite(factor))
            return g_steal_pointer(&factor);
        g_clear_pointer(&factor, ritz_factor_free);
        band = ritz_discrete_jacobian(discrete, form, NULL, sums, error);
    }
    return band ? ritz_factor_lu(band, FALSE, error) : NULL;
}

/* Refines the coefficients, the largest of which is `size`, and finds J. `doubt` receives the
 * relative error that may be left. */
static gboolean refine(const RitzDiscrete *discrete, const RitzForm *form, const RitzFactor *factor,
                       RitzSolution *solution, double size, double *doubt, GError **error)
{
    const gsize count = discrete->unknowns;
    double *c = solution->coefficients;
    g_autofree double *residual = ritz_vector_new(count, error);
    g_autofree double *step = residual ? ritz_vector_new(count, error) : NULL;
    if (!step)
        return FALSE;

    
    double previous = 1;
    for (guint i = 0; i < MOST_REFINEMENTS; i++) {
        const RitzSums sums = {form->integrand.density ? &solution->functional : NULL, residual,
                               NULL};
        if (!discrete->assemble(discrete, form, c, sums, error))
            return FALSE;
        memcpy(step, residual, count * sizeof *step);
        ritz_factor_solve(factor, step);
        *doubt = size > 0 ? ritz_largest(step, count) / size : 0;
        if (!(*doubt < 0.8 * previous))
            break;

        ritz_add_scaled(c, -1, step, count);
        solution->functional -= form->scale * ritz_dot(residual, step, count) / 2;
        const double next = *doubt * *doubt / previous;
        previous = *doubt;
        *doubt = next;
        if (next < 1e-15)
            break;
    }
    return TRUE;
}

/* With no load, c = 0 solves even a singular system. A sound one also leads back there from afar. */
static gboolean check_unloaded(const RitzDiscrete *discrete, const RitzForm *form, const RitzFactor *factor,
                               double *doubt, GError **error)
{
    const gsize count = discrete->unknowns;
    g_autofree double *afar = ritz_vector_new(2 * count, error);
    if (!afar)
        return FALSE;
    double *step = afar + count;
    for (gsize i = 0; i < count; i++)
        afar[i] = 1 + (double)i / (double)count;
    ritz_factor_solve(factor, afar);
    if (!discrete->assemble(discrete, form, afar, (RitzSums){.residual = step}, error))
        return FALSE;
    ritz_factor_solve(factor, step);
    ritz_add_scaled(step, -1, afar, count);
    *doubt = ritz_largest(step, count) < 0.05 * ritz_largest(afar, count) ? 0 : 1;
    return TRUE;
}

gboolean ritz_solve_linear(const RitzDiscrete *discrete, const RitzForm *form,
                           RitzSolution *solution, GError **error)
{
    const gsize count = solution->unknowns = discrete->unknowns;
    solution->coefficients = ritz_vector_new(count, error);
    if (!solution->coefficients)
        return FALSE;
    if (count == 0) {
        const RitzSums sums = {.functional =
                                   form->integrand.density ? &solution->functional : NULL};
        return discrete->assemble(discrete, form, NULL, sums, error);
    }

    gsize negatives = 0;
    g_autoptr(RitzFactor) factor = factor_system(discrete, form, solution, &negatives, error);
    if (!factor)
        return FALSE;
    if (factor->singular)
        return fail_singular(solution, error);
    ritz_scale(solution->coefficients, -1, count);
    ritz_factor_solve(factor, solution->coefficients);
    const double size = ritz_largest(solution->coefficients, count);
    if (!isfinite(size))
        return fail_singular(solution, error);

    double doubt = 0;
    if (!refine(discrete, form, factor, solution, size, &doubt, error) ||
        (size == 0 && !check_unloaded(discrete, form, factor, &doubt, error)))
        return FALSE;
    /* Nearly dependent functions can have wild coefficients and still sum to a good solution. */
    if (!(doubt < 1e-2) && !ritz_warnings_have(solution->warnings, RITZ_WARNING_ILL_CONDITIONED))
        return fail_singular(solution, error);
    ritz_warn_of_rounding(solution, doubt);
    if (form->symmetric)
        ritz_judge_stationary(solution, negatives, count);
    return TRUE;
}
