#include "core/linalg/sparsity.h"

#include "core/base/vector.h"

#include <pthread.h>
#include <string.h>

enum {
    CHECKED_EVERY = 8192 /* cells or columns, for cancellation */
};

static gboolean halted(gsize step, GCancellable *cancel, GError **error)
{
    return step % CHECKED_EVERY == 0 && ritz_cancelled(cancel, error);
}

static void clear_columns(RitzColumns *columns)
{
    g_clear_pointer(&columns->start, g_free);
    g_clear_pointer(&columns->rows, g_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RitzColumns, clear_columns)

/* The transpose of `count` columns with `size` rows. Its own rows rise, whether or not theirs do.
 */
static gboolean transpose(const RitzColumns *from, gsize count, gsize size, RitzColumns *to,
                          GError **error)
{
    const gint32 entries = from->start[count];
    if (!(to->start = ritz_array_new(size + 1, sizeof(gint32), error)) ||
        !(to->rows = ritz_array_new((gsize)entries, sizeof(gint32), error)))
        return FALSE;
    for (gint32 at = 0; at < entries; at++)
        to->start[from->rows[at]]++;
    for (gsize i = 1; i <= size; i++)
        to->start[i] += to->start[i - 1];
    for (gsize j = count; j-- > 0;)
        for (gint32 at = from->start[j]; at < from->start[j + 1]; at++)
            to->rows[--to->start[from->rows[at]]] = (gint32)j;
    return TRUE;
}

/* A column for each cell, with its unknowns. */
static gboolean list_cells(gsize cells, RitzListCell list, gconstpointer data, RitzColumns *to,
                           GCancellable *cancel, GError **error)
{
    g_autoptr(GArray) unknowns = g_array_new(FALSE, FALSE, sizeof(gint32));
    if (!(to->start = ritz_array_new(cells + 1, sizeof(gint32), error)))
        return FALSE;
    for (gsize cell = 0; cell < cells; cell++) {
        if (halted(cell, cancel, error))
            return FALSE;
        list(data, cell, unknowns);
        to->start[cell + 1] = (gint32)unknowns->len;
    }
    to->rows = g_array_steal(unknowns, NULL);
    return TRUE;
}

/* For each unknown: itself, and the earlier ones that share a cell with it, in no order. */
static gboolean list_earlier(const RitzColumns *by_cell, const RitzColumns *by_unknown, gsize size,
                             RitzColumns *to, GCancellable *cancel, GError **error)
{
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(gint32));
    g_autofree gint32 *last_met = ritz_array_new(2 * size + 1, sizeof(gint32), error);
    if (!last_met || !(to->start = ritz_array_new(size + 1, sizeof(gint32), error)))
        return FALSE;
    gint32 *found = last_met + size;
    for (gint32 j = 0; j < (gint32)size; j++) {
        if (halted((gsize)j, cancel, error))
            return FALSE;
        guint count = 0;
        found[count++] = j;
        for (gint32 k = by_unknown->start[j]; k < by_unknown->start[j + 1]; k++) {
            const gint32 *cell = &by_cell->start[by_unknown->rows[k]];
            for (gint32 at = cell[0], end = cell[1]; at < end; at++) {
                const gint32 i = found[count] = by_cell->rows[at];
                count += (guint)(i < j) & (guint)(last_met[i] != j);
                last_met[i] = j;
            }
        }
        to->start[j + 1] = (gint32)g_array_append_vals(rows, found, count)->len;
    }
    to->rows = g_array_steal(rows, NULL);
    return TRUE;
}

RitzSparsity *ritz_sparsity_new(gsize size, gsize cells, RitzListCell list, gconstpointer data,
                                GCancellable *cancel, GError **error)
{
    g_return_val_if_fail(size > 0 && size < G_MAXINT32, NULL);
    g_autoptr(RitzSparsity) pattern = g_atomic_rc_box_new0(RitzSparsity);
    pattern->size = size;
    g_auto(RitzColumns) by_cell = {0}, by_unknown = {0}, earlier = {0};
    const gboolean done = list_cells(cells, list, data, &by_cell, cancel, error) &&
                          transpose(&by_cell, cells, size, &by_unknown, error) &&
                          list_earlier(&by_cell, &by_unknown, size, &earlier, cancel, error) &&
                          transpose(&earlier, size, size, &pattern->lower, error);
    return done ? g_steal_pointer(&pattern) : NULL;
}

static void clear_pattern(gpointer data)
{
    RitzSparsity *pattern = data;
    if (pattern->analysis)
        pattern->free_analysis(pattern->analysis);
    clear_columns(&pattern->lower);
    clear_columns(&pattern->whole);
    g_free(pattern->order);
}

RITZ_DEFINE_REFCOUNTED(RitzSparsity, ritz_sparsity, clear_pattern)

static gboolean mirror(const RitzColumns *lower, gsize size, RitzColumns *whole, GError **error)
{
    g_auto(RitzColumns) upper = {0};
    if (!transpose(lower, size, size, &upper, error) ||
        !(whole->start = ritz_array_new(size + 1, sizeof(gint32), error)) ||
        !(whole->rows = ritz_array_new(2 * (gsize)lower->start[size], sizeof(gint32), error)))
        return FALSE;
    for (gsize j = 0; j < size; j++) {
        const gint32 above = upper.start[j + 1] - upper.start[j] - 1;
        const gint32 rest = lower->start[j + 1] - lower->start[j];
        gint32 *rows = whole->rows + whole->start[j];
        memcpy(rows, upper.rows + upper.start[j], (gsize)above * sizeof *rows);
        memcpy(rows + above, lower->rows + lower->start[j], (gsize)rest * sizeof *rows);
        whole->start[j + 1] = whole->start[j] + above + rest;
    }
    return TRUE;
}

const RitzColumns *ritz_sparsity_whole(RitzSparsity *pattern, GError **error)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    const gboolean found =
        pattern->whole.rows || mirror(&pattern->lower, pattern->size, &pattern->whole, error);
    if (!found)
        clear_columns(&pattern->whole);
    pthread_mutex_unlock(&lock);
    return found ? &pattern->whole : NULL;
}
