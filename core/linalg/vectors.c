#include "core/linalg/vectors.h"

#include "core/base/parallel.h"
#include "core/base/vector.h"

enum {
    STRIP = 8192 /* entries of each vector, so that a few dozen strips stay in cache */
};

typedef struct {
    RitzVectors a, b;
    double *sums; /* for each strip */
    const double *weights;
} Product;

static void dot_strip(gsize from, gsize to, gpointer data)
{
    const Product *product = data;
    double *sum = product->sums + from / STRIP * product->a.count * product->b.count;
    for (gsize i = 0; i < product->a.count; i++)
        for (gsize j = 0; j < product->b.count; j++)
            *sum++ = ritz_dot(product->a.at[i] + from, product->b.at[j] + from, to - from);
}

void ritz_vectors_dot(RitzVectors a, RitzVectors b, double *products)
{
    g_return_if_fail(a.size == b.size);
    const gsize count = a.count * b.count, strips = (a.size + STRIP - 1) / STRIP;
    if (count == 0)
        return;
    g_autofree double *sums = g_new(double, strips *count);
    ritz_parallel_strips(a.size, STRIP, dot_strip, &(Product){a, b, .sums = sums});
    for (gsize k = 0; k < count; k++) {
        products[k] = 0;
        for (gsize strip = 0; strip < strips; strip++)
            products[k] += sums[strip * count + k];
    }
}

static void add_strip(gsize from, gsize to, gpointer data)
{
    const Product *product = data;
    const double *weight = product->weights;
    for (gsize i = 0; i < product->a.count; i++)
        for (gsize j = 0; j < product->b.count; j++, weight++)
            if (*weight != 0)
                ritz_add_scaled(product->b.at[j] + from, *weight, product->a.at[i] + from,
                                to - from);
}

void ritz_vectors_add(RitzVectors to, RitzVectors from, const double *weights)
{
    g_return_if_fail(to.size == from.size);
    ritz_parallel_strips(to.size, STRIP, add_strip, &(Product){from, to, .weights = weights});
}
