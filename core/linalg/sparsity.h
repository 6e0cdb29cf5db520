/* Where the matrices of a space can be other than 0: between unknowns that share a cell. */
#pragma once

#include "core/base/error.h"
#include "core/base/refcount.h"

/* Column j has the rising rows rows[start[j]] … rows[start[j + 1] − 1]. */
typedef struct {
    gint32 *start, *rows;
} RitzColumns;

/* Reference-counted, and immutable but for what is found on first need. */
typedef struct {
    gsize size;
    RitzColumns lower; /* from the diagonal down */
    gint32 *order;     /* of elimination, if its maker knows a good one; else NULL */

    RitzColumns whole; /* see ritz_sparsity_whole */
    gpointer analysis; /* the shape of the factor, which all its matrices share */
    GDestroyNotify free_analysis;
} RitzSparsity;

/* Appends the unknowns of a cell, as gint32. They may repeat. */
typedef void (*RitzListCell)(gconstpointer data, gsize cell, GArray *unknowns);

RitzSparsity *ritz_sparsity_new(gsize size, gsize cells, RitzListCell list, gconstpointer data,
                                GCancellable *cancel, GError **error);
RITZ_DECLARE_REFCOUNTED(RitzSparsity, ritz_sparsity)

/* The columns on both sides of the diagonal. */
const RitzColumns *ritz_sparsity_whole(RitzSparsity *pattern, GError **error);

/* The place in `rows` of the last row of column j that is not past i; or of its first. */
static inline gsize ritz_columns_find(const RitzColumns *columns, gsize i, gsize j)
{
    gsize at = (gsize)columns->start[j];
    for (gsize count = (gsize)columns->start[j + 1] - at; count > 1; count -= count / 2)
        at += (gsize)columns->rows[at + count / 2] <= i ? count / 2 : 0;
    return at;
}
