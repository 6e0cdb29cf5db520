/* The coarse triangulation of a region. Ears are cut off, edges are flipped until it is Delaunay,
 * and badly shaped triangles are then mended by Rivara's method: follow ever longer edges from
 * one to where that ends, halve the edge found there, and flip again. */
#include "core/domain/plane/building.h"

#include "core/domain/plane/mesher.h"
#include "core/domain/plane/patch.h"

/* In radians: the angles of a triangle, and how far the curve along an edge may turn. */
static const double SMALLEST = 20 * G_PI / 180, LARGEST = 125 * G_PI / 180, MOST_TURN = G_PI / 4;

/* The share of its flat area that a patch keeps everywhere: as is wanted, and at the very least. */
static const double WELL_KEPT = 0.5, BARELY_KEPT = 0.1;

static const double SHRUNK = 0.3;    /* a triangle of this share of the area is half as wide */
static const double SHORTEST = 1e-5; /* of the edges that are cut, against the size of the region */

enum {
    ATTEMPTS = 5, /* each with half the turn */
    SAMPLE_STEPS = 6,
};

static gboolean is_longer(const RitzMesher *mesher, RitzEdge edge, RitzEdge than)
{
    return ritz_mesher_length(mesher, edge) >
           ritz_mesher_length(mesher, than) * (1 + RITZ_MESHER_TIE);
}

/* The longer of the two other edges of the triangle on the left. */
static RitzEdge longer_side(const RitzMesher *mesher, RitzEdge edge)
{
    const int c = ritz_mesher_apex(mesher, edge.from, edge.to);
    const RitzEdge next = {edge.to, c}, last = {c, edge.from};
    return is_longer(mesher, last, next) ? last : next;
}

static gboolean on_boundary(const RitzMesher *mesher, RitzEdge edge)
{
    return ritz_mesher_apex(mesher, edge.to, edge.from) == RITZ_NO_VERTEX;
}

static RitzEdge edge_to_halve(const RitzMesher *mesher, const int vertex[3])
{
    RitzEdge edge = {vertex[0], vertex[1]};
    for (gboolean arrived = FALSE;; arrived = TRUE) {
        const RitzEdge side = longer_side(mesher, edge);
        const gboolean onward = is_longer(mesher, side, edge);
        if (arrived && !onward)
            return edge;
        edge = onward ? side : edge;
        if (on_boundary(mesher, edge))
            return edge;

        /* A new vertex close to a long edge of the boundary would only make things worse. */
        const RitzEdge second = longer_side(mesher, edge);
        if (on_boundary(mesher, second) &&
            ritz_mesher_length(mesher, second) > 0.8 * ritz_mesher_length(mesher, edge))
            return second;
        edge = (RitzEdge){edge.to, edge.from};
    }
}

/* The least share of its flat area that a triangle's patch keeps. Towards a sharp corner, which may
 * be a cusp, it may dwindle in proportion to the distance. */
static double kept_area(const RitzMesher *mesher, int index)
{
    const RitzTriangle triangle = ritz_mesher_triangle(mesher, index);
    const RitzPatch patch = ritz_patch_of(&mesher->region, &triangle);
    const double flat = ritz_turn(patch.vertices[0], patch.vertices[1], patch.vertices[2]);
    double least = 1;
    for (int j = 0; patch.curved && j <= SAMPLE_STEPS; j++) {
        for (int i = 0; i + j <= SAMPLE_STEPS; i++) {
            const int steps[3] = {SAMPLE_STEPS - i - j, i, j};
            double due = 1;
            for (int k = 0; k < 3; k++)
                due *= mesher->sharp[triangle.vertex[k]] ? 1 - (double)steps[k] / SAMPLE_STEPS : 1;
            const RitzMapped mapped =
                ritz_patch_map(&patch, (double)i / SAMPLE_STEPS, (double)j / SAMPLE_STEPS);
            least = due > 0 ? fmin(least, ritz_jacobian(mapped) / (due * flat)) : least;
        }
    }
    return least;
}

static RitzEdge longest_curve(const RitzMesher *mesher, const int vertex[3])
{
    RitzEdge longest = {vertex[0], vertex[0]};
    for (int i = 0; i < 3; i++) {
        const RitzEdge edge = {vertex[i], vertex[(i + 1) % 3]};
        if (on_boundary(mesher, edge) && is_longer(mesher, edge, longest) &&
            mesher->region.sides[mesher->stations[edge.from].side].conic->curved)
            longest = edge;
    }
    return longest;
}

/* Whether the triangle's angles need mending, and if so by halving which edge. */
static gboolean is_misshapen(const RitzMesher *mesher, const int vertex[3], RitzEdge *edge)
{
    gboolean thin = FALSE, flat = FALSE;
    for (int i = 0; i < 3; i++) {
        const double inner =
            ritz_mesher_angle(mesher, vertex[i], vertex[(i + 1) % 3], vertex[(i + 2) % 3]);
        thin |= inner < SMALLEST && !mesher->sharp[vertex[i]];
        flat |= inner > LARGEST;
    }
    if (!thin && !flat)
        return FALSE;
    *edge = edge_to_halve(mesher, vertex);
    return flat || !(mesher->sharp[edge->from] || mesher->sharp[edge->to]);
}

static gboolean halve_if_long(RitzMesher *mesher, RitzEdge edge)
{
    return ritz_mesher_length(mesher, edge) >= SHORTEST * sqrt(mesher->region.area) &&
           ritz_mesher_halve(mesher, edge);
}

/* FALSE if a patch is left folded, or nearly so. If none is, they cover the region just once. */
static gboolean mend(RitzMesher *mesher)
{
    const gboolean curved = mesher->region.curved;
    for (int before = 0; before < mesher->triangle_count;) {
        before = mesher->triangle_count;
        for (int t = 0; t < before; t++) {
            RitzEdge edge;
            if (is_misshapen(mesher, mesher->triangles[t], &edge) && halve_if_long(mesher, edge))
                continue;
            if (curved && kept_area(mesher, t) < WELL_KEPT)
                halve_if_long(mesher, longest_curve(mesher, mesher->triangles[t]));
        }
    }
    for (int t = 0; curved && t < mesher->triangle_count; t++)
        if (!(kept_area(mesher, t) >= BARELY_KEPT))
            return FALSE;
    return TRUE;
}

gboolean ritz_region_triangulate(RitzRegion *region, RitzPool *pool)
{
    for (int attempt = 0; attempt < (region->curved ? ATTEMPTS : 1); attempt++) {
        g_autoptr(RitzMesher) mesher = ritz_mesher_new(region);
        if (!ritz_mesher_cut_curves(mesher, ldexp(MOST_TURN, -attempt)))
            return FALSE;
        if ((region->corner_count == 1 ? ritz_mesher_add_fan : ritz_mesher_cut_ears)(mesher) &&
            mend(mesher)) {
            ritz_mesher_store(mesher, region, pool);
            return TRUE;
        }
    }
    return FALSE;
}

/* The vertices of the triangle that the point lies deepest in. */
static const int *triangle_at(const RitzMesher *mesher, RitzPoint point)
{
    const int *found = mesher->triangles[0];
    double deepest = -INFINITY;
    for (int t = 0; t < mesher->triangle_count; t++) {
        const int *vertex = mesher->triangles[t];
        double depth = INFINITY;
        for (int i = 0; i < 3; i++)
            depth = fmin(depth, ritz_turn(mesher->vertices[vertex[i]],
                                          mesher->vertices[vertex[(i + 1) % 3]], point));
        found = depth > deepest ? vertex : found;
        deepest = fmax(deepest, depth);
    }
    return found;
}

static double area_at(const RitzMesher *mesher, RitzPoint point)
{
    const int *vertex = triangle_at(mesher, point);
    const RitzPoint *at = mesher->vertices;
    return ritz_turn(at[vertex[0]], at[vertex[1]], at[vertex[2]]) / 2;
}

const RitzRegion *ritz_region_refined(const RitzRegion *region, const RitzPoint *points,
                                      gsize count, gsize most_triangles, RitzPool *pool)
{
    g_autoptr(RitzMesher) mesher = ritz_mesher_new(region);
    g_autofree double *areas = g_new(double, count);
    for (gsize i = 0; i < count; i++)
        areas[i] = area_at(mesher, points[i]);
    for (gsize i = 0; i < count; i++)
        while ((gsize)mesher->triangle_count < most_triangles &&
               area_at(mesher, points[i]) > SHRUNK * areas[i])
            if (!ritz_mesher_halve(mesher, edge_to_halve(mesher, triangle_at(mesher, points[i]))))
                break;
    if (!mend(mesher))
        return region;

    RitzRegion *refined = memcpy(ritz_pool_alloc(pool, sizeof *refined), region, sizeof *refined);
    ritz_mesher_store(mesher, refined, pool);
    return refined;
}
