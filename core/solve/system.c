#include "core/solve/system.h"

#include "core/base/vector.h"
#include "core/linalg/condition.h"
#include "core/solve/cancellation.h"
#include "core/solve/heights.h"

#include <glib/gi18n-lib.h>

/* Adds factor · form, linearised at c: A += factor · R′(c) and b += factor · (R′(c) c − R(c)). */
static gboolean add_form(RitzSystem *system, const RitzDiscrete *discrete, double factor,
                         const RitzForm *form, const double *c, GError **error)
{
    const gsize count = discrete->unknowns;
    g_autofree double *vector = ritz_vector_new(count, error);
    c = form->linear ? NULL : c;
    g_autoptr(RitzBand) band =
        vector ? ritz_assemble_matrix(discrete, form, c, (RitzSums){.residual = vector}, error)
               : NULL;
    if (!band)
        return FALSE;
    ritz_add_scaled(system->load, -factor, vector, count);
    if (c) {
        ritz_band_apply(band, c, vector);
        ritz_add_scaled(system->load, factor, vector, count);
    }
    if (system->matrix)
        ritz_band_add_scaled(system->matrix, factor, band);
    else
        system->matrix = g_steal_pointer(&band);
    return TRUE;
}

static gboolean assemble_system(RitzSystem *system, const RitzDiscrete *discrete,
                                const RitzSolution *solution, GError **error)
{
    const RitzForm *form = &solution->integration->form,
                   *multiplier_forms = solution->integration->multiplier_forms;
    const RitzGoal goal = solution->problem->goal;
    if (goal == RITZ_GOAL_MODES)
        return (system->matrix =
                    ritz_assemble_matrix(discrete, form, NULL, (RitzSums){0}, error)) &&
               (system->mass =
                    ritz_assemble_matrix(discrete, multiplier_forms, NULL, (RitzSums){0}, error));

    const double *c = solution->coefficients;
    system->load = ritz_vector_new(discrete->unknowns, error);
    gboolean done = system->load && add_form(system, discrete, 1, form, c, error);
    for (gsize i = 0; done && i < solution->problem->multiplier_count; i++)
        done =
            add_form(system, discrete, -solution->multipliers[i], &multiplier_forms[i], c, error);
    return done;
}

static void clear_rounding(RitzSystem *system, const RitzDiscrete *discrete,
                           const RitzSolution *solution)
{
    const RitzForm *form = &solution->integration->form;
    ritz_clear_cancelled(system->matrix, discrete, form,
                         form->linear ? NULL : solution->coefficients);
    if (system->mass)
        ritz_clear_cancelled(system->mass, discrete, solution->integration->multiplier_forms, NULL);
    else
        ritz_clear_rounding(solution, RITZ_OF_FUNCTIONS, system->load, discrete->unknowns);
}

RitzSystem *ritz_system_new(const RitzSolution *solution, RitzSystemUse use, GCancellable *cancel,
                            GError **error)
{
    if (solution->unknowns == 0) {
        ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                  _("The mesh has no inner node yet, and so no system. Take a larger n."));
        return NULL;
    }
    const RitzDiscrete discrete = ritz_solution_discrete(solution, cancel);
    g_autoptr(RitzSystem) system = g_atomic_rc_box_new0(RitzSystem);
    if (!assemble_system(system, &discrete, solution, error))
        return NULL;
    if (use == RITZ_SYSTEM_FOR_PEOPLE)
        clear_rounding(system, &discrete, solution);
    if (!ritz_band_condition(system->matrix, FALSE, &system->condition, cancel, error))
        return NULL;
    return g_steal_pointer(&system);
}

static void clear_system(gpointer data)
{
    RitzSystem *system = data;
    ritz_band_free(system->matrix);
    ritz_band_free(system->mass);
    g_free(system->load);
}

RITZ_DEFINE_REFCOUNTED(RitzSystem, ritz_system, clear_system)
