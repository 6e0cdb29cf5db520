/* A linear problem is Newton's first step. Rounding in the matrix costs about n² ulps, so further
 * steps on the same factor follow: their residuals come from the weak form, not from the matrix. */
#include "core/solve/linear.h"

#include "core/base/vector.h"
#include "core/linalg/factor.h"
#include "core/solve/cancellation.h"
#include "core/solve/verdict.h"

#include <float.h>
#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    MOST_REFINEMENTS = 60,
    SWAMPED_BEAM_N = 5000,
};

/* Refinement goes on while each step is this much shorter than the last, until the next would be
 * lost in rounding. */
static const double SHRINKING = 0.8, ROUNDING = 1e-15;

/* Shares of the solution: a doubt that calls for a step from afar, and one that makes the system
 * singular. With no load, the step from afar must come back to within LOST of its way. */
static const double SUSPECT = 1e-9, HOPELESS = 1e-2, LOST = 0.05;

static gboolean fail_singular(const RitzSolution *solution, GError **error)
{
    if (solution->problem->symbols.order == 2 && solution->n > SWAMPED_BEAM_N)
        return ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                         _("Rounding swamps this system: a beam’s condition number grows as n⁴. "
                           "Try a smaller n."));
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
    g_autoptr(RitzBand) band = ritz_assemble_matrix(discrete, form, NULL, sums, error);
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
        band = ritz_assemble_matrix(discrete, form, NULL, sums, error);
    }
    return band ? ritz_factor_lu(band, FALSE, discrete->cancel, error) : NULL;
}

/* Refines the coefficients and finds J. `doubt` receives the error that may be left, as a fraction
 * of `size`. J is stationary, so the last step, which it has not seen, cannot change it. */
static gboolean refine(const RitzDiscrete *discrete, const RitzForm *form, const RitzFactor *factor,
                       RitzSolution *solution, double size, double *doubt, GError **error)
{
    const gsize count = discrete->unknowns;
    double *c = solution->coefficients;
    g_autofree double *step = ritz_vector_reserve(count, error);
    if (!step)
        return FALSE;

    double previous = 1;
    for (guint i = 0; i < MOST_REFINEMENTS; i++) {
        const RitzSums sums = {&solution->functional, step, NULL};
        if (!ritz_assemble(discrete, form, c, sums, error))
            return FALSE;

        ritz_factor_solve(factor, step);
        *doubt = size > 0 ? ritz_largest(step, count) / size : 0;
        if (!(*doubt < SHRINKING * previous))
            break;

        ritz_add_scaled(c, -1, step, count);

        const double next = *doubt * *doubt / previous;
        previous = *doubt;
        *doubt = next;
        if (next < ROUNDING)
            break;
    }
    return TRUE;
}

/* Where the load is 0, or is itself rounding, refinement says nothing of the system. A step from
 * afar does: `left` receives the fraction of the way that it fails to come back. */
static gboolean step_from_afar(const RitzDiscrete *discrete, const RitzForm *form,
                               const RitzFactor *factor, double size, double *left, GError **error)
{
    const gsize count = discrete->unknowns;
    g_autofree double *afar = ritz_vector_new(2 * count, error);
    if (!afar)
        return FALSE;
    double *step = afar + count;
    for (gsize i = 0; i < count; i++)
        afar[i] = 1 + (double)i / (double)count;
    ritz_factor_solve(factor, afar);
    ritz_scale(afar, (size > 0 ? size / DBL_EPSILON : 1) / ritz_largest(afar, count), count);
    if (!ritz_assemble(discrete, form, afar, (RitzSums){.residual = step}, error))
        return FALSE;
    ritz_factor_solve(factor, step);
    ritz_add_scaled(step, -1, afar, count);
    *left = ritz_largest(step, count) / ritz_largest(afar, count);
    return TRUE;
}

gboolean ritz_solve_linear(const RitzDiscrete *discrete, const RitzForm *form,
                           RitzSolution *solution, GError **error)
{
    const gsize count = discrete->unknowns;
    solution->coefficients = ritz_vector_new(count, error);
    if (!solution->coefficients)
        return FALSE;
    if (count == 0) {
        const RitzSums sums = {.functional = &solution->functional};
        return ritz_assemble(discrete, form, NULL, sums, error);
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
    double left = 1;
    if (!refine(discrete, form, factor, solution, size + discrete->space->lift_size, &doubt,
                error) ||
        ((size == 0 || doubt > SUSPECT) &&
         !step_from_afar(discrete, form, factor, size + discrete->space->lift_size, &left, error)))
        return FALSE;
    double cancelled = 0;
    if (!ritz_cancellation(discrete, form, NULL, factor, &cancelled, error))
        return FALSE;
    doubt = size == 0 && !(left < LOST) ? 1 : fmax(fmin(doubt, left), cancelled);
    /* Nearly dependent functions can have wild coefficients and still sum to a good solution. */
    if (!(doubt < HOPELESS) &&
        !ritz_warnings_have(solution->warnings, RITZ_WARNING_ILL_CONDITIONED))
        return fail_singular(solution, error);
    ritz_warn_of_rounding(solution, doubt);
    if (form->symmetric)
        ritz_judge_stationary(solution, negatives, count);
    return TRUE;
}
