/* A weak form while it is being put together. λ is still a variable in it. */
#pragma once

#include "core/printed/outline.h"
#include "core/problem/problem.h"

/* A condition that says for itself where it holds. */
typedef struct {
    RitzClause clause;
    const RitzExpr *at;       /* its point; NULL if it has none */
    const RitzExpr *other;    /* the second point of one that joins two */
    const RitzExpr *point;    /* in the plane, instead of those: its RITZ_OP_POINT value */
    const RitzExpr *side;     /* RITZ_OP_EQUAL; NULL for the whole boundary, or the rest of it */
    gboolean elsewhere;       /* on the rest */
    const RitzExpr *equation; /* NULL for a word */
    int zeros, joins;         /* as from ritz_condition_word and ritz_joining_word */
    RitzUses about;           /* the y of “y(1) is free”; 0 for a word about all unknowns */
    gboolean is_bounded;
} RitzPlaced;

typedef struct {
    RitzProblem *problem;
    const RitzOutline *outline;
    RitzEntries entries;
    RitzPool *pool;
    RitzSymbols *symbols;
    const RitzDomainKind *kind;
    const RitzDomain *domain; /* NULL while the formulas are read, since they may give it */
    const char *key;          /* the entry that states the problem */
    double scale;             /* as in RitzForm */
    /* The weak form's flux is the one that the equation was written with. */
    gboolean has_written_flux;
    gboolean has_poisson_ratio[RITZ_MAX_COMPONENTS]; /* of a plate's equation, from a condition */
    GArray *placed;                                  /* RitzPlaced */
    GArray *integrals;                               /* RitzIntegral; the first is over the cells */
} RitzDraft;

static inline RitzTerms *ritz_draft_cells(const RitzDraft *draft)
{
    return &g_array_index(draft->integrals, RitzIntegral, 0).terms;
}

/* The coordinates, and the unknown with every derivative that can be typed. */
static inline RitzUses ritz_draft_variables(const RitzDraft *draft)
{
    return ritz_symbols_coordinates(draft->symbols) |
           ritz_symbols_derivatives(draft->symbols, 2 * draft->kind->highest_order);
}

/* problem.c: of a file with a mistake, the letters, the scope and the domain; else NULL. */
RitzProblem *ritz_problem_new_partial(const RitzSource *source, const RitzOutline *outline);

/* Each ritz_draft_read_… fills in a part of the problem's statement, before there is a domain. The
 * function without `read` then adds that part to the weak form. */

/* functional.c: `functional`, or `p`, `q` and `f`; and the constraints. */
gboolean ritz_draft_read_functional(RitzDraft *draft, GError **error);
gboolean ritz_draft_read_coefficients(RitzDraft *draft, GError **error);
gboolean ritz_draft_functional(RitzDraft *draft, GError **error);
gboolean ritz_draft_read_constraints(RitzDraft *draft, GError **error);
void ritz_draft_constraints(RitzDraft *draft);

/* equation.c: `equation`, which is integrated by parts. */
gboolean ritz_draft_read_equation(RitzDraft *draft, GError **error);
gboolean ritz_draft_equation(RitzDraft *draft, GError **error);

/* functional.c: raises the order of a component's slots in the weak form. */
gboolean ritz_draft_raise_order(RitzDraft *draft, const char *key, guint component, guint order,
                                GError **error);

/* system.c: for each component the index of the equation that its v multiplies, given the
 * equations with their derivatives carried out. FALSE if they cannot be paired so. */
gboolean ritz_pair_equations(const RitzDraft *draft, const RitzExpr *const *expanded,
                             guint *paired);

/* system.c: multiplies each component's residuals by the positive number that makes the whole
 * symmetric. FALSE, with nothing changed, if there are no such numbers. */
gboolean ritz_scale_to_symmetry(const RitzDraft *draft, const RitzExpr *residual[RITZ_MAX_SLOTS]);

/* places.c: the intervals and conditions of the outline. They are read last. */
gboolean ritz_draft_read_places(RitzDraft *draft, GError **error);

/* places.c: notes that a clause gives the interval, which all that do must agree on. */
gboolean ritz_draft_limit(RitzDraft *draft, const RitzExpr *const limits[2], RitzClause clause,
                          GError **error);

/* places.c: refuses a condition outside the domain. */
gboolean ritz_draft_check_places(const RitzDraft *draft, GError **error);

/* points.c: adds a sum of terms that each belong to one point. */
gboolean ritz_draft_add_plus(RitzDraft *draft, const RitzExpr *plus, GError **error);

/* points.c: reads `plus`, and adds it. */
gboolean ritz_draft_plus(RitzDraft *draft, GError **error);

enum {
    RITZ_IN_DENSITY = -1
};

/* points.c: moves each δ(x − a) out of the residual of a slot of v, or out of a density, and into a
 * term at its point. Returns what is left. */
const RitzExpr *ritz_draft_take_deltas(RitzDraft *draft, const RitzExpr *expr, int slot,
                                       GError **error);

/* points.c: the sum of the k-th residuals of the integrals at x. */
const RitzExpr *ritz_point_residual(RitzPool *pool, const RitzIntegral *integrals, gsize count,
                                    double x, guint k);

/* conditions/: reads all conditions, each as essential or as natural. */
gboolean ritz_draft_conditions(RitzDraft *draft, GError **error);

/* conditions/: whether they are going to fix a component at an end. */
gboolean ritz_draft_fixes(const RitzDraft *draft, const RitzPart *end, guint component);

/* integrating-factor.c: a p > 0 with p′/p = drift, or NULL if the drift is too rough. */
const RitzExpr *ritz_integrating_factor(const RitzDraft *draft, const RitzExpr *drift,
                                        gboolean *is_closed);

/* integrating-factor.c: the k of a drift that goes as k/(x − a) at the end a; else 0. */
double ritz_pole_at(const RitzPart *end, const RitzExpr *drift);

/* integrating-factor.c: the distance from an end to the power k. */
const RitzExpr *ritz_distance_power(RitzPool *pool, const RitzPart *end, double k);

/* finish.c: the density of J for symmetric terms at a point, which is 0 where u is. */
const RitzExpr *ritz_point_density(const RitzDraft *draft, const RitzTerms *terms);

/* infinite/: fits an infinite interval to the problem's forms, and finds the continuum. */
gboolean ritz_draft_fit_infinite(const RitzDraft *draft, GError **error);

/* finish.c: turns the draft into the problem's forms. */
gboolean ritz_draft_finish(RitzDraft *draft, GError **error);

/* properties.c: whether the Jacobian of an integral is symmetric. */
gboolean ritz_integral_symmetric(const RitzProblem *problem, const RitzIntegral *integral);

/* properties.c: refuses a form that values on the boundary do not settle. */
gboolean ritz_check_elliptic(const RitzProblem *problem, GError **error);

/* properties.c: refuses what is no eigenproblem with a lowest eigenvalue. */
gboolean ritz_check_eigenproblem(const RitzProblem *problem, GError **error);

/* properties.c: whether it is linear, and solved by u = 0. */
gboolean ritz_is_homogeneous(const RitzProblem *problem);
