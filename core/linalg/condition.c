#include "core/linalg/condition.h"

#include "core/base/vector.h"
#include "core/linalg/factor.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_linalg.h>
#include <math.h>
#include <string.h>

typedef struct {
    RitzFactor *plain, *transposed;
    GCancellable *cancel;
} Inverse;

static int apply_inverse(CBLAS_TRANSPOSE_t transpose, gsl_vector *x, void *data)
{
    const Inverse *inverse = data;
    if (g_cancellable_is_cancelled(inverse->cancel))
        return GSL_FAILURE;
    const gboolean other = transpose == CblasTrans && inverse->transposed;
    ritz_factor_solve(other ? inverse->transposed : inverse->plain, x->data);
    return GSL_SUCCESS;
}

typedef struct {
    gboolean symmetric;
    double *sums;
} ColumnSums;

/* NOLINTNEXTLINE(readability-non-const-parameter): it is a RitzEntryVisitor */
static void add_size(gsize i, gsize j, double *entry, gpointer data)
{
    const ColumnSums *columns = data;
    columns->sums[j] += fabs(*entry);
    if (columns->symmetric && i != j)
        columns->sums[i] += fabs(*entry);
}

static void sum_columns(const RitzBand *band, double *sums)
{
    memset(sums, 0, band->size * sizeof *sums);
    ritz_band_visit(band, add_size, &(ColumnSums){band->symmetric, sums});
}

static void scale_entry(gsize i, gsize j, double *entry, gpointer data)
{
    const double *scales = data;
    *entry *= scales[i] * scales[j];
}

static void balance(RitzBand *band, double *scales)
{
    sum_columns(band, scales);
    for (gsize j = 0; j < band->size; j++) {
        const double diagonal = fabs(*ritz_band_at(band, j, j));
        scales[j] = 1 / sqrt(band->symmetric && diagonal > 0 ? diagonal : scales[j]);
    }
    ritz_band_visit(band, scale_entry, scales);
}

static RitzFactor *factor_stably(const RitzBand *band, GCancellable *cancel, GError **error)
{
    if (band->symmetric) {
        g_autoptr(RitzFactor) factor = ritz_factor_ldlt_sum(band, 0, band, cancel, error);
        if (!factor || ritz_factor_definite(factor))
            return g_steal_pointer(&factor);
    }
    return ritz_factor_lu(band, FALSE, cancel, error);
}

/* ‖A⁻¹‖₁ comes from a few solves with A and Aᵀ, by GSL's estimator; the inverse is never formed. */
gboolean ritz_band_condition(const RitzBand *band, gboolean balanced, double *condition,
                             GCancellable *cancel, GError **error)
{
    *condition = 1;
    if (band->size == 0)
        return TRUE;
    g_autofree double *work = ritz_vector_new(3 * band->size, error);
    g_autoptr(RitzBand) scaled = work && balanced ? ritz_band_copy(band, error) : NULL;
    if (!work || (balanced && !scaled))
        return FALSE;
    if (balanced) {
        balance(scaled, work);
        band = scaled;
    }

    g_autoptr(RitzFactor) plain = factor_stably(band, cancel, error);
    g_autoptr(RitzFactor) transposed =
        plain && !band->symmetric ? ritz_factor_lu(band, TRUE, cancel, error) : NULL;
    if (!plain || (!band->symmetric && !transposed))
        return FALSE;
    *condition = INFINITY;
    if (plain->singular || (transposed && transposed->singular))
        return TRUE;

    sum_columns(band, work);
    const double norm = ritz_largest(work, band->size);
    double inverse_norm = 1 / norm;
    Inverse inverse = {plain, transposed, cancel};
    gsl_vector_view view = gsl_vector_view_array(work, 3 * band->size);
    if (band->size == 1 || gsl_linalg_invnorm1(band->size, apply_inverse, &inverse, &inverse_norm,
                                               &view.vector) == GSL_SUCCESS)
        *condition = isnan(inverse_norm) ? INFINITY : norm * inverse_norm;
    return !ritz_cancelled(cancel, error);
}
