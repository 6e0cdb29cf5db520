/* Whether formulas meet a problem's essential conditions. */
#include "core/problem/problem.h"

#include "core/domain/probe.h"
#include "core/formula/program/program.h"

#include <math.h>

/* A condition is met if it is missed by less than this share of the function's size. */
static const double MET = 1e-12;

/* One component's formula. */
typedef struct {
    const RitzDomain *domain;
    RitzPool *pool;
    const RitzExpr *function;
    guint order;
    double size;
} Candidate;

static double derivative_at(const Candidate *candidate, guint k, double x)
{
    return ritz_evaluate(ritz_slot_of(candidate->pool, ritz_slot(k, 0), candidate->function),
                         (const double[RITZ_VAR_COUNT]){x});
}

static gboolean is_small(const Candidate *candidate, guint k, double miss)
{
    return fabs(miss) * pow(candidate->domain->length, k) <= MET * candidate->size;
}

/* `opposite` is the other end. */
static gboolean meets_at_point(const Candidate *candidate, const RitzEssential *essential, double x,
                               double opposite)
{
    for (guint k = 0; k < candidate->order; k++) {
        const double wanted = essential->joined
                                  ? essential->joined * derivative_at(candidate, k, opposite)
                                  : essential->value[k];
        if ((essential->fixed[k] || essential->joined) &&
            !is_small(candidate, k, derivative_at(candidate, k, x) - wanted))
            return FALSE;
    }
    return TRUE;
}

static gboolean meets_on_side(const Candidate *candidate, const RitzEssential *essential,
                              const RitzPart *side)
{
    RitzPool *pool = candidate->pool;
    const RitzExpr *across = candidate->function;
    for (guint k = 0; k < candidate->order; k++) {
        RitzTrace miss = {0};
        if (essential->fixed[k] &&
            !(candidate->domain->kind->trace(candidate->domain, side,
                                             ritz_subtract(pool, across, essential->given[k]),
                                             &miss, NULL) &&
              is_small(candidate, k, miss.size)))
            return FALSE;
        across = ritz_add(
            pool, ritz_multiply(pool, side->normal[0], ritz_slot_of(pool, RITZ_VAR_UX, across)),
            ritz_multiply(pool, side->normal[1], ritz_slot_of(pool, RITZ_VAR_UY, across)));
    }
    return TRUE;
}

static gboolean meets_all(const RitzProblem *problem, guint component, const Candidate *candidate)
{
    for (gsize i = 0; i < problem->domain->part_count; i++) {
        const RitzPart *part = &problem->domain->parts[i];
        const RitzEssential *essential = &problem->essential[component][i];
        if (!(part->at ? meets_at_point(candidate, essential, part->x, part->x + part->inward)
                       : meets_on_side(candidate, essential, part)))
            return FALSE;
    }
    for (const RitzSupport *at = problem->supports; at < problem->supports + problem->support_count;
         at++)
        if (at->component == component &&
            !meets_at_point(candidate, &at->essential, at->point.x, NAN))
            return FALSE;
    return TRUE;
}

gboolean ritz_problem_admits(const RitzProblem *problem, const RitzExpr *const *functions)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzDomain *domain = problem->domain;
    const RitzSymbols *symbols = &problem->symbols;
    for (guint c = 0; c < symbols->components; c++) {
        const Candidate candidate = {domain, pool, functions[c], symbols->orders[c],
                                     ritz_probe_size(domain, RITZ_ANYWHERE, functions[c])};
        if (!meets_all(problem, c, &candidate))
            return FALSE;
    }
    for (RitzUses left = ritz_symbols_continuous(symbols); left; left &= left - 1) {
        const RitzVariable slot = ritz_first_of(left);
        if (domain->kind->jumps(domain,
                                ritz_slot_of(pool, slot, functions[ritz_slot_component(slot)])))
            return FALSE;
    }
    return TRUE;
}
