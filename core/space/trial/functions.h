/* The user's own functions, as the spaces take them. */
#pragma once

#include "core/problem/problem.h"
#include "core/space/numbering.h"

/* A function may miss a condition by this share of its size. */
#define RITZ_TRIAL_SLACK 1e-9

/* `count` formulas in the coordinates, or one that also holds the index k. */
typedef struct RitzTrialFunctions RitzTrialFunctions;
struct RitzTrialFunctions {
    const RitzExpr *const *formulas;
    gsize count;
    const RitzSymbols *symbols;

    /* If they were typed as one trial function: its term without a coefficient, and the name of
     * each function's coefficient. In an eigenproblem that term is the first function, and has no
     * name. */
    const RitzExpr *lift;
    const char *const *names;

    /* They are the φᵢ of a space in the plane as they stand, and not the factors of a product. */
    gboolean planar;

    /* They are the derivatives of the lift by its coefficients, none of which is linear. */
    gboolean tangent;

    /* A trial function for several unknowns has a part in each. The parts have the same count and
     * names, and a formula is 0 where its coefficient does not occur. The fields above are those of
     * the first. Otherwise this is NULL, and each unknown has all the functions to itself. */
    const RitzTrialFunctions *parts;
};

/* Those of one unknown. */
const RitzTrialFunctions *ritz_functions_of(const RitzTrialFunctions *functions, guint component);

/* The formula of a function, with its index put in. */
const RitzExpr *ritz_trial_function(const RitzTrialFunctions *functions, gsize index,
                                    RitzPool *pool);

/* How many trial functions there are to be had. */
gsize ritz_trial_function_limit(const RitzTrialFunctions *functions);

/* Gives all parts of each of the first n functions one coefficient, and numbers those in order.
 * `first` has each component's first function. It does nothing to functions without parts. */
void ritz_tie_parts(const RitzTrialFunctions *functions, gsize n, const gsize *first,
                    RitzNumbering *numbering);
