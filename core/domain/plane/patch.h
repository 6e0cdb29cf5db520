/* A coarse triangle as the image of the standard one, s, t ≥ 0 and s + t ≤ 1. The map is smooth,
 * and takes edges exactly onto the region's curves, so the patches fill the region without error.
 */
#pragma once

#include "core/domain/region.h"

/* An edge on an ellipse: centre + cos(αu) radius + sin(αu) tangent, for u from −1 to 1. */
typedef struct {
    double half_angle; /* α; 0 for a straight edge */
    RitzPoint radius, tangent;
} RitzBend;

typedef struct {
    RitzPoint vertices[3];
    RitzBend bends[3]; /* of the edge from each vertex to the next */
    gboolean curved;
} RitzPatch;

/* A point of a map, and the map's derivatives there. */
typedef struct {
    RitzPoint point, by_s, by_t;
} RitzMapped;

RitzPatch ritz_patch_of(const RitzRegion *region, const RitzTriangle *triangle);

/* The vertices are the images of (0, 0), (1, 0) and (0, 1). */
RitzMapped ritz_patch_map(const RitzPatch *patch, double s, double t);

/* How far the map moves the point of the flat triangle that has these barycentric coordinates. On a
 * straight edge that is exactly 0. */
RitzPoint ritz_patch_bulge(const RitzPatch *patch, const double weights[3]);

/* By how much the map enlarges areas. */
static inline double ritz_jacobian(RitzMapped mapped)
{
    return ritz_wedge(mapped.by_s, mapped.by_t);
}
