#include "core/solve/iterate.h"

#include "core/base/vector.h"

#include <math.h>
#include <string.h>

enum {
    UNCONSTRAINED_VECTORS = 6, /* the first of those in ritz_iteration_begin */
    MOST_PROJECTIONS = 20,
};

/* Sizes of a step, against y. */
#define PROJECTED 1e-9        /* the defect left is of the order of its square */
#define UNSEEN_STEP 1e-11     /* too small to be listed on the trail */
#define ROUNDING_STEP 1e-14   /* some tens of ulps */
#define SMALL_STEP 1e-8       /* √ε: Newton's next step should be rounding */
#define NEGLIGIBLE_STEP 1e-15 /* not worth computing */

#define STAGNATION 0.9       /* a small step that keeps this much of the last is noise */
#define REGULARISATION 1e-10 /* the least shift, in units of ritz_iteration_unit */

gboolean ritz_iteration_begin(RitzIteration *iteration, const RitzNewton *newton, const double *c,
                              GError **error)
{
    const gsize count = newton->discrete->unknowns;
    *iteration = (RitzIteration){.newton = newton, .count = count, .error = error};
    g_return_val_if_fail(error && newton->metric->size == count, FALSE);
    double **const vectors[] = {
        &iteration->now.c,          &iteration->now.residual, &iteration->trial.c,
        &iteration->trial.residual, &iteration->step,         &iteration->scratch,
        &iteration->now.normal,     &iteration->now.across,   &iteration->trial.normal,
        &iteration->trial.across,   &iteration->border,
    };
    const gsize columns =
        (G_N_ELEMENTS(vectors) - UNCONSTRAINED_VECTORS) * newton->constraint_count;
    iteration->memory = ritz_vector_new((UNCONSTRAINED_VECTORS + columns) * count, error);
    if (!iteration->memory)
        return FALSE;
    for (gsize i = 0, used = 0; i < G_N_ELEMENTS(vectors); i++) {
        *vectors[i] = iteration->memory + used * count;
        used += i < UNCONSTRAINED_VECTORS ? 1 : newton->constraint_count;
    }
    memcpy(iteration->now.c, c, count * sizeof *c);

    if (newton->constraint_count == 0)
        return TRUE;
    iteration->metric_factor =
        ritz_factor_ldlt_sum(newton->metric, 0, newton->metric, newton->discrete->cancel, error);
    return iteration->metric_factor && !iteration->metric_factor->singular;
}

void ritz_iteration_clear(RitzIteration *iteration)
{
    ritz_factor_free(iteration->metric_factor);
    ritz_factor_free(iteration->factor);
    ritz_band_free(iteration->hessian);
    g_free(iteration->memory);
}

gboolean ritz_iteration_assemble(RitzIteration *iteration, const RitzForm *form, const double *c,
                                 RitzSums sums)
{
    const RitzDiscrete *discrete = iteration->newton->discrete;
    if (*iteration->error)
        return FALSE;
    if (ritz_assemble(discrete, form, c, sums, iteration->error))
        return TRUE;
    if (g_error_matches(*iteration->error, RITZ_ERROR, RITZ_ERROR_UNSOLVABLE))
        g_clear_error(iteration->error);
    return FALSE;
}

static gboolean evaluate_constraints(RitzIteration *iteration, RitzIterate *at)
{
    const RitzNewton *newton = iteration->newton;
    const gsize count = iteration->count;
    for (gsize i = 0; i < newton->constraint_count; i++) {
        double integral = 0, *normal = at->normal + i * count;
        if (!ritz_iteration_assemble(iteration, &newton->constraints[i], at->c,
                                     (RitzSums){.functional = &integral, .residual = normal}))
            return FALSE;
        at->defects[i] = (integral - newton->values[i]) / newton->constraints[i].scale;
        ritz_factor_solve(iteration->metric_factor,
                          memcpy(at->across + i * count, normal, count * sizeof *normal));
    }
    return ritz_small_factor(&at->gram, at->normal, at->across, newton->constraint_count, count) &&
           at->gram.negatives == 0;
}

/* to += factor · Σ weightsᵢ · (the i-th column), with a column for each constraint. */
static void add_columns(const RitzIteration *iteration, double *to, double factor,
                        const double *weights, const double *columns)
{
    for (gsize i = 0; i < iteration->newton->constraint_count; i++)
        ritz_add_scaled(to, factor * weights[i], columns + i * iteration->count, iteration->count);
}

gboolean ritz_iteration_evaluate(RitzIteration *iteration, RitzIterate *at)
{
    const RitzNewton *newton = iteration->newton;
    const gsize count = iteration->count;
    at->functional = NAN;
    for (gsize i = 0; i < RITZ_MAX_CONSTRAINTS; i++)
        at->multipliers[i] = NAN;
    const RitzSums sums = {.functional =
                               ritz_form_cells(newton->form)->density ? &at->functional : NULL,
                           .residual = at->residual};
    if (!ritz_iteration_assemble(iteration, newton->form, at->c, sums))
        return FALSE;

    for (guint i = 0; iteration->penalty != 0 && i < 2; i++) {
        ritz_band_apply(newton->metric, i ? iteration->anchor : at->c, iteration->scratch);
        ritz_add_scaled(at->residual, i ? -iteration->penalty : iteration->penalty,
                        iteration->scratch, count);
    }
    if (newton->constraint_count == 0)
        return TRUE;
    if (!evaluate_constraints(iteration, at))
        return FALSE;
    for (gsize i = 0; i < newton->constraint_count; i++)
        at->multipliers[i] = ritz_dot(at->residual, at->across + i * count, count);
    ritz_small_solve(&at->gram, at->multipliers);
    add_columns(iteration, at->residual, -1, at->multipliers, at->normal);
    return TRUE;
}

static double relative_size(const RitzIteration *iteration, const double *change, const double *c)
{
    const double size = ritz_largest(change, iteration->count);
    return size == 0 ? 0 : size / (ritz_largest(c, iteration->count) + iteration->newton->size);
}

/* Newton's method on the defects alone, along the constraints' normals in the metric. */
static gboolean project_on_constraints(RitzIteration *iteration, RitzIterate *at)
{
    for (guint i = 0; i < MOST_PROJECTIONS && evaluate_constraints(iteration, at); i++) {
        double *change = memset(iteration->scratch, 0, iteration->count * sizeof(double));
        ritz_small_solve(&at->gram, at->defects);
        add_columns(iteration, change, -1, at->defects, at->across);
        ritz_add_scaled(at->c, 1, change, iteration->count);
        if (relative_size(iteration, change, at->c) < PROJECTED)
            return TRUE;
    }
    return FALSE;
}

gboolean ritz_iteration_try(RitzIteration *iteration, double length, gboolean feasible)
{
    RitzIterate *trial = &iteration->trial;
    memcpy(trial->c, iteration->now.c, iteration->count * sizeof *trial->c);
    if (length != 0)
        ritz_add_scaled(trial->c, length, iteration->step, iteration->count);
    if (feasible && iteration->newton->constraint_count > 0 &&
        !project_on_constraints(iteration, trial))
        return FALSE;
    return ritz_iteration_evaluate(iteration, trial);
}

void ritz_iteration_record(const RitzIteration *iteration, gboolean moved)
{
    RitzTrail *trail = iteration->newton->trail;
    const RitzIterate *now = &iteration->now;
    RitzTrailPoint point = {
        .number = trail->count > 0 ? trail->points[trail->count - 1].number + (moved ? 1 : 0) : 0,
        .residual = ritz_largest(now->residual, iteration->count),
        .functional = now->functional};
    memcpy(point.multipliers, now->multipliers, sizeof point.multipliers);
    memcpy(point.c, now->c, MIN(iteration->count, RITZ_TRAIL_COEFFICIENTS) * sizeof *now->c);
    const gsize half = RITZ_TRAIL_LENGTH / 2;
    if (moved && trail->count == RITZ_TRAIL_LENGTH)
        memmove(trail->points + half, trail->points + half + 1, (half - 1) * sizeof point);
    else if (moved || trail->count == 0)
        trail->count++;
    trail->points[trail->count - 1] = point;
}

static gboolean trial_has_moved(const RitzIteration *iteration)
{
    const double least =
        UNSEEN_STEP * (ritz_largest(iteration->now.c, iteration->count) + iteration->newton->size);
    for (gsize i = 0; i < iteration->count; i++)
        if (fabs(iteration->trial.c[i] - iteration->now.c[i]) > least)
            return TRUE;
    return FALSE;
}

void ritz_iteration_accept(RitzIteration *iteration)
{
    const gboolean moved = trial_has_moved(iteration);
    const RitzIterate left = iteration->now;
    iteration->now = iteration->trial;
    iteration->trial = left;
    ritz_iteration_record(iteration, moved);
}

static RitzBand *jacobian(RitzIteration *iteration, const RitzForm *form)
{
    if (*iteration->error)
        return NULL;
    const RitzDiscrete *discrete = iteration->newton->discrete;
    g_autoptr(RitzBand) band =
        ritz_space_matrix(discrete->space, form->symmetric, discrete->cancel, iteration->error);
    const RitzSums sums = {.jacobian = band};
    return band && ritz_iteration_assemble(iteration, form, iteration->now.c, sums)
               ? g_steal_pointer(&band)
               : NULL;
}

gboolean ritz_iteration_linearise(RitzIteration *iteration)
{
    const RitzNewton *newton = iteration->newton;
    g_clear_pointer(&iteration->factor, ritz_factor_free);
    g_clear_pointer(&iteration->hessian, ritz_band_free);
    iteration->hessian = jacobian(iteration, newton->form);
    for (gsize i = 0; iteration->hessian && i < newton->constraint_count; i++) {
        g_autoptr(RitzBand) curvature = jacobian(iteration, &newton->constraints[i]);
        if (!curvature)
            return FALSE;
        ritz_band_add_scaled(iteration->hessian, -iteration->now.multipliers[i], curvature);
    }
    return iteration->hessian != NULL;
}

double ritz_iteration_unit(const RitzIteration *iteration)
{
    const double unit =
        ritz_band_largest(iteration->hessian) / ritz_band_largest(iteration->newton->metric);
    return unit > 0 ? unit : 1;
}

/* One LDLᵀ serves for both the solves and the count, so that they agree where H is all but
 * singular, as it is at the solution of many a constrained problem. Newton's later steps correct
 * what the lack of pivoting loses. */
static RitzFactor *factor_shifted(const RitzIteration *iteration, double shift)
{
    const RitzBand *metric = iteration->newton->metric;
    if (iteration->hessian->symmetric)
        return ritz_factor_ldlt_sum(iteration->hessian, shift, metric,
                                    iteration->newton->discrete->cancel, iteration->error);
    g_autoptr(RitzBand) sum = ritz_band_copy(iteration->hessian, iteration->error);
    if (!sum)
        return NULL;
    ritz_band_add_scaled(sum, shift, metric);
    return ritz_factor_lu(sum, FALSE, iteration->newton->discrete->cancel, iteration->error);
}

gboolean ritz_iteration_factor(RitzIteration *iteration, double shift)
{
    g_clear_pointer(&iteration->factor, ritz_factor_free);
    if (*iteration->error)
        return FALSE;
    /* Near a singular H, u and w are huge and cancel in the step. A small shift limits the loss. */
    const double least_shift = REGULARISATION * ritz_iteration_unit(iteration);
    iteration->factor =
        factor_shifted(iteration, shift + iteration->penalty +
                                      (iteration->newton->constraint_count > 0 ? least_shift : 0));
    if (iteration->factor && iteration->factor->singular && shift == 0)
        return ritz_iteration_factor(iteration, 7 * least_shift);
    if (!iteration->factor || iteration->factor->singular)
        return FALSE;
    iteration->negatives = iteration->factor->negatives;
    if (iteration->newton->constraint_count == 0)
        return TRUE;

    const gsize count = iteration->count, constraints = iteration->newton->constraint_count;
    memcpy(iteration->border, iteration->now.normal, constraints * count * sizeof(double));
    for (gsize i = 0; i < constraints; i++)
        ritz_factor_solve(iteration->factor, iteration->border + i * count);
    const gboolean regular = ritz_small_factor(&iteration->schur, iteration->now.normal,
                                               iteration->border, constraints, count);
    iteration->negatives -= MIN(iteration->schur.negatives, iteration->negatives);
    return regular;
}

void ritz_iteration_solve(const RitzIteration *iteration, double *vector, const double *defects)
{
    const gsize count = iteration->count;
    ritz_scale(vector, -1, count);
    ritz_factor_solve(iteration->factor, vector);
    if (iteration->newton->constraint_count == 0)
        return;
    /* The second pass removes what cancellation left of the defects. */
    for (guint pass = 0; pass < 2; pass++) {
        double missing[RITZ_MAX_CONSTRAINTS];
        for (gsize i = 0; i < iteration->newton->constraint_count; i++)
            missing[i] = -defects[i] - ritz_dot(iteration->now.normal + i * count, vector, count);
        ritz_small_solve(&iteration->schur, missing);
        add_columns(iteration, vector, 1, missing, iteration->border);
    }
}

void ritz_iteration_step(const RitzIteration *iteration, const RitzIterate *at, double *step)
{
    memcpy(step, at->residual, iteration->count * sizeof *step);
    ritz_iteration_solve(iteration, step, at->defects);
}

double ritz_iteration_norm(const RitzIteration *iteration, const double *vector)
{
    ritz_band_apply(iteration->newton->metric, vector, iteration->scratch);
    return sqrt(fabs(ritz_dot(vector, iteration->scratch, iteration->count)));
}

/* The step is rounding, or has stopped shrinking, or at its present rate the next is negligible. */
gboolean ritz_iteration_converged(const RitzIteration *iteration, double *previous)
{
    const double size = relative_size(iteration, iteration->step, iteration->now.c);
    const double ratio = size / *previous;
    const gboolean settled = size < ROUNDING_STEP ||
                             (size < SMALL_STEP && (ratio > STAGNATION ||
                                                    (ratio > 0 && size * ratio < NEGLIGIBLE_STEP)));
    *previous = size;
    return settled;
}

gboolean ritz_iteration_finish(RitzIteration *iteration, double *c, RitzOutcome *outcome)
{
    if (ritz_iteration_try(iteration, 1, FALSE))
        ritz_iteration_accept(iteration);
    memcpy(c, iteration->now.c, iteration->count * sizeof *c);
    outcome->functional = iteration->now.functional;
    memcpy(outcome->multipliers, iteration->now.multipliers, sizeof outcome->multipliers);
    outcome->negatives = iteration->negatives;
    outcome->directions = iteration->count - iteration->newton->constraint_count;
    return *iteration->error == NULL;
}
