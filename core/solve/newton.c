/* Three ways to make Newton's step s = −H⁻¹R converge from afar. B is the metric.
 *
 * Descent. If H + μB is positive definite, its step goes downhill. μ is raised until the LDLᵀ has
 * no negative pivot, and the length t is halved until Armijo's condition holds:
 *
 *     J(c + ts) < J(c) + ARMIJO · t · J′(c)s.
 *
 * Damping needs no J. The simplified step s̄ = −H(c)⁻¹R(c + ts) reuses the factor, and is (1 − t)s
 * to first order. t is halved until ‖s̄‖ ≤ (1 − t/4)‖s‖. Unlike a test on ‖R‖, this natural
 * monotonicity test does not depend on how the equations are scaled. It is Deuflhard's; PETSc's
 * line search NLEQERR uses it in the form ‖s̄‖ < ‖s‖.
 *
 * Continuation solves R(c) + κB(c − c₀) = 0 for a falling κ. For a large κ the solution is near
 * the start c₀, each stage begins at the solution of the last, and κ = 0 is the problem itself. */
#include "core/solve/newton.h"

#include "core/base/vector.h"
#include "core/solve/iterate.h"

#include <math.h>
#include <string.h>

enum {
    MOST_DESCENTS = 150,
    MOST_STEPS = 60,
    STAGE_STEPS = 8, /* for one stage of a continuation */
    MOST_STAGES = 120,
    MOST_SHIFTS = 60,        /* fourfold each */
    DESCENT_HALVINGS = 40,   /* down to t ≈ 10⁻¹² */
    DAMPING_HALVINGS = 14,   /* down to t ≈ 10⁻⁴; then continuation takes over */
    INVERSE_ITERATIONS = 30, /* a rough direction is enough to leave a saddle */
    REACH_BISECTIONS = 12,   /* Newton's method removes the rest of the defect */
};

#define ARMIJO 0.1           /* the share of the predicted fall of J that a step must achieve */
#define TINY_FALL 1e-11      /* against |J|: rounding may hide a smaller fall */
#define TINY_STEP 1e-7       /* against y: about √ε, so that its square is lost in rounding */
#define STAGE_TOLERANCE 1e-4 /* against y: a stage only has to start the next one */
#define DIVERGED 1e60        /* coefficients this large mean that J has no lower bound */

/* μ and κ, in units of ritz_iteration_unit. */
#define FIRST_SHIFT 1e-4  /* hardly changes the step */
#define FIRST_PENALTY 1e6 /* outweighs H */
#define LAST_PENALTY 1e-8 /* negligible: the next is 0 */

/* The ratio of one κ to the last is squared after a success, and its root taken after a failure. */
#define FIRST_RATIO 0.25
#define LEAST_RATIO 0.1
#define STALLED_RATIO 0.99

static gboolean step_is_tiny(const RitzIteration *iteration)
{
    const double size = ritz_largest(iteration->now.c, iteration->count) + iteration->newton->size;
    return ritz_largest(iteration->step, iteration->count) < TINY_STEP * size;
}

/* Shifts H until the step goes downhill; `shift` comes in as the last one that was needed. */
static gboolean factor_convex(RitzIteration *iteration, double *shift)
{
    const double last = *shift;
    *shift = 0;
    if (ritz_iteration_factor(iteration, 0) && iteration->negatives == 0)
        return TRUE;
    *shift = last > 0 ? last / 8 : FIRST_SHIFT * ritz_iteration_unit(iteration);
    for (guint i = 0; i < MOST_SHIFTS && !*iteration->error; i++) {
        const gboolean convex =
            ritz_iteration_factor(iteration, *shift) && iteration->negatives == 0;
        *shift *= convex ? 2 : 4; /* a nearly singular matrix would give a huge step */
        if (convex)
            return ritz_iteration_factor(iteration, *shift);
    }
    return FALSE;
}

/* At a saddle the step is 0. Inverse iteration finds the direction in which J curves down most.
 * It starts from an irregular positive vector, and the step is a tenth of the size of c. */
static void step_off_saddle(RitzIteration *iteration)
{
    const gsize count = iteration->count;
    for (gsize i = 0; i < count; i++)
        iteration->step[i] = 2 + sin((double)i);
    for (guint i = 0; i < INVERSE_ITERATIONS; i++) {
        ritz_band_apply(iteration->newton->metric, iteration->step, iteration->scratch);
        memcpy(iteration->step, iteration->scratch, count * sizeof(double));
        ritz_iteration_solve(iteration, iteration->step, (const double[RITZ_MAX_CONSTRAINTS]){0});
        ritz_scale(iteration->step, -1 / ritz_largest(iteration->step, count), count);
    }
    const double size = ritz_largest(iteration->now.c, count);
    ritz_scale(iteration->step, size > 0 ? size / 10 : 0.1, count);
}

/* Armijo's backtracking. With `accept_tiny`, a step too small to change J passes untested. */
static gboolean search_line(RitzIteration *iteration, gboolean accept_tiny)
{
    const RitzIterate *now = &iteration->now;
    const double slope =
        iteration->newton->form->scale * ritz_dot(now->residual, iteration->step, iteration->count);
    const gboolean tiny =
        accept_tiny && (fabs(slope) < TINY_FALL * fabs(now->functional) || step_is_tiny(iteration));
    for (int halvings = 0; halvings < DESCENT_HALVINGS && !*iteration->error; halvings++) {
        const double length = ldexp(1, -halvings);
        if (ritz_iteration_try(iteration, length, TRUE) &&
            (tiny ||
             iteration->trial.functional < now->functional + ARMIJO * length * fmin(slope, 0))) {
            ritz_iteration_accept(iteration);
            return TRUE;
        }
    }
    return FALSE;
}

gboolean ritz_newton_descend(const RitzNewton *newton, double *c, RitzOutcome *outcome,
                             GError **error)
{
    g_auto(RitzIteration) iteration = {0};
    if (!ritz_iteration_begin(&iteration, newton, c, error) ||
        !ritz_iteration_try(&iteration, 0, TRUE))
        return FALSE;
    ritz_iteration_accept(&iteration);

    double shift = 0;
    double previous = INFINITY;
    for (guint i = 0; i < MOST_DESCENTS; i++) {
        outcome->steps++;
        if (!ritz_iteration_linearise(&iteration) || !factor_convex(&iteration, &shift))
            return FALSE;
        ritz_iteration_step(&iteration, &iteration.now, iteration.step);
        const gboolean converged = ritz_iteration_converged(&iteration, &previous);
        if (converged && shift == 0)
            return ritz_iteration_finish(&iteration, c, outcome);
        const gboolean saddle = shift > 0 && previous < TINY_STEP;
        if (saddle)
            step_off_saddle(&iteration);
        if (!search_line(&iteration, !saddle) ||
            !(ritz_largest(iteration.now.c, iteration.count) < DIVERGED))
            return FALSE;
    }
    return FALSE;
}

/* Halves the step until it passes the natural monotonicity test. `simplified` is room for s̄. */
static gboolean damp(RitzIteration *iteration, double *simplified)
{
    const double norm = ritz_iteration_norm(iteration, iteration->step);
    const gboolean tiny = step_is_tiny(iteration);
    for (int halvings = 0; halvings < DAMPING_HALVINGS && !*iteration->error; halvings++) {
        const double length = ldexp(1, -halvings);
        if (!ritz_iteration_try(iteration, length, FALSE))
            continue;
        ritz_iteration_step(iteration, &iteration->trial, simplified);
        if (tiny || ritz_iteration_norm(iteration, simplified) <= (1 - length / 4) * norm) {
            ritz_iteration_accept(iteration);
            return TRUE;
        }
    }
    return FALSE;
}

/* Damped Newton. Leaves the last step untaken. */
static gboolean converge(RitzIteration *iteration, guint most_steps, guint *steps)
{
    g_autofree double *simplified =
        *iteration->error ? NULL : ritz_vector_new(iteration->count, iteration->error);
    if (!simplified || !ritz_iteration_evaluate(iteration, &iteration->now))
        return FALSE;
    if (iteration->newton->trail->count == 0)
        ritz_iteration_record(iteration, FALSE);
    double previous = INFINITY;
    for (guint i = 0; i < most_steps; i++) {
        ++*steps;
        if (!ritz_iteration_linearise(iteration) || !ritz_iteration_factor(iteration, 0))
            return FALSE;
        ritz_iteration_step(iteration, &iteration->now, iteration->step);
        if (ritz_iteration_converged(iteration, &previous) ||
            (iteration->penalty > 0 && previous < STAGE_TOLERANCE))
            return TRUE;
        if (!damp(iteration, simplified))
            return FALSE;
    }
    return FALSE;
}

gboolean ritz_newton_iterate(const RitzNewton *newton, double *c, RitzOutcome *outcome,
                             GError **error)
{
    g_auto(RitzIteration) iteration = {0};
    return ritz_iteration_begin(&iteration, newton, c, error) &&
           converge(&iteration, MOST_STEPS, &outcome->steps) &&
           ritz_iteration_finish(&iteration, c, outcome);
}

gboolean ritz_newton_continue(const RitzNewton *newton, double *c, RitzOutcome *outcome,
                              GError **error)
{
    g_auto(RitzIteration) iteration = {0};
    if (!ritz_iteration_begin(&iteration, newton, c, error) ||
        !ritz_iteration_evaluate(&iteration, &iteration.now) ||
        !ritz_iteration_linearise(&iteration))
        return FALSE;
    const gsize bytes = iteration.count * sizeof *c;
    g_autofree double *anchor = ritz_vector_new(iteration.count, error);
    if (!anchor)
        return FALSE;
    iteration.anchor = memcpy(anchor, c, bytes);
    newton->trail->continued = TRUE;

    /* `c` keeps the last stage that was reached, at κ = `reached`. */
    const double unit = ritz_iteration_unit(&iteration);
    double reached = FIRST_PENALTY * unit;
    double ratio = FIRST_RATIO;
    for (guint stage = 0; stage < MOST_STAGES && ratio < STALLED_RATIO && !*error; stage++) {
        iteration.penalty = reached < LAST_PENALTY * unit ? 0 : reached * ratio;
        const RitzTrail before = *newton->trail;
        if (converge(&iteration, iteration.penalty > 0 ? STAGE_STEPS : MOST_STEPS,
                     &outcome->steps)) {
            if (iteration.penalty == 0)
                return ritz_iteration_finish(&iteration, c, outcome);
            reached = iteration.penalty;
            ratio = fmax(ratio * ratio, LEAST_RATIO);
            memcpy(c, iteration.now.c, bytes);
        } else {
            ratio = iteration.penalty > 0 ? sqrt(ratio) : 1;
            memcpy(iteration.now.c, c, bytes);
            *newton->trail = before;
        }
    }
    return FALSE;
}

static double defect_at(RitzIteration *iteration, gsize constraint, const double *direction,
                        double length)
{
    double integral = NAN;
    memcpy(iteration->trial.c, iteration->now.c, iteration->count * sizeof(double));
    ritz_add_scaled(iteration->trial.c, length, direction, iteration->count);
    ritz_iteration_assemble(iteration, &iteration->newton->constraints[constraint],
                            iteration->trial.c, (RitzSums){.functional = &integral});
    return integral - iteration->newton->values[constraint];
}

/* Brackets a zero of the defect, with fourfold steps that cover 30 orders of magnitude because the
 * scale of y is unknown, and then bisects. */
gboolean ritz_newton_reach(const RitzNewton *newton, gsize constraint, double *c,
                           const double *direction, double sign, GError **error)
{
    g_return_val_if_fail(constraint < newton->constraint_count && fabs(sign) == 1, FALSE);
    g_auto(RitzIteration) iteration = {0};
    if (!ritz_iteration_begin(&iteration, newton, c, error))
        return FALSE;
    const double first = defect_at(&iteration, constraint, direction, 0);
    if (first == 0)
        return TRUE;

    double near = 0;
    double far = sign * 1e-15;
    while (!(defect_at(&iteration, constraint, direction, far) * first <= 0)) {
        near = far;
        far *= 4;
        if (fabs(far) > 1e15)
            return FALSE;
    }
    for (guint i = 0; i < REACH_BISECTIONS; i++) {
        const double middle = (near + far) / 2;
        *(defect_at(&iteration, constraint, direction, middle) * first > 0 ? &near : &far) = middle;
    }
    ritz_add_scaled(c, far, direction, iteration.count);
    return *error == NULL;
}
