/* The nodes x₀ < x₁ < … that cut an interval into elements. A mesh lies in the coordinate s of its
 * map, which is x itself unless the interval is infinite. Only what says x is in x. */
#pragma once

#include "core/domain/mapping.h"

typedef struct {
    double from, to;
    gsize elements;
    double *nodes; /* elements + 1 of them, owned; NULL for an even mesh */
    RitzMapping map;
    double *widths; /* behind the nodes. Along an even stretch they are exactly equal */
} RitzMesh;

RitzMesh ritz_mesh_even(double from, double to, gsize elements);

/* A mesh of `elements` graded like the `count` given nodes, which include both ends. With
 * count = elements + 1 it has just those nodes. */
gboolean ritz_mesh_graded(RitzMesh *mesh, const double *nodes, gsize count, gsize elements,
                          GError **error);
/* A mesh of `elements` with a node at each of `count` rising points, which include both ends, and
 * as even as that allows. It needs an element for each gap. */
gboolean ritz_mesh_through(RitzMesh *mesh, const double *points, gsize count, gsize elements,
                           GError **error);

gboolean ritz_mesh_copy(RitzMesh *copy, const RitzMesh *mesh, GError **error);
void ritz_mesh_clear(RitzMesh *mesh);

/* The x of a node, and its s. */
double ritz_mesh_node(const RitzMesh *mesh, gsize i);
double ritz_mesh_s(const RitzMesh *mesh, gsize i);

double ritz_mesh_width(const RitzMesh *mesh, gsize element);

/* The first element after this one that has another width, or `limit`. */
gsize ritz_mesh_even_until(const RitzMesh *mesh, gsize element, gsize limit);

/* The element that holds x, or s: at a node, the one to its right; outside, the nearest. */
gsize ritz_mesh_locate(const RitzMesh *mesh, double x);
gsize ritz_mesh_locate_s(const RitzMesh *mesh, double s);
