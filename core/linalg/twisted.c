/* The twisted LDLᵀ factorisation: elimination from both ends of a band at once, on two threads.
 *
 * A middle block C as wide as the band separates the unknowns before it from those after it:
 *
 *         [ A₁  B₁ᵀ  0  ]
 *     A = [ B₁  C    B₂ ]      S = C − B₁A₁⁻¹B₁ᵀ − B₂A₂⁻¹B₂ᵀ.
 *         [ 0   B₂ᵀ  A₂ ]
 *
 * A₁ is eliminated downwards and A₂ upwards, independently. Each leaves Sᵢ = C − BᵢAᵢ⁻¹Bᵢᵀ in its
 * copy of C, and S = S₁ + S₂ − C is factored last. This is LDLᵀ of a reordering of A, so the
 * negative pivots of the three parts add up to its negative eigenvalues. LAPACK's dlaneg counts in
 * this way for a tridiagonal matrix.
 *
 * The place of C depends on the matrix alone, so the result does not depend on the threads. */
#include "core/linalg/eliminate.h"

#include "core/base/parallel.h"

#include <gsl/gsl_cblas.h>

enum {
    LEAST_SIZE = 90000,   /* a shorter solve gains too little from a second core */
    MOST_BANDWIDTH = 16,  /* the second half is copied, which costs memory in a wide band */
    COPIED_COLUMNS = 256, /* at a time, so that they stay in cache */
};

/* In a half's own order its `inner` unknowns come first, and then the middle ones. */
typedef struct {
    RitzBand band;
    gsize inner;
} Half;

struct RitzTwisted {
    RitzBand whole;
    Half half[2]; /* the first lies in `whole`; the second is a copy, turned end for end */
    RitzFactor *middle;
};

/* What the two threads share. */
typedef struct {
    const RitzTwisted *twisted;
    GCancellable *cancel; /* when factoring */
    RitzFactor counts[2]; /* then each half's `singular` and `negatives` */
    double *x;            /* when solving */
} HalfTask;

gboolean ritz_twisted_suits(const RitzBand *band)
{
    return band->size >= LEAST_SIZE && band->bandwidth >= 1 && band->bandwidth <= MOST_BANDWIDTH;
}

/* Each diagonal is turned end for end. */
static void copy_reversed(const RitzTwisted *twisted, gsize from, gsize to)
{
    const RitzBand *reversed = &twisted->half[1].band;
    const gsize last = twisted->whole.size - 1, height = ritz_band_height(reversed);
    for (gsize start = from; start < to; start += COPIED_COLUMNS) {
        for (gsize d = 0; d < height; d++) {
            const gsize end = MIN(MIN(start + COPIED_COLUMNS, to), reversed->size - d);
            for (gsize j = start; j < end; j++)
                reversed->entries[j * height + d] =
                    twisted->whole.entries[(last - j - d) * height + d];
        }
    }
}

static void factor_half(gsize index, gpointer data)
{
    HalfTask *task = data;
    const Half *half = &task->twisted->half[index];
    if (index == 1)
        copy_reversed(task->twisted, 0, half->inner - half->band.bandwidth);
    ritz_eliminate(&half->band, half->band.bandwidth, &task->counts[index], task->cancel);
}

/* middle += sign · the half's last block */
static void add_block(const RitzBand *middle, double sign, const RitzTwisted *twisted, gsize index)
{
    const Half *half = &twisted->half[index];
    const gsize last = half->band.size - 1;
    for (gsize j = 0; j < middle->size; j++)
        for (gsize i = j; i < middle->size; i++)
            *ritz_band_at(middle, i, j) +=
                sign * (index == 0 ? *ritz_band_at(&half->band, half->inner + i, half->inner + j)
                                   : *ritz_band_at(&half->band, last - j, last - i));
}

gboolean ritz_twisted_factor(const RitzBand *band, RitzFactor *factor, GCancellable *cancel,
                             GError **error)
{
    const gsize width = band->bandwidth;
    const gsize first = band->size / 2;
    g_autoptr(RitzBand) middle = ritz_band_new(width, width, TRUE, error);
    g_autofree RitzBand *reversed =
        middle ? ritz_band_new(band->size - first, width, TRUE, error) : NULL;
    if (!reversed)
        return FALSE;
    RitzTwisted *twisted = factor->twisted = g_new0(RitzTwisted, 1);
    twisted->whole = *band;
    twisted->half[0] = (Half){.band = *band, .inner = first};
    twisted->half[0].band.size = first + width;
    twisted->half[1] = (Half){.band = *reversed, .inner = reversed->size - width};

    /* B₂ and C are read before the first half overwrites C. */
    copy_reversed(twisted, reversed->size - 2 * width, reversed->size);
    add_block(middle, -1, twisted, 0);
    HalfTask task = {.twisted = twisted, .cancel = cancel};
    ritz_parallel(2, factor_half, &task);
    for (gsize index = 0; index < 2; index++) {
        add_block(middle, 1, twisted, index);
        factor->singular |= task.counts[index].singular;
        factor->negatives += task.counts[index].negatives;
    }
    twisted->middle = ritz_factor_ldlt(g_steal_pointer(&middle), cancel, error);
    if (!twisted->middle)
        return FALSE;
    factor->singular |= twisted->middle->singular;
    factor->negatives += twisted->middle->negatives;
    return TRUE;
}

static double *unknown(const HalfTask *task, gsize index, gsize j)
{
    return &task->x[index == 0 ? j : task->twisted->whole.size - 1 - j];
}

static void substitute(const HalfTask *task, gsize index, enum CBLAS_TRANSPOSE transpose)
{
    const Half *half = &task->twisted->half[index];
    cblas_dtbsv(CblasColMajor, CblasLower, transpose, CblasUnit, (int)half->inner,
                (int)half->band.bandwidth, half->band.entries, (int)ritz_band_height(&half->band),
                unknown(task, index, index == 0 ? 0 : half->inner - 1), index == 0 ? 1 : -1);
}

/* With one diagonal below, each unknown waits for the last. The BLAS fetch that from memory again,
 * and take over twice as long as these loops, which keep it at hand. */
static void sweep_forward(const double *entries, gsize count, double *x, gssize step)
{
    double last = *x;
    for (gsize j = 1; j < count; j++)
        last = x[(gssize)j * step] -= entries[2 * j - 1] * last;
}

static void sweep_back(const double *entries, gsize count, double *x, gssize step)
{
    double last = x[(gssize)count * step];
    for (gsize j = count; j-- > 0;)
        last = x[(gssize)j * step] =
            x[(gssize)j * step] / entries[2 * j] - entries[2 * j + 1] * last;
}

static void substitute_forward(gsize index, gpointer data)
{
    const HalfTask *task = data;
    const Half *half = &task->twisted->half[index];
    if (half->band.bandwidth == 1)
        sweep_forward(half->band.entries, half->inner, unknown(task, index, 0), index ? -1 : 1);
    else
        substitute(task, index, CblasNoTrans);
}

static void substitute_back(gsize index, gpointer data)
{
    const HalfTask *task = data;
    const Half *half = &task->twisted->half[index];
    if (half->band.bandwidth == 1) {
        sweep_back(half->band.entries, half->inner, unknown(task, index, 0), index ? -1 : 1);
        return;
    }
    for (gsize j = 0; j < half->inner; j++) {
        double *x = unknown(task, index, j);
        *x /= *ritz_band_at(&half->band, j, j);
        for (gsize i = half->inner; i <= j + half->band.bandwidth; i++)
            *x -= *ritz_band_at(&half->band, i, j) * *unknown(task, index, i);
    }
    substitute(task, index, CblasTrans);
}

/* Forward substitution runs from both ends to the middle, S gives the middle unknowns, and back
 * substitution runs outwards. Both halves update the middle, so that part is serial. */
void ritz_twisted_solve(const RitzTwisted *twisted, double *x)
{
    HalfTask task = {.twisted = twisted, .x = x};
    ritz_parallel(2, substitute_forward, &task);
    for (gsize index = 0; index < 2; index++) {
        const Half *half = &twisted->half[index];
        for (gsize j = half->inner - half->band.bandwidth; j < half->inner; j++)
            for (gsize i = half->inner; i <= j + half->band.bandwidth; i++)
                *unknown(&task, index, i) -=
                    *ritz_band_at(&half->band, i, j) * *unknown(&task, index, j);
    }
    ritz_factor_solve(twisted->middle, x + twisted->half[0].inner);
    ritz_parallel(2, substitute_back, &task);
}

void ritz_twisted_free(RitzTwisted *twisted)
{
    if (!twisted)
        return;
    g_free(twisted->half[1].band.entries);
    ritz_factor_free(twisted->middle);
    g_free(twisted);
}
