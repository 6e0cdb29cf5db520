#include "core/space/numbering.h"

#include "core/base/vector.h"

#include <math.h>

static const gint32 UNNUMBERED = G_MAXINT32;

/* Against the largest weight of a condition: one that may be tied by it, and one that has
 * cancelled.
 */
static const double LEAST_PIVOT = 0.1, CANCELLED = 1e-12;

static void clear_tie(gpointer tie)
{
    g_array_unref(((RitzTie *)tie)->shares);
}

RitzNumbering *ritz_numbering_new(gsize functions, GError **error)
{
    g_autoptr(RitzNumbering) numbering = g_new(RitzNumbering, 1);
    *numbering = (RitzNumbering){functions, .ties = g_array_new(FALSE, FALSE, sizeof(RitzTie))};
    g_array_set_clear_func(numbering->ties, clear_tie);
    if (!(numbering->unknown_of = ritz_array_new(functions, sizeof(gint32), error)) ||
        !(numbering->function_of = ritz_array_new(functions, sizeof(guint32), error)))
        return NULL;
    for (gsize i = 0; i < functions; i++)
        numbering->unknown_of[i] = UNNUMBERED;
    return g_steal_pointer(&numbering);
}

void ritz_numbering_free(RitzNumbering *numbering)
{
    if (!numbering)
        return;
    g_free(numbering->unknown_of);
    g_free(numbering->function_of);
    g_array_unref(numbering->ties);
    g_free(numbering);
}

/* NULL for a free function. */
static RitzTie *tie_of(const RitzNumbering *numbering, gsize function)
{
    const gint32 unknown = numbering->unknown_of[function];
    return unknown < 0 ? &g_array_index(numbering->ties, RitzTie, -1 - unknown) : NULL;
}

const RitzShare *ritz_numbering_shares(const RitzNumbering *numbering, gsize function,
                                       RitzShare *own, gsize *count)
{
    const RitzTie *tie = tie_of(numbering, function);
    *own = (RitzShare){function, 1};
    *count = tie ? tie->shares->len : 1;
    return tie ? (const RitzShare *)tie->shares->data : own;
}

/* sum += factor · (a function's coefficient) */
static void add_function(const RitzNumbering *numbering, RitzTie *sum, double factor,
                         gsize function)
{
    RitzShare own;
    gsize count = 0;
    const RitzShare *shares = ritz_numbering_shares(numbering, function, &own, &count);
    sum->offset += factor * ritz_numbering_get(numbering, function, NULL, TRUE);
    for (gsize i = 0; i < count; i++) {
        guint at = 0;
        while (at < sum->shares->len &&
               g_array_index(sum->shares, RitzShare, at).function != shares[i].function)
            at++;
        if (at == sum->shares->len)
            g_array_append_vals(sum->shares, &(RitzShare){shares[i].function, 0}, 1);
        g_array_index(sum->shares, RitzShare, at).weight += factor * shares[i].weight;
    }
}

/* Drops the weights that are no larger than `noise`, and returns the largest. */
static double prune(GArray *shares, double noise)
{
    double largest = 0;
    for (guint i = shares->len; i-- > 0;) {
        const double size = fabs(g_array_index(shares, RitzShare, i).weight);
        largest = fmax(largest, size);
        if (size <= noise)
            g_array_remove_index(shares, i);
    }
    return largest;
}

/* Earlier ties may lean on a function that has just been tied. */
static void substitute(const RitzNumbering *numbering, gsize function)
{
    for (guint k = 0; k < numbering->ties->len; k++) {
        RitzTie *tie = &g_array_index(numbering->ties, RitzTie, k);
        for (guint i = 0; i < tie->shares->len; i++) {
            const RitzShare share = g_array_index(tie->shares, RitzShare, i);
            if (share.function == function) {
                g_array_remove_index(tie->shares, i);
                add_function(numbering, tie, share.weight, function);
                break;
            }
        }
    }
}

double ritz_numbering_tie(RitzNumbering *numbering, const RitzShare *shares, gsize count,
                          double value)
{
    g_return_val_if_fail(numbering->unknowns == 0, NAN);
    RitzTie tie = {-value, g_array_new(FALSE, FALSE, sizeof(RitzShare))};
    double size = 0;
    for (gsize i = 0; i < count; i++) {
        add_function(numbering, &tie, shares[i].weight, shares[i].function);
        size = fmax(size, fabs(shares[i].weight));
    }
    const double largest = prune(tie.shares, 0);
    if (!(largest > CANCELLED * size)) {
        clear_tie(&tie);
        return tie.offset;
    }

    guint index = 0;
    while (fabs(g_array_index(tie.shares, RitzShare, index).weight) < LEAST_PIVOT * largest)
        index++;
    const RitzShare pivot = g_array_index(tie.shares, RitzShare, index);
    g_array_remove_index(tie.shares, index);
    tie.offset /= -pivot.weight;
    for (guint i = 0; i < tie.shares->len; i++)
        g_array_index(tie.shares, RitzShare, i).weight /= -pivot.weight;
    numbering->unknown_of[pivot.function] = -1 - (gint32)numbering->ties->len;
    g_array_append_val(numbering->ties, tie);
    substitute(numbering, pivot.function);
    return 0;
}

void ritz_numbering_take(RitzNumbering *numbering, gsize function, gsize range[2])
{
    RitzShare own;
    gsize count = 0;
    const RitzShare *shares = ritz_numbering_shares(numbering, function, &own, &count);
    for (gsize i = 0; i < count; i++) {
        gint32 *unknown = &numbering->unknown_of[shares[i].function];
        if (*unknown == UNNUMBERED) {
            *unknown = (gint32)numbering->unknowns;
            numbering->function_of[numbering->unknowns++] = (guint32)shares[i].function;
        }
        range[0] = MIN(range[0], (gsize)*unknown);
        range[1] = MAX(range[1], (gsize)*unknown);
    }
}

double ritz_numbering_lift_size(const RitzNumbering *numbering)
{
    double size = 0;
    for (guint k = 0; k < numbering->ties->len; k++)
        size = fmax(size, fabs(g_array_index(numbering->ties, RitzTie, k).offset));
    return size;
}

double ritz_numbering_weight(const RitzNumbering *numbering, gsize function, gsize unknown)
{
    RitzShare own;
    gsize count = 0;
    const RitzShare *shares = ritz_numbering_shares(numbering, function, &own, &count);
    for (gsize i = 0; i < count; i++)
        if (shares[i].function == numbering->function_of[unknown])
            return shares[i].weight;
    return 0;
}

double ritz_numbering_get(const RitzNumbering *numbering, gsize function, const double *c,
                          gboolean lifted)
{
    const RitzTie *tie = tie_of(numbering, function);
    if (!tie)
        return c ? c[numbering->unknown_of[function]] : 0;
    double sum = lifted ? tie->offset : 0;
    for (guint i = 0; c && i < tie->shares->len; i++) {
        const RitzShare share = g_array_index(tie->shares, RitzShare, i);
        sum += share.weight * c[numbering->unknown_of[share.function]];
    }
    return sum;
}

void ritz_numbering_add(const RitzNumbering *numbering, gsize function, double value,
                        double *vector)
{
    RitzShare own;
    gsize count = 0;
    const RitzShare *shares = ritz_numbering_shares(numbering, function, &own, &count);
    for (gsize i = 0; i < count; i++)
        vector[numbering->unknown_of[shares[i].function]] += shares[i].weight * value;
}

void ritz_numbering_add_entry(const RitzNumbering *numbering, gsize row, gsize column, double value,
                              RitzBand *matrix)
{
    RitzShare own[2];
    gsize row_count = 0, column_count = 0;
    const RitzShare *rows = ritz_numbering_shares(numbering, row, &own[0], &row_count);
    const RitzShare *columns = ritz_numbering_shares(numbering, column, &own[1], &column_count);
    for (gsize k = 0; k < row_count; k++) {
        for (gsize l = 0; l < column_count; l++) {
            const gsize i = (gsize)numbering->unknown_of[rows[k].function],
                        j = (gsize)numbering->unknown_of[columns[l].function];
            if (!matrix->symmetric || i >= j)
                *ritz_band_at(matrix, i, j) += rows[k].weight * columns[l].weight * value;
        }
    }
}
