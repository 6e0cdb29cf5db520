/* What the plane's two sequences of reference spaces share. */
#pragma once

#include "core/space/plane/plane.h"

/* Each kind keeps its mesh behind these fields. */
typedef struct {
    RitzRefiner base;
    const RitzProblem *problem;
    double fineness; /* to which the number of elements each way is proportional */
    guint adaptations;
    gboolean thrifty; /* its degree is so high that it does as well with less work */
    gboolean
        has_features; /* that are worth more work than usual, as long as they are not resolved */
} RitzPlaneRefiner;

/* refine-product.c and refine-triangles.c. Each sets `space`, `adapt`, `refine`, `free` and the
 * fineness. */
RitzPlaneRefiner *ritz_product_refiner_new(const RitzProblem *problem);
RitzPlaneRefiner *ritz_triangle_refiner_new(const RitzProblem *problem);

/* How rough `count` functions of a space are along each of some segments, given as pairs of
 * RitzPoint that lie within one cell each: the size of their highest term there, against their own,
 * in the worst of them. Free it. */
double *ritz_roughness(const RitzSpace *space, const double *c, gsize count,
                       const GArray *segments);

/* Raises the fineness by one step. */
void ritz_plane_refine(RitzPlaneRefiner *refiner);
