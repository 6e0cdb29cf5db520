/* The domain cut into boxes, in each of which the problem's formulas have one closed form. */
#pragma once

#include "core/exact/calculus/closed.h"

typedef struct {
    RitzCalculus *calculus;
    GPtrArray *cuts[RITZ_MAX_DIMENSION];    /* rising RitzRatio, with both ends */
    GPtrArray *missing[RITZ_MAX_DIMENSION]; /* found since, where a formula switches */
} RitzPartition;

/* It has no cuts yet, not even the ends. */
RitzPartition ritz_partition_new(RitzCalculus *calculus);
void ritz_partition_clear(RitzPartition *partition);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RitzPartition, ritz_partition_clear)

/* Makes the missing cuts, and returns whether there were any. The cells are then out of date. */
gboolean ritz_partition_refine(RitzPartition *partition);

guint ritz_partition_cells(const RitzPartition *partition, guint axis);

/* The index of the last cell along an axis that begins at or before a place. */
guint ritz_partition_locate(const RitzPartition *partition, guint axis, const RitzRatio *place);

typedef struct {
    RitzPartition *partition;
    guint index[RITZ_MAX_DIMENSION];
    const RitzClosed *slots[RITZ_VAR_COUNT]; /* what the unknown and its derivatives stand for */
    GHashTable *known;                       /* the formulas that have been read */
    guint depth;
} RitzCell;

void ritz_cell_clear(RitzCell *cell);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RitzCell, ritz_cell_clear)

/* The integral over the cell. */
RitzMeasure ritz_cell_measure(const RitzCell *cell);

const RitzRatio *ritz_cell_middle(const RitzCell *cell, guint axis);

/* 1 if the cell lies past the place, and −1 if before it. A place inside the domain is to be a cut.
 */
int ritz_cell_side(RitzCell *cell, guint axis, const RitzRatio *place);

/* read.c: a formula in the cell; a NULL one is 0. One without a closed form stops the ring. */
const RitzClosed *ritz_cell_read(RitzCell *cell, const RitzExpr *expr);

/* read.c: a formula that uses no variable. */
const RitzRatio *ritz_read_exactly(RitzCalculus *calculus, const RitzExpr *expr);

/* apply.c: functions of what has been read. */
const RitzClosed *ritz_cell_power(RitzCell *cell, const RitzClosed *base,
                                  const RitzRatio *exponent);
const RitzClosed *ritz_cell_call(RitzCell *cell, const char *name, const RitzClosed *argument);
int ritz_cell_sign(RitzCell *cell, const RitzClosed *function);
