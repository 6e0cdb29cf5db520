/* The reference: a solution far more accurate than any that a slider reaches, with the limits of J
 * and of the eigenvalues. */
#pragma once

#include "core/space/refiner.h"
#include "core/study/norms.h"

typedef struct {
    RitzSolution *solution; /* NULL if finer and finer solutions did not settle */
    double size, accuracy;  /* its max norm, and how far it may be off in that */
    double *eigenvalue_accuracy;

    gboolean slow;          /* the differences between them hardly shrank, and are not small */
    gboolean noisy_modes;   /* the eigenvalues settled, but the modes only where they have weight */
    gboolean unbound;       /* even the lowest eigenvalue lies in the continuum */
    double best_functional; /* J of the finest solution, settled or not, if it is as sought */
} RitzReference;

/* Solves in the refiner's spaces until two in a row agree, or the next would take too long. An
 * eigenproblem gets a few modes more than it asks for, so that no eigenspace is cut in two. */
RitzReference ritz_reference(const RitzProblem *problem, RitzRefiner *refiner,
                             GCancellable *cancel);
void ritz_reference_clear(RitzReference *reference);

/* A mode, or the solution. With `near`, it is the mode of that eigenvalue, in any mixture and with
 * either sign, that is nearest to it. Not known if there is no such mode. */
RitzField ritz_reference_field(const RitzReference *reference, gsize mode, const RitzField *near);

/* Whether it has the eigenvalue of this mode well enough to show. */
gboolean ritz_reference_trusts(const RitzReference *reference, gsize mode);

/* The true eigenvalue as the problem names it; NaN if it is not trusted, or not real. */
double ritz_reference_eigenvalue(const RitzReference *reference, gsize mode);
