#include "core/problem/infinite/survey.h"

#include "core/base/vector.h"
#include "core/domain/probe.h"
#include "core/formula/program/features.h"
#include "core/formula/program/program.h"

#include <math.h>

enum {
    STEPS = 3,       /* in each doubling of the distance from a place */
    NEAREST = -60,   /* the least distance is 2 to this power, */
    FARTHEST = 60,   /* and this the greatest */
    MOST_PLACES = 8, /* of each kind of feature */
    BISECTIONS = 100,
    NEWTON_STEPS = 20,
};

/* Stations nearer than this share of x are one. */
static const double DISTINCT = 1e-9;

/* Coefficients beyond this, or a p below its inverse, leave no room for products. */
static const double ENORMOUS = 1e100;

/* Against q y, a load that is 0 but for rounding. */
static const double ROUNDING = 1e-14;

typedef struct {
    RitzSurvey survey;
    const RitzTerms *form, *mass;
    const RitzExpr *liouville[RITZ_MAX_COMPONENTS]; /* √p (√p)″, or NULL */
    double midway[RITZ_MAX_COMPONENTS];             /* between the values at the two ends */
} Surveyor;

static double value_at(const RitzExpr *formula, double x, const double *unknowns)
{
    double at[RITZ_VAR_COUNT] = {[RITZ_VAR_X] = x};
    memcpy(at + RITZ_VAR_U, unknowns, RITZ_MAX_COMPONENTS * sizeof *at);
    return formula ? ritz_evaluate(formula, at) : 0;
}

double ritz_survey_value(const RitzSurvey *survey, RitzSide side, const RitzExpr *formula, double x)
{
    return value_at(formula, x, survey->limits[side]);
}

RitzSide ritz_survey_side(const RitzSurvey *survey, double x)
{
    const int towards = survey->problem->domain->map.towards;
    return (towards ? towards : x - survey->middle) > 0 ? RITZ_RIGHT : RITZ_LEFT;
}

static double haste_at(const Surveyor *surveyor, guint c, double x, const double *unknowns)
{
    const RitzSymbols *symbols = &surveyor->survey.problem->symbols;
    const guint first = symbols->first_slot[c], order = symbols->orders[c], top = first + order;
    const RitzExpr *const *row = surveyor->form->jacobian[first];
    const double p = value_at(surveyor->form->jacobian[top][top], x, unknowns);
    const double drift = fabs(value_at(row[top], x, unknowns) / p);
    const double stiffness = fabs(value_at(row[first], x, unknowns) / p);
    return order == 1 ? fmax(sqrt(stiffness), drift) : sqrt(sqrt(stiffness / 4));
}

static RitzLocal local_at(const Surveyor *surveyor, guint c, double x)
{
    const RitzProblem *problem = surveyor->survey.problem;
    const RitzSymbols *symbols = &problem->symbols;
    const RitzTerms *form = surveyor->form;
    const double *limits = surveyor->survey.limits[ritz_survey_side(&surveyor->survey, x)];
    const guint first = symbols->first_slot[c], order = symbols->orders[c], top = first + order;
    const double p = value_at(form->jacobian[top][top], x, limits), sign = p < 0 ? -1 : 1;
    RitzLocal local = {
        .p = sign * p,
        .tension = order > 1 ? sign * value_at(form->jacobian[top - 1][top - 1], x, limits) : 0,
        .q = sign * value_at(form->jacobian[first][first], x, limits),
        .w = surveyor->mass ? value_at(surveyor->mass->jacobian[first][first], x, limits) : 0,
        .load = -sign * value_at(form->residual[first], x, limits),
        .barrier = sign * value_at(surveyor->liouville[c], x, limits),
        .haste = fmax(haste_at(surveyor, c, x, limits),
                      problem->form.linear ? 0 : haste_at(surveyor, c, x, surveyor->midway)),
    };
    local.load = fabs(local.load) <= ROUNDING * fabs(local.q * limits[c]) ? 0 : local.load;
    for (guint other = 0; other < symbols->components; other++)
        if (other != c)
            local.q -= fabs(value_at(form->jacobian[first][symbols->first_slot[other]], x, limits));
    const RitzMapping *map = &problem->domain->map;
    if (map->towards && order == 1)
        local.barrier += local.p / (4 * pow(x - map->centre, 2));
    return local;
}

static gboolean is_in_range(const RitzLocal *local)
{
    return local->p + fabs(local->q) + fabs(local->w) + fabs(local->load) < ENORMOUS &&
           isfinite(local->barrier) && local->p > 1 / ENORMOUS;
}

static void add_places(const RitzProblem *problem, GArray *places, double marked[2])
{
    const RitzDomain *domain = problem->domain;
    if (domain->map.towards)
        g_array_append_val(places, domain->map.centre);
    for (gsize i = 0; i < problem->support_count; i++)
        g_array_append_val(places, problem->supports[i].point.x);
    for (gsize i = 1; i < problem->form.count; i++)
        g_array_append_val(places, problem->form.integrals[i].point.x);
    for (guint i = 0; i < places->len; i++) {
        marked[RITZ_LEFT] = fmin(marked[RITZ_LEFT], g_array_index(places, double, i));
        marked[RITZ_RIGHT] = fmax(marked[RITZ_RIGHT], g_array_index(places, double, i));
    }

    const RitzExpr *terms[RITZ_MAX_TERMS + RITZ_MAX_COMPONENTS];
    const gsize count = ritz_terms_list(ritz_form_cells(&problem->form), terms);
    memcpy(terms + count, problem->guess, sizeof problem->guess);
    g_auto(RitzFeatures) features =
        ritz_features_find(terms, count + RITZ_MAX_COMPONENTS, domain->low.x, domain->high.x);
    const GArray *kinds[] = {features.breaks, features.landmarks};
    for (gsize k = 0; k < G_N_ELEMENTS(kinds) && !features.cut_short; k++)
        for (guint i = 0, taken = MIN(kinds[k]->len, MOST_PLACES); i < taken; i++)
            g_array_append_val(places, g_array_index(kinds[k], double,
                                                     i *(kinds[k]->len - 1) / MAX(taken - 1, 1)));
    if (places->len == 0)
        g_array_append_val(places, domain->map.centre);
}

/* Beside a place, distances go on as far as the next. */
static GArray *spread_about(const RitzDomain *domain, GArray *places)
{
    GArray *points = g_array_new(FALSE, FALSE, sizeof(double));
    g_array_sort(places, ritz_compare_doubles);
    const double *place = (const double *)places->data;
    for (guint i = 0; i < places->len; i++) {
        const double from = i > 0 ? (place[i - 1] + place[i]) / 2 : domain->parts[RITZ_LEFT].x;
        const double to =
            i + 1 < places->len ? (place[i] + place[i + 1]) / 2 : domain->parts[RITZ_RIGHT].x;
        for (int k = NEAREST * STEPS; k <= FARTHEST * STEPS; k++) {
            const double distance = exp2((double)k / STEPS);
            const double pair[] = {place[i] - distance, place[i] + distance};
            for (gsize j = 0; j < 2 && distance > DISTINCT * fabs(place[i]); j++)
                if (pair[j] > from && pair[j] < to)
                    g_array_append_val(points, pair[j]);
        }
    }
    g_array_sort(points, ritz_compare_doubles);
    return points;
}

static void set_stations(Surveyor *surveyor, GArray *places)
{
    const RitzProblem *problem = surveyor->survey.problem;
    g_autoptr(GArray) points = spread_about(problem->domain, places);
    const double *x = (const double *)points->data;
    GArray *stations = g_array_set_size(surveyor->survey.stations, 0);
    for (guint i = 0; i < points->len; i++) {
        RitzStation station = {x[i],
                               .width = (x[MIN(i + 1, points->len - 1)] - x[i - (i > 0)]) / 2};
        gboolean in_range = TRUE;
        for (guint c = 0; c < problem->symbols.components; c++) {
            station.of[c] = local_at(surveyor, c, x[i]);
            in_range &= is_in_range(&station.of[c]);
        }
        if (in_range)
            g_array_append_val(stations, station);
    }
}

static double depth_of(RitzLocal local)
{
    return local.q / (local.w > 0 ? local.w : local.p);
}

/* The bottom of the deepest well, which no feature of a polynomial gives away; NaN if none. */
static double find_well(const Surveyor *surveyor)
{
    const GArray *stations = surveyor->survey.stations;
    const RitzStation *all = (const RitzStation *)stations->data;
    guint lowest = 0;
    for (guint i = 1; i < stations->len; i++)
        lowest = depth_of(all[i].of[0]) < depth_of(all[lowest].of[0]) ? i : lowest;
    if (lowest == 0 || lowest + 1 == stations->len ||
        !(depth_of(all[lowest].of[0]) < depth_of(all[lowest + 1].of[0])))
        return NAN;
    double from = all[lowest - 1].x, to = all[lowest + 1].x;
    for (guint i = 0; i < BISECTIONS; i++) {
        const double third = (to - from) / 3;
        if (depth_of(local_at(surveyor, 0, from + third)) <
            depth_of(local_at(surveyor, 0, to - third)))
            to -= third;
        else
            from += third;
    }
    return from;
}

static gboolean is_plain(const Surveyor *surveyor)
{
    const RitzSymbols *symbols = &surveyor->survey.problem->symbols;
    for (guint k = 0; k < symbols->slot_count; k++) {
        for (guint l = 0; l < symbols->slot_count; l++) {
            const gboolean values =
                !ritz_is_derivative(symbols->slots[k]) && !ritz_is_derivative(symbols->slots[l]);
            if ((surveyor->form->jacobian[k][l] && k != l && !values) ||
                (surveyor->mass && surveyor->mass->jacobian[k][l] && !(k == l && values)))
                return FALSE;
        }
    }
    return TRUE;
}

/* At an end that is left free, the unknown tends to where its equation balances by itself. */
static void find_limits(Surveyor *surveyor, guint c)
{
    const RitzProblem *problem = surveyor->survey.problem;
    const guint first = problem->symbols.first_slot[c];
    for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT; side++) {
        const RitzEssential *end = &problem->essential[c][side];
        const double x = problem->domain->parts[side].site.points->x;
        double *limits = surveyor->survey.limits[side];
        limits[c] = end->value[0];
        for (guint i = 0; i < NEWTON_STEPS && !end->fixed[0]; i++) {
            const double step = value_at(surveyor->form->residual[first], x, limits) /
                                value_at(surveyor->form->jacobian[first][first], x, limits);
            limits[c] -= isfinite(step) ? step : 0;
        }
        surveyor->midway[c] += limits[c] / 2;
    }
}

static const RitzExpr *liouville_term(RitzPool *pool, const RitzExpr *p)
{
    if (!p || p->uses != RITZ_USES(RITZ_VAR_X) || ritz_find(p, RITZ_OP_GIVEN))
        return NULL;
    const RitzExpr *slope = ritz_slot_of(pool, ritz_slot(1, 0), p);
    const RitzExpr *drift = ritz_divide(pool, slope, ritz_multiply(pool, ritz_number(pool, 4), p));
    return ritz_subtract(
        pool, ritz_divide(pool, ritz_slot_of(pool, ritz_slot(2, 0), p), ritz_number(pool, 2)),
        ritz_multiply(pool, slope, drift));
}

RitzSurvey ritz_survey(const RitzProblem *problem)
{
    const RitzSymbols *symbols = &problem->symbols;
    g_autoptr(RitzPool) pool = ritz_pool_new();
    Surveyor surveyor = {
        {problem, g_array_new(FALSE, FALSE, sizeof(RitzStation)), .marked = {INFINITY, -INFINITY}},
        ritz_form_cells(&problem->form),
        .mass =
            problem->goal == RITZ_GOAL_MODES ? ritz_form_cells(problem->multiplier_forms) : NULL};
    surveyor.survey.is_plain = is_plain(&surveyor);
    for (guint c = 0; c < symbols->components; c++) {
        const guint slope = symbols->first_slot[c] + 1;
        find_limits(&surveyor, c);
        if (symbols->orders[c] == 1)
            surveyor.liouville[c] = liouville_term(pool, surveyor.form->jacobian[slope][slope]);
    }
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(double));
    add_places(problem, places, surveyor.survey.marked);
    g_array_sort(places, ritz_compare_doubles);
    surveyor.survey.middle = g_array_index(places, double, places->len / 2);
    set_stations(&surveyor, places);
    const double well = surveyor.survey.well = find_well(&surveyor);
    if (!isnan(well))
        set_stations(&surveyor, g_array_append_val(places, well));
    return surveyor.survey;
}

void ritz_survey_clear(RitzSurvey *survey)
{
    g_clear_pointer(&survey->stations, g_array_unref);
}

const RitzStation *ritz_survey_station(const RitzSurvey *survey, RitzSide side, guint depth)
{
    const GArray *stations = survey->stations;
    return depth < stations->len
               ? &g_array_index(stations, RitzStation,
                                side == RITZ_LEFT ? depth : stations->len - 1 - depth)
               : NULL;
}
