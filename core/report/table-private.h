/* What a table is made of. */
#pragma once

#include "core/report/roster.h"
#include "core/report/table.h"

/* `count` points `step` apart from `from`, the last of them at `to`. */
typedef struct {
    double from, to, step;
    gsize count;
} Ruler;

/* Sets those cells of a blank row that do not follow from its point, and returns the unknown whose
 * coefficient it has, or −1. The index counts from the first row of the component. */
typedef gssize (*Placer)(const RitzTable *table, guint component, gsize index, double *cells);

struct RitzTable {
    RitzResult *result;
    gsize mode, length;
    RitzField approximate, exact;
    gsize starts[RITZ_MAX_COMPONENTS + 1]; /* the first row of each component */
    double sizes[RITZ_MAX_COMPONENTS];
    gsize skipped; /* rows before the first of a slice */
    Placer place;
    gboolean coefficients, several;
    guint only; /* the component whose rows it has, unless it has several */

    Ruler across, up; /* a grid; on an interval, `up` has one point */
    GArray *points;   /* or, unless this is NULL, these instead */
    RitzRoster *roster;
};

static inline const RitzSymbols *symbols_of(const RitzTable *table)
{
    return &table->result->solution->problem->symbols;
}
