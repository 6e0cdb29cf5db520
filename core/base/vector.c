#include "core/base/vector.h"

#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/base/platform.h"

#include <math.h>
#include <string.h>

enum {
    /* What one thread takes at a time. */
    CLEARED_BYTES = 2 << 20, /* a huge page */
    STRIP = 1 << 17,
};

static gpointer reserve(gsize count, gsize element_size, GError **error)
{
    gsize bytes = 0;
    gpointer memory = NULL;
    if (g_size_checked_mul(&bytes, MAX(count, 1), element_size) && bytes < G_MAXSSIZE)
        memory = ritz_platform_try_allocate(bytes);
    if (!memory)
        ritz_fail_memory(error);
    return memory;
}

static void clear_bytes(gsize from, gsize to, gpointer memory)
{
    memset((char *)memory + from, 0, to - from);
}

gpointer ritz_array_new(gsize count, gsize element_size, GError **error)
{
    gpointer memory = reserve(count, element_size, error);
    if (memory)
        ritz_parallel_strips(MAX(count, 1) * element_size, CLEARED_BYTES, clear_bytes, memory);
    return memory;
}

double *ritz_vector_reserve(gsize count, GError **error)
{
    return reserve(count, sizeof(double), error);
}

double *ritz_vector_new(gsize count, GError **error)
{
    return ritz_array_new(count, sizeof(double), error);
}

/* Sums run in a fixed number of lanes, so they round alike with every vector unit. */
enum {
    LANES = 16
};

RITZ_VECTORISED(double, ritz_sum, (const double *values, gsize count), (values, count))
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

RITZ_VECTORISED(double, ritz_dot, (const double *a, const double *b, gsize count), (a, b, count))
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

static RITZ_VECTORISED(void, add_scaled,
                       (double *to, double factor, const double *from, gsize count),
                       (to, factor, from, count))
{
#pragma omp simd
    for (gsize i = 0; i < count; i++)
        to[i] += factor * from[i];
}

static RITZ_VECTORISED(void, scale, (double *values, double factor, gsize count),
                       (values, factor, count))
{
#pragma omp simd
    for (gsize i = 0; i < count; i++)
        values[i] *= factor;
}

static RITZ_VECTORISED(double, largest_of, (const double *values, gsize count), (values, count))
{
    double largest = 0;
    double nan_if_any = 0; /* 0 · ∞ and 0 · NaN are NaN, which a maximum would pass over */
#pragma omp simd reduction(max : largest) reduction(+ : nan_if_any)
    for (gsize i = 0; i < count; i++) {
        const double size = fabs(values[i]);
        largest = size > largest ? size : largest;
        nan_if_any += 0 * size;
    }
    return largest + nan_if_any;
}

/* A vector of many strips is beyond the cache, and two processors fetch it sooner than one. */
typedef struct {
    double *to;
    double factor;
    const double *from;
} Operands;

static void add_scaled_strip(gsize start, gsize end, gpointer data)
{
    const Operands *operands = data;
    add_scaled(operands->to + start, operands->factor, operands->from + start, end - start);
}

void ritz_add_scaled(double *to, double factor, const double *from, gsize count)
{
    if (count <= STRIP)
        add_scaled(to, factor, from, count);
    else
        ritz_parallel_strips(count, STRIP, add_scaled_strip, &(Operands){to, factor, from});
}

static void scale_strip(gsize start, gsize end, gpointer data)
{
    const Operands *operands = data;
    scale(operands->to + start, operands->factor, end - start);
}

void ritz_scale(double *values, double factor, gsize count)
{
    if (count <= STRIP)
        scale(values, factor, count);
    else
        ritz_parallel_strips(count, STRIP, scale_strip, &(Operands){values, .factor = factor});
}

static void measure_strip(gsize start, gsize end, gpointer data)
{
    const Operands *operands = data;
    operands->to[start / STRIP] = largest_of(operands->from + start, end - start);
}

double ritz_largest(const double *values, gsize count)
{
    if (count <= STRIP)
        return largest_of(values, count);
    const gsize strips = (count + STRIP - 1) / STRIP;
    g_autofree double *each = g_new(double, strips);
    ritz_parallel_strips(count, STRIP, measure_strip, &(Operands){each, .from = values});
    return largest_of(each, strips);
}

void ritz_clear(double *values, gsize count)
{
    ritz_parallel_strips(count * sizeof *values, CLEARED_BYTES, clear_bytes, values);
}

int ritz_compare_doubles(gconstpointer a, gconstpointer b)
{
    const double first = *(const double *)a;
    const double second = *(const double *)b;
    return (first > second) - (first < second);
}
