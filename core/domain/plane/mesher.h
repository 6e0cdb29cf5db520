/* A triangulation in the making. Its room is fixed: every step that adds to it asks first, and no
 * step makes a triangle without area, or an edge that is there already. */
#pragma once

#include "core/domain/region.h"

enum {
    RITZ_MESHER_TRIANGLES = 1000, /* no edge is halved once there are so many */
    RITZ_MESHER_ROOM = RITZ_MESHER_TRIANGLES + 4,
    RITZ_NO_VERTEX = -1,
};

/* Angles and shares of lengths that differ by less are equal. */
static const double RITZ_MESHER_TIE = 1e-9;

typedef struct {
    int from, to;
} RitzEdge;

typedef struct {
    RitzRegion region; /* a copy, whose vertices and stations are these */
    RitzPoint vertices[RITZ_MESHER_ROOM];
    RitzStation stations[RITZ_MESHER_ROOM];
    int next[RITZ_MESHER_ROOM]; /* along the boundary, until there are triangles */
    gboolean sharp[RITZ_MESHER_ROOM];
    int triangles[RITZ_MESHER_ROOM][3];
    int vertex_count, triangle_count;
    GHashTable *left_of; /* from a directed edge to 1 + the triangle on its left */
} RitzMesher;

/* It begins with the region's triangles; or, if that has none, with its corners. */
RitzMesher *ritz_mesher_new(const RitzRegion *region);
void ritz_mesher_free(RitzMesher *mesher);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzMesher, ritz_mesher_free)

/* Gives a region the vertices and triangles. */
void ritz_mesher_store(const RitzMesher *mesher, RitzRegion *region, RitzPool *pool);

/* A triangle with its neighbours. */
RitzTriangle ritz_mesher_triangle(const RitzMesher *mesher, int index);

/* The third vertex of the triangle on the left of the edge, or RITZ_NO_VERTEX. */
int ritz_mesher_apex(const RitzMesher *mesher, int from, int to);

double ritz_mesher_angle(const RitzMesher *mesher, int at, int from, int to);
double ritz_mesher_length(const RitzMesher *mesher, RitzEdge edge);

/* The share of its side at which to halve an edge of the boundary. */
double ritz_mesher_middle_share(const RitzMesher *mesher, RitzEdge edge);

/* Each of these returns FALSE, with nothing changed, if it cannot be done. The first adds a vertex
 * to the boundary, after one that is there, before there are triangles. */
gboolean ritz_mesher_add_station(RitzMesher *mesher, int after, double share);
gboolean ritz_mesher_add_triangle(RitzMesher *mesher, int a, int b, int c);
gboolean ritz_mesher_halve(RitzMesher *mesher, RitzEdge edge);

/* Fills a boundary that is one ellipse with a fan from its centre, which keeps its symmetry. */
gboolean ritz_mesher_add_fan(RitzMesher *mesher);

/* Flips the edge if the angles that face it exceed π, and then looks at the edges around it. */
void ritz_mesher_make_delaunay(RitzMesher *mesher, int a, int b);

/* chords.c: adds vertices along the curves, until their chords turn by `most_turn` at most and make
 * a polygon of the region's shape. */
gboolean ritz_mesher_cut_curves(RitzMesher *mesher, double most_turn);

/* ears.c: fills that polygon with triangles. */
gboolean ritz_mesher_cut_ears(RitzMesher *mesher);
