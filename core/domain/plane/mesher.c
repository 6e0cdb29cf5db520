#include "core/domain/plane/mesher.h"

/* A corner sharper than this, in radians, cannot be helped, and its triangle is let be. */
static const double SHARP = 40 * G_PI / 180;

enum {
    BISECTIONS = 50
};

static gpointer key_of(int from, int to)
{
    return GINT_TO_POINTER(from * RITZ_MESHER_ROOM + to);
}

/* The triangle on the left of the edge, or −1. */
static int left_of(const RitzMesher *mesher, int from, int to)
{
    return GPOINTER_TO_INT(g_hash_table_lookup(mesher->left_of, key_of(from, to))) - 1;
}

int ritz_mesher_apex(const RitzMesher *mesher, int from, int to)
{
    const int triangle = left_of(mesher, from, to);
    for (int i = 0; triangle >= 0 && i < 3; i++)
        if (mesher->triangles[triangle][i] == to)
            return mesher->triangles[triangle][(i + 1) % 3];
    return RITZ_NO_VERTEX;
}

static void put(RitzMesher *mesher, int triangle, int a, int b, int c)
{
    const int vertex[4] = {a, b, c, a};
    for (int i = 0; i < 3; i++) {
        mesher->triangles[triangle][i] = vertex[i];
        g_hash_table_insert(mesher->left_of, key_of(vertex[i], vertex[i + 1]),
                            GINT_TO_POINTER(triangle + 1));
    }
}

static void forget(RitzMesher *mesher, int a, int b)
{
    g_hash_table_remove(mesher->left_of, key_of(a, b));
    g_hash_table_remove(mesher->left_of, key_of(b, a));
}

double ritz_mesher_angle(const RitzMesher *mesher, int at, int from, int to)
{
    return ritz_angle(mesher->vertices[at], mesher->vertices[from], mesher->vertices[to]);
}

double ritz_mesher_length(const RitzMesher *mesher, RitzEdge edge)
{
    return ritz_apart(mesher->vertices[edge.from], mesher->vertices[edge.to]);
}

static gboolean has_area(const RitzMesher *mesher, int a, int b, int c)
{
    return ritz_turn(mesher->vertices[a], mesher->vertices[b], mesher->vertices[c]) > 0;
}

void ritz_mesher_make_delaunay(RitzMesher *mesher, int a, int b)
{
    const int c = ritz_mesher_apex(mesher, a, b), d = ritz_mesher_apex(mesher, b, a);
    if (c == RITZ_NO_VERTEX || d == RITZ_NO_VERTEX ||
        ritz_mesher_angle(mesher, c, a, b) + ritz_mesher_angle(mesher, d, b, a) <=
            G_PI + RITZ_MESHER_TIE ||
        !has_area(mesher, c, a, d) || !has_area(mesher, d, b, c) || left_of(mesher, c, d) >= 0 ||
        left_of(mesher, d, c) >= 0)
        return;
    const int left = left_of(mesher, a, b), right = left_of(mesher, b, a);
    forget(mesher, a, b);
    put(mesher, left, c, a, d);
    put(mesher, right, d, b, c);
    ritz_mesher_make_delaunay(mesher, a, d);
    ritz_mesher_make_delaunay(mesher, d, b);
    ritz_mesher_make_delaunay(mesher, b, c);
    ritz_mesher_make_delaunay(mesher, c, a);
}

gboolean ritz_mesher_add_triangle(RitzMesher *mesher, int a, int b, int c)
{
    if (mesher->triangle_count >= RITZ_MESHER_ROOM || left_of(mesher, a, b) >= 0 ||
        left_of(mesher, b, c) >= 0 || left_of(mesher, c, a) >= 0)
        return FALSE;
    put(mesher, mesher->triangle_count++, a, b, c);
    return TRUE;
}

/* From a sharp corner, edges are cut at powers of two (Ruppert's shells). Cut in the middle, its
 * two sides might never come out equal, and the triangle between them would stay flat. */
static double shell_radius(const RitzMesher *mesher, RitzEdge edge)
{
    return exp2(floor(log2(ritz_mesher_length(mesher, edge) * 2 / 3)));
}

static RitzPoint straight_middle(const RitzMesher *mesher, RitzEdge edge)
{
    if (mesher->sharp[edge.to])
        edge = (RitzEdge){edge.to, edge.from};
    const double share = mesher->sharp[edge.from]
                             ? shell_radius(mesher, edge) / ritz_mesher_length(mesher, edge)
                             : 0.5;
    return ritz_between(mesher->vertices[edge.from], mesher->vertices[edge.to], share);
}

double ritz_mesher_middle_share(const RitzMesher *mesher, RitzEdge edge)
{
    const RitzStation start = mesher->stations[edge.from];
    const double end = ritz_region_share_to(&mesher->region, edge.to);
    const gboolean backwards = mesher->sharp[edge.to];
    const RitzPoint corner = mesher->vertices[backwards ? edge.to : edge.from];
    double near = backwards ? end : start.share, far = backwards ? start.share : end;
    for (int i = 0; (backwards || mesher->sharp[edge.from]) && i < BISECTIONS; i++) {
        const double middle = (near + far) / 2;
        const RitzPoint point = ritz_arc_point(&mesher->region.sides[start.side], middle);
        *(ritz_apart(corner, point) < shell_radius(mesher, edge) ? &near : &far) = middle;
    }
    return (near + far) / 2;
}

gboolean ritz_mesher_add_station(RitzMesher *mesher, int after, double share)
{
    const int added = mesher->vertex_count, side = mesher->stations[after].side;
    if (added >= RITZ_MESHER_ROOM || !(share > mesher->stations[after].share) ||
        !(share < ritz_region_share_to(&mesher->region, mesher->next[after])))
        return FALSE;
    mesher->vertex_count++;
    mesher->vertices[added] = ritz_arc_point(&mesher->region.sides[side], share);
    mesher->stations[added] = (RitzStation){side, share};
    mesher->next[added] = mesher->next[after];
    mesher->next[after] = added;
    return TRUE;
}

gboolean ritz_mesher_add_fan(RitzMesher *mesher)
{
    const int centre = mesher->vertex_count;
    if (centre >= RITZ_MESHER_ROOM)
        return FALSE;
    mesher->vertex_count++;
    mesher->vertices[centre] = mesher->region.sides->conic->origin;
    mesher->stations[centre] = (RitzStation){-1, 0};
    for (int v = 0; v < centre; v++)
        put(mesher, mesher->triangle_count++, centre, v, mesher->next[v]);
    return TRUE;
}

/* Writes the vertex that would halve the edge just past the last one. */
static void propose_middle(RitzMesher *mesher, RitzEdge edge, gboolean on_boundary)
{
    RitzStation *station = &mesher->stations[mesher->vertex_count];
    *station = on_boundary ? (RitzStation){mesher->stations[edge.from].side,
                                           ritz_mesher_middle_share(mesher, edge)}
                           : (RitzStation){-1, 0};
    mesher->vertices[mesher->vertex_count] =
        on_boundary && mesher->region.sides[station->side].conic->curved
            ? ritz_arc_point(&mesher->region.sides[station->side], station->share)
            : straight_middle(mesher, edge);
}

gboolean ritz_mesher_halve(RitzMesher *mesher, RitzEdge edge)
{
    const int ends[2] = {edge.from, edge.to}, middle = mesher->vertex_count;
    const int apexes[2] = {ritz_mesher_apex(mesher, edge.from, edge.to),
                           ritz_mesher_apex(mesher, edge.to, edge.from)};
    const int sides = apexes[1] == RITZ_NO_VERTEX ? 1 : 2;
    if (middle >= RITZ_MESHER_ROOM || mesher->triangle_count >= RITZ_MESHER_TRIANGLES ||
        apexes[0] == RITZ_NO_VERTEX)
        return FALSE;
    propose_middle(mesher, edge, sides == 1);
    for (int side = 0; side < sides; side++)
        if (!has_area(mesher, ends[side], middle, apexes[side]) ||
            !has_area(mesher, middle, ends[1 - side], apexes[side]))
            return FALSE;

    mesher->vertex_count++;
    for (int side = 0; side < sides; side++) {
        put(mesher, left_of(mesher, ends[side], ends[1 - side]), ends[side], middle, apexes[side]);
        put(mesher, mesher->triangle_count++, middle, ends[1 - side], apexes[side]);
    }
    forget(mesher, edge.from, edge.to);
    for (int i = 0; i < 2 * sides; i++)
        ritz_mesher_make_delaunay(mesher, ends[i % 2], apexes[i / 2]);
    return TRUE;
}

RitzTriangle ritz_mesher_triangle(const RitzMesher *mesher, int index)
{
    const int *vertex = mesher->triangles[index];
    RitzTriangle triangle;
    for (int i = 0; i < 3; i++) {
        triangle.vertex[i] = vertex[i];
        triangle.neighbour[i] = left_of(mesher, vertex[(i + 1) % 3], vertex[i]);
    }
    return triangle;
}

static gpointer copy_to(RitzPool *pool, gconstpointer data, gsize bytes)
{
    return memcpy(ritz_pool_alloc(pool, bytes), data, bytes);
}

void ritz_mesher_store(const RitzMesher *mesher, RitzRegion *region, RitzPool *pool)
{
    const gsize count = region->vertex_count = (gsize)mesher->vertex_count;
    region->vertices = copy_to(pool, mesher->vertices, count * sizeof(RitzPoint));
    region->stations = copy_to(pool, mesher->stations, count * sizeof(RitzStation));
    region->triangle_count = (gsize)mesher->triangle_count;
    RitzTriangle *triangles = ritz_pool_alloc(pool, region->triangle_count * sizeof *triangles);
    for (int t = 0; t < mesher->triangle_count; t++)
        triangles[t] = ritz_mesher_triangle(mesher, t);
    region->triangles = triangles;
}

RitzMesher *ritz_mesher_new(const RitzRegion *region)
{
    RitzMesher *mesher = g_new0(RitzMesher, 1);
    mesher->region = *region;
    mesher->region.vertices = mesher->vertices;
    mesher->region.stations = mesher->stations;
    mesher->left_of = g_hash_table_new(NULL, NULL);
    mesher->vertex_count = (int)MAX(region->corner_count, region->vertex_count);
    for (gsize v = 0; v < region->corner_count; v++) {
        mesher->vertices[v] = region->corners[v];
        mesher->stations[v] = (RitzStation){(int)v, 0};
        mesher->next[v] = (int)region->sides[v].next;
        mesher->sharp[v] = ritz_region_angle(region, v) < SHARP;
    }
    for (gsize v = region->corner_count; v < region->vertex_count; v++) {
        mesher->vertices[v] = region->vertices[v];
        mesher->stations[v] = region->stations[v];
    }
    for (gsize t = 0; t < region->triangle_count; t++) {
        const int *vertex = region->triangles[t].vertex;
        put(mesher, mesher->triangle_count++, vertex[0], vertex[1], vertex[2]);
    }
    return mesher;
}

void ritz_mesher_free(RitzMesher *mesher)
{
    g_hash_table_unref(mesher->left_of);
    g_free(mesher);
}
