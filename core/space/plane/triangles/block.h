/* A block of the triangles, which walk.c fills and sums.c sums over. */
#pragma once

#include "core/space/plane/triangles/triangles.h"

enum {
    RITZ_LINEAR_WIDTH = 3
};

/* A point of the standard triangle. */
typedef struct {
    double s, t, weight;
} RitzRulePoint;

/* The same points in each of some cells. */
typedef struct {
    RitzBlock base;
    const RitzTriangles *space;
    gsize cell_count, point_count;
    guint measure; /* the edge whose length the weights measure; 3 for the area */
    guint32 cells[RITZ_BLOCK_POINTS];
    RitzRulePoint rule_points[RITZ_BLOCK_POINTS];
    RitzGradients gradients[RITZ_BLOCK_POINTS]; /* by point; by cell if the elements are linear */
    double shapes[RITZ_BLOCK_POINTS * RITZ_SHAPES];
} RitzCellBlock;

/* Linear elements are never curved, and their slopes are constant in a cell. That spares most of
 * the work at a point, and they are the ones that come by the million. */
static inline gboolean ritz_block_is_linear(const RitzCellBlock *block)
{
    return block->space->lattice->width == RITZ_LINEAR_WIDTH;
}
