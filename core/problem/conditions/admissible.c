#include "core/problem/conditions/admissible.h"

#include "core/domain/interval.h"
#include "core/domain/probe.h"
#include "core/formula/program/program.h"

#include <math.h>

/* An exact solution may miss a condition by this share of its size. */
static const double MET = 1e-12;

/* Where a function is 0·∞ at an end, it is taken this share of the length inside. */
static const double JUST_INSIDE = 1e-14;

static void add_demands(GArray *demands, RitzDemand demand, guint order)
{
    const gboolean joined = demand.essential->joined && demand.x > demand.opposite;
    for (; demand.derivative < order; demand.derivative++)
        if (joined || demand.essential->fixed[demand.derivative])
            g_array_append_val(demands, demand);
}

GArray *ritz_problem_demands(const RitzProblem *problem, guint component)
{
    GArray *demands = g_array_new(FALSE, FALSE, sizeof(RitzDemand));
    const RitzDomain *domain = problem->domain;
    const guint order = problem->symbols.orders[component];
    for (gsize i = 0; i < domain->part_count; i++) {
        const RitzPart *part = &domain->parts[i];
        const double opposite = i == RITZ_LEFT ? domain->high.x : domain->low.x;
        add_demands(demands,
                    (RitzDemand){&problem->essential[component][i], 0, part->at ? NULL : part,
                                 part->at, part->x, opposite, 0},
                    order);
    }
    for (gsize i = 0; i < problem->support_count; i++) {
        const RitzSupport *support = &problem->supports[i];
        if (support->component == component)
            add_demands(demands,
                        (RitzDemand){&support->essential, 0, NULL, support->at, support->point.x,
                                     NAN, support->point.y},
                        order);
    }
    return demands;
}

static double value_at(const RitzExpr *function, double x, double opposite, double length)
{
    const double value = ritz_value_or_limit(function, x);
    const double inside = x + copysign(JUST_INSIDE * fmax(length, fabs(x)), opposite - x);
    return isnan(value) ? ritz_evaluate(function, (const double[RITZ_VAR_COUNT]){inside}) : value;
}

static double miss_at_point(RitzPool *pool, const RitzDemand *demand,
                            const RitzCandidate *candidate)
{
    const RitzEssential *essential = demand->essential;
    const RitzExpr *slot =
        ritz_slot_of(pool, ritz_slot(demand->derivative, 0), candidate->function);
    slot = ritz_substitute(pool, slot, RITZ_VAR_Y, ritz_number(pool, demand->y));
    const double value = value_at(slot, demand->x, demand->opposite, candidate->length);
    if (essential->joined)
        return value -
               essential->joined * value_at(slot, demand->opposite, demand->x, candidate->length);
    return candidate->homogeneous ? value : value - essential->value[demand->derivative];
}

static double miss_on_side(RitzPool *pool, const RitzDomain *domain, const RitzDemand *demand,
                           const RitzCandidate *candidate)
{
    const RitzExpr *const *normal = demand->side->normal, *miss = candidate->function;
    if (demand->derivative > 0)
        miss = ritz_add(pool, ritz_multiply(pool, normal[0], ritz_slot_of(pool, RITZ_VAR_UX, miss)),
                        ritz_multiply(pool, normal[1], ritz_slot_of(pool, RITZ_VAR_UY, miss)));
    if (!candidate->homogeneous)
        miss = ritz_subtract(pool, miss, demand->essential->given[demand->derivative]);
    RitzTrace trace = {0};
    if (domain->kind->trace(domain, demand->side, miss, &trace, NULL))
        return trace.size;

    /* Rounding puts points just outside, where a root of the side's equation is undefined. */
    const RitzExtremes range = ritz_probe_extremes(domain, demand->side->site, miss);
    return fmax(fabs(range.least), fabs(range.greatest));
}

double ritz_demand_miss(const RitzDomain *domain, const RitzDemand *demand,
                        const RitzCandidate *candidate)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const double miss = demand->side ? miss_on_side(pool, domain, demand, candidate)
                                     : miss_at_point(pool, demand, candidate);
    return fabs(miss) * pow(candidate->length, demand->derivative) <= candidate->slack ? 0 : miss;
}

gboolean ritz_problem_is_smooth(const RitzProblem *problem, guint component,
                                const RitzExpr *function)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzDomain *domain = problem->domain;
    for (RitzUses left = ritz_uses_of(ritz_symbols_continuous(&problem->symbols), component); left;
         left &= left - 1)
        if (domain->kind->jumps(domain, ritz_slot_of(pool, ritz_first_of(left), function)))
            return FALSE;
    return TRUE;
}

/* With `sides_only` it passes over the conditions at points. */
static gboolean meets(const RitzProblem *problem, guint component, const RitzExpr *function,
                      gboolean sides_only)
{
    const RitzDomain *domain = problem->domain;
    const RitzCandidate candidate = {
        function, FALSE, MET * ritz_probe_size(domain, RITZ_ANYWHERE, function), domain->length};
    g_autoptr(GArray) demands = ritz_problem_demands(problem, component);
    for (guint i = 0; i < demands->len; i++) {
        const RitzDemand *demand = &g_array_index(demands, RitzDemand, i);
        if ((demand->side || !sides_only) && ritz_demand_miss(domain, demand, &candidate) != 0)
            return FALSE;
    }
    return TRUE;
}

gboolean ritz_sides_admit(const RitzProblem *problem, guint component, const RitzExpr *function)
{
    return meets(problem, component, function, TRUE);
}

gboolean ritz_problem_admits(const RitzProblem *problem, const RitzExpr *const *functions)
{
    for (guint c = 0; c < problem->symbols.components; c++)
        if (!meets(problem, c, functions[c], FALSE) ||
            !ritz_problem_is_smooth(problem, c, functions[c]))
            return FALSE;
    return TRUE;
}
