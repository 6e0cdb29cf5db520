/* Waves with a node at a fixed end and a crest at any other; between joined ends, Fourier's. */
#include "core/base/vector.h"
#include "core/problem/low-polynomials.h"
#include "core/space/line/line.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    STRIP = 32 /* points at a time */
};

/* Half-waves of the j-th function across the interval. */
static double half_waves(const RitzLineSpace *space, gsize j)
{
    const RitzEssential *ends = space->essential;
    if (ends[RITZ_LEFT].joined)
        return (double)(ends[RITZ_LEFT].joined > 0 ? j + j % 2 : j + 1 - j % 2);
    return (ends[RITZ_LEFT].fixed[0] + ends[RITZ_RIGHT].fixed[0]) / 2.0 + (double)j;
}

static gboolean is_cosine(const RitzLineSpace *space, gsize j)
{
    const RitzEssential *left = &space->essential[RITZ_LEFT];
    if (left->joined)
        return left->joined > 0 ? j == 0 || j % 2 == 1 : j % 2 == 0;
    return !left->fixed[0];
}

/* Each wave is the one before, turned through πt: cheaper than a sine, and as accurate. */
static RITZ_VECTORISED(void, tabulate,
                       (const RitzLineSpace *space, gsize element, guint derivative,
                        const double *t, gsize count, double *table),
                       (space, element, derivative, t, count, table))
{
    const double first = half_waves(space, 0);
    for (gsize start = 0; start < count; start += STRIP) {
        const gsize strip = MIN(STRIP, count - start);
        double wave[2][STRIP];
        double turn[2][STRIP];
        for (gsize i = 0; i < strip; i++) {
            const double angle = G_PI * t[start + i];
            turn[0][i] = sin(angle);
            turn[1][i] = cos(angle);
            wave[0][i] = first == 1 ? turn[0][i] : sin(first * angle);
            wave[1][i] = first == 1 ? turn[1][i] : cos(first * angle);
        }
        for (gsize j = 0; j < space->n; j++) {
            const guint quarter_turns = derivative + (is_cosine(space, j) ? 1 : 0);
            const int turns = (int)(half_waves(space, j + 1) - half_waves(space, j));
            double factor = quarter_turns < 2 ? 1 : -1;
            for (guint d = 0; d < derivative; d++)
                factor *= half_waves(space, j) * G_PI / ritz_mesh_width(&space->mesh, element);
            for (gsize i = 0; i < strip; i++)
                table[j * count + start + i] = factor * wave[quarter_turns % 2][i];
            for (int k = 0; k < turns; k++) {
                for (gsize i = 0; i < strip; i++) {
                    const double sine = wave[0][i] * turn[1][i] + wave[1][i] * turn[0][i];
                    wave[1][i] = wave[1][i] * turn[1][i] - wave[0][i] * turn[0][i];
                    wave[0][i] = sine;
                }
            }
        }
    }
}

static const RitzExpr *formula(const RitzLineSpace *space, const RitzExpr *const *nodes,
                               G_GNUC_UNUSED gsize element, gsize index, RitzPool *pool)
{
    const double waves = half_waves(space, index);
    if (waves == 0)
        return ritz_number(pool, 1);
    const RitzExpr *length = ritz_subtract(pool, nodes[RITZ_RIGHT], nodes[RITZ_LEFT]);
    const gboolean whole = waves == floor(waves);
    const gboolean in_pi = length->op == RITZ_OP_NUMBER && fabs(length->value - G_PI) < 1e-15;
    if (length->op == RITZ_OP_NUMBER && length->value == 2 * G_PI && fmod(waves, 2) == 0)
        return ritz_call(pool, is_cosine(space, index) ? "cos" : "sin",
                         ritz_multiply(pool, ritz_number(pool, waves / 2),
                                       ritz_offset_formula(pool, nodes[RITZ_LEFT])));

    const RitzExpr *angle = ritz_number(pool, whole ? waves : 2 * waves);
    if (!in_pi)
        angle = ritz_multiply(pool, angle, ritz_named(pool, "π", G_PI));
    angle = ritz_multiply(pool, angle, ritz_offset_formula(pool, nodes[RITZ_LEFT]));
    const RitzExpr *halves = ritz_number(pool, whole ? 1 : 2);
    angle = ritz_divide(pool, angle, in_pi ? halves : ritz_multiply(pool, halves, length));
    return ritz_call(pool, is_cosine(space, index) ? "cos" : "sin", angle);
}

/* Every wave is pinned or sliding there, and so would be their sum. */
static const char *refuse_beam_end(const RitzEssential *end)
{
    return end->joined || end->fixed[0] != end->fixed[1]
               ? NULL
               : _("Sines cannot follow a beam at a clamped or free "
                   "end. Use “polynomial”, “hermite” or “bspline”.");
}

const RitzFamily ritz_family_sine = {
    .name = "sine",
    .label = N_("Sine"),
    .global = TRUE,
    .smoothness = RITZ_ALL_DERIVATIVES,
    .joins = TRUE,
    .refuse_beam_end = refuse_beam_end,
    .tabulate = tabulate,
    .formula = formula,
    .short_formulas = TRUE,
};
