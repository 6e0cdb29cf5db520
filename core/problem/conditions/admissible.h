/* Whether formulas meet a problem's essential conditions. */
#pragma once

#include "core/problem/problem.h"

/* One essential condition: on a function or its slope, at a point or along a side. */
typedef struct {
    const RitzEssential *essential;
    guint derivative;
    const RitzPart *side; /* NULL at a point */
    const RitzExpr *at;   /* the point as typed */
    double x, opposite;   /* its value; and the other end, if it is an end */
    double y;             /* of a support in the plane */
} RitzDemand;

/* All those of a component, as RitzDemand. Joined ends count once. */
GArray *ritz_problem_demands(const RitzProblem *problem, guint component);

/* A formula in the coordinates, on trial. */
typedef struct {
    const RitzExpr *function;
    gboolean homogeneous; /* it must meet the conditions with zeros */
    double slack;         /* by how much rounding may make its values miss */
    double length;        /* over which it varies */
} RitzCandidate;

/* What the candidate gives at the demand's point less what it should; along a side, about the
 * largest such miss. It is 0 if the demand is met. `domain` is read for a side only. */
double ritz_demand_miss(const RitzDomain *domain, const RitzDemand *demand,
                        const RitzCandidate *candidate);

/* Whether a component's formula is continuous, and for a beam or a plate its slopes too. */
gboolean ritz_problem_is_smooth(const RitzProblem *problem, guint component,
                                const RitzExpr *function);
