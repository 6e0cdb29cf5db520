/* A Dirichlet problem in the plane: its polygon, the values on the boundary, and its weak form. */
#pragma once

#include "core/problem/problem.h"

enum {
    RITZ_MAX_CORNERS = 200
};

typedef struct {
    double x, y;
} RitzXY;

/* It lives in the problem's pool. */
struct RitzRegion {
    const RitzXY *corners; /* counterclockwise; none is repeated, or lies on a straight edge */
    gsize corner_count;
    RitzXY low, high;         /* the bounding box */
    gboolean rectangle;       /* with its edges along the axes: it fills the box */
    const RitzExpr *boundary; /* g(x, y) of u = g; NULL for 0 */
};

/* Reads a problem that has `corners`, once its parameters, title and `modes` are in. Fills region,
 * stated, goal, statement, order, form, second and exact, and refuses the keys of an interval. */
gboolean ritz_region_read(RitzProblem *problem, const RitzSource *source, GError **error);

/* ritz_problem_derive in the plane. */
RitzStatement ritz_region_derive(const RitzProblem *problem, RitzPool *pool);

/* Whether the point is inside or, to within rounding, on the boundary. */
gboolean ritz_region_contains(const RitzRegion *region, RitzXY point);

/* Reads a point such as `0.3,0.6` or `(1/2, a)` with the problem's parameters. One outside the
 * region is refused. */
gboolean ritz_region_read_point(const RitzProblem *problem, const char *text, RitzXY *point,
                                GError **error);
