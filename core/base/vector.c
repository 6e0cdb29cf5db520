#include "core/base/vector.h"

#include "core/base/error.h"

#include <math.h>
#include <sys/mman.h>

/* With 4 KiB pages, first touching a long vector costs more than computing it. */
static void ask_for_huge_pages(G_GNUC_UNUSED char *memory, G_GNUC_UNUSED gsize bytes)
{
#ifdef MADV_HUGEPAGE
    const gsize page = (gsize)2 << 20;
    const gsize skipped = page - GPOINTER_TO_SIZE(memory) % page;
    if (bytes >= skipped + page)
        madvise(memory + skipped, (bytes - skipped) / page * page, MADV_HUGEPAGE);
#endif
}

gpointer ritz_array_new(gsize count, gsize element_size, GError **error)
{
    char *memory = g_try_malloc0_n(MAX(count, 1), element_size);
    if (!memory) {
        ritz_fail_memory(error);
        return NULL;
    }
    ask_for_huge_pages(memory, count * element_size);
    return memory;
}

double *ritz_vector_new(gsize count, GError **error)
{
    return ritz_array_new(count, sizeof(double), error);
}

/* Sums run in a fixed number of lanes, so they round alike with every vector unit. */
enum {
    LANES = 16
};

RITZ_VECTORISED double ritz_sum(const double *values, gsize count)
{
    double lanes[LANES] = {0};
    gsize i = 0;
    for (; i + LANES <= count; i += LANES)
#pragma omp simd
        for (gsize lane = 0; lane < LANES; lane++)
            lanes[lane] += values[i + lane];
    double sum = 0;
    for (gsize lane = 0; lane < LANES; lane++)
        sum += lanes[lane] + (i + lane < count ? values[i + lane] : 0);
    return sum;
}

RITZ_VECTORISED double ritz_dot(const double *a, const double *b, gsize count)
{
    double sum = 0;
    gsize i = 0;
    if (count >= LANES) {
        double lanes[LANES] = {0};
        for (; i + LANES <= count; i += LANES)
#pragma omp simd
            for (gsize lane = 0; lane < LANES; lane++)
                lanes[lane] += a[i + lane] * b[i + lane];
        for (gsize lane = 0; lane < LANES; lane++)
            sum += lanes[lane];
    }
    for (; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

RITZ_VECTORISED void ritz_add_scaled(double *to, double factor, const double *from, gsize count)
{
#pragma omp simd
    for (gsize i = 0; i < count; i++)
        to[i] += factor * from[i];
}

RITZ_VECTORISED void ritz_scale(double *values, double factor, gsize count)
{
#pragma omp simd
    for (gsize i = 0; i < count; i++)
        values[i] *= factor;
}

RITZ_VECTORISED double ritz_largest(const double *values, gsize count)
{
    double largest = 0;
    double poison = 0;
#pragma omp simd reduction(max : largest) reduction(+ : poison)
    for (gsize i = 0; i < count; i++) {
        const double size = fabs(values[i]);
        largest = size > largest ? size : largest;
        poison += 0 * size;
    }
    return largest + poison;
}
