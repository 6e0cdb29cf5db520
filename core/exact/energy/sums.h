/* A form's J for given functions, whose constants may be letters. */
#pragma once

#include "core/exact/exact.h"

typedef struct {
    const RitzProblem *problem;
    const RitzExpr *functions[RITZ_MAX_COMPONENTS];
    RitzParameterStyle style;
    RitzPool *pool;
    GArray *gammas; /* as in powers.h */
    GCancellable *cancel;
} RitzSummation;

/* `cells` are the form's terms over the cells as they were stated. It is not reduced, and may hold
 * the letters of `gammas`. NULL if it has no closed form. */
const RitzExpr *ritz_sum_exactly(const RitzSummation *sum, const RitzForm *form,
                                 const RitzTerms *cells);

/* A formula in the style of the summation: with the parameters' values, if that is asked. */
const RitzExpr *ritz_in_style(const RitzSummation *sum, const RitzExpr *formula);
