/* If each refinement shrinks the difference between solutions by the factor r, then after a last
 * difference d the rest add up to d r/(1 − r). At a singular end r is close to 1, and that is many
 * times d: so a reference is judged by two differences, unless the first is down to rounding. */
#include "core/study/reference.h"

#include "core/solve/branch.h"
#include "core/solve/eigenspace.h"
#include "core/solve/solve.h"

#include <math.h>

enum {
    LEAST_MODES = 4,
    FIRST_RETRIES = 3,

    /* From a good start Newton's method is quick. After so many searches of so many steps, it is
     * finding something new on each mesh. */
    LONG_SEARCH = 30,
    MOST_LONG_SEARCHES = 3,
};

/* Shares of the solution's size: a difference that will do; the best accuracy that rounding allows;
 * a difference that may be rounding, if it does not shrink; and an accuracy that is of no use. */
static const double ENOUGH = 1e-10, ROUNDING = 1e-15, NOISE = 1e-6, USELESS = 0.25;

/* The sum of the later differences is taken this many times, with r kept within these bounds. From
 * SLOW on, r is warned of. */
static const double SAFETY = 2, LEAST_RATIO = 0.125, MOST_RATIO = 0.98, SLOW = 0.8;

/* The r that is assumed without a second difference, or for noise. */
static const double USUAL_RATIO = 2.0 / 3;

/* An eigenvalue is trusted if it is good to this share of itself, or of its gap to the next. */
static const double TRUSTED = 1e-3;

typedef struct {
    const RitzProblem *problem;
    RitzRefiner *refiner;
    GCancellable *cancel;
    RitzReference reference; /* with the last solution */
    RitzSolution *previous;

    /* The last differences that refining everywhere made; 0 before the first. */
    double difference, *eigenvalue_differences;
} Sequence;

/* Solves on the refiner's present mesh. If that fails, the last two solutions stay. */
static gboolean solve_next(Sequence *sequence)
{
    RitzRefiner *refiner = sequence->refiner;
    RitzSolution **last = &sequence->reference.solution;
    const gsize modes = MAX(sequence->problem->modes + refiner->spare_modes, LEAST_MODES);
    g_autoptr(RitzSpace) space = refiner->space(refiner, sequence->cancel, NULL);
    RitzSolution *solution =
        space ? ritz_solve_in(space, modes, *last, sequence->cancel, NULL) : NULL;
    if (!solution)
        return FALSE;
    ritz_solution_unref(sequence->previous);
    sequence->previous = *last;
    *last = solution;
    return TRUE;
}

/* On a mesh too coarse for its layers, a nonlinear problem may have no solution, or only others. */
static gboolean solve_first(Sequence *sequence)
{
    if (!ritz_needs_newton(sequence->problem))
        return solve_next(sequence);
    RitzRefiner *refiner = sequence->refiner;
    RitzSolution **first = &sequence->reference.solution;
    g_autoptr(RitzSolution) pilot = ritz_pilot_new(sequence->problem, sequence->cancel);
    const guint most = !refiner->costly ? FIRST_RETRIES : pilot ? 1 : 0;
    for (guint retries = 0;; retries++) {
        g_autoptr(RitzSpace) space = refiner->space(refiner, sequence->cancel, NULL);
        ritz_solution_unref(*first);
        *first = space ? ritz_solve_on_branch(space, pilot, sequence->cancel, NULL) : NULL;
        if (retries == most || (*first && (!pilot || ritz_follows(*first, pilot))))
            return *first != NULL;
        refiner->refine(refiner, NULL, NULL, 0);
    }
}

/* How many of its functions a mesh is to follow. Those of the continuum never settle. */
static gsize followed(const RitzSolution *solution)
{
    gsize count = 1;
    while (count < solution->mode_count &&
           !ritz_in_continuum(solution->problem, solution->eigenvalues[count]))
        count++;
    return count;
}

/* FALSE if the last two solutions have to do, since a finer mesh failed or led elsewhere. */
static gboolean adapt(Sequence *sequence)
{
    RitzRefiner *refiner = sequence->refiner;
    for (guint long_searches = 0; long_searches < MOST_LONG_SEARCHES;) {
        const RitzSolution *last = sequence->reference.solution;
        if (!refiner->adapt(refiner, last->space, last->coefficients, followed(last)))
            return TRUE;
        if (!solve_next(sequence))
            return !sequence->previous;
        long_searches += sequence->reference.solution->newton_steps > LONG_SEARCH;
    }
    return FALSE;
}

/* The r of two differences, of a quantity of this size. */
static double ratio_of(double before, double now, double size)
{
    const gboolean noise = now <= NOISE * size && now > SLOW * before;
    return before == 0 || noise ? USUAL_RATIO : CLAMP(now / before, LEAST_RATIO, MOST_RATIO);
}

static double remainder_after(double difference, double ratio)
{
    return SAFETY * difference * ratio / (1 - ratio);
}

/* The size by which an eigenvalue's error is judged: its own, or if it is near 0 its gap's. */
static double eigenvalue_scale(const RitzSolution *solution, gsize mode)
{
    const double *lambda = solution->eigenvalues;
    return fmax(fabs(lambda[mode]),
                (lambda[MIN(mode + 2, solution->mode_count - 1)] - lambda[mode]) / 2);
}

static void judge_eigenvalues(Sequence *sequence)
{
    RitzReference *reference = &sequence->reference;
    const RitzSolution *fine = reference->solution, *coarse = sequence->previous;
    reference->eigenvalue_accuracy =
        g_renew(double, reference->eigenvalue_accuracy, fine->mode_count);
    for (gsize mode = 0; mode < fine->mode_count; mode++) {
        double *before = &sequence->eigenvalue_differences[mode];
        const double now = mode < coarse->mode_count
                               ? fabs(fine->eigenvalues[mode] - coarse->eigenvalues[mode])
                               : NAN;
        reference->eigenvalue_accuracy[mode] =
            remainder_after(now, ratio_of(*before, now, eigenvalue_scale(fine, mode)));
        *before = now;
    }
}

/* Judges the last solution by how far it is from the one before. */
static void judge(Sequence *sequence)
{
    RitzReference *reference = &sequence->reference;
    const RitzSolution *fine = reference->solution, *coarse = sequence->previous;
    judge_eigenvalues(sequence);

    const RitzField before = ritz_solution_field(coarse, 0);
    const RitzField after = ritz_reference_field(reference, 0, &before);
    g_auto(RitzRule) rule = fine->space->kind->rules->follow(fine->space, NULL);
    const double size =
        ritz_norm_of(ritz_difference(fine, NULL, &rule, sequence->cancel), RITZ_NORM_MAX);
    const double now =
        ritz_norm_of(ritz_difference(coarse, &after, &rule, sequence->cancel), RITZ_NORM_MAX);
    const double ratio = ratio_of(sequence->difference, now, size);
    reference->size = size;
    reference->accuracy =
        (sequence->refiner->unsettled ? now : remainder_after(now, ratio)) + ROUNDING * size;
    reference->slow = ratio > SLOW && !sequence->refiner->unsettled;
    sequence->difference = now;
}

/* A rigid motion is exact on any mesh, and says nothing of the modes above it. */
static gboolean has_settled(const Sequence *sequence)
{
    const RitzSolution *last = sequence->reference.solution;
    for (gsize mode = 1; mode < MIN(last->mode_count, sequence->problem->modes); mode++)
        if (fabs(last->eigenvalues[0]) <= ENOUGH * last->eigenvalues[mode] &&
            sequence->eigenvalue_differences[mode] > ENOUGH * eigenvalue_scale(last, mode))
            return FALSE;
    return sequence->difference <= ENOUGH * sequence->reference.size;
}

static void refine_everywhere(Sequence *sequence)
{
    RitzRefiner *refiner = sequence->refiner;
    RitzReference *reference = &sequence->reference;
    for (guint rounds = 1;; rounds++) {
        const RitzSolution *last = reference->solution;
        refiner->refine(refiner, last->space, last->coefficients, followed(last));
        if (!solve_next(sequence))
            return;
        judge(sequence);
        if (has_settled(sequence) || !refiner->affords(refiner, reference->solution->space, rounds,
                                                       reference->accuracy / reference->size))
            return;
    }
}

RitzReference ritz_reference(const RitzProblem *problem, RitzRefiner *refiner, GCancellable *cancel)
{
    g_autofree double *differences =
        g_new0(double, problem->modes + refiner->spare_modes + LEAST_MODES);
    Sequence sequence = {problem, refiner, cancel, .reference.accuracy = NAN,
                         .eigenvalue_differences = differences};
    RitzReference *reference = &sequence.reference;
    if (solve_first(&sequence) && adapt(&sequence))
        refine_everywhere(&sequence);
    if (isnan(reference->accuracy) && sequence.previous)
        judge(&sequence);
    ritz_solution_unref(sequence.previous);

    const RitzSolution *finest = reference->solution;
    reference->best_functional =
        finest && finest->stationary == ritz_sought(problem) ? finest->functional : NAN;
    reference->unbound =
        finest && finest->mode_count > 0 && ritz_in_continuum(problem, finest->eigenvalues[0]);
    if (reference->unbound ||
        !(reference->accuracy <= (refiner->unsettled ? INFINITY : USELESS * reference->size))) {
        reference->noisy_modes = !isnan(reference->accuracy) && ritz_reference_trusts(reference, 0);
        if (!reference->noisy_modes)
            ritz_reference_clear(reference);
    }
    return *reference;
}

void ritz_reference_clear(RitzReference *reference)
{
    g_clear_pointer(&reference->solution, ritz_solution_unref);
    g_clear_pointer(&reference->eigenvalue_accuracy, g_free);
}

RitzField ritz_reference_field(const RitzReference *reference, gsize mode, const RitzField *near)
{
    const RitzSolution *solution = reference->solution;
    if (!solution || reference->noisy_modes || mode >= followed(solution))
        return (RitzField){0};
    if (!near || solution->mode_count == 0)
        return ritz_solution_field(solution, mode);

    const RitzEigenspace eigenspace =
        ritz_eigenspace(solution, mode, reference->eigenvalue_accuracy);
    RitzField mixture = ritz_solution_field(solution, eigenspace.first);
    mixture.count = eigenspace.count;
    ritz_align(&mixture, near, solution->space, mode);
    return mixture;
}

gboolean ritz_reference_trusts(const RitzReference *reference, gsize mode)
{
    const RitzSolution *solution = reference->solution;
    return solution && reference->eigenvalue_accuracy && mode < solution->mode_count &&
           !ritz_in_continuum(solution->problem, solution->eigenvalues[mode]) &&
           reference->eigenvalue_accuracy[mode] <= TRUSTED * eigenvalue_scale(solution, mode);
}

double ritz_reference_eigenvalue(const RitzReference *reference, gsize mode)
{
    return ritz_reference_trusts(reference, mode)
               ? ritz_solution_eigenvalue(reference->solution, mode)
               : NAN;
}
