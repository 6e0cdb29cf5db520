#include "core/solve/solve.h"

#include "core/base/progress.h"
#include "core/solve/branch.h"
#include "core/solve/fit/fit.h"
#include "core/solve/linear.h"
#include "core/solve/modes.h"
#include "core/solve/nonlinear.h"
#include "core/space/size.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Newton's method searches where that is cheap, and only polishes where it is dear: a large n of a
 * nonlinear problem is first solved at a fraction of it. */
enum {
    COARSENING = 8,
    LARGEST_SEARCHED = 4000,
};

enum {
    USUAL_SHIFTS = 3,
    USUAL_NEWTON_STEPS = 6,
    USUAL_TRIALS = 3, /* of a rule */
};

/* A share of J that shows in its printed digits. */
static const double NOTICEABLE = 1e-4;

/* Functions that vanish too slowly for a wall owe their finite energy to its being cut off. */
static void check_wall(const RitzDiscrete *discrete, RitzSolution *solution)
{
    const RitzProblem *problem = solution->problem;
    const double whole = solution->mode_count > 0 ? solution->eigenvalues[0] : solution->functional;
    double top = 0;
    if (problem->wall.end &&
        ritz_assemble(discrete, &problem->wall.top, solution->coefficients,
                      (RitzSums){.functional = &top}, NULL) &&
        top > NOTICEABLE * fabs(whole))
        ritz_warn(
            solution->warnings, RITZ_WARNING_UNRESOLVED,
            ritz_in_letters(&problem->symbols,
                            _("A coefficient grows so fast at x = %s that these functions have no "
                              "finite energy, so it was cut off there. Use a piecewise basis with "
                              "a larger n, or your own functions that vanish faster.")),
            ritz_number_short(problem->wall.end->x, 6).text);
}

/* What a usual solve of this kind assembles and factors. */
static double expected_work(const RitzProblem *problem, gsize modes)
{
    const double step = 2 * RITZ_WORK_ASSEMBLY + RITZ_WORK_FACTOR;
    if (problem->goal == RITZ_GOAL_MODES)
        return USUAL_SHIFTS * step + (double)modes * RITZ_WORK_ASSEMBLY;
    return (ritz_needs_newton(problem) ? USUAL_NEWTON_STEPS : 1) * step +
           USUAL_TRIALS * RITZ_WORK_ASSEMBLY;
}

RitzSolution *ritz_solve_in(const RitzSpace *space, gsize modes, const RitzSolution *near,
                            GCancellable *cancel, GError **error)
{
    const RitzProblem *problem = space->problem;
    g_return_val_if_fail(!near || near->problem == problem, NULL);
    ritz_progress_begin(cancel, expected_work(problem, modes));
    g_autoptr(RitzSolution) solution = ritz_solution_new(space);
    const RitzIntegration *integration = solution->integration =
        ritz_integration_new(space, solution->warnings, cancel, error);
    if (!integration || !ritz_problem_check_unique(problem, error))
        return NULL;

    const RitzDiscrete discrete = ritz_solution_discrete(solution, cancel);
    gboolean solved;
    if (problem->goal == RITZ_GOAL_MODES)
        solved = ritz_solve_modes(&discrete, &integration->form, &integration->multiplier_forms[0],
                                  modes, near, solution, error);
    else if (ritz_needs_newton(problem))
        solved = ritz_solve_nonlinear(&discrete, near, solution, error);
    else
        solved = ritz_solve_linear(&discrete, &integration->form, solution, error);
    if (solved)
        check_wall(&discrete, solution);
    if (integration->infinite_density)
        solution->functional = NAN;
    return solved ? g_steal_pointer(&solution) : NULL;
}

/* What the method keeps of its pilot, also when there is none. */
typedef struct {
    RitzSolution *solution;
} KeptPilot;

static void free_pilot(gpointer kept)
{
    ritz_solution_unref(((KeptPilot *)kept)->solution);
    g_free(kept);
}

/* Threads may race to leave it there; they would all leave the same. */
static const RitzSolution *pilot_of(const RitzMethod *method, GCancellable *cancel)
{
    RitzMethod *keeper = (RitzMethod *)method;
    KeptPilot *kept = g_atomic_pointer_get(&keeper->pilot);
    if (kept)
        return kept->solution;
    kept = g_new(KeptPilot, 1);
    kept->solution = ritz_pilot_new(method->problem, cancel);
    if (!g_cancellable_is_cancelled(cancel) &&
        g_atomic_pointer_compare_and_exchange(&keeper->pilot, NULL, kept))
        keeper->free_pilot = free_pilot;
    else
        free_pilot(kept);
    return g_cancellable_is_cancelled(cancel) ? NULL : pilot_of(method, cancel);
}

RitzSolution *ritz_solve(const RitzMethod *method, RitzBasis basis, gsize n, GCancellable *cancel,
                         GError **error)
{
    if (basis.family->typed && ritz_method_is_nonlinear(method))
        return ritz_check_n(method, basis, n, error) ? ritz_solve_fit(method, n, cancel, error)
                                                     : NULL;
    g_autoptr(RitzSpace) space = ritz_space_new(method, basis, n, cancel, error);
    if (!space || !ritz_needs_newton(method->problem))
        return space ? ritz_solve_in(space, method->problem->modes, NULL, cancel, error) : NULL;

    g_autoptr(GError) failure = NULL;
    g_autoptr(RitzSolution) coarse =
        n > LARGEST_SEARCHED
            ? ritz_solve(method, basis, MAX(n / COARSENING, LARGEST_SEARCHED / 2), cancel, &failure)
            : NULL;
    if (failure && n > (gsize)COARSENING * LARGEST_SEARCHED) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return NULL;
    }
    return ritz_solve_on_branch(space, coarse ? coarse : pilot_of(method, cancel), cancel, error);
}
