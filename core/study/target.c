#include "core/study/target.h"

#include "core/base/vector.h"
#include "core/solve/eigenspace.h"

#include <float.h>
#include <glib/gi18n-lib.h>
#include <math.h>

/* A typed solution is wrong if it is off by this many times the reference's accuracy, and by this
 * share of its size. */
static const double MISMATCH_MARGIN = 10, LEAST_MISMATCH = 1e-8;

/* A J that is better by this share is better in earnest. */
static const double BETTER = 1e-6;

/* Beyond so many scales a horizon is meant for a solution that dies out as a power, and that must
 * be down to the first share of its size at the geometric mean. Any other, to the second close by
 * it. */
static const double POWER_HORIZON = 1e9, POWER_TAIL = 1e-2, TAIL = 1e-4, CLOSE_BY = 0.75;

RitzField ritz_target_field(const RitzTarget *target, gsize mode, const RitzSolution *near)
{
    if (!target)
        return (RitzField){0};
    const gboolean aligned = near && mode < near->mode_count;
    const RitzField own = aligned ? ritz_solution_field(near, mode) : (RitzField){0};
    if (target->kind != RITZ_TARGET_EXACT || mode > 0)
        return ritz_reference_field(&target->reference, mode, aligned ? &own : NULL);
    RitzField exact = ritz_field_of(&target->exact, target->exact_scale);
    if (aligned)
        ritz_align(&exact, &own, near->space, mode);
    return exact;
}

const RitzSolution *ritz_target_reference(const RitzTarget *target)
{
    return target ? target->reference.solution : NULL;
}

/* The J of a form at the field, on the cells of `space`; NaN if it has none. */
static double functional_at(const RitzTarget *target, const RitzSpace *space, const RitzForm *form,
                            const RitzField *field)
{
    g_auto(RitzRule) rule =
        space->kind->rules->for_errors(space, NULL, &target->rule, RITZ_POINTS_GAUSS);
    RitzDiscrete discrete = ritz_discrete(space, &rule, NULL);
    discrete.instead = field;
    double functional = NAN;
    ritz_assemble(&discrete, form, NULL, (RitzSums){.functional = &functional}, NULL);
    return functional;
}

/* A typed mode may have any size and sign. */
static double mode_scale(const RitzTarget *target, const RitzSpace *space, const RitzField *mode)
{
    const double half_mass =
        functional_at(target, space, &target->problem->multiplier_forms[0], mode);
    return ritz_first_lobe(space, mode, 0) / sqrt(2 * half_mass);
}

/* Measures the typed exact solution on the cells of `space`. FALSE if it is of no use. */
static gboolean prepare_exact(RitzTarget *target, const RitzSpace *space)
{
    const RitzProblem *problem = target->problem;
    target->exact = ritz_formula_field(&problem->symbols, problem->exact);
    target->rule = space->kind->rules->follow(space, problem->exact);
    const RitzField typed = ritz_field_of(&target->exact, 1);
    const RitzDifference alone = {.space = space, .field = &typed, .followed = &target->rule};
    target->exact_scale = problem->goal == RITZ_GOAL_MODES ? mode_scale(target, space, &typed) : 1;
    target->size = fabs(target->exact_scale) * ritz_norm_of(alone, RITZ_NORM_MAX);
    if (isfinite(target->size + ritz_norm_of(alone, RITZ_NORM_L2)))
        return TRUE;

    ritz_warn(target->warnings, RITZ_WARNING_EXACT_MISMATCH,
              _("The exact solution is undefined, or overflows, on part of the domain, so it is "
                "not used."));
    return FALSE;
}

/* Warns if the typed solution is admissible and has a better J than the finest one that was found.
 * Then it is not wrong: the method misses it. */
static gboolean is_missed(RitzTarget *target, const RitzSpace *space)
{
    const RitzProblem *problem = target->problem;
    const RitzField exact = ritz_field_of(&target->exact, 1);
    const double found = target->reference.best_functional;
    if (!ritz_needs_newton(problem) || isnan(found) ||
        !ritz_problem_admits(problem, problem->exact))
        return FALSE;
    const double sign = ritz_sought_sign(problem);
    const double own = functional_at(target, space, &problem->form, &exact);
    if (!(sign * (found - own) > BETTER * fabs(found)))
        return FALSE;
    for (gsize i = 0; i < problem->multiplier_count; i++) {
        const double value = problem->constraint_values[i];
        const double defect =
            functional_at(target, space, &problem->multiplier_forms[i], &exact) - value;
        if (!(fabs(defect) <= LEAST_MISMATCH * fmax(fabs(value), target->size)))
            return FALSE;
    }
    ritz_warn(target->warnings, RITZ_WARNING_NOT_MINIMUM,
              sign < 0
                  ? _("The exact solution meets the conditions and has J = %s, above the %s of the "
                      "finest approximation, so the method misses it. Either J has several maxima, "
                      "or no function with a bounded slope comes near it in J.")
                  : _("The exact solution meets the conditions and has J = %s, below the %s of the "
                      "finest approximation, so the method misses it. Either J has several minima, "
                      "or no function with a bounded slope comes near it in J."),
              ritz_number_short(fabs(own) < DBL_EPSILON * fabs(found) ? 0 : own, 4).text,
              ritz_number_short(found, 4).text);
    return TRUE;
}

static void warn_of_mismatch(RitzTarget *target, double distance, gboolean kept)
{
    g_autofree char *finding = g_strdup_printf(
        ritz_needs_newton(target->problem)
            ? _("The exact solution is off by %s from the one found. Either it does not solve "
                "this problem, or it is another solution: then give it as the guess too.")
            : _("The exact solution does not solve this problem: it is off by up to %s."),
        ritz_number_short(distance, 2).text);
    ritz_warn(target->warnings, RITZ_WARNING_EXACT_MISMATCH, "%s %s", finding,
              kept ? _("The errors are measured against it all the same.")
                   : _("The errors are measured against the reference instead."));
}

/* Holds it against the reference. FALSE if it is to be replaced, or is only one of the modes of a
 * multiple eigenvalue. */
static gboolean check_exact(RitzTarget *target, const RitzSpace *space, RitzCheck check)
{
    const RitzReference *reference = &target->reference;
    const RitzField exact = ritz_field_of(&target->exact, target->exact_scale);
    const RitzField nearest = ritz_reference_field(reference, 0, &exact);
    if (nearest.count == 0) {
        is_missed(target, space);
        return TRUE;
    }

    const gsize unknowns = reference->solution->unknowns;
    g_autofree double *c = g_new0(double, unknowns + 1);
    for (gsize i = 0; i < nearest.count; i++)
        ritz_add_scaled(c, nearest.weights[i], nearest.coefficients + i * unknowns, unknowns);
    RitzDifference difference = ritz_difference(reference->solution, &exact, &target->rule, NULL);
    difference.coefficients = c;
    const double distance = ritz_norm_of(difference, RITZ_NORM_MAX);

    /* Against the reference's size: a wrong exact solution may be huge. */
    if (!(distance > MISMATCH_MARGIN * reference->accuracy + LEAST_MISMATCH * reference->size) ||
        is_missed(target, space))
        return nearest.count == 1;
    const gboolean kept = check == RITZ_CHECK_AND_KEEP && nearest.count == 1;
    warn_of_mismatch(target, distance, kept);
    return kept;
}

static void choose_kind(RitzTarget *target, RitzCheck check, RitzRefiner *refiner,
                        GCancellable *cancel)
{
    const RitzSolution *reference = target->reference.solution;
    if (target->problem->exact[0]) {
        g_autoptr(RitzSpace) space =
            reference ? ritz_space_ref(reference->space) : refiner->space(refiner, cancel, NULL);
        if (space && prepare_exact(target, space) && check_exact(target, space, check)) {
            target->kind = RITZ_TARGET_EXACT;
            return;
        }
        ritz_rule_clear(&target->rule);
    }
    if (reference && !target->reference.noisy_modes) {
        target->kind = RITZ_TARGET_REFERENCE;
        target->size = target->reference.size;
        target->rule = reference->space->kind->rules->follow(reference->space, NULL);
    }
}

/* Whether the reference owes its limit at an infinite end to being held at the horizon. */
static gboolean lingers(const RitzTarget *target, RitzSide side)
{
    const RitzProblem *problem = target->problem;
    const RitzDomain *domain = problem->domain;
    const RitzField field = ritz_reference_field(&target->reference, 0, NULL);
    const double shown = domain->shown[side], way = domain->parts[side].site.points->x - shown;
    const gboolean power = fabs(way) > POWER_HORIZON * domain->map.scale;
    const double x = shown + way * (power ? sqrt(domain->map.scale / fabs(way)) : CLOSE_BY);
    double values[RITZ_MAX_COMPONENTS];
    ritz_field_values(&field, &problem->symbols, &x, &x, 1, values);
    for (guint c = 0; c < problem->symbols.components; c++)
        if (problem->essential[c][side].fixed[0] &&
            fabs(values[c] - problem->essential[c][side].value[0]) >
                (power ? POWER_TAIL : TAIL) * target->reference.size)
            return TRUE;
    return FALSE;
}

static gboolean warn_of_infinity(RitzTarget *target)
{
    const RitzProblem *problem = target->problem;
    if (!ritz_domain_is_infinite(problem->domain) || target->reference.unbound)
        return target->reference.unbound;
    gboolean fails = !target->reference.solution && problem->goal != RITZ_GOAL_MODES;
    for (RitzSide side = RITZ_LEFT; side <= RITZ_RIGHT && !fails; side++)
        fails = isinf(problem->domain->parts[side].x) && lingers(target, side);
    if (fails)
        ritz_warn(target->warnings, RITZ_WARNING_UNRESOLVED,
                  _("Finer and finer solutions do not settle to their limit at infinity, so these "
                    "numbers may mean nothing. The problem may have no solution with that limit."));
    return fails;
}

static void warn_of_reference(RitzTarget *target)
{
    const RitzReference *reference = &target->reference;
    if ((reference->solution && !reference->slow && !reference->noisy_modes) ||
        ritz_warnings_have(target->warnings, RITZ_WARNING_NOT_MINIMUM))
        return;
    const RitzPart *loose = ritz_problem_loose_end(target->problem);
    if (loose)
        ritz_warning_offer(ritz_warn(target->warnings, RITZ_WARNING_UNRESOLVED,
                                     ritz_in_letters(&target->problem->symbols,
                                                     _("The coefficient of the highest derivative "
                                                       "vanishes at x = %s, so no condition "
                                                       "can hold the solution there, and finer and "
                                                       "finer ones let go of it. Make that "
                                                       "end free.")),
                                     ritz_number_short(loose->x, 6).text),
                           (RitzRemedy){RITZ_REMEDY_SET, loose->key, (char[]){"free"}});
    else if (reference->noisy_modes)
        ritz_warn(target->warnings, RITZ_WARNING_UNRESOLVED,
                  _("The eigenvalues settle, but the modes do not everywhere: where the weight is "
                    "tiny, their values mean nothing. Shorten the interval to where it is not."));
    else if (reference->solution)
        ritz_warn(
            target->warnings, RITZ_WARNING_UNRESOLVED,
            _("Finer and finer solutions settle very slowly, as at a singular point. Even the "
              "reference solution may be off by %s."),
            ritz_number_short(reference->accuracy, 1).text);
    else
        ritz_warn(target->warnings, RITZ_WARNING_UNRESOLVED,
                  _("Finer and finer solutions do not settle, so these numbers may mean nothing. "
                    "The problem may have no solution or many, as at a resonance, or a layer too "
                    "thin to resolve."));
}

RitzTarget *ritz_target_new(const RitzProblem *problem, RitzCheck check, GCancellable *cancel,
                            GError **error)
{
    g_return_val_if_fail(problem, NULL);
    g_autoptr(RitzTarget) target = g_atomic_rc_box_new0(RitzTarget);
    target->problem = ritz_problem_ref(problem);
    target->warnings = ritz_warnings_new();
    target->reference.best_functional = NAN;

    const gboolean brief = check == RITZ_CHECK_NOTHING;
    g_autoptr(RitzRefiner) refiner =
        !brief || problem->exact[0] ? ritz_refiner_new(problem, NULL) : NULL;
    const gboolean futile = refiner && refiner->futile;
    const gboolean sought = !brief && !futile && !problem->has_singular_point;
    if (refiner && sought)
        target->reference = ritz_reference(problem, refiner, cancel);
    if (refiner && !g_cancellable_is_cancelled(cancel))
        choose_kind(target, check, refiner, cancel);
    if (sought && !warn_of_infinity(target))
        warn_of_reference(target);
    if (!brief && futile && target->kind != RITZ_TARGET_EXACT)
        ritz_warn(target->warnings, RITZ_WARNING_UNRESOLVED,
                  _("There is no reference solution for a plate on this region, so the errors are "
                    "not known."));
    return ritz_cancelled(cancel, error) ? NULL : g_steal_pointer(&target);
}

static void clear_target(gpointer data)
{
    RitzTarget *target = data;
    ritz_formula_field_clear(&target->exact);
    ritz_rule_clear(&target->rule);
    ritz_reference_clear(&target->reference);
    g_array_unref(target->warnings);
    ritz_problem_unref(target->problem);
}

RITZ_DEFINE_REFCOUNTED(RitzTarget, ritz_target, clear_target)
