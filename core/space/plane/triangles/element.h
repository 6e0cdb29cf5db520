/* Lagrange's functions on the standard triangle, and the maps from there to a lattice's cells. On a
 * curved cell the map is made of those same functions: the element is isoparametric. */
#pragma once

#include "core/domain/plane/patch.h"
#include "core/space/plane/lattice.h"

enum {
    RITZ_SHAPE_SLOTS = 3, /* a function's value, ∂/∂s and ∂/∂t */
    RITZ_SHAPES = RITZ_SHAPE_SLOTS * RITZ_LATTICE_WIDTH,
};

/* The gradients of s and t. */
typedef struct {
    RitzPoint s, t;
} RitzGradients;

/* The slots of each function of a cell in turn. */
void ritz_element_shapes(guint degree, double s, double t, double *shapes);

static inline gboolean ritz_element_is_curved(const RitzLattice *lattice, gsize cell)
{
    return lattice->degree > 1 && lattice->bent && lattice->bent[cell];
}

/* The map of the flat triangle between a cell's vertices. */
static inline RitzMapped ritz_element_flat_map(const RitzLattice *lattice, gsize cell, double s,
                                               double t)
{
    const RitzPoint a = ritz_lattice_vertex(lattice, cell, 0);
    const RitzPoint by_s = ritz_moved(ritz_lattice_vertex(lattice, cell, 1), -1, a),
                    by_t = ritz_moved(ritz_lattice_vertex(lattice, cell, 2), -1, a);
    return (RitzMapped){ritz_moved(ritz_moved(a, s, by_s), t, by_t), by_s, by_t};
}

/* The map of a curved cell, at the point that has these shapes. */
RitzMapped ritz_element_map(const RitzLattice *lattice, gsize cell, const double *shapes);

static inline RitzGradients ritz_gradients_of(RitzMapped mapped)
{
    const double scale = 1 / ritz_jacobian(mapped);
    return (RitzGradients){{mapped.by_t.y * scale, -mapped.by_t.x * scale},
                           {-mapped.by_s.y * scale, mapped.by_s.x * scale}};
}

/* The (s, t), as a point, at a share of the way along the edge from a vertex to the next. */
static inline RitzPoint ritz_element_on_edge(guint edge, double share)
{
    return edge == 0   ? (RitzPoint){share, 0}
           : edge == 1 ? (RitzPoint){1 - share, share}
                       : (RitzPoint){0, 1 - share};
}
