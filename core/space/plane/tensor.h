/* What the two files of the product space share. */
#pragma once

#include "core/space/field.h"
#include "core/space/plane/axis.h"

/* A component's function m·nₓ + i is Xᵢ(x) Yₘ(y). Without a numbering it is that unknown. */
typedef struct {
    RitzPlaneSpace base;
    RitzLineSpace *along[RITZ_MAX_COMPONENTS][2];
    GArray *breaks[2];
    RitzFormulaField lift; /* without slots for ψ = 0 */
    RitzPool *pool;        /* of the trial functions along y */
} RitzTensor;

/* tensor-sums.c: these parts of RitzSpaceKind. */
gboolean ritz_tensor_walk(const RitzSpace *space, const RitzRule *rule, gsize chunk,
                          RitzVisitor visit, gpointer data);
gboolean ritz_tensor_walk_side(const RitzSpace *space, const RitzRule *rule, const RitzPart *side,
                               RitzVisitor visit, gpointer data);
gboolean ritz_tensor_walk_point(const RitzSpace *space, RitzPoint point, RitzVisitor visit,
                                gpointer data);
void ritz_tensor_interpolate(RitzBlock *base, guint component, const double *c,
                             double *const *slots);
void ritz_tensor_add_residual(RitzBlock *base, guint component, double *const *r, double *residual);
void ritz_tensor_add_matrix(RitzBlock *base, guint test, guint trial, const RitzCoupling *couplings,
                            gsize count, RitzBand *band);
void ritz_tensor_evaluate(const RitzSpace *base, guint component, const double *c, gboolean lifted,
                          RitzSamples points);
