#include "core/linalg/small.h"

#include "core/base/vector.h"

#include <gsl/gsl_eigen.h>
#include <math.h>

/* Against the largest eigenvalue, one that is 0 but for rounding. */
static const double SINGULAR = 1e-15;

gboolean ritz_small_factor(RitzSmall *small, const double *a, const double *b, gsize size,
                           gsize length)
{
    g_return_val_if_fail(size >= 1 && size <= RITZ_SMALL_SIZE, FALSE);
    double entries[RITZ_SMALL_SIZE * RITZ_SMALL_SIZE];
    *small = (RitzSmall){.size = size};
    for (gsize i = 0; i < size; i++) {
        const double *row = a + i * length;
        for (gsize j = 0; j <= i; j++)
            entries[i * size + j] = entries[j * size + i] = ritz_dot(row, b + j * length, length);
        /* A power of 2 changes no digit. */
        const double bound =
            sqrt(ritz_largest(row, length)) * sqrt(ritz_largest(b + i * length, length));
        if (!isnormal(bound))
            return FALSE;
        small->scales[i] = ldexp(1, -ilogb(bound));
    }
    for (gsize i = 0; i < size * size; i++)
        entries[i] = entries[i] * small->scales[i / size] * small->scales[i % size];
    if (isnan(ritz_largest(entries, size * size)))
        return FALSE;

    gsl_matrix_view matrix = gsl_matrix_view_array(entries, size, size);
    gsl_matrix_view vectors = gsl_matrix_view_array(small->vectors, size, size);
    gsl_vector_view values = gsl_vector_view_array(small->values, size);
    gsl_eigen_symmv_workspace *workspace = gsl_eigen_symmv_alloc(size);
    gboolean regular =
        gsl_eigen_symmv(&matrix.matrix, &values.vector, &vectors.matrix, workspace) == GSL_SUCCESS;
    gsl_eigen_symmv_free(workspace);
    for (gsize i = 0; i < size; i++) {
        small->negatives += small->values[i] < 0;
        regular &= fabs(small->values[i]) > SINGULAR * ritz_largest(small->values, size);
    }
    return regular;
}

void ritz_small_solve(const RitzSmall *small, double *x)
{
    const gsize size = small->size;
    double along[RITZ_SMALL_SIZE] = {0};
    for (gsize i = 0; i < size; i++)
        ritz_add_scaled(along, small->scales[i] * x[i], small->vectors + i * size, size);
    for (gsize k = 0; k < size; k++)
        along[k] /= small->values[k];
    for (gsize i = 0; i < size; i++)
        x[i] = small->scales[i] * ritz_dot(small->vectors + i * size, along, size);
}
