/* The iterates by which Newton's method reached a solution, for showing. It is a plain value, so
 * an attempt that is given up takes its iterates with it. */
#pragma once

#include "core/base/limits.h"

#include <glib.h>

enum {
    RITZ_TRAIL_LENGTH = 12,
    RITZ_TRAIL_COEFFICIENTS = 3,
};

typedef struct {
    guint number;                                         /* 0 for the start */
    double c[RITZ_TRAIL_COEFFICIENTS];                    /* the first coefficients */
    double residual;                                      /* the largest |Rᵢ − λgᵢ| */
    double functional, multipliers[RITZ_MAX_CONSTRAINTS]; /* NaN where there is none */
} RitzTrailPoint;

typedef struct {
    RitzTrailPoint points[RITZ_TRAIL_LENGTH]; /* of a longer trail, the first and the last ones */
    guint count;
    gboolean from_nearby; /* the start was taken from a solution in another space */
    gboolean continued;   /* by continuation, whose penalty is in the residuals */
} RitzTrail;
