/* Functions ψ + Σ cᵢφᵢ of one variable: a basis on a mesh, fitted to the essential conditions.
 * Immutable. */
#pragma once

#include "core/domain/mesh.h"
#include "core/formula/program/program.h"
#include "core/problem/problem.h"
#include "core/space/families/basis.h"
#include "core/space/numbering.h"
#include "core/space/trial/functions.h"

enum {
    RITZ_LINE_SLOTS = 3 /* y, y′ and y″ */
};

/* On element e live the functions e·stride − dropped + j for j < width. Those whose index falls
 * outside 0 … count − 1 went with the essential conditions, and are passed over. Without a
 * numbering, function i is φᵢ. */
struct RitzLineSpace {
    RitzBasis basis;
    gsize n;
    RitzMesh mesh; /* one element for a global basis */
    RitzEssential essential[2];
    guint order;                    /* of the weak form that it serves */
    double lift[4];                 /* ψ = Σ lift[k] (s − a)ᵏ */
    RitzProgram *const *typed_lift; /* or, unless this is NULL, each of its derivatives */

    const RitzNumbering *numbering; /* borrowed; may be NULL */
    gsize first_function;           /* its own first in that */
    gsize unknowns;                 /* of the whole system */

    gsize count, width, stride, dropped;
    guint centring;  /* so many functions before the first are centred on a node outside */
    gsize irregular; /* this many elements at each end have tables of their own */
    guint unit_step; /* elsewhere every unit_step-th function sums to a constant; 0 if none do */

    RitzTrialFunctions functions; /* borrowed: they must outlive the space */
    gpointer data;                /* the family's */
    GDestroyNotify free_data;
};

/* Takes the mesh. It has no numbering yet. `n` is the number of terms of a global basis;
 * `functions` may be NULL. */
RitzLineSpace *ritz_line_new(RitzBasis basis, gsize n, RitzMesh mesh,
                             const RitzEssential essential[2], guint order,
                             const RitzTrialFunctions *functions, GError **error);
void ritz_line_free(RitzLineSpace *space);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RitzLineSpace, ritz_line_free)

/* The index of the element's first function; it may be negative. */
gssize ritz_line_first(const RitzLineSpace *space, gsize element);

/* The coefficient of a function in ψ + Σ cᵢφᵢ, or without `lifted` in Σ cᵢφᵢ. `c` may be NULL. */
double ritz_line_coefficient(const RitzLineSpace *space, gssize function, const double *c,
                             gboolean lifted);

/* Whether the essential conditions leave the element's functions as they are inside the mesh. */
gboolean ritz_line_regular(const RitzLineSpace *space, gsize element);

/* The family's table, with derivatives by x. */
void ritz_line_tabulate(const RitzLineSpace *space, gsize element, guint derivative,
                        const double *t, gsize count, double *table);

/* values[i] = a derivative (0, 1 or 2) of ψ at x[i]. */
void ritz_line_lift(const RitzLineSpace *space, guint derivative, const double *x, gsize count,
                    double *values);

/* The same at s[i] and by s, of a ψ that is not typed. */
void ritz_line_lift_by_s(const RitzLineSpace *space, guint derivative, const double *s, gsize count,
                         double *values);

/* The conditions at the ends of a mesh, with slopes by its s. */
void ritz_essential_in_s(const RitzMesh *mesh, const RitzEssential by_x[2], RitzEssential by_s[2]);

/* About max |ψ|. */
double ritz_line_lift_size(const RitzLineSpace *space);

/* values[i] = a derivative of ψ + Σ cⱼφⱼ at x[i]. Fastest for rising x. */
void ritz_line_evaluate(const RitzLineSpace *space, const double *c, guint derivative,
                        const double *x, gsize count, double *values);

/* The same without ψ. */
void ritz_line_combine(const RitzLineSpace *space, const double *c, guint derivative,
                       const double *x, gsize count, double *values);

/* The function that φ_index is named after; −1 if it belongs to another component. */
gssize ritz_line_function_of(const RitzLineSpace *space, gsize index);

/* values[i] = a derivative of φ_index at x[i]. */
void ritz_line_function(const RitzLineSpace *space, gsize index, guint derivative, const double *x,
                        gsize count, double *values);

/* The first and the last element on which φ_index lives; across joined ends, all of them. */
void ritz_line_support(const RitzLineSpace *space, gsize index, gsize *first, gsize *last);

/* The point that φ_index belongs to: its node, or a B-spline's centre, which may lie outside the
 * interval. NaN for a global basis. */
double ritz_line_anchor(const RitzLineSpace *space, gsize index);

/* φ_index of a global basis as a formula built in `pool`; NULL if it has no short one. */
const RitzExpr *ritz_line_formula(const RitzLineSpace *space, gsize index, RitzPool *pool);
