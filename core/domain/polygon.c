/* The geometry of a region: a simple polygon from the corners as they were typed. */
#include "core/domain/region.h"

#include "core/domain/probe.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Coordinates are blurred by this share of their size. A region must be far thicker than that. */
static const double ROUNDING = 1e-13, LEAST_THICKNESS = 1e6;

/* Within this extent, and its inverse, areas and their squares stay in range. */
static const double LARGEST_EXTENT = 1e30;

double ritz_angle(RitzPoint at, RitzPoint from, RitzPoint to)
{
    const double along = (from.x - at.x) * (to.x - at.x) + (from.y - at.y) * (to.y - at.y);
    const double angle = atan2(ritz_turn(at, from, to), along);
    return angle < 0 ? angle + 2 * G_PI : angle;
}

double ritz_region_angle(const RitzRegion *region, gsize corner)
{
    const gsize count = region->corner_count;
    return ritz_angle(region->corners[corner], region->corners[(corner + 1) % count],
                      region->corners[(corner + count - 1) % count]);
}

static double distance_to_edge(RitzPoint point, RitzPoint a, RitzPoint b)
{
    const double dx = b.x - a.x, dy = b.y - a.y, square = dx * dx + dy * dy;
    const double t = square > 0 ? ((point.x - a.x) * dx + (point.y - a.y) * dy) / square : 0;
    const RitzPoint nearest = ritz_between(a, b, CLAMP(t, 0, 1));
    return hypot(point.x - nearest.x, point.y - nearest.y);
}

/* Points closer than this differ by rounding only. */
static double slack_of(const RitzRegion *region)
{
    return ROUNDING * fmax(fmax(fabs(region->domain.low.x), fabs(region->domain.high.x)),
                           fmax(fabs(region->domain.low.y), fabs(region->domain.high.y)));
}

gboolean ritz_region_contains(const RitzRegion *region, RitzPoint point)
{
    gboolean inside = FALSE;
    for (gsize i = 0; i < region->corner_count; i++) {
        const RitzPoint a = region->corners[i], b = region->corners[(i + 1) % region->corner_count];
        if (distance_to_edge(point, a, b) <= slack_of(region))
            return TRUE;
        if ((a.y > point.y) != (b.y > point.y) && (ritz_turn(a, b, point) > 0) == (b.y > a.y))
            inside = !inside;
    }
    return inside;
}

/* Drops each corner that lies on the way between its neighbours, and returns how many are left. */
static gsize drop_straight_corners(RitzPoint *corners, gsize count, double slack)
{
    for (gsize i = 0; i < count && count >= 3;) {
        const RitzPoint before = corners[(i + count - 1) % count], after = corners[(i + 1) % count];
        if (distance_to_edge(corners[i], before, after) > slack) {
            i++;
            continue;
        }
        count--;
        memmove(&corners[i], &corners[i + 1], (count - i) * sizeof *corners);
        i = 0;
    }
    return count;
}

static gboolean check_simple(const RitzPoint *corners, gsize count, double slack, GError **error)
{
    for (gsize i = 0; i < count; i++) {
        const RitzPoint a = corners[i], b = corners[(i + 1) % count];
        for (gsize j = (i + 2) % count; j != i; j = (j + 1) % count) {
            const RitzPoint c = corners[j], d = corners[(j + 1) % count];
            if (distance_to_edge(c, a, b) <= slack)
                return ritz_entry_fail(
                    error, "corners",
                    _("The boundary touches or crosses itself at %s. List the "
                      "corners in the order in which it passes them, each once."),
                    ritz_point_text(c).text);
            if (ritz_turn(a, b, c) * ritz_turn(a, b, d) < 0 &&
                ritz_turn(c, d, a) * ritz_turn(c, d, b) < 0 &&
                fabs(ritz_turn(a, b, c) - ritz_turn(a, b, d)) > slack * hypot(b.x - a.x, b.y - a.y))
                return ritz_entry_fail(error, "corners",
                                       _("The edge from %s to %s crosses the edge from %s to %s. "
                                         "List the corners in the order in which the boundary "
                                         "passes them."),
                                       ritz_point_text(a).text, ritz_point_text(b).text,
                                       ritz_point_text(c).text, ritz_point_text(d).text);
        }
    }
    return TRUE;
}

static void find_box(RitzRegion *region, const RitzPoint *corners, gsize count)
{
    region->domain.low = (RitzPoint){INFINITY, INFINITY};
    region->domain.high = (RitzPoint){-INFINITY, -INFINITY};
    for (gsize i = 0; i < count; i++) {
        region->domain.low = (RitzPoint){fmin(region->domain.low.x, corners[i].x),
                                         fmin(region->domain.low.y, corners[i].y)};
        region->domain.high = (RitzPoint){fmax(region->domain.high.x, corners[i].x),
                                          fmax(region->domain.high.y, corners[i].y)};
    }
}

static gboolean is_rectangle(const RitzPoint *corners, gsize count, double slack)
{
    for (gsize i = 0; i < count; i++) {
        const RitzPoint a = corners[i], b = corners[(i + 1) % count];
        if (fabs(a.x - b.x) > slack && fabs(a.y - b.y) > slack)
            return FALSE;
    }
    return count == 4;
}

/* Each triangle gets its share by area of a sequence that fills it without repeating. */
static void spread_probes(RitzRegion *region)
{
    const double steps[2] = {0.7548776662466927, 0.5698402909980532}; /* 1/ρ, 1/ρ²; ρ³ = ρ + 1 */
    double covered = 0;
    gsize i = 0;
    for (gsize k = 0; k < region->triangle_count; k++) {
        const int *vertex = region->triangles[k].vertex;
        const RitzPoint a = region->vertices[vertex[0]], b = region->vertices[vertex[1]],
                        c = region->vertices[vertex[2]];
        covered += ritz_turn(a, b, c) / 2;
        for (; i < RITZ_PROBES && (double)i + 0.5 < RITZ_PROBES * covered / region->area; i++) {
            const double s = fmod((double)(i + 1) * steps[0], 1);
            const double t = fmod((double)(i + 1) * steps[1], 1);
            const RitzPoint probe = ritz_between(a, ritz_between(b, c, t), sqrt(s));
            region->domain.probe_x[i] = probe.x;
            region->domain.probe_y[i] = probe.y;
        }
    }
}

static double extent_of(const RitzRegion *region)
{
    return fmax(region->domain.high.x - region->domain.low.x,
                region->domain.high.y - region->domain.low.y);
}

/* Tidies the corners in place and checks them, and finds the box and the signed area. */
static gboolean take_corners(RitzRegion *region, RitzPoint *corners, gsize count, GError **error)
{
    find_box(region, corners, count);
    if (extent_of(region) > LARGEST_EXTENT ||
        (extent_of(region) > 0 && extent_of(region) < 1 / LARGEST_EXTENT))
        return ritz_entry_fail(error, "corners",
                               _("The region is too small or too large. Choose other units."));
    region->corners = corners;
    region->corner_count = count = drop_straight_corners(corners, count, slack_of(region));
    if (count < 3)
        return ritz_entry_fail(
            error, "corners",
            _("A region needs at least three corners that are not on one line, such "
              "as (0, 0); (1, 0); (0, 1)."));
    if (!check_simple(corners, count, slack_of(region), error))
        return FALSE;
    for (gsize i = 2; i < count; i++)
        region->area += ritz_turn(corners[0], corners[i - 1], corners[i]) / 2;
    if (fabs(region->area) / extent_of(region) < LEAST_THICKNESS * slack_of(region))
        return ritz_entry_fail(error, "corners",
                               _("The region is so thin, or so far from the origin, that rounding "
                                 "would blur it. Scale or shift the coordinates."));
    return TRUE;
}

static void list_sides(RitzRegion *region, RitzPool *pool)
{
    const gsize count = region->domain.part_count = region->corner_count;
    RitzPart *sides = ritz_pool_alloc(pool, count * sizeof *sides);
    RitzPoint *points = ritz_pool_alloc(pool, count * RITZ_SITE_POINTS * sizeof *points);
    for (gsize i = 0; i < count; i++, points += RITZ_SITE_POINTS) {
        const RitzPoint a = region->corners[i], b = region->corners[(i + 1) % count];
        const double length = hypot(b.x - a.x, b.y - a.y);
        for (gsize k = 1; k + 1 < RITZ_SITE_POINTS; k++)
            points[k] = ritz_between(a, b, ritz_scattered(k));
        points[0] = a;
        points[RITZ_SITE_POINTS - 1] = b;
        sides[i] = (RitzPart){"boundary", .site = {RITZ_SITE_POINTS, points},
                              .normal = {ritz_number(pool, (b.y - a.y) / length),
                                         ritz_number(pool, (a.x - b.x) / length)}};
    }
    region->domain.parts = sides;
}

RitzRegion *ritz_region_new(RitzPool *pool, const RitzPoint *typed, gsize count, GError **error)
{
    RitzRegion *region = ritz_pool_alloc(pool, sizeof *region);
    RitzPoint *corners = ritz_pool_alloc(pool, (count + 1) * sizeof *corners);
    for (gsize i = 0; i < count; i++)
        corners[i] = typed[i];
    if (!take_corners(region, corners, count, error))
        return NULL;

    count = region->corner_count;
    for (gsize i = 1; region->area < 0 && i < count - i; i++) {
        const RitzPoint swapped = corners[i];
        corners[i] = corners[count - i];
        corners[count - i] = swapped;
    }
    region->area = fabs(region->area);
    region->domain.kind = &ritz_region_kind;
    region->domain.length = sqrt(region->area);
    list_sides(region, pool);
    region->rectangle = is_rectangle(corners, count, slack_of(region));
    if (!ritz_region_triangulate(region, pool)) {
        ritz_entry_fail(error, "corners",
                        _("The boundary comes too close to itself to be cut into triangles."));
        return NULL;
    }
    spread_probes(region);
    return region;
}
