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
};

/* Shifts H until the step goes downhill; `shift` comes in as the last one that was needed. */
static gboolean factor_convex(RitzIteration *iteration, double *shift)
{
    const double last = *shift;
    *shift = 0;
    if (ritz_iteration_factor(iteration, 0) && iteration->negatives == 0)
        return TRUE;
    *shift = last > 0 ? last / 8 : 1e-4 * ritz_iteration_unit(iteration);
    for (guint i = 0; i < 60 && !*iteration->error; i++) {
        const gboolean convex =
            ritz_iteration_factor(iteration, *shift) && iteration->negatives == 0;
        *shift *= convex ? 2 : 4; /* well clear of singular, or the step would be wild */
        if (convex)
            return ritz_iteration_factor(iteration, *shift);
    }
    return FALSE;
}

/* At a saddle the step is 0. Inverse iteration finds the direction in which J curves down most. */
static void step_off_saddle(RitzIteration *iteration)
{
    const gsize count = iteration->count;
    for (gsize i = 0; i < count; i++)
        iteration->step[i] = 2 + sin((double)i);
    for (guint i = 0; i < 30; i++) {
        ritz_band_apply(iteration->newton->metric, iteration->step, iteration->scratch);
        memcpy(iteration->step, iteration->scratch, count * sizeof(double));
        ritz_iteration_solve(iteration, iteration->step, 0);
        ritz_scale(iteration->step, -1 / ritz_largest(iteration->step, count), count);
    }
    const double size = ritz_largest(iteration->now.c, count);
    ritz_scale(iteration->step, size > 0 ? size / 10 : 0.1, count);
}

/* Halves the step until J falls; a fall too small to see is taken on trust. */
static gboolean search_line(RitzIteration *iteration, gboolean trusting)
{
    const RitzIterate *now = &iteration->now;
    const double slope =
        iteration->newton->form->scale * ritz_dot(now->residual, iteration->step, iteration->count);
    const double size = ritz_largest(now->c, iteration->count) + iteration->newton->size;
    const gboolean tiny =
        trusting && (fabs(slope) < 1e-11 * fabs(now->functional) ||
                     ritz_largest(iteration->step, iteration->count) < 1e-7 * size);
    for (int halvings = 0; halvings < 40 && !*iteration->error; halvings++) {
        const double length = ldexp(1, -halvings);
        if (ritz_iteration_try(iteration, length, TRUE) &&
            (tiny ||
             iteration->trial.functional < now->functional + 0.1 * length * fmin(slope, 0))) {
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
        const gboolean still = ritz_iteration_converged(&iteration, &previous);
        if (still && shift == 0)
            return ritz_iteration_finish(&iteration, c, outcome);
        const gboolean saddle = shift > 0 && previous < 1e-7;
        if (saddle)
            step_off_saddle(&iteration);
        if (!search_line(&iteration, !saddle) ||
            !(ritz_largest(iteration.now.c, iteration.count) < 1e60))
            return FALSE;
    }
    return FALSE;
}

/* Halves the step until the next one, as the present factor foresees it, is shorter. Unlike the
 * size of the residual, this test does not depend on how the equations are scaled. */
static gboolean damp(RitzIteration *iteration, double *foreseen)
{
    const double norm = ritz_iteration_norm(iteration, iteration->step);
    const double size = ritz_largest(iteration->now.c, iteration->count) + iteration->newton->size;
    const gboolean tiny = ritz_largest(iteration->step, iteration->count) < 1e-7 * size;
    for (int halvings = 0; halvings < 14 && !*iteration->error; halvings++) {
        const double length = ldexp(1, -halvings);
        if (!ritz_iteration_try(iteration, length, FALSE))
            continue;
        ritz_iteration_step(iteration, &iteration->trial, foreseen);
        if (tiny || ritz_iteration_norm(iteration, foreseen) <= (1 - length / 4) * norm) {
            ritz_iteration_accept(iteration);
            return TRUE;
        }
    }
    return FALSE;
}

/* Leaves the last step untaken. */
static gboolean converge(RitzIteration *iteration, guint most_steps, guint *steps)
{
    g_autofree double *foreseen =
        *iteration->error ? NULL : ritz_vector_new(iteration->count, iteration->error);
    if (!foreseen || !ritz_iteration_evaluate(iteration, &iteration->now))
        return FALSE;
    double previous = INFINITY;
    for (guint i = 0; i < most_steps; i++) {
        ++*steps;
        if (!ritz_iteration_linearise(iteration) || !ritz_iteration_factor(iteration, 0))
            return FALSE;
        ritz_iteration_step(iteration, &iteration->now, iteration->step);
        if (ritz_iteration_converged(iteration, &previous) ||
            (iteration->pull > 0 && previous < 1e-4))
            return TRUE;
        if (!damp(iteration, foreseen))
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

    /* `c` keeps the last stage that was reached, at the pull `held`. */
    const double unit = ritz_iteration_unit(&iteration);
    double held = 1e6 * unit;
    double release = 0.25;
    for (guint stage = 0; stage < MOST_STAGES && release < 0.99 && !*error; stage++) {
        iteration.pull = held < 1e-8 * unit ? 0 : held * release;
        if (converge(&iteration, iteration.pull > 0 ? STAGE_STEPS : MOST_STEPS, &outcome->steps)) {
            if (iteration.pull == 0)
                return ritz_iteration_finish(&iteration, c, outcome);
            held = iteration.pull;
            release = fmax(release * release, 0.1);
            memcpy(c, iteration.now.c, bytes);
        } else {
            release = iteration.pull > 0 ? sqrt(release) : 1;
            memcpy(iteration.now.c, c, bytes);
        }
    }
    return FALSE;
}

static double defect_at(RitzIteration *iteration, const double *direction, double length)
{
    double integral = NAN;
    memcpy(iteration->trial.c, iteration->now.c, iteration->count * sizeof(double));
    ritz_add_scaled(iteration->trial.c, length, direction, iteration->count);
    ritz_iteration_assemble(iteration, iteration->newton->constraint, iteration->trial.c,
                            (RitzSums){.functional = &integral});
    return integral - iteration->newton->value;
}

gboolean ritz_newton_reach(const RitzNewton *newton, double *c, const double *direction,
                           double sign, GError **error)
{
    g_auto(RitzIteration) iteration = {0};
    if (!ritz_iteration_begin(&iteration, newton, c, error))
        return FALSE;
    const double first = defect_at(&iteration, direction, 0);
    if (first == 0)
        return TRUE;

    double near = 0;
    double far = sign * 1e-15;
    while (!(defect_at(&iteration, direction, far) * first <= 0)) {
        near = far;
        far *= 4;
        if (fabs(far) > 1e15)
            return FALSE;
    }
    for (guint i = 0; i < 12; i++) {
        const double middle = (near + far) / 2;
        *(defect_at(&iteration, direction, middle) * first > 0 ? &near : &far) = middle;
    }
    ritz_add_scaled(c, far, direction, iteration.count);
    return *error == NULL;
}
