/* The first triangles of a polygon. Each hole is joined to the outer loop by a bridge that is
 * walked both ways; ears are then cut off the one ring that this makes. */
#include "core/domain/plane/mesher.h"

/* A corner this close to π is no ear. */
static const double STRAIGHT = 1e-13;

typedef struct {
    RitzMesher *mesher;
    int vertices[RITZ_MESHER_ROOM + 2 * RITZ_MAX_CORNERS], count;
    gboolean taken[RITZ_MESHER_ROOM];
} Ring;

/* The vertex so many places after the i-th. */
static int vertex_at(const Ring *ring, int i, int offset)
{
    return ring->vertices[(i + offset + ring->count) % ring->count];
}

static gboolean coincide(RitzPoint a, RitzPoint b)
{
    return a.x == b.x && a.y == b.y;
}

static void insert(Ring *ring, int place, int vertex)
{
    memmove(&ring->vertices[place + 1], &ring->vertices[place],
            (gsize)(ring->count++ - place) * sizeof(int));
    ring->vertices[place] = vertex;
    ring->taken[vertex] = TRUE;
}

/* Returns the place after the loop. */
static int insert_loop(Ring *ring, int place, int first)
{
    for (int v = first; !ring->taken[v]; v = ring->mesher->next[v])
        insert(ring, place++, v);
    return place;
}

/* Whether the way from a vertex to a target leads into the polygon. */
static gboolean leads_in(const RitzMesher *mesher, int before, int vertex, int after, int target)
{
    return ritz_mesher_angle(mesher, vertex, after, target) <
           ritz_mesher_angle(mesher, vertex, after, before);
}

static gboolean blocks(RitzPoint c, RitzPoint d, RitzPoint a, RitzPoint b)
{
    return ritz_segments_cross(a, b, c, d) ||
           (!coincide(c, a) && !coincide(c, b) &&
            ritz_distance_to_segment(c, a, b) <= RITZ_MESHER_TIE * ritz_apart(a, b));
}

static gboolean can_bridge(const Ring *ring, int i, int target)
{
    const RitzMesher *mesher = ring->mesher;
    const int start = ring->vertices[i];
    const RitzPoint *at = mesher->vertices;
    if (!leads_in(mesher, vertex_at(ring, i, -1), start, vertex_at(ring, i, 1), target))
        return FALSE;
    for (int k = 0; k < ring->count; k++)
        if (blocks(at[ring->vertices[k]], at[vertex_at(ring, k, 1)], at[start], at[target]))
            return FALSE;
    for (int v = 0; v < mesher->vertex_count; v++)
        if (!ring->taken[v] && (blocks(at[v], at[mesher->next[v]], at[start], at[target]) ||
                                (mesher->next[v] == target &&
                                 !leads_in(mesher, v, target, mesher->next[target], start))))
            return FALSE;
    return TRUE;
}

/* Takes in the hole with the shortest bridge. */
static gboolean bridge(Ring *ring)
{
    const RitzPoint *at = ring->mesher->vertices;
    int place = 0, target = RITZ_NO_VERTEX;
    double least = INFINITY;
    for (int v = 0; v < ring->mesher->vertex_count; v++) {
        for (int i = 0; !ring->taken[v] && i < ring->count; i++) {
            const RitzPoint way = ritz_moved(at[v], -1, at[ring->vertices[i]]);
            if (ritz_inner(way, way) < least && can_bridge(ring, i, v)) {
                least = ritz_inner(way, way);
                place = i;
                target = v;
            }
        }
    }
    if (target == RITZ_NO_VERTEX)
        return FALSE;
    const int end = insert_loop(ring, place + 1, target);
    insert(ring, end, target);
    insert(ring, end + 1, ring->vertices[place]);
    return TRUE;
}

/* The ring passes twice through the ends of a bridge, and where the boundary touches itself. */
static gboolean is_ear(const Ring *ring, int i)
{
    const RitzPoint *at = ring->mesher->vertices;
    const RitzPoint a = at[vertex_at(ring, i, -1)], b = at[ring->vertices[i]],
                    c = at[vertex_at(ring, i, 1)];
    const double area = ritz_turn(a, b, c);
    if (!(area > 0 && ritz_angle(b, c, a) < G_PI - STRAIGHT))
        return FALSE;
    for (int k = 2; k + 1 < ring->count; k++) {
        const RitzPoint p = at[vertex_at(ring, i, k)];
        if (ritz_turn(a, b, p) >= 0 && ritz_turn(b, c, p) >= 0 &&
            ritz_turn(c, a, p) >= -RITZ_MESHER_TIE * area && !coincide(p, a) && !coincide(p, b) &&
            !coincide(p, c))
            return FALSE;
    }
    return TRUE;
}

static gboolean cut_ring(Ring *ring)
{
    for (int i = 1, misses = 0; ring->count >= 3; i = (i + 1) % ring->count) {
        if (!is_ear(ring, i)) {
            if (++misses > ring->count)
                return FALSE;
            continue;
        }
        const int a = vertex_at(ring, i, -1), b = ring->vertices[i], c = vertex_at(ring, i, 1);
        if (!ritz_mesher_add_triangle(ring->mesher, a, b, c))
            return FALSE;
        ritz_mesher_make_delaunay(ring->mesher, a, b);
        ritz_mesher_make_delaunay(ring->mesher, b, c);
        if (ring->mesher->region.curved)
            ritz_mesher_make_delaunay(ring->mesher, c, a);
        ring->count--;
        memmove(&ring->vertices[i], &ring->vertices[i + 1], (gsize)(ring->count - i) * sizeof(int));
        misses = 0;
    }
    return TRUE;
}

gboolean ritz_mesher_cut_ears(RitzMesher *mesher)
{
    g_autofree Ring *ring = g_new0(Ring, 1);
    ring->mesher = mesher;
    insert_loop(ring, 0, 0);
    for (gsize hole = 0; hole < mesher->region.hole_count; hole++)
        if (!bridge(ring))
            return FALSE;
    return ring->count >= 3 && cut_ring(ring);
}
