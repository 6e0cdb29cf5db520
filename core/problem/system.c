/* Several equations: which belongs to which unknown, and the factors that make them symmetric. */
#include "core/problem/draft.h"

#include "core/domain/probe.h"
#include "core/formula/algebra/tidy.h"

#include <math.h>

/* A quotient whose samples differ by less than this share is a constant. */
static const double CONSTANT = 1e-12;

typedef struct {
    guint count;
    int order[RITZ_MAX_COMPONENTS][RITZ_MAX_COMPONENTS]; /* by component and equation */
    guint trial[RITZ_MAX_COMPONENTS], *best;
    int best_sum;
} Pairing;

/* Tries every equation that is left for the next component. Of equal sums, the first stays. */
static void search(Pairing *pairing, guint component, guint taken, int sum)
{
    if (component == pairing->count && sum > pairing->best_sum) {
        memcpy(pairing->best, pairing->trial, pairing->count * sizeof *pairing->best);
        pairing->best_sum = sum;
    }
    if (component >= MIN(pairing->count, RITZ_MAX_COMPONENTS))
        return;
    for (guint i = 0; i < pairing->count; i++) {
        const int order = pairing->order[component][i];
        pairing->trial[component] = i;
        if (!(taken >> i & 1) && order >= 2 && order % 2 == 0)
            search(pairing, component + 1, taken | 1U << i, sum + order);
    }
}

gboolean ritz_pair_equations(const RitzDraft *draft, const RitzExpr *const *expanded, guint *paired)
{
    Pairing pairing = {.count = draft->symbols->components};
    pairing.best = paired;
    for (guint c = 0; c < pairing.count; c++)
        for (guint i = 0; i < pairing.count; i++)
            pairing.order[c][i] = ritz_order_of(ritz_uses_of(expanded[i]->uses, c));
    search(&pairing, 0, 0, 0);
    return pairing.best_sum > 0;
}

/* above/below if that is a positive constant; else NULL. */
static const RitzExpr *constant_ratio(const RitzDraft *draft, const RitzExpr *above,
                                      const RitzExpr *below)
{
    if (!above || !below)
        return NULL;
    const RitzExpr *ratio = ritz_tidy(draft->pool, ritz_divide(draft->pool, above, below));
    const RitzExtremes range = ritz_probe_extremes(draft->domain, RITZ_ANYWHERE, ratio);
    if (!(range.least > 0 && fabs(range.greatest - range.least) <= CONSTANT * range.least) ||
        isinf(range.least))
        return NULL;
    return ratio->uses ? ritz_number(draft->pool, range.least) : ratio;
}

/* Gives a factor to each component that is coupled to this one, and so on from those. */
static void spread_factors(const RitzDraft *draft, const RitzTerms *terms, guint component,
                           const RitzExpr **factors)
{
    const RitzSymbols *symbols = draft->symbols;
    for (guint k = symbols->first_slot[component]; k < symbols->first_slot[component + 1]; k++) {
        for (guint l = 0; l < symbols->slot_count; l++) {
            const guint other = ritz_slot_component(symbols->slots[l]);
            const RitzExpr *ratio = factors[other] ? NULL
                                                   : constant_ratio(draft, terms->jacobian[k][l],
                                                                    terms->jacobian[l][k]);
            if (ratio) {
                factors[other] = ritz_multiply(draft->pool, factors[component], ratio);
                spread_factors(draft, terms, other, factors);
            }
        }
    }
}

gboolean ritz_scale_to_symmetry(const RitzDraft *draft, const RitzExpr *residual[RITZ_MAX_SLOTS])
{
    RitzPool *pool = draft->pool;
    const RitzSymbols *symbols = draft->symbols;
    const RitzTerms terms = ritz_terms_from_residual(pool, symbols, residual);
    const RitzExpr *factors[RITZ_MAX_COMPONENTS] = {0}, *scaled[RITZ_MAX_SLOTS] = {0};
    for (guint k = 0; k < symbols->slot_count; k++) {
        const guint component = ritz_slot_component(symbols->slots[k]);
        if (!factors[component]) {
            factors[component] = ritz_number(pool, 1);
            spread_factors(draft, &terms, component, factors);
        }
        scaled[k] = ritz_multiply(pool, factors[component], residual[k]);
    }
    const RitzIntegral cells = {.terms = ritz_terms_from_residual(pool, symbols, scaled)};
    if (!ritz_integral_symmetric(draft->problem, &cells))
        return FALSE;
    memcpy(residual, scaled, sizeof scaled);
    return TRUE;
}
