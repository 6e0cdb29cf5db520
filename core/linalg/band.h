/* The one type of matrix: a band, which is stored in full if it is narrow, and by its pattern if it
 * is wide. */
#pragma once

#include "core/linalg/sparsity.h"

/* Stored by columns, as GSL's band routines or SuiteSparse read them. A symmetric matrix keeps the
 * diagonal and what lies below it; a general one keeps both sides. */
typedef struct {
    gsize size;
    gsize bandwidth; /* aᵢⱼ = 0 for |i − j| > bandwidth */
    gboolean symmetric;
    double *entries;
    RitzSparsity *pattern;      /* NULL if the whole band is stored */
    const RitzColumns *columns; /* of the pattern: the places of the entries */
} RitzBand;

/* A matrix of zeros. The bandwidth is clamped to size − 1. */
RitzBand *ritz_band_new(gsize size, gsize bandwidth, gboolean symmetric, GError **error);

/* Whether a band that is mostly zeros is factored sooner by its pattern. */
gboolean ritz_band_is_wide(gsize size, gsize bandwidth);

/* A matrix of zeros that keeps only the entries of the pattern. */
RitzBand *ritz_band_new_sparse(RitzSparsity *pattern, gsize bandwidth, gboolean symmetric,
                               GError **error);

RitzBand *ritz_band_copy(const RitzBand *band, GError **error);
void ritz_band_free(RitzBand *band);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzBand, ritz_band_free)

/* How many entries a column keeps, without a pattern. */
static inline gsize ritz_band_height(const RitzBand *band)
{
    return band->symmetric ? band->bandwidth + 1 : 2 * band->bandwidth + 1;
}

/* Where aᵢⱼ is kept. It must be kept, with i ≥ j if the matrix is symmetric. The kept entries
 * below it follow it. */
static inline double *ritz_band_at(const RitzBand *band, gsize i, gsize j)
{
    if (band->columns)
        return &band->entries[ritz_columns_find(band->columns, i, j)];
    const gsize diagonal = band->symmetric ? 0 : band->bandwidth;
    return &band->entries[j * ritz_band_height(band) + diagonal + i - j];
}

/* Whether aᵢⱼ lies in the band and its pattern. */
gboolean ritz_band_keeps(const RitzBand *band, gsize i, gsize j);

/* Calls `visit` for each entry that is stored, column by column. */
typedef void (*RitzEntryVisitor)(gsize i, gsize j, double *entry, gpointer data);
void ritz_band_visit(const RitzBand *band, RitzEntryVisitor visit, gpointer data);

/* aᵢⱼ for any i and j. */
double ritz_band_get(const RitzBand *band, gsize i, gsize j);

/* max |aᵢⱼ|, or NaN if an entry is not finite. */
double ritz_band_largest(const RitzBand *band);

/* product = A x, in another array than x. */
void ritz_band_apply(const RitzBand *band, const double *x, double *product);

/* to += factor · from, where `from` is no wider, has the same pattern, and is symmetric if `to` is.
 */
void ritz_band_add_scaled(RitzBand *to, double factor, const RitzBand *from);
