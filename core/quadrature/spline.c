#include "core/quadrature/spline.h"

#include "core/base/number.h"
#include "core/base/vector.h"
#include "core/formula/algebra/calculus.h"
#include "core/formula/program/program.h"
#include "core/linalg/factor.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* GSL's cubic splines are natural or periodic, not clamped. */
typedef struct {
    const RitzMesh *mesh;
    double *values, *slopes; /* at the nodes */
} Spline;

static void evaluate(gconstpointer data, const double *x, gsize count, double *values)
{
    const Spline *spline = data;
    for (gsize i = 0; i < count; i++) {
        const gsize e = ritz_mesh_locate(spline->mesh, x[i]);
        const double h = ritz_mesh_width(spline->mesh, e);
        const double t = (x[i] - ritz_mesh_node(spline->mesh, e)) / h;
        const double rise = spline->values[e + 1] - spline->values[e];
        const double bend =
            (1 - t) * (h * spline->slopes[e] - rise) - t * (h * spline->slopes[e + 1] - rise);
        values[i] = spline->values[e] + t * (rise + (1 - t) * bend);
    }
}

/* The slopes inside follow from a continuous second derivative. */
static gboolean find_slopes(const Spline *spline, GError **error)
{
    const gsize last = spline->mesh->elements;
    g_autoptr(RitzBand) band = ritz_band_new(last + 1, 1, FALSE, error);
    if (!band)
        return FALSE;
    *ritz_band_at(band, 0, 0) = *ritz_band_at(band, last, last) = 1;
    for (gsize i = 1; i < last; i++) {
        const double before = ritz_mesh_width(spline->mesh, i - 1);
        const double after = ritz_mesh_width(spline->mesh, i);
        const double share = after / (before + after);
        *ritz_band_at(band, i, i - 1) = share;
        *ritz_band_at(band, i, i) = 2;
        *ritz_band_at(band, i, i + 1) = 1 - share;
        spline->slopes[i] = 3 * (share * (spline->values[i] - spline->values[i - 1]) / before +
                                 (1 - share) * (spline->values[i + 1] - spline->values[i]) / after);
    }
    g_autoptr(RitzFactor) factor = ritz_factor_lu(band, FALSE, NULL, error);
    if (factor)
        ritz_factor_solve(factor, spline->slopes);
    return factor != NULL;
}

/* Replaces a function of x, unless it is constant or NULL. */
static gboolean interpolate(const RitzExpr **function, const RitzSymbols *symbols,
                            const RitzMesh *mesh, RitzPool *pool, GPtrArray *memory, GError **error)
{
    if (!*function || !(*function)->uses)
        return TRUE;
    const gsize last = mesh->elements;
    double *numbers = ritz_vector_new(2 * (last + 1), error);
    if (!numbers)
        return FALSE;
    g_ptr_array_add(memory, numbers);
    Spline *spline = ritz_pool_alloc(pool, sizeof *spline);
    *spline = (Spline){mesh, numbers, numbers + last + 1};

    double *nodes = spline->slopes; /* until the slopes are found */
    for (gsize i = 0; i <= last; i++)
        nodes[i] = ritz_mesh_node(mesh, i);
    g_autoptr(RitzProgram) program = ritz_program_new(function, 1);
    ritz_program_run(program, (const double *[RITZ_VAR_COUNT]){nodes}, last + 1, &spline->values);

    const RitzExpr *slope = ritz_partial(pool, *function, RITZ_VAR_X);
    for (gsize i = 0; i <= last; i++) {
        const double at[RITZ_VAR_COUNT] = {nodes[i]};
        spline->slopes[i] = i == 0 || i == last ? ritz_evaluate(slope, at) : 0;
        if (!isfinite(spline->values[i] + spline->slopes[i])) {
            ritz_fail(
                error, RITZ_ERROR_UNSOLVABLE,
                ritz_in_letters(
                    symbols,
                    _("A coefficient or its slope is not finite at x = %s, so no spline fits it. "
                      "Use the quadrature “gauss”.")),
                ritz_number_short(at[RITZ_VAR_X], 6).text);
            return ritz_blame(error, "method", "quadrature");
        }
    }
    *function = ritz_given(pool, (RitzGiven){evaluate, spline});
    return find_slopes(spline, error);
}

gboolean ritz_form_interpolate(RitzForm *form, const RitzSymbols *symbols, const RitzMesh *mesh,
                               RitzPool *pool, GPtrArray *memory, GError **error)
{
    if (form->count == 0)
        return TRUE;
    const gsize bytes = form->count * sizeof *form->integrals;
    RitzIntegral *integrals = memcpy(ritz_pool_alloc(pool, bytes), form->integrals, bytes);
    RitzTerms *terms = &integrals[0].terms;
    form->integrals = integrals;
    for (guint k = 0; k < RITZ_MAX_SLOTS; k++) {
        if (!terms->residual[k])
            continue;
        terms->residual[k] = ritz_clear_slots(pool, RITZ_VAR_U, terms->residual[k]);
        if (!interpolate(&terms->residual[k], symbols, mesh, pool, memory, error))
            return FALSE;
        for (guint l = 0; l < RITZ_MAX_SLOTS; l++) {
            if (!terms->jacobian[k][l])
                continue;
            if (!interpolate(&terms->jacobian[k][l], symbols, mesh, pool, memory, error))
                return FALSE;
            const RitzExpr *slot = ritz_variable(pool, symbols->slots[l]);
            terms->residual[k] = ritz_add(pool, terms->residual[k],
                                          ritz_multiply(pool, terms->jacobian[k][l], slot));
        }
    }
    ritz_terms_restore_density(pool, symbols, terms, terms->density, form->scale);
    return TRUE;
}
