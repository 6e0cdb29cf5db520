/* What the Newton drivers share: one iterate, and the bordered system at it,
 *
 *     [ H  G ] [ step ]     [ R − Gλ ]      H = R′ − Σ λᵢgᵢ′,  G = the constraints' gradients gᵢ,
 *     [ Gᵀ 0 ] [  ·   ] = − [ defect ]
 *
 * which is solved by bordering, so that H keeps its band. With u = −H⁻¹(R − Gλ) and W = H⁻¹G, the
 * first row gives step = u + Wν, and the second GᵀW ν = −(defect + Gᵀu).
 *
 * The Schur complement of H is −GᵀW, and for each constraint the whole matrix has one more negative
 * eigenvalue than H has along them. So along the constraints H has its own count, less that of GᵀW.
 */
#pragma once

#include "core/linalg/factor.h"
#include "core/linalg/small.h"
#include "core/solve/newton.h"

typedef struct {
    double *c;
    double functional, multipliers[RITZ_MAX_CONSTRAINTS], defects[RITZ_MAX_CONSTRAINTS];
    double *residual; /* R − Gλ */
    double *normal;   /* G, one column after the other */
    double *across;   /* metric⁻¹ G: the shortest ways back to the constraints */
    RitzSmall gram;   /* Gᵀ metric⁻¹ G */
} RitzIterate;

typedef struct {
    const RitzNewton *newton;
    gsize count;
    GError **error; /* for what ends all attempts; never NULL */
    RitzIterate now, trial;
    double *step, *scratch;

    double penalty; /* continuation adds penalty · metric (c − anchor) to the residual */
    const double *anchor;

    RitzFactor *metric_factor;
    RitzBand *hessian;
    RitzFactor *factor; /* of H + shift · metric */
    double *border;     /* W, by that factor */
    RitzSmall schur;    /* GᵀW */
    gsize negatives;    /* its negative eigenvalues along the constraint */
    double *memory;
} RitzIteration;

/* Begins at a copy of `c`. Clear it whether or not this succeeds. */
gboolean ritz_iteration_begin(RitzIteration *iteration, const RitzNewton *newton, const double *c,
                              GError **error);
void ritz_iteration_clear(RitzIteration *iteration);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RitzIteration, ritz_iteration_clear)

/* Assembles for the iteration. FALSE, with no error, outside the integrand's domain. */
gboolean ritz_iteration_assemble(RitzIteration *iteration, const RitzForm *form, const double *c,
                                 RitzSums sums);

/* Fills in an iterate from its c; λ is the one that leaves the least residual. */
gboolean ritz_iteration_evaluate(RitzIteration *iteration, RitzIterate *at);

/* Evaluates the trial iterate now.c + length · step, first put back on the constraint if asked. */
gboolean ritz_iteration_try(RitzIteration *iteration, double length, gboolean feasible);
void ritz_iteration_accept(RitzIteration *iteration);

/* Puts the present iterate on the trail: as a new point if it has `moved`, else as the last. */
void ritz_iteration_record(const RitzIteration *iteration, gboolean moved);

/* Assembles H at the present iterate. */
gboolean ritz_iteration_linearise(RitzIteration *iteration);

/* The shift at which the metric weighs as much as H. */
double ritz_iteration_unit(const RitzIteration *iteration);

/* Factors H + shift · metric. FALSE if that is singular. */
gboolean ritz_iteration_factor(RitzIteration *iteration, double shift);

/* vector ← the step for a residual `vector` and the `defects`. */
void ritz_iteration_solve(const RitzIteration *iteration, double *vector, const double *defects);

/* `step` ← Newton's step from `at`, with the present factor. */
void ritz_iteration_step(const RitzIteration *iteration, const RitzIterate *at, double *step);

/* The metric's norm of a vector. */
double ritz_iteration_norm(const RitzIteration *iteration, const double *vector);

/* Whether the step is down to rounding. `previous` keeps the last one's size; begin it at ∞. */
gboolean ritz_iteration_converged(const RitzIteration *iteration, double *previous);

/* Takes the last step, and hands over the result. */
gboolean ritz_iteration_finish(RitzIteration *iteration, double *c, RitzOutcome *outcome);
