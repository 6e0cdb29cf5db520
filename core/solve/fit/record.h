/* What the search for a trial function's nonlinear coefficients leaves with its solution. */
#pragma once

#include "core/solve/fit/descent.h"

enum {
    RITZ_PROFILE_POINTS = 29
};

/* The energy against one coefficient. The other nonlinear ones keep their best values. */
typedef struct {
    double at[RITZ_PROFILE_POINTS];     /* rising */
    double energy[RITZ_PROFILE_POINTS]; /* NaN where the function is not admissible */
} RitzProfile;

typedef struct {
    RitzProfile profiles[RITZ_MAX_NONLINEAR];
    gboolean sought[RITZ_MAX_NONLINEAR]; /* else it plays no part at this n, and has no profile */

    /* Newton's steps: the coefficients and the energy. */
    RitzDescentPoint path[RITZ_MOST_DESCENT_STEPS + 1];
    gsize steps;
} RitzFit;

/* `wanted` if it was sought, else the first that was; RITZ_MAX_NONLINEAR if none was. */
gsize ritz_fit_choose(const RitzFit *fit, gsize wanted);
