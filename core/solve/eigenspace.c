#include "core/solve/eigenspace.h"

#include "core/base/vector.h"

#include <gsl/gsl_eigen.h>
#include <math.h>

enum {
    NEIGHBOURS = 3, /* the eigenvalues above a gap that set its scale */
    SWEEPS = 20,
    MOST_SAMPLES = RITZ_MAX_COMPONENTS * RITZ_MAX_SPREAD,
};

/* Rounding mixes the modes of two eigenvalues that are closer than these shares of that scale, or
 * of their own size. */
static const double CLOSE_IN_SPECTRUM = 1e-9, CLOSE_IN_SIZE = 1e-11;

/* Below this share of its greatest, the weight is light. */
static const double LIGHT = 1e-6;

/* The first component that has this share of the largest gives a mode its sign. */
static const double LEAST_COMPONENT = 1e-3;

/* Whether the eigenvalue of `mode` is also that of the next. */
static gboolean joins_next(const RitzSolution *solution, gsize mode, const double *uncertainty)
{
    if (mode + 1 >= solution->mode_count)
        return FALSE;
    const double *lambda = solution->eigenvalues;
    const double scale = lambda[MIN(mode + NEIGHBOURS, solution->mode_count - 1)] - lambda[0];
    return lambda[mode + 1] - lambda[mode] <=
           CLOSE_IN_SPECTRUM * scale + CLOSE_IN_SIZE * fabs(lambda[mode]) +
               (uncertainty ? uncertainty[mode] + uncertainty[mode + 1] : 0);
}

RitzEigenspace ritz_eigenspace(const RitzSolution *solution, gsize mode, const double *uncertainty)
{
    RitzEigenspace found = {mode, 1};
    while (found.first > 0 && found.count < RITZ_MAX_MULTIPLICITY &&
           joins_next(solution, found.first - 1, uncertainty))
        found = (RitzEigenspace){found.first - 1, found.count + 1};
    while (found.count < RITZ_MAX_MULTIPLICITY &&
           joins_next(solution, found.first + found.count - 1, uncertainty))
        found.count++;
    return found;
}

/* ∫ uₓvₓ, which counts more in each further component. A plate or a body has rigid motions that
 * only a share of ∫ u_y v_y tells apart. Between joined ends, u v at the left one is taken from it,
 * which tells the cosine from the sine. */
static RitzForm separating_form(const RitzProblem *problem, RitzPool *pool)
{
    const RitzSymbols *symbols = &problem->symbols;
    const RitzDomain *domain = problem->domain;
    RitzIntegral *integrals = ritz_pool_alloc(pool, 2 * sizeof *integrals);
    integrals[1] = (RitzIntegral){.over = RITZ_OVER_POINT, .point = domain->low};
    gboolean joined = FALSE;
    for (guint c = 0; c < symbols->components; c++) {
        const guint value = symbols->first_slot[c];
        const double weight = c == 0 ? 1 : c + G_SQRT2;
        integrals[0].terms.residual[value + 1] =
            ritz_multiply(pool, ritz_number(pool, weight), ritz_variable(pool, RITZ_VAR_UX + c));
        if (symbols->dimension > 1 && symbols->slot_count > 3)
            integrals[0].terms.residual[value + 2] = ritz_multiply(
                pool, ritz_number(pool, weight / G_PI), ritz_variable(pool, RITZ_VAR_UY + c));
        integrals[1].terms.residual[value] = ritz_multiply(
            pool, ritz_number(pool, -weight / domain->length), ritz_variable(pool, RITZ_VAR_U + c));
        joined |= problem->essential[c][0].joined != 0;
    }
    return (RitzForm){integrals, joined ? 2 : 1, .scale = 1, .linear = TRUE, .symmetric = TRUE};
}

/* Turns the modes so that this form is diagonal on them. On a square that gives sin πx sin 2πy and
 * sin 2πx sin πy; on a free beam, a shift and a turn about the middle. */
static gboolean separate(const RitzDiscrete *discrete, RitzSolution *solution,
                         RitzEigenspace eigenspace, GError **error)
{
    const gsize first = eigenspace.first, count = eigenspace.count;
    const gsize size = solution->unknowns;
    double *modes = solution->coefficients + first * size;
    g_autofree double *work = ritz_vector_new(count * (size + 2 * count + 1), error);
    if (!work)
        return FALSE;
    double *products = work + count * size, *turn = products + count * count;

    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzForm along_x = separating_form(solution->problem, pool);
    for (gsize i = 0; i < count; i++) {
        if (!ritz_assemble(discrete, &along_x, modes + i * size, (RitzSums){.residual = work},
                           error))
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

void ritz_weigh_values(const RitzProblem *problem, RitzSamples samples)
{
    const RitzExpr *weight = ritz_form_cells(&problem->multiplier_forms[0])->jacobian[0][0];
    if (problem->goal != RITZ_GOAL_MODES || problem->symbols.components > 1 || !weight ||
        !weight->uses)
        return;
    g_auto(RitzFormulaField) formula =
        ritz_formula_field(&problem->symbols, (const RitzExpr *[RITZ_MAX_COMPONENTS]){weight});
    const RitzField field = ritz_field_of(&formula, 1);
    g_autofree double *weights = g_new(double, samples.count);
    ritz_field_evaluate(&field, (RitzSamples){samples.x, samples.y, samples.count, {weights}});

    double heaviest = 0;
    for (gsize i = 0; i < samples.count; i++)
        heaviest = isfinite(weights[i]) ? fmax(heaviest, weights[i]) : heaviest;
    for (gsize i = 0; i < samples.count; i++)
        if (weights[i] > 0 && weights[i] < LIGHT * heaviest)
            samples.slots[0][i] *= sqrt(weights[i] / (LIGHT * heaviest));
}

/* One component after the other. Returns how many values that makes. */
static gsize sample(const RitzSpace *space, const RitzField *field, const RitzSpread *points,
                    double *values)
{
    const gsize count = points->count * space->problem->symbols.components;
    ritz_field_values(field, &space->problem->symbols, points->x, points->y, points->count, values);
    ritz_weigh_values(space->problem, (RitzSamples){points->x, points->y, points->count, {values}});
    for (gsize i = 0; i < count; i++)
        values[i] = isfinite(values[i]) ? values[i] : 0;
    return count;
}

double ritz_first_lobe(const RitzSpace *space, const RitzField *field, gsize mode)
{
    RitzSpread points;
    double values[MOST_SAMPLES];
    space->kind->spread(space, mode, &points);
    const gsize count = sample(space, field, &points, values);
    const double *leading = values;
    while (ritz_largest(leading, points.count) < LEAST_COMPONENT * ritz_largest(values, count))
        leading += points.count;
    return space->kind->first_lobe(space, mode, &points, leading);
}

gboolean ritz_settle_modes(const RitzDiscrete *discrete, RitzSolution *solution, gsize wanted,
                           GError **error)
{
    for (gsize mode = 0; mode < MIN(wanted, solution->mode_count); mode++) {
        const RitzEigenspace eigenspace = ritz_eigenspace(solution, mode, NULL);
        if (eigenspace.first == mode && eigenspace.count > 1 &&
            !separate(discrete, solution, eigenspace, error))
            return FALSE;
        const RitzField field = ritz_solution_field(solution, mode);
        if (ritz_first_lobe(solution->space, &field, mode) < 0)
            ritz_scale(solution->coefficients + mode * solution->unknowns, -1, solution->unknowns);
    }
    return TRUE;
}

/* Least squares at a spread of points, solved by sweeps, since the functions are all but orthogonal
 * there too. */
void ritz_align(RitzField *mixture, const RitzField *field, const RitzSpace *space, gsize mode)
{
    RitzSpread points;
    space->kind->spread(space, mode, &points);
    double rest[MOST_SAMPLES];
    double shares[RITZ_MAX_MULTIPLICITY] = {0};
    const gsize count = sample(space, field, &points, rest);
    g_autofree double *values = g_new(double, mixture->count *count);
    for (gsize i = 0; i < mixture->count; i++) {
        const RitzField one = mixture->count == 1
                                  ? *mixture
                                  : ritz_field_in(mixture->space, mixture->coefficients +
                                                                      i * mixture->space->unknowns);
        sample(space, &one, &points, values + i * count);
    }
    for (gsize step = 0; step < SWEEPS * mixture->count; step++) {
        const double *along = values + step % mixture->count * count;
        const double share = ritz_dot(rest, along, count) / ritz_dot(along, along, count);
        shares[step % mixture->count] += share;
        ritz_add_scaled(rest, -share, along, count);
    }

    const double norm = sqrt(ritz_dot(shares, shares, mixture->count));
    for (gsize i = 0; norm > 0 && i < mixture->count; i++)
        mixture->weights[i] = (mixture->count == 1 ? mixture->weights[0] : 1) * shares[i] / norm;
}
