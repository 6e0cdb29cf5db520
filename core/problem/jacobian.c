#include "core/problem/jacobian.h"

#include <gsl/gsl_math.h>

RitzProbe ritz_probe_jacobian(const RitzProblem *problem, const RitzIntegral *integral)
{
    const gsize slots = problem->symbols.slot_count;
    const RitzExpr *entries[RITZ_MAX_SLOTS * RITZ_MAX_SLOTS];
    for (gsize i = 0; i < slots * slots; i++)
        entries[i] = integral->terms.jacobian[i / slots][i % slots];
    return ritz_probe(problem->domain, ritz_integral_site(integral), entries, slots * slots);
}

RitzJacobian ritz_jacobian_at(const RitzProblem *problem, const RitzProbe *probe, gsize sample)
{
    const RitzSymbols *symbols = &problem->symbols;
    double unit[RITZ_MAX_SLOTS];
    for (guint k = 0; k < symbols->slot_count; k++)
        unit[k] = gsl_pow_uint(problem->domain->length, ritz_slot_order(symbols->slots[k]));

    RitzJacobian jacobian;
    jacobian.size = 0;
    for (guint k = 0; k < symbols->slot_count; k++) {
        for (guint l = 0; l < symbols->slot_count; l++) {
            jacobian.entry[k][l] =
                probe->values[k * symbols->slot_count + l][sample] / (unit[k] * unit[l]);
            jacobian.size += fabs(jacobian.entry[k][l]);
        }
    }
    return jacobian;
}
