/* The map of an infinite interval, the part to show and the horizons, from WKB: where q − λw < 0 a
 * solution is a wave, with one level for each half-wave, and elsewhere it falls by exp(−∫ rate). */
#include "core/problem/draft.h"

#include "core/domain/interval.h"
#include "core/formula/program/program.h"
#include "core/problem/infinite/survey.h"

#include <math.h>

enum {
    BISECTIONS = 64,
    SHOWN_STEPS = 10, /* about so many round steps make up the part that is shown */
    SPARE_LEVELS = 6, /* above the wanted ones, which the horizon serves too */
};

/* Distance times rate: out to the scale of the map, and out to the edge of a plot. */
static const double SCALE_DEPTH = 3, SHOWN_DEPTH = 5;

/* ∫ rate out to the horizon, where a solution has fallen to 10⁻²⁰. */
static const double HORIZON_DEPTH = 46;

/* Of a load's integral: what is left out on either side of its bulk, and what is nothing. */
static const double FRINGE = 0.05, NOTHING = 1e-18;

/* In scales: the horizon where the rate is not known. A level bound more weakly than the second
 * allows is within about 10⁻⁷ of the continuum, whose Ritz values would else crowd too closely. */
static const double FAR = 1e12, FAR_FOR_MODES = 1e4;

/* To two digits, away from 0. */
static double round_up(double size)
{
    const double unit = pow(10, floor(log10(size)) - 1);
    return unit < 1 ? ceil(size / unit) / round(1 / unit) : ceil(size / unit) * unit;
}

/* 1, 2 or 5 times a power of ten, and no larger. */
static double round_step(double size)
{
    const double unit = pow(10, floor(log10(size)));
    return unit * (size >= 5 * unit ? 5 : size >= 2 * unit ? 2 : 1);
}

typedef struct {
    double at[2]; /* by RitzSide; empty if they are in the wrong order */
} Stretch;

static Stretch with_point(Stretch stretch, double x)
{
    return (Stretch){{fmin(stretch.at[RITZ_LEFT], x), fmax(stretch.at[RITZ_RIGHT], x)}};
}

static double outwards(RitzSide side)
{
    return side == RITZ_LEFT ? -1 : 1;
}

static const RitzStation *first(const RitzSurvey *survey)
{
    return (const RitzStation *)survey->stations->data;
}

static const RitzStation *end(const RitzSurvey *survey)
{
    return first(survey) + survey->stations->len;
}

static double excess(const RitzLocal *local, double level)
{
    return (local->q + local->barrier - level * local->w) / local->p;
}

/* Of the slowest component; 0 where one is a wave. */
static double rate_at(const RitzSurvey *survey, const RitzStation *station, double level)
{
    const RitzSymbols *symbols = &survey->problem->symbols;
    double slowest = INFINITY;
    for (guint c = 0; c < symbols->components; c++) {
        const RitzLocal *local = &station->of[c];
        const double root = sqrt(fmax(excess(local, level), 0)),
                     half = local->tension / local->p / 2;
        const double square = symbols->orders[c] == 1 ? root * root
                              : half > root ? root * root / (half + sqrt(half * half - root * root))
                                            : (root + half) / 2;
        slowest = fmin(slowest, sqrt(fmax(square, 0)));
    }
    return slowest;
}

static double levels_below(const RitzSurvey *survey, double level)
{
    const RitzSymbols *symbols = &survey->problem->symbols;
    double phase = 0;
    for (const RitzStation *station = first(survey); station < end(survey); station++)
        for (guint c = 0; c < symbols->components; c++) {
            const double depth = -excess(&station->of[c], level);
            if (depth > 0)
                phase += station->width * sqrt(symbols->orders[c] == 1 ? depth : sqrt(depth));
        }
    return phase / G_PI;
}

/* The λ with so many levels below it, or else the edge of the continuum. It may have any size, so
 * its inverse hyperbolic sine is bisected. */
static double level_for(const RitzSurvey *survey, double count)
{
    const double tiny = 1e-100, edge = survey->problem->continuum;
    double low = -asinh(1 / tiny / tiny), high = isinf(edge) ? -low : asinh(edge / tiny);
    for (guint i = 0; i < BISECTIONS; i++) {
        const double middle = (low + high) / 2;
        *(levels_below(survey, tiny * sinh(middle)) < count ? &low : &high) = middle;
    }
    return fmin(tiny * sinh(low), edge);
}

/* The rate of the one level in a well that is too shallow, or too narrow, for WKB. */
static double shallow_rate(const RitzSurvey *survey)
{
    const RitzProblem *problem = survey->problem;
    const RitzLocal *far = ritz_survey_station(survey, problem->domain->map.towards >= 0, 0)->of;
    const guint order = problem->symbols.orders[0];
    double strength = 0;
    for (const RitzStation *station = first(survey); station < end(survey); station++) {
        const RitzLocal *local = station->of;
        const double depth = (far->q / far->w * local->w - local->q) / local->p;
        strength += depth > 1e-9 * fabs(local->q / local->p) ? station->width * depth : 0;
    }
    for (gsize i = 1; i < problem->form.count; i++) {
        const RitzExpr *spring = problem->form.integrals[i].terms.jacobian[0][0];
        const double x = problem->form.integrals[i].point.x;
        strength += fmax(-ritz_survey_value(survey, RITZ_LEFT, spring, x) / far->p, 0);
    }
    return pow(strength / 2, 1.0 / (2 * order - 1));
}

static Stretch marked(const RitzSurvey *survey)
{
    return (Stretch){{survey->marked[RITZ_LEFT], survey->marked[RITZ_RIGHT]}};
}

static Stretch with_waves(const RitzSurvey *survey, Stretch stretch, double level)
{
    for (const RitzStation *station = first(survey); station < end(survey); station++)
        if (rate_at(survey, station, level) == 0)
            stretch = with_point(stretch, station->x);
    return stretch;
}

/* What drives the solution: a load, a guess that is away from the limits, or a well's depth. */
static double drive_at(const RitzSurvey *survey, const RitzStation *station)
{
    const RitzProblem *problem = survey->problem;
    const RitzSide side = ritz_survey_side(survey, station->x);
    double sum = 0;
    for (guint c = 0; c < problem->symbols.components; c++) {
        const RitzLocal *local = &station->of[c];
        const double guess = ritz_survey_value(survey, side, problem->guess[c], station->x);
        sum += fabs(local->load / local->p);
        if (problem->guess[c] && isfinite(guess))
            sum += fabs((guess - survey->limits[side][c]) * local->q / local->p);
        if (problem->goal == RITZ_GOAL_MODES && isfinite(problem->continuum))
            sum += fmax(problem->continuum * local->w - local->q, 0) / local->p;
    }
    return sum * station->width;
}

/* Adds where the drive is, but for a share of it on either side. */
static Stretch with_drive(const RitzSurvey *survey, Stretch stretch, double fringe)
{
    double total = 0;
    for (const RitzStation *station = first(survey); station < end(survey); station++)
        total += drive_at(survey, station);
    for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT && total > 0; side++) {
        const RitzStation *station = ritz_survey_station(survey, side, 0);
        const double outermost = drive_at(survey, station);
        if (fringe > NOTHING && outermost > pow(fringe, 4) * total)
            return stretch; /* it has no bulk */
        double sum = outermost;
        for (guint depth = 1; sum <= fringe * total; depth++) {
            station = ritz_survey_station(survey, side, depth);
            sum += drive_at(survey, station);
        }
        stretch = with_point(stretch, station->x);
    }
    return stretch;
}

static double slowest_haste(const RitzSurvey *survey, const RitzStation *station)
{
    double slowest = INFINITY;
    for (guint c = 0; c < survey->problem->symbols.components; c++)
        slowest = station->of[c].haste > 0 ? fmin(slowest, station->of[c].haste) : slowest;
    return isinf(slowest) ? 0 : slowest;
}

/* Takes a core out to where distance times rate reaches a depth. A level of NaN goes by the haste.
 * Where there is no rate, as at the level ∞, it is the `usual` one. */
static Stretch widen(const RitzSurvey *survey, Stretch core, double level, double usual,
                     double depth)
{
    const RitzDomain *domain = survey->problem->domain;
    if (core.at[RITZ_LEFT] > core.at[RITZ_RIGHT])
        core = with_point(core, isnan(survey->well) ? survey->middle : survey->well);
    const double size = fmax(core.at[RITZ_RIGHT] - core.at[RITZ_LEFT], fabs(domain->map.centre));
    usual = usual > 0 && isfinite(usual) ? usual : SCALE_DEPTH / (size > 0 ? size : 1);
    Stretch wide = core;
    for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT; side++) {
        double reach = INFINITY;
        for (const RitzStation *station = first(survey); station < end(survey); station++) {
            const double distance = outwards(side) * (station->x - core.at[side]);
            const double rate = isinf(level)   ? 0
                                : isnan(level) ? slowest_haste(survey, station)
                                               : rate_at(survey, station, level);
            if (distance > 0 && distance * rate >= depth / 2)
                reach = fmin(reach, fmax(distance, depth / rate));
        }
        wide.at[side] =
            isinf(domain->parts[side].x)
                ? core.at[side] + outwards(side) * (isinf(reach) ? depth / usual : reach)
                : domain->parts[side].x;
    }
    return wide;
}

/* Where the level with so many below it lives; or the last that is bound. */
static Stretch home_of_level(const RitzSurvey *survey, double count, double depth)
{
    const double bound = levels_below(survey, level_for(survey, count + 1));
    if (bound < 1)
        return widen(survey, with_drive(survey, marked(survey), FRINGE), INFINITY,
                     shallow_rate(survey), depth);
    const double level = level_for(survey, fmin(count, bound - 0.5));
    return widen(survey, with_waves(survey, marked(survey), level), level, 0, depth);
}

static Stretch home(const RitzSurvey *survey, gsize mode, double depth)
{
    return survey->problem->goal == RITZ_GOAL_MODES
               ? home_of_level(survey, (double)mode + 0.5, depth)
               : widen(survey, with_drive(survey, marked(survey), FRINGE), NAN, 0, depth);
}

/* Where every solution has fallen to nothing; else as far as the formulas go. */
static double find_horizon(const RitzSurvey *survey, RitzSide side, const RitzMapping *map,
                           double shown)
{
    const RitzProblem *problem = survey->problem;
    const gboolean modes = problem->goal == RITZ_GOAL_MODES;
    const double level =
        modes ? level_for(survey, 1.25 * (double)problem->modes + SPARE_LEVELS) : 0;
    Stretch alive = with_waves(survey, with_point(marked(survey), shown), level);
    alive = modes ? alive : with_drive(survey, alive, NOTHING);

    /* A multiplier lowers q by an amount that is not known yet. */
    double left = HORIZON_DEPTH * (problem->goal == RITZ_GOAL_CONSTRAINED ? 8 : 1);
    double reach = (modes ? FAR_FOR_MODES : FAR) * map->scale;
    const RitzStation *before = NULL, *station = NULL;
    for (guint i = 0; left > 0 && (station = ritz_survey_station(survey, !side, i)); i++) {
        if (before && survey->is_plain && outwards(side) * (before->x - alive.at[side]) >= 0)
            left -= fabs(station->x - before->x) *
                    fmin(rate_at(survey, before, level), rate_at(survey, station, level));
        before = station;
    }
    if (before && outwards(side) * (before->x - shown) > 0)
        reach = fmin(reach, fabs(before->x - map->centre));
    return map->centre + outwards(side) * round_up(reach);
}

/* The scale lies between the sizes of the lowest mode and the highest. The weights gave the least
 * errors on the oscillator, hydrogen, Morse's potential and a square well. */
static RitzMapping choose_map(const RitzSurvey *survey)
{
    const Stretch inner = home(survey, 0, SCALE_DEPTH);
    const Stretch outer = home(survey, survey->problem->modes - 1, SCALE_DEPTH);
    RitzMapping map = survey->problem->domain->map;
    const double narrow = inner.at[RITZ_RIGHT] - inner.at[RITZ_LEFT];
    const double growth = (outer.at[RITZ_RIGHT] - outer.at[RITZ_LEFT]) / narrow;
    map.scale = round_up(narrow * (map.towards ? 2 * cbrt(growth) / 3 : sqrt(growth) / 2));
    const double unit = pow(10, floor(log10(map.scale / 2)));
    if (!map.towards)
        map.centre = unit * round((inner.at[RITZ_LEFT] + inner.at[RITZ_RIGHT]) / 2 / unit) + 0.0;
    return map;
}

gboolean ritz_draft_fit_infinite(const RitzDraft *draft, GError **error)
{
    RitzProblem *problem = draft->problem;
    problem->continuum = INFINITY;
    if (!ritz_domain_is_infinite(draft->domain))
        return TRUE;
    ritz_extend_below_zero(problem);
    g_auto(RitzSurvey) survey = ritz_survey(problem);
    if (!ritz_check_far_field(&survey, &problem->infinite_functional, error))
        return ritz_blame(error, "problem", problem->stated == RITZ_STATED_PQF ? "q" : draft->key);
    if (survey.stations->len == 0)
        return TRUE;
    if (problem->goal == RITZ_GOAL_MODES &&
        !ritz_find_continuum(&survey, &problem->continuum, error))
        return ritz_blame(error, "problem", draft->key);

    const RitzMapping map = choose_map(&survey);
    Stretch shown = home(&survey, problem->modes - 1, SHOWN_DEPTH), horizon = shown;
    const double step = round_step((shown.at[RITZ_RIGHT] - shown.at[RITZ_LEFT]) / SHOWN_STEPS);
    for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT; side++) {
        if (isfinite(draft->domain->parts[side].x))
            continue;
        shown.at[side] =
            map.centre + outwards(side) * step * round(fabs(shown.at[side] - map.centre) / step);
        horizon.at[side] = find_horizon(&survey, side, &map, shown.at[side]);
    }
    if (!ritz_interval_fit((RitzDomain *)draft->domain, map, shown.at, horizon.at, error))
        return ritz_blame(error, "problem", draft->key);
    ritz_hold_in_place(problem, &survey);
    return TRUE;
}
