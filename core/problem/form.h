/* The weak form, which every statement becomes:
 *
 *     R(u; v) = Σ over its integrals ∫ Σₖ residual[k] · vₖ = 0   for every v,
 *
 * where vₖ is the k-th of the symbols' slots, taken of v. */
#pragma once

#include "core/domain/domain.h"

enum {
    RITZ_MAX_TERMS = 1 + RITZ_MAX_SLOTS + RITZ_MAX_SLOTS * RITZ_MAX_SLOTS
};

/* Formulas in the coordinates and the slots of u. A NULL residual or Jacobian entry is 0. */
typedef struct {
    const RitzExpr *density; /* what is summed to J; NULL if there is no J */
    const RitzExpr *residual[RITZ_MAX_SLOTS];
    const RitzExpr *jacobian[RITZ_MAX_SLOTS][RITZ_MAX_SLOTS]; /* ∂residual[k]/∂uₗ */
} RitzTerms;

typedef struct {
    RitzTerms terms;
    enum {
        RITZ_OVER_CELLS,
        RITZ_OVER_SIDE,  /* with its natural condition */
        RITZ_OVER_POINT, /* a load or a spring; or an end, with its natural condition */
    } over;
    const RitzPart *side;
    RitzPoint point;
    const RitzExpr *at, *at_y; /* its x as typed, and in the plane its y */
} RitzIntegral;

typedef struct {
    const RitzIntegral *integrals; /* the first is over the cells */
    gsize count;
    double scale;       /* ∂J/∂c = scale · R: 2 for p, q, f, else 1 */
    gboolean linear;    /* the Jacobian does not depend on u */
    gboolean symmetric; /* and so is its matrix */
} RitzForm;

/* The terms over the cells; all NULL for a form without integrals. */
const RitzTerms *ritz_form_cells(const RitzForm *form);

/* Where to probe an integral's terms. */
RitzSite ritz_integral_site(const RitzIntegral *integral);

/* One of the terms of an integral at a point, with that point's coordinates put in as typed. */
const RitzExpr *ritz_integral_placed(RitzPool *pool, const RitzIntegral *integral,
                                     const RitzExpr *term);

/* A symmetric form of these terms over the cells alone. It lives in `pool`. */
RitzForm ritz_form_of_cells(RitzPool *pool, RitzTerms terms, double scale);

/* The terms that make ∫ density stationary: residual[k] = ∂density/∂uₖ / scale. */
RitzTerms ritz_terms_from_density(RitzPool *pool, const RitzSymbols *symbols,
                                  const RitzExpr *density, double scale);

/* The terms of a given residual, without a density. */
RitzTerms ritz_terms_from_residual(RitzPool *pool, const RitzSymbols *symbols,
                                   const RitzExpr *const residual[RITZ_MAX_SLOTS]);

/* Whether a formula, or every residual, is linear in the unknown and its derivatives. */
gboolean ritz_is_linear(RitzPool *pool, const RitzExpr *expr);
gboolean ritz_terms_linear(RitzPool *pool, const RitzTerms *terms);

/* The density whose derivatives are the residual of symmetric terms: ½a(u, u) − l(u) if they are
 * linear. NULL if there is no closed form. */
const RitzExpr *ritz_terms_potential(RitzPool *pool, const RitzSymbols *symbols,
                                     const RitzTerms *terms);

/* Gives linear terms whose coefficients were replaced the density that goes with them, if they had
 * the density `before`. */
void ritz_terms_restore_density(RitzPool *pool, const RitzSymbols *symbols, RitzTerms *terms,
                                const RitzExpr *before, double scale);

/* What multiplies a slot of v, and no higher one, once the terms are integrated back by parts along
 * an axis. For v itself that is the flux, or a beam's shear force; for v′, the moment. */
const RitzExpr *ritz_terms_flux(RitzPool *pool, const RitzSymbols *symbols, const RitzTerms *terms,
                                RitzVariable slot, guint axis);

/* What multiplies a component of v on a side (k = 0), or its outward slope (k = 1). For a membrane
 * the first is the outward flux. For a plate they are Kirchhoff's shear force and the bending
 * moment. */
const RitzExpr *ritz_terms_side_force(RitzPool *pool, const RitzSymbols *symbols,
                                      const RitzTerms *terms, const RitzPart *side, guint component,
                                      guint k);

/* The derivative along a side, with the region on the left. */
const RitzExpr *ritz_along_side(RitzPool *pool, const RitzPart *side, const RitzExpr *expr);

/* `expr` with the slots from `first` on set to 0. */
const RitzExpr *ritz_clear_slots(RitzPool *pool, RitzVariable first, const RitzExpr *expr);

/* `expr`, which may be NULL, with a function of the coordinates put in for each component. */
const RitzExpr *ritz_along(RitzPool *pool, const RitzExpr *expr, const RitzExpr *const *functions);

/* The size of the integrand of R(y; v), for such functions. */
const RitzExpr *ritz_terms_gauge(RitzPool *pool, const RitzSymbols *symbols, const RitzTerms *terms,
                                 const RitzExpr *const *y, const RitzExpr *const *v);

/* A slot of such a function. */
const RitzExpr *ritz_slot_of(RitzPool *pool, RitzVariable slot, const RitzExpr *function);

/* Lists the formulas that are there, and returns how many. */
gsize ritz_terms_list(const RitzTerms *terms, const RitzExpr *list[RITZ_MAX_TERMS]);
