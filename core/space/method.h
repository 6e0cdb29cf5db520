/* How a problem is to be solved: the section [method] of its file. Immutable, reference-counted. */
#pragma once

#include "core/quadrature/rule.h"
#include "core/space/line/line.h"
#include "core/space/trial/trial.h"

typedef struct RitzMethod RitzMethod;
struct RitzMethod {
    RitzProblem *problem;
    RitzPool *pool;
    RitzBasis *bases; /* as the file lists them, or those that suit the problem */
    gsize basis_count;
    gsize n;
    double *nodes; /* with both ends, or NULL for an even mesh; another n keeps their grading */
    const RitzExpr **typed_nodes; /* the same as formulas */
    gsize node_count;
    RitzTrialFunctions functions;
    const RitzTrial *trial; /* that they were taken from, or NULL */
    RitzQuadrature quadrature;
    GArray *warnings; /* RitzWarning; every solution repeats them */

    /* A nonlinear problem's pilot solution, which the first solve that needs it leaves here. It
     * follows from the problem alone, so no answer depends on when that was. */
    gpointer pilot;
    GDestroyNotify free_pilot;

    /* Of the trial function's nonlinear coefficients: where they start; or, in a method that was
     * made from a `whole` one, where they are. Such a one lists no bases. */
    double values[RITZ_MAX_NONLINEAR];
    RitzMethod *whole;
};

RitzMethod *ritz_method_new(const RitzProblem *problem, const RitzSource *source, GError **error);
RITZ_DECLARE_REFCOUNTED(RitzMethod, ritz_method)

/* Whether it has a trial function that is not linear in its coefficients. */
gboolean ritz_method_is_nonlinear(const RitzMethod *method);

/* The same method with the nonlinear coefficients at these values. */
RitzMethod *ritz_method_at(const RitzMethod *method, const double *values);

/* Whether the basis can serve the problem at all; if not, the error says why and which can. */
gboolean ritz_basis_suits(RitzBasis basis, const RitzProblem *problem, GError **error);
