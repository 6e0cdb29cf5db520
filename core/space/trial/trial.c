#include "core/space/trial/trial.h"

#include "core/domain/probe.h"
#include "core/formula/algebra/calculus.h"

#include <glib/gi18n-lib.h>

const RitzExpr *ritz_partial_by_letter(RitzPool *pool, const RitzExpr *formula,
                                       const RitzExpr *letter)
{
    const RitzExpr *marked = ritz_replace(pool, formula, letter, ritz_variable(pool, RITZ_VAR_K));
    return ritz_substitute(pool, ritz_partial(pool, marked, RITZ_VAR_K), RITZ_VAR_K, letter);
}

static gboolean is_same(const RitzExpr *node, gconstpointer other)
{
    return node == other;
}

static gboolean compares(const RitzExpr *node, gconstpointer letter)
{
    return ritz_is_comparison(node) && ritz_any_node(node, is_same, letter);
}

/* Whether the function is linear in a coefficient, jointly with the linear ones before it. */
static gboolean is_linear(const RitzTrial *trial, const RitzExpr *formula, gsize index,
                          RitzPool *pool)
{
    const RitzExpr *letter = trial->coefficients[index].letter;
    const RitzExpr *function = ritz_partial_by_letter(pool, formula, letter);
    for (gsize i = 0; i <= index; i++)
        if ((i == index || trial->coefficients[i].linear) &&
            ritz_any_node(function, is_same, trial->coefficients[i].letter))
            return FALSE;
    return !ritz_any_node(formula, compares, letter);
}

gboolean ritz_trial_classify(RitzTrial *trial, const RitzProblem *problem, RitzPool *pool,
                             GError **error)
{
    gsize linear = 0;
    for (gsize i = 0; i < trial->count; i++) {
        gboolean in_all = TRUE;
        for (guint c = 0; c < problem->symbols.components; c++)
            in_all &= is_linear(trial, trial->formulas[c], i, pool);
        trial->coefficients[i].linear = in_all;
        linear += in_all != FALSE;
    }

    /* Too few linear ones cannot meet the constraints by themselves. */
    const gboolean too_few = problem->goal == RITZ_GOAL_CONSTRAINED && linear < trial->count &&
                             linear < problem->multiplier_count;
    for (gsize i = 0; i < trial->count; i++) {
        trial->coefficients[i].linear &= !too_few;
        if (trial->coefficients[i].linear)
            continue;
        if (trial->nonlinear_count == RITZ_MAX_NONLINEAR)
            return ritz_fail(error, RITZ_ERROR_INPUT,
                             _("The limit is %d coefficients in which the trial function is not "
                               "linear."),
                             RITZ_MAX_NONLINEAR);
        trial->nonlinear[trial->nonlinear_count++] = &trial->coefficients[i];
    }
    return TRUE;
}

static const RitzExpr *with_values(const RitzTrial *trial, const RitzExpr *formula,
                                   const double *values, RitzPool *pool)
{
    for (gsize j = 0; j < trial->nonlinear_count; j++) {
        const RitzExpr *letter = trial->nonlinear[j]->letter;
        formula = ritz_replace(pool, formula, letter, ritz_named(pool, letter->name, values[j]));
    }
    return formula;
}

static const RitzExpr *lift_of(const RitzTrial *trial, guint component, RitzPool *pool)
{
    const RitzExpr *lift = trial->formulas[component];
    for (gsize i = 0; i < trial->count; i++)
        if (trial->coefficients[i].linear)
            lift = ritz_replace(pool, lift, trial->coefficients[i].letter, ritz_number(pool, 0));
    return lift;
}

/* An eigenproblem has no scale, so a term without a coefficient is one more function. */
static RitzTrialFunctions take_part(const RitzTrial *trial, const RitzProblem *problem,
                                    guint component, const double *values, RitzPool *pool)
{
    const RitzExpr **formulas = ritz_pool_alloc(pool, (trial->count + 1) * sizeof *formulas);
    const char **names = ritz_pool_alloc(pool, (trial->count + 1) * sizeof *names);
    const gboolean modes = problem->goal == RITZ_GOAL_MODES;
    const RitzExpr *lift = with_values(trial, lift_of(trial, component, pool), values, pool);
    RitzTrialFunctions part = {formulas,
                               0,
                               &problem->symbols,
                               modes ? NULL : lift,
                               names,
                               .planar = problem->symbols.dimension > 1,
                               .tangent = !modes && trial->nonlinear_count == trial->count};
    for (guint c = 0; modes && part.count == 0 && c < problem->symbols.components; c++)
        if (!ritz_is_zero(lift_of(trial, c, pool)))
            formulas[part.count++] = lift;
    for (gsize i = 0; i < trial->count; i++) {
        const RitzCoefficient *coefficient = &trial->coefficients[i];
        if (!coefficient->linear && !part.tangent)
            continue;
        names[part.count] = coefficient->name;
        formulas[part.count++] = with_values(
            trial, ritz_partial_by_letter(pool, trial->formulas[component], coefficient->letter),
            values, pool);
    }
    return part;
}

RitzTrialFunctions ritz_trial_take_apart(const RitzTrial *trial, const RitzProblem *problem,
                                         const double *values, RitzPool *pool)
{
    const guint components = problem->symbols.components;
    RitzTrialFunctions *parts = ritz_pool_alloc(pool, components * sizeof *parts);
    for (guint c = 0; c < components; c++)
        parts[c] = take_part(trial, problem, c, values, pool);
    RitzTrialFunctions whole = parts[0];
    whole.parts = components > 1 ? parts : NULL;
    return whole;
}
