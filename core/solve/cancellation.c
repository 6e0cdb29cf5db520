/* Let Â be the matrix of the form with every term made positive. Rounding changes A by about ε Â,
 * and so a solution by ε times the largest eigenvalue of A⁻¹Â, which the power method finds. Unlike
 * the condition number, that does not grow as the mesh is refined. */
#include "core/solve/cancellation.h"

#include "core/base/limits.h"
#include "core/base/vector.h"
#include "core/domain/probe.h"

#include <float.h>
#include <math.h>

enum {
    POWER_STEPS = 3 /* an eigenvalue large enough to matter dwarfs the others at once */
};

/* An entry aᵢⱼ below this share of √(âᵢᵢâⱼⱼ) is rounding. */
static const double ENTRY_ROUNDING = 1e-13;

static gboolean may_cancel(const RitzProblem *problem, const RitzForm *form)
{
    gboolean negative = FALSE, positive = FALSE;
    for (const RitzIntegral *at = form->integrals; at < form->integrals + form->count; at++) {
        for (guint entry = 0; entry < RITZ_MAX_SLOTS * RITZ_MAX_SLOTS; entry++) {
            const guint k = entry / RITZ_MAX_SLOTS, l = entry % RITZ_MAX_SLOTS;
            const RitzExpr *term = at->terms.jacobian[k][l];
            if (!term)
                continue;
            if (k != l || (term->uses & RITZ_USES_UNKNOWN))
                return TRUE;
            const RitzExtremes range =
                term->uses ? ritz_probe_extremes(problem->domain, ritz_integral_site(at), term)
                           : (RitzExtremes){term->value, term->value};
            negative |= range.least < 0;
            positive |= range.greatest > 0;
        }
    }
    return negative && positive;
}

/* A mixed term counts with the lower of its two slots, in units of the domain's length. One that
 * couples two components is outweighed by their own terms. */
static RitzForm absolute_form(const RitzProblem *problem, const RitzForm *form, RitzPool *pool)
{
    const RitzSymbols *symbols = &problem->symbols;
    RitzIntegral *integrals = ritz_pool_alloc(pool, form->count * sizeof *integrals);
    for (gsize i = 0; i < form->count; i++) {
        integrals[i] = form->integrals[i];
        integrals[i].terms = (RitzTerms){0};
        for (guint entry = 0; entry < RITZ_MAX_SLOTS * RITZ_MAX_SLOTS; entry++) {
            const guint k = entry / RITZ_MAX_SLOTS, l = entry % RITZ_MAX_SLOTS, low = MIN(k, l);
            const RitzExpr *term = form->integrals[i].terms.jacobian[k][l];
            if (!term ||
                ritz_slot_component(symbols->slots[k]) != ritz_slot_component(symbols->slots[l]))
                continue;
            const guint rise =
                ritz_slot_order(symbols->slots[MAX(k, l)]) - ritz_slot_order(symbols->slots[low]);
            term = ritz_divide(pool, ritz_call(pool, "abs", term),
                               ritz_number(pool, pow(problem->domain->length, rise)));
            const RitzExpr **sum = &integrals[i].terms.jacobian[low][low];
            *sum = *sum ? ritz_add(pool, *sum, term) : term;
        }
    }
    return (RitzForm){integrals, form->count, form->scale, form->linear, .symmetric = TRUE};
}

static RitzBand *absolute_matrix(const RitzDiscrete *discrete, const RitzForm *form,
                                 const double *c, GError **error)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzForm absolute = absolute_form(discrete->space->problem, form, pool);
    return ritz_assemble_matrix(discrete, &absolute, c, (RitzSums){0}, error);
}

gboolean ritz_cancellation(const RitzDiscrete *discrete, const RitzForm *form, const double *c,
                           const RitzFactor *factor, double *doubt, GError **error)
{
    const gsize count = discrete->unknowns;
    *doubt = factor->singular ? INFINITY : 0;
    if (factor->singular || !may_cancel(discrete->space->problem, form))
        return TRUE;

    g_autoptr(RitzBand) band = absolute_matrix(discrete, form, c, error);
    g_autofree double *vectors = band ? ritz_vector_new(2 * count, error) : NULL;
    if (!vectors)
        return FALSE;
    for (gsize i = 0; i < count; i++)
        vectors[i] = ritz_scattered(i);

    double growth = 1;
    for (gsize step = 0; step < POWER_STEPS && growth > 0; step++) {
        double *from = vectors + step % 2 * count, *to = vectors + (1 - step % 2) * count;
        ritz_scale(from, 1 / growth, count);
        ritz_band_apply(band, from, to);
        ritz_factor_solve(factor, to);
        growth = ritz_largest(to, count);
    }
    *doubt = isnan(growth) ? INFINITY : DBL_EPSILON * growth;
    return TRUE;
}

static void clear_entry(gsize i, gsize j, double *entry, gpointer data)
{
    const double *scales = data;
    if (fabs(*entry) < ENTRY_ROUNDING * scales[i] * scales[j])
        *entry = 0;
}

void ritz_clear_cancelled(RitzBand *matrix, const RitzDiscrete *discrete, const RitzForm *form,
                          const double *c)
{
    /* The diagonal itself cancels only where the functions are wide, and so few. */
    g_autoptr(RitzBand) absolute =
        matrix->size <= RITZ_MAX_GLOBAL_UNKNOWNS && may_cancel(discrete->space->problem, form)
            ? absolute_matrix(discrete, form, c, NULL)
            : NULL;
    g_autofree double *scales = ritz_vector_reserve(matrix->size, NULL);
    if (!scales)
        return;
    for (gsize i = 0; i < matrix->size; i++)
        scales[i] = sqrt(fabs(ritz_band_get(absolute ? absolute : matrix, i, i)));
    ritz_band_visit(matrix, clear_entry, scales);
}
