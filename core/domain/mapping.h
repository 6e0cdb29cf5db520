/* The coordinate s in which an infinite interval is finite. With the centre c and the scale L,
 *
 *     x = c + L s/(1 − |s|) on a half-line,   x = c + L s/(1 − s²) on the whole line,
 *
 * so that s = ±1 is x = ±∞. A map of zeros stands for s = x. */
#pragma once

#include "core/formula/expr.h"

typedef struct {
    double centre, scale;
    int towards; /* the sign of a half-line's infinite end; 0 for the whole line */
} RitzMapping;

static inline gboolean ritz_mapping_bends(const RitzMapping *map)
{
    return map->scale > 0;
}

double ritz_mapping_x(const RitzMapping *map, double s);
double ritz_mapping_s(const RitzMapping *map, double x);

/* The end of the interval that an end of its mesh stands for. */
double ritz_mapping_end(const RitzMapping *map, double s);

/* ds/dx and d²s/dx² */
typedef struct {
    double first, second;
} RitzSlopes;

RitzSlopes ritz_mapping_slopes(const RitzMapping *map, double s);

/* A formula in s, for which its x stands, as one in x. */
const RitzExpr *ritz_mapping_formula(const RitzMapping *map, RitzPool *pool, const RitzExpr *in_s);
