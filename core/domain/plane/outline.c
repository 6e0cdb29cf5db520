/* The sides of a region that lies on the left of some conics. Each conic is cut where it meets the
 * others; the pieces that lie on the left of all those are kept, and joined into loops. */
#include "core/domain/plane/building.h"

#include <glib/gi18n-lib.h>

/* Points this close, against the size of their conics, are one. */
static const double SAME_POINT = 1e-11;

/* Pieces that leave one point are told apart at this share of the shortest one's length. */
static const double FIRST_STEP = 1e-3;

typedef struct {
    RitzPoint point;
    guint64 conics; /* that pass through it, as bits */
} Meeting;
G_STATIC_ASSERT(RITZ_MAX_CONICS <= 64);

typedef struct {
    double t;
    RitzPoint point;
} Cut;

gboolean ritz_region_refuse_empty(GError **error)
{
    return ritz_entry_fail(error, "region",
                           _("The region is empty: its inequalities hold nowhere together."));
}

static gboolean refuse_unbounded(GError **error)
{
    return ritz_entry_fail(error, "region",
                           _("The region is unbounded. Add inequalities that close it on all "
                             "sides."));
}

static gboolean refuse_tangle(GError **error)
{
    return ritz_entry_fail(error, "region",
                           _("The boundary comes too close to itself to be cut into triangles."));
}

static void add_meetings(const RitzRegion *region, gsize a, gsize b, GArray *meetings)
{
    RitzPoint points[RITZ_MAX_MEETINGS];
    const double size = ritz_conic_size(&region->conics[a]) + ritz_conic_size(&region->conics[b]);
    for (gsize k = ritz_conics_meet(&region->conics[a], &region->conics[b], points); k-- > 0;) {
        guint i = 0;
        while (i < meetings->len &&
               ritz_apart(g_array_index(meetings, Meeting, i).point, points[k]) > SAME_POINT * size)
            i++;
        if (i == meetings->len)
            g_array_append_vals(meetings, &(Meeting){points[k], 0}, 1);
        g_array_index(meetings, Meeting, i).conics |= (guint64)1 << a | (guint64)1 << b;
    }
}

/* Lines come first, as their points are the more exact. */
static GArray *find_meetings(const RitzRegion *region)
{
    GArray *meetings = g_array_new(FALSE, FALSE, sizeof(Meeting));
    for (int curves = 0; curves <= 2; curves++)
        for (gsize a = 0; a < region->conic_count; a++)
            for (gsize b = 0; b < a; b++)
                if (region->conics[a].curved + region->conics[b].curved == curves)
                    add_meetings(region, a, b, meetings);
    return meetings;
}

static int by_parameter(gconstpointer a, gconstpointer b)
{
    const Cut *first = a, *second = b;
    return (first->t > second->t) - (first->t < second->t);
}

/* In order. On an ellipse the last is the first again. */
static GArray *cuts_of(const RitzRegion *region, gsize index, const GArray *meetings)
{
    const RitzConic *conic = &region->conics[index];
    GArray *cuts = g_array_new(FALSE, FALSE, sizeof(Cut));
    for (guint i = 0; i < meetings->len; i++) {
        const Meeting meeting = g_array_index(meetings, Meeting, i);
        if (meeting.conics >> index & 1)
            g_array_append_vals(
                cuts, &(Cut){ritz_conic_parameter(conic, meeting.point), meeting.point}, 1);
    }
    if (cuts->len == 0)
        g_array_append_vals(cuts, &(Cut){0, ritz_conic_point(conic, 0)}, 1);
    g_array_sort(cuts, by_parameter);
    const Cut first = g_array_index(cuts, Cut, 0);
    if (conic->curved)
        g_array_append_vals(cuts, &(Cut){first.t + 2 * G_PI, first.point}, 1);
    return cuts;
}

static gboolean bounds_at(const RitzRegion *region, const RitzConic *conic, double t)
{
    const RitzPoint point = ritz_conic_point(conic, t);
    for (const RitzConic *other = region->conics; other < region->conics + region->conic_count;
         other++)
        if (other != conic && !(ritz_conic_depth(other, point) > 0))
            return FALSE;
    return TRUE;
}

/* Appends RitzArc. FALSE if a piece of a line has no end. */
static gboolean add_pieces(const RitzRegion *region, gsize index, const GArray *meetings,
                           GArray *pieces)
{
    const RitzConic *conic = &region->conics[index];
    g_autoptr(GArray) array = cuts_of(region, index, meetings);
    const Cut *cuts = (const Cut *)array->data, *last = cuts + array->len - 1;
    for (const Cut *cut = cuts; cut < last; cut++)
        if (bounds_at(region, conic, (cut[0].t + cut[1].t) / 2))
            g_array_append_vals(
                pieces, &(RitzArc){conic, cut[0].t, cut[1].t, .ends = {cut[0].point, cut[1].point}},
                1);

    double far = fabs(cuts->t) + fabs(last->t);
    for (gsize i = 0; i < region->conic_count; i++)
        far += ritz_conic_size(&region->conics[i]);
    far = far > 0 ? 2 * far : 1;
    return conic->curved || !(bounds_at(region, conic, -far) || bounds_at(region, conic, far));
}

static double speed(const RitzArc *arc, double share)
{
    return ritz_apart((RitzPoint){0}, ritz_arc_velocity(arc, share));
}

/* The inner angle between two pieces, by their chords of one small length. */
static double opening(const RitzArc *before, const RitzArc *after)
{
    const double back = speed(before, 1), forth = speed(after, 0);
    const double step = FIRST_STEP * fmin(back, forth);
    return ritz_angle(after->ends[0], ritz_arc_point(after, step / forth),
                      ritz_arc_point(before, 1 - step / back));
}

/* Where the boundary touches itself, two pieces leave one point: the next is that which closes the
 * same wedge. FALSE unless they all join into loops. */
static gboolean link_pieces(RitzArc *pieces, gsize count)
{
    for (gsize i = 0; i < count; i++)
        pieces[i].next = pieces[i].previous = count;
    for (gsize i = 0; i < count; i++) {
        RitzArc *piece = &pieces[i];
        for (gsize j = 0; j < count; j++)
            if (ritz_apart(pieces[j].ends[0], piece->ends[1]) == 0 &&
                (piece->next == count ||
                 opening(piece, &pieces[j]) < opening(piece, &pieces[piece->next])))
                piece->next = j;
        if (piece->next == count || pieces[piece->next].previous != count)
            return FALSE;
        pieces[piece->next].previous = i;
    }
    return TRUE;
}

/* A conic that only touches the region makes no corner. The piece that is joined on loses its
 * conic.
 */
static void join_pieces(RitzArc *pieces, gsize count)
{
    for (RitzArc *piece = pieces; piece < pieces + count; piece++) {
        while (piece->conic && &pieces[piece->next] != piece &&
               pieces[piece->next].conic == piece->conic) {
            RitzArc *next = &pieces[piece->next];
            piece->to += next->to - next->from;
            piece->ends[1] = next->ends[1];
            piece->next = next->next;
            next->conic = NULL;
        }
    }
}

/* The piece of a loop that starts lowest, and of those furthest left. */
static gsize first_of_loop(const RitzArc *pieces, gsize any)
{
    gsize first = any;
    for (gsize i = pieces[any].next; i != any; i = pieces[i].next) {
        const RitzPoint start = pieces[i].ends[0], best = pieces[first].ends[0];
        if (start.y < best.y || (start.y == best.y && start.x < best.x))
            first = i;
    }
    return first;
}

static double area_of_loop(const RitzArc *pieces, gsize first)
{
    double area = ritz_arc_swept_area(&pieces[first], pieces[first].ends[0]);
    for (gsize i = pieces[first].next; i != first; i = pieces[i].next)
        area += ritz_arc_swept_area(&pieces[i], pieces[first].ends[0]);
    return area;
}

/* Moves the outer loops, or the holes, to the end of the sides, and returns how many they are. */
static gsize take_loops(RitzRegion *region, RitzArc *sides, RitzArc *pieces, gsize count,
                        gboolean outer)
{
    gsize loops = 0;
    for (gsize any = 0; any < count; any++) {
        if (!pieces[any].conic || (area_of_loop(pieces, any) > 0) != outer)
            continue;
        region->area += area_of_loop(pieces, any);
        const gsize start = region->corner_count;
        for (gsize i = first_of_loop(pieces, any); pieces[i].conic; i = pieces[i].next) {
            RitzArc *side = &sides[region->corner_count];
            *side = pieces[i];
            side->previous = region->corner_count - 1;
            side->next = ++region->corner_count;
            pieces[i].conic = NULL;
        }
        sides[start].previous = region->corner_count - 1;
        sides[region->corner_count - 1].next = start;
        loops++;
    }
    return loops;
}

static gboolean take_sides(RitzRegion *region, RitzArc *pieces, gsize count, RitzPool *pool,
                           GError **error)
{
    RitzArc *sides = ritz_pool_alloc(pool, count * sizeof *sides);
    const gsize outer = take_loops(region, sides, pieces, count, TRUE);
    region->hole_count = take_loops(region, sides, pieces, count, FALSE);
    if (outer == 0)
        return refuse_unbounded(error);
    if (outer > 1)
        return ritz_entry_fail(error, "region",
                               _("The region falls into separate pieces. Add an inequality that "
                                 "keeps just one of them."));
    if (region->area < 0)
        return refuse_unbounded(error);
    if (region->corner_count > RITZ_MAX_CORNERS)
        return ritz_entry_fail(error, "region", _("A region may have at most %d corners."),
                               RITZ_MAX_CORNERS);
    RitzPoint *corners = ritz_pool_alloc(pool, region->corner_count * sizeof *corners);
    region->domain.low = region->domain.high = sides[0].ends[0];
    for (gsize i = 0; i < region->corner_count; i++) {
        corners[i] = sides[i].ends[0];
        ritz_arc_widen(&sides[i], &region->domain.low, &region->domain.high);
    }
    region->sides = sides;
    region->corners = corners;
    return ritz_region_check_extent(region, error);
}

gboolean ritz_region_find_sides(RitzRegion *region, RitzPool *pool, GError **error)
{
    g_autoptr(GArray) meetings = find_meetings(region);
    g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(RitzArc));
    for (gsize i = 0; i < region->conic_count; i++)
        if (!add_pieces(region, i, meetings, pieces))
            return refuse_unbounded(error);
    if (pieces->len == 0)
        return region->conic_count > 0 ? ritz_region_refuse_empty(error) : refuse_unbounded(error);
    if (!link_pieces((RitzArc *)pieces->data, pieces->len))
        return refuse_tangle(error);
    join_pieces((RitzArc *)pieces->data, pieces->len);
    return take_sides(region, (RitzArc *)pieces->data, pieces->len, pool, error);
}
