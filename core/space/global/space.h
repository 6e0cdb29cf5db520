/* What the two files of the global space share. */
#pragma once

#include "core/space/global/set.h"

/* A component's j-th function is first_function + j. Without a numbering it is that unknown. */
typedef struct {
    RitzPlaneSpace base;
    RitzPool *pool;
    RitzFunctionSet sets[RITZ_MAX_COMPONENTS];
    const RitzExpr *lifts[RITZ_MAX_COMPONENTS];
    RitzFormulaField lift;
    gboolean has_roots; /* and so may be singular on the boundary, as √(1 − x² − y²) is */
} RitzGlobalSpace;

/* sums.c: these parts of RitzSpaceKind. */
gboolean ritz_global_walk(const RitzSpace *space, const RitzRule *rule, gsize chunk,
                          RitzVisitor visit, gpointer data);
gboolean ritz_global_walk_side(const RitzSpace *space, const RitzRule *rule, const RitzPart *side,
                               RitzVisitor visit, gpointer data);
gboolean ritz_global_walk_point(const RitzSpace *space, RitzPoint point, RitzVisitor visit,
                                gpointer data);
void ritz_global_interpolate(RitzBlock *block, guint component, const double *c,
                             double *const *slots);
void ritz_global_add_residual(RitzBlock *base, guint component, double *const *r, double *residual);
void ritz_global_add_matrix(RitzBlock *base, guint test, guint trial, const RitzCoupling *couplings,
                            gsize count, RitzBand *matrix);
void ritz_global_evaluate(const RitzSpace *space, guint component, const double *c, gboolean lifted,
                          RitzSamples points);
