/* The pairs of the rounded matrices are off by about n² ulps. As in a linear solve they are refined
 * with residuals from the weak form: Rayleigh-Ritz among them, and inverse iteration outside. */
#include "core/solve/modes.h"

#include "core/base/vector.h"
#include "core/linalg/spectrum.h"
#include "core/solve/eigenspace.h"
#include "core/solve/verdict.h"

#include <glib/gi18n-lib.h>
#include <gsl/gsl_eigen.h>
#include <gsl/gsl_errno.h>
#include <math.h>
#include <string.h>

enum {
    LEAST_MODES = 4, /* so that there is a gap to judge the first by */
    MOST_ROUNDS = 8,
    ROTATED_ROWS = 256, /* at a time, so that they stay in cache */
};

/* Against the spread of the eigenvalues: rounding that needs no refinement, how far below the
 * lowest the shift is put, and the least size by which a change in one is judged. */
static const double NEGLIGIBLE = 1e-13, SHIFT_BELOW = 1.0 / 64, LEAST_SCALE = 1e-3;

/* Against that spread too: how far below the lowest a shift is guessed from a solution nearby, and
 * how far below it one may lie and still serve for refinement. */
static const double GUESS_BELOW = 1.0 / 16, FARTHEST_SHIFT = 0.25;

/* The relative change in a round at which refinement ends. */
static const double SETTLED = 1e-11;

/* Against the highest eigenvalue, a rigid motion's is 0 to within this. */
static const double ZERO = 2e-15;

typedef struct {
    const RitzDiscrete *discrete;
    const RitzForm *form;
    RitzPencil pencil;
    gsize count, modes;
    double *values;
    double *vectors, *residuals; /* `count` numbers a mode */
    double *scratch;
    RitzShifted shifted;
} Modes;

static void clear_modes(Modes *modes)
{
    ritz_factor_free(modes->shifted.factor);
    g_free(modes->scratch);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Modes, clear_modes)

/* rows ← rotationᵀ rows */
static void rotate(const Modes *modes, const gsl_matrix *rotation, double *rows)
{
    const gsize strip = ROTATED_ROWS;
    g_autofree double *old = g_new(double, modes->modes *strip);
    for (gsize start = 0; start < modes->count; start += strip) {
        const gsize length = MIN(strip, modes->count - start);
        for (gsize j = 0; j < modes->modes; j++) {
            memcpy(old + j * strip, rows + j * modes->count + start, length * sizeof *old);
            memset(rows + j * modes->count + start, 0, length * sizeof *old);
        }
        for (gsize i = 0; i < modes->modes; i++)
            for (gsize j = 0; j < modes->modes; j++)
                ritz_add_scaled(rows + i * modes->count + start, gsl_matrix_get(rotation, j, i),
                                old + j * strip, length);
    }
}

/* Solves the problem projected on the vectors, given K times each in `residuals`. */
static gboolean rayleigh_ritz(Modes *modes)
{
    const gsize size = modes->modes;
    const gsize count = modes->count;
    g_autofree double *memory = g_new(double, 3 * size * size);
    gsl_matrix_view stiffness = gsl_matrix_view_array(memory, size, size);
    gsl_matrix_view mass = gsl_matrix_view_array(memory + size * size, size, size);
    gsl_matrix_view rotation = gsl_matrix_view_array(memory + 2 * size * size, size, size);
    gsl_vector_view values = gsl_vector_view_array(modes->values, size);
    for (gsize j = 0; j < size; j++) {
        ritz_band_apply(modes->pencil.mass, modes->vectors + j * count, modes->scratch);
        for (gsize i = j; i < size; i++) {
            const double *vector = modes->vectors + i * count;
            gsl_matrix_set(&stiffness.matrix, i, j,
                           ritz_dot(vector, modes->residuals + j * count, count));
            gsl_matrix_set(&mass.matrix, i, j, ritz_dot(vector, modes->scratch, count));
        }
    }
    /* GSL reads the lower triangles. It would not stop on a NaN, or on a mass that is not definite.
     */
    for (gsize i = 0; i < size; i++)
        for (gsize j = 0; j <= i; j++)
            if (!isfinite(gsl_matrix_get(&stiffness.matrix, i, j)) ||
                !(fabs(gsl_matrix_get(&mass.matrix, i, j) - (i == j)) < 0.9 / (double)size))
                return FALSE;

    gsl_eigen_gensymmv_workspace *work = gsl_eigen_gensymmv_alloc(size);
    const int status =
        gsl_eigen_gensymmv(&stiffness.matrix, &mass.matrix, &values.vector, &rotation.matrix, work);
    gsl_eigen_gensymmv_free(work);
    gsl_eigen_gensymmv_sort(&values.vector, &rotation.matrix, GSL_EIGEN_SORT_VAL_ASC);
    rotate(modes, &rotation.matrix, modes->vectors);
    rotate(modes, &rotation.matrix, modes->residuals);
    return status == GSL_SUCCESS;
}

/* Scales a mode to cᵀM c = 1, and leaves M c in the scratch vector. */
static void normalise(const Modes *modes, gsize mode)
{
    const gsize count = modes->count;
    double *vector = modes->vectors + mode * count;
    ritz_band_apply(modes->pencil.mass, vector, modes->scratch);
    const double factor = 1 / sqrt(ritz_dot(vector, modes->scratch, count));
    ritz_scale(vector, factor, count);
    ritz_scale(modes->scratch, factor, count);
    ritz_scale(modes->residuals + mode * count, factor, count);
}

/* c −= (K − σM)⁻¹(K c − λM c) for every mode. Returns the relative change in the first. */
static double correct(const Modes *modes, const RitzFactor *factor)
{
    const gsize count = modes->count;
    for (gsize mode = 0; mode < modes->modes; mode++) {
        double *residual = modes->residuals + mode * count;
        normalise(modes, mode);
        ritz_add_scaled(residual, -modes->values[mode], modes->scratch, count);
        ritz_factor_solve(factor, residual);
        ritz_add_scaled(modes->vectors + mode * count, -1, residual, count);
    }
    const double change =
        ritz_largest(modes->residuals, count) / ritz_largest(modes->vectors, count);
    for (gsize mode = 0; mode < modes->modes; mode++)
        normalise(modes, mode);
    return change;
}

/* Factors K − σM just below the lowest eigenvalue, unless the factor at hand will do. */
static gboolean shift_below(Modes *modes, double spread, double rounding, GError **error)
{
    RitzShifted *shifted = &modes->shifted;
    const double highest = modes->values[0] - SHIFT_BELOW * spread - 2 * rounding;
    if (shifted->factor && !shifted->factor->singular && shifted->shift <= highest &&
        shifted->shift >= highest - FARTHEST_SHIFT * spread)
        return TRUE;
    ritz_factor_free(shifted->factor);
    *shifted = (RitzShifted){ritz_factor_ldlt_sum(modes->pencil.stiffness, -highest,
                                                  modes->pencil.mass, modes->pencil.cancel, error),
                             highest};
    return shifted->factor != NULL;
}

/* `doubt` receives how much the eigenvalues changed in the last round, against their spread. */
static gboolean refine(Modes *modes, double rounding, double *doubt, GError **error)
{
    const RitzDiscrete *discrete = modes->discrete;
    const gsize count = modes->count;
    g_autofree double *before = g_new(double, modes->modes);
    double change = INFINITY;
    for (guint round = 0;; round++) {
        memcpy(before, modes->values, modes->modes * sizeof *before);
        for (gsize mode = 0; mode < modes->modes; mode++)
            if (!ritz_assemble(discrete, modes->form, modes->vectors + mode * count,
                               (RitzSums){.residual = modes->residuals + mode * count}, error))
                return FALSE;
        if (!rayleigh_ritz(modes))
            return ritz_fail(
                error, RITZ_ERROR_UNSOLVABLE,
                _("Rounding has swamped the eigenvalues. Lower n, or use another basis."));

        const double spread = modes->values[modes->modes - 1] - modes->values[0];
        double moved = 0;
        *doubt = 0;
        /* One function alone has only its quotient, and nothing to judge a 0 by. */
        for (gsize mode = 0; modes->modes > 1 && mode < modes->modes; mode++) {
            const double step = fabs(modes->values[mode] - before[mode]);
            moved = fmax(moved, step);
            *doubt = fmax(*doubt, step / (fabs(modes->values[mode]) + LEAST_SCALE * spread));
        }
        /* `rounding` is a bound; the first round shows what it came to. */
        const double harm = round == 0 ? fmin(rounding, moved) : rounding;
        if (modes->modes == count || harm < NEGLIGIBLE * spread || round == MOST_ROUNDS ||
            (change < SETTLED && *doubt < SETTLED))
            return TRUE;

        if (round == 0 && !shift_below(modes, spread, rounding, error))
            return FALSE;
        if (modes->shifted.factor->singular)
            return TRUE;
        change = correct(modes, modes->shifted.factor);
        if (change < SETTLED && *doubt < SETTLED) /* so small a change cannot move the values */
            return TRUE;
    }
}

/* Moves the lowest pairs into the solution, and tells how far rounding may have moved the first. */
static gboolean find_pairs(Modes *modes, gsize wanted, RitzSolution *solution, double *rounding,
                           GError **error)
{
    g_autoptr(GArray) pairs =
        ritz_spectrum_lowest(&modes->pencil, MAX(wanted, LEAST_MODES), &modes->shifted, error);
    if (!pairs)
        return FALSE;
    modes->modes = pairs->len;
    modes->values = solution->eigenvalues = g_new(double, pairs->len);
    modes->vectors = solution->coefficients = ritz_vector_new(pairs->len * modes->count, error);
    for (guint i = 0; modes->vectors && i < pairs->len; i++) {
        const RitzPair *pair = &g_array_index(pairs, RitzPair, i);
        modes->values[i] = pair->value;
        memcpy(modes->vectors + i * modes->count, pair->vector, modes->count * sizeof(double));
    }
    *rounding = ritz_spectrum_rounding(&modes->pencil, &g_array_index(pairs, RitzPair, 0));
    return modes->vectors != NULL;
}

static double guess_shift(const RitzSolution *near)
{
    if (!near || near->mode_count < LEAST_MODES)
        return 0;
    const double *lambda = near->eigenvalues;
    return lambda[0] - GUESS_BELOW * (lambda[near->mode_count - 1] - lambda[0]);
}

static gboolean has_doubles(const RitzProblem *problem)
{
    return problem->domain->kind->dimension > 1 || problem->essential[0][RITZ_LEFT].joined;
}

gboolean ritz_solve_modes(const RitzDiscrete *discrete, const RitzForm *stiffness,
                          const RitzForm *mass, gsize wanted, const RitzSolution *near,
                          RitzSolution *solution, GError **error)
{
    const gsize count = discrete->unknowns;
    if (count == 0)
        return ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                         _("At this n the boundary conditions leave no unknowns. Raise n."));
    g_autoptr(RitzBand) k = ritz_assemble_matrix(discrete, stiffness, NULL, (RitzSums){0}, error);
    g_autoptr(RitzBand) m =
        k ? ritz_assemble_matrix(discrete, mass, NULL, (RitzSums){0}, error) : NULL;
    if (!m)
        return FALSE;

    const RitzProblem *problem = solution->problem;
    const double weyl_growth = 2.0 * problem->symbols.order / problem->symbols.dimension;
    const RitzPencil pencil = {
        k, m, discrete->cancel, has_doubles(problem), guess_shift(near), weyl_growth};
    g_auto(Modes) modes = {discrete, stiffness, pencil, .count = count};
    double rounding = 0;
    if (!find_pairs(&modes, wanted, solution, &rounding, error))
        return FALSE;
    if (!(modes.scratch = ritz_vector_new((modes.modes + 1) * count, error)))
        return FALSE;
    modes.residuals = modes.scratch + count;
    double doubt = 0;
    if (!refine(&modes, rounding, &doubt, error))
        return FALSE;

    solution->mode_count = modes.modes;
    for (gsize mode = 0; mode < modes.modes; mode++) {
        normalise(&modes, mode);
        /* A rigid motion has the eigenvalue 0, not −6·10⁻¹⁴. */
        if (fabs(modes.values[mode]) < ZERO * fabs(modes.values[modes.modes - 1]))
            modes.values[mode] = 0;
    }
    /* Either matrix alone may be singular in earnest; together they show the basis. */
    ritz_band_add_scaled(k, fabs(modes.values[0]) + fabs(modes.values[modes.modes - 1]), m);
    if (!ritz_check_independence(k, solution, discrete->cancel, error))
        return FALSE;
    ritz_warn_of_rounding(solution, doubt);
    if (!ritz_settle_modes(discrete, solution, wanted, error))
        return FALSE;
    solution->mode_count = MIN(wanted, modes.modes);
    return TRUE;
}
