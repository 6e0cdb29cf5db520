#include "core/solve/solution.h"

#include "core/base/vector.h"

#include <math.h>

RitzSolution *ritz_solution_new(const RitzSpace *space)
{
    RitzSolution *solution = g_atomic_rc_box_new0(RitzSolution);
    solution->space = ritz_space_ref(space);
    solution->problem = space->problem;
    solution->basis = space->basis;
    solution->n = space->n;
    solution->unknowns = space->unknowns;
    solution->functional = NAN;
    for (gsize i = 0; i < RITZ_MAX_CONSTRAINTS; i++)
        solution->multipliers[i] = NAN;
    solution->warnings = ritz_warnings_new();
    ritz_warnings_add(solution->warnings, space->problem->warnings);
    if (space->method)
        ritz_warnings_add(solution->warnings, space->method->warnings);
    return solution;
}

static void clear_solution(gpointer data)
{
    RitzSolution *solution = data;
    g_free(solution->coefficients);
    g_free(solution->eigenvalues);
    g_free(solution->trail);
    g_free(solution->fit);
    g_array_unref(solution->warnings);
    g_clear_pointer(&solution->integration, ritz_integration_unref);
    ritz_space_unref(solution->space);
}

RITZ_DEFINE_REFCOUNTED(RitzSolution, ritz_solution, clear_solution)

const double *ritz_solution_mode(const RitzSolution *solution, gsize mode)
{
    g_return_val_if_fail(mode < MAX(solution->mode_count, 1), solution->coefficients);
    return solution->coefficients + mode * solution->unknowns;
}

double ritz_solution_eigenvalue(const RitzSolution *solution, gsize mode)
{
    g_return_val_if_fail(mode < solution->mode_count, NAN);
    const double rounding = 1e-13; /* of the highest, in the λ = 0 of a rigid motion */
    return ritz_problem_eigenvalue(solution->problem, solution->eigenvalues[mode],
                                   rounding *
                                       ritz_largest(solution->eigenvalues, solution->mode_count));
}

RitzField ritz_solution_field(const RitzSolution *solution, gsize mode)
{
    return ritz_field_in(solution->space, ritz_solution_mode(solution, mode));
}

RitzDiscrete ritz_solution_discrete(const RitzSolution *solution, GCancellable *cancel)
{
    return ritz_discrete(solution->space, &solution->integration->rule, cancel);
}

RitzStationary ritz_sought(const RitzProblem *problem)
{
    return problem->statement.asks_maximum ? RITZ_STATIONARY_MAXIMUM : RITZ_STATIONARY_MINIMUM;
}

double ritz_sought_sign(const RitzProblem *problem)
{
    return problem->statement.asks_maximum ? -1 : 1;
}

const char *ritz_stationary_name(RitzStationary stationary)
{
    static const char *const names[] = {
        [RITZ_STATIONARY_MINIMUM] = "minimum",
        [RITZ_STATIONARY_MAXIMUM] = "maximum",
        [RITZ_STATIONARY_SADDLE] = "saddle",
    };
    return names[stationary];
}
