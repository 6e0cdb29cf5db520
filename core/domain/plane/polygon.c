/* A simple polygon, from the corners as they were typed. */
#include "core/domain/plane/building.h"

#include "core/formula/algebra/tidy.h"
#include "core/formula/program/program.h"

#include <glib/gi18n-lib.h>

typedef struct {
    gsize count;
    RitzPoint points[RITZ_MAX_CORNERS];
    const RitzExpr *pairs[RITZ_MAX_CORNERS][2];
} Typed;

gboolean ritz_read_point_pair(RitzPool *pool, const char *text, RitzSpan item,
                              const RitzScope *scope, const RitzExpr *pair[2], RitzPoint *point,
                              GError **error)
{
    if (!ritz_read_pair(pool, text, item.start, item.end, scope, pair, error))
        return FALSE;
    *point = (RitzPoint){ritz_evaluate(pair[0], NULL), ritz_evaluate(pair[1], NULL)};
    return (isfinite(point->x) && isfinite(point->y)) ||
           ritz_fail(error, RITZ_ERROR_INPUT, _("The coordinates of a point must be finite."));
}

static gboolean read_corners(const RitzEntries *entries, Typed *typed, GError **error)
{
    g_autoptr(GArray) items = ritz_entry_items(entries, "corners");
    if (items->len > RITZ_MAX_CORNERS)
        return ritz_entry_fail(error, "corners", _("A region may have at most %d corners."),
                               RITZ_MAX_CORNERS);
    typed->count = items->len;
    for (guint i = 0; i < items->len; i++) {
        const RitzSpan item = g_array_index(items, RitzSpan, i);
        if (!ritz_read_point_pair(entries->pool, ritz_entry_text(entries, "corners"), item,
                                  &entries->scope, typed->pairs[i], &typed->points[i], error))
            return ritz_blame_item(error, "problem", "corners", item);
    }
    return TRUE;
}

/* Drops each corner that lies on the way between its neighbours, and returns how many are left. */
static gsize drop_straight_corners(RitzPoint *corners, gsize count, double slack)
{
    for (gsize i = 0; i < count && count >= 3;) {
        const RitzPoint before = corners[(i + count - 1) % count], after = corners[(i + 1) % count];
        if (ritz_distance_to_segment(corners[i], before, after) > slack) {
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
            if (ritz_distance_to_segment(c, a, b) <= slack)
                return ritz_entry_fail(
                    error, "corners",
                    _("The boundary touches or crosses itself at %s. List the "
                      "corners in the order in which it passes them, each once."),
                    ritz_point_text(c).text);
            if (ritz_segments_cross(a, b, c, d) &&
                fabs(ritz_turn(a, b, c) - ritz_turn(a, b, d)) > slack * ritz_apart(a, b))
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

/* Tidies the corners in place, checks them, and puts them counterclockwise. */
static gboolean take_corners(RitzRegion *region, RitzPoint *corners, gsize count, GError **error)
{
    region->corners = corners;
    region->corner_count = count = drop_straight_corners(corners, count, ritz_region_slack(region));
    if (count < 3)
        return ritz_entry_fail(
            error, "corners",
            _("A region needs at least three corners that are not on one line, such "
              "as (0, 0); (1, 0); (0, 1)."));
    if (!check_simple(corners, count, ritz_region_slack(region), error))
        return FALSE;
    for (gsize i = 2; i < count; i++)
        region->area += ritz_turn(corners[0], corners[i - 1], corners[i]) / 2;
    for (gsize i = 1; region->area < 0 && i < count - i; i++) {
        const RitzPoint swapped = corners[i];
        corners[i] = corners[count - i];
        corners[count - i] = swapped;
    }
    region->area = fabs(region->area);
    return TRUE;
}

static const RitzExpr *const *as_typed(const Typed *typed, RitzPoint corner)
{
    gsize i = 0;
    while (i + 1 < typed->count && ritz_apart(typed->points[i], corner) > 0)
        i++;
    return typed->pairs[i];
}

static void write_line(RitzConic *line, const RitzExpr *const *a, const RitzExpr *const *b,
                       RitzPool *pool)
{
    const RitzExpr *offsets[2], *steps[2];
    for (guint axis = 0; axis < 2; axis++) {
        const RitzExpr *coordinate = ritz_variable(pool, RITZ_VAR_X + axis);
        offsets[axis] = ritz_subtract(pool, coordinate, a[axis]);
        steps[axis] = ritz_subtract(pool, b[axis], a[axis]);
        if (a[axis]->value == b[axis]->value) {
            line->equation = ritz_equal(pool, coordinate, a[axis]);
            line->level = line->axes[1].x + line->axes[1].y > 0
                              ? offsets[axis]
                              : ritz_subtract(pool, a[axis], coordinate);
            return;
        }
    }
    line->level = ritz_tidy(pool, ritz_subtract(pool, ritz_multiply(pool, steps[0], offsets[1]),
                                                ritz_multiply(pool, steps[1], offsets[0])));
    line->equation = ritz_equal(pool, line->level, ritz_number(pool, 0));
}

static void list_sides(RitzRegion *region, const Typed *typed, RitzPool *pool)
{
    const gsize count = region->corner_count;
    RitzArc *sides = ritz_pool_alloc(pool, count * sizeof *sides);
    RitzConic *lines = ritz_pool_alloc(pool, count * sizeof *lines);
    for (gsize i = 0; i < count; i++) {
        const RitzPoint a = region->corners[i], b = region->corners[(i + 1) % count];
        const double length = ritz_apart(a, b);
        const RitzPoint along = {(b.x - a.x) / length, (b.y - a.y) / length};
        lines[i] = (RitzConic){.origin = a, .axes = {along, {-along.y, along.x}}};
        write_line(&lines[i], as_typed(typed, a), as_typed(typed, b), pool);
        sides[i] =
            (RitzArc){&lines[i], 0, length, {a, b}, (i + count - 1) % count, (i + 1) % count};
    }
    region->sides = sides;
}

RitzRegion *ritz_polygon_read(const RitzEntries *entries, GError **error)
{
    g_autofree Typed *typed = g_new0(Typed, 1);
    if (!read_corners(entries, typed, error))
        return NULL;
    RitzRegion *region = ritz_pool_alloc(entries->pool, sizeof *region);
    RitzPoint *corners = ritz_pool_alloc(entries->pool, (typed->count + 1) * sizeof *corners);
    region->key = "corners";
    region->domain.low = region->domain.high = typed->points[0];
    for (gsize i = 0; i < typed->count; i++) {
        corners[i] = typed->points[i];
        ritz_box_take(&region->domain.low, &region->domain.high, corners[i]);
        for (guint axis = 0; axis < 2; axis++)
            ritz_region_take_limit(region, entries->pool, axis, typed->pairs[i][axis]);
    }
    if (!ritz_region_check_extent(region, error) ||
        !take_corners(region, corners, typed->count, error))
        return NULL;
    list_sides(region, typed, entries->pool);
    return region;
}
