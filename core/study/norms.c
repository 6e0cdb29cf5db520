#include "core/study/norms.h"

#include "core/assembly/kernel.h"
#include "core/base/vector.h"

#include <math.h>

/* The maximum is climbed to from the highest points of a few blocks. Each step samples a stencil
 * about the best point so far, and the next stencil is narrower. */
enum {
    PEAKS = 4,
    STENCIL = 9, /* points along each axis */
    NARROWING = 4,
    CLIMB_STEPS = 8,
};

typedef struct {
    RitzPoint at;
    double height;
} Peak;

typedef struct {
    const RitzDifference *difference;
    gboolean slopes;      /* the derivatives of e are needed too */
    gboolean weighted;    /* the points have weights, and so integrals are summed */
    gboolean on_boundary; /* or at a point: only the energy has a term here */
    RitzKernel energy;
    RitzBlockValues *values; /* of its formulas */

    double squares[2], energy_sum; /* of e and of ∇e; a(e, e) */
    Peak peaks[PEAKS];

    double e[RITZ_MAX_SLOTS][RITZ_BLOCK_POINTS], field[RITZ_MAX_SLOTS][RITZ_BLOCK_POINTS];

} Measurement;

RitzNorms ritz_norms_unknown(void)
{
    return (RitzNorms){{NAN, NAN, NAN, NAN}};
}

const char *ritz_norm_name(RitzNorm norm)
{
    static const char *const names[RITZ_NORM_COUNT] = {"max", "l2", "h1", "energy"};
    g_return_val_if_fail(norm < RITZ_NORM_COUNT, NULL);
    return names[norm];
}

RitzDifference ritz_difference(const RitzSolution *solution, const RitzField *field,
                               const RitzRule *followed, GCancellable *cancel)
{
    return (RitzDifference){
        solution->space, solution->coefficients, &solution->integration->rule, field, followed,
        cancel};
}

/* ∫ factor · a · b, where `factor` may be NULL for 1. */
static RITZ_VECTORISED(double, integrate,
                       (const RitzBlock *block, const double *factor, const double *a,
                        const double *b),
                       (block, factor, a, b))
{
    double product[RITZ_BLOCK_POINTS];
    for (gsize i = 0; i < block->count; i++)
        product[i] = (factor ? factor[i] : 1) * a[i] * b[i];
    return ritz_dot(block->weight, product, block->count);
}

static void add_integrals(Measurement *m, const RitzBlock *block)
{
    const RitzSymbols *symbols = &m->difference->space->problem->symbols;
    for (guint k = 0; k < symbols->slot_count && !m->on_boundary; k++)
        if (ritz_slot_order(symbols->slots[k]) <= (m->slopes ? 1 : 0))
            m->squares[ritz_slot_order(symbols->slots[k])] +=
                integrate(block, NULL, m->e[k], m->e[k]);
    if (!m->energy.program)
        return;

    double *slots[RITZ_MAX_SLOTS];
    for (guint k = 0; k < RITZ_MAX_SLOTS; k++)
        slots[k] = m->field[k];
    ritz_kernel_run(&m->energy, block, slots, m->values);
    for (gsize f = 0; f < m->energy.count; f++)
        m->energy_sum += integrate(block, m->values[f], m->e[m->energy.places[f].test],
                                   m->e[m->energy.places[f].trial]);
}

/* Of all components. */
static Peak highest(const RitzSymbols *symbols, const RitzSamples *e, Peak peak)
{
    for (guint c = 0; c < symbols->components; c++) {
        const double *values = e->slots[symbols->first_slot[c]];
        if (ritz_largest(values, e->count) <= peak.height)
            continue;
        for (gsize i = 0; i < e->count; i++)
            if (fabs(values[i]) > peak.height && isfinite(values[i]))
                peak = (Peak){{e->x[i], e->y[i]}, fabs(values[i])};
    }
    return peak;
}

/* The slots of e that are needed, as zeros. */
static RitzSamples start_error(Measurement *m, const double *x, const double *y, gsize count)
{
    const RitzSymbols *symbols = &m->difference->space->problem->symbols;
    RitzSamples e = {x, y, count, {NULL}};
    for (guint k = 0; k < symbols->slot_count; k++)
        if (m->slopes || !ritz_is_derivative(symbols->slots[k]))
            e.slots[k] = memset(m->e[k], 0, count * sizeof(double));
    return e;
}

static gboolean add_block(RitzBlock *block, gpointer data)
{
    Measurement *m = data;
    const RitzDifference *difference = m->difference;
    const RitzSamples e = start_error(m, block->x, block->y, block->count);
    if (difference->coefficients)
        ritz_space_interpolate(difference->space, block, difference->coefficients, e.slots);
    if (difference->field)
        ritz_field_subtract(difference->field, e, m->field);
    if (m->weighted)
        add_integrals(m, block);

    Peak *lowest = m->peaks;
    for (gsize i = 1; i < PEAKS; i++)
        lowest = m->peaks[i].height < lowest->height ? &m->peaks[i] : lowest;
    *lowest = highest(&difference->space->problem->symbols, &e, *lowest);
    return !g_cancellable_is_cancelled(difference->cancel);
}

static double climb(Measurement *m, Peak peak)
{
    const RitzDifference *difference = m->difference;
    const RitzSpace *space = difference->space;
    const RitzDomain *domain = space->problem->domain;
    double x[STENCIL * STENCIL], y[STENCIL * STENCIL];
    double reach = space->kind->spacing(space, peak.at);
    for (guint step = 0; step < CLIMB_STEPS; step++, reach /= NARROWING) {
        const RitzSamples e = start_error(m, x, y, (gsize)pow(STENCIL, domain->kind->dimension));
        for (gsize i = 0; i < e.count; i++) {
            const gsize column = i % STENCIL, row = i / STENCIL;
            const double dx = reach * (2.0 * (double)column / (STENCIL - 1) - 1);
            const double dy = reach * (2.0 * (double)row / (STENCIL - 1) - 1);
            x[i] = CLAMP(peak.at.x + dx, domain->low.x, domain->high.x);
            y[i] = CLAMP(peak.at.y + dy, domain->low.y, domain->high.y);
        }
        if (difference->coefficients)
            ritz_space_evaluate(space, difference->coefficients, TRUE, e);
        if (difference->field)
            ritz_field_subtract(difference->field, e, NULL);
        const Peak next = highest(&space->problem->symbols, &e, peak);
        if (domain->kind->contains(domain, next.at))
            peak = next;
    }
    return peak.height;
}

/* An error may also peak between the samples where it has a corner: at an end, or a point term. */
static double find_maximum(Measurement *m)
{
    const RitzProblem *problem = m->difference->space->problem;
    double height = 0;
    for (gsize i = 0; i < PEAKS; i++)
        if (m->peaks[i].height > 0)
            height = fmax(height, climb(m, m->peaks[i]));
    for (gsize i = 0; i < problem->domain->part_count; i++)
        if (problem->domain->parts[i].at && isfinite(problem->domain->parts[i].x))
            height = fmax(height, climb(m, (Peak){.at.x = problem->domain->parts[i].x}));
    for (gsize i = 1; i < problem->form.count; i++)
        if (problem->form.integrals[i].over == RITZ_OVER_POINT)
            height = fmax(height, climb(m, (Peak){.at = problem->form.integrals[i].point}));
    return height;
}

/* The integrals over the cells, and then the energy's other terms. */
static gboolean sum_integrals(Measurement *m, const RitzRule *rule, gboolean all)
{
    const RitzSpace *space = m->difference->space;
    const RitzProblem *problem = space->problem;
    gboolean done = TRUE;
    m->weighted = TRUE;
    m->slopes = all;
    for (gsize i = 0; done && i < (all ? problem->form.count : 1); i++) {
        const RitzIntegral *integral = &problem->form.integrals[i];
        if (all)
            m->energy = ritz_kernel(&problem->symbols, &integral->terms, FALSE, FALSE, TRUE);
        m->values = g_new(RitzBlockValues, all ? m->energy.count : 0);
        m->on_boundary = integral->over != RITZ_OVER_CELLS;
        done = m->on_boundary ? ritz_space_walk_boundary(space, rule, integral, add_block, m)
                              : ritz_space_walk(space, rule, add_block, m);
        g_clear_pointer(&m->values, g_free);
        ritz_kernel_clear(&m->energy);
    }
    m->weighted = m->slopes = FALSE;
    return done;
}

gboolean ritz_measure(const RitzDifference *difference, RitzNorm wanted, RitzNorms *norms,
                      GError **error)
{
    const RitzSpace *space = difference->space;
    const RitzRules *rules = space->kind->rules;
    const gboolean all = wanted != RITZ_NORM_MAX && wanted != RITZ_NORM_L2;
    g_return_val_if_fail(!all || difference->field, FALSE);
    g_autofree Measurement *m = g_new(Measurement, 1);
    memset(m, 0, offsetof(Measurement, e));
    m->difference = difference;

    g_auto(RitzRule) gauss =
        rules->for_errors(space, difference->own, difference->followed, RITZ_POINTS_GAUSS);
    g_auto(RitzRule) even =
        rules->for_errors(space, difference->own, difference->followed, RITZ_POINTS_EVEN);
    const gboolean integrals = wanted != RITZ_NORM_MAX, maximum = wanted != RITZ_NORM_L2;
    const gboolean search = maximum && (!integrals || even.kind == RITZ_POINTS_EVEN);
    gboolean done = !integrals || sum_integrals(m, &gauss, all);
    if (done && search) {
        memset(m->peaks, 0, sizeof m->peaks);
        done = ritz_space_walk(space, &even, add_block, m);
    }
    if (!done) {
        if (!ritz_cancelled(difference->cancel, error))
            ritz_fail_memory(error);
        return FALSE;
    }

    norms->of[RITZ_NORM_MAX] = maximum ? find_maximum(m) : NAN;
    norms->of[RITZ_NORM_L2] = integrals ? sqrt(m->squares[0]) : NAN;
    norms->of[RITZ_NORM_H1] = all ? sqrt(m->squares[1]) : NAN;
    norms->of[RITZ_NORM_ENERGY] = all ? m->energy_sum : NAN;
    return TRUE;
}

double ritz_norm_of(RitzDifference difference, RitzNorm norm)
{
    RitzNorms norms;
    return ritz_measure(&difference, norm, &norms, NULL) ? norms.of[norm] : NAN;
}
