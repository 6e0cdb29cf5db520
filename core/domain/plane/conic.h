/* Lines and ellipses, and the pieces of them that are the sides of a region. */
#pragma once

#include "core/domain/plane/geometry.h"

enum {
    RITZ_MAX_MEETINGS = 4
};

/* The line origin + t axes[0], or the ellipse origin + cos t axes[0] + sin t axes[1]. The axes are
 * at right angles, and those of a line have the length 1. The region lies on the left as t grows.
 */
typedef struct {
    gboolean curved;
    RitzPoint origin, axes[2];

    /* In the user's letters. The level is a polynomial of degree 1 or 2, positive on the left. */
    const RitzExpr *equation; /* RITZ_OP_EQUAL */
    const RitzExpr *level;
} RitzConic;

RitzPoint ritz_conic_point(const RitzConic *conic, double t);
RitzPoint ritz_conic_velocity(const RitzConic *conic, double t);

/* The t of a point on it; on an ellipse, between −π and π. */
double ritz_conic_parameter(const RitzConic *conic, RitzPoint point);

/* Positive on the left. Close to the conic it is the distance from it. */
double ritz_conic_depth(const RitzConic *conic, RitzPoint point);

/* The size of the numbers that place it, by which rounding blurs it. */
double ritz_conic_size(const RitzConic *conic);

/* Whether it is an ellipse with the region outside it. */
gboolean ritz_conic_is_hole(const RitzConic *conic);

/* Where two different conics cross or touch. Returns how many points there are. */
gsize ritz_conics_meet(const RitzConic *a, const RitzConic *b, RitzPoint points[RITZ_MAX_MEETINGS]);

/* A side of a region. It runs with the region on its left. */
typedef struct {
    const RitzConic *conic;
    double from, to;      /* the conic's t, rising */
    RitzPoint ends[2];    /* the same point twice for a whole ellipse */
    gsize previous, next; /* the sides that it joins */
} RitzArc;

/* The point at a share of the way, from 0 to 1, and its derivative by that share. */
RitzPoint ritz_arc_point(const RitzArc *arc, double share);
RitzPoint ritz_arc_velocity(const RitzArc *arc, double share);

/* The coordinates of that point as formulas, in which x stands for the share. */
void ritz_arc_formulas(const RitzArc *arc, RitzPool *pool, const RitzExpr *formulas[2]);

/* The outward normal of length 1, as formulas in x and y. */
void ritz_arc_normal(const RitzArc *arc, RitzPool *pool, const RitzExpr *normal[2]);

/* The signed area that a ray from the point sweeps as it follows the arc. */
double ritz_arc_swept_area(const RitzArc *arc, RitzPoint from);

/* Widens a box to take in the arc. */
void ritz_arc_widen(const RitzArc *arc, RitzPoint *low, RitzPoint *high);

/* Appends RitzPoint along it, both ends included, close enough together to be drawn as a curve. */
void ritz_arc_add_points(const RitzArc *arc, GArray *points);
