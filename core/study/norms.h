/* The size of an error e = approximate − true. For an eigenproblem it is the first mode's. */
#pragma once

#include <glib.h>

typedef enum {
    RITZ_NORM_MAX,
    RITZ_NORM_L2,
    RITZ_NORM_H1,     /* ‖e′‖ */
    RITZ_NORM_ENERGY, /* NaN where the form is not definite */
    RITZ_NORM_COUNT,
} RitzNorm;

/* NaN for what is not known. */
typedef struct {
    double of[RITZ_NORM_COUNT];
} RitzNorms;

RitzNorms ritz_norms_unknown(void);

/* "max", "l2", "h1" or "energy". */
const char *ritz_norm_name(RitzNorm norm);
