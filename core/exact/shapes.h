/* A space as formulas in the problem's letters: its nodes, its lifts, and the functions that live
 * on each element. On an interval y runs from 0 to 1. */
#pragma once

#include "core/space/space.h"

typedef struct {
    const RitzExpr *parts[RITZ_MAX_COMPONENTS]; /* NULL for 0 */
    gssize function; /* its unknown, or its place in the numbering if `untied`; −1 if it is fixed */
} RitzShape;

typedef struct {
    gsize elements[RITZ_MAX_DIMENSION];
    const RitzExpr *const *nodes[RITZ_MAX_DIMENSION];
    const RitzExpr *lifts[RITZ_MAX_COMPONENTS];
    gsize width; /* the functions of one element */
    RitzShape *all;
    gboolean untied;
} RitzShapes;

/* Whether a space can be written so. */
gboolean ritz_has_shapes(const RitzSpace *space);

/* Those of such a space, built in `pool`. */
RitzShapes ritz_shapes_of(const RitzSpace *space, RitzPool *pool);

const RitzShape *ritz_shapes_on(const RitzShapes *shapes, const gsize element[RITZ_MAX_DIMENSION]);
