/* The functions of one component of a global space. */
#pragma once

#include "core/space/field.h"
#include "core/space/plane/plane.h"

enum {
    RITZ_SET_POINTS = 64 /* at a time, so that a table stays in cache */
};

/* One slot of one function at some points. */
typedef double RitzSetRow[RITZ_SET_POINTS];

typedef struct RitzRecurrence RitzRecurrence;

/* Either each function has a formula, or the first has one and the others follow from it. */
typedef struct {
    gsize count;
    guint slots;
    const RitzExpr *const *formulas;
    RitzProgram *programs[RITZ_COMPONENT_SLOTS]; /* each slot of the formulas */
    RitzRecurrence *recurrence;                  /* or NULL */
} RitzFunctionSet;

/* set.c. The formulas must outlive the set. */
RitzFunctionSet ritz_set_of_formulas(const RitzExpr *const *formulas, gsize count, guint order);
void ritz_set_clear(RitzFunctionSet *set);

/* set.c: table[k·count + j][i] = slot k of the j-th function at the i-th point, for the first
 * `slots` slots. */
void ritz_set_tabulate(const RitzFunctionSet *set, guint slots, const double *x, const double *y,
                       gsize points, RitzSetRow *table);

/* polynomials.c: the number of polynomials of degree below n. */
gsize ritz_polynomial_count(gsize n);

/* polynomials.c: ω, the product of the equations of the sides where a component is fixed, each
 * squared where its slope is too; and its degree. */
const RitzExpr *ritz_side_product(const RitzProblem *problem, guint component, RitzPool *pool,
                                  guint *degree);

/* polynomials.c: ω xⁱyʲ for i + j < n, by rising degree and then by rising j. */
const RitzExpr *const *ritz_weighted_powers(const RitzExpr *weight, const RitzExpr *x,
                                            const RitzExpr *y, gsize n, RitzPool *pool);

/* orthogonal.c: makes a set of the one function ω go on to span the same as those. It
 * integrates with so many points each way on a patch. */
gboolean ritz_set_continue(RitzFunctionSet *set, const RitzRegion *region, gsize n, guint across,
                           GError **error);

/* orthogonal.c: fills in the rest of a table that has the first function's slots. */
void ritz_recurrence_run(const RitzRecurrence *recurrence, guint slots, const double *x,
                         const double *y, gsize points, RitzSetRow *table);
void ritz_recurrence_free(RitzRecurrence *recurrence);

/* set.c: a rule over the whole region, as x, y and the weights; `count` of each. Free it. If it is
 * `graded`, its points crowd towards the edges of each patch. */
double *ritz_region_rule(const RitzRegion *region, const RitzRule *rule, gboolean graded,
                         gsize *count, GError **error);

/* lift.c: a smooth ψ that meets a component's conditions on the sides. NULL if none is found. */
const RitzExpr *ritz_find_lift(const RitzProblem *problem, guint component, RitzPool *pool);
