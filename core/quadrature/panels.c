/* Panels begin at the breaks and landmarks that the formulas show, and are halved until the last
 * Chebyshev coefficients of every formula vanish. Halving also grades them towards a singularity.
 *
 * The polynomial Σ aₖTₖ of degree N through the values fᵢ at the points cos(πi/N) has
 *
 *     a_N = (1/N) Σ″ (−1)ⁱ fᵢ   and   a_N₋₁ = (2/N) Σ″ (−1)ⁱ fᵢ cos(πi/N),
 *
 * where Σ″ halves the first and last terms. The aₖ of a smooth f fall quickly, so the tail
 * |a_N| + |a_N₋₁| estimates the error of degree N − 2. Both are needed, since every other
 * coefficient of an even or odd function is 0. GSL's manual ("Chebyshev Approximations") likewise
 * estimates the error of a series by its first neglected term. */
#include "core/quadrature/panels.h"

#include "core/base/vector.h"
#include "core/formula/program/features.h"
#include "core/formula/program/program.h"

#include <float.h>
#include <gsl/gsl_math.h>
#include <math.h>

enum {
    DEGREE = 16,
    POINTS = DEGREE + 1,
    MOST_PANELS = 8192,
    INSIDE_ULPS = 4, /* a sample this far from a jump is on its own side of it */
    NOISE_ULPS = 32, /* the error of x, with what the formula adds to it */
    MAP_CUTS = 84,   /* to either side of a map's centre, out to 10¹² scales */
};

/* Bounds on a tail: against the formula's size on the panel, and against its integral elsewhere. */
#define LOCAL_TOLERANCE 1e-13
#define GLOBAL_TOLERANCE 1e-16
/* Below these looser ones, a tail that halving does not reduce is accepted as noise. */
#define LOCAL_NOISE 1e-9
#define GLOBAL_NOISE 1e-10
#define LEAST_GAIN 1.5 /* halving reduces the tail even of a kink by about 2 */

#define SLIVER 0x1p-37 /* the narrowest panel, against |x|: it still holds some 2¹⁵ doubles */
#define SINGULAR_TAIL 1e-5 /* in a sliver, against the variation of the formula */
#define LEAST_POWER 0.01   /* a smaller α in d^−α, or difference of two, counts as none */
#define DIVERGENT 0.995    /* from this α on, d^−α is taken to have no integral */
#define TIP_TOLERANCE 1e-6 /* of the integral, when a sliver's point is rounded */

typedef struct {
    RitzPanel panel;
    double parent_excess; /* by what factor the panel it was cut from missed the tolerance */
} Candidate;

typedef struct {
    const RitzData *data;
    RitzProgram *program;
    double grain;
    double cosines[POINTS];
    double integral[RITZ_MOST_DATA]; /* by group: the largest ∫|f| over a panel so far */
    RitzPanels panels;
} PanelSearch;

/* One formula on one panel. */
typedef struct {
    guint undefined;                 /* interior points */
    double tail, size, spread, mean; /* the tail, max |f|, max |f − f(middle)|, mean |f| */
} Sample;

enum {
    MOST_UNBLENDED = 28 /* which leaves room for the first of each group that is still to come */
};

/* No round number, so that two formulas do not cancel. */
static const double BLEND = 0.9371;

void ritz_data_add(RitzData *data, RitzPool *pool, guint group, const RitzExpr *formula)
{
    g_return_if_fail(group < RITZ_MOST_DATA);
    for (gsize i = data->count; formula && data->count >= MOST_UNBLENDED && i-- > 0;) {
        if (data->groups[i] == group) {
            data->formulas[i] = ritz_add(
                pool, ritz_multiply(pool, ritz_number(pool, BLEND), data->formulas[i]), formula);
            return;
        }
    }
    if (!formula)
        return;
    g_return_if_fail(data->count < RITZ_MOST_DATA);
    data->formulas[data->count] = formula;
    data->groups[data->count++] = group;
}

/* The rounding error of x is an ulp of this. */
static double magnitude(const PanelSearch *search, double x)
{
    return fmax(fabs(x), search->data->offset);
}

/* The width of a panel as it counts in an integral. Far along an infinite interval the solution is
 * gone, and with it the need to follow the data. */
static double weight_of(const PanelSearch *search, RitzPanel panel)
{
    const RitzMapping *map = &search->data->map;
    const double far = ritz_mapping_bends(map) ? fabs(panel.from - map->centre) / map->scale : 0;
    return (panel.to - panel.from) / gsl_pow_4(1 + far);
}

static Sample summarise(const PanelSearch *search, const double *values)
{
    Sample sample = {0};
    double last = 0;
    double before_last = 0;
    for (gsize i = 0; i < POINTS; i++) {
        const gboolean end = i == 0 || i == DEGREE;
        const double term = values[i] * (i % 2 ? -1 : 1) * (end ? 0.5 : 1);
        last += term / DEGREE;
        before_last += 2 * term * search->cosines[i] / DEGREE;
        if (end)
            continue;
        if (!isfinite(values[i])) {
            sample.undefined++;
            continue;
        }
        sample.size = fmax(sample.size, fabs(values[i]));
        sample.spread = fmax(sample.spread, fabs(values[i] - values[DEGREE / 2]));
        sample.mean += fabs(values[i]) / POINTS;
    }
    sample.tail = isfinite(last) ? fabs(last) + fabs(before_last) : INFINITY;
    return sample;
}

static void sample_panel(PanelSearch *search, RitzPanel panel, Sample *samples)
{
    const double width = panel.to - panel.from;
    double x[POINTS];
    for (gsize i = 0; i < POINTS; i++)
        x[i] = panel.from + width * (1 - search->cosines[i]) / 2;
    /* Just inside, so as to be on this side of a jump. */
    x[0] = panel.from + INSIDE_ULPS * DBL_EPSILON * fmax(magnitude(search, panel.from), width / 16);
    x[DEGREE] =
        panel.to - INSIDE_ULPS * DBL_EPSILON * fmax(magnitude(search, panel.to), width / 16);

    double values[RITZ_MOST_DATA][POINTS];
    double *rows[RITZ_MOST_DATA];
    for (gsize f = 0; f < search->data->count; f++)
        rows[f] = values[f];
    ritz_program_run(search->program, (const double *[RITZ_VAR_COUNT]){x}, POINTS, rows);

    for (gsize f = 0; f < search->data->count; f++) {
        samples[f] = summarise(search, values[f]);
        double *integral = &search->integral[search->data->groups[f]];
        *integral = fmax(*integral, samples[f].mean * weight_of(search, panel));
        for (gsize i = 1; samples[f].undefined > 1 && isnan(search->panels.undefined_at); i++)
            if (!isfinite(values[f][i]))
                search->panels.undefined_at = x[i];
    }
}

typedef struct {
    double excess;     /* the worst ratio of a tail to its tolerance */
    gboolean harmless; /* what is left does not matter, should it turn out to be noise */
    gboolean singular; /* no polynomial comes near: the panel touches a singularity */
} TailTest;

static TailTest test_tails(PanelSearch *search, RitzPanel panel)
{
    const RitzData *data = search->data;
    Sample samples[RITZ_MOST_DATA];
    sample_panel(search, panel, samples);
    double size[RITZ_MOST_DATA] = {0};
    for (gsize f = 0; f < data->count; f++)
        size[data->groups[f]] = fmax(size[data->groups[f]], samples[f].size);

    const double width = panel.to - panel.from;
    const double x_error =
        NOISE_ULPS * DBL_EPSILON * fmax(magnitude(search, panel.from), fabs(panel.to)) / width;
    TailTest test = {.harmless = TRUE};
    for (gsize f = 0; f < data->count; f++) {
        const double scale = size[data->groups[f]];
        const double share = search->integral[data->groups[f]] / weight_of(search, panel);
        const double tolerance = LOCAL_TOLERANCE * scale + GLOBAL_TOLERANCE * share +
                                 x_error * samples[f].spread + DBL_MIN;
        test.excess = fmax(test.excess, samples[f].tail / tolerance);
        test.harmless &= samples[f].tail <= tolerance + LOCAL_NOISE * scale + GLOBAL_NOISE * share;
        test.singular |= samples[f].tail > tolerance + SINGULAR_TAIL * samples[f].spread;
    }
    return test;
}

typedef struct {
    double power;  /* the α of d^−α, with d the distance from one end of the panel */
    gboolean left; /* which end */
} Growth;

/* d^−α is 2^α times as large at a quarter of the panel as at its middle. */
static Growth growth_of(const RitzExpr *gauge, RitzPanel panel)
{
    double size[3] = {0};
    for (gsize i = 0; gauge && i < G_N_ELEMENTS(size); i++) {
        const double x = panel.from + (panel.to - panel.from) * (double)(i + 1) / 4;
        size[i] = fabs(ritz_evaluate(gauge, (const double[RITZ_VAR_COUNT]){x}));
    }
    const gboolean left = size[0] > size[2];
    return (Growth){.power = size[1] > 0 ? log2(size[left ? 0 : 2] / size[1]) : 0, .left = left};
}

/* For d^−α on a width w, the one point that gives the integral is at d = w (1 − α)^(1/α). */
static double place_tip(PanelSearch *search, RitzPanel panel)
{
    const double width = panel.to - panel.from;
    Growth growth = growth_of(search->data->gauge, panel);
    const Growth of_density = growth_of(search->data->density, panel);
    search->panels.infinite_density |= of_density.power > DIVERGENT;
    if (of_density.power <= DIVERGENT && of_density.power > growth.power + LEAST_POWER)
        growth = of_density;

    const double power = growth.power;
    const gboolean left = growth.left;
    if (power > DIVERGENT)
        search->panels.divergent_at = left ? panel.from : panel.to;
    if (!(power > LEAST_POWER))
        return panel.from + width / 2;
    const double distance = width * pow(1 - fmin(power, DIVERGENT), 1 / power);
    /* Away from 0, doubles may be too far apart to put the point where it belongs. */
    if (DBL_EPSILON * magnitude(search, panel.from) / distance * pow(SLIVER, 1 - power) >
        TIP_TOLERANCE)
        search->panels.unresolved_at = left ? panel.from : panel.to;
    return left ? panel.from + distance : panel.to - distance;
}

static void accept_or_halve(PanelSearch *search, Candidate candidate, gboolean may_halve,
                            GArray *next)
{
    RitzPanel panel = candidate.panel;
    const double least = SLIVER * fmax(search->grain, magnitude(search, panel.from));
    const TailTest test = test_tails(search, panel);
    const double missed = test.excess;
    const gboolean noise = test.harmless && missed > candidate.parent_excess / LEAST_GAIN;

    if (missed > 1 && !noise) {
        if (panel.to - panel.from < least) {
            panel.tip = test.singular ? place_tip(search, panel) : NAN;
        } else if (may_halve) {
            const double middle = (panel.from + panel.to) / 2;
            const Candidate halves[] = {{{panel.from, middle, NAN}, missed},
                                        {{middle, panel.to, NAN}, missed}};
            g_array_append_vals(next, halves, 2);
            return;
        } else if (!test.harmless) {
            search->panels.unresolved_at = panel.from;
        }
    }
    g_array_append_val(search->panels.list, panel);
}

/* Between these cuts the map is smooth enough for a polynomial in x to be one in s. */
static void follow_map(RitzPanels *panels, const RitzMapping *map)
{
    double cuts[2 * MAP_CUTS + 1] = {[MAP_CUTS] = map->centre};
    for (int i = 1; i <= MAP_CUTS; i++) {
        const double distance = map->scale * (exp2(i / 2.0) - 1) / 2;
        cuts[MAP_CUTS - i] = map->centre - distance;
        cuts[MAP_CUTS + i] = map->centre + distance;
    }
    ritz_panels_cut(panels, cuts, G_N_ELEMENTS(cuts));
}

static GArray *first_candidates(PanelSearch *search, double from, double to)
{
    const RitzData *data = search->data;
    g_auto(RitzFeatures) features = ritz_features_find(data->formulas, data->count, from, to);
    if (features.cut_short)
        search->panels.unresolved_at = (from + to) / 2;
    g_auto(RitzPanels) panels = {.list = g_array_new(FALSE, FALSE, sizeof(RitzPanel))};
    g_array_append_vals(panels.list, &((RitzPanel){from, to, NAN}), 1);
    ritz_panels_cut(&panels, (const double *)features.breaks->data, features.breaks->len);
    ritz_panels_cut(&panels, (const double *)features.landmarks->data, features.landmarks->len);
    if (ritz_mapping_bends(&data->map))
        follow_map(&panels, &data->map);

    GArray *candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
    for (guint i = 0; i < panels.list->len; i++) {
        const Candidate candidate = {g_array_index(panels.list, RitzPanel, i), INFINITY};
        g_array_append_val(candidates, candidate);
    }
    return candidates;
}

static int by_position(gconstpointer a, gconstpointer b)
{
    return ritz_compare_doubles(&((const RitzPanel *)a)->from, &((const RitzPanel *)b)->from);
}

/* From x to s, in which the narrowest may have no width left. */
static void map_panels(GArray *list, const RitzMapping *map, double from, double to)
{
    guint kept = 0;
    for (guint i = 0; i < list->len; i++) {
        const RitzPanel panel = g_array_index(list, RitzPanel, i);
        const double end = i + 1 < list->len ? fmin(ritz_mapping_s(map, panel.to), to) : to;
        if (end > from)
            g_array_index(list, RitzPanel, kept++) =
                (RitzPanel){from, end, ritz_mapping_s(map, panel.tip)};
        from = fmax(from, end);
    }
    g_array_set_size(list, kept);
}

RitzPanels ritz_panels_new(const RitzData *data, double from, double to)
{
    const RitzMapping *map = &data->map;
    g_autoptr(RitzProgram) program = ritz_program_new(data->formulas, data->count);
    PanelSearch search = {.data = data,
                          .program = program,
                          .grain = data->grain > 0           ? data->grain
                                   : ritz_mapping_bends(map) ? map->scale
                                                             : to - from,
                          .panels = {.list = g_array_new(FALSE, FALSE, sizeof(RitzPanel)),
                                     .undefined_at = NAN,
                                     .divergent_at = NAN,
                                     .unresolved_at = NAN}};
    for (gsize i = 0; i < POINTS; i++)
        search.cosines[i] = cos(G_PI * (double)i / DEGREE);

    /* Level by level, so that running out of panels spoils no part more than another. */
    g_autoptr(GArray) level =
        first_candidates(&search, ritz_mapping_x(map, from), ritz_mapping_x(map, to));
    while (level->len > 0) {
        GArray *next = g_array_new(FALSE, FALSE, sizeof(Candidate));
        const gboolean room = search.panels.list->len + 2 * level->len <= MOST_PANELS;
        for (guint i = 0; i < level->len; i++)
            accept_or_halve(&search, g_array_index(level, Candidate, i),
                            room && isnan(search.panels.undefined_at), next);
        g_array_unref(level);
        level = next;
    }
    g_array_sort(search.panels.list, by_position);
    map_panels(search.panels.list, map, from, to);
    return search.panels;
}
