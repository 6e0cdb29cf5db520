/* An eigensolver may return any sign, and any mixture of the modes of a multiple eigenvalue. */
#include "core/base/vector.h"
#include "core/plane/space.h"

#include <gsl/gsl_eigen.h>
#include <math.h>

/* Turns modes first … first + count − 1 so that ∫ u_x v_x is diagonal on them. On a square that
 * gives sin πx sin 2πy and sin 2πx sin πy. */
static gboolean separate(RitzSolution *solution, gsize first, gsize count, GCancellable *cancel,
                         GError **error)
{
    const gsize size = solution->unknowns;
    double *modes = solution->coefficients + first * size;
    g_autofree double *work = ritz_vector_new(count * (size + 2 * count + 1), error);
    if (!work)
        return FALSE;
    double *products = work + count * size, *turn = products + count * count;

    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzTerms along_x = {.residual = {NULL, ritz_variable(pool, RITZ_VAR_UX)}};
    for (gsize i = 0; i < count; i++) {
        if (!ritz_plane_sum(solution->plane, solution->plane->rule, &along_x, modes + i * size,
                            (RitzSums){.residual = work}, cancel, error))
            return FALSE;
        for (gsize j = 0; j < count; j++)
            products[i * count + j] = ritz_dot(work, modes + j * size, size);
    }

    gsl_matrix_view matrix = gsl_matrix_view_array(products, count, count);
    gsl_matrix_view vectors = gsl_matrix_view_array(turn, count, count);
    gsl_vector_view values = gsl_vector_view_array(turn + count * count, count);
    gsl_eigen_symmv_workspace *workspace = gsl_eigen_symmv_alloc(count);
    const int status = gsl_eigen_symmv(&matrix.matrix, &values.vector, &vectors.matrix, workspace);
    gsl_eigen_symmv_free(workspace);
    if (status != GSL_SUCCESS)
        return TRUE; /* they are modes as they are */
    gsl_eigen_symmv_sort(&values.vector, &vectors.matrix, GSL_EIGEN_SORT_VAL_ASC);

    memcpy(work, modes, count * size * sizeof(double));
    memset(modes, 0, count * size * sizeof(double));
    for (gsize i = 0; i < count; i++)
        for (gsize j = 0; j < count; j++)
            ritz_add_scaled(modes + i * size, turn[j * count + i], work + j * size, size);
    return TRUE;
}

/* The first lobe is the one that weighs most when the lower left counts far more. */
static void make_first_lobe_positive(RitzSolution *solution, gsize mode)
{
    const RitzRegion *region = solution->problem->region;
    double values[RITZ_PROBES], vote = 0;
    ritz_plane_evaluate(solution, mode,
                        (RitzSamples){region->probe_x, region->probe_y, RITZ_PROBES, {values}});
    const double largest = ritz_largest(values, RITZ_PROBES);
    for (gsize i = 0; i < RITZ_PROBES; i++) {
        const double x = (region->probe_x[i] - region->low.x) / (region->high.x - region->low.x);
        const double y = (region->probe_y[i] - region->low.y) / (region->high.y - region->low.y);
        vote += pow(values[i] / largest, 3) * exp(-9 * x - 14 * y);
    }
    if (vote < 0)
        ritz_scale(solution->coefficients + mode * solution->unknowns, -1, solution->unknowns);
}

gboolean ritz_plane_settle_modes(RitzSolution *solution, GCancellable *cancel, GError **error)
{
    const double *lambda = solution->eigenvalues;
    for (gsize first = 0, last; first < solution->mode_count; first = last) {
        last = first + 1;
        while (last < solution->mode_count &&
               lambda[last] - lambda[first] <= 1e-11 * fabs(lambda[first]))
            last++;
        if (last - first > 1 && !separate(solution, first, last - first, cancel, error))
            return FALSE;
    }
    for (gsize mode = 0; mode < solution->mode_count; mode++)
        make_first_lobe_positive(solution, mode);
    return TRUE;
}
