/* The steps from the entry `corners` or `region` to a RitzRegion. All is built in the pool. */
#pragma once

#include "core/domain/region.h"

/* polygon.c and inequalities.c: the region with its key, sides, corners, box and area. */
RitzRegion *ritz_polygon_read(const RitzEntries *entries, GError **error);
RitzRegion *ritz_inequalities_read(const RitzEntries *entries, GError **error);

/* polygon.c */
gboolean ritz_read_point_pair(RitzPool *pool, const char *text, RitzSpan item,
                              const RitzScope *scope, const RitzExpr *pair[2], RitzPoint *point,
                              GError **error);

/* What an inequality of degree 2 at most comes to. */
typedef enum {
    RITZ_LEVEL_CONIC,
    RITZ_LEVEL_ALWAYS,
    RITZ_LEVEL_NEVER,
    RITZ_LEVEL_UNDEFINED, /* its numbers are not finite, or far out of range */
    RITZ_LEVEL_OTHER,     /* a curve of another kind */
} RitzLevelKind;

/* level.c: fills in the geometry of a conic that has its level. */
RitzLevelKind ritz_conic_from_level(RitzConic *conic);

/* outline.c: finds the sides, corners and area of a region that has its conics. Refuses one that is
 * empty, unbounded or in pieces. */
gboolean ritz_region_find_sides(RitzRegion *region, RitzPool *pool, GError **error);
gboolean ritz_region_refuse_empty(GError **error);

/* shape.c: points closer than this differ by rounding only. The region must have its box. */
double ritz_region_slack(const RitzRegion *region);

/* shape.c: refuses a box whose numbers would go out of range. */
gboolean ritz_region_check_extent(const RitzRegion *region, GError **error);

/* shape.c: takes a constant for the limits of the box that it passes. */
void ritz_region_take_limit(RitzRegion *region, RitzPool *pool, guint axis, const RitzExpr *at);

/* shape.c: fills in the rest. Refuses a region that is too thin, or cannot be cut into triangles.
 */
gboolean ritz_region_finish(RitzRegion *region, RitzPool *pool, GError **error);

/* triangulate.c: fills in the vertices and triangles. */
gboolean ritz_region_triangulate(RitzRegion *region, RitzPool *pool);
