#include "core/solve/factor.h"

#include "core/base/vector.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

/* Turns the last `count` columns of a factor back into the matrix that they are the factor of. */
static void multiply_out(const RitzBand *window, gsize count)
{
    for (gsize j = window->size; j-- > window->size - count;) {
        double *column = ritz_band_at(window, j, j);
        const gsize below = window->size - 1 - j;
        for (gsize k = 1; k <= below; k++)
            ritz_add_scaled(ritz_band_at(window, j + k, j + k), column[0] * column[k], column + k,
                            below + 1 - k);
        ritz_scale(column + 1, column[0], below);
    }
}

static gboolean count_pivots(RitzFactor *factor, const RitzBand *window, gsize count)
{
    for (gsize j = 0; j < count; j++) {
        const double pivot = *ritz_band_at(window, j, j);
        if (!isnormal(pivot))
            return FALSE;
        factor->negatives += pivot < 0;
    }
    return TRUE;
}

/* GSL cannot be interrupted, so it is given a window of columns at a time. The last `bandwidth` of
 * them still lack their rows below; multiplied out, they are where the next window begins. */
RitzFactor *ritz_factor_ldlt(RitzBand *band, GCancellable *cancel, GError **error)
{
    const RitzBand whole = *band;
    g_free(band);
    g_autoptr(RitzFactor) factor = g_new(RitzFactor, 1);
    *factor = (RitzFactor){FALSE, 0, whole.size, whole.bandwidth, whole.entries, NULL};

    const gsize height = ritz_band_height(&whole);
    const gsize step = MAX(4 * height, MIN(8192, 4000000 / (height * height)));
    for (gsize start = 0, done = 0; start < whole.size && !factor->singular; start += done) {
        if (ritz_cancelled(cancel, error))
            return NULL;
        const gboolean last = whole.size - start < step + 2 * height;
        done = last ? whole.size - start : step;
        const RitzBand window = {last ? done : step + whole.bandwidth, whole.bandwidth, TRUE,
                                 whole.entries + start * height};

        double *corner = &window.entries[window.size * height - 1]; /* GSL keeps a norm here */
        const double saved = *corner;
        gsl_matrix_view view = gsl_matrix_view_array(window.entries, window.size, height);
        factor->singular = gsl_linalg_ldlt_band_decomp(&view.matrix) != GSL_SUCCESS ||
                           !count_pivots(factor, &window, done);
        *corner = saved;
        multiply_out(&window, window.size - done);
    }
    return g_steal_pointer(&factor);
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

/* Each column has room above its entries for what pivoting brings in. */
static gsl_matrix_view lu_view(const RitzFactor *factor)
{
    return gsl_matrix_view_array(factor->entries, factor->size, 3 * factor->bandwidth + 1);
}

RitzFactor *ritz_factor_lu(const RitzBand *band, gboolean transposed, GError **error)
{
    const gsize size = band->size;
    const gsize width = band->bandwidth;
    g_autoptr(RitzFactor) factor = g_new(RitzFactor, 1);
    *factor =
        (RitzFactor){FALSE, 0, size, width, ritz_vector_new(size * (3 * width + 1), error), NULL};
    if (!factor->entries || !(factor->pivots = ritz_array_new(size, sizeof *factor->pivots, error)))
        return NULL;

    for (gsize j = 0; j < size; j++) {
        double *diagonal = &factor->entries[j * (3 * width + 1) + 2 * width];
        for (gsize i = j - MIN(j, width); i <= MIN(j + width, size - 1); i++)
            diagonal[(gssize)i - (gssize)j] =
                transposed ? ritz_band_get(band, j, i) : ritz_band_get(band, i, j);
    }
    gsl_matrix_view view = lu_view(factor);
    gsl_vector_uint_view pivots = gsl_vector_uint_view_array(factor->pivots, size);
    factor->singular =
        gsl_linalg_LU_band_decomp(size, width, width, &view.matrix, &pivots.vector) != GSL_SUCCESS;
    for (gsize j = 0; j < size; j++)
        factor->singular |= !isnormal(factor->entries[j * (3 * width + 1) + 2 * width]);
    return g_steal_pointer(&factor);
}

void ritz_factor_free(RitzFactor *factor)
{
    if (!factor)
        return;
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
    gsl_vector_view vector = gsl_vector_view_array(x, factor->size);
    int status = GSL_SUCCESS;
    if (factor->pivots) {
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
