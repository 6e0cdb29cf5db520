/* A region of the plane as a domain: ritz_region_kind. It is a simple polygon given by its corners,
 * or where some inequalities of lines and ellipses all hold. It is in one piece, and may have
 * holes. */
#pragma once

#include "core/domain/plane/conic.h"

enum {
    RITZ_MAX_CORNERS = 200,
    RITZ_MAX_CONICS = 50,
};

typedef struct {
    int vertex[3];    /* counterclockwise */
    int neighbour[3]; /* across the edge from vertex[i] to the next; −1 at the boundary */
} RitzTriangle;

/* Where a vertex lies on the boundary. A corner belongs to the side that begins there. */
typedef struct {
    int side; /* −1 inside the region */
    double share;
} RitzStation;

typedef struct {
    RitzDomain domain;
    const char *key; /* of the entry that states it */

    /* Side i is the domain's part i, and begins at corner i. The sides of a loop stand together, in
     * order: first the outer loop, which is counterclockwise, and then the holes. */
    const RitzArc *sides;
    const RitzPoint *corners; /* a whole ellipse has one too, with the angle π */
    gsize corner_count, hole_count;

    gboolean rectangle; /* with its edges along the axes: it fills the box */
    gboolean convex, curved;
    double area;

    /* Of a region given by inequalities: those as typed, where a chain is a product of comparisons;
     * and the conics of them all, whether or not they bear a side. */
    const char *typed; /* the entry's text */
    const RitzExpr *const *inequalities;
    const RitzConic *conics;
    gsize inequality_count, conic_count;

    /* The coarse triangulation. Its first vertices are the corners. */
    const RitzPoint *vertices;
    const RitzStation *stations; /* by vertex */
    const RitzTriangle *triangles;
    gsize vertex_count, triangle_count;
} RitzRegion;

/* NULL for an interval. */
static inline const RitzRegion *ritz_domain_region(const RitzDomain *domain)
{
    return domain->kind == &ritz_region_kind ? (const RitzRegion *)domain : NULL;
}

/* The geometry of one of the domain's parts. */
static inline const RitzArc *ritz_region_side(const RitzRegion *region, const RitzPart *part)
{
    return &region->sides[part - region->domain.parts];
}

/* The share of its side at which an edge of the boundary ends, given the vertex there. */
static inline double ritz_region_share_to(const RitzRegion *region, int vertex)
{
    return (gsize)vertex < region->corner_count ? 1 : region->stations[vertex].share;
}

/* Whether the point is inside or, to within rounding, on the boundary. */
gboolean ritz_region_contains(const RitzRegion *region, RitzPoint point);

/* The inner angle at a corner, between 0 and 2π. It is 0 where two sides touch. */
double ritz_region_angle(const RitzRegion *region, gsize corner);

/* A copy in `pool` whose triangles are half as wide at the points, as long as there are fewer than
 * the most. */
const RitzRegion *ritz_region_refined(const RitzRegion *region, const RitzPoint *points,
                                      gsize count, gsize most_triangles, RitzPool *pool);

/* `expr` with x and y replaced, both at once. */
const RitzExpr *ritz_at_xy(RitzPool *pool, const RitzExpr *expr, const RitzExpr *x,
                           const RitzExpr *y);
