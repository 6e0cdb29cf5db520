/* Integrated Legendre polynomials. With s = 2t − 1,
 *     ∫ Pₘ ds = (Pₘ₊₁ − Pₘ₋₁)/(2m + 1)   and   P′ₘ₊₁ = P′ₘ₋₁ + (2m + 1) Pₘ.
 * The Pₘ come from Bonnet's recurrence, (m + 1) Pₘ₊₁ = (2m + 1) s Pₘ − m Pₘ₋₁.
 *
 * Pₘ(±1) = (±1)ᵐ, so the integral vanishes at both ends for m ≥ 1. The same formula applied twice
 * gives the second integral, which vanishes there with its slope for m ≥ 2. The Pₘ are orthogonal,
 * so these functions have a diagonal stiffness matrix when the coefficient is constant. */
#include "core/base/vector.h"
#include "core/space/families/shape.h"

#include <math.h>

enum {
    STRIP = 32, /* points at a time */
    RING = 8,   /* degrees kept: the second integral needs five, m − 2 to m + 2 */
};

typedef struct {
    double s[STRIP];
    double p[RING][STRIP], slope[RING][STRIP];
} Legendre;

/* From degree m to m + 1. */
static inline void advance(Legendre *at, gsize m)
{
    const double rise = (double)(2 * m + 1);
    const double a = rise / (double)(m + 1);
    const double b = (double)m / (double)(m + 1);
    const gsize now = m % RING;
    const gsize before = (m - 1) % RING;
    const gsize next = (m + 1) % RING;
#pragma omp simd
    for (gsize i = 0; i < STRIP; i++) {
        at->p[next][i] = a * at->s[i] * at->p[now][i] - b * at->p[before][i];
        at->slope[next][i] = at->slope[before][i] + rise * at->p[now][i];
    }
}

/* row = factor · Pₘ integrated `times` times; −1 times is its derivative. */
static inline void integrate(const Legendre *at, gsize m, int times, double factor, gsize count,
                             double *row)
{
    const double d = (double)(2 * m + 1);
    const double *middle = times < 0 ? at->slope[m % RING] : at->p[m % RING];
    const double *above = at->p[(m + (gsize)MAX(times, 0)) % RING];
    const double *below = at->p[(m - (gsize)MAX(times, 0)) % RING];
    const double up = times == 1 ? factor / d : factor / (d * (d + 2));
    const double down = times == 1 ? 0 : factor / (d * (d - 2));
    if (times <= 0)
        for (gsize i = 0; i < count; i++)
            row[i] = factor * middle[i];
    else if (times == 1)
        for (gsize i = 0; i < count; i++)
            row[i] = up * (above[i] - below[i]);
    else
        for (gsize i = 0; i < count; i++)
            row[i] = up * (above[i] - middle[i]) - down * (middle[i] - below[i]);
}

RITZ_VECTORISED(void, ritz_bubbles_tabulate,
                (guint order, gsize rows, double width, guint derivative, const double *t,
                 gsize count, double *table),
                (order, rows, width, derivative, t, count, table))
{
    /* Scaled so that the order-th derivatives by t are orthonormal. */
    double scale = order == 1 ? 0.5 : 0.25;
    for (guint d = 0; d < derivative; d++)
        scale *= 2 / width;

    Legendre at;
    for (gsize start = 0; start < count; start += STRIP) {
        const gsize strip = MIN(STRIP, count - start);
        for (gsize i = 0; i < STRIP; i++) {
            at.s[i] = at.p[1][i] = i < strip ? 2 * t[start + i] - 1 : 0;
            at.p[0][i] = at.slope[1][i] = 1;
            at.slope[0][i] = 0;
        }
        for (gsize degree = 2; degree < 2 * (gsize)order + rows; degree++) {
            advance(&at, degree - 1);
            if (degree < 2 * (gsize)order)
                continue;
            const gsize m = degree - order;
            integrate(&at, m, (int)order - (int)derivative, scale * sqrt((double)(2 * m + 1)),
                      strip, table + (m - order) * count + start);
        }
    }
}

static const RitzExpr *integral_formula(RitzPool *pool, gsize m, guint times, const RitzExpr *s)
{
    if (times > 0)
        return ritz_divide(pool,
                           ritz_subtract(pool, integral_formula(pool, m + 1, times - 1, s),
                                         integral_formula(pool, m - 1, times - 1, s)),
                           ritz_number(pool, (double)(2 * m + 1)));
    const RitzExpr *before = ritz_number(pool, 0), *now = ritz_number(pool, 1);
    for (guint k = 0; k < m; k++) {
        const RitzExpr *rise = ritz_multiply(pool, ritz_number(pool, 2 * k + 1), s);
        const RitzExpr *next = ritz_subtract(pool, ritz_multiply(pool, rise, now),
                                             ritz_multiply(pool, ritz_number(pool, k), before));
        before = now;
        now = ritz_divide(pool, next, ritz_number(pool, k + 1));
    }
    return now;
}

const RitzExpr *ritz_bubble_formula(RitzPool *pool, guint order, gsize row, const RitzExpr *t)
{
    const gsize m = order + row;
    const RitzExpr *s =
        ritz_subtract(pool, ritz_multiply(pool, ritz_number(pool, 2), t), ritz_number(pool, 1));
    const RitzExpr *root = ritz_call(pool, "sqrt", ritz_number(pool, (double)(2 * m + 1)));
    return ritz_multiply(pool, ritz_divide(pool, root, ritz_number(pool, 2 * order)),
                         integral_formula(pool, m, order, s));
}
