/* What the files of the triangles' space share. */
#pragma once

#include "core/space/plane/plane.h"
#include "core/space/plane/triangles/element.h"
#include "core/space/plane/triangles/nodes.h"

typedef struct {
    RitzPlaneSpace base;
    RitzLattice *lattice;
    RitzLocator *locator;
    RitzNodes nodes;
    guint32 *chunk_start, *chunk_cells; /* chunk k has those from chunk_start[k] to the next */
} RitzTriangles;

/* chunks.c: a cell's unknowns, and the cells in chunks. */
void ritz_triangles_list_cell(gconstpointer space, gsize cell, GArray *unknowns);
gboolean ritz_triangles_divide(RitzTriangles *space, GError **error);

/* walk.c and sums.c: the parts of RitzSpaceKind that work on quadrature points, or evaluate. */
gboolean ritz_triangles_walk(const RitzSpace *space, const RitzRule *rule, gsize chunk,
                             RitzVisitor visit, gpointer data);
gboolean ritz_triangles_walk_side(const RitzSpace *space, const RitzRule *rule,
                                  const RitzPart *side, RitzVisitor visit, gpointer data);
gboolean ritz_triangles_walk_point(const RitzSpace *space, RitzPoint point, RitzVisitor visit,
                                   gpointer data);
void ritz_triangles_interpolate(RitzBlock *base, guint component, const double *c,
                                double *const *slots);
void ritz_triangles_add_residual(RitzBlock *base, guint component, double *const *r,
                                 double *residual);
void ritz_triangles_add_matrix(RitzBlock *base, guint test, guint trial,
                               const RitzCoupling *couplings, gsize count, RitzBand *band);
void ritz_triangles_evaluate(const RitzSpace *base, guint component, const double *c,
                             gboolean lifted, RitzSamples points);
