/* Each operation that can break names an argument and the levels at which it does. That argument is
 * cut into monotone pieces, at the zeros of its derivatives and at the features of its own parts,
 * and each crossing of a level is then found by bisection. */
#include "core/formula/program/features.h"

#include "core/base/vector.h"
#include "core/formula/algebra/calculus.h"
#include "core/formula/functions.h"
#include "core/formula/program/program.h"
#include "core/formula/walk.h"

#include <float.h>
#include <math.h>

enum {
    FEWEST_CELLS = 24,
    MOST_CELLS = 1 << 15,
    MOST_FEATURES = 10000,
    LARGEST_DERIVATIVE = 1000, /* nodes */
    WORK_LIMIT = 10000000,     /* nodes evaluated */
    SORT_COST = 16, /* of one sample, in the same units: about log₂ of their largest number */
    BREAK_GAP = 16, /* units in the last place between a break and the samples beside it */
    STEEP_EXPONENT = 16, /* above it, a power such as sin(x)^100 makes narrow peaks */
};

/* first + k·period for k from `lowest` to `highest` */
typedef struct {
    double first, period, lowest, highest;
} Levels;

static const Levels ZERO = {.period = 1};

/* An extreme touches a level if it misses it by this fraction of the rise to its neighbours. */
static const double TOUCH_TOLERANCE = 1e-10;

typedef struct {
    RitzPool *pool;
    double from, to;
    RitzFeatures found;
    double work;
    GHashTable *profiles; /* the Profile of each argument examined so far */
} Search;

static double value_at(Search *search, const RitzExpr *g, double x)
{
    search->work += g->size;
    search->found.cut_short |= search->work > WORK_LIMIT;
    return search->work > WORK_LIMIT ? NAN : ritz_evaluate(g, (double[RITZ_VAR_COUNT]){x});
}

static void add_point(Search *search, GArray *points, double x)
{
    if (points->len >= 2 * MOST_CELLS + MOST_FEATURES)
        search->found.cut_short = TRUE;
    else if (x > search->from && x < search->to)
        g_array_append_val(points, x);
}

/* Where g meets `level` between a and b, given that it is below at one and not at the other. */
static double bisect(Search *search, const RitzExpr *g, double level, double a, double b)
{
    double at_a = value_at(search, g, a) - level, at_b = value_at(search, g, b) - level;
    while (at_a != 0 && at_b != 0 && search->work <= WORK_LIMIT) {
        double middle = a < 0 && b > 0 ? 0 : a / 2 + b / 2;
        if (middle <= a || middle >= b)
            break;
        double value = value_at(search, g, middle) - level;
        if ((value < 0) == (at_a < 0)) {
            a = middle;
            at_a = value;
        } else {
            b = middle;
            at_b = value;
        }
    }
    return fabs(at_b) < fabs(at_a) || isnan(at_a) ? b : a;
}

static gboolean is_level(Levels levels, double value, double tolerance)
{
    double k = CLAMP(rint((value - levels.first) / levels.period), levels.lowest, levels.highest);
    return fabs(value - (levels.first + k * levels.period)) <= tolerance;
}

static void find_crossings_between(Search *search, const RitzExpr *g, Levels levels,
                                   const double x[2], const double values[2], GArray *crossings)
{
    if (isunordered(values[0], values[1]))
        return;
    double low = MIN(values[0], values[1]), high = MAX(values[0], values[1]);
    double first = fmax(floor((low - levels.first) / levels.period), levels.lowest);
    double last = fmin(ceil((high - levels.first) / levels.period), levels.highest);
    search->found.cut_short |= last - first > MOST_FEATURES;
    for (int k = 0; k <= last - first && k <= MOST_FEATURES && search->work <= WORK_LIMIT; k++) {
        double level = levels.first + (first + k) * levels.period;
        search->work++;
        if (low < level && level < high)
            add_point(search, crossings, bisect(search, g, level, x[0], x[1]));
    }
}

/* Adds the points where g crosses a level between the sorted samples, or touches one at a sample to
 * within `rounding` times its neighbours' size. */
static void find_crossings(Search *search, const RitzExpr *g, Levels levels, const GArray *samples,
                           double rounding, GArray *crossings)
{
    const double *x = &g_array_index(samples, double, 0);
    g_autofree double *values = g_new0(double, samples->len);
    for (guint i = 0; i < samples->len; i++)
        values[i] = value_at(search, g, x[i]);
    for (guint i = 0; i + 1 < samples->len; i++) {
        find_crossings_between(search, g, levels, x + i, values + i, crossings);
        if (i == 0 || (values[i] == values[i - 1] && values[i] == values[i + 1]))
            continue;
        double nearby = fmin(fabs(values[i - 1] - values[i]), fabs(values[i + 1] - values[i]));
        if (is_level(levels, values[i], isfinite(nearby) ? rounding * nearby : 0))
            add_point(search, crossings, x[i]);
    }
}

static gboolean depends_on_x_alone(const RitzExpr *g)
{
    const guint opaque = RITZ_HAS(RITZ_OP_GIVEN) | RITZ_HAS(RITZ_OP_DERIVATIVE);
    return g->uses == RITZ_USES(RITZ_VAR_X) && !(g->ops & opaque);
}

static gboolean oscillates(const RitzExpr *node)
{
    return node->op == RITZ_OP_CALL && node->uses && node->function->breaks == RITZ_OSCILLATES;
}

/* Enough for a cell to each radian through which the waves inside g turn. */
static guint cells_for(Search *search, const RitzExpr *g)
{
    if (!ritz_find(g, RITZ_OP_CALL))
        return FEWEST_CELLS;
    g_auto(RitzWalk) walk = ritz_walk(&g, 1, RITZ_REACH_VARIABLES);
    double cells = FEWEST_CELLS, step = (search->to - search->from) / FEWEST_CELLS;
    for (guint i = 0; i < walk.nodes->len; i++) {
        const RitzExpr *node = walk.nodes->pdata[i];
        double steepest = 0, before = NAN;
        for (int j = 0; oscillates(node) && j <= FEWEST_CELLS; j++) {
            double phase = value_at(search, node->args[node->arity - 1], search->from + j * step);
            if (isfinite(phase - before))
                steepest = fmax(steepest, fabs(phase - before));
            before = phase;
        }
        cells += steepest * FEWEST_CELLS;
    }
    search->found.cut_short |= cells > MOST_CELLS;
    return (guint)fmin(cells, MOST_CELLS);
}

static void sort_distinct(GArray *points)
{
    g_array_sort(points, ritz_compare_doubles);
    double *x = (double *)(gpointer)points->data;
    guint kept = 0;
    for (guint i = 0; i < points->len; i++)
        if (kept == 0 || x[i] != x[kept - 1])
            x[kept++] = x[i];
    g_array_set_size(points, kept);
}

static gboolean is_linear(const RitzExpr *g)
{
    const RitzExpr *a = g->args[0], *b = g->args[1];
    if (!g->uses || g->op == RITZ_OP_VARIABLE)
        return TRUE;
    if (g->size > LARGEST_DERIVATIVE || g->op < RITZ_OP_NEGATE || g->op > RITZ_OP_DIVIDE ||
        (g->op == RITZ_OP_MULTIPLY && a->uses && b->uses) || (g->op == RITZ_OP_DIVIDE && b->uses))
        return FALSE;
    return is_linear(a) && (!b || is_linear(b));
}

/* An even grid, with the features found so far; those of g's own parts are among them. */
static void add_grid(Search *search, const RitzExpr *g, GArray *samples)
{
    guint cells = cells_for(search, g);
    for (guint i = 1; i < cells; i++)
        add_point(search, samples, search->from + (search->to - search->from) * i / cells);
    for (guint i = 0; i < search->found.landmarks->len; i++)
        add_point(search, samples, g_array_index(search->found.landmarks, double, i));
    for (guint i = 0; i < search->found.breaks->len; i++) {
        double x = g_array_index(search->found.breaks, double, i);
        double gap = BREAK_GAP * DBL_EPSILON * fmax(fabs(x), search->to - search->from);
        for (int side = -1; side <= 1; side++)
            add_point(search, samples, x + side * gap);
    }
    search->work += (double)samples->len * SORT_COST;
}

/* Points between which g is monotone, and its extremes among them. */
typedef struct {
    GArray *samples, *extremes;
} Profile;

static void profile_free(gpointer data)
{
    Profile *profile = data;
    g_array_unref(profile->samples);
    g_array_unref(profile->extremes);
    g_free(profile);
}

static const Profile *profile_of(Search *search, const RitzExpr *g)
{
    Profile *profile = g_hash_table_lookup(search->profiles, g);
    if (profile)
        return profile;
    profile = g_new(Profile, 1);
    GArray *samples = profile->samples = g_array_new(FALSE, FALSE, sizeof(double));
    GArray *turns = profile->extremes = g_array_new(FALSE, FALSE, sizeof(double));
    g_hash_table_insert(search->profiles, (gpointer)g, profile);
    g_array_append_val(samples, search->from);
    g_array_append_val(samples, search->to);
    if (is_linear(g))
        return profile;

    add_grid(search, g, samples);
    sort_distinct(samples);
    const RitzExpr *derivatives[3] = {g};
    int order = 0;
    for (; order < 2 && derivatives[order]->size <= LARGEST_DERIVATIVE; order++)
        derivatives[order + 1] = ritz_partial(search->pool, derivatives[order], RITZ_VAR_X);
    for (; order > 0; order--) {
        const RitzExpr *slope = derivatives[order];
        g_array_set_size(turns, 0);
        if (slope->uses && slope->size <= LARGEST_DERIVATIVE)
            find_crossings(search, slope, ZERO, samples, 0, turns);
        g_array_append_vals(samples, turns->data, turns->len);
        sort_distinct(samples);
    }
    return profile;
}

static void find_levels(Search *search, const RitzExpr *g, Levels levels, GArray *crossings)
{
    if (depends_on_x_alone(g) && search->work <= WORK_LIMIT)
        find_crossings(search, g, levels, profile_of(search, g)->samples, TOUCH_TOLERANCE,
                       crossings);
}

static void find_extremes(Search *search, const RitzExpr *g)
{
    if (!depends_on_x_alone(g) || search->work > WORK_LIMIT)
        return;
    const GArray *extremes = profile_of(search, g)->extremes;
    for (guint i = 0; i < extremes->len; i++)
        add_point(search, search->found.landmarks, g_array_index(extremes, double, i));
    search->work += extremes->len;
}

/* The zeros of a product are those of its factors, which are easier to tell apart. */
static void find_zeros(Search *search, const RitzExpr *g, GArray *zeros)
{
    const RitzExpr *a = g->args[0], *b = g->args[1];
    gboolean is_small = g->size <= LARGEST_DERIVATIVE && ++search->work <= WORK_LIMIT;
    if (!(g->uses & RITZ_USES(RITZ_VAR_X)))
        return;
    if (is_small && (g->op == RITZ_OP_MULTIPLY || g->op == RITZ_OP_DIVIDE ||
                     g->op == RITZ_OP_NEGATE || (g->op == RITZ_OP_POWER && !b->uses))) {
        find_zeros(search, a, zeros);
        if (g->op == RITZ_OP_MULTIPLY)
            find_zeros(search, b, zeros);
    } else {
        find_levels(search, g, ZERO, zeros);
    }
}

/* Of a denominator, or what stands under a root: it breaks at 0, and comes close at a minimum. */
static void find_poles(Search *search, const RitzExpr *g)
{
    find_zeros(search, g, search->found.breaks);
    find_extremes(search, g);
}

static void find_peaks(Search *search, const RitzExpr *g)
{
    find_zeros(search, g, search->found.landmarks);
    find_extremes(search, g);
}

static void find_ties(Search *search, const RitzExpr *a, const RitzExpr *b)
{
    find_zeros(search, ritz_subtract(search->pool, a, b), search->found.breaks);
}

static void examine_call(Search *search, const RitzExpr *call)
{
    static const Levels levels[] = {
        [RITZ_BREAKS_AT_ONES] = {-1, 2, 0, 1},
        [RITZ_BREAKS_AT_INTEGERS] = {0, 1, -DBL_MAX, DBL_MAX},
        [RITZ_BREAKS_AT_NON_POSITIVE] = {0, 1, -DBL_MAX, 0},
        [RITZ_BREAKS_AT_PI] = {0, G_PI, -DBL_MAX, DBL_MAX},
        [RITZ_BREAKS_AT_HALF_PI] = {G_PI / 2, G_PI, -DBL_MAX, DBL_MAX},
    };
    const RitzBreaks kind = call->function->breaks;
    const RitzExpr *first = call->args[0], *last = call->args[call->arity - 1];
    if (kind == RITZ_BREAKS_AT_INTEGERS && call->arity == 2)
        last = ritz_divide(search->pool, first, last);

    if (kind == RITZ_PEAKED)
        find_peaks(search, last);
    else if (kind == RITZ_BREAKS_AT_ZERO)
        find_poles(search, call->function->derivative_by_first ? first : last);
    else if (kind == RITZ_BREAKS_AT_TIE)
        find_ties(search, first, last);
    else if (levels[kind].period != 0)
        find_levels(search, last, levels[kind], search->found.breaks);
}

static void examine_power(Search *search, const RitzExpr *base, const RitzExpr *exponent)
{

    if (exponent->uses)
        find_peaks(search, exponent);
    if (exponent->uses || exponent->value < 0 || exponent->value != rint(exponent->value))
        find_poles(search, base);
    else if (exponent->value > STEEP_EXPONENT)
        find_extremes(search, base);
}

static void examine(Search *search, const RitzExpr *node)
{
    if (node->op == RITZ_OP_DIVIDE)
        find_poles(search, node->args[1]);
    else if (node->op == RITZ_OP_POWER)
        examine_power(search, node->args[0], node->args[1]);
    else if (ritz_is_comparison(node))
        find_ties(search, node->args[0], node->args[1]);
    else if (node->op == RITZ_OP_DIRAC)
        find_zeros(search, node->args[0], search->found.breaks);
    else if (node->op == RITZ_OP_CALL)
        examine_call(search, node);
}

/* Points that differ by rounding alone, from each other or from an end, are one. */
static void merge_close_points(Search *search, GArray *points)
{
    sort_distinct(points);
    double *x = (double *)(gpointer)points->data, last = search->from;
    guint kept = 0;
    for (guint i = 0; i < points->len; i++) {
        double rounding = 4 * DBL_EPSILON * fabs(x[i]);
        if (x[i] - last > rounding && search->to - x[i] > rounding)
            last = x[kept++] = x[i];
    }
    search->found.cut_short |= kept > MOST_FEATURES;
    g_array_set_size(points, MIN(kept, MOST_FEATURES));
}

RitzFeatures ritz_features_find(const RitzExpr *const *formulas, gsize count, double from,
                                double to)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    g_autoptr(GHashTable) profiles = g_hash_table_new_full(NULL, NULL, NULL, profile_free);
    Search search = {pool, from, to, .profiles = profiles};
    search.found.breaks = g_array_new(FALSE, FALSE, sizeof(double));
    search.found.landmarks = g_array_new(FALSE, FALSE, sizeof(double));

    const RitzReach reach = {.uses = RITZ_USES(RITZ_VAR_X)};
    g_auto(RitzWalk) walk = ritz_walk(formulas, count, reach);
    for (guint i = 0; i < walk.nodes->len; i++) {
        const RitzExpr *node = walk.nodes->pdata[i];
        if (node->uses & reach.uses)
            examine(&search, node);
    }
    search.found.cut_short |= search.work > WORK_LIMIT;
    merge_close_points(&search, search.found.breaks);
    merge_close_points(&search, search.found.landmarks);
    return search.found;
}

void ritz_features_clear(RitzFeatures *features)
{
    g_clear_pointer(&features->breaks, g_array_unref);
    g_clear_pointer(&features->landmarks, g_array_unref);
}
