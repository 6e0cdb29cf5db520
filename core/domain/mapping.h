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

/* The map at one s. */
typedef struct {
    double x, first, second; /* the last two are ds/dx and d²s/dx² */
} RitzMappingAt;

/* For a map that bends, and |s| < 1. It has no branches, so that loops over it are vectorised. */
static inline RitzMappingAt ritz_mapping_at(const RitzMapping *map, double s)
{
    const double towards = map->towards, whole = 1 - towards * towards;
    const double left = (1 - (towards + whole) * s) * (1 + whole * s), rise = 1 + whole * s * s;
    const double inverse = 1 / (map->scale * rise), first = left * left * inverse;
    const double turn = (towards + whole * s * (3 + s * s)) * map->scale * inverse * inverse;
    return (RitzMappingAt){map->centre + map->scale * s / left, first, -2 * first * left * turn};
}

/* The same for any map. */
RitzMappingAt ritz_mapping_slopes(const RitzMapping *map, double s);

/* A formula in s, for which its x stands, as one in x. */
const RitzExpr *ritz_mapping_formula(const RitzMapping *map, RitzPool *pool, const RitzExpr *in_s);
