/* A problem as it was understood: the sections [problem] and [parameters] of its file.
 * It is immutable and reference-counted, and any thread may read it. */
#pragma once

#include "core/base/limits.h"
#include "core/base/refcount.h"
#include "core/base/warning.h"
#include "core/file/source.h"
#include "core/formula/reader/read.h"
#include "core/problem/form.h"

typedef enum {
    RITZ_STATED_PQF,
    RITZ_STATED_FUNCTIONAL,
    RITZ_STATED_EQUATION,
} RitzStated;

typedef enum {
    RITZ_GOAL_STATIONARY, /* form = 0 */
    RITZ_GOAL_CONSTRAINED, /* form − Σ λᵢ·multiplier_forms[i] = 0, whose J are the constraint_values
                            */
    RITZ_GOAL_MODES, /* form − λ·multiplier_forms[0] = 0 for u ≠ 0; the latter is the mass */
} RitzGoal;

/* The essential conditions of one component in one place: on u, and for a beam or a plate on its
 * slope. Along a side that is the outward one. */
typedef struct {
    gboolean fixed[2];
    double value[2];          /* along a side, about the largest absolute value */
    const RitzExpr *given[2]; /* as typed, where it is fixed; along a side, a formula in x and y */
    int joined; /* at both ends alike: 1 if they are periodic, −1 if antiperiodic; else 0 */
} RitzEssential;

/* Essential conditions at a point inside the domain. */
typedef struct {
    guint component;
    RitzPoint point;
    const RitzExpr *at, *at_y; /* its x as typed, and in the plane its y */
    RitzEssential essential;
} RitzSupport;

typedef struct {
    char *key; /* as the file spells it */
    double value;
    double low, high; /* the slider's range; NaN if the file gives none */
} RitzParameter;

/* A boundary condition, for people to read. */
typedef struct {
    const RitzExpr *equation; /* RITZ_OP_EQUAL; on an interval, in RITZ_OP_POINT values */
    const RitzExpr *side;     /* RITZ_OP_EQUAL; NULL for the whole boundary, or the rest of it */
    gboolean elsewhere;       /* on the rest */
} RitzCondition;

/* A problem in formulas, for people to read. What does not apply is NULL. */
typedef struct {
    const RitzExpr *integrand; /* J[y] = ∫ integrand dx + plus */
    const RitzExpr *plus;      /* in RITZ_OP_POINT values */
    /* Of a Rayleigh quotient, whose numerator is the two above. */
    const RitzExpr *denominator, *denominator_plus;
    const RitzExpr *equations[RITZ_MAX_COMPONENTS]; /* RITZ_OP_EQUAL, one for each unknown */
    guint
        paired[RITZ_MAX_COMPONENTS]; /* the equation that each unknown's test function multiplies */
    const RitzExpr *constraints[RITZ_MAX_CONSTRAINTS]; /* RITZ_OP_EQUAL: ∫ left dx = right */
    RitzCondition conditions[RITZ_MAX_CONDITIONS];
    gsize equation_count, constraint_count, condition_count;
    gboolean asks_maximum; /* it ends in “→ max” */
} RitzStatement;

typedef struct {
    RitzPool *pool; /* owns every formula here */
    char *title, *notes;
    RitzSymbols symbols;
    RitzStated stated;
    RitzGoal goal;
    RitzStatement statement; /* as typed; J has the boundary terms that its ends add */

    RitzParameter *parameters;
    gsize parameter_count;
    RitzScope scope; /* the parameters, named functions and letters, for reading further formulas */

    const RitzDomain *domain;
    RitzEssential *essential[RITZ_MAX_COMPONENTS]; /* for each, by the domain's parts */
    RitzTrace trace;                               /* of the given values along all sides */
    gboolean has_singular_point; /* in the plane, a point term that no finite energy can bear */
    RitzSupport *supports;       /* on an interval, by rising x */
    gsize support_count;

    RitzForm form, multiplier_forms[RITZ_MAX_CONSTRAINTS];
    double constraint_values[RITZ_MAX_CONSTRAINTS];
    gsize multiplier_count; /* the number of constraints; 1 for an eigenproblem */

    /* In an eigenproblem the solvers' λ stands for sign · eᵖ, where e is the user's eigenvalue: for
     * ω², or for −λ in y″ = λy. So the solvers always seek the lowest. */
    struct {
        int sign;
        guint power;
        RitzForm stated; /* form − λ·multiplier_form, with e in its terms */

        /* What the equation was multiplied by to make it symmetric: NULL if nothing. Without a
         * closed form it is a long series, and not to be shown. */
        const RitzExpr *factor;
        gboolean has_closed_factor;
    } eigen;

    /* A coefficient of u that grows too fast at a fixed end to be integrated is cut off in `form`,
     * far above anything that a solution feels. `uncut` then has the terms over the cells as
     * stated. */
    struct {
        const RitzPart *end; /* NULL if there is no wall */
        const RitzTerms *uncut;
        RitzForm top; /* its J is the energy of u where the wall was cut off */
    } wall;
    gsize modes;

    /* The solvers' λ from which on the spectrum is continuous; ∞ on any finite domain. */
    double continuum;
    gboolean infinite_functional; /* the density of J does not die out towards an infinite end */

    /* By component. Either all have one, or all are NULL. */
    const RitzExpr *exact[RITZ_MAX_COMPONENTS], *guess[RITZ_MAX_COMPONENTS];
    const RitzExpr *potential; /* q/w of a Schrödinger problem, where p and w are constant */
    GArray *warnings;          /* RitzWarning; every solution repeats them */
} RitzProblem;

RitzProblem *ritz_problem_new(const RitzSource *source, GError **error);
RITZ_DECLARE_REFCOUNTED(RitzProblem, ritz_problem)

/* Reads a constant such as `pi/4` or `L/2` with the problem's parameters. */
gboolean ritz_problem_read_number(const RitzProblem *problem, const char *text, double *value,
                                  GError **error);

/* How to declare each name that the file uses without defining it, such as `L` or `f(x)`. A name
 * that serves as the eigenvalue is among them. Free it with g_strfreev. */
GStrv ritz_undefined_names(const RitzSource *source);

/* The user's eigenvalue for the solvers' λ; NaN if it is not real. A λ within `rounding` of 0 has
 * the root 0. */
double ritz_problem_eigenvalue(const RitzProblem *problem, double lambda, double rounding);

/* Whether a Ritz value, as the solvers' λ, lies in the continuous spectrum, and so is no level. */
gboolean ritz_in_continuum(const RitzProblem *problem, double lambda);

/* Whether it is nonlinear or constrained, and so needs more than one step of Newton's method. */
gboolean ritz_needs_newton(const RitzProblem *problem);

/* The terms over the cells as they were stated, for people to read. */
const RitzTerms *ritz_problem_stated_terms(const RitzProblem *problem);

/* The weak form; for an eigenproblem, the one that still holds λ. */
const RitzForm *ritz_problem_stated_form(const RitzProblem *problem);

/* Whether formulas in the coordinates, one for each component, are continuous and meet the
 * essential conditions. */
gboolean ritz_problem_admits(const RitzProblem *problem, const RitzExpr *const *functions);

/* Whether one component's formula meets its essential conditions on the boundary. */
gboolean ritz_sides_admit(const RitzProblem *problem, guint component, const RitzExpr *function);

/* Whether any value or slope that is given for a component on the boundary is other than 0. */
gboolean ritz_has_boundary_values(const RitzProblem *problem, guint component);

/* For a problem that is being built: puts other terms over the cells, and keeps the stated ones. */
void ritz_problem_replace_cells(RitzProblem *problem, RitzPool *pool, RitzTerms terms);

/* For a problem that is being built: cuts off its wall, if it has one. */
void ritz_cut_wall(RitzProblem *problem, RitzPool *pool);

/* A fixed end at which p vanishes so fast that no condition can hold the solution; or NULL. */
const RitzPart *ritz_problem_loose_end(const RitzProblem *problem);

/* Fails if a constant, or another rigid motion, can be added to any solution. */
gboolean ritz_problem_check_unique(const RitzProblem *problem, GError **error);

/* What follows from the statement, tidied and built in `pool`: for a functional its Euler-Lagrange
 * equation and natural conditions; for a symmetric equation its functional; and for an eigenproblem
 * with a closed integrating factor, the symmetric equation. */
RitzStatement ritz_problem_derive(const RitzProblem *problem, RitzPool *pool);
