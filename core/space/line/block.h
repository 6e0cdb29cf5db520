/* The interval's blocks: quadrature points on consecutive elements that share one table of basis
 * functions. Point q of element e stands at q·elements + e, and a local vector has function j of
 * element e at j·elements + e. So the inner loops run over the elements, and are vectorised. */
#pragma once

#include "core/space/line/interval.h"

enum {
    RITZ_CHUNK_ELEMENTS = 8192
};

typedef struct {
    RitzBlock base;
    const RitzSpace *space;
    gsize first, elements;
    gsize points; /* on each element */
    double t[RITZ_BLOCK_POINTS];

    /* Unless `bent`, the table's derivatives are by x. Else they are by s, and these go with it. */
    gboolean bent;
    double s[RITZ_BLOCK_POINTS];
    double slopes[2][RITZ_BLOCK_POINTS]; /* ds/dx and d²s/dx² at each point */

    double *table[RITZ_MAX_COMPONENTS][RITZ_LINE_SLOTS]; /* [j·points + q], for each derivative */
    double *local;                                       /* room for one local vector */
    double memory[];
} RitzLineBlock;

/* For at most `points` points on an element. Release it with g_free; NULL if memory is short. */
RitzLineBlock *ritz_line_block_new(const RitzSpace *space, gsize points);

/* Fills the table from `first`, `points` and `t`. */
void ritz_line_block_tabulate(RitzLineBlock *block);

/* Fills the count, x and the slopes from those and `elements`, and takes the weights from s to x.
 */
void ritz_line_block_place(RitzLineBlock *block);

/* These are the interval's RitzSpaceKind. The walks are in walk.c. */
void ritz_line_interpolate(RitzBlock *base, guint component, const double *c,
                           double *const *wanted);
void ritz_line_add_residual(RitzBlock *base, guint component, double *const *r, double *residual);
void ritz_line_add_matrix(RitzBlock *base, guint test, guint trial, const RitzCoupling *couplings,
                          gsize count, RitzBand *matrix);
gboolean ritz_line_walk(const RitzSpace *space, const RitzRule *rule, gsize chunk,
                        RitzVisitor visit, gpointer data);
gboolean ritz_line_walk_point(const RitzSpace *space, RitzPoint point, RitzVisitor visit,
                              gpointer data);

/* Cuts the rule's panels so that they follow the waves of a global basis. */
void ritz_line_fit_rule(const RitzSpace *whole, RitzRule *rule);
