#include "core/study/result.h"

#include "core/base/number.h"
#include "core/base/vector.h"
#include "core/solve/branch.h"
#include "core/solve/solve.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The share of the solution's size that rounding leaves in it. Second differences of coefficients
 * keep a further error that refinement cannot remove, which grows as the square of the cells. */
static const double ROUNDING = 2e-13, BEAM_ROUNDING = 1e-17, MIXING = 2e-15;

/* A J that is better than the reference's by this share is better in earnest. */
static const double BETTER = 1e-6;

/* A reference that is good to this share of its size needs no apology. */
static const double GOOD_REFERENCE = 1e-9;

/* An error of this many times the reference's accuracy is right to within a factor of 2. */
static const double DISTINCT = 2;

/* Two solutions are different ones if they are further apart than this share of their size, and
 * the space has a third that is this many times nearer to the second. */
static const double APART = 1e-3, NEARER = 4;

/* √a(e, e); for a functional, the root of J's quadratic part, which is half of that. An
 * eigenproblem's a is its quadratic part already. */
static double energy_norm(const RitzResult *result, double energy)
{
    const RitzProblem *problem = result->solution->problem;
    const RitzSolution *reference = ritz_target_reference(result->target);
    const RitzSolution *best = reference ? reference : result->solution;
    if (problem->goal == RITZ_GOAL_CONSTRAINED || best->stationary == RITZ_STATIONARY_SADDLE ||
        (problem->goal == RITZ_GOAL_MODES && best->eigenvalues[0] < 0))
        return NAN;
    const double sign = best->stationary == RITZ_STATIONARY_MAXIMUM ? -1 : 1;
    const gboolean halved =
        problem->stated == RITZ_STATED_FUNCTIONAL && problem->goal != RITZ_GOAL_MODES;
    return sqrt(sign * energy / (halved ? 2 : 1));
}

/* Rounding mixes the first mode with the next by about ε λ over the gap between them. */
static double mode_rounding(const RitzTarget *target, const RitzField *mode)
{
    const RitzSolution *reference = ritz_target_reference(target);
    if (!reference || mode->count >= reference->mode_count)
        return 0;
    const double *lambda = reference->eigenvalues;
    return MIXING * fabs(lambda[mode->count]) / (lambda[mode->count] - lambda[0]);
}

static gboolean measure(RitzResult *result, GCancellable *cancel, GError **error)
{
    const RitzSolution *solution = result->solution;
    const RitzTarget *target = result->target;
    const RitzField field = ritz_target_field(target, 0, solution);
    const RitzDifference difference = ritz_difference(solution, &field, &target->rule, cancel);
    if (!ritz_measure(&difference, RITZ_NORM_COUNT, &result->errors, error))
        return FALSE;

    /* The exact solution's highest derivative may have no finite norm. */
    const guint order = solution->problem->symbols.order;
    double *errors = result->errors.of;
    errors[RITZ_NORM_ENERGY] =
        target->rule.divergent ? NAN : energy_norm(result, errors[RITZ_NORM_ENERGY]);
    errors[RITZ_NORM_H1] = target->rule.divergent && order == 1 ? NAN : errors[RITZ_NORM_H1];

    const double rounding =
        ROUNDING + mode_rounding(target, &field) +
        (order > 1 ? BEAM_ROUNDING * pow((double)solution->space->cells, 2) : 0);
    result->at_floor = errors[RITZ_NORM_MAX] <=
                       rounding * target->size +
                           (target->kind == RITZ_TARGET_EXACT ? 0 : target->reference.accuracy);
    return TRUE;
}

/* Nothing lies below a true minimum of J, and J curves down from it in no direction; and likewise
 * for a maximum. */
static gboolean disproves_extremum(const RitzResult *result)
{
    const RitzSolution *solution = result->solution;
    const RitzSolution *reference = ritz_target_reference(result->target);
    const RitzStationary sought = ritz_sought(solution->problem);
    if (solution->newton_steps == 0 ||
        solution->space->method->quadrature != RITZ_QUADRATURE_GAUSS ||
        solution->stationary != sought ||
        (solution->problem->guess[0] && reference->stationary != sought))
        return FALSE;
    const gboolean curves_down = solution->problem->goal == RITZ_GOAL_STATIONARY &&
                                 !result->at_floor && isnan(result->errors.of[RITZ_NORM_ENERGY]);
    const double gain =
        ritz_sought_sign(solution->problem) * (reference->functional - solution->functional);
    return curves_down || gain > BETTER * (fabs(reference->functional) + BETTER);
}

/* A large error may be the space's own, so the space is asked for its best of the reference. */
static gboolean is_another_solution(const RitzResult *result, GCancellable *cancel)
{
    const RitzSolution *solution = result->solution,
                       *reference = ritz_target_reference(result->target);
    const double gap =
        solution->newton_steps > 0 && reference ? ritz_solution_gap(solution, reference) : 0;
    g_autoptr(RitzSolution) nearest =
        gap > APART ? ritz_solve_in(solution->space, 0, reference, cancel, NULL) : NULL;
    return nearest && NEARER * ritz_solution_gap(nearest, reference) < gap;
}

static void warn_of_reference(RitzResult *result, GCancellable *cancel)
{
    const RitzTarget *target = result->target;

    if (disproves_extremum(result))
        ritz_warn(
            result->warnings, RITZ_WARNING_UNRESOLVED,
            ritz_sought(target->problem) == RITZ_STATIONARY_MAXIMUM
                ? _("J has several local maxima, or no greatest value. The reference solution is "
                    "only one of them, so the errors mean little.")
                : _("J has several local minima, or no least value. The reference solution is only "
                    "one of them, so the errors mean little."));
    else if (is_another_solution(result, cancel))
        ritz_warn(result->warnings, RITZ_WARNING_UNRESOLVED,
                  _("This solution and the reference are two different solutions of the problem, "
                    "so the errors mean little. Give a guess near the one that you want."));
    else if (result->errors.of[RITZ_NORM_MAX] <= DISTINCT * target->reference.accuracy &&
             target->reference.accuracy > GOOD_REFERENCE * target->size)
        ritz_warn(result->warnings, RITZ_WARNING_UNRESOLVED,
                  _("The reference solution is good to about %s only, so it cannot show an error "
                    "as small as this one."),
                  ritz_number_short(target->reference.accuracy, 1).text);
}

/* The reference lies below every Ritz value, so it is the first to have no real root. */
static void warn_if_not_real(RitzResult *result)
{
    const RitzTarget *target = result->target;
    const RitzSolution *lowest = target && ritz_reference_trusts(&target->reference, 0) &&
                                         isnan(ritz_reference_eigenvalue(&target->reference, 0))
                                     ? target->reference.solution
                                     : result->solution;
    if (lowest->mode_count == 0 || !isnan(ritz_solution_eigenvalue(lowest, 0)))
        return;
    ritz_warn(result->warnings, RITZ_WARNING_NOT_REAL,
              ritz_in_letters(&lowest->problem->symbols,
                              /* Translators: the first %s is a power, such as ². */
                              _("The first mode has λ%s = %s. Where that power is negative, λ is "
                                "not real, and is left out.")),
              lowest->problem->eigen.power == 2 ? "²" : "⁴",
              ritz_number_short(lowest->eigenvalues[0], 6).text);
}

static void warn_of_continuum(RitzResult *result)
{
    const RitzSolution *solution = result->solution;
    const RitzProblem *problem = solution->problem;
    if (solution->mode_count == 0 || !ritz_in_continuum(problem, solution->eigenvalues[0]))
        return;
    ritz_warn(result->warnings, RITZ_WARNING_UNRESOLVED,
              result->target && result->target->reference.unbound
                  ? _("The problem has no bound state: its spectrum is continuous from %s on, and "
                      "these Ritz values are no levels.")
                  : _("All these Ritz values lie in the continuous spectrum, which begins at %s, "
                      "and so are no levels. Raise n, or try other functions."),
              ritz_number_short(ritz_problem_eigenvalue(problem, problem->continuum, 0), 6).text);
}

RitzResult *ritz_result_unmeasured(const RitzSolution *solution, const RitzTarget *target)
{
    g_return_val_if_fail(!target || target->problem == solution->problem, NULL);
    RitzResult *result = g_atomic_rc_box_new0(RitzResult);
    result->solution = ritz_solution_ref(solution);
    result->target = ritz_target_ref(target);
    result->errors = ritz_norms_unknown();
    result->warnings = ritz_warnings_new();
    ritz_warnings_add(result->warnings, solution->warnings);
    if (target)
        ritz_warnings_add(result->warnings, target->warnings);
    warn_if_not_real(result);
    warn_of_continuum(result);
    return result;
}

RitzResult *ritz_result_of(const RitzSolution *solution, const RitzTarget *target,
                           GCancellable *cancel, GError **error)
{
    g_autoptr(RitzResult) result = ritz_result_unmeasured(solution, target);
    if (target && target->kind != RITZ_TARGET_NONE && !measure(result, cancel, error))
        return NULL;
    if (target && target->kind == RITZ_TARGET_REFERENCE)
        warn_of_reference(result, cancel);
    return ritz_cancelled(cancel, error) ? NULL : g_steal_pointer(&result);
}

RitzResult *ritz_result_new(const RitzMethod *method, RitzBasis basis, gsize n,
                            const RitzTarget *target, GCancellable *cancel, GError **error)
{
    g_autoptr(RitzSolution) solution = ritz_solve(method, basis, n, cancel, error);
    return solution ? ritz_result_of(solution, target, cancel, error) : NULL;
}

static void clear_result(gpointer data)
{
    RitzResult *result = data;
    g_array_unref(result->warnings);
    g_clear_pointer(&result->target, ritz_target_unref);
    ritz_solution_unref(result->solution);
}

RITZ_DEFINE_REFCOUNTED(RitzResult, ritz_result, clear_result)

double ritz_result_true_eigenvalue(const RitzResult *result, gsize mode)
{
    g_return_val_if_fail(mode < result->solution->mode_count, NAN);
    const RitzReference *reference = result->target ? &result->target->reference : NULL;
    if (!reference || !ritz_reference_trusts(reference, mode))
        return NAN;
    const double value = ritz_reference_eigenvalue(reference, mode);
    const double accuracy = reference->eigenvalue_accuracy[mode];
    const double error =
        fabs(result->solution->eigenvalues[mode] - reference->solution->eigenvalues[mode]);
    const double scale =
        ritz_largest(reference->solution->eigenvalues, reference->solution->mode_count);
    return accuracy <= GOOD_REFERENCE * scale || error >= DISTINCT * accuracy ? value : NAN;
}

double ritz_fineness(RitzBasis basis, gsize n)
{
    return (double)(basis.family->global ? n : n + 1);
}

RitzNorms ritz_observed_orders(const RitzResult *before, const RitzResult *after)
{
    const RitzBasis basis = after->solution->basis;
    const double ratio =
        ritz_fineness(basis, after->solution->n) / ritz_fineness(basis, before->solution->n);
    RitzNorms orders = ritz_norms_unknown();
    for (RitzNorm norm = 0; norm < RITZ_NORM_COUNT && !before->at_floor && !after->at_floor;
         norm++) {
        const double order = log(before->errors.of[norm] / after->errors.of[norm]) / log(ratio);
        orders.of[norm] = isfinite(order) ? order : NAN;
    }
    return orders;
}

double ritz_expected_order(RitzBasis basis, const RitzProblem *problem, RitzNorm norm)
{
    if (basis.family->global)
        return NAN;
    /* Lower norms gain on the energy norm by duality, but never more than doubling its order. */
    const double energy = basis.degree + 1 - problem->symbols.order;
    const double derivatives =
        norm == RITZ_NORM_ENERGY ? problem->symbols.order : norm == RITZ_NORM_H1;
    return fmin(basis.degree + 1 - derivatives, 2 * energy);
}
