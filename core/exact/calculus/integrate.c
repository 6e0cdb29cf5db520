/* The values and the integrals of elementary functions. NULL stands for one that is infinite or has
 * no closed form. */
#include "core/exact/calculus/closed.h"

static const RitzRatio *distance(RitzRing *ring, const RitzElementary *f, const RitzRatio *x)
{
    return ritz_ratio_times(ring, ritz_ratio_subtract(ring, x, f->root), f->side, 1);
}

/* exp(rate x) (c cos θ + s sin θ), where θ = frequency x + phase. */
static const RitzRatio *wave_at(RitzRing *ring, const RitzElementary *f, const RitzRatio *x,
                                const RitzRatio *c, const RitzRatio *s)
{
    const RitzRatio *angle =
        ritz_ratio_add(ring, ritz_ratio_multiply(ring, f->frequency, x), f->phase);
    if (!ritz_ratio_is_zero(c))
        c = ritz_ratio_multiply(ring, c, ritz_ratio_cos(ring, angle));
    if (!ritz_ratio_is_zero(s))
        s = ritz_ratio_multiply(ring, s, ritz_ratio_sin(ring, angle));
    return ritz_ratio_multiply(ring, ritz_ratio_add(ring, c, s),
                               ritz_ratio_exp(ring, ritz_ratio_multiply(ring, f->rate, x)));
}

/* Bᵖ lnᵐ B, or its limit at B = 0. */
static const RitzRatio *power_at(RitzRing *ring, const RitzRatio *b, const RitzRatio *p, slong m)
{
    if (ritz_ratio_is_zero(b))
        return ritz_ratio_sign(ring, p) > 0 ? ring->zero : NULL;
    const RitzRatio *logs =
        m > 0 ? ritz_ratio_whole_power(ring, ritz_ratio_ln(ring, b), m) : ring->one;
    return ritz_ratio_multiply(ring, ritz_ratio_power(ring, b, p), logs);
}

static const RitzRatio *value_at(RitzRing *ring, const RitzElementary *f, const RitzRatio *x)
{
    const RitzRatio *power = f->root ? power_at(ring, distance(ring, f, x), f->power, f->logs)
                                     : ritz_ratio_whole_power(ring, x, f->degree);
    return power ? wave_at(ring, f, x, f->is_sine ? ring->zero : power,
                           f->is_sine ? power : ring->zero)
                 : NULL;
}

/* By parts, with q = p + 1: ∫ Bᵖ lnᵐ B dB = Bᑫ lnᵐ B/q − (m/q) ∫ Bᵖ lnᵐ⁻¹ B dB. */
static const RitzRatio *primitive_of_power(RitzRing *ring, const RitzElementary *f,
                                           const RitzRatio *x)
{
    const RitzRatio *b = distance(ring, f, x), *q = ritz_ratio_add(ring, f->power, ring->one);
    if (ritz_ratio_is_zero(b))
        return power_at(ring, b, q, 0);
    if (ritz_ratio_is_zero(q))
        return ritz_ratio_times(ring, power_at(ring, b, q, f->logs + 1), f->side, f->logs + 1);
    const RitzRatio *sum = ring->zero, *c = ritz_ratio_small(ring, f->side, 1);
    for (slong m = f->logs; m >= 0; m--) {
        c = ritz_ratio_divide(ring, c, q);
        sum = ritz_ratio_add(ring, sum, ritz_ratio_multiply(ring, c, power_at(ring, b, q, m)));
        c = ritz_ratio_times(ring, c, -m, 1);
    }
    return sum;
}

/* By parts, n + 1 times, with
 *     ∫ eᵃˣ (C cos θ + S sin θ) dx = eᵃˣ ((aC − ωS) cos θ + (ωC + aS) sin θ)/(a² + ω²). */
static const RitzRatio *primitive_of_wave(RitzRing *ring, const RitzElementary *f,
                                          const RitzRatio *x)
{
    const RitzRatio *norm = ritz_ratio_add(ring, ritz_ratio_whole_power(ring, f->rate, 2),
                                           ritz_ratio_whole_power(ring, f->frequency, 2));
    const RitzRatio *a = ritz_ratio_divide(ring, f->rate, norm),
                    *w = ritz_ratio_divide(ring, f->frequency, norm);
    const RitzRatio *c = f->is_sine ? ring->zero : ring->one,
                    *s = f->is_sine ? ring->one : ring->zero;
    const RitzRatio *cosines = ring->zero, *sines = ring->zero;
    for (slong n = f->degree; n >= 0; n--) {
        const RitzRatio *next_c = ritz_ratio_subtract(ring, ritz_ratio_multiply(ring, a, c),
                                                      ritz_ratio_multiply(ring, w, s));
        const RitzRatio *next_s =
            ritz_ratio_add(ring, ritz_ratio_multiply(ring, w, c), ritz_ratio_multiply(ring, a, s));
        cosines = ritz_ratio_add(ring, ritz_ratio_multiply(ring, cosines, x), next_c);
        sines = ritz_ratio_add(ring, ritz_ratio_multiply(ring, sines, x), next_s);
        c = ritz_ratio_times(ring, next_c, -n, 1);
        s = ritz_ratio_times(ring, next_s, -n, 1);
    }
    return wave_at(ring, f, x, cosines, sines);
}

static const RitzRatio *primitive_at(RitzRing *ring, const RitzElementary *f, const RitzRatio *x)
{
    if (!ritz_ratio_is_zero(f->rate) || !ritz_ratio_is_zero(f->frequency))
        return f->root ? NULL : primitive_of_wave(ring, f, x);
    return f->root ? primitive_of_power(ring, f, x)
                   : ritz_ratio_times(ring, ritz_ratio_whole_power(ring, x, f->degree + 1), 1,
                                      f->degree + 1);
}

/* The primitive's limit towards ±∞, which is 0 if the function falls fast enough. */
static const RitzRatio *primitive_far(RitzRing *ring, const RitzElementary *f, int towards)
{
    const gboolean is_power =
        f->root && ritz_ratio_is_zero(f->rate) && ritz_ratio_is_zero(f->frequency);
    const gboolean falls =
        is_power ? ritz_ratio_sign(ring, ritz_ratio_add(ring, f->power, ring->one)) < 0
                 : !f->root && towards * ritz_ratio_sign(ring, f->rate) < 0;
    return falls ? ring->zero : NULL;
}

static const RitzRatio *measure_along(RitzMeasure *measure, guint axis, const RitzElementary *f)
{
    RitzRing *ring = measure->calculus->ring;
    if (!measure->known[axis])
        measure->known[axis] = g_hash_table_new(NULL, NULL);
    const RitzRatio *sum = g_hash_table_lookup(measure->known[axis], f);
    if (sum)
        return sum;
    if (measure->to[axis]) {
        const RitzRatio *low = axis == 0 && measure->endless[0]
                                   ? primitive_far(ring, f, -1)
                                   : primitive_at(ring, f, measure->from[axis]);
        const RitzRatio *high = axis == 0 && measure->endless[1]
                                    ? primitive_far(ring, f, 1)
                                    : primitive_at(ring, f, measure->to[axis]);
        sum = low && high ? ritz_ratio_subtract(ring, high, low) : NULL;
    } else {
        sum = value_at(ring, f, measure->from[axis]);
    }
    g_hash_table_insert(measure->known[axis], (gpointer)f, (gpointer)sum);
    return sum;
}

const RitzRatio *ritz_measure_of(RitzMeasure *measure, const RitzClosed *function)
{
    RitzRing *ring = measure->calculus->ring;
    const RitzRatio *sum = ring->zero;
    for (guint i = 0; i < function->count && ritz_ring_runs(ring); i++) {
        const RitzClosedTerm *term = &function->terms[i];
        const RitzRatio *across = measure_along(measure, 0, term->along[0]);
        const RitzRatio *up = measure_along(measure, 1, term->along[1]);
        if (!across || !up)
            return NULL;
        sum = ritz_ratio_add(
            ring, sum,
            ritz_ratio_multiply(ring, term->coefficient, ritz_ratio_multiply(ring, across, up)));
    }
    return sum;
}

void ritz_measure_clear(RitzMeasure *measure)
{
    for (guint axis = 0; axis < RITZ_MAX_DIMENSION; axis++)
        g_clear_pointer(&measure->known[axis], g_hash_table_unref);
}
