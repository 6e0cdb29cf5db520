/* The families of basis functions. A new family is a new file and a row in basis.c. */
#pragma once

#include "core/formula/expr.h"
#include "core/problem/problem.h"

typedef struct RitzLineSpace RitzLineSpace;

enum {
    RITZ_ALL_DERIVATIVES = G_MAXINT
};

typedef struct {
    const char *name;  /* as files spell it */
    const char *label; /* for people, before translation */
    gboolean global;   /* one element with a full band; n counts terms */
    guint lowest_degree, usual_degree, highest_degree; /* all 0 where there is no degree */

    /* What it can do. One that says nothing is continuous, and serves any ends on an interval and,
     * as a product, on a rectangle. */
    guint smoothness;   /* how many derivatives are continuous, at its lowest degree */
    gboolean joins;     /* it is global, and meets periodic and antiperiodic ends by itself */
    gboolean typed;     /* its functions are the user's */
    gboolean triangles; /* it lives on the triangles of any region, and has no `tabulate` */

    /* Why it cannot meet the conditions at an end of a beam, or NULL. It may be NULL. */
    const char *(*refuse_beam_end)(const RitzEssential *end);

    const char *usual_label; /* if not NULL, the usual degree goes by this and by the plain name */

    /* Sets whatever `tabulate` needs, and for a piecewise family the space's `width`, `stride`,
     * `irregular` and `unit_step`. It may be NULL. */
    gboolean (*prepare)(RitzLineSpace *space, GError **error);

    /* table[j·count + i] = the given derivative of the element's j-th function at t[i], where t
     * runs from 0 to 1 across the element. It is by the mesh's s; for typed functions, by x. */
    void (*tabulate)(const RitzLineSpace *space, gsize element, guint derivative, const double *t,
                     gsize count, double *table);

    /* The s of ritz_line_anchor, for a function of a piecewise family. */
    double (*anchor)(const RitzLineSpace *space, gsize index);

    /* The element's j-th function as a formula in x, with formulas for the nodes of the mesh. */
    const RitzExpr *(*formula)(const RitzLineSpace *space, const RitzExpr *const *nodes,
                               gsize element, gsize j, RitzPool *pool);
    gboolean short_formulas; /* it is global, and they can be read as they stand */
} RitzFamily;

typedef struct {
    const RitzFamily *family;
    guint degree;
} RitzBasis;

/* Every family a user can name, in the order of the menus; NULL ends the list. */
extern const RitzFamily *const ritz_families[];

extern const RitzFamily ritz_family_linear, ritz_family_bspline, ritz_family_lagrange,
    ritz_family_hermite, ritz_family_polynomial, ritz_family_legendre, ritz_family_sine,
    ritz_family_custom, ritz_family_triangles;

/* Elements and splines of high degree for the reference solution; users do not see them. The
 * splines need a mesh with a list of nodes. */
extern const RitzFamily ritz_family_hierarchic, ritz_family_clamped_bspline;

/* Reads `linear`, `bspline:5` and the like. */
gboolean ritz_basis_read(const char *name, RitzBasis *basis, GError **error);

/* The name that reads back, and the translated one for people, such as "Cubic B-spline". */
char *ritz_basis_name(RitzBasis basis);
char *ritz_basis_label(RitzBasis basis);

gboolean ritz_basis_equal(RitzBasis a, RitzBasis b);
