#include "core/domain/mapping.h"

#include <math.h>

double ritz_mapping_x(const RitzMapping *map, double s)
{
    if (!ritz_mapping_bends(map))
        return s;
    const gboolean beyond = (map->towards ? map->towards * s : fabs(s)) >= 1;
    return beyond ? copysign(INFINITY, s) : ritz_mapping_at(map, s).x;
}

double ritz_mapping_s(const RitzMapping *map, double x)
{
    if (!ritz_mapping_bends(map))
        return x;
    const double u = (x - map->centre) / map->scale;
    if (isinf(u))
        return copysign(1, u);
    return u / (map->towards ? 1 + fabs(u) : 0.5 + hypot(0.5, u));
}

double ritz_mapping_end(const RitzMapping *map, double s)
{
    return ritz_mapping_bends(map) && s != 0 ? copysign(INFINITY, s) : ritz_mapping_x(map, s);
}

RitzMappingAt ritz_mapping_slopes(const RitzMapping *map, double s)
{
    return ritz_mapping_bends(map) ? ritz_mapping_at(map, s) : (RitzMappingAt){s, 1, 0};
}

const RitzExpr *ritz_mapping_formula(const RitzMapping *map, RitzPool *pool, const RitzExpr *in_s)
{
    if (!ritz_mapping_bends(map) || !in_s)
        return in_s;
    const RitzExpr *u = (map->centre < 0 ? ritz_add : ritz_subtract)(
        pool, ritz_variable(pool, RITZ_VAR_X), ritz_number(pool, fabs(map->centre)));
    const RitzExpr *below;
    if (map->towards) {
        below =
            (map->towards > 0 ? ritz_add : ritz_subtract)(pool, ritz_number(pool, map->scale), u);
    } else {
        const RitzExpr *square = ritz_add(pool, ritz_number(pool, map->scale * map->scale / 4),
                                          ritz_power(pool, u, ritz_number(pool, 2)));
        below = ritz_add(pool, ritz_number(pool, map->scale / 2), ritz_call(pool, "sqrt", square));
    }
    return ritz_substitute(pool, in_s, RITZ_VAR_X, ritz_divide(pool, u, below));
}
