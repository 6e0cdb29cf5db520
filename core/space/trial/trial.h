/* A whole trial function, as it was typed. For any values of its nonlinear coefficients, the linear
 * ones span a space. */
#pragma once

#include "core/space/trial/functions.h"

enum {
    RITZ_MAX_NONLINEAR = 8 /* coefficients */
};

typedef struct {
    const char *name;       /* as it was typed; interned */
    const RitzExpr *letter; /* RITZ_OP_NAMED, without a value */
    gboolean linear;
    double guess; /* NaN if there is none */
} RitzCoefficient;

typedef struct {
    const RitzExpr *formulas[RITZ_MAX_COMPONENTS]; /* by component */
    RitzCoefficient *coefficients;                 /* in order of appearance */
    gsize count;

    const RitzCoefficient *nonlinear[RITZ_MAX_NONLINEAR];
    gsize nonlinear_count;
} RitzTrial;

/* Finds which coefficients are linear. */
gboolean ritz_trial_classify(RitzTrial *trial, const RitzProblem *problem, RitzPool *pool,
                             GError **error);

/* The functions for these values of the nonlinear coefficients, which stay letters. */
RitzTrialFunctions ritz_trial_take_apart(const RitzTrial *trial, const RitzProblem *problem,
                                         const double *values, RitzPool *pool);

/* ∂formula/∂letter */
const RitzExpr *ritz_partial_by_letter(RitzPool *pool, const RitzExpr *formula,
                                       const RitzExpr *letter);
