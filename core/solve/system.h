/* The system A c = b behind a solution, for showing. Solving does not keep it.
 * For a nonlinear problem it is Newton's at the solution; for an eigenproblem, A c = λ M c. */
#pragma once

#include "core/assembly/assemble.h"
#include "core/solve/solution.h"

typedef struct {
    RitzBand *matrix;
    RitzBand *mass;   /* of an eigenproblem, else NULL */
    double *load;     /* NULL for an eigenproblem */
    double condition; /* an estimate of ‖A‖₁‖A⁻¹‖₁; infinite if A is singular */
} RitzSystem;

typedef enum {
    RITZ_SYSTEM_AS_ASSEMBLED,
    RITZ_SYSTEM_FOR_PEOPLE, /* with the zeros of a hand calculation in place of rounding */
} RitzSystemUse;

/* Assembles it anew. Immutable and reference-counted. */
RitzSystem *ritz_system_new(const RitzSolution *solution, RitzSystemUse use, GCancellable *cancel,
                            GError **error);
RITZ_DECLARE_REFCOUNTED(RitzSystem, ritz_system)
