/* A function that is linear on each triangle of a lattice, and the lines that can be found in it.
 */
#pragma once

#include "core/space/plane/lattice.h"

enum {
    RITZ_MAX_SURFACE_NODES = 60000 /* an edge is known by its two nodes, in 32 bits */
};

/* Owns both. Nothing is drawn of a surface without values. */
typedef struct {
    RitzLattice *lattice;
    double *values;
} RitzSurface;

/* A place over the plane; or a pixel, with its depth. */
typedef struct {
    double x, y, z;
} RitzVector;

/* Takes the lattice, which may be NULL, and has room for a value at each of its nodes. */
RitzSurface ritz_surface_new(RitzLattice *lattice);
RitzSurface ritz_surface_copy(const RitzSurface *surface);
void ritz_surface_clear(RitzSurface *surface);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RitzSurface, ritz_surface_clear)

/* The cells whose middles lie in a box, each cut into cuts² that share no node with the others. */
RitzLattice *ritz_lattice_split(const RitzLattice *lattice, RitzPoint low, RitzPoint high,
                                guint32 cuts);

/* The nodes that each such cell gets, one cell after the other. */
static inline guint32 ritz_split_width(guint32 cuts)
{
    return (cuts + 1) * (cuts + 2) / 2;
}

/* Joins the cells of a lattice that was split as a whole by triangles without area: in relief, the
 * walls where a function jumps. */
void ritz_lattice_add_risers(RitzLattice *split, const RitzLattice *lattice, guint32 cuts);

/* Gives each undefined value that of a neighbour, or else 0, so that a picture has no holes. */
void ritz_surface_mend(RitzSurface *surface);

static inline RitzVector ritz_surface_node(const RitzSurface *surface, guint32 node)
{
    return (RitzVector){surface->lattice->x[node], surface->lattice->y[node],
                        surface->values[node]};
}

static inline RitzVector ritz_vector_between(RitzVector a, RitzVector b, double t)
{
    return (RitzVector){a.x + t * (b.x - a.x), a.y + t * (b.y - a.y), a.z + t * (b.z - a.z)};
}

static inline RitzPoint ritz_lattice_middle(const RitzLattice *lattice, gsize cell)
{
    const RitzPoint half = ritz_between(ritz_lattice_vertex(lattice, cell, 0),
                                        ritz_lattice_vertex(lattice, cell, 1), 0.5);
    return ritz_between(half, ritz_lattice_vertex(lattice, cell, 2), 1.0 / 3);
}

/* The node after the k-th of `cells`, counterclockwise in its triangle. */
static inline guint32 ritz_next_node(const RitzLattice *lattice, gsize k)
{
    return lattice->cells[k % 3 == 2 ? k - 2 : k + 1];
}

/* An edge as a key of a hash table. */
static inline gpointer ritz_edge_key(guint32 from, guint32 to)
{
    return GUINT_TO_POINTER(from << 16 | to);
}

/* The edges that belong to one triangle only, as pairs of guint32 nodes. */
GArray *ritz_lattice_rim(const RitzLattice *lattice);

/* These give lines as pairs of RitzVector. The first gives those across which the function changes
 * its sign, and so not a side on which it is held at 0. */
GArray *ritz_surface_nodal_lines(const RitzSurface *surface);

/* Lays lines of the plane on the surface. What lies beside it is left out. */
GArray *ritz_surface_lift(const RitzSurface *surface, const RitzRegion *region,
                          const GArray *lines);

/* The value at the node that is nearest to a point. */
double ritz_surface_near(const RitzSurface *surface, RitzPoint point);

/* The point of the plane that is seen at a pixel, if the nodes are drawn at `pixels`. */
gboolean ritz_surface_pick(const RitzSurface *surface, const RitzVector *pixels, RitzPoint pixel,
                           RitzPoint *point);
