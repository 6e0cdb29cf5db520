/* The space of global functions in x and y on any region: the user's own, or the polynomials of
 * degree below n times the equations of the fixed sides. */
#pragma once

#include "core/space/refiner.h"

/* Whether a basis in the plane gets this space, and not a product or triangles. */
gboolean ritz_global_takes(const RitzMethod *method, RitzBasis basis);

/* Whether polynomials times the sides' equations can serve the problem on its region. */
gboolean ritz_global_polynomials_suit(const RitzProblem *problem);

/* How many unknowns it has, apart from supports. */
double ritz_global_unknowns(const RitzMethod *method, RitzBasis basis, gsize n);

/* `method` may be NULL, unless the functions are the user's. */
RitzSpace *ritz_global_new(const RitzProblem *problem, const RitzMethod *method, RitzBasis basis,
                           gsize n, GError **error);

/* refine.c: the reference of a plate, in polynomials of rising degree. */
RitzRefiner *ritz_global_refiner_new(const RitzProblem *problem);
