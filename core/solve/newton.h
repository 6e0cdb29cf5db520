/* Newton's method on the band, for a nonlinear form or one with integral constraints. */
#pragma once

#include "core/assembly/assemble.h"
#include "core/solve/trail.h"

typedef struct {
    const RitzDiscrete *discrete;
    const RitzForm *form;
    const RitzForm *constraints; /* their J are to equal the `values` */
    const double *values;
    gsize constraint_count;
    const RitzBand *metric; /* positive definite: it measures steps, and damps them */
    double size;            /* of y apart from the coefficients, for judging steps */
    RitzTrail *trail;       /* each iterate is added to it */
} RitzNewton;

typedef struct {
    double functional, multipliers[RITZ_MAX_CONSTRAINTS];
    gsize negatives, directions; /* of the second variation, along the constraint */
    guint steps;
} RitzOutcome;

/* Each improves `c` in place, and tells whether it arrived. If not, `c` is undefined. `error`
 * must not be NULL, and is set only if there is no point in trying again: cancelled, or out of
 * memory. */

/* Downhill to a minimum of J. With a constraint, `c` must be near to meeting it. */
gboolean ritz_newton_descend(const RitzNewton *newton, double *c, RitzOutcome *outcome,
                             GError **error);

/* To the stationary point near `c`. */
gboolean ritz_newton_iterate(const RitzNewton *newton, double *c, RitzOutcome *outcome,
                             GError **error);

/* The same by continuation: a penalty on the distance from `c` is gradually removed. */
gboolean ritz_newton_continue(const RitzNewton *newton, double *c, RitzOutcome *outcome,
                              GError **error);

/* Moves `c` along `direction`, forwards or backwards as `sign` says, until it meets one
 * of the constraints.
 */
gboolean ritz_newton_reach(const RitzNewton *newton, gsize constraint, double *c,
                           const double *direction, double sign, GError **error);
