#include "core/linalg/factor.h"

#include "core/base/errand.h"
#include "core/base/progress.h"
#include "core/base/vector.h"
#include "core/linalg/eliminate.h"
#include "core/linalg/sparse/sparse.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

enum {
    CHECKED_COLUMNS = 4096 /* between two checks for cancellation */
};

/* Rough seconds for a column of the band's LU, which pace the progress: for itself, and by the
 * square of its height. */
static const double COLUMN_TIME = 3e-8, SQUARE_TIME = 1e-10;

RitzFactor *ritz_factor_ldlt(RitzBand *band, GCancellable *cancel, GError **error)
{
    g_return_val_if_fail(band->symmetric, NULL);
    g_autoptr(RitzFactor) factor = g_new(RitzFactor, 1);
    *factor = (RitzFactor){.size = band->size, .bandwidth = band->bandwidth};
    if (band->pattern)
        return ritz_cholesky_factor(band, factor, cancel, error) ? g_steal_pointer(&factor) : NULL;

    const RitzBand whole = *band;
    g_free(band);
    factor->entries = whole.entries;
    const gboolean done =
        ritz_twisted_suits(&whole)
            ? ritz_twisted_factor(&whole, factor, cancel, error)
            : ritz_eliminate(&whole, 0, factor, cancel) || !ritz_cancelled(cancel, error);
    ritz_progress_add(cancel, RITZ_WORK_FACTOR);
    return done ? g_steal_pointer(&factor) : NULL;
}

RitzFactor *ritz_factor_ldlt_sum(const RitzBand *a, double factor, const RitzBand *b,
                                 GCancellable *cancel, GError **error)
{
    RitzBand *sum = ritz_band_copy(a, error);
    if (!sum)
        return NULL;
    ritz_band_add_scaled(sum, factor, b);
    return ritz_factor_ldlt(sum, cancel, error);
}

/* Row swaps widen U to twice the bandwidth b. So a column keeps 2b entries above its diagonal, and
 * b below. */
static gsl_matrix_view lu_view(const RitzFactor *factor)
{
    return gsl_matrix_view_array(factor->entries, factor->size, 3 * factor->bandwidth + 1);
}

static void eliminate_lu(gpointer data)
{
    RitzFactor *factor = data;
    const gsize size = factor->size, width = factor->bandwidth;
    gsl_matrix_view view = lu_view(factor);
    gsl_vector_uint_view pivots = gsl_vector_uint_view_array(factor->pivots, size);
    factor->singular =
        gsl_linalg_LU_band_decomp(size, width, width, &view.matrix, &pivots.vector) != GSL_SUCCESS;
    for (gsize j = 0; j < size; j++)
        factor->singular |= !isnormal(factor->entries[j * (3 * width + 1) + 2 * width]);
}

static void discard(gpointer factor)
{
    ritz_factor_free(factor);
}

RitzFactor *ritz_factor_lu(const RitzBand *band, gboolean transposed, GCancellable *cancel,
                           GError **error)
{
    const gsize size = band->size, width = band->bandwidth, height = 3 * width + 1;
    g_autoptr(RitzFactor) factor = g_new(RitzFactor, 1);
    *factor = (RitzFactor){.size = size, .bandwidth = width};
    if (band->pattern)
        return ritz_sparse_lu_factor(band, transposed, factor, cancel, error)
                   ? g_steal_pointer(&factor)
                   : NULL;
    if (!(factor->entries = ritz_vector_new(size * height, error)) ||
        !(factor->pivots = ritz_array_new(size, sizeof *factor->pivots, error)))
        return NULL;

    for (gsize j = 0; j < size; j++) {
        if (j % CHECKED_COLUMNS == 0 && ritz_cancelled(cancel, error))
            return NULL;
        double *diagonal = &factor->entries[j * height + 2 * width];
        for (gsize i = j - MIN(j, width); i <= MIN(j + width, size - 1); i++)
            diagonal[(gssize)i - (gssize)j] =
                transposed ? ritz_band_get(band, j, i) : ritz_band_get(band, i, j);
    }
    const double seconds = (double)size * (COLUMN_TIME + SQUARE_TIME * (double)(height * height));
    const RitzErrand errand = {eliminate_lu, NULL, discard, seconds, RITZ_WORK_FACTOR};
    RitzFactor *handed = g_steal_pointer(&factor);
    return ritz_errand_run(errand, handed, cancel, error) ? handed : NULL;
}

void ritz_factor_free(RitzFactor *factor)
{
    if (!factor)
        return;
    ritz_cholesky_free(factor->cholesky);
    ritz_sparse_lu_free(factor->sparse_lu);
    ritz_twisted_free(factor->twisted);
    g_free(factor->entries);
    g_free(factor->pivots);
    g_free(factor);
}

gboolean ritz_factor_definite(const RitzFactor *factor)
{
    return !factor->singular && (factor->negatives == 0 || factor->negatives == factor->size);
}

/* GSL's solves fail only if the sizes disagree, which here they cannot. */
void ritz_factor_solve(const RitzFactor *factor, double *x)
{
    g_return_if_fail(!factor->singular);
    gsl_vector_view vector = gsl_vector_view_array(x, factor->size);
    int status = GSL_SUCCESS;
    if (factor->cholesky) {
        ritz_cholesky_solve(factor->cholesky, x);
    } else if (factor->sparse_lu) {
        ritz_sparse_lu_solve(factor, x);
    } else if (factor->twisted) {
        ritz_twisted_solve(factor->twisted, x);
    } else if (factor->pivots) {
        const gsl_matrix_view view = lu_view(factor);
        const gsl_vector_uint_view pivots =
            gsl_vector_uint_view_array(factor->pivots, factor->size);
        status = gsl_linalg_LU_band_svx(factor->bandwidth, factor->bandwidth, &view.matrix,
                                        &pivots.vector, &vector.vector);
    } else {
        const gsl_matrix_view view =
            gsl_matrix_view_array(factor->entries, factor->size, factor->bandwidth + 1);
        status = gsl_linalg_ldlt_band_svx(&view.matrix, &vector.vector);
    }
    g_assert(status == GSL_SUCCESS);
}
