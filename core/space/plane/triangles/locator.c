/* A grid of buckets over the region, each with the cells whose boxes reach into it. */
#include "core/space/plane/triangles/element.h"

#include "core/base/vector.h"

#include <math.h>

/* Barycentric coordinates: how far a point of the boundary may be outside its cell by rounding, and
 * beside a curve; how deep it must be in a cell to be in no other; and Newton's last step. */
static const double ROUNDING = 1e-6, BESIDE = 2, WELL_INSIDE = 1e-9, LAST_STEP = 1e-8;

/* Against its size, how far a cell in a curved patch may bulge beyond the box of its vertices. */
static const double BULGE = 0.3;

/* Against an ellipse's size, how far the coarsest chord strays from it. */
static const double SAG = 0.025;

enum {
    NEWTON_STEPS = 12
};

struct RitzLocator {
    const RitzRegion *region;
    const RitzLattice *lattice;
    RitzPoint low, density; /* buckets to a unit of length */
    gsize columns, rows;
    guint32 *start; /* bucket b has cells[start[b]] … cells[start[b + 1] − 1] */
    guint32 *cells;
};

static gsize bucket_along(double position, gsize count)
{
    return position > 0 ? (gsize)MIN(position, (double)(count - 1)) : 0;
}

/* How far beyond the box of its vertices a cell may be asked for, against that box's size. */
static double reach_of(const RitzLattice *lattice, gsize cell)
{
    if (!lattice->bent || !lattice->bent[cell])
        return 0;
    for (guint k = 0; k < 3; k++)
        if (lattice->on_boundary[ritz_lattice_edge_node(lattice, cell, k, 0)])
            return BESIDE / 2;
    return BULGE;
}

/* Without `cells` this counts the entries of each bucket; with them it fills each from its end. */
static void enter(RitzLocator *locator, gsize cell)
{
    RitzPoint low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    for (guint k = 0; k < 3; k++) {
        const RitzPoint vertex = ritz_lattice_vertex(locator->lattice, cell, k);
        const RitzPoint at = {(vertex.x - locator->low.x) * locator->density.x,
                              (vertex.y - locator->low.y) * locator->density.y};
        low = (RitzPoint){MIN(low.x, at.x - ROUNDING), MIN(low.y, at.y - ROUNDING)};
        high = (RitzPoint){MAX(high.x, at.x + ROUNDING), MAX(high.y, at.y + ROUNDING)};
    }
    const double reach = reach_of(locator->lattice, cell) * MAX(high.x - low.x, high.y - low.y);
    low = (RitzPoint){low.x - reach, low.y - reach};
    high = (RitzPoint){high.x + reach, high.y + reach};
    const gsize columns = locator->columns, rows = locator->rows;
    for (gsize j = bucket_along(low.y, rows); j <= bucket_along(high.y, rows); j++) {
        for (gsize i = bucket_along(low.x, columns); i <= bucket_along(high.x, columns); i++) {
            guint32 *start = &locator->start[j * columns + i];
            if (locator->cells)
                locator->cells[--*start] = (guint32)cell;
            else
                ++*start;
        }
    }
}

static gboolean enter_all(RitzLocator *locator, GCancellable *cancel, GError **error)
{
    for (gsize cell = 0; cell < locator->lattice->cell_count; cell++) {
        if (cell % 8192 == 0 && ritz_cancelled(cancel, error))
            return FALSE;
        enter(locator, cell);
    }
    return TRUE;
}

static gboolean fill(RitzLocator *locator, GCancellable *cancel, GError **error)
{
    const gsize buckets = locator->columns * locator->rows;
    locator->start = ritz_array_new(buckets + 1, sizeof(guint32), error);
    if (!locator->start || !enter_all(locator, cancel, error))
        return FALSE;
    for (gsize b = 1; b <= buckets; b++)
        locator->start[b] += locator->start[b - 1];
    locator->cells = ritz_array_new(locator->start[buckets], sizeof(guint32), error);
    return locator->cells && enter_all(locator, cancel, error);
}

RitzLocator *ritz_locator_new(const RitzLattice *lattice, const RitzRegion *region,
                              GCancellable *cancel, GError **error)
{
    const double width = region->domain.high.x - region->domain.low.x,
                 height = region->domain.high.y - region->domain.low.y;
    const double cells = (double)lattice->cell_count;
    const double side = sqrt(width * height / cells);
    RitzLocator *locator = g_new0(RitzLocator, 1);
    locator->region = region;
    locator->lattice = lattice;
    locator->low = region->domain.low;
    locator->columns = (gsize)ceil(fmin(width / side, cells));
    locator->rows = (gsize)ceil(fmin(height / side, cells));
    locator->density =
        (RitzPoint){(double)locator->columns / width, (double)locator->rows / height};
    if (!fill(locator, cancel, error))
        g_clear_pointer(&locator, ritz_locator_free);
    return locator;
}

void ritz_locator_free(RitzLocator *locator)
{
    if (!locator)
        return;
    g_free(locator->start);
    g_free(locator->cells);
    g_free(locator);
}

/* A point in the coordinates of a cell. */
typedef struct {
    gssize cell;
    double s, t;
    double depth; /* the least barycentric coordinate: negative outside the cell */
} Found;

static Found found_at(gssize cell, double s, double t)
{
    return (Found){cell, s, t, MIN(MIN(s, t), 1 - s - t)};
}

static Found in_flat_cell(const RitzLattice *lattice, gssize cell, RitzPoint point)
{
    const RitzPoint a = ritz_lattice_vertex(lattice, (gsize)cell, 0),
                    b = ritz_lattice_vertex(lattice, (gsize)cell, 1),
                    c = ritz_lattice_vertex(lattice, (gsize)cell, 2);
    const double scale = 1 / ritz_turn(a, b, c);
    return found_at(cell, ritz_turn(a, point, c) * scale, ritz_turn(a, b, point) * scale);
}

/* Inverts the map of a curved cell by Newton's method, unless the point is further out than
 * `reach`.
 */
static Found in_cell(const RitzLattice *lattice, gssize cell, RitzPoint point, double reach)
{
    Found found = in_flat_cell(lattice, cell, point);
    /* At the tip of a cusp the map is singular. */
    if (!ritz_element_is_curved(lattice, (gsize)cell) ||
        (fabs(found.depth) < WELL_INSIDE &&
         MAX(MAX(found.s, found.t), 1 - found.s - found.t) > 1 - WELL_INSIDE))
        return found;
    for (int step = 0; step < NEWTON_STEPS && found.depth > -reach; step++) {
        double shapes[RITZ_SHAPES];
        ritz_element_shapes(lattice->degree, found.s, found.t, shapes);
        const RitzMapped mapped = ritz_element_map(lattice, (gsize)cell, shapes);
        const RitzGradients of = ritz_gradients_of(mapped);
        const RitzPoint miss = ritz_moved(point, -1, mapped.point);
        const double by_s = ritz_inner(of.s, miss), by_t = ritz_inner(of.t, miss);
        found = found_at(cell, found.s + by_s, found.t + by_t);
        if (fabs(by_s) + fabs(by_t) < LAST_STEP)
            return found;
    }
    found.depth = -INFINITY;
    return found;
}

/* Whether a point is in the region, or no further out than a mesh of it may be. */
static gboolean is_near(const RitzRegion *region, RitzPoint point)
{
    for (const RitzConic *conic = region->conics; conic < region->conics + region->conic_count;
         conic++) {
        const RitzPoint zero = {0};
        const double allowed = conic->curved ? SAG * fmax(ritz_apart(zero, conic->axes[0]),
                                                          ritz_apart(zero, conic->axes[1]))
                                             : ROUNDING * region->domain.length;
        if (!(ritz_conic_depth(conic, point) >= -allowed))
            return FALSE;
    }
    return TRUE;
}

static Found search_bucket(const RitzLocator *locator, RitzPoint point, double reach)
{
    const gsize i = bucket_along((point.x - locator->low.x) * locator->density.x, locator->columns);
    const gsize j = bucket_along((point.y - locator->low.y) * locator->density.y, locator->rows);
    const guint32 *start = &locator->start[j * locator->columns + i];
    Found best = {-1, .depth = -INFINITY};
    for (guint32 k = start[0]; k < start[1] && !(best.depth >= 0); k++) {
        const Found found = in_cell(locator->lattice, locator->cells[k], point, reach);
        best = found.depth > best.depth ? found : best;
    }
    return best;
}

/* The flat cells are a good guide, so the curved ones that they do not suggest are tried last. */
static Found find(const RitzLocator *locator, RitzPoint point, gssize hint)
{
    Found found = hint >= 0 ? in_cell(locator->lattice, hint, point, BULGE / 3) : (Found){0};
    if (found.depth > WELL_INSIDE)
        return found;
    found = search_bucket(locator, point, BULGE / 3);
    if (found.depth > -ROUNDING)
        return found;
    if (!locator->region->curved || !is_near(locator->region, point))
        return (Found){.cell = -1};
    found = search_bucket(locator, point, 2 * BESIDE);
    return found.depth > -BESIDE ? found : (Found){.cell = -1};
}

gssize ritz_locate(const RitzLocator *locator, RitzPoint point, gssize hint, double *s, double *t)
{
    const Found found = find(locator, point, hint);
    *s = found.s;
    *t = found.t;
    return found.cell;
}
