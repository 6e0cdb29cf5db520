/* Where Newton's method begins, which kinds of it are tried, and whether its integrals hold. */
#include "core/solve/nonlinear.h"

#include "core/base/number.h"
#include "core/base/vector.h"
#include "core/linalg/factor.h"
#include "core/solve/cancellation.h"
#include "core/solve/newton.h"
#include "core/solve/verdict.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

enum {
    RETREATS = 12, /* the first draws a start back by 2⁻¹² of its size, each next by twice that */
    MOST_REFINEMENTS = 5,
    STRICT_REFINEMENTS = 2,
    MOST_CHECKED = 1000, /* unknowns; with more, a singular matrix already stops Newton's method */
};

/* Relative changes of the solution under a finer rule: one that ends the first rounds, one that
 * ends the later ones, and one that is warned of. */
static const double UNCHANGED = 1e-11, SETTLED = 1e-8, UNSETTLED = 1e-6;

/* A lower J counts only if it is lower by this share: a mirror image differs by rounding. */
static const double LOWER = 1e-9;

/* Steps are judged against at least this share of the start, in case the solution is 0. */
static const double LEAST_SIZE = 1e-3;

/* With a doubt this large, rounding may have set the sign of the second variation. */
static const double NO_SIGN = 1e-2;

typedef gboolean (*Driver)(const RitzNewton *, double *, RitzOutcome *, GError **);

typedef struct {
    RitzIntegration *integration;
    RitzNewton newton;
    gsize count;
    double *start;
    double *c; /* the solution's */
    RitzOutcome outcome;
    GError **error; /* never NULL; as in newton.h */
} Attempt;

/* The form of ½‖u‖² in the problem's Sobolev norm, with the domain's length as the unit. */
static RitzForm sobolev_form(const RitzProblem *problem, RitzPool *pool)
{
    const RitzSymbols *symbols = &problem->symbols;
    const RitzExpr *residual[RITZ_MAX_SLOTS] = {0};
    for (guint k = 0; k < symbols->slot_count; k++) {
        const double weight = pow(problem->domain->length, 2 * ritz_slot_order(symbols->slots[k]));
        residual[k] =
            ritz_multiply(pool, ritz_number(pool, weight), ritz_variable(pool, symbols->slots[k]));
    }
    return ritz_form_of_cells(pool, ritz_terms_from_residual(pool, symbols, residual), 1);
}

static void negate(RitzPool *pool, const RitzExpr **formulas, gsize count)
{
    for (gsize i = 0; i < count; i++)
        formulas[i] = formulas[i] ? ritz_negate(pool, formulas[i]) : NULL;
}

/* The form of −J, in `pool`. Newton's method goes downhill, and so finds a maximum of J by it. */
static RitzForm negated_form(const RitzForm *form, RitzPool *pool)
{
    RitzIntegral *integrals = ritz_pool_alloc(pool, form->count * sizeof *integrals);
    for (gsize i = 0; i < form->count; i++) {
        integrals[i] = form->integrals[i];
        RitzTerms *terms = &integrals[i].terms;
        negate(pool, &terms->density, 1);
        negate(pool, terms->residual, RITZ_MAX_SLOTS);
        for (guint k = 0; k < RITZ_MAX_SLOTS; k++)
            negate(pool, terms->jacobian[k], RITZ_MAX_SLOTS);
    }
    RitzForm negated = *form;
    negated.integrals = integrals;
    return negated;
}

/* c ← the function of the space that is nearest to the field. Returns the norm's matrix. */
static RitzBand *project(const RitzDiscrete *discrete, RitzField field, double *c, GError **error)
{
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const RitzForm norm = sobolev_form(discrete->space->problem, pool);
    RitzDiscrete from_field = *discrete;
    from_field.origin = &field;
    g_autoptr(RitzBand) metric =
        ritz_assemble_matrix(&from_field, &norm, NULL, (RitzSums){.residual = c}, error);
    g_autoptr(RitzFactor) factor =
        metric ? ritz_factor_ldlt_sum(metric, 0, metric, discrete->cancel, error) : NULL;
    if (!factor)
        return NULL;
    ritz_scale(c, factor->singular ? 0 : -1, discrete->unknowns);
    if (!factor->singular)
        ritz_factor_solve(factor, c);
    return g_steal_pointer(&metric);
}

/* The same for a formula for each component; NULL stands for 0. */
static RitzBand *project_formula(const RitzDiscrete *discrete,
                                 const RitzExpr *const formulas[RITZ_MAX_COMPONENTS], double *c,
                                 GError **error)
{
    g_auto(RitzFormulaField) field =
        ritz_formula_field(&discrete->space->problem->symbols, formulas);
    return project(discrete, ritz_field_of(&field, 1), c, error);
}

/* The nearest function may overshoot the integrand's domain; if so it is drawn back towards ψ. */
static void enter_domain(const Attempt *attempt)
{
    const RitzDiscrete *discrete = attempt->newton.discrete;
    const RitzSums sums = {.residual = attempt->c};
    for (int i = RETREATS; i >= 0; i--) {
        if (ritz_assemble(discrete, attempt->newton.form, attempt->start, sums, NULL))
            return;
        ritz_scale(attempt->start, 1 - ldexp(1, -i), attempt->count);
    }
}

static gboolean run(Attempt *attempt, Driver driver, const double *from)
{
    memcpy(attempt->c, from, attempt->count * sizeof *from);
    return !*attempt->error &&
           driver(&attempt->newton, attempt->c, &attempt->outcome, attempt->error);
}

static gboolean run_afresh(Attempt *attempt, Driver driver, const double *from)
{
    *attempt->newton.trail = (RitzTrail){0};
    return run(attempt, driver, from);
}

static gboolean run_all(Attempt *attempt, gboolean downhill, const double *from)
{
    return (downhill && run_afresh(attempt, ritz_newton_descend, from)) ||
           run_afresh(attempt, ritz_newton_iterate, from) ||
           run_afresh(attempt, ritz_newton_continue, from);
}

/* A straight start seldom meets a constraint, and often has no slope towards it. So it is bent
 * each way until it meets one, and the better outcome is kept: a minimum, and then the lower J. */
static gboolean run_constrained(Attempt *attempt)
{
    const gsize count = attempt->count;
    RitzIntegration *integration = attempt->integration;
    g_autofree double *memory = ritz_vector_new(3 * count, attempt->error);
    if (!memory)
        return FALSE;
    double *bump = memory;
    double *bent = memory + count;
    double *best = memory + 2 * count;
    const RitzExpr *bent_start[RITZ_MAX_COMPONENTS] = {0};
    for (guint c = 0; c < RITZ_MAX_COMPONENTS && integration->bump[c]; c++)
        bent_start[c] = ritz_add(integration->pool, integration->start[c], integration->bump[c]);
    ritz_band_free(project_formula(attempt->newton.discrete, bent_start, bump, attempt->error));
    ritz_add_scaled(bump, -1, attempt->start, count);

    RitzOutcome kept = {.functional = INFINITY, .negatives = G_MAXSIZE};
    RitzTrail kept_trail = {0};
    for (gsize way = 0; way < 2 * attempt->newton.constraint_count && !*attempt->error; way++) {
        memcpy(bent, attempt->start, count * sizeof *bent);
        if (!ritz_newton_reach(&attempt->newton, way / 2, bent, bump, way % 2 ? -1 : 1,
                               attempt->error) ||
            !run_all(attempt, TRUE, bent))
            continue;
        const RitzOutcome *found = &attempt->outcome;
        const double gain = kept.functional - found->functional;
        if (found->negatives < kept.negatives ||
            (found->negatives == kept.negatives && gain > LOWER * fabs(found->functional))) {
            kept = *found;
            kept_trail = *attempt->newton.trail;
            memcpy(best, attempt->c, count * sizeof *best);
        }
    }
    if (kept.negatives == G_MAXSIZE)
        return run_all(attempt, TRUE, attempt->start);
    attempt->outcome = kept;
    *attempt->newton.trail = kept_trail;
    memcpy(attempt->c, best, count * sizeof *best);
    return !*attempt->error;
}

/* Solves again under finer rules, until that changes nothing but rounding. A caller that brings its
 * own space checks for itself. */
static gboolean settle_integrals(Attempt *attempt, Driver driver, RitzSolution *solution)
{
    const RitzSpace *space = solution->space;
    double change = 0;
    for (guint round = 0; space->method && round < MOST_REFINEMENTS &&
                          space->kind->rules->refine(space, &attempt->integration->rule, round);
         round++) {
        const RitzOutcome before = attempt->outcome;
        memcpy(attempt->start, attempt->c, attempt->count * sizeof(double));
        if (!run(attempt, driver, attempt->start))
            return FALSE;
        attempt->outcome.steps = before.steps;
        ritz_add_scaled(attempt->start, -1, attempt->c, attempt->count);
        change = ritz_largest(attempt->start, attempt->count) /
                 (ritz_largest(attempt->c, attempt->count) + attempt->newton.size);
        if (!(change > (round + 1 < STRICT_REFINEMENTS ? UNCHANGED : SETTLED)))
            break;
    }
    if (change > UNSETTLED && !ritz_warnings_have(solution->warnings, RITZ_WARNING_ILL_CONDITIONED))
        ritz_warn(solution->warnings, RITZ_WARNING_UNRESOLVED,
                  _("The integrals did not settle: the solution may be off by %s of its size."),
                  ritz_number_short(change, 1).text);
    return TRUE;
}

static gboolean find_solution(Attempt *attempt, const RitzSolution *near, RitzSolution *solution)
{
    const RitzProblem *problem = solution->problem;
    const gboolean downhill =
        ritz_form_cells(&problem->form)->density &&
        (near ? near->stationary == ritz_sought(problem) : !problem->guess[0]);
    const gboolean bend = attempt->newton.constraint_count > 0 && attempt->integration->bump[0] &&
                          !near && !problem->guess[0];
    enter_domain(attempt);
    if (!(bend ? run_constrained(attempt) : run_all(attempt, downhill, attempt->start)))
        return FALSE;
    const gboolean minimum =
        ritz_form_cells(&problem->form)->density && attempt->outcome.negatives == 0;
    return settle_integrals(attempt, minimum ? ritz_newton_descend : ritz_newton_iterate, solution);
}

/* A second variation that cancels to rounding has no sign, and leaves the solution loose. */
static gboolean check_cancellation(const RitzDiscrete *discrete, RitzSolution *solution,
                                   GError **error)
{
    const RitzForm *form = &solution->integration->form;
    if (solution->problem->goal != RITZ_GOAL_STATIONARY || !solution->space->method ||
        discrete->unknowns > MOST_CHECKED)
        return TRUE;
    const double *c = solution->coefficients;
    g_autoptr(RitzBand) band = ritz_assemble_matrix(discrete, form, c, (RitzSums){0}, error);
    g_autoptr(RitzFactor) factor =
        band ? ritz_factor_lu(band, FALSE, discrete->cancel, error) : NULL;
    double doubt = 0;
    if (!factor || !ritz_cancellation(discrete, form, c, factor, &doubt, error))
        return FALSE;
    ritz_warn_of_rounding(solution, fmin(doubt, 1));
    solution->stationary = doubt < NO_SIGN ? solution->stationary : RITZ_STATIONARY_UNKNOWN;
    return TRUE;
}

static gboolean fail_to_converge(const RitzSolution *solution, GError **error)
{
    const RitzProblem *problem = solution->problem;
    const char *message =
        _("Newton’s method did not converge; the problem may have no solution. Try "
          "a guess near the solution you expect, another n, or milder parameters.");
    if (ritz_warnings_have(solution->warnings, RITZ_WARNING_ILL_CONDITIONED))
        message =
            _("Newton’s method did not converge, because this basis is ill-conditioned. Lower "
              "n, or use Legendre polynomials or B-splines.");
    else if (problem->goal == RITZ_GOAL_CONSTRAINED)
        message = _("Newton’s method did not converge. Check that some curve can meet the "
                    "constraint, or try a guess near the solution you expect.");
    return ritz_fail(error, RITZ_ERROR_UNSOLVABLE, "%s", message);
}

gboolean ritz_solve_nonlinear(const RitzDiscrete *discrete, const RitzSolution *near,
                              RitzSolution *solution, GError **error)
{
    const RitzProblem *problem = solution->problem;
    RitzIntegration *integration = solution->integration;
    const gsize count = discrete->unknowns;
    if (count < problem->multiplier_count)
        return ritz_fail(error, RITZ_ERROR_UNSOLVABLE,
                         _("At this n there are fewer unknowns than constraints. Raise n."));
    solution->coefficients = ritz_vector_new(count, error);
    g_autofree double *start = solution->coefficients ? ritz_vector_new(count, error) : NULL;
    if (!start)
        return FALSE;
    g_autoptr(RitzBand) metric = near
                                     ? project(discrete, ritz_solution_field(near, 0), start, error)
                                     : project_formula(discrete, integration->start, start, error);
    if (!metric || !ritz_check_independence(metric, solution, discrete->cancel, error))
        return FALSE;

    const double size = discrete->space->lift_size + LEAST_SIZE * ritz_largest(start, count);
    g_autoptr(RitzPool) pool = ritz_pool_new();
    const double sign = ritz_sought_sign(problem);
    const RitzForm form = sign < 0 ? negated_form(&integration->form, pool) : integration->form;
    g_autoptr(GError) stopped = NULL;
    solution->trail = g_new0(RitzTrail, 1);
    Attempt attempt = {integration,
                       {discrete, &form, integration->multiplier_forms, problem->constraint_values,
                        problem->multiplier_count, metric, size, solution->trail},
                       count,
                       start,
                       solution->coefficients,
                       .error = &stopped};
    if (!find_solution(&attempt, near, solution)) {
        if (!stopped)
            return fail_to_converge(solution, error);
        g_propagate_error(error, g_steal_pointer(&stopped));
        return FALSE;
    }

    const RitzOutcome *found = &attempt.outcome;
    solution->functional = sign * found->functional;
    memcpy(solution->multipliers, found->multipliers, sizeof solution->multipliers);
    ritz_scale(solution->multipliers, sign, RITZ_MAX_CONSTRAINTS);
    solution->newton_steps = found->steps;
    solution->trail->from_nearby = near != NULL;
    for (guint i = 0; i < solution->trail->count; i++) {
        solution->trail->points[i].functional *= sign;
        ritz_scale(solution->trail->points[i].multipliers, sign, RITZ_MAX_CONSTRAINTS);
    }
    if (form.symmetric)
        ritz_judge_stationary(solution,
                              sign < 0 ? found->directions - found->negatives : found->negatives,
                              found->directions);
    return check_cancellation(discrete, solution, error);
}
