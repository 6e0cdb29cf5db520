/* What the product space needs along one side of its rectangle. */
#pragma once

#include "core/formula/program/program.h"
#include "core/space/plane/plane.h"

/* The functions first … first + count − 1 of a space at one point: values, and derivatives. */
typedef struct {
    double at, weight;
    gsize first, count;
    const double *values[RITZ_LINE_SLOTS]; /* up to the order of its table */
} RitzAxisPoint;

typedef struct {
    gsize count;
    RitzAxisPoint *points;
    double *memory;
} RitzAxisTable;

/* With the derivatives up to `order`, which is at most that of the space. */
RitzAxisTable ritz_axis_table(const RitzLineSpace *space, guint order, const double *at,
                              gsize count);

/* The table at the rising points of a rule, whose pieces also end at the breaks. */
RitzAxisTable ritz_axis_quadrature(const RitzLineSpace *space, const GArray *breaks,
                                   const RitzRule *rule);

void ritz_axis_table_clear(RitzAxisTable *table);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RitzAxisTable, ritz_axis_table_clear)

/* How many Gauss points to an element integrate the product of two functions. */
guint ritz_axis_exact_points(const RitzLineSpace *space);

/* The rising doubles along RITZ_VAR_X or RITZ_VAR_Y at which the problem's formulas jump or bend.
 */
GArray *ritz_axis_breaks(const RitzProblem *problem, RitzVariable axis);

/* A ψ that meets a component's essential conditions exactly, if they agree at the corners; NULL if
 * their values are 0. */
const RitzExpr *ritz_axis_lift(const RitzProblem *problem, guint component, RitzPool *pool);

/* A component's space along an axis, fitted to the two sides that end it. It takes the mesh. */
RitzLineSpace *ritz_axis_space(const RitzProblem *problem, guint component, guint axis,
                               RitzBasis basis, gsize n, RitzMesh mesh,
                               const RitzTrialFunctions *functions, GError **error);

/* The side of the rectangle at one end of an axis. */
const RitzPart *ritz_axis_side(const RitzDomain *domain, guint axis, RitzSide end);
