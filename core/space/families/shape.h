/* Polynomials on an element, from which most families are made. */
#pragma once

#include "core/space/line/line.h"

enum {
    RITZ_SHAPE_TERMS = 10
};

/* Σ c[k] sᵏ with s = t − ½. About the centre the coefficients stay small, and little cancels. */
typedef struct {
    double c[RITZ_SHAPE_TERMS];
} RitzShape;

/* A derivative by t. */
double ritz_shape_at(const RitzShape *shape, guint derivative, double t);

/* to += factor · from */
static inline void ritz_shape_add(RitzShape *to, double factor, const RitzShape *from)
{
    for (guint k = 0; k < RITZ_SHAPE_TERMS; k++)
        to->c[k] += factor * from->c[k];
}

/* shape · factor · (t − root), where t − root = s + (½ − root). The product must still fit. */
static inline RitzShape ritz_shape_times(const RitzShape *shape, double factor, double root)
{
    RitzShape product = {{factor * ((0.5 - root) * shape->c[0])}};
    for (guint k = 1; k < RITZ_SHAPE_TERMS; k++)
        product.c[k] = factor * ((0.5 - root) * shape->c[k] + shape->c[k - 1]);
    return product;
}

/* Fills `rows` rows of a family's table for an element of the given width. */
void ritz_shapes_tabulate(const RitzShape *shapes, gsize rows, double width, guint derivative,
                          const double *t, gsize count, double *table);

/* The 2·order functions that carry y, and for order 2 also y′, at an element's two nodes: hats, or
 * Hermite's cubics. Those that an essential condition drops come outermost. */
void ritz_node_shapes(const RitzLineSpace *space, gsize element, guint order, RitzShape shapes[4]);

/* Whether, of those cubics, the one for the slope at this side comes before the one for y. */
gboolean ritz_slope_comes_first(const RitzLineSpace *space, gsize element, RitzSide side);

/* Fills `rows` rows with the Legendre polynomials from P_order on, integrated `order` times: these
 * vanish at both ends, for order 2 with their slopes. */
void ritz_bubbles_tabulate(guint order, gsize rows, double width, guint derivative, const double *t,
                           gsize count, double *table);

/* The function of one such row, with a formula for t. */
const RitzExpr *ritz_bubble_formula(RitzPool *pool, guint order, gsize row, const RitzExpr *t);
