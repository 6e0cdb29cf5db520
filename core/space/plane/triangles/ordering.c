/* Ordering the nodes of a lattice for a narrow band. Cuthill and McKee's order, breadth
 * first from a far end, suits any shape; row by row is what a textbook does, and is kept if it is
 * as narrow. */
#include "core/space/plane/lattice.h"

#include "core/base/vector.h"

#include <stdlib.h>

enum {
    MOST_SORTED = 20000, /* a longer sort could not be cancelled in time */
    SEARCHES = 4,
    LARGE_SEARCHES = 2, /* past MOST_SORTED, where the width of the band costs nothing */
};

typedef struct {
    const RitzLattice *lattice;
    const guint8 *skipped;
    GCancellable *cancel;
    guint32 *start, *cells; /* node v lies in cells[start[v]] … cells[start[v + 1] − 1] */
    guint32 *order;         /* as last tried */
    gsize count;
    gint32 *tried; /* each node's place in it, or −1 */
    GArray *best;
    gsize bandwidth;
} Ordering;

static gboolean halted(const Ordering *ordering, gsize step)
{
    return step % 8192 == 0 && g_cancellable_is_cancelled(ordering->cancel);
}

static void link_cells(Ordering *ordering)
{
    const RitzLattice *lattice = ordering->lattice;
    const gsize entries = lattice->cell_count * lattice->width;
    for (gsize k = 0; k < entries && !halted(ordering, k); k++)
        ordering->start[lattice->cells[k]]++;
    for (gsize v = 1; v <= lattice->node_count; v++)
        ordering->start[v] += ordering->start[v - 1];
    for (gsize k = 0; k < entries && !halted(ordering, k); k++)
        ordering->cells[--ordering->start[lattice->cells[k]]] = (guint32)(k / lattice->width);
}

static void restart(Ordering *ordering)
{
    memset(ordering->tried, 0xff, ordering->lattice->node_count * sizeof *ordering->tried);
    ordering->count = 0;
}

static void take(Ordering *ordering, guint32 node)
{
    if (ordering->skipped[node] || ordering->tried[node] >= 0)
        return;
    ordering->tried[node] = (gint32)ordering->count;
    ordering->order[ordering->count++] = node;
}

static void keep_if_narrower(Ordering *ordering)
{
    const RitzLattice *lattice = ordering->lattice;
    gint32 bandwidth = 0;
    for (gsize cell = 0; cell < lattice->cell_count && !halted(ordering, cell); cell++) {
        gint32 low = G_MAXINT32, high = 0;
        for (guint k = 0; k < lattice->width; k++) {
            const gint32 unknown = ordering->tried[lattice->cells[cell * lattice->width + k]];
            low = unknown >= 0 ? MIN(low, unknown) : low;
            high = MAX(high, unknown);
        }
        bandwidth = MAX(bandwidth, high - low);
    }
    if ((gsize)bandwidth < ordering->bandwidth) {
        ordering->bandwidth = (gsize)bandwidth;
        g_array_append_vals(g_array_set_size(ordering->best, 0), ordering->order,
                            (guint)ordering->count);
    }
}

/* The inner nodes of a coarse mesh may fall into several pieces. */
static void try_breadth_first(Ordering *ordering, guint32 first)
{
    const RitzLattice *lattice = ordering->lattice;
    restart(ordering);
    take(ordering, first);
    for (guint32 next = 0, seed = 0; !halted(ordering, next); next++) {
        while (next == ordering->count && seed < lattice->node_count)
            take(ordering, seed++);
        if (next == ordering->count)
            break;
        const guint32 *start = &ordering->start[ordering->order[next]];
        for (guint32 k = start[0]; k < start[1]; k++)
            for (guint i = 0; i < lattice->width; i++)
                take(ordering, lattice->cells[(gsize)ordering->cells[k] * lattice->width + i]);
    }
    keep_if_narrower(ordering);
}

typedef struct {
    double key;
    guint32 node;
} Keyed;

static int by_key(const void *a, const void *b)
{
    const Keyed *first = a, *second = b;
    return (first->key > second->key) - (first->key < second->key);
}

/* Line by line. The slight tilt puts the nodes of a line in order, despite rounding. */
static void try_lines(Ordering *ordering, const double *along, const double *across)
{
    const gsize count = ordering->lattice->node_count;
    g_autofree Keyed *keyed = g_new(Keyed, count);
    for (guint32 v = 0; v < count; v++)
        keyed[v] = (Keyed){across[v] - across[0] + 1e-7 * (along[v] - along[0]), v};
    qsort(keyed, count, sizeof *keyed, by_key);
    restart(ordering);
    for (gsize i = 0; i < count; i++)
        take(ordering, keyed[i].node);
    keep_if_narrower(ordering);
}

GArray *ritz_lattice_order(const RitzLattice *lattice, const guint8 *skipped, gsize *bandwidth,
                           GCancellable *cancel, GError **error)
{
    const gsize nodes = lattice->node_count, entries = lattice->cell_count * lattice->width;
    g_autoptr(GArray) best = g_array_new(FALSE, FALSE, sizeof(guint32));
    g_autofree guint32 *memory = ritz_array_new(3 * nodes + 1 + entries, sizeof *memory, error);
    if (!memory)
        return NULL;
    Ordering ordering = {.lattice = lattice,
                         .skipped = skipped,
                         .cancel = cancel,
                         .order = memory,
                         .tried = (gint32 *)memory + nodes,
                         .start = memory + 2 * nodes,
                         .cells = memory + 3 * nodes + 1,
                         .best = best,
                         .bandwidth = G_MAXSIZE};
    if (nodes <= MOST_SORTED) {
        try_lines(&ordering, lattice->x, lattice->y);
        try_lines(&ordering, lattice->y, lattice->x);
    }
    link_cells(&ordering);
    const guint searches = nodes <= MOST_SORTED ? SEARCHES : LARGE_SEARCHES;
    for (guint32 i = 0, first = 0; i < searches && !g_cancellable_is_cancelled(cancel); i++) {
        try_breadth_first(&ordering, first);
        first = ordering.count ? ordering.order[ordering.count - 1] : 0;
    }
    *bandwidth = ordering.bandwidth;
    return ritz_cancelled(cancel, error) ? NULL : g_steal_pointer(&best);
}
