/* What the two kinds of space in the plane share. */
#include "core/space/plane/plane.h"

#include "core/base/vector.h"

#include <math.h>

enum {
    CHUNK_UNKNOWNS = 500, /* fewer do not pay for a thread */
    MOST_CHUNKS = 32,
    EVEN_CHUNKS = 4,        /* keep two threads busy in both parities */
    MOST_CUT_TRIANGLES = 12 /* the vertices of more are points enough */
};

/* The first lobe is the one that weighs most when the lower left counts far more. The two rates of
 * decay differ, so that no symmetry of a square makes the vote a tie. */
static const double LOBE_DECAY_X = 9, LOBE_DECAY_Y = 14;

/* Against the region, how far rounding moves the nodes of a curved mesh. */
static const double NOISE = 1e-14;

gsize ritz_plane_chunks(const RitzSpace *space, gsize most)
{
    const gsize chunks = MIN(MIN(most, MOST_CHUNKS), space->unknowns / CHUNK_UNKNOWNS);
    return MAX(chunks - chunks % EVEN_CHUNKS, 1);
}

gssize ritz_plane_unknown_at(const RitzSpace *space, RitzPoint point)
{
    if (!ritz_region_contains(ritz_plane_space(space)->region, point))
        return -1;
    gssize nearest = -1;
    double least = INFINITY;
    for (gsize i = 0; i < space->unknowns; i++) {
        const RitzPoint anchor = space->kind->anchor(space, i);
        const double dx = anchor.x - point.x, dy = anchor.y - point.y;
        if (dx * dx + dy * dy < least) {
            least = dx * dx + dy * dy;
            nearest = (gssize)i;
        }
    }
    return nearest;
}

static int by_rows(gconstpointer a, gconstpointer b, gpointer noise)
{
    const RitzPoint *first = a, *second = b;
    if (fabs(first->y - second->y) > *(const double *)noise)
        return first->y < second->y ? -1 : 1;
    return (first->x > second->x) - (first->x < second->x);
}

GArray *ritz_plane_nodes(const RitzSpace *space, gboolean even)
{
    const RitzRegion *region = ritz_plane_space(space)->region;
    const gboolean grid = even ? region->rectangle : !space->basis.family->triangles;
    gsize cuts = even ? ritz_region_kind.grid_points - 1 : space->n + 1;
    if (even && !grid && region->triangle_count > MOST_CUT_TRIANGLES)
        cuts = 1;

    GArray *points = g_array_new(FALSE, FALSE, sizeof(RitzPoint));
    g_autoptr(RitzLattice) lattice =
        grid ? ritz_lattice_grid(region->domain.low, region->domain.high, cuts, cuts, NULL)
             : ritz_lattice_new(region, cuts, 1, NULL, NULL, NULL);
    double noise = region->curved ? NOISE * region->domain.length : 0;
    for (gsize i = 0; lattice && i < lattice->node_count; i++) {
        const double x = lattice->x[i], y = lattice->y[i];
        g_array_append_vals(points, &(RitzPoint){fabs(x) < noise ? 0 : x, fabs(y) < noise ? 0 : y},
                            1);
    }
    g_array_sort_with_data(points, by_rows, &noise);
    return points;
}

double ritz_plane_spacing(const RitzSpace *space, G_GNUC_UNUSED RitzPoint point)
{
    const double humps =
        space->basis.family->global ? (double)space->unknowns : (double)space->cells;
    return space->problem->domain->length / sqrt(humps) / ritz_plane_space(space)->exact_points;
}

void ritz_plane_spread(const RitzSpace *space, G_GNUC_UNUSED gsize mode, RitzSpread *spread)
{
    const RitzDomain *domain = space->problem->domain;
    spread->count = RITZ_PROBES;
    memcpy(spread->x, domain->probe_x, sizeof domain->probe_x);
    memcpy(spread->y, domain->probe_y, sizeof domain->probe_y);
}

double ritz_plane_first_lobe(const RitzSpace *space, G_GNUC_UNUSED gsize mode,
                             const RitzSpread *spread, const double *values)
{
    const RitzPoint low = space->problem->domain->low, high = space->problem->domain->high;
    const double largest = ritz_largest(values, spread->count);
    double vote = 0;
    for (gsize i = 0; i < spread->count; i++) {
        const double x = (spread->x[i] - low.x) / (high.x - low.x);
        const double y = (spread->y[i] - low.y) / (high.y - low.y);
        vote += pow(values[i] / largest, 3) * exp(-LOBE_DECAY_X * x - LOBE_DECAY_Y * y);
    }
    return vote < 0 ? -1 : 1;
}
