/* Which unknowns the triangles share, and chunks of them that threads can sum at once. */
#include "core/space/plane/triangles/triangles.h"

#include "core/base/vector.h"

enum {
    MOST_CELL_UNKNOWNS = RITZ_MAX_COMPONENTS * RITZ_LATTICE_WIDTH
};

static guint unknowns_in(const RitzTriangles *space, gsize cell,
                         gint32 unknowns[MOST_CELL_UNKNOWNS])
{
    const RitzLattice *lattice = space->lattice;
    const guint32 *nodes = &lattice->cells[cell * lattice->width];
    guint count = 0;
    for (guint c = 0; c < space->base.base.problem->symbols.components; c++) {
        for (guint k = 0; k < lattice->width; k++) {
            unknowns[count] = space->nodes.unknown_of[c * lattice->node_count + nodes[k]];
            count += unknowns[count] >= 0;
        }
    }
    return count;
}

void ritz_triangles_list_cell(gconstpointer space, gsize cell, GArray *unknowns)
{
    gint32 own[MOST_CELL_UNKNOWNS];
    g_array_append_vals(unknowns, own, unknowns_in(space, cell, own));
}

/* The unknowns are cut into spans no shorter than the bandwidth, and a cell goes with the span of
 * one of its unknowns, the lowest. It then reaches no further than the next span. */
static gsize chunk_of(const RitzTriangles *space, gsize cell)
{
    const RitzSpace *base = &space->base.base;
    gint32 own[MOST_CELL_UNKNOWNS], lowest = G_MAXINT32;
    for (guint k = unknowns_in(space, cell, own); k-- > 0;)
        lowest = MIN(lowest, own[k]);
    return lowest == G_MAXINT32 ? 0 : (gsize)lowest * base->chunks / base->unknowns;
}

gboolean ritz_triangles_divide(RitzTriangles *space, GError **error)
{
    RitzSpace *base = &space->base.base;
    base->chunks = ritz_plane_chunks(base, base->unknowns / (base->bandwidth + 1));
    guint32 *start = space->chunk_start =
        ritz_array_new(base->chunks + 1 + base->cells, sizeof *start, error);
    if (!start)
        return FALSE;
    space->chunk_cells = start + base->chunks + 1;
    for (gsize cell = 0; cell < base->cells; cell++)
        start[chunk_of(space, cell)]++;
    for (gsize k = 1; k <= base->chunks; k++)
        start[k] += start[k - 1];
    for (gsize cell = base->cells; cell-- > 0;)
        space->chunk_cells[--start[chunk_of(space, cell)]] = (guint32)cell;
    return TRUE;
}
