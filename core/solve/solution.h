/* One problem solved in one space. It is immutable once returned, and reference-counted. */
#pragma once

#include "core/assembly/assemble.h"
#include "core/solve/fit/record.h"
#include "core/solve/trail.h"

typedef enum {
    RITZ_STATIONARY_UNKNOWN, /* the system is not symmetric, or rounding hides the answer */
    RITZ_STATIONARY_MINIMUM,
    RITZ_STATIONARY_MAXIMUM,
    RITZ_STATIONARY_SADDLE,
} RitzStationary;

typedef struct {
    RitzSpace *space;
    RitzIntegration *integration;
    const RitzProblem *problem; /* these and `unknowns` are the space's */
    RitzBasis basis;
    gsize n;

    gsize unknowns;
    double *coefficients; /* `unknowns` of them; for an eigenproblem, that many for each mode */
    gsize mode_count;     /* 0 unless it is an eigenproblem */
    double *eigenvalues;  /* the solvers' λ, rising; people get ritz_solution_eigenvalue */
    double functional;    /* J, or NaN if there is none */
    double multipliers[RITZ_MAX_CONSTRAINTS]; /* NaN past the last constraint */
    RitzStationary stationary;
    guint newton_steps; /* 0 for a linear problem */
    RitzTrail *trail;   /* NULL for a linear problem */
    RitzFit *fit;       /* NULL unless nonlinear coefficients of a trial function were sought */
    GArray *warnings;   /* RitzWarning */
} RitzSolution;

/* An empty one, for a solver to fill. */
RitzSolution *ritz_solution_new(const RitzSpace *space);
RITZ_DECLARE_REFCOUNTED(RitzSolution, ritz_solution)

/* The coefficients of a mode; mode 0 of any other problem is its solution. */
const double *ritz_solution_mode(const RitzSolution *solution, gsize mode);

/* The eigenvalue as the problem names it, such as ω for λ = ω²; NaN if it is not real. */
double ritz_solution_eigenvalue(const RitzSolution *solution, gsize mode);

/* That mode as a field, which borrows from the solution. */
RitzField ritz_solution_field(const RitzSolution *solution, gsize mode);

/* The space with the rule that it was solved with. */
RitzDiscrete ritz_solution_discrete(const RitzSolution *solution, GCancellable *cancel);

/* A minimum, unless the problem asks for a maximum; and the sign s for which that is the least of
 * s·J. */
RitzStationary ritz_sought(const RitzProblem *problem);
double ritz_sought_sign(const RitzProblem *problem);

/* "minimum", "maximum", "saddle", or NULL. */
const char *ritz_stationary_name(RitzStationary stationary);
