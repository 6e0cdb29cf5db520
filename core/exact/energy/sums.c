#include "core/exact/energy/sums.h"

#include "core/exact/algebra/write.h"
#include "core/exact/calculus/cells.h"
#include "core/exact/energy/powers.h"
#include "core/formula/walk.h"

#include <math.h>

typedef struct {
    const RitzSummation *sum;
    const RitzExpr *x; /* or NULL */
} Replacement;

static const RitzExpr *replace(RitzPool *pool, const RitzExpr *node, const RitzExpr *const *args,
                               gconstpointer data)
{
    const Replacement *replacement = data;
    const RitzScope *scope = &replacement->sum->problem->scope;
    if (node->op == RITZ_OP_VARIABLE && replacement->x)
        return replacement->x;
    for (gsize i = 0; i < scope->parameter_count; i++)
        if (node == scope->parameters[i] && replacement->sum->style == RITZ_PARAMETERS_AS_VALUES)
            return ritz_rewrite(pool, node->origin, RITZ_REACH_ALL, replace, data);
    return args && node->arity > 0 ? ritz_copy(pool, node, args) : node;
}

/* Unlike ritz_substitute it folds nothing, and so rounds nothing. */
static const RitzExpr *at_x(const RitzSummation *sum, const RitzExpr *formula, const RitzExpr *x)
{
    return ritz_rewrite(sum->pool, formula, RITZ_REACH_ALL, replace, &(Replacement){sum, x});
}

const RitzExpr *ritz_in_style(const RitzSummation *sum, const RitzExpr *formula)
{
    return at_x(sum, formula, NULL);
}

/* NULL if a cell has no closed form. It may find that cuts are missing. */
static const RitzRatio *sum_cells(RitzPartition *partition, const RitzExpr *integrand)
{
    RitzRing *ring = partition->calculus->ring;
    const RitzRatio *total = ring->zero;
    for (guint i = 0; total && i + 1 < partition->cuts[0]->len && ritz_ring_runs(ring); i++) {
        g_auto(RitzCell) cell = {partition, .index = {i}};
        g_auto(RitzMeasure) measure = ritz_cell_measure(&cell);
        const RitzRatio *part = ritz_measure_of(&measure, ritz_cell_read(&cell, integrand));
        total = part ? ritz_ratio_add(ring, total, part) : NULL;
    }
    return total;
}

/* Over a finite interval, by primitives. */
static const RitzExpr *integrate_elementary(const RitzSummation *sum, const RitzExpr *integrand,
                                            const RitzExpr *const ends[2])
{
    g_autoptr(RitzRing) ring = ritz_ring_new(RITZ_PARAMETERS_AS_LETTERS, sum->cancel);
    const RitzExpr *integral = NULL;
    do {
        ring->stale = FALSE;
        g_autoptr(RitzCalculus) calculus = ritz_calculus_new(ring);
        g_auto(RitzPartition) partition = ritz_partition_new(calculus);
        for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT; side++) {
            g_ptr_array_add(partition.cuts[0], (gpointer)ritz_read_exactly(calculus, ends[side]));
            g_ptr_array_add(partition.cuts[1], (gpointer)ritz_ratio_small(ring, side, 1));
        }
        const RitzRatio *total = sum_cells(&partition, integrand);
        while (ritz_ring_runs(ring) && ritz_partition_refine(&partition))
            total = sum_cells(&partition, integrand);
        integral = total ? ritz_write_ratio(ring, sum->pool, total) : NULL;
    } while (ring->stale);
    return ritz_ring_runs(ring) ? integral : NULL;
}

/* Outwards from 0, to each side that there is. */
static const RitzExpr *integrate_from_zero(const RitzSummation *sum, const RitzExpr *integrand,
                                           const RitzExpr *const ends[2])
{
    RitzPool *pool = sum->pool;
    const RitzExpr *total = ritz_number(pool, 0);
    if (ends[RITZ_LEFT]->value > 0 || ends[RITZ_RIGHT]->value < 0)
        return NULL;
    for (RitzSide side = RITZ_LEFT; total && side <= RITZ_RIGHT; side++) {
        const RitzExpr *x = ritz_variable(pool, RITZ_VAR_X), *end = ends[side];
        if (end->value == 0)
            continue;
        if (side == RITZ_LEFT) {
            x = ritz_node(pool, RITZ_OP_NEGATE, x, NULL, NULL);
            end = ritz_node(pool, RITZ_OP_NEGATE, end, NULL, NULL);
        }
        const RitzExpr *half = ritz_integrate_powers(pool, at_x(sum, integrand, x),
                                                     isinf(end->value) ? NULL : end, sum->gammas);
        total = half ? ritz_node(pool, RITZ_OP_ADD, total, half, NULL) : NULL;
    }
    return total;
}

static const RitzExpr *integrate(const RitzSummation *sum, const RitzExpr *integrand)
{
    const RitzPart *parts = sum->problem->domain->parts;
    const RitzExpr *const ends[] = {ritz_in_style(sum, parts[RITZ_LEFT].at),
                                    ritz_in_style(sum, parts[RITZ_RIGHT].at)};
    const RitzExpr *integral = integrate_from_zero(sum, integrand, ends);
    if (!integral && isfinite(parts[RITZ_RIGHT].x - parts[RITZ_LEFT].x))
        integral = integrate_elementary(sum, integrand, ends);
    flint_cleanup();
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    return integral;
}

const RitzExpr *ritz_sum_exactly(const RitzSummation *sum, const RitzForm *form,
                                 const RitzTerms *cells)
{
    g_return_val_if_fail(sum->problem->symbols.dimension == 1, NULL);
    const RitzExpr *total = ritz_number(sum->pool, 0);
    for (gsize i = 0; total && i < form->count; i++) {
        const RitzIntegral *integral = &form->integrals[i];
        const RitzExpr *density = i == 0 ? cells->density : integral->terms.density;
        if (!density)
            continue;
        density = ritz_in_style(sum, ritz_along(sum->pool, density, sum->functions));
        const RitzExpr *part =
            i == 0 ? integrate(sum, density) : at_x(sum, density, ritz_in_style(sum, integral->at));
        total = part ? ritz_node(sum->pool, RITZ_OP_ADD, total, part, NULL) : NULL;
    }
    return total;
}
