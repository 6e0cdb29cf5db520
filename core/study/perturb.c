/* "Try to beat Ritz": a solution with one coefficient moved. */
#include "core/study/result.h"

#include "core/base/vector.h"

#include <string.h>

static RitzSolution *moved_copy(const RitzSolution *solution, gsize index, double change,
                                GError **error)
{
    g_autoptr(RitzSolution) moved = ritz_solution_new(solution->space);
    moved->integration = ritz_integration_ref(solution->integration);
    memcpy(moved->multipliers, solution->multipliers, sizeof moved->multipliers);
    moved->stationary = solution->stationary;
    moved->mode_count = MIN(solution->mode_count, 1);
    moved->eigenvalues = g_new0(double, moved->mode_count);
    moved->coefficients = ritz_vector_new(solution->unknowns, error);
    if (!moved->coefficients)
        return NULL;
    memcpy(moved->coefficients, solution->coefficients, solution->unknowns * sizeof(double));
    moved->coefficients[index] += change;
    return g_steal_pointer(&moved);
}

/* J at the moved coefficients, and its second derivative along the one that was moved. */
static gboolean probe(const RitzDiscrete *discrete, const RitzForm *form, const double *c,
                      const double *moved, gsize index, double *functional, double *curvature,
                      GError **error)
{
    g_autoptr(RitzBand) band = ritz_assemble_matrix(discrete, form, c, (RitzSums){0}, error);
    if (!band)
        return FALSE;
    *curvature = form->scale * *ritz_band_at(band, index, index);
    return ritz_assemble(discrete, form, moved, (RitzSums){.functional = functional}, error);
}

RitzResult *ritz_result_perturb(const RitzResult *result, gsize index, double change,
                                double *energy, GCancellable *cancel, GError **error)
{
    const RitzSolution *solution = result->solution;
    const RitzProblem *problem = solution->problem;
    g_return_val_if_fail(index < solution->unknowns, NULL);
    g_autoptr(RitzSolution) moved = moved_copy(solution, index, change, error);
    const RitzDiscrete discrete = ritz_solution_discrete(solution, cancel);
    const gboolean modes = problem->goal == RITZ_GOAL_MODES;
    double functional = 0, curvature = 0, value = 0;
    if (!moved || !probe(&discrete, &solution->integration->form, solution->coefficients,
                         moved->coefficients, index, &functional, &curvature, error))
        return NULL;

    /* Moving one coefficient breaks a constraint, so it is J − Σ λ(∫G − value) that is shown. */
    for (gsize i = 0; i < problem->multiplier_count; i++) {
        const double lambda = modes ? solution->eigenvalues[0] : solution->multipliers[i];
        double own_curvature = 0;
        if (!probe(&discrete, &solution->integration->multiplier_forms[i], solution->coefficients,
                   moved->coefficients, index, &value, &own_curvature, error))
            return NULL;
        curvature -= lambda * own_curvature;
        functional -= modes ? 0 : lambda * (value - problem->constraint_values[i]);
    }
    *energy = change * change * curvature / 2 / (modes ? value : 1);
    if (modes)
        moved->eigenvalues[0] = functional / value;
    else
        moved->functional = functional;
    return ritz_result_of(moved, result->target, cancel, error);
}
