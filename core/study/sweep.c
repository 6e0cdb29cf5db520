#include "core/study/sweep.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum {
    EVERY_N_UP_TO = 12,
    FITTED_POINTS = 4,
    MOST_FITTED_POINTS = 9,
    STAIR_POINTS = 3,
};

/* A plateau lies this far below the highest error, falls at less than this order, and spoils the
 * points up to this many times its height. */
static const double FALLEN = 1e-5, STALLED_ORDER = 0.25, CLEARANCE = 5;

/* An order that strays from the trend by this share of it is chance. */
static const double ERRATIC = 0.5;

/* After a stair the error is down to this share. */
static const double STAIR_DROP = 0.01;

/* Geometric decay ends steeper than this order, which has grown this much since half the n. */
static const double STEEP_ORDER = 4.5, ORDER_GROWTH = 1.5;

RitzSweep *ritz_sweep_new(const RitzMethod *method, RitzBasis basis, gsize last_n)
{
    RitzSweep *sweep = g_atomic_rc_box_new0(RitzSweep);
    sweep->basis = basis;
    sweep->last_n = MIN(last_n, ritz_largest_n(method, basis));
    return sweep;
}

static void clear_sweep(gpointer sweep)
{
    g_free(((RitzSweep *)sweep)->points);
}

RITZ_DEFINE_REFCOUNTED(RitzSweep, ritz_sweep, clear_sweep)

gboolean ritz_sweep_complete(const RitzSweep *sweep)
{
    return sweep->reached >= sweep->last_n;
}

/* Every small n, and then odd ones about evenly spaced on a logarithmic axis: of one parity, since
 * on a symmetric problem the two parities converge along different curves. */
static gsize next_n(const RitzSweep *sweep)
{
    const gsize n = sweep->reached;
    const gsize next = n <= EVERY_N_UP_TO ? n + 1 : (n + n / (n < 60 ? 5 : 3)) | 1;
    return next > EVERY_N_UP_TO && next + next / 8 >= sweep->last_n ? sweep->last_n : next;
}

RitzSweepPoint ritz_sweep_point(const RitzResult *result)
{
    const RitzSolution *solution = result->solution;
    RitzSweepPoint point = {solution->n,
                            solution->unknowns,
                            solution->functional,
                            {0},
                            result->errors,
                            result->at_floor ||
                                ritz_warnings_have(result->warnings, RITZ_WARNING_ILL_CONDITIONED)};
    for (gsize mode = 0; mode < RITZ_SWEEP_MODES; mode++)
        point.eigenvalues[mode] =
            mode < solution->mode_count ? ritz_solution_eigenvalue(solution, mode) : NAN;
    return point;
}

RitzSweep *ritz_sweep_extend(const RitzSweep *sweep, const RitzMethod *method,
                             const RitzTarget *target, GCancellable *cancel, GError **error)
{
    const gsize n = next_n(sweep);
    g_autoptr(RitzResult) result = ritz_result_new(method, sweep->basis, n, target, cancel, NULL);
    if (ritz_cancelled(cancel, error))
        return NULL;

    RitzSweep *longer = g_atomic_rc_box_new(RitzSweep);
    *longer = (RitzSweep){sweep->basis, sweep->last_n, n, g_new(RitzSweepPoint, sweep->count + 1),
                          sweep->count};
    for (gsize i = 0; i < sweep->count; i++)
        longer->points[i] = sweep->points[i];
    if (result)
        longer->points[longer->count++] = ritz_sweep_point(result);
    return longer;
}

/* By symmetry several terms in a row may add nothing. The error then drops again soon, and stays
 * down. */
static gboolean is_stair(const RitzSweep *sweep, gsize index, RitzNorm norm)
{
    const gsize first = index + STAIR_POINTS, end = MIN(first + STAIR_POINTS, sweep->count);
    for (gsize i = first; i < end; i++)
        if (!(sweep->points[i].errors.of[norm] < STAIR_DROP * sweep->points[index].errors.of[norm]))
            return FALSE;
    return sweep->basis.family->global && first < end;
}

/* An error that has fallen far and then stops falling has met rounding, whatever its level. Returns
 * a height clear of that plateau; 0 if there is none. Two steps are compared, since on a symmetric
 * problem every other one may gain nothing. */
static double plateau_of(const RitzSweep *sweep, RitzNorm norm)
{
    double highest = 0;
    for (gsize i = 2; i < sweep->count; i++) {
        const RitzSweepPoint *before = &sweep->points[i - 2], *point = &sweep->points[i];
        highest = fmax(highest, before->errors.of[norm]);
        const double refinement =
            ritz_fineness(sweep->basis, point->n) / ritz_fineness(sweep->basis, before->n);
        if (before->errors.of[norm] < FALLEN * highest &&
            point->errors.of[norm] > before->errors.of[norm] * pow(refinement, -STALLED_ORDER) &&
            !is_stair(sweep, i, norm))
            return CLEARANCE * before->errors.of[norm];
    }
    return 0;
}

static gboolean tells_order(const RitzSweep *sweep, gsize index, RitzNorm norm)
{
    const RitzSweepPoint *point = &sweep->points[index];
    return !point->at_floor && point->errors.of[norm] > plateau_of(sweep, norm);
}

/* The least-squares order through those of the points from … to − 1 that tell one. More than two
 * thirds of them must. */
static double fit(const RitzSweep *sweep, RitzNorm norm, gsize from, gsize to)
{
    double x[MOST_FITTED_POINTS];
    double y[MOST_FITTED_POINTS];
    gsize count = 0;
    for (gsize i = from; i < to; i++) {
        if (!tells_order(sweep, i, norm))
            continue;
        x[count] = log(ritz_fineness(sweep->basis, sweep->points[i].n));
        y[count++] = log(sweep->points[i].errors.of[norm]);
    }
    if (count < 2 || 3 * count <= 2 * (to - from))
        return NAN;
    return -gsl_stats_covariance(x, 1, y, 1, count) / gsl_stats_variance(x, 1, count);
}

typedef struct {
    gsize from, to;
} Stretch;

/* Rounding may climb back over the floor, so it is the first stretch above it that counts. */
static Stretch stretch_above_floor(const RitzSweep *sweep, RitzNorm norm)
{
    gsize from = 0;
    while (from < sweep->count && !tells_order(sweep, from, norm))
        from++;
    gsize to = from;
    while (to < sweep->count && tells_order(sweep, to, norm))
        to++;
    return (Stretch){from, to};
}

double ritz_sweep_slope(const RitzSweep *sweep, RitzNorm norm)
{
    const Stretch stretch = stretch_above_floor(sweep, norm);
    return fit(sweep, norm, MAX(stretch.from, stretch.to - MIN(stretch.to, FITTED_POINTS)),
               stretch.to);
}

/* Steps back from the point `*index` to about half its n, and returns the order between the two;
 * NaN if there is no such point. It keeps to one parity where it can. */
static double order_over_halving(const RitzSweep *sweep, RitzNorm norm, gsize first, gsize *index)
{
    const RitzSweepPoint *end = &sweep->points[*index];
    while (*index > first &&
           (2 * sweep->points[*index].n > end->n + 1 ||
            (end->n / 2 <= EVERY_N_UP_TO && (end->n - sweep->points[*index].n) % 2)))
        --*index;
    const RitzSweepPoint *start = &sweep->points[*index];
    return start == end ? NAN
                        : log(start->errors.of[norm] / end->errors.of[norm]) /
                              log((double)end->n / (double)start->n);
}

/* The apparent order of qⁿ doubles with n, while that of a power of n settles. */
RitzDecay ritz_sweep_decay(const RitzSweep *sweep, RitzNorm norm)
{
    if (!sweep->basis.family->global)
        return RITZ_DECAY_ALGEBRAIC;
    const Stretch stretch = stretch_above_floor(sweep, norm);
    if (stretch.to < stretch.from + FITTED_POINTS ||
        (stretch.to == sweep->count && !ritz_sweep_complete(sweep)))
        return RITZ_DECAY_UNKNOWN;
    gsize index = stretch.to - 1;
    const double late = order_over_halving(sweep, norm, stretch.from, &index);
    const double early = order_over_halving(sweep, norm, stretch.from, &index);
    if (isnan(early))
        return RITZ_DECAY_UNKNOWN;
    return late > STEEP_ORDER && late > ORDER_GROWTH * early ? RITZ_DECAY_GEOMETRIC
                                                             : RITZ_DECAY_ALGEBRAIC;
}

static double fit_about(const RitzSweep *sweep, RitzNorm norm, gsize at, gsize points)
{
    const gsize to = MIN(MAX(at + points / 2 + 1, points), sweep->count);
    return fit(sweep, norm, to - MIN(to, points), to);
}

/* Whether the error grows again from some small n to the next of the same parity. */
static gboolean relapses(const RitzSweep *sweep, RitzNorm norm)
{
    for (gsize i = 2; i < MIN(sweep->count, EVERY_N_UP_TO); i++)
        if (tells_order(sweep, i, norm) &&
            sweep->points[i].errors.of[norm] > sweep->points[i - 2].errors.of[norm])
            return TRUE;
    return FALSE;
}

double ritz_sweep_order_at(const RitzSweep *sweep, RitzNorm norm, gsize n)
{
    gsize at = 0;
    while (at < sweep->count && sweep->points[at].n < n)
        at++;
    if (at == sweep->count)
        return NAN;
    /* Three points about n: the outer two, which decide the slope, then have the same parity. */
    const double near = fit_about(sweep, norm, at, 3);
    /* Where the data jump between nodes the error falls by fits and starts, and the trend counts.
     */
    const double trend = n > EVERY_N_UP_TO || relapses(sweep, norm)
                             ? fit_about(sweep, norm, at, MOST_FITTED_POINTS)
                             : NAN;
    return fabs(near - trend) > ERRATIC * trend && !sweep->basis.family->global ? trend : near;
}
