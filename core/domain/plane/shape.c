/* What follows from a region's sides, however they were given. */
#include "core/domain/plane/building.h"

#include "core/domain/plane/patch.h"
#include "core/domain/probe.h"

#include <glib/gi18n-lib.h>

/* Coordinates are blurred by this share of their size. A region must be far thicker than that. */
static const double ROUNDING = 1e-13, LEAST_THICKNESS = 1e6;

/* Within this extent, and its inverse, areas and their squares stay in range. */
static const double LARGEST_EXTENT = 1e30;

double ritz_region_angle(const RitzRegion *region, gsize corner)
{
    const RitzArc *after = &region->sides[corner], *before = &region->sides[after->previous];
    const RitzPoint zero = {0};
    const double angle = ritz_angle(zero, ritz_arc_velocity(after, 0),
                                    ritz_moved(zero, -1, ritz_arc_velocity(before, 1)));
    /* Inequalities make no re-entrant corner, so this is a cusp's 0 but for rounding. */
    return region->conics && angle > 3 * G_PI_2 ? 0 : angle;
}

double ritz_region_slack(const RitzRegion *region)
{
    return ROUNDING * fmax(fmax(fabs(region->domain.low.x), fabs(region->domain.high.x)),
                           fmax(fabs(region->domain.low.y), fabs(region->domain.high.y)));
}

static gboolean polygon_contains(const RitzRegion *region, RitzPoint point)
{
    gboolean inside = FALSE;
    for (gsize i = 0; i < region->corner_count; i++) {
        const RitzPoint a = region->sides[i].ends[0], b = region->sides[i].ends[1];
        if (ritz_distance_to_segment(point, a, b) <= ritz_region_slack(region))
            return TRUE;
        if ((a.y > point.y) != (b.y > point.y) && (ritz_turn(a, b, point) > 0) == (b.y > a.y))
            inside = !inside;
    }
    return inside;
}

gboolean ritz_region_contains(const RitzRegion *region, RitzPoint point)
{
    if (!region->conics)
        return polygon_contains(region, point);
    const double slack = ritz_region_slack(region);
    for (const RitzConic *conic = region->conics; conic < region->conics + region->conic_count;
         conic++) {
        const double depth = ritz_conic_depth(conic, point);
        if (!(depth >= 0 || -depth <= slack + ROUNDING * ritz_conic_size(conic)))
            return FALSE;
    }
    return TRUE;
}

static double extent_of(const RitzRegion *region)
{
    return fmax(region->domain.high.x - region->domain.low.x,
                region->domain.high.y - region->domain.low.y);
}

gboolean ritz_region_check_extent(const RitzRegion *region, GError **error)
{
    const double extent = extent_of(region);
    return !(extent > LARGEST_EXTENT || (extent > 0 && extent < 1 / LARGEST_EXTENT)) ||
           ritz_entry_fail(error, region->key,
                           _("The region is too small or too large. Choose other units."));
}

void ritz_region_take_limit(RitzRegion *region, RitzPool *pool, guint axis, const RitzExpr *at)
{
    const RitzExpr **limit = region->domain.limits[axis];
    if (!ritz_find(at, RITZ_OP_NAMED))
        at = ritz_rounded(pool, at->value, at);
    if (!limit[RITZ_LEFT] || at->value < limit[RITZ_LEFT]->value)
        limit[RITZ_LEFT] = at;
    if (!limit[RITZ_RIGHT] || at->value > limit[RITZ_RIGHT]->value)
        limit[RITZ_RIGHT] = at;
}

static void classify(RitzRegion *region)
{
    const double slack = ritz_region_slack(region);
    region->rectangle = region->corner_count == 4;
    region->convex = TRUE;
    for (gsize i = 0; i < region->corner_count; i++) {
        const RitzArc *side = &region->sides[i];
        const RitzPoint a = side->ends[0], b = side->ends[1];
        region->curved |= side->conic->curved;
        region->rectangle &=
            !side->conic->curved && (fabs(a.x - b.x) <= slack || fabs(a.y - b.y) <= slack);
        region->convex &=
            region->conics ? !ritz_conic_is_hole(side->conic) : ritz_region_angle(region, i) < G_PI;
    }
}

static void list_parts(RitzRegion *region, RitzPool *pool)
{
    const gsize count = region->domain.part_count = region->corner_count;
    RitzPart *parts = ritz_pool_alloc(pool, count * sizeof *parts);
    RitzPoint *points = ritz_pool_alloc(pool, count * RITZ_SITE_POINTS * sizeof *points);
    for (gsize i = 0; i < count; i++, points += RITZ_SITE_POINTS) {
        const RitzArc *side = &region->sides[i];
        for (gsize k = 1; k + 1 < RITZ_SITE_POINTS; k++)
            points[k] = ritz_arc_point(side, ritz_scattered(k));
        points[0] = side->ends[0];
        points[RITZ_SITE_POINTS - 1] = side->ends[1];
        parts[i] = (RitzPart){"boundary", .site = {RITZ_SITE_POINTS, points}};
        ritz_arc_normal(side, pool, parts[i].normal);
    }
    region->domain.parts = parts;
}

static double flat_area(const RitzRegion *region, gsize triangle)
{
    const int *vertex = region->triangles[triangle].vertex;
    const RitzPoint *at = region->vertices;
    return ritz_turn(at[vertex[0]], at[vertex[1]], at[vertex[2]]) / 2;
}

/* Each triangle gets its share by area of a sequence that fills it without repeating. */
static void spread_probes(RitzRegion *region)
{
    const double steps[2] = {0.7548776662466927, 0.5698402909980532}; /* 1/ρ, 1/ρ²; ρ³ = ρ + 1 */
    double covered = 0, whole = region->curved ? 0 : region->area;
    for (gsize k = 0; region->curved && k < region->triangle_count; k++)
        whole += flat_area(region, k);
    for (gsize k = 0, i = 0; k < region->triangle_count; k++) {
        const RitzPatch patch = ritz_patch_of(region, &region->triangles[k]);
        const RitzPoint *at = patch.vertices;
        covered += flat_area(region, k);
        for (; i < RITZ_PROBES && (double)i + 0.5 < RITZ_PROBES * covered / whole; i++) {
            const double out = sqrt(fmod((double)(i + 1) * steps[0], 1));
            const double across = fmod((double)(i + 1) * steps[1], 1);
            const RitzPoint probe =
                patch.curved ? ritz_patch_map(&patch, out * (1 - across), out * across).point
                             : ritz_between(at[0], ritz_between(at[1], at[2], across), out);
            region->domain.probe_x[i] = probe.x;
            region->domain.probe_y[i] = probe.y;
        }
    }
}

gboolean ritz_region_finish(RitzRegion *region, RitzPool *pool, GError **error)
{
    if (!(region->area / extent_of(region) >= LEAST_THICKNESS * ritz_region_slack(region)))
        return ritz_entry_fail(error, region->key,
                               _("The region is so thin, or so far from the origin, that rounding "
                                 "would blur it. Scale or shift the coordinates."));
    region->domain.kind = &ritz_region_kind;
    region->domain.length = sqrt(region->area);
    classify(region);
    list_parts(region, pool);
    if (!ritz_region_triangulate(region, pool))
        return ritz_entry_fail(
            error, region->key,
            _("The boundary comes too close to itself to be cut into triangles."));
    spread_probes(region);
    return TRUE;
}
