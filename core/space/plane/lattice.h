/* A region's coarse triangulation, cut finer. */
#pragma once

#include "core/domain/region.h"

enum {
    RITZ_LATTICE_DEGREE = 6,
    RITZ_LATTICE_WIDTH = (RITZ_LATTICE_DEGREE + 1) * (RITZ_LATTICE_DEGREE + 2) / 2,
};

/* The edge of a cell from its vertex `edge` to the next, which lies along a side of the region. */
typedef struct {
    guint32 cell;
    guint16 edge, side;
} RitzRimEdge;

/* A cell of degree p with the counterclockwise vertices a, b, c has the nodes
 * a + (b − a) i/p + (c − a) j/p for i + j ≤ p, listed with i running fastest. In a curved patch
 * they are moved with it. */
typedef struct {
    guint degree, width; /* `width` nodes to a cell */
    gsize node_count, cell_count;
    double *x, *y;
    guint8 *on_boundary;
    guint32 *cells;

    /* Of a region's lattice only. */
    guint8 *bent; /* by cell: it lies in a curved patch. NULL if there is none */
    RitzRimEdge *rim;
    gsize rim_count;
} RitzLattice;

/* Cuts each coarse edge into `cuts`. If `grading` is not NULL it has a power ≥ 1 for each coarse
 * vertex, and the k-th cut from there lies at a distance that grows as k to that power. */
RitzLattice *ritz_lattice_new(const RitzRegion *region, gsize cuts, guint degree,
                              const double *grading, GCancellable *cancel, GError **error);

/* A box in columns × rows rectangles of two triangles each; nodes come row by row. */
RitzLattice *ritz_lattice_grid(RitzPoint low, RitzPoint high, gsize columns, gsize rows,
                               GError **error);

void ritz_lattice_free(RitzLattice *lattice);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzLattice, ritz_lattice_free)

/* The nodes of a lattice whose cuts times its degree are `steps`. */
double ritz_lattice_node_count(const RitzRegion *region, double steps);

static inline RitzPoint ritz_lattice_node(const RitzLattice *lattice, guint32 node)
{
    return (RitzPoint){lattice->x[node], lattice->y[node]};
}

/* Vertex 0, 1 or 2 of a cell. */
static inline RitzPoint ritz_lattice_vertex(const RitzLattice *lattice, gsize cell, guint vertex)
{
    const guint local = vertex == 2 ? lattice->width - 1 : vertex * lattice->degree;
    return ritz_lattice_node(lattice, lattice->cells[cell * lattice->width + local]);
}

/* The k-th node, from 0 to the degree, on the way from a cell's vertex `edge` to the next. */
guint32 ritz_lattice_edge_node(const RitzLattice *lattice, gsize cell, guint edge, guint k);

/* The nodes that are not skipped, as guint32, in an order that gives a narrow band. */
GArray *ritz_lattice_order(const RitzLattice *lattice, const guint8 *skipped, gsize *bandwidth,
                           GCancellable *cancel, GError **error);

/* Finds the cell that holds a point. */
typedef struct RitzLocator RitzLocator;

/* The lattice and the region must outlive it. */
RitzLocator *ritz_locator_new(const RitzLattice *lattice, const RitzRegion *region,
                              GCancellable *cancel, GError **error);
void ritz_locator_free(RitzLocator *locator);

/* The cell, or −1 outside; `hint` is tried first. The point is the image of (s, t). Cells follow a
 * curve only nearly, so close beside one the nearest is carried on beyond its edge. */
gssize ritz_locate(const RitzLocator *locator, RitzPoint point, gssize hint, double *s, double *t);
