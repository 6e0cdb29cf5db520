#include "core/solve/fit/member.h"

#include "core/base/vector.h"
#include "core/linalg/small.h"
#include "core/solve/solve.h"
#include "core/space/trial/check.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    MOST_REFINEMENTS = 4,
    MOST_CORRECTIONS = 60,
};

/* A share of J that a finer rule may change; and of a coefficient, a move that is rounding. */
static const double SETTLED = 1e-13, NO_MOVE = 1e-11;

/* The lift alone, with J under ever finer rules if the integrand is not one that they foresee. */
static RitzSolution *take_lift(const RitzSpace *space, GCancellable *cancel, GError **error)
{
    g_autoptr(RitzSolution) solution = ritz_solution_new(space);
    RitzIntegration *integration = solution->integration =
        ritz_integration_new(space, solution->warnings, cancel, error);
    if (!integration || !(solution->coefficients = ritz_vector_new(space->unknowns, error)))
        return NULL;
    const RitzDiscrete discrete = ritz_solution_discrete(solution, cancel);
    double *functional = &solution->functional, before = NAN;
    for (guint round = 0;; round++) {
        if (!ritz_assemble(&discrete, &integration->form, NULL,
                           (RitzSums){.functional = functional}, error))
            return NULL;
        if (!ritz_needs_newton(space->problem) || round == MOST_REFINEMENTS ||
            fabs(*functional - before) <= SETTLED * fabs(before) ||
            !space->kind->rules->refine(space, &integration->rule, round))
            break;
        before = *functional;
    }
    solution->stationary = ritz_sought(space->problem);
    return g_steal_pointer(&solution);
}

static RitzSolution *solve_at(const RitzMethod *method, gsize n, const double *values,
                              const RitzSolution *near, GCancellable *cancel, GError **error)
{
    const RitzProblem *problem = method->problem;
    g_autoptr(RitzMethod) own = ritz_method_at(method, values);
    if (!ritz_check_trial(problem, &own->functions, error)) {
        ritz_blame(error, "method", "trial");
        return NULL;
    }
    g_autoptr(RitzSpace) space =
        ritz_space_new(own, (RitzBasis){&ritz_family_custom, 0}, n, cancel, error);
    if (!space)
        return NULL;
    return own->functions.tangent ? take_lift(space, cancel, error)
                                  : ritz_solve_in(space, problem->modes, near, cancel, error);
}

/* The shortest move onto the linearised constraints, and their largest defect. The multipliers
 * become those that leave the least residual. NaN if the coefficients have no hold on them. */
static double find_correction(RitzSolution *solution, gsize held, double *move,
                              GCancellable *cancel)
{
    const RitzProblem *problem = solution->problem;
    const RitzDiscrete discrete = ritz_solution_discrete(solution, cancel);
    const gsize count = solution->unknowns, constraints = problem->multiplier_count;
    double normals[RITZ_MAX_CONSTRAINTS * RITZ_MAX_NONLINEAR], residual[RITZ_MAX_NONLINEAR];
    double defects[RITZ_MAX_CONSTRAINTS];
    if (!ritz_assemble(&discrete, &solution->integration->form, NULL,
                       (RitzSums){.residual = residual}, NULL))
        return NAN;
    for (gsize i = 0; i < constraints; i++) {
        double *normal = normals + i * count;
        if (!ritz_assemble(&discrete, &solution->integration->multiplier_forms[i], NULL,
                           (RitzSums){&defects[i], normal, NULL}, NULL))
            return NAN;
        defects[i] -= problem->constraint_values[i];
        if (held < count)
            normal[held] = 0;
        solution->multipliers[i] = ritz_dot(normal, residual, count);
    }
    RitzSmall gram;
    if (!ritz_small_factor(&gram, normals, normals, constraints, count))
        return NAN;
    const double largest = ritz_largest(defects, constraints);
    ritz_small_solve(&gram, solution->multipliers);
    solution->functional -= ritz_dot(solution->multipliers, defects, constraints);
    ritz_small_solve(&gram, defects);
    memset(move, 0, RITZ_MAX_NONLINEAR * sizeof *move);
    for (gsize i = 0; i < constraints; i++)
        ritz_add_scaled(move, -defects[i] / solution->integration->multiplier_forms[i].scale,
                        normals + i * count, count);
    return largest;
}

/* Newton's method on the constraints alone. A move that does not help is halved. */
static RitzSolution *meet_constraints(const RitzMethod *method, const RitzSolution *start,
                                      gsize held, GCancellable *cancel, GError **error)
{
    g_autoptr(RitzSolution) best = ritz_solution_ref(start);
    double move[RITZ_MAX_NONLINEAR], next_move[RITZ_MAX_NONLINEAR], values[RITZ_MAX_NONLINEAR];
    double defect = find_correction(best, held, move, cancel), share = 1;
    for (guint k = 0; !isnan(defect) && k < MOST_CORRECTIONS; k++) {
        memcpy(values, best->space->method->values, sizeof values);
        if (ritz_largest(move, best->unknowns) <= NO_MOVE * ritz_largest(values, best->unknowns))
            return g_steal_pointer(&best);
        ritz_add_scaled(values, share, move, best->unknowns);
        g_autoptr(RitzSolution) next = solve_at(method, best->n, values, NULL, cancel, NULL);
        const double next_defect = next ? find_correction(next, held, next_move, cancel) : NAN;
        share = next_defect < defect ? fmin(2 * share, 1) : share / 2;
        if (next_defect < defect) {
            ritz_solution_unref(best);
            best = g_steal_pointer(&next);
            defect = next_defect;
            memcpy(move, next_move, sizeof move);
        }
    }
    if (!ritz_cancelled(cancel, error))
        ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                  _("No coefficients were found with which the trial function meets the "
                    "constraint."));
    return NULL;
}

RitzSolution *ritz_member_new(const RitzMethod *method, gsize n, const double *values, gsize held,
                              const RitzSolution *near, GCancellable *cancel, GError **error)
{
    g_return_val_if_fail(ritz_method_is_nonlinear(method), NULL);
    g_autoptr(RitzSolution) member = solve_at(method, n, values, near, cancel, error);
    if (member && method->functions.tangent && method->problem->goal == RITZ_GOAL_CONSTRAINED)
        return meet_constraints(method, member, held, cancel, error);
    return g_steal_pointer(&member);
}

RitzSolution *ritz_member_beside(const RitzSolution *solution, gsize index, double value,
                                 GCancellable *cancel, GError **error)
{
    const RitzMethod *method = solution->space->method;
    g_return_val_if_fail(method->whole && index < method->trial->nonlinear_count, NULL);
    double values[RITZ_MAX_NONLINEAR];
    memcpy(values, method->values, sizeof values);
    values[index] = value;
    return ritz_member_new(method->whole, solution->n, values, index, solution, cancel, error);
}

double ritz_member_energy(const RitzSolution *member)
{
    return member->mode_count > 0 ? ritz_solution_eigenvalue(member, 0) : member->functional;
}
