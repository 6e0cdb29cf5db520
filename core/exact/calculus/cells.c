#include "core/exact/calculus/cells.h"

enum {
    MOST_CUTS = 64 /* along one axis */
};

RitzPartition ritz_partition_new(RitzCalculus *calculus)
{
    return (RitzPartition){
        calculus, {g_ptr_array_new(), g_ptr_array_new()}, {g_ptr_array_new(), g_ptr_array_new()}};
}

void ritz_partition_clear(RitzPartition *partition)
{
    for (guint axis = 0; axis < RITZ_MAX_DIMENSION; axis++) {
        g_clear_pointer(&partition->cuts[axis], g_ptr_array_unref);
        g_clear_pointer(&partition->missing[axis], g_ptr_array_unref);
    }
}

static int compare(const RitzPartition *partition, const RitzRatio *a, const RitzRatio *b)
{
    RitzRing *ring = partition->calculus->ring;
    return ritz_ratio_sign(ring, ritz_ratio_subtract(ring, a, b));
}

static gssize index_of(const RitzPartition *partition, const GPtrArray *places,
                       const RitzRatio *place)
{
    for (guint i = 0; i < places->len; i++)
        if (ritz_ratio_equal(partition->calculus->ring, places->pdata[i], place))
            return i;
    return -1;
}

guint ritz_partition_cells(const RitzPartition *partition, guint axis)
{
    return partition->cuts[axis]->len - 1;
}

guint ritz_partition_locate(const RitzPartition *partition, guint axis, const RitzRatio *place)
{
    const GPtrArray *cuts = partition->cuts[axis];
    guint index = 0;
    while (index + 2 < cuts->len && compare(partition, cuts->pdata[index + 1], place) <= 0)
        index++;
    return index;
}

/* Cuts that coincide only at the present values, as a and L/2 may, leave an empty cell. */
gboolean ritz_partition_refine(RitzPartition *partition)
{
    gboolean refined = FALSE;
    for (guint axis = 0; axis < RITZ_MAX_DIMENSION; axis++) {
        GPtrArray *missing = partition->missing[axis];
        for (guint i = 0; i < missing->len; i++)
            g_ptr_array_insert(partition->cuts[axis],
                               (int)ritz_partition_locate(partition, axis, missing->pdata[i]) + 1,
                               missing->pdata[i]);
        refined |= missing->len > 0;
        g_ptr_array_set_size(missing, 0);
    }
    return refined;
}

void ritz_cell_clear(RitzCell *cell)
{
    g_clear_pointer(&cell->known, g_hash_table_unref);
}

RitzMeasure ritz_cell_measure(const RitzCell *cell)
{
    RitzMeasure measure = {.calculus = cell->partition->calculus};
    for (guint axis = 0; axis < RITZ_MAX_DIMENSION; axis++) {
        measure.from[axis] = cell->partition->cuts[axis]->pdata[cell->index[axis]];
        measure.to[axis] = cell->partition->cuts[axis]->pdata[cell->index[axis] + 1];
    }
    return measure;
}

const RitzRatio *ritz_cell_middle(const RitzCell *cell, guint axis)
{
    RitzRing *ring = cell->partition->calculus->ring;
    const RitzMeasure box = ritz_cell_measure(cell);
    return ritz_ratio_times(ring, ritz_ratio_add(ring, box.from[axis], box.to[axis]), 1, 2);
}

int ritz_cell_side(RitzCell *cell, guint axis, const RitzRatio *place)
{
    const RitzPartition *partition = cell->partition;
    const GPtrArray *cuts = partition->cuts[axis];
    GPtrArray *missing = partition->missing[axis];
    const gssize index = index_of(partition, cuts, place);
    if (index >= 0)
        return index <= cell->index[axis] ? 1 : -1;
    if (cuts->len + missing->len > MOST_CUTS)
        ritz_ring_stop(partition->calculus->ring, RITZ_EXACT_TOO_LARGE);
    else if (compare(partition, place, cuts->pdata[0]) > 0 &&
             compare(partition, place, cuts->pdata[cuts->len - 1]) < 0 &&
             index_of(partition, missing, place) < 0)
        g_ptr_array_add(missing, (gpointer)place);
    return compare(partition, ritz_cell_middle(cell, axis), place) >= 0 ? 1 : -1;
}
