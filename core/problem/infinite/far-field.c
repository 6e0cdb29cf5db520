/* What a problem is like far out. Limits are read off the outermost stations of its survey. */
#include "core/problem/infinite/survey.h"

#include "core/domain/probe.h"
#include "core/formula/program/program.h"

#include <float.h>
#include <glib/gi18n-lib.h>
#include <gsl/gsl_complex_math.h>
#include <gsl/gsl_eigen.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

enum {
    SPAN = 6,        /* of stations, over which the distance grows fourfold */
    WAVE_STEPS = 8,  /* wave numbers in each doubling, */
    WAVE_RANGE = 16, /* and doublings to either side of the natural one */
    TRISECTIONS = 60,
};

/* Values that differ by less than this share have reached their limit. */
static const double SETTLED = 1e-6;

/* What keeps this share of itself over a span is not on its way to 0. */
static const double LASTING = 0.97;

static gboolean is_infinite(const RitzSurvey *survey, RitzSide side)
{
    return isinf(survey->problem->domain->parts[side].x) &&
           ritz_survey_station(survey, side, 4 * SPAN);
}

/* The limit of a sequence, from three of its terms with the last first. */
static double limit_of(const double terms[3])
{
    const double last = terms[0] - terms[1], before = terms[1] - terms[2];
    if (fabs(last) <= SETTLED * fabs(terms[0]) || isinf(terms[0]))
        return terms[0];
    if (fabs(terms[0]) < LASTING * fabs(terms[1]))
        return 0;
    return last / before > LASTING ? copysign(INFINITY, last) : terms[0];
}

/* The Hermitian matrix that the terms are to the wave exp(ikx). */
static void fill_symbol(const RitzSurvey *survey, RitzSide side, const RitzForm *form, double x,
                        double k, gsl_matrix_complex *symbol)
{
    const RitzSymbols *symbols = &survey->problem->symbols;
    gsl_matrix_complex_set_zero(symbol);
    for (guint i = 0; i < symbols->slot_count; i++) {
        for (guint j = 0; j < symbols->slot_count; j++) {
            const RitzVariable test = symbols->slots[i], trial = symbols->slots[j];
            const int m = (int)ritz_slot_order(test), n = (int)ritz_slot_order(trial);
            const double entry =
                ritz_survey_value(survey, side, ritz_form_cells(form)->jacobian[i][j], x);
            gsl_complex *sum = gsl_matrix_complex_ptr(symbol, ritz_slot_component(test),
                                                      ritz_slot_component(trial));
            *sum =
                gsl_complex_add(*sum, gsl_complex_polar(entry * pow(k, m + n), (n - m) * G_PI_2));
        }
    }
}

/* The lowest λ of such a wave at a station; ∞ if it has no mass. */
static double wave_level(const RitzSurvey *survey, RitzSide side, const RitzStation *station,
                         double k)
{
    const RitzProblem *problem = survey->problem;
    const gsize size = problem->symbols.components;
    double memory[2][2 * RITZ_MAX_COMPONENTS * RITZ_MAX_COMPONENTS], values[RITZ_MAX_COMPONENTS];
    gsl_matrix_complex_view stiffness = gsl_matrix_complex_view_array(memory[0], size, size);
    gsl_matrix_complex_view mass = gsl_matrix_complex_view_array(memory[1], size, size);
    gsl_vector_view levels = gsl_vector_view_array(values, size);
    fill_symbol(survey, side, &problem->form, station->x, k, &stiffness.matrix);
    fill_symbol(survey, side, problem->multiplier_forms, station->x, k, &mass.matrix);
    if (size == 1)
        return memory[1][0] > 0 ? (memory[0][0] + station->of[0].barrier) / memory[1][0] : INFINITY;
    if (gsl_linalg_complex_cholesky_decomp(&mass.matrix) != GSL_SUCCESS)
        return INFINITY;
    gsl_eigen_genherm_standardize(&stiffness.matrix, &mass.matrix);
    if (!isfinite(memory[0][0] + memory[0][2 * (size * size - 1)]))
        return INFINITY; /* GSL would not stop */
    gsl_eigen_herm_workspace *work = gsl_eigen_herm_alloc(size);
    gsl_eigen_herm(&stiffness.matrix, &levels.vector, work);
    gsl_eigen_herm_free(work);
    return gsl_vector_min(&levels.vector);
}

/* The longest waves are the lowest, unless something compresses a beam or couples slopes. */
static double lowest_level(const RitzSurvey *survey, RitzSide side, const RitzStation *station)
{
    const double longest = wave_level(survey, side, station, 0), step = exp2(1.0 / WAVE_STEPS);
    if (survey->is_plain && survey->problem->symbols.order == 1)
        return longest;
    const double natural = station->of[0].haste > 0 ? station->of[0].haste : 1;
    double best = 0, least = longest;
    for (int i = -WAVE_RANGE * WAVE_STEPS; i <= WAVE_RANGE * WAVE_STEPS; i++) {
        const double k = natural * pow(step, i), level = wave_level(survey, side, station, k);
        best = level < least ? k : best;
        least = fmin(least, level);
    }
    double from = best / step, to = best * step;
    for (guint i = 0; i < TRISECTIONS && best > 0; i++) {
        const double third = (to - from) / 3;
        if (wave_level(survey, side, station, from + third) <
            wave_level(survey, side, station, to - third))
            to -= third;
        else
            from += third;
    }
    return fmin(least, wave_level(survey, side, station, from));
}

/* NaN for a potential that swings for ever. */
static double continuum_towards(const RitzSurvey *survey, RitzSide side)
{
    double levels[2 * SPAN + 1], size = 0;
    gboolean rises = FALSE, falls = FALSE;
    for (guint i = 0; i < G_N_ELEMENTS(levels); i++)
        levels[i] = lowest_level(survey, side, ritz_survey_station(survey, side, i));
    for (guint i = 0; ritz_survey_station(survey, side, i); i++) {
        const RitzLocal *local = ritz_survey_station(survey, side, i)->of;
        size = local->w > 0 ? fmax(size, fmin(fabs(local->q / local->w), 1)) : size;
    }
    for (guint i = 1; i < G_N_ELEMENTS(levels); i++) {
        const double noise = SETTLED * fmax(fabs(levels[i]), size);
        rises |= levels[i - 1] > levels[i] + noise;
        falls |= levels[i - 1] < levels[i] - noise;
    }
    return rises && falls ? NAN
                          : limit_of((double[]){levels[0], levels[SPAN], levels[2 * (gsize)SPAN]});
}

gboolean ritz_find_continuum(const RitzSurvey *survey, double *edge, GError **error)
{
    *edge = INFINITY;
    for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT; side++) {
        const double own = is_infinite(survey, side) ? continuum_towards(survey, side) : INFINITY;
        if (isnan(own))
            return ritz_fail(
                error, RITZ_ERROR_UNSOLVABLE,
                _("Far out the coefficients swing for ever, so the spectrum has bands. "
                  "For their edges, take one period with periodic or antiperiodic "
                  "ends."));
        *edge = fmin(*edge, own);
    }
    return *edge > -INFINITY ||
           ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                     _("Far out the potential falls without bound, so there is no lowest "
                       "eigenvalue and no bound state. Check its sign, or use a finite interval."));
}

/* Whether q is so far below 0 that y″ = (q/p) y swings for ever. */
static gboolean has_waves(const RitzSurvey *survey, RitzSide side)
{
    const RitzProblem *problem = survey->problem;
    for (guint i = 0; i < SPAN; i++) {
        const RitzStation *station = ritz_survey_station(survey, side, i);
        const RitzLocal *local = station->of;
        if (!(local->q * pow(station->x, 2 * problem->symbols.order) < -local->p))
            return FALSE;
    }
    return problem->symbols.components == 1 && problem->goal == RITZ_GOAL_STATIONARY;
}

/* Whether the load holds a component away from its limit, and does not die out. */
static gboolean has_lasting_load(const RitzSurvey *survey, RitzSide side, guint c)
{
    double offsets[2] = {0};
    for (guint i = 0; i < 4 * SPAN; i++) {
        const RitzStation *station = ritz_survey_station(survey, side, i);
        const RitzLocal *local = &station->of[c];
        const double stiffness = local->q > 0 ? local->q : local->p;
        offsets[i / (2 * SPAN)] = fmax(offsets[i / (2 * SPAN)], fabs(local->load) / stiffness);
    }
    return offsets[0] > offsets[1] / 2;
}

static gboolean leaves_range(const RitzExpr *node, gconstpointer at)
{
    const double size = fabs(ritz_evaluate(node, at));
    return node->uses == RITZ_USES(RITZ_VAR_X) && (size > DBL_MAX || size < DBL_MIN);
}

/* The stations may end because a formula overflows, but not because it is undefined. */
static gboolean check_defined(const RitzSurvey *survey, RitzSide side, GError **error)
{
    const double last = ritz_survey_station(survey, side, 0)->x;
    const double beyond = fabs(last) > SETTLED ? fabs(last) / 2 : 1;
    const double at[RITZ_VAR_COUNT] = {side == RITZ_LEFT ? last - beyond : last + beyond};
    const RitzTerms *terms = ritz_form_cells(&survey->problem->form);
    for (guint k = 0; k < RITZ_MAX_SLOTS; k++)
        if (isnan(ritz_survey_value(survey, side, terms->residual[k], *at)) &&
            !ritz_any_node(terms->residual[k], leaves_range, at))
            return ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                             _("The problem is undefined at %s. End the interval before that."),
                             ritz_place_text(&survey->problem->symbols, (RitzPoint){*at, 0}).text);
    return TRUE;
}

static gboolean check_end(const RitzSurvey *survey, RitzSide side, GError **error)
{
    const RitzProblem *problem = survey->problem;
    const RitzSymbols *symbols = &problem->symbols;
    const RitzNumberText end = ritz_number_short(problem->domain->parts[side].x, 1);
    if (has_waves(survey, side))
        return ritz_fail(
            error, RITZ_ERROR_UNSOLVABLE,
            ritz_in_letters(symbols, _("Towards x = %s the solutions are waves, or all fade alike, "
                                       "so a limit there singles none out. Check the signs, or "
                                       "use a finite interval.")),
            end.text);
    for (guint c = 0; c < symbols->components && problem->goal == RITZ_GOAL_STATIONARY; c++)
        if (problem->essential[c][side].fixed[0] && has_lasting_load(survey, side, c))
            return ritz_fail(
                error, RITZ_ERROR_UNSOLVABLE,
                ritz_in_letters_of(symbols, c,
                                   _("Towards x = %s the equation does not let y tend to %s. Give "
                                     "the limit at which it balances, as in y(∞) = 1, or a load "
                                     "that dies out.")),
                end.text, ritz_number_short(survey->limits[side][c], 6).text);
    return TRUE;
}

/* Whether the density of J at the limits dies out no faster than 1/x. */
static gboolean has_lasting_density(const RitzSurvey *survey, RitzSide side)
{
    double moments[2];
    for (guint i = 0; i < G_N_ELEMENTS(moments); i++) {
        const double x = ritz_survey_station(survey, side, i * SPAN)->x;
        const double density =
            ritz_survey_value(survey, side, ritz_form_cells(&survey->problem->form)->density, x);
        moments[i] = fabs(density) < pow(SETTLED, 4) ? 0 : fabs(x * density);
    }
    return moments[0] > LASTING * moments[1];
}

gboolean ritz_check_far_field(const RitzSurvey *survey, gboolean *infinite_functional,
                              GError **error)
{
    for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT; side++) {
        if (!is_infinite(survey, side))
            continue;
        if (!check_defined(survey, side, error) || !check_end(survey, side, error))
            return FALSE;
        *infinite_functional |= has_lasting_density(survey, side);
    }
    return TRUE;
}
