/* The system A c = b behind a solution, for showing. Solving does not keep it.
 * For a nonlinear problem it is Newton's at the solution; for an eigenproblem, A c = λ M c. */
#pragma once

#include "core/solve/discrete.h"
#include "core/solve/solution.h"

typedef struct {
    RitzBand *matrix;
    RitzBand *mass;   /* of an eigenproblem, else NULL */
    double *load;     /* NULL for an eigenproblem */
    double condition; /* an estimate of ‖A‖₁‖A⁻¹‖₁; infinite if A is singular */
} RitzSystem;

/* Immutable and reference-counted. `form` and `second` are those that were solved. */
RitzSystem *ritz_system_new(const RitzDiscrete *discrete, const RitzForm *form,
                            const RitzForm *second, const RitzSolution *solution, GError **error);
RitzSystem *ritz_system_ref(const RitzSystem *system);
void ritz_system_unref(RitzSystem *system);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzSystem, ritz_system_unref)
