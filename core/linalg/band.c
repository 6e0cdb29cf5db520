#include "core/linalg/band.h"

#include "core/base/parallel.h"
#include "core/base/vector.h"

#include <string.h>

enum {
    LONG_COLUMN = 16,    /* from this bandwidth on, a column is long enough to vectorise */
    CACHED_ROWS = 1024,  /* that stay in cache while each diagonal passes over them */
    SHARED_ROWS = 16384, /* that a thread takes at a time */
};

/* Measured: GSL's elimination takes size · bandwidth² operations, and SuiteSparse about as long for
 * each unknown as that does at the least bandwidth. The least work pays for loading it. */
static const double LEAST_WIDE_BAND = 40, LEAST_WIDE_WORK = 2e7;

gboolean ritz_band_is_wide(gsize size, gsize bandwidth)
{
    const double width = (double)bandwidth;
    return width >= LEAST_WIDE_BAND && (double)size * width * width >= LEAST_WIDE_WORK;
}

static gsize entry_count(const RitzBand *band)
{
    return band->columns ? (gsize)band->columns->start[band->size]
                         : band->size * ritz_band_height(band);
}

/* A matrix of zeros in the shape of `band`. */
static RitzBand *zeros_like(RitzBand band, GError **error)
{
    if (!(band.entries = ritz_vector_new(entry_count(&band), error)))
        return NULL;
    band.pattern = ritz_sparsity_ref(band.pattern);
    return g_memdup2(&band, sizeof band);
}

RitzBand *ritz_band_new(gsize size, gsize bandwidth, gboolean symmetric, GError **error)
{
    return zeros_like((RitzBand){size, MIN(bandwidth, MAX(size, 1) - 1), .symmetric = symmetric},
                      error);
}

RitzBand *ritz_band_new_sparse(RitzSparsity *pattern, gsize bandwidth, gboolean symmetric,
                               GError **error)
{
    const RitzColumns *columns = symmetric ? &pattern->lower : ritz_sparsity_whole(pattern, error);
    const RitzBand shape = {pattern->size, bandwidth, symmetric, NULL, pattern, columns};
    return columns ? zeros_like(shape, error) : NULL;
}

RitzBand *ritz_band_copy(const RitzBand *band, GError **error)
{
    RitzBand *copy = zeros_like(*band, error);
    if (copy)
        memcpy(copy->entries, band->entries, entry_count(band) * sizeof(double));
    return copy;
}

void ritz_band_free(RitzBand *band)
{
    if (!band)
        return;
    ritz_sparsity_unref(band->pattern);
    g_free(band->entries);
    g_free(band);
}

/* Where aᵢⱼ or its mirror image is kept, or NULL. */
static const double *find(const RitzBand *band, gsize i, gsize j)
{
    if (MAX(i, j) - MIN(i, j) > band->bandwidth)
        return NULL;
    const gsize row = band->symmetric ? MAX(i, j) : i;
    const double *entry = ritz_band_at(band, row, band->symmetric ? MIN(i, j) : j);
    return !band->columns || (gsize)band->columns->rows[entry - band->entries] == row ? entry
                                                                                      : NULL;
}

gboolean ritz_band_keeps(const RitzBand *band, gsize i, gsize j)
{
    return find(band, i, j) != NULL;
}

double ritz_band_get(const RitzBand *band, gsize i, gsize j)
{
    const double *entry = find(band, i, j);
    return entry ? *entry : 0;
}

void ritz_band_visit(const RitzBand *band, RitzEntryVisitor visit, gpointer data)
{
    const RitzColumns *columns = band->columns;
    for (gsize j = 0; columns && j < band->size; j++)
        for (gint32 at = columns->start[j]; at < columns->start[j + 1]; at++)
            visit((gsize)columns->rows[at], j, &band->entries[at], data);
    for (gsize j = 0; !columns && j < band->size; j++) {
        const gsize last = MIN(j + band->bandwidth, band->size - 1);
        for (gsize i = band->symmetric ? j : j - MIN(j, band->bandwidth); i <= last; i++)
            visit(i, j, ritz_band_at(band, i, j), data);
    }
}

double ritz_band_largest(const RitzBand *band)
{
    return ritz_largest(band->entries, entry_count(band));
}

/* Along a narrow band the long loops run down the diagonals, across a wide one down the columns. */
static RITZ_VECTORISED(void, apply_by_diagonals,
                       (const RitzBand *band, const double *x, gsize from, gsize to,
                        double *product),
                       (band, x, from, to, product))
{
    const gsize height = ritz_band_height(band);
    const double *diagonal = ritz_band_at(band, 0, 0);
    for (gsize i = from; i < to; i++)
        product[i] = diagonal[i * height] * x[i];
    for (gsize d = 1; d <= band->bandwidth; d++) {
        const double *below = diagonal + d;
        const double *above = band->symmetric ? below : ritz_band_at(band, 0, d);
        for (gsize i = MAX(from, d); i < to; i++)
            product[i] += below[(i - d) * height] * x[i - d];
        for (gsize i = from; i < MIN(to, band->size - d); i++)
            product[i] += above[i * height] * x[i + d];
    }
}

typedef struct {
    const RitzBand *band;
    const double *x;
    double *product;
} Application;

static void apply_to_rows(gsize from, gsize to, gpointer data)
{
    const Application *application = data;
    for (; from < to; from += CACHED_ROWS)
        apply_by_diagonals(application->band, application->x, from, MIN(from + CACHED_ROWS, to),
                           application->product);
}

static void apply_by_columns(const RitzBand *band, const double *x, double *product)
{
    memset(product, 0, band->size * sizeof *product);
    for (gsize j = 0; j < band->size; j++) {
        const gsize first = band->symmetric ? j : j - MIN(j, band->bandwidth);
        const gsize count = MIN(j + band->bandwidth + 1, band->size) - first;
        const double *column = ritz_band_at(band, first, j);
        ritz_add_scaled(product + first, x[j], column, count);
        if (band->symmetric)
            product[j] += ritz_dot(column + 1, x + j + 1, count - 1);
    }
}

static void apply_by_pattern(const RitzBand *band, const double *x, double *product)
{
    const gint32 *start = band->columns->start, *rows = band->columns->rows;
    memset(product, 0, band->size * sizeof *product);
    for (gsize j = 0; j < band->size; j++) {
        const double own = x[j];
        double mirrored = 0;
        product[rows[start[j]]] += band->entries[start[j]] * own;
        for (gint32 at = start[j] + 1; at < start[j + 1]; at++) {
            mirrored += band->entries[at] * x[rows[at]];
            product[rows[at]] += band->entries[at] * own;
        }
        if (band->symmetric)
            product[j] += mirrored;
    }
}

void ritz_band_apply(const RitzBand *band, const double *x, double *product)
{
    g_return_if_fail(x != product);
    if (band->columns)
        apply_by_pattern(band, x, product);
    else if (band->bandwidth >= LONG_COLUMN)
        apply_by_columns(band, x, product);
    else
        ritz_parallel_strips(band->size, SHARED_ROWS, apply_to_rows,
                             &(Application){band, x, product});
}

typedef struct {
    double factor;
    const RitzBand *band;
} Multiple;

static void add_entry(gsize i, gsize j, double *entry, gpointer data)
{
    const Multiple *multiple = data;
    *entry += multiple->factor * ritz_band_get(multiple->band, i, j);
}

void ritz_band_add_scaled(RitzBand *to, double factor, const RitzBand *from)
{
    g_return_if_fail(from->size == to->size && from->bandwidth <= to->bandwidth);
    g_return_if_fail(from->symmetric || !to->symmetric);
    g_return_if_fail(from->pattern == to->pattern);
    if (to->symmetric == from->symmetric && to->bandwidth == from->bandwidth)
        ritz_add_scaled(to->entries, factor, from->entries, entry_count(to));
    else
        ritz_band_visit(to, add_entry, &(Multiple){factor, from});
}
